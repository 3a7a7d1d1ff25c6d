import json

import pytest
from django.db.models import Sum

from kb.errors import OverLimit
from kb.exchange.replication import intake
from kb.models import Node
from kb.models.replication import Parcel, Peer, Sighting
from tests.replication.support import edit, node, proposal_of, stored, version


def test_an_answer_may_have_32_mb(peer):
    record = node()
    message = peer.say(record, name := version(record))
    page = json.dumps({"format": 1, "messages": [message], "cursor": "1", "more": False}).encode()

    peer.answers["feed"] = (200, {}, page.ljust(32 * 2**20 + 1))
    with pytest.raises(OverLimit, match=f"{peer.url} sent an answer larger than 32 MB"):
        peer.pull(trusted=True)
    assert Peer.objects.get().cursor == ""
    assert not (Parcel.objects.exists() or Sighting.objects.exists())
    assert not Node.objects.filter(uuid=record["id"]).exists()

    peer.answers["feed"] = (200, {}, page.ljust(32 * 2**20))
    peer.pull()
    assert stored(name).state == "active"


def test_changes_that_wait_are_capped_across_pulls(world, peer, monkeypatch):
    def held():
        return Parcel.objects.aggregate(bytes=Sum("size"))["bytes"]

    record = node()
    peer.say(record, first := version(record))
    peer.say(edit(first, "Aaa"))
    assert peer.pull().held == 1
    one, cursor = held(), Peer.objects.get().cursor
    peer.say(edit(first, "Bbb"))

    monkeypatch.setattr(intake, "MAX_HELD_BYTES", 2 * one - 1)
    with pytest.raises(OverLimit, match="would be waiting"):
        peer.pull()
    assert (held(), Peer.objects.get().cursor) == (one, cursor)

    monkeypatch.setattr(intake, "MAX_HELD_BYTES", 2 * one)
    assert peer.pull().held == 2
    assert held() == 2 * one

    world.vote(world.root, proposal_of(first))
    peer.pull()
    assert (held() or 0) < 2 * one
