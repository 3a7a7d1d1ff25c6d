"""What visitors, authors and reviewers meet once a kit is taken."""

import pytest

from kb.lens import Lens
from kb.lens.records.form_claims import DETAILS, FIELD
from kb.lens.records.plain_terms import plain_term
from kb.moderation.forms.kit_contents import KITS
from kb.moderation.forms.kits import take_kit
from kb.query.everyday_words import WORDS
from kb.query.search import find
from kb.query.suggestions import newest_records, suggest
from kb.terms import id_for_iri
from kb.values.iris import expand
from tests.support.editing_forms import visit
from tests.support.trees import bring_in, gedcom, record
from tests.support.type_forms import give_form
from tests.support.world import add

PERSON = id_for_iri(expand("schema:Person"))
TREE = """0 @I1@ INDI
1 NAME Ruth /Holroyd/
1 SEX F
1 OCCU Weaver
1 BIRT
2 DATE 1816
0 @I2@ INDI
1 NAME Amos /Holroyd/
0 @I3@ INDI
1 NAME Seth /Pickles/
0 @F1@ FAM
1 HUSB @I2@
1 CHIL @I1@
0 @F2@ FAM
1 HUSB @I3@
1 WIFE @I1@
"""


@pytest.fixture
def kit(world):
    take_kit(by=None, name="local-history")


def test_it_looks_empty_until_it_has_a_record(world, kit):
    visitor = Lens.of(None)
    assert "Recent changes</h2>" not in visit(None, "/").text
    assert "There are no records to show yet" in visit(None, "/").text
    assert "No records here yet" in visit(None, "/browse/").text
    assert "Starter kit" in visit(None, "/changes/").text
    for typed in ("", "born", "building", "advisory", "degrees"):
        assert find(visitor, typed, limit=5) == suggest(visitor, typed) == [], typed
    assert [one.label for one in suggest(visitor, "schema:birthDate")] == ["born"]
    farm = world.node(world.ann, "Bornholm Farm")
    assert newest_records(visitor, limit=5) == [farm.pk]
    assert [hit.record.key for hit in find(visitor, "born", limit=5)] == [farm.pk]
    assert "Bornholm Farm" in visit(None, "/").text


def test_a_record_that_is_put_into_a_form_is_still_found(world):
    farm = world.node(world.root, "Bornholm Farm")
    give_form(world, "schema:Person", farm)
    assert [one.label for one in suggest(Lens.of(None), "born")] == ["Bornholm Farm"]


def test_types_with_forms_are_offered_before_any_record_has_them(world, kit):
    offered = [one.label for one in suggest(Lens.of(world.ann), "", kind="type", limit=7)]
    assert set(offered) == {each.name for each in KITS["local-history"].types}


def test_a_reviewer_reads_a_change_of_form_in_plain_words(world, kit):
    assert all(plain_term(expand(term)) for term in (FIELD, *DETAILS.values()))
    link = add("schema:Person", FIELD, "schema:award", ref="_:field")
    sent = world.propose(world.bob, link, add("_:field", DETAILS["label"], "Prizes"), atomic=True)
    page = visit(world.root, f"/proposals/{sent.uuid}/")
    assert "label on the form" in page.text
    assert "meta-form" not in page.text


def test_equal_warnings_are_given_once(world, kit):
    born, died = (f"v{id_for_iri(expand(f'schema:{e}Date')).hex}" for e in ("birth", "death"))
    form = visit(world.bob, f"/nodes/{PERSON}/new/")
    inputs = [min(name for name in form.names if name.startswith(key)) for key in (born, died)]
    text = form.send(
        "preview", name="Ruth", **dict(zip(inputs, ("1816", "1855"), strict=True))
    ).text
    assert text.count("No source") == 1
    assert "Ruth · born, died" in text


def test_a_namesake_is_pointed_out_once(world, kit):
    hall = world.node(world.ann, "Ponden Hall")
    world.fact(add(hall, "rdf:type", "schema:Place"), by=world.ann)
    world.work()
    for path in ("/nodes/new/", f"/nodes/{id_for_iri(expand('schema:Place'))}/new/"):
        page = visit(world.bob, path).send("preview", name="Ponden Hall")
        assert "Who must approve" in page.text
        assert page.html.count(f'href="/nodes/{hall.uuid}/"') == 1, path


def test_an_imported_person_fills_the_form(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(TREE), by=world.ann)
    take_kit(by=world.root, name="family")
    form = visit(world.ann, f"/nodes/{record('@I1@').uuid}/edit/")
    assert {"Weaver", "Amos Holroyd", "Seth Pickles", "1816", "female"} <= {*form.values.values()}


def test_an_everyday_word_means_what_it_does_on_the_kits_forms():
    types = {each for kit in KITS.values() for each in kit.types}
    labelled = {
        "type": {(each.name.lower(), each.term) for each in types},
        "predicate": {(f.label.lower(), f.predicate) for each in types for f in each.fields},
    }
    for kind, labels in labelled.items():
        means = {word: term for term, words in WORDS[kind].items() for word in words.split(", ")}
        shared = {(label, term) for label, term in labels if label in means}
        assert shared
        assert shared == {(label, means[label]) for label, _term in shared}
