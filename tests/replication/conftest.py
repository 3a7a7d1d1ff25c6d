import pytest

from tests.replication.support import ScriptedPeer
from tests.support.remote import remote_site


@pytest.fixture
def peer(world, settings):
    settings.CLAIMBOOK_FETCH_ALLOW = ["127.0.0.1"]
    with remote_site() as server:
        yield ScriptedPeer(server)
