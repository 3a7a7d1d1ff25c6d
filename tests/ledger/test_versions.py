import pytest

from kb.errors import Conflict, Invalid, Stale
from kb.lens import Lens
from kb.lens.records.claims import claims
from tests.support.world import add, change, ref, remove, versions


@pytest.fixture
def name(world):
    return world.fact(add(world.node(world.ann), "rdfs:label", "Ann"), by=world.ann)


def history(world, version):
    lens = Lens.of(world.ann)
    return claims(lens, lens.history().filter(arc=version.arc).order_by("revision"), votes=True)


def test_a_version_ends_at_the_very_instant_that_the_next_begins(world, name):
    world.fact(change(name, value={"text": "Anne"}))
    old, new = history(world, name)
    assert (old.state, new.state, new.deactivated) == ("superseded", "active", None)
    assert old.activated < old.deactivated == new.activated


def test_replacing_anything_but_the_latest_reports_the_latest(world, name):
    latest = world.fact(remove(name))
    with pytest.raises(Stale) as refused:
        world.propose(world.ann, change(name, value={"text": "Anne"}))
    assert refused.value.current == latest


def test_a_version_keeps_its_predicate_and_one_end(world, name):
    other = world.node(world.ann)
    for fields in ({"predicate": "schema:name"}, {"subject": other, "value": {"text": "Anne"}}):
        with pytest.raises(Invalid):
            world.propose(world.ann, change(name, **fields))
    assert world.fact(change(name, subject=other)).text == "Ann"


def test_a_removal_lasts_no_time_and_records_who_asked_and_agreed(world, name):
    proposal = world.propose(world.bob, remove(name))
    world.vote(world.ann, proposal)
    assert (versions(proposal)[0].predicate, proposal.changesets.get().author) == (None, world.bob)
    removal = history(world, name)[1]
    assert removal.activated == removal.deactivated
    assert [side.voter for side in removal.sides] == [world.ann]


def test_a_removed_arc_comes_back_only_as_a_new_version(world, name):
    removal = world.fact(remove(world.fact(change(name, value={"text": "Anne"}))))
    with pytest.raises(Conflict):
        world.propose(world.ann, remove(removal))
    world.fact(change(removal, restore=ref(name)))
    assert [(c.revision, c.state) for c in history(world, name)] == [
        *((revision, "superseded") for revision in (1, 2, 3)),
        (4, "active"),
    ]
    assert world.texts(None, name.subject) == ["Ann"]


def test_an_arc_appears_once_in_a_changeset(world, name):
    with pytest.raises(Invalid):
        world.propose(world.ann, change(name, quality="low"), remove(name))


def test_a_version_records_the_revisions_of_its_ends_when_it_is_activated(world, name):
    link = world.propose(world.bob, add(name.subject, "schema:knows", "_:x"))
    world.update(name.subject, world.ann, write="user:ann")
    world.vote(world.ann, link)
    (version,) = versions(link)
    assert (version.subject_revision, version.object_revision) == (2, 1)
    assert version.object.created_id == version.opened_id
