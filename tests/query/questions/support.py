import pytest

from tests.query.paths.support import EX, link, state
from tests.support.world import add

PEOPLE = {
    "Anne": ("1820-01-17", 160, "Thornton"),
    "Émile": ("1816", 175, "Paris"),
    "Zoe": ("about 1790", 9, "Hideout"),
}


@pytest.fixture
def people(world):
    """Four people, of whom Bare has only a name. Only members can see the place Hideout."""
    changes = []
    for name in (*PEOPLE, "Bare"):
        changes += [add(EX + name, "rdf:type", EX + "Person"), add(EX + name, "rdfs:label", name)]
    for name, (born, height, place) in PEOPLE.items():
        changes += [
            link(name, "born", {"date": born}),
            link(name, "height", {"number": height}),
            link(name, "home", place),
            add(EX + place, "rdfs:label", place),
        ]
    secret = link("Bare", "born", {"date": "1700"}, read="members")
    state(world, *changes, secret, Hideout="members")
    return world
