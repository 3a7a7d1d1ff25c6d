import pytest

from accounts.models import User
from kb.errors import NotAllowed, NotFound
from kb.lens import Lens
from kb.lens.review.proposals import queue, rechecks
from kb.models import Changeset
from kb.moderation.administration.nodes import update_node
from kb.moderation.review.rechecks import keep, propose_removal
from tests.support.world import add, states, versions, votes


@pytest.fixture
def anne(world):
    return world.node(world.ann, "Anne")


def test_only_the_owner_hands_a_node_on_and_its_arcs_stay_active(world, anne):
    for stranger in (world.bob, world.root):
        with pytest.raises(NotAllowed):
            world.update(anne, stranger, owner="user:bob")
    world.update(anne, world.ann, owner="user:bob")
    assert world.texts(None, anne) == ["Anne"]
    assert states(world.propose(world.ann, add(anne, "rdfs:label", "Acton"))) == ["submitted"]
    assert states(world.propose(world.bob, add(anne, "rdfs:label", "Acton"))) == ["active"]


def test_the_old_owners_vote_is_gone_even_if_the_node_comes_back(world, anne):
    link = world.propose(world.ann, add(anne, "schema:knows", world.node(world.carol)))
    world.update(anne, world.ann, owner="user:bob")
    world.update(anne, world.bob, owner="user:ann")
    world.vote(world.carol, link)
    assert states(link) == ["submitted"]
    assert list(queue(Lens.of(world.ann))) == [link]


def test_an_old_owners_refusal_goes_even_if_they_keep_the_other_end(world, anne):
    emily = world.node(world.ann)
    link = world.propose(world.carol, add(anne, "schema:knows", emily))
    world.vote(world.ann, link, -1)
    world.update(emily, world.ann, owner="user:bob")
    assert votes(link) == [("user:ann", -1), ("user:bob", None)]


def test_the_new_owner_keeps_an_arc_or_proposes_its_removal(world, anne):
    world.fact(add(world.node(world.carol), "schema:knows", anne))
    world.update(anne, world.ann, owner="user:bob")
    world.work()
    name, link = rechecks(Lens.of(world.bob)).order_by("arc")
    with pytest.raises(NotFound):
        keep(recheck=name.uuid, by=world.ann)
    keep(recheck=name.uuid, by=world.bob)
    removal = propose_removal(recheck=link.uuid, by=world.bob)
    assert votes(removal) == [("user:carol", None), ("user:bob", 1)]
    assert not rechecks(Lens.of(world.bob)).exists()


def test_a_sysadmin_acts_for_an_empty_group_only_by_an_override_that_history_shows(world):
    archive = world.node(world.group("archive"))
    proposal = world.propose(world.bob, add(archive, "rdfs:label", "Archive"))
    with pytest.raises(NotAllowed):
        world.vote(world.root, proposal)
    with pytest.raises(NotAllowed):
        world.vote(world.bob, proposal, override=True)
    world.vote(world.root, proposal, override=True)
    assert versions(proposal)[0].opened.override
    assert proposal.reviews.get().sides.get().override


def test_a_deactivated_owner_can_do_nothing_and_orphans_nothing(world, anne):
    User.objects.filter(pk=world.ann.pk).update(is_active=False)
    with pytest.raises(NotAllowed):
        world.update(anne, world.ann, read="members")
    update_node(node=anne, by=world.root, fields={"owner": "user:root"}, override=True)
    assert Changeset.objects.latest("number").override
    assert world.texts(None, anne) == ["Anne"]
