import sys
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from kb.background import consumers, registry
from kb.lens import Lens
from kb.lens.review.proposals import rechecks
from kb.models import Cursor, Recheck
from kb.moderation.review.rechecks import keep, queue_rechecks


@pytest.fixture
def handed_on(world):
    anne = world.node(world.ann, "Anne")
    return world.update(anne, world.ann, owner="user:bob")


def half_done(after, through):
    queue_rechecks(after, through)
    raise RuntimeError("The disk is full")


@pytest.fixture
def broken(monkeypatch):
    monkeypatch.setattr(consumers, "CONSUMERS", {"broken": "failing.consume"})
    monkeypatch.setitem(sys.modules, "failing", SimpleNamespace(consume=half_done, __spec__=None))


def test_reading_the_log_again_changes_nothing(world, handed_on):
    world.work()
    queue_rechecks(0, world.head())
    keep(recheck=rechecks(Lens.of(world.bob)).get().uuid, by=world.bob)
    queue_rechecks(0, world.head())
    assert Recheck.objects.get().state == "kept"


def test_a_second_handover_asks_again(world, handed_on):
    world.work()
    keep(recheck=Recheck.objects.get().uuid, by=world.bob)
    world.update(handed_on, world.bob, owner="user:carol")
    world.work()
    assert rechecks(Lens.of(world.carol)).count() == 1


def test_a_failure_keeps_neither_output_nor_progress(handed_on, broken):
    assert not consumers.consume_all()
    cursor = Cursor.objects.get(name="broken")
    assert (cursor.position, cursor.error) == (0, "RuntimeError: The disk is full")
    assert not Recheck.objects.exists()


def test_a_failing_consumer_does_not_stop_the_others(world, handed_on, broken):
    consumers.CONSUMERS["rechecks"] = registry.CONSUMERS["rechecks"]
    assert consumers.consume_all()
    assert Cursor.objects.get(name="rechecks").position == world.head()
    assert Recheck.objects.count() == 1


def test_a_consumer_is_tried_again_after_a_pause(world, handed_on, broken):
    consumers.consume_all()
    consumers.CONSUMERS["broken"] = registry.CONSUMERS["rechecks"]
    assert not consumers.consume_all()
    Cursor.objects.update(failed=timezone.now() - timedelta(minutes=1))
    assert consumers.consume_all()
    assert Cursor.objects.values_list("position", "error").get() == (world.head(), "")
