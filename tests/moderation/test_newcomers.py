import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from accounts.invitations import invite
from accounts.models import SiteSettings, User
from accounts.users import create_user
from kb.errors import Invalid, NotAllowed, NotFound, OverLimit
from kb.evidence.beliefs import create_set, update_set
from kb.exchange.uploads import store_upload
from kb.inference.budgets import NEWCOMER_CONCLUSIONS, member_budget
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.lens.review.proposals import queue
from kb.models import Document, Proposal
from kb.moderation import allowances
from kb.moderation.administration.audiences import create_audience, update_audience
from kb.moderation.administration.groups import create_group, update_group
from kb.moderation.administration.nodes import create_node, update_node
from kb.moderation.administration.trust import set_trust
from kb.moderation.drafting.proposals import submit, withdraw
from tests.accounts.helpers import sign_up
from tests.support.api import Caller
from tests.support.world import add, ref, states, votes

WAITS, LIVE = ["submitted"], ["active"]
TURTLE = '<https://example.org/a> <http://www.w3.org/2000/01/rdf-schema#label> "A" .'


@pytest.fixture
def nina(world):
    assert world.root
    return create_user(name="nina", trusted=False)


@pytest.fixture
def ned(world):
    return create_user(name="ned", trusted=False)


def choose(**settings):
    chosen = SiteSettings.load()
    for name, value in settings.items():
        setattr(chosen, name, value)
    chosen.save()


def say(world, by, record, **more):
    return world.propose(by, add(record, "rdfs:comment", "Hello", **more))


def browsing(user):
    client = Client()
    client.force_login(user)
    return client


def test_signing_up_makes_a_newcomer_unless_invited(world):
    sign_up(Client(), "nina")
    invited = Client()
    link = f"/accounts/join/{invite(by=world.root)}/"
    invited.get(link)
    sign_up(invited, "ivy", "ivy@example.org")
    joined = User.objects.exclude(username="root")
    assert dict(joined.values_list("username", "trusted")) == {"nina": False, "ivy": True}
    assert Client().get(link).status_code == 404


def test_adduser_trusts_unless_told_otherwise(world):
    call_command("adduser", "ann")
    call_command("adduser", "nina", "--newcomer")
    with pytest.raises(CommandError):
        call_command("adduser", "both", "--newcomer", "--admin")
    assert states(say(world, world.ann, world.node(world.ann))) == LIVE
    assert states(say(world, world.nina, world.node(world.nina))) == WAITS


def test_with_review_off_as_after_an_upgrade_a_newcomer_is_like_anyone(world, nina, settings):
    choose(review="none")
    source = world.node(nina, citation={"title": "Mine"})
    assert find_node(Lens.of(None), ref(source)) == source
    assert states(say(world, nina, source)) == LIVE
    assert create_group(by=nina, name="friends") and create_set(by=nina, name="A", published=True)
    assert member_budget(nina.pk) == settings.CLAIMBOOK_RULE_BUDGET


def test_a_trusted_owners_acceptance_is_enough(world, nina):
    proposal = say(world, nina, world.node(world.ann))
    assert votes(proposal) == [("user:ann", None)]
    assert states(world.vote(world.ann, proposal)) == LIVE


def test_two_newcomers_cannot_accept_each_other(world, nina, ned):
    proposal = say(world, nina, _handed(world, ned))
    with pytest.raises(Invalid, match="without a note"):
        world.vote(ned, proposal, note="Buy pills")
    assert states(world.vote(ned, proposal)) == WAITS
    assert states(world.vote(world.root, proposal)) == LIVE


def _handed(world, owner):
    return world.update(world.node(world.root), world.root, owner=str(owner.principal))


def test_the_reviewers_come_in_when_a_newcomer_votes_for_a_trusted_group(world, nina, ned):
    proposal = say(world, nina, world.node(world.group("club", world.ann, ned)))
    assert votes(proposal) == [("group:club", None)]
    assert states(world.vote(ned, proposal)) == WAITS
    assert proposal in queue(Lens.of(world.root))
    assert states(world.vote(world.ann, proposal)) == LIVE


def test_a_newcomers_own_group_does_not_vouch_for_them(world, nina):
    proposal = say(world, nina, world.node(world.group("club", world.ann, nina)))
    assert votes(proposal) == [("group:club", 1), ("group:sysadmins", None)]


def test_handing_a_record_to_a_newcomer_brings_the_reviewers_in(world, nina):
    record = world.node(world.ann)
    proposal = say(world, nina, record)
    world.update(record, world.ann, owner="user:nina")
    assert states(world.vote(nina, proposal)) == WAITS


