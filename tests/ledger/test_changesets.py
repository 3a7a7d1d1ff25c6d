from datetime import timedelta

import pytest
from django.utils import timezone

from kb.errors import Invalid
from kb.ledger.moments import changeset_at
from kb.lens import Lens
from kb.models import Changeset
from kb.moderation.administration.audiences import create_audience
from kb.moderation.administration.groups import update_group
from tests.support.world import add, change, remove


def test_each_kind_of_change_is_one_changeset_with_the_next_number(world):
    ann, root, start = world.ann, world.root, world.head()
    anne = world.node(ann, "Anne")
    world.update(anne, ann, read="members")
    world.group("staff")
    update_group(by=root, name="staff", members=["user:ann"])
    create_audience(by=ann, name="Family", formula="members")
    log = Changeset.objects.filter(number__gt=start).order_by("number")
    assert [entry.kind for entry in log] == ["node", "claims", "node", "group", "group", "audience"]
    assert world.head() == start + 6
    assert log[4].node_revisions.get().detail["members"] == ["user:ann"]


def test_what_publishes_nothing_takes_no_number(world):
    anne = world.node(world.ann)
    start = world.head()
    world.update(anne, world.ann, owner="user:ann")
    world.vote(world.ann, world.propose(world.bob, add(anne, "rdfs:label", "Ann")), -1)
    assert world.head() == start


def test_times_do_not_go_back_when_the_clock_does(world, monkeypatch):
    first = world.node(world.ann).created
    monkeypatch.setattr(timezone, "now", lambda: first.time - timedelta(hours=1))
    assert world.node(world.ann).created.time > first.time


def test_an_instant_means_the_last_changeset_by_then(world):
    first, second = world.node(world.ann).created, world.node(world.ann).created
    assert changeset_at(second.time.isoformat()) == second.number
    assert changeset_at(second.time.isoformat().replace("+", " ")) == second.number
    assert changeset_at(second.time - timedelta(microseconds=1)) == first.number
    assert changeset_at(str(timezone.localdate(second.time))) == second.number
    assert changeset_at("1999-12-31") == 0


@pytest.mark.parametrize("moment", ["999", "-1", "9" * 30, "2024-13-01", "yesterday"])
def test_what_is_no_moment_is_refused(db, moment):
    with pytest.raises(Invalid):
        changeset_at(moment)


def test_a_past_read_shows_nothing_of_what_came_later(world):
    name = world.fact(add(world.node(world.ann), "rdfs:label", "Ann"))
    before = world.sees(None)
    later = world.node(world.bob)
    world.fact(remove(world.fact(change(name, subject=later))))
    assert world.sees(None, as_of=name.opened_id) == before
    assert not Lens.of(None, as_of=name.opened_id).nodes().contains(later)
