import re

import pytest

from tests.support.pages import page_of, words
from tests.support.world import add, change

TABS = (
    "",
    "table/",
    "history/",
    "timeline/",
    "graph/",
    "neighbours/",
    "compare/?before=1",
    "?format=nt",
)
LISTS = (
    "/",
    "/browse/",
    "/browse/?type=schema:Person",
    "/changes/",
    "/changes/feed/",
    "/search/?q=secret",
    "/search/?q=https://example.org/hidden",
    *(
        f"/suggest/?kind={kind}&q={query}"
        for kind in ("record", "type", "predicate", "source")
        for query in ("", "secret")
    ),
)


def steady(page):
    """Without what differs between any two requests."""
    return re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", page)


@pytest.mark.parametrize("reader", [None, "bob"])
def test_no_page_changes_when_hidden_things_are_added(world, read, reader):
    reader = reader and getattr(world, reader)
    anne = world.node(world.ann, "Anne")
    typed = world.fact(add(anne, "rdf:type", "schema:Person"), by=world.ann)
    paths = [*LISTS, f"/arcs/{typed.arc.uuid}/", page_of(anne, "claims/?part=subject")]
    paths += (page_of(anne, tab) for tab in TABS)
    before = {path: steady(read(path, reader)) for path in paths}

    hidden = world.node(world.ann, "Secret", read="user:ann", iri="https://example.org/hidden")
    mine = {"read": "user:ann"}
    world.propose(
        world.ann,
        add(hidden, "rdf:type", "schema:Person"),
        add(hidden, "schema:knows", anne, valid_from="1830"),
        add(anne, "rdf:type", hidden),
        add(anne, "rdfs:label", {"text": "Secret name", "lang": "en"}, **mine),
        add(anne, "schema:birthDate", {"date": "1820"}, source=str(hidden.uuid), **mine),
        add(typed.arc, "cb:meta-comment", "Secret remark", **mine),
        comment="Secret reason",
    )
    number = world.head()
    world.propose(world.carol, add(anne, "schema:award", "Secret prize"))
    draft = world.propose(world.ann, change(typed, quality="low"), submit=False).versions.get()

    for path in paths:
        assert steady(read(path, reader)) == before[path], path
    assert "Secret" in read(page_of(anne), world.ann)
    gone = [page_of(hidden, tab) for tab in TABS]
    gone += [f"/changes/{number}/", f"/arcs/{draft.uuid}/", f"/browse/?type={hidden.uuid}"]
    for path in gone:
        read(path, world.ann)
        assert "Secret" not in read(path, reader, status=404)


def test_a_partly_hidden_changeset_keeps_its_comment_and_source_back(world, read):
    anne, diary = world.node(world.ann, "Anne"), world.node(world.ann, "Secret", read="user:ann")
    proposal = world.propose(
        world.ann,
        add(anne, "schema:birthDate", {"date": "1820"}, source=str(diary.uuid)),
        add(anne, "schema:award", "Secret prize", read="user:ann"),
        comment="Secret reason",
    )
    arc = proposal.versions.order_by("pk")[0].arc
    sourced = [page_of(anne), page_of(anne, "timeline/"), f"/arcs/{arc.uuid}/"]
    sourced.append(f"/changes/{world.head()}/")
    for path in (*sourced, "/", "/changes/", "/changes/feed/", page_of(anne, "history/")):
        page = read(path)
        assert "1820" in page
        assert not re.search(f"Secret|{diary.uuid}|more claim", page), path
        assert ("restricted source" in page) == (path in sourced)
    assert "Secret reason" in read("/changes/", world.ann)


def test_a_preview_shows_an_owner_only_what_visitors_see(world, read):
    anne = world.node(world.ann, "Anne")
    world.fact(add(anne, "schema:award", "Secret prize", read="members"), by=world.ann)
    world.propose(world.ann, add(anne, "schema:award", "Secret draft"), submit=False)
    assert words(read(page_of(anne, "table/"), world.ann)).count("Secret") == 2
    for tab in ("", "table/"):
        assert "Secret" in read(page_of(anne, tab), world.ann)
        assert "Secret" not in read(page_of(anne, f"{tab}?preview=visitor"), world.ann)


def test_closing_a_claim_hides_its_past(world, read):
    anne = world.node(world.ann, "Anne")
    open_once = world.fact(add(anne, "schema:award", "Secret prize"), by=world.ann)
    world.fact(change(open_once, read="user:ann"), by=world.ann)
    for path in (page_of(anne, f"?as_of={open_once.opened_id}"), page_of(anne, "history/"), "/"):
        assert "Secret" not in read(path)
    read(f"/arcs/{open_once.uuid}/", status=404)
