import pytest

from accounts.models import SiteSettings, User
from kb.erasure.erasures import ErasureTarget, erase
from kb.errors import Conflict, Invalid, NotAllowed, NotFound, OverLimit
from kb.lens import Lens
from kb.lens.review.conversations import conversation
from kb.lens.review.inbox import entries
from kb.models import Version
from kb.moderation.drafting.proposals import submit, withdraw
from kb.moderation.review.replies import MAX_REPLIES, MAX_REPLY_LENGTH, reply
from kb.moderation.takedown.takedowns import take_down
from tests.support.world import add, remove, states, votes


@pytest.fixture
def offer(world):
    mill = world.node(world.ann, "Mill")
    return world.propose(world.bob, *(add(mill, "rdfs:comment", t) for t in ("Old", "Tall")))


def heard(user, proposal):
    return [(each.by, each.text) for each in conversation(Lens.of(user), proposal)]


def news(user):
    return [line.kind for line in entries(Lens.of(user), limit=10)]


def make_newcomer(user):
    SiteSettings.objects.update(review="newcomers")
    User.objects.filter(pk=user.pk).update(trusted=False)


def test_author_and_reviewer_talk_without_voting_and_each_is_told(world, offer):
    reply(proposal=offer, by=world.ann, text="How old?")
    assert (news(world.ann), news(world.bob)) == ([], ["replied"])
    reply(proposal=offer, by=world.bob, text="From 1816")
    assert news(world.ann) == ["replied"]
    said = [("ann", "How old?"), ("bob", "From 1816")]
    assert heard(world.ann, offer) == heard(world.bob, offer) == said
    assert votes(offer) == [("user:ann", None)]
    with pytest.raises(NotFound):
        reply(proposal=offer, by=world.carol, text="Me too")


def test_the_thread_outlasts_withdrawing_which_hides_the_proposal_from_the_inbox(world, offer):
    world.vote(world.ann, offer, -1, note="Source?")
    reply(proposal=offer, by=world.bob, text="Coming")
    [declined] = [line for line in entries(Lens.of(world.bob), limit=9) if line.kind == "declined"]
    assert declined.note.text == "Source?"
    withdraw(proposal=offer, by=world.bob)
    assert news(world.ann) == []
    with pytest.raises(Conflict):
        reply(proposal=offer, by=world.bob, text="Hello?")
    submit(proposal=offer, by=world.bob)
    assert heard(world.ann, offer) == [("ann", "Source?"), ("bob", "Coming")]


def test_a_reviewer_is_not_heard_by_the_reviewers_of_other_changes(world):
    mill, town = world.node(world.ann, "Mill"), world.node(world.carol, "Town")
    many = [add(mill, "rdfs:comment", f"n{n}") for n in range(55)]
    offer = world.propose(world.bob, *many, add(town, "rdfs:comment", "Busy"))
    reply(proposal=offer, by=world.ann, text="About my mill")
    assert (heard(world.carol, offer), news(world.carol)) == ([], [])
    reply(proposal=offer, by=world.bob, text="To all")
    assert heard(world.carol, offer) == [("bob", "To all")]


def test_one_can_still_reply_once_a_removal_is_accepted(world):
    said = world.fact(add(world.node(world.ann, "Mill"), "rdfs:comment", "Old"))
    offer = world.propose(world.bob, remove(said))
    world.vote(world.ann, offer)
    reply(proposal=offer, by=world.bob, text="Thanks")
    assert heard(world.ann, offer) == [("bob", "Thanks")]
    assert not Lens.of(world.carol).history().filter(text="Thanks")


def test_a_group_is_told_of_an_authors_first_word(world):
    mill = world.node(world.group("staff", world.ann, world.carol), "Mill")
    offer = world.propose(world.bob, add(mill, "rdfs:comment", "Old"))
    reply(proposal=offer, by=world.bob, text="Please look")
    assert news(world.ann) == news(world.carol) == ["replied"]


def test_a_newcomer_answers_their_reviewers_and_reaches_nobody_else(world, offer):
    make_newcomer(world.bob)
    reply(proposal=offer, by=world.bob, text="Quackery")
    world.vote(world.ann, offer)
    assert states(offer) == ["active", "active"]
    assert heard(world.ann, offer) == [("bob", "Quackery")]
    for reader in (None, world.carol):
        assert not Lens.of(reader).history().filter(text="Quackery")


def test_a_newcomer_cannot_reply_on_someone_elses_proposal(world, offer):
    make_newcomer(world.ann)
    with pytest.raises(NotAllowed, match="new here"):
        reply(proposal=offer, by=world.ann, text="Quackery")


def test_replies_are_limited(world, offer):
    for text in (" ", "x" * (MAX_REPLY_LENGTH + 1), "a\0b"):
        with pytest.raises(Invalid):
            reply(proposal=offer, by=world.bob, text=text)
    for _each in range(MAX_REPLIES):
        reply(proposal=offer, by=world.bob, text="Again")
    with pytest.raises(OverLimit, match="on one proposal"):
        reply(proposal=offer, by=world.bob, text="Again")
    reply(proposal=offer, by=world.ann, text="Enough")
    other = world.propose(world.bob, add(offer.versions.first().subject, "rdfs:comment", "Red"))
    make_newcomer(world.bob)
    with pytest.raises(OverLimit, match="24 hours"):
        reply(proposal=other, by=world.bob, text="Again")


def test_erasing_a_reply_destroys_every_copy(world, offer):
    reply(proposal=offer, by=world.bob, text="Libel")
    reply(proposal=offer, by=world.ann, text="Mind that")
    first = conversation(Lens.of(world.root), offer)[0]
    erase(by=world.root, target=ErasureTarget(arc=str(first.arc)), reason="The law")
    assert not Version.objects.filter(text="Libel")
    assert heard(world.ann, offer) == [("ann", "Mind that")]


@pytest.mark.parametrize("kind", ["changeset", "user"])
def test_a_reply_can_be_taken_down_and_keeps_its_writers_name(world, offer, kind):
    reply(proposal=offer, by=world.bob, text="Abuse")
    named = "bob" if kind == "user" else str(world.head())
    take_down(by=world.root, kind=kind, references=[named])
    assert heard(world.ann, offer) == []
    assert heard(world.root, offer) == [("bob", "Abuse")]
