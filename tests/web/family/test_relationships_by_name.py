import random
import re
from collections import defaultdict

from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.lens.records import family_relationships
from kb.lens.records.family_relationships import relationships
from tests.support.api import Caller
from tests.support.families import bring_in_family
from tests.support.pages import link_called, page_of, words
from tests.support.trees import record

FAMILIES = (
    "Gus+Gwen: Abe Bea",
    "Gus+Hilda: Hal",
    "Abe+Ada: Carl Cora Otto(adopted)",
    "Ben+Bea: Dora",
    "Carl+Clara: Ed",
    "Dan+Dora: Fay",
    "Fred+Fay: Ivo",
    "Hal+Hope: Hugh",
    "Pa+Ma: Ada Una",
    "Udo+Una:",
    "Sam+Hilda: Sue",
    "Abe+Sara: Stan(step) Flo(foster)",
    "+: Lone Lorna",
)
WOMEN = "Gwen Hilda Bea Ada Cora Dora Clara Fay Hope Ma Una Sue Sara Flo Lorna"


def names(people, first, second, lens=None):
    found = relationships(lens or Lens.of(None), people[first].pk, people[second].pk)
    return [each.name for each in found.relationships]


def test_relatives_are_called_what_people_call_them(world, tmp_path):
    people = bring_in_family(tmp_path, FAMILIES, women=WOMEN, unknown="Ivo")
    expected = {
        "Carl Abe": "father",
        "Gwen Cora": "granddaughter",
        "Ivo Gwen": "great-great-grandmother",
        "Carl Cora": "sister",
        "Abe Hal": "half-brother",
        "Carl Bea": "aunt",
        "Ed Bea": "great-aunt",
        "Abe Ivo": "great-great-niece or great-great-nephew",
        "Carl Hal": "half-uncle",
        "Carl Dora": "first cousin",
        "Carl Hugh": "half first cousin",
        "Ed Ivo": "second cousin once removed",
        "Ivo Carl": "first cousin twice removed",
        "Abe Ada": "wife",
        "Abe Ma": "mother-in-law",
        "Gus Ben": "son-in-law",
        "Abe Una": "sister-in-law",
        "Abe Ben": "brother-in-law",
        "Abe Udo": "brother-in-law",
        "Carl Ben": "uncle by marriage",
        "Clara Dora": "husband's first cousin",
        "Carl Dan": "first cousin's husband",
        "Abe Hilda": "stepmother",
        "Hilda Bea": "stepdaughter",
        "Abe Sue": "stepsister",
        "Gus Sam": "wife's husband",
        "Otto Ada": "adoptive mother",
        "Abe Otto": "adopted son",
        "Dora Otto": "first cousin by adoption",
        "Stan Abe": "stepfather",
        "Carl Stan": "stepbrother",
        "Abe Flo": "foster daughter",
        "Lone Lorna": "sister",
    }
    found = {pair: names(people, *pair.split()) for pair in expected}
    assert found == {pair: [name] for pair, name in expected.items()}
    assert names(people, "Lone", "Abe") == names(people, "Stan", "Gus") == []


def test_nobody_is_called_half_or_step_for_want_of_a_parent(world, tmp_path):
    people = bring_in_family(tmp_path, ["Tom+: Al Bo", "Tom+Eve:"], women="Eve")
    assert names(people, "Al", "Bo") == ["brother"]
    assert names(people, "Al", "Eve") == ["father's wife"]


def test_namesakes_are_offered_under_a_plain_question(world, client):
    kim, *_namesakes = (world.node(world.root, name) for name in ("Kim", "Lee", "Lee"))
    text = words(client.get(f"{page_of(kim)}relationship/?to=Lee").text)
    assert "Which one?" in text
    assert "To id" not in text


def test_people_entered_by_hand_are_related_without_inference(world):
    people = {name: world.node(world.root, name) for name in ("Mum", "Kim", "Lee", "Max", "Nan")}
    for one, field, other in (
        ("Kim", "parent", "Mum"),
        ("Mum", "children", "Lee"),
        ("Max", "spouse", "Lee"),
        ("Nan", "sibling", "Mum"),
    ):
        link = {"subject": str(people[one].uuid), "object": str(people[other].uuid)}
        world.fact({"op": "add", "predicate": f"schema:{field}", **link}, world.root)
    for inferred in (False, True):
        lens = Lens.of(world.root, inferred=inferred)
        found = [names(people, "Kim", other, lens) for other in ("Lee", "Max", "Nan")]
        assert found == [["sibling"], ["sibling-in-law"], ["aunt or uncle"]]
        world.work()


