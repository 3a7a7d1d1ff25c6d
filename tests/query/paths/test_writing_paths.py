import random

import pytest

from kb.lens import Lens
from kb.query.paths import find_paths
from kb.query.paths.syntax import BadPath, parse
from tests.query.paths.support import EX, ask, link, state
from tests.support.world import add


@pytest.mark.parametrize(
    ("path", "position", "problem"),
    [
        ("", 0, "name of a field"),
        ("p / / q", 4, "name of a field"),
        ("birth place", 6, "quotes"),
        ("(p | q", 6, "closing bracket"),
        ("p)", 1, "does not belong"),
        ('p/"open', 2, "never closed"),
        ("p[price <]", 9, "a value"),
        ("p{3,2}", 1, "not below"),
        ("p/\0", 2, "cannot be used"),
        ("(" * 500, 20, "deep"),
        ("(p{100}){100}", 1, "over 200 steps"),
        ("p/" * 1500, 2000, "2000 characters"),
    ],
)
def test_a_mistake_is_pointed_at(path, position, problem):
    with pytest.raises(BadPath, match=problem) as caught:
        parse(path)
    assert caught.value.position == position


def test_any_text_is_a_path_or_a_refusal():
    chance, parsed = random.Random(1), 0
    pieces = [*"pa./|^*+?()[],!=<>~\"' é\\", "{2}", "{0,}", "x:y", "<x:y>", "price", "[q=1]"]
    for _attempt in range(3000):
        text = "".join(chance.choices(pieces, k=chance.randint(1, 6)))
        try:
            parsed += bool(parse(text).atoms)
        except BadPath as fault:
            assert 0 <= fault.position <= len(text)
    assert parsed > 50


def test_a_value_that_does_not_fit_its_property_is_pointed_at(world):
    state(world, link("A", "p", "B"))
    for test in ("price < lots", "valid = soon", "quality = 9", "security = me", "price ~ 1"):
        with pytest.raises(BadPath) as caught:
            ask(None, "A", f"p[{test}]")
        assert caught.value.position == test.rindex(" ") + 3


def test_a_predicate_goes_by_its_iri_or_any_of_its_names(world):
    state(world, link("A", "bornIn", "B"), add(EX + "A", "rdf:type", EX + "Person"))
    world.fact(add(EX + "bornIn", "rdfs:label", {"text": "née à", "lang": "fr"}))
    world.fact(add(EX + "bornIn", "skos:altLabel", "birthplace"))
    for name in (f"<{EX}bornIn>", "bornIn", '"born in"', "'NEE A'", "“née à”", "Birthplace"):
        assert list(ask(None, "A", name)) == ["B"], name
    assert list(ask(None, "A", "a")) == list(ask(None, "A", "rdf:type")) == ["Person"]


def test_a_hidden_name_or_use_of_a_predicate_is_like_none(world):
    state(world, link("A", "p", "B"), link("A", "affair", "B", read="nobody"))
    world.fact(add(EX + "p", "skos:altLabel", "codeword", read="nobody"))
    path = 'affair | codeword | absent | "\'; DROP TABLE kb_node; -- %s {x}"'
    result = find_paths(Lens.of(world.bob), start=EX + "A", path=path)
    assert (result.answers, len(result.unknown)) == ([], 4)
    assert len(find_paths(Lens.of(world.root), start=EX + "A", path=path).unknown) == 2
