import pytest

from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.records.claims import notes_on
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.moderation.drafting.proposals import withdraw
from tests.support.world import add, versions, votes


@pytest.fixture
def link(world):
    ends = world.node(world.ann), world.node(world.bob)
    link = world.propose(world.carol, add(ends[0], "schema:knows", ends[1]))
    world.vote(world.ann, link, note="They never met")
    return link


def readers(world, version):
    people = {name: getattr(world, name) for name in ("ann", "bob", "carol", "dave")}
    lenses = {name: Lens.of(user) for name, user in {**people, "visitor": None}.items()}
    return [name for name, lens in lenses.items() if notes_on(lens, [version.uuid])]


def test_a_note_is_for_the_author_and_the_reviewers_before_and_after_acceptance(world, link):
    assert readers(world, versions(link)[0]) == ["ann", "bob", "carol"]
    assert not changesets(Lens.of(world.dave)).filter(number=world.head()).exists()
    world.vote(world.bob, link)
    assert readers(world, versions(link)[0]) == ["ann", "bob", "carol"]


def test_a_note_is_hidden_with_the_version_that_it_is_about(world, link):
    world.vote(world.bob, link)
    world.update(versions(link)[0].subject, world.ann, read="user:bob")
    assert readers(world, versions(link)[0]) == ["ann", "bob"]


def test_a_note_stays_when_its_draft_is_deleted(world, link):
    version = versions(link)[0]
    withdraw(proposal=link, by=world.carol)
    delete_drafts(proposal=link, by=world.carol)
    assert readers(world, version) == ["ann", "bob", "carol"]
    assert [claim.subject.label for claim in world.sees(world.carol)] == ["a claim"]


def test_a_reply_to_a_note_on_a_deleted_draft_falls_to_the_sysadmins(world, link):
    reply = add(str(world.sees(world.ann)[0].arc), "cb:meta-comment", "Or did they?")
    before = world.propose(world.ann, reply)
    withdraw(proposal=link, by=world.carol)
    delete_drafts(proposal=link, by=world.carol)
    for proposal in (before, world.propose(world.ann, reply)):
        assert votes(proposal) == [("group:sysadmins", None)]