def test_under_all_only_a_reviewer_or_another_owner_vouches(world):
    club = world.group("club", world.ann, world.bob)
    choose(review="all", reviewers=world.group("editors", world.carol).principal)
    proposal = say(world, world.ann, world.node(club))
    assert states(world.vote(world.bob, proposal)) == WAITS
    assert states(world.vote(world.carol, proposal)) == LIVE
    assert states(world.vote(world.bob, say(world, world.dave, world.node(club)))) == LIVE
    assert states(say(world, world.carol, world.node(world.carol))) == LIVE


def test_a_stricter_policy_covers_what_waits(world, nina, ned):
    choose(review="none")
    proposal = say(world, nina, world.node(ned))
    choose(review="newcomers")
    assert states(world.vote(ned, proposal)) == WAITS


@pytest.mark.parametrize("eased_by", ["trust", "policy"])
def test_easing_publishes_nothing_until_it_is_sent_again(world, nina, eased_by):
    proposal = say(world, nina, world.node(nina))
    if eased_by == "trust":
        set_trust(name="nina", by=world.root, trusted=True)
    else:
        choose(review="none")
    assert states(world.vote(nina, proposal)) == WAITS
    withdraw(proposal=proposal, by=nina)
    assert states(submit(proposal=proposal, by=nina)) == LIVE


def test_new_reviewers_take_over_what_waits(world, nina):
    proposal = say(world, nina, world.node(nina))
    choose(reviewers=world.group("editors", world.carol).principal)
    assert states(world.vote(world.carol, proposal)) == LIVE


def test_a_source_is_its_authors_until_a_claim_that_cites_it_is_accepted(world, nina):
    source = world.node(nina, citation={"title": "Parish register"})
    world.update(source, nina, open_to_links=True)
    with pytest.raises(NotAllowed, match="hand it on"):
        world.update(source, nina, owner="user:ann")
    with pytest.raises(NotAllowed, match="without a comment"):
        update_node(node=source, by=nina, fields={"write": "nobody"}, comment="Buy pills")
    proposal = say(world, nina, world.node(world.ann), source=ref(source))
    with pytest.raises(NotFound):
        find_node(Lens.of(world.bob), ref(source))
    assert "Parish register" in browsing(nina).get(f"/sources/{source.uuid}/").text
    assert "Parish register" in browsing(world.ann).get("/queue/").text
    world.vote(world.ann, proposal)
    assert "Parish register" in Client().get(f"/sources/{source.uuid}/").text
    assert world.update(source, nina, owner="user:ann").owner == world.ann.principal


def test_an_empty_record_for_another_owner_does_not_publish_a_newcomers_name(world, nina):
    for fields in ({}, {"owner": str(world.ann.principal)}):
        with pytest.raises(NotAllowed, match="Keep it as your own"):
            create_node(by=nina, fields=fields)
    assert "nina" not in Client().get("/api/v1/changesets/").text
    choose(review="all")
    assert create_node(by=world.bob, fields={"owner": "user:ann"}).owner == world.ann.principal


def test_a_newcomers_unread_record_holds_no_iri_against_others(world, nina):
    iri = "https://example.org/haworth"
    theirs = world.node(nina, iri=iri)
    assert world.node(nina, iri=f"{iri}/2")
    assert world.node(world.bob, iri=f"{iri}/2").owner == world.bob.principal
    assert states(world.propose(world.ann, add(world.node(world.ann), "rdfs:seeAlso", iri))) == LIVE
    with pytest.raises(NotFound):
        find_node(Lens.of(None), ref(theirs))


def test_words_that_cannot_wait_are_turned_down_kindly(world):
    create_group(by=world.ann, name="club")
    audience = create_audience(by=world.ann, name="Kin", formula="user:ann")
    set_trust(name="ann", by=world.root, trusted=False)
    scenario = create_set(by=world.ann, name="Mine")
    for attempt in (
        lambda: create_group(by=world.ann, name="pills"),
        lambda: update_group(by=world.ann, name="club", description="Pills"),
        lambda: create_audience(by=world.ann, name="Pills", formula="everyone"),
        lambda: update_audience(id=audience.uuid, by=world.ann, name="Pills"),
        lambda: update_set(id=scenario.uuid, by=world.ann, published=True),
        lambda: _source_for(world, "user:root"),
    ):
        with pytest.raises(NotAllowed, match="You are new here"):
            attempt()


