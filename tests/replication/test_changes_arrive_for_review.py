from datetime import timedelta

import pytest
from django.utils import timezone

from kb.background.jobs import enqueue
from kb.errors import Refusal
from kb.lens import Lens
from kb.lens.proofs.rules import Mode, rules
from kb.models import Changeset, Node, Version
from kb.models.replication import Parcel, Peer
from kb.terms import Term, id_for_iri
from tests.replication.support import RULE, edit, node, proposal_of, stored, version
from tests.support.api import Caller
from tests.support.world import add, change, ref


def test_a_change_waits_for_its_owner_and_keeps_its_message_id(world, peer, client):
    record = node()
    message = peer.say(record, name := version(record), comment="From the register")
    assert peer.pull(owner=str(world.ann.principal)).proposed == 1
    assert world.texts(None, record["id"]) == []
    assert len(Caller(world.ann).all("queue/")) == 1
    client.force_login(world.ann)
    assert peer.url in client.get(f"/proposals/{proposal_of(name).uuid}/").text
    world.vote(world.ann, proposal_of(name))
    assert world.texts(None, record["id"]) == ["Haworth"]
    assert str(stored(name).opened.message) == message["id"]


def test_what_rests_on_a_waiting_change_follows_once_that_is_accepted(world, peer):
    record, other = node(), node()
    peer.say(record, first := version(record))
    peer.say(second := edit(first, "Thornton"))
    peer.say(remark := version(second["id"], "Doubtful"))
    peer.say(other, version(other))
    tally = peer.pull()
    assert (tally.proposed, tally.held) == (2, 2)
    for item in (first, second, remark):
        world.vote(world.root, proposal_of(item))
        world.work()
    assert world.texts(None, record["id"]) == ["Thornton"]
    assert world.texts(None, second["id"]) == ["Doubtful"]
    assert not Parcel.objects.exists()


def test_an_edit_after_a_declined_one_is_proposed_on_its_own(world, peer):
    ours = world.fact(add(world.node(world.ann), "rdfs:label", "Haworth"))
    peer.say(bad := edit(ours, "Nonsense"))
    peer.say(good := edit(bad, "Thornton"))
    peer.pull()
    world.vote(world.ann, proposal_of(bad), -1)
    peer.pull()
    world.vote(world.ann, proposal_of(good))
    assert world.texts(None, ours.subject) == ["Thornton"]


def test_a_local_edit_does_not_lose_the_waiting_one(world, peer):
    ours = world.fact(add(world.node(world.ann), "rdfs:label", "Haworth"))
    peer.say(theirs := edit(ours, "Thornton"))
    peer.pull()
    world.fact(change(ours, value={"text": "Keighley"}))
    world.work()
    assert stored(theirs).state == "submitted"
    world.vote(world.ann, proposal_of(theirs))
    assert world.texts(None, ours.subject) == ["Thornton"]


def test_a_rival_waits_even_from_a_trusted_peer_and_holds_up_nothing_else(world, peer):
    first = world.fact(add(world.node(world.ann), "rdfs:label", "Haworth"))
    world.fact(change(first, value={"text": "Keighley"}))
    peer.say(rival := edit(first, "Thornton"), version(first.subject.uuid, "The Parsonage"))
    peer.pull(trusted=True)
    assert world.texts(None, first.subject) == ["Keighley", "The Parsonage"]
    assert stored(rival).state == "submitted"


def test_a_message_sent_again_is_stored_once(world, peer):
    record = node()
    peer.say(record, kind="node")
    peer.say(version(record))
    assert peer.pull(trusted=True).stored == 2
    before = world.head()
    peer.log += peer.log
    assert peer.pull().stored == 0
    assert world.head() == before


def test_a_message_cut_off_between_pages_is_stored_whole_or_not_at_all(world, peer):
    record = node()
    message = peer.say(record, version(record))
    peer.say(version(record, "Thornton"), id=message["id"])
    peer.answers["feed", "1"] = (503, {}, b"")
    with pytest.raises(Refusal, match="status 503"):
        peer.pull(trusted=True)
    world.work()
    assert Peer.objects.get().cursor == "1"
    assert not Node.objects.filter(uuid=record["id"]).exists()
    peer.answers.clear()
    peer.pull()
    assert Version.objects.filter(opened=Changeset.objects.get(message=message["id"])).count() == 2


def test_only_the_sysadmins_switch_on_a_peers_rule(world, peer):
    rule = node(kind=-11, content={**RULE, "default": "automatic"})
    peer.say(rule, kind="node")
    peer.say(mode := version(rule, "automatic", predicate=str(id_for_iri(Term.RULE_MODE.iri))))
    peer.pull(owner=str(world.ann.principal))
    key = Node.objects.get(uuid=rule["id"]).pk
    assert rules(Lens.operator())[key].mode == Mode.OFF
    with pytest.raises(Refusal):
        world.vote(world.ann, proposal_of(mode))
    world.vote(world.root, proposal_of(mode))
    assert rules(Lens.operator())[key].mode == Mode.AUTOMATIC


def test_a_peer_is_pulled_when_its_interval_has_passed(world, peer):
    peer.pull(trusted=True, interval_minutes=60)
    peer.say(record := node(), version(record))
    world.work()
    assert world.texts(None, record["id"]) == []
    Peer.objects.update(pulled=timezone.now() - timedelta(minutes=61))
    enqueue("pull-peers")
    world.work()
    assert world.texts(None, record["id"]) == ["Haworth"]


def test_a_decision_made_there_is_proposed_in_place_of_the_waiting_rival(world, peer):
    first = world.fact(add(world.node(world.ann), "rdfs:label", "Haworth"))
    ours = world.fact(change(first, value={"text": "Keighley"}))
    peer.say(rival := edit(first, "Thornton"))
    peer.say(further := edit(rival, "Bradford"))
    assert peer.pull().held == 1
    peer.say(closing := edit(further, "Bradford", after=[rival["id"], further["id"], ref(ours)]))
    assert peer.pull().held == 0
    world.vote(world.ann, proposal_of(closing))
    before = world.head()
    peer.pull()
    assert world.texts(None, first.subject) == ["Bradford"]
    assert Caller(world.ann).all("queue/") == []
    assert world.head() == before


def test_a_peer_that_has_forgotten_the_cursor_is_read_from_the_start(world, peer):
    peer.say(record := node(), version(record))
    peer.say(version(record, "Lost in a restore"))
    peer.pull(trusted=True)
    peer.log.pop()
    peer.answers["feed", "2"] = (400, {}, b"")
    peer.log[0]["versions"].append(version(record, "Thornton"))
    peer.pull()
    assert world.texts(None, record["id"]) == ["Haworth", "Thornton"]
