import pytest

from kb.web.review import cards
from tests.support.review import words
from tests.support.world import add, remove

TITLES = {"First", "Second", "Third"}


def titles(page):
    return {card.proposal.comment for card in page.context["cards"]}


def test_each_filter_narrows_the_queue(world, visit, anne):
    haworth = world.node(world.group("curators", world.ann), "Haworth")
    fact = world.fact(add(anne, "rdfs:comment", "Poet"))
    first = world.propose(world.bob, add(anne, "schema:jobTitle", "Governess"), comment="First")
    world.propose(world.carol, remove(fact), comment="Second")
    world.propose(world.carol, add(haworth, "rdfs:comment", "A village"), comment="Third")
    ann = visit(world.ann)
    for query, expected in [
        ({}, TITLES),
        ({"author": "carol"}, {"Second", "Third"}),
        ({"predicate": first.versions.get().predicate.uuid}, {"First"}),
        ({"predicate": "rdfs:comment"}, {"Second", "Third"}),
        ({"record": "anne bronte"}, {"First", "Second"}),
        ({"record": "Anything", "record_id": haworth.uuid}, {"Third"}),
        ({"kind": "remove"}, {"Second"}),
        ({"owner": "group:curators"}, {"Third"}),
        ({"author": "carol", "kind": "add"}, {"Third"}),
    ]:
        assert titles(ann.get("/queue/", query)) == expected, query


@pytest.mark.parametrize("name", ["author", "predicate", "record", "kind", "owner", "after"])
def test_nonsense_in_a_filter_is_no_fault(world, visit, name):
    for nonsense in ("\0", "%", "x" * 2000):
        assert visit(world.ann).get("/queue/", {name: nonsense}).status_code == 200


def test_clearing_a_page_skips_nothing_on_the_next(world, visit, anne, monkeypatch):
    monkeypatch.setattr(cards, "PAGE_SIZE", 2)
    for title in TITLES:
        world.propose(world.bob, add(anne, "rdfs:comment", title), comment=title)
    ann = visit(world.ann)
    first = ann.get("/queue/")
    for card in first.context["cards"]:
        world.vote(world.ann, card.proposal)
    assert titles(ann.get(first.context["next_url"])) == TITLES - titles(first)


def test_my_proposals_are_only_mine(world, visit, anne):
    world.propose(world.bob, add(anne, "rdfs:comment", "Poet"), comment="From bob")
    page = words(visit(world.bob).get("/proposals/"))
    assert "From bob" in page and "waiting for ann" in page
    assert "From bob" not in words(visit(world.ann).get("/proposals/"))