def test_several_relationships_are_told_closest_first(world, client, tmp_path):
    people = bring_in_family(tmp_path, [*FAMILIES[:4], "Carl+Dora: Kit"], women=WOMEN)
    assert names(people, "Carl", "Dora") == ["wife", "first cousin"]
    asked = {"to": str(people["Dora"].uuid)}
    page = client.get(page_of(people["Carl"], "relationship/"), asked).text
    assert "Dora is Carl 's wife ." in words(page)
    assert "First cousin through Gus and Gwen Gus Gwen son Abe son Carl daughter Bea" in words(page)
    turned = client.get(link_called(page, "The other way round")).text
    assert "Carl is Dora 's husband ." in words(turned)
    connection_page = client.get(page_of(people["Carl"], "connection/"), asked).text
    assert "Dora is Carl 's wife ." in words(connection_page)
    answer = Caller().get(f"nodes/{people['Carl'].uuid}/relationships/", **asked)
    cousin = answer["relationships"][1]
    assert [cousin[key] for key in ("kind", "up", "down")] == ["birth", 2, 2]
    assert [step["label"] for step in cousin["second_line"]] == ["Bea", "Dora"]


def test_a_hidden_person_relates_nobody(world, client, tmp_path):
    people = bring_in_family(tmp_path, FAMILIES, women=WOMEN)
    for name in ("Bea", "Hilda"):
        world.update(people[name], world.root, read="group:sysadmins")
    assert names(people, "Carl", "Dora") == names(people, "Abe", "Sue") == []
    assert names(people, "Carl", "Dora", Lens.of(world.root)) == ["first cousin"]
    Caller().get(f"nodes/{people['Carl'].uuid}/relationships/", 404, to=str(people["Bea"].uuid))


def test_a_loop_and_a_limit_end_the_search(world, tmp_path, monkeypatch):
    people = bring_in_family(tmp_path, ["A+: B", "B+: C", "C+: D", "D+: A"])
    assert names(people, "B", "A") == ["father", "great-grandson"]
    monkeypatch.setattr(family_relationships, "MAX_GENERATIONS", 1)
    assert not relationships(Lens.of(None), people["A"].pk, people["B"].pk).complete


def parents_in(path):
    """Each person's parents, read from the file's lines alone."""
    parents = defaultdict(set)
    for family in re.findall(r"(?ms)^0 @\w+@ FAM\s(.*?)(?=^0 )", path.read_text("latin-1")):
        for child in re.findall(r"1 CHIL (@\w+@)", family):
            parents[child].update(re.findall(r"1 (?:HUSB|WIFE) (@\w+@)", family))
    return parents


def generations_up(parents, person):
    found, layer = {}, {person}
    for generation in range(family_relationships.MAX_GENERATIONS + 1):
        found |= dict.fromkeys(layer, generation)
        layer = {parent for child in layer for parent in parents[child]} - found.keys()
    return found


def test_royal92_agrees_with_a_count_of_generations_in_the_file(world, corpus):
    path, lens = corpus / "gedcom/royal92.ged", Lens.operator()
    import_file(path=path, by=None)
    victoria, albert = record("@I1@").pk, record("@I2@").pk
    with CaptureQueriesContext(connection) as queries:
        found = relationships(lens, victoria, albert).relationships
    assert [each.name for each in found[:2]] == ["husband", "first cousin"]
    assert len(queries) < 50
    parents, chance, related = parents_in(path), random.Random(92), 0
    for _pair in range(60):
        one, other = chance.sample(sorted(parents)[:900], 2)
        ups, downs = generations_up(parents, one), generations_up(parents, other)
        spans = [(ups[top], downs[top]) for top in ups.keys() & downs.keys()]
        found = relationships(lens, record(one).pk, record(other).pk).relationships
        by_birth = [(each.up, each.down) for each in found if each.by_descent]
        assert by_birth[:1] == sorted(spans, key=lambda span: (sum(span), span))[:1], (one, other)
        related += bool(spans)
    assert related > 10
