import pytest

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.slices import PARAMETERS, slices_from
from kb.query.search import search
from tests.support.world import add, change, ref


@pytest.fixture
def texts(world):
    """Give each value's properties. Returns a function from query parameters to values seen."""

    def store(**values):
        anne = world.node(world.ann)
        world.propose(world.ann, *({**add(anne, "rdfs:label", t), **p} for t, p in values.items()))
        return lambda **parameters: world.texts(None, anne, **slices_from(parameters))

    return store


def test_valid_time_is_a_closed_interval_with_open_or_partial_ends(texts):
    seen = texts(
        always={},
        early={"valid_to": "1820-04"},
        middle={"valid_from": "1820", "valid_to": "1840"},
        late={"valid_from": "1840-12-31"},
    )
    assert seen(valid_at="1819-12-31") == ["always", "early"]
    assert seen(valid_at="1820-04-30") == ["always", "early", "middle"]
    assert seen(valid_at="1820-05") == ["always", "middle"]
    assert seen(valid_at="1840-12-31") == ["always", "middle", "late"]
    assert seen(valid_at="between 1830 and 1850") == ["always", "middle", "late"]


def test_quality_falls_back_on_the_sources(world, texts):
    gossip = world.node(world.ann)
    world.fact(add(gossip, "cb:meta-quality", "low"))
    seen = texts(
        unknown={},
        fair={"quality": "medium"},
        heard={"source": ref(gossip)},
        checked={"source": ref(gossip), "quality": "high"},
    )
    assert seen(min_quality="low") == ["unknown", "fair", "heard", "checked"]
    assert seen(min_quality="medium") == ["unknown", "fair", "checked"]
    assert seen(min_quality="high") == ["unknown", "checked"]
    world.update(gossip, world.ann, read="user:ann")
    assert "heard" in seen(min_quality="high")


def test_prices_compare_exactly(texts):
    seen = texts(
        unpriced={}, free={"price": 0}, cheap={"price": "0.30"}, dear={"price": "0.300001"}
    )
    assert seen(max_price="0.3") == ["unpriced", "free", "cheap"]
    assert seen(max_price=0) == ["unpriced", "free"]


def test_a_language_takes_in_its_regions_and_what_has_no_language(texts):
    tagged = {tag: {"value": {"text": tag, "lang": tag}} for tag in ("pt", "pt-BR", "pto", "en")}
    seen = texts(plain={}, **tagged)
    assert seen(lang="PT") == ["plain", "pt", "pt-BR"]
    assert seen(lang="pt-br") == ["plain", "pt-BR"]


def test_names_and_search_follow_the_moment(world):
    first = world.fact(add(world.node(world.ann), "rdfs:label", "Acton"))
    world.fact(change(first, value={"text": "Anne"}))
    then = Lens.of(None, as_of=first.opened_id)
    assert [found.label for found in search(then, "Acton", limit=5)] == ["Acton"]
    assert search(then, "Anne", limit=5) == search(Lens.of(None), "Acton", limit=5) == []


@pytest.mark.parametrize("parameter", sorted(PARAMETERS))
def test_a_bad_slice_names_its_parameter(db, parameter):
    with pytest.raises(Invalid) as refused:
        slices_from({parameter: "no such thing"})
    assert refused.value.field == parameter
