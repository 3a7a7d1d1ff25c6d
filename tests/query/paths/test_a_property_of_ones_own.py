import pytest

from kb.query.paths import Property, register, unregister
from tests.query.paths.support import EX, ask, link, state
from tests.support.world import add


class Confidence(Property):
    name, predicate, picks = "confidence", "cb:meta-probability", True
    read = float

    def of(self, step):
        return min((value.low for value in step.about.get(self.predicate, [])), default=None)

    def collapse(self, earlier, later):
        return earlier * later

    def coalesce(self, one, other):
        return max(one, other)


@pytest.fixture
def confidence():
    yield register(Confidence)
    unregister(Confidence)


def test_one_class_and_one_registration_give_tests_collapse_and_coalesce(world, confidence):
    chances = {"AB": 0.5, "BD": 0.5, "AC": 0.75, "CD": 0.5, "DA": 0.25}
    arcs = state(world, *(link(pair[0], "next", pair[1]) for pair in chances))
    for version, chance in zip(arcs, chances.values(), strict=True):
        world.fact(add(version.arc, "cb:meta-probability", {"number": chance}))
    found = {end: each["confidence"] for end, each in ask(None, "A", "next+").items()}
    assert found == {"B": 0.5, "C": 0.75, "D": 0.375, "A": 0.09375}
    assert list(ask(None, "A", f"<{EX}next>[confidence > 0.6]+")) == ["C"]
    with pytest.raises(ValueError, match="already"):
        register(Confidence)
