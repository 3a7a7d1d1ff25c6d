import pytest

from tests.support.editing_forms import visit
from tests.support.world import add


@pytest.fixture
def mill(world):
    """A record of ann's."""
    return world.node(world.ann, "Old Mill")


@pytest.fixture
def built(world, mill):
    """A published claim about the mill."""
    return world.fact(add(mill, "schema:foundingDate", {"date": "1790"}), by=world.ann)


@pytest.fixture
def adding(mill):
    return lambda user: visit(user, f"/nodes/{mill.uuid}/add/")


@pytest.fixture
def editing(built):
    return lambda user: visit(user, f"/arcs/{built.arc.uuid}/edit/")
