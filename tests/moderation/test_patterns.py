import pytest

from accounts.models import Audience
from kb.errors import NotAllowed, NotFound
from kb.lens import Lens
from kb.moderation.audiences import (
    create_pattern,
    named_audiences,
    update_audience,
)
from kb.moderation.drafts import delete_drafts
from kb.moderation.proposals import add_changes
from tests.support.world import add, versions

LIKES = "schema:knowsAbout"
RULE = {"name": "Interests", "predicate": LIKES, "subject_type": "schema:Person"}


@pytest.fixture
def anne(world):
    create_pattern(by=world.root, members="members", **RULE)
    anne = world.node(world.ann)
    world.fact(add(anne, "rdf:type", "schema:Person"))
    return anne


def test_one_edit_closes_all_of_a_persons_interests_and_no_one_elses(world, anne):
    world.propose(world.ann, add(anne, LIKES, "Poetry"), add(anne, LIKES, "Moors"))
    other = add("_:x", LIKES, "Dogs"), add("_:x", "rdf:type", "schema:Person")
    world.propose(world.carol, *other, nodes={"_:x": {"owner": "user:carol"}})
    assert world.texts(None, predicate=LIKES) == []
    assert world.texts(world.bob, predicate=LIKES) == ["Poetry", "Moors", "Dogs"]
    shared = named_audiences(Lens.of(world.ann)).get()
    with pytest.raises(NotFound):
        update_audience(id=shared.uuid, by=world.bob, formula="everyone")
    update_audience(id=shared.uuid, by=world.ann, formula="user:ann")
    assert world.texts(world.bob, predicate=LIKES) == ["Dogs"]


def test_a_pattern_goes_before_the_audiences_of_the_ends(world, anne):
    assert world.fact(add(anne, LIKES, world.node(world.bob, read="user:bob"))).read.is_named


def test_a_pattern_leaves_other_types_and_predicates_alone(world, anne):
    assert world.can_see(None, world.fact(add(world.node(world.ann), LIKES, "Poetry")))
    assert world.can_see(None, world.fact(add(anne, "rdfs:label", "Anne")))


def test_a_type_drafted_earlier_in_the_same_proposal_counts(world, anne):
    emily = world.node(world.ann)
    proposal = world.propose(world.ann, add(emily, "rdf:type", "schema:Person"), submit=False)
    add_changes(proposal=proposal, by=world.ann, changes=[add(emily, LIKES, "Moors")])
    assert versions(proposal)[1].read.is_named


def test_an_arc_that_is_given_the_type_gets_no_audience_of_its_own(world, anne):
    arc = world.fact(add(anne, "rdfs:label", "Anne")).arc
    world.fact(add(arc, "rdf:type", "schema:Person"))
    assert not world.fact(add(arc, LIKES, "Poetry")).read.is_named


def test_the_audience_is_handed_on_with_its_subject(world, anne):
    world.fact(add(anne, LIKES, "Poetry"))
    world.update(anne, world.ann, owner="user:bob")
    assert [named_audiences(Lens.of(user)).count() for user in (world.ann, world.bob)] == [0, 1]


def test_an_audience_made_for_a_draft_is_hidden_and_goes_with_it(world, anne):
    proposal = world.propose(world.bob, add(anne, LIKES, "Poetry"), submit=False)
    assert not named_audiences(Lens.of(world.ann)).exists()
    delete_drafts(proposal=proposal, by=world.bob)
    assert not Audience.objects.filter(digest=None).exists()


def test_it_stays_if_something_else_has_come_to_rely_on_it(world, anne):
    proposal = world.propose(world.bob, add(anne, LIKES, "Poetry"), submit=False)
    diary = world.node(world.bob, "Diary", read=versions(proposal)[0].read.reference)
    delete_drafts(proposal=proposal, by=world.bob)
    assert world.texts(None, diary) == []


def test_only_sysadmins_make_patterns(world):
    with pytest.raises(NotAllowed):
        create_pattern(by=world.ann, members="everyone", **RULE)
