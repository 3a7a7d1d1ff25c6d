import pytest

from kb.errors import Conflict, NotAllowed, NotFound, Stale
from kb.moderation.administration.audiences import create_audience, update_audience
from kb.moderation.administration.groups import update_group
from kb.moderation.drafting.reverts import revert
from tests.support.world import add, change, remove, states, versions


@pytest.fixture
def anne(world):
    return world.node(world.ann)


def undo(world, by=None):
    return revert(number=world.head(), by=by or world.ann)


def test_an_addition_a_change_and_a_removal_are_undone_together_and_redone(world, anne):
    kept, dropped = (world.fact(add(anne, "rdfs:label", name)) for name in ("Anne", "Acton"))
    edits = change(kept, value={"text": "Ann"}, read="members", price="2")
    world.propose(world.ann, edits, remove(dropped), add(anne, "rdfs:label", "Bell"))
    proposal = undo(world)
    assert [version.revision for version in versions(proposal)] == [3, 3, 2]
    assert world.texts(None, anne, max_price=0) == ["Anne", "Acton"]
    undo(world)
    assert (world.texts(None, anne), world.texts(world.bob, anne)) == (["Bell"], ["Ann", "Bell"])


def test_a_revert_is_reviewed_like_any_proposal(world, anne):
    world.fact(add(anne, "rdfs:label", "Anne"))
    assert states(undo(world, world.bob)) == ["submitted"]


def test_an_arc_that_has_changed_since_is_a_conflict(world, anne):
    first = world.fact(add(anne, "rdfs:label", "Ann"))
    world.fact(change(first, value={"text": "Anne"}))
    with pytest.raises(Stale):
        revert(number=first.opened_id, by=world.ann)


def test_a_move_off_a_claim_can_be_undone(world, anne):
    name = world.fact(add(anne, "rdfs:label", "Anne"))
    world.fact(change(world.fact(add(name.arc, "cb:meta-comment", "Hm")), subject=anne))
    undo(world)
    assert world.texts(None, name.arc) == ["Hm"]


def test_a_hidden_changeset_cannot_be_reverted(world, anne):
    world.fact(add(anne, "rdfs:label", "Anne", read="user:ann"))
    with pytest.raises(NotFound):
        undo(world, world.bob)


def test_a_change_of_owner_and_access_is_undone_by_the_new_owner(world, anne):
    world.update(anne, world.ann, owner="user:bob", read="members", open_to_links=True)
    with pytest.raises(NotAllowed):
        undo(world)
    undo(world, world.bob)
    anne.refresh_from_db()
    assert (anne.owner, anne.read, anne.open_to_links) == (world.ann.principal, None, False)


def test_a_change_of_members_is_undone_by_a_manager(world):
    staff = world.node(world.ann, "Rota", read=str(world.group("staff", world.bob).principal))
    update_group(by=world.root, name="staff", members=[])
    with pytest.raises(NotAllowed):
        undo(world, world.bob)
    undo(world, world.root)
    assert world.texts(world.bob, staff) == ["Rota"]


def test_a_change_of_a_named_audience_is_undone(world):
    family = create_audience(by=world.ann, name="Family", formula="members")
    diary = world.node(world.ann, "Diary", read=family.reference)
    update_audience(id=family.uuid, by=world.ann, formula="everyone")
    undo(world)
    assert (world.texts(None, diary), world.texts(world.bob, diary)) == ([], ["Diary"])


def test_the_making_of_a_node_cannot_be_undone(world, anne):
    with pytest.raises(Conflict):
        undo(world)
