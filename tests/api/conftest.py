import pytest
from django.core.cache import cache

from tests.support.api import Caller


@pytest.fixture(autouse=True)
def fresh_rate_counts():
    cache.clear()


@pytest.fixture
def ann(world):
    return Caller(world.ann)


@pytest.fixture
def bob(world):
    return Caller(world.bob)


@pytest.fixture
def carol(world):
    return Caller(world.carol)


@pytest.fixture
def root(world):
    return Caller(world.root)


@pytest.fixture
def visitor(world):
    return Caller()


@pytest.fixture
def mill(world):
    """One of ann's records, with nothing said about it."""
    return str(world.node(world.ann).uuid)


@pytest.fixture
def town(world):
    """One of bob's."""
    return str(world.node(world.bob).uuid)


@pytest.fixture
def link(mill, town):
    """A change that needs the consent of both."""
    return {"op": "add", "subject": mill, "predicate": "schema:location", "object": town}