def test_a_newcomer_saves_a_query_but_cannot_share_it(world, nina):
    query = {"name": "Mine", "question": {"type": "rdfs:Class"}}
    for read, status in (("nobody", 201), ("user:nina", 201), ("members", 403)):
        Caller(nina).post("queries/", status, **query, read=read)


def _source_for(world, owner):
    return create_node(by=world.ann, fields={"owner": owner, "citation": {"title": "Pills"}})


def test_the_queue_shows_standing_and_offers_reviewers_two_decisions(world, nina):
    record = world.node(nina)
    world.vote(world.root, say(world, nina, record))
    first, second = say(world, nina, record), say(world, nina, record)
    say(world, nina, world.node(world.ann))
    owners = browsing(world.ann).get("/queue/").text
    assert "A newcomer." in owners and "Accept and trust" not in owners
    assert "0 proposals accepted" in owners
    root = browsing(world.root)
    assert "1 proposal accepted so far" in root.get("/queue/").text
    root.post(f"/proposals/{first.uuid}/trust/", {"round": 2})
    assert not User.objects.get(pk=nina.pk).trusted
    root.post(f"/proposals/{first.uuid}/trust/", {"round": 1})
    assert (states(first), states(second)) == (LIVE, WAITS)
    assert states(say(world, nina, record)) == LIVE


def test_blocking_declines_even_what_waits_for_other_owners(world, nina):
    choose(reviewers=world.group("editors", world.carol).principal)
    own, others = say(world, nina, world.node(nina)), say(world, nina, world.node(world.ann))
    Caller(world.ann).post("users/nina/block/", 403)
    Caller(world.carol).post("users/root/block/", 403)
    assert Caller(world.carol).post("users/nina/block/")["active"] is False
    assert not queue(Lens.of(world.carol)) and not queue(Lens.of(world.ann))
    assert states(own) == states(world.vote(world.ann, others)) == WAITS


def test_only_a_reviewer_trusts(world, nina):
    choose(reviewers=world.group("editors", world.carol).principal)
    proposal, carol = say(world, nina, world.node(nina)), Caller(world.carol)
    Caller(nina).patch("users/nina/", 403, trusted=True)
    carol.patch("users/nina/", 400, trusted="perhaps")
    carol.patch("users/nobody/", 404, trusted=True)
    assert carol.patch("users/NINA/", trusted=True)["trusted"]
    assert not carol.patch("users/nina/", trusted=False)["trusted"]
    answer = carol.post(f"proposals/{proposal.uuid}/trust/", round=1)
    standing = {"trusted": True, "active": True, "accepted": 1}
    assert answer == {"name": "nina", "shown_to_visitors": "nina", **standing}


@pytest.mark.parametrize("limit", ["NEWCOMER_WAITING", "NEWCOMER_WAITING_CHANGES", "MAX_WAITING"])
def test_too_much_waiting_stops_that_member_alone(world, nina, ned, monkeypatch, limit):
    monkeypatch.setattr(allowances, limit, 1)
    author, record = world.bob if limit == "MAX_WAITING" else nina, world.node(world.ann)
    first = say(world, author, record)
    with pytest.raises(OverLimit):
        say(world, author, record)
    assert Proposal.objects.filter(author=author).count() == 1
    assert say(world, ned, record)
    world.vote(world.ann, first)
    assert say(world, author, record)


def test_a_newcomer_uploads_imports_and_concludes_less(world, nina, put, monkeypatch):
    monkeypatch.setattr(allowances, "NEWCOMER_UPLOADED_BYTES", 5)
    monkeypatch.setattr(allowances, "NEWCOMER_IMPORTS", 1)
    monkeypatch.setattr(allowances, "NEWCOMER_IMPORT_BYTES", 3 * len(TURTLE))
    store_upload(by=nina, name="a.txt", chunks=[b"Deed"])
    with pytest.raises(OverLimit, match="24 hours"):
        store_upload(by=nina, name="b.txt", chunks=[b"Will"])
    with pytest.raises(OverLimit, match="files of up to"):
        put(nina, "large.ttl", TURTLE * 4)
    put(nina, "first.ttl", TURTLE)
    with pytest.raises(OverLimit, match="24 hours"):
        put(nina, "second.ttl", TURTLE)
    assert Document.objects.count() == 1
    assert store_upload(by=world.ann, name="b.txt", chunks=[b"A long will"])
    assert put(world.ann, "large.ttl", TURTLE * 4).accepted
    assert member_budget(nina.pk) == NEWCOMER_CONCLUSIONS < member_budget(world.ann.pk)
