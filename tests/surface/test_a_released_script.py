"""Scripts that use the first release's inner workings, with its names, still do their work."""

from contextlib import nullcontext
from importlib import import_module

import pytest

from accounts.identity import identify
from kb.exchange.formats.polygenea import node
from kb.models import ACTIVE, Version
from kb.moderation.actor import Actor
from kb.storage.lock import write_lock

pytestmark = pytest.mark.django_db


def released(path):
    module, _dot, name = path.rpartition(".")
    return getattr(import_module(module), name)


def test_polygenea_nodes_are_stored_batch_by_batch(world):
    thing = node("Thing", {"id": "a-miller"})
    name = node("Property", {"of": thing.uuid, "key": "name", "value": "Joan"})
    nodes = {each.uuid: each for each in (thing, name)}
    actor, naming = Actor(world.ann, identify(world.ann)), lambda _uuid: nullcontext()
    document = world.node(world.ann)
    with write_lock():
        view = released("kb.exchange.polygenea.known.view_around")(actor.lens, nodes)
        records = released("kb.exchange.polygenea.records.Records")(actor, document.owner_id, None)
        merger = released("kb.exchange.polygenea.merging.Merger")(nodes, view, records, naming)
        proposal = merger.next_batch(document).store(actor, None, naming, "By script")
        merger.accepted()

        assert merger.next_batch(document).store(actor, None, naming, "") is None
    assert [each.text for each in Version.objects.filter(ACTIVE, proposal=proposal)] == ["Joan"]


def test_a_cursor_from_the_first_release_means_the_same_row(settings):
    settings.SECRET_KEY = "a fixed key"
    assert released("kb.lens.masking.unmasked")(29370217295451) == 1816
