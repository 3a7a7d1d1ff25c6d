import pytest

from tests.support.api import Caller


@pytest.fixture
def root(world, client):
    """The API as a sysadmin, who is also signed in to `client`."""
    client.force_login(world.root)
    return Caller(world.root)
