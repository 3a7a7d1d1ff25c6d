import pytest

from kb.lens import Lens
from kb.lens.records.references import find_node
from tests.support.editing_forms import visit
from tests.support.world import add

LINK = {"predicate": "founder", "kind": "record"}


def choices(user, kind, text):
    page = visit(user, "/editing/choices/", data={"kind": kind, "q": text})
    return page.response.json()["results"]


def test_the_one_record_of_that_name_is_linked(world, mill, adding):
    miller = world.node(world.ann, "Zoë Miller")
    adding(world.ann).send(**LINK, object="zoe miller")
    assert world.sees(None, mill)[-1].object.id == miller.uuid


def test_namesakes_are_shown_with_what_tells_them_apart(world, mill, adding):
    _elder, younger = world.node(world.ann, "John Smith"), world.node(world.ann, "John Smith")
    world.fact(add(younger, "rdfs:comment", "The younger"))
    page = adding(world.ann).send(**LINK, object="John Smith")
    assert (page.invalid, "The younger" in page.text) == ({"object"}, True)
    assert page.text.count("owned by ann") == 2
    page.send(object_id=str(younger.uuid))
    assert world.sees(None, mill)[-1].object.id == younger.uuid


def test_part_of_a_name_is_never_guessed(world, adding):
    world.node(world.ann, "John Smith")
    page = adding(world.ann).send(**LINK, object="John")
    assert (page.invalid, "John Smith" in page.text) == ({"object"}, True)


def test_a_choice_does_not_outlive_retyping(world, mill):
    john, mary = world.node(world.ann, "John"), world.node(world.ann, "Mary")
    link = world.fact(add(mill, "schema:founder", john))
    visit(world.ann, f"/arcs/{link.arc.uuid}/edit/").send(object="Mary")
    assert world.sees(None, mill)[-1].object.id == mary.uuid


def test_a_predicate_and_a_record_are_created_in_the_same_step(world, mill, adding):
    page = adding(world.bob).send(predicate="worked by", kind="record", object="Tom Ward")
    assert page.invalid == {"predicate", "object"}
    page.send(predicate_id="new", object_id="new")
    world.vote(world.ann, world.bob.proposals.get())
    claim, lens = world.sees(None, mill)[-1], Lens.of(None)
    assert (claim.predicate.label, claim.object.label) == ("worked by", "Tom Ward")
    predicate = find_node(lens, claim.predicate.id)
    assert (predicate.owner.name, predicate.open_to_links) == ("bob", True)
    assert find_node(lens, claim.object.id).owner.name == "ann"


def test_a_hidden_record_is_treated_as_an_absent_one(world, adding):
    secret = world.node(world.carol, "Secret Heir", read="user:carol")
    assert [one["id"] for one in choices(world.bob, "record", "Secret")] == ["new"]
    pages = [
        adding(world.bob).send(**LINK, object="Secret", object_for="Secret", object_id=reference)
        for reference in (str(secret.uuid), "00000000-0000-4000-8000-000000000000")
    ]
    assert pages[0].text == pages[1].text
    assert (pages[0].invalid, "Heir" in pages[0].html) == ({"object"}, False)


def test_unsent_records_are_offered_to_their_author_alone(world):
    visit(world.bob, "/nodes/new/").send("draft", name="Tom Ward")
    assert [one["label"] for one in choices(world.bob, "record", "tom")] == ["Tom Ward", "tom"]
    assert [one["id"] for one in choices(world.root, "record", "tom")] == ["new"]


@pytest.mark.parametrize(
    ("name", "kind"),
    [("born", "date"), ("birth place", "record"), ("website", "url"), ("colour", None)],
)
def test_a_well_known_name_suggests_the_kind(world, name, kind):
    assert choices(world.ann, "predicate", name)[0]["kind"] == kind


def test_use_outweighs_range_and_range_outweighs_name(world, mill):
    born = world.node(world.ann, "born", open_to_links=True)
    world.fact(add(born, "rdf:type", "rdf:Property"))
    world.fact(add(born, "rdfs:range", "xsd:integer"))
    assert choices(world.ann, "predicate", "born")[0]["kind"] == "number"
    world.fact(add(mill, born, {"boolean": True}))
    assert choices(world.ann, "predicate", "born")[0]["kind"] == "boolean"
