import pytest
from django.test import Client

from kb.lens import Lens
from kb.models import Node
from kb.query.everyday_words import WORDS
from kb.query.suggestions import suggest
from kb.terms import id_for_iri
from kb.values.iris import expand
from kb.web.documents.options_form import OptionsForm
from kb.web.editing.candidates import candidates
from tests.support.editing_forms import visit
from tests.support.pages import page_of, words
from tests.support.world import add


def offered(user, text, kind="predicate", path="/editing/choices/"):
    client = Client()
    client.force_login(user)
    return client.get(path, {"q": text, "kind": kind}).json()["results"]


def meant(user, text, kind="predicate"):
    return [one.id for one in candidates(Lens.of(user), text, kind) if one.exact]


def test_everyday_words_find_the_standard_field_first_with_its_kind_of_value(world):
    for typed, field, kind in [
        ("born", "schema:birthDate", "date"),
        ("Bor", "schema:birthDate", "date"),
        ("died", "schema:deathDate", "date"),
        ("birthplace", "schema:birthPlace", "record"),
        ("fath", "schema:parent", "record"),
        ("married", "schema:spouse", "record"),
        ("daughter", "schema:children", "record"),
        ("photo", "schema:image", "file"),
        ("address", "schema:address", "text"),
        ("job", "cb:occupation", "text"),
        ("buried", "cb:burialDate", "date"),
        ("built", "dcterms:created", "date"),
        ("maker", "dcterms:creator", "record"),
    ]:
        first = offered(world.ann, typed)[0]
        assert (first["id"], first["kind"] or "text") == (field, kind)
        assert offered(world.ann, typed, path="/suggest/")[0]["id"] == field


@pytest.mark.parametrize("kind", WORDS)
def test_each_word_typed_in_full_means_its_one_term(world, kind):
    for term, listed in WORDS[kind].items():
        for word in listed.split(", "):
            assert meant(world.ann, word, kind) in ([term], [str(id_for_iri(expand(term)))]), word


def test_a_suggestion_says_what_the_word_stands_for_and_shows_no_prefix(world):
    for path in ("/editing/choices/", "/suggest/"):
        assert offered(world.ann, "born", path=path)[0]["hint"] == "born: birth date"
        assert not any("schema:" in one["hint"] for one in offered(world.ann, "birth", path=path))


def test_two_fields_of_one_name_are_told_apart_by_their_prefixes(world):
    book = world.node(world.ann, "Agnes Grey")
    world.fact(add(book, "dcterms:creator", "Anne"), by=world.ann)
    found = offered(world.ann, "creator", path="/suggest/")
    hints = {one["hint"] for one in found if one["label"] == "creator"}
    assert hints == {"dcterms:creator", "schema:creator"}


def test_born_typed_without_javascript_reaches_life_and_family(world):
    anne = world.node(world.ann, "Anne")
    world.fact(add(anne, "rdf:type", "schema:Person"), by=world.ann)
    form = visit(world.ann, page_of(anne, "add/")).send(predicate="born", text="17 January 1820")
    assert form.values["kind"] == "date"
    form.send()
    assert "Born 17 January 1820" in words(Client().get(page_of(anne)).text)
    assert meant(world.ann, "born") == [str(Node.objects.get(iri__endswith="/birthDate").uuid)]


def test_a_suggestion_that_a_word_found_can_be_sent(world):
    book = world.node(world.ann, "Agnes Grey")
    offer = offered(world.ann, "maker")[0]
    picked = {"predicate": offer["label"], "predicate_for": offer["label"]}
    form = visit(world.ann, page_of(book, "add/"))
    form.send(**picked, predicate_id=offer["id"], text="Anne", kind_seen="yes")
    assert world.texts(None, predicate="dcterms:creator") == ["Anne"]


def test_the_sites_own_field_of_that_name_wins(world):
    world.fact(add(world.node(world.ann, "Anne"), "cb:born", "1820"), by=world.ann)
    own = str(Node.objects.get(iri__endswith="born").uuid)
    assert meant(world.ann, "born") == [own]
    assert [one["id"] for one in offered(world.ann, "born")[:2]] == [own, "schema:birthDate"]


def test_a_hidden_field_of_that_name_changes_nothing(world):
    before = offered(world.bob, "born")
    anne = world.node(world.ann, "Anne")
    for field in ("cb:born", "schema:birthDate"):
        world.fact(add(anne, field, "1820", read="nobody"), by=world.ann)
    assert offered(world.bob, "born") == before


def test_a_trees_link_from_a_family_to_its_wife_is_not_taken_unasked(world):
    family, maria = (world.node(world.ann, name) for name in ("Brontës", "Maria"))
    world.fact(add(family, "cb:wife", maria), by=world.ann)
    first, _second = meant(world.ann, "wife")
    assert first == "schema:spouse"


def test_an_imports_form_takes_a_new_word_and_leaves_a_saved_one(world):
    def chosen(saved):
        form = OptionsForm({"field": "born"}, lens=Lens.of(world.ann), saved=saved)
        form._pick("field", "Field", "predicate")
        assert form.is_valid()
        return form._chosen()["field"]

    assert chosen({}) == "schema:birthDate"
    assert chosen({"field": "born"}) == "born"


def test_scripts_get_no_everyday_words(world):
    world.fact(add(world.node(world.ann, "Anne"), "schema:birthDate", "1820"), by=world.ann)
    assert suggest(Lens.of(world.ann), "born", kind="predicate") == []
    assert Client().get("/reconcile/suggest/property", {"prefix": "born"}).json()["result"] == []
