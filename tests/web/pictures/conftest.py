import pytest


@pytest.fixture
def mill(world):
    """A record of ann's."""
    return world.node(world.ann, "Old Mill")
