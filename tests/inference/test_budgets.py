import os
import random

import pytest

from kb import audit
from kb.background import jobs
from kb.background.consumers import consume_all
from kb.errors import NotAllowed
from kb.exchange.documents.imports import delete_document, import_file
from kb.inference import budget_parties, engine, status
from kb.inference.budget_stops import stops
from kb.lens import Lens
from kb.lens.proofs.rules import Mode
from kb.models import Derivation, Held, Node, Tally
from kb.moderation.drafting.rule_checks import mode_changes
from kb.storage.lock import rehearsal
from tests.inference.support import NODE, inferred, install, link, rule, state
from tests.support.api import Caller
from tests.support.pages import words
from tests.support.world import add, remove

SEEDS = range(int(os.environ.get("CLAIMBOOK_SEEDS", 4)))
LIKES, KNOWS = "https://example.org/likes", "schema:knows"
COPY = rule([NODE, NODE, link(0, LIKES, 1)], [link(0, KNOWS, 1)])
PAIRS = rule(
    [NODE, {**NODE, "differs_from": [0]}, NODE, link(0, LIKES, 2), link(1, LIKES, 2)],
    [link(0, KNOWS, 1)],
)


@pytest.fixture(autouse=True)
def budget(settings):
    settings.CLAIMBOOK_RULE_BUDGET = 6


@pytest.fixture(autouse=True)
def terms(world):
    for name in ("tea", "likes", "adores"):
        world.node(world.root, iri=f"https://example.org/{name}", open_to_links=True)


@pytest.fixture
def put(world, tmp_path):
    """Import a document in which `count` records, named after it, like tea."""

    def put(by, name, count, *, private=True, says=f"<{LIKES}> <https://example.org/tea>"):
        path = tmp_path / f"{name}.nt"
        path.write_text(
            "".join(f"<https://example.org/{name}{n}> {says} .\n" for n in range(count))
        )
        import_file(path=path, by=by, document=name, read=f"user:{by}" if private else None)
        world.work()

    return put


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(engine, "BATCH", 8)
    monkeypatch.setattr(engine, "WIDEST", 12)
    monkeypatch.setattr(engine, "SLICE_SECONDS", 0)


def drawn(reader, prefix=""):
    return {(s, o) for s, _predicate, o in inferred(reader) if s.startswith(prefix)}


def stopped(reader):
    return [(stop.members, stop.private) for stop in stops(Lens.of(reader))]


def delete(world, name):
    delete_document(document=name, by=world.ann)
    world.work()


@pytest.mark.parametrize("rule_first", [True, False])
def test_a_private_import_stops_its_senders_conclusions_and_nobody_elses(world, put, rule_first):
    if rule_first:
        install(world, COPY)
    put(world.bob, "before", 2, private=False)
    put(world.ann, "big", 20)
    put(world.bob, "after", 2, private=False)
    put(world.carol, "own", 6)
    if not rule_first:
        install(world, COPY)
        world.work()
    assert len(drawn(None)) == 4
    assert len(drawn(world.carol, "own")) == len(drawn(world.ann, "big")) == 6
    assert stopped(world.root) == stopped(world.ann) == [(["ann"], True)]


def test_a_rules_own_budget_is_for_each_member_and_other_rules_go_on(world, put):
    install(world, {**COPY, "budget": 2})
    state(world, f"{LIKES} rdfs:domain schema:Person")
    put(world.ann, "a", 5)
    put(world.bob, "b", 2)
    said = [predicate for _s, predicate, _o in inferred(world.root)]
    assert (said.count("knows"), said.count("type")) == (2 + 2, 5 + 2)


def test_many_documents_share_their_senders_budget(world, put):
    install(world, COPY)
    for name in "abcde":
        put(world.ann, name, 2)
    assert len(drawn(world.ann)) == 6
    [stop] = stops(Lens.of(world.ann))
    assert [document.label for document in stop.documents] == ["d", "e"]


def test_private_work_leaves_its_senders_public_conclusions_alone(world, put):
    install(world, COPY)
    put(world.ann, "big", 20)
    put(world.ann, "open", 6, private=False)
    assert len(drawn(None)) == 6


@pytest.mark.parametrize("private", [True, False])
@pytest.mark.parametrize("bob_is_private", [True, False])
def test_conclusions_from_two_members_use_neithers_own_budget(world, put, private, bob_is_private):
    install(world, PAIRS)
    put(world.bob, "b", 2, private=bob_is_private)
    put(world.ann, "big", 12, private=private)
    put(world.bob, "bb", 1, private=bob_is_private)
    assert len({pair for pair in drawn(world.bob) if "big" not in "".join(pair)}) == 6
    assert len(stopped(world.root)) == 2
    assert len(stopped(world.bob)) == (0 if private else 1)


def test_whoever_stated_a_superclass_is_not_stopped_by_those_who_use_it(world, put):
    typed = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <https://example.org/tea>"
    put(world.ann, "big", 20, says=typed, private=False)
    world.fact(add("https://example.org/tea", "rdfs:subClassOf", "schema:Thing"))
    put(world.bob, "b", 6, says=typed, private=False)
    assert len(drawn(None, "b") - drawn(None, "big")) == 6
    assert stopped(world.root) == [(["root", "ann"], False)]


def test_conclusions_from_conclusions_count_against_the_same_member(world, put):
    install(world, rule([NODE, NODE, link(0, LIKES, 1)], [link(0, "schema:about", 1)]))
    install(
        world, {**rule([NODE, NODE, link(0, "schema:about", 1)], [link(0, KNOWS, 1)]), "budget": 3}
    )
    put(world.ann, "a", 5)
    put(world.bob, "b", 3)
    assert stopped(world.root) == [(["ann"], True)]
    assert len(inferred(world.bob)) == 6


@pytest.mark.parametrize("through", [LIKES, "https://example.org/adores"])
def test_a_stopped_member_does_not_stop_another_who_says_the_same(world, through):
    state(world, f"https://example.org/adores rdfs:subPropertyOf {LIKES}")
    install(world, {**COPY, "budget": 1})
    x, y, z = (world.node(world.root, name) for name in "xyz")
    for by, subject in ((world.ann, x), (world.ann, y), (world.bob, y)):
        world.fact(add(subject, through, z), by=by)
        world.work()
    assert ("y", "knows", "z") in inferred(None)


def test_a_stopped_member_makes_no_more_new_things(world, put):
    install(world, rule([NODE, NODE, link(0, LIKES, 1)], [NODE, link(0, KNOWS, 3)]))
    put(world.ann, "big", 20)
    assert Node.objects.filter(content__has_key="made_by").count() == 6


def test_deleting_the_document_ends_the_stop_and_what_waited_follows(world, put):
    install(world, COPY)
    put(world.ann, "big", 20)
    put(world.ann, "small", 3)
    assert not drawn(world.ann, "small")
    delete(world, "big")
    assert len(drawn(world.ann)) == len(drawn(world.ann, "small")) == 3
    assert not stopped(world.root)


def test_deleting_all_that_waited_ends_the_stop_though_no_room_was_made(world, put):
    install(world, COPY)
    put(world.ann, "fits", 6)
    put(world.ann, "over", 3)
    assert stopped(world.ann)
    delete(world, "over")
    assert not stopped(world.ann)


@pytest.mark.parametrize("asked", [True, False])
def test_a_raised_budget_lets_the_rest_follow(world, put, settings, asked):
    key = install(world, COPY).subject_id
    put(world.ann, "big", 20)
    settings.CLAIMBOOK_RULE_BUDGET = 20
    with pytest.raises(NotAllowed):
        status.resume(rule_key=key, by=world.ann)
    if asked:
        status.resume(rule_key=key, by=world.root)
    else:
        jobs.enqueue("resume-inference")
    world.work()
    assert len(drawn(world.ann)) == 20
    assert not stopped(world.root)


def test_trying_again_without_room_stores_nothing(world, put):
    key = install(world, COPY).subject_id
    put(world.ann, "big", 20)
    before = Derivation.objects.count(), world.head(), stops(Lens.of(world.ann))
    status.resume(rule_key=key, by=world.root)
    world.work()
    assert (Derivation.objects.count(), world.head(), stops(Lens.of(world.ann))) == before


def test_switching_a_rule_off_ends_its_stops(world, put):
    key = install(world, COPY).subject_id
    put(world.ann, "big", 20)
    world.fact(mode_changes(Lens.of(world.root), [key], Mode.OFF)[0])
    world.work()
    assert not stopped(world.root) and not Held.objects.exists()


def test_the_workers_do_not_go_through_all_of_a_stopped_members_matches(world, put, small_batches):
    made = install(world, PAIRS, "off")
    put(world.ann, "big", 80)
    put(world.bob, "b", 3)
    world.fact(mode_changes(Lens.of(world.root), [made.subject_id], Mode.AUTOMATIC)[0])
    slices = 0
    while consume_all():
        slices += 1
    assert len(drawn(world.bob)) == 6
    assert slices < 250  # Going through them all takes well over 300.


def test_a_claim_with_too_many_matches_stops_those_who_crowd_it(
    world, put, small_batches, monkeypatch
):
    monkeypatch.setattr(engine, "WIDEST_AT_LAST", 40)
    fans = [link(n, LIKES, 3) for n in range(3)]
    made = install(world, rule([NODE] * 4 + fans, [link(0, KNOWS, 1)]), "off")
    put(world.bob, "b", 1, private=False)
    put(world.ann, "big", 14)
    world.fact(mode_changes(Lens.of(world.root), [made.subject_id], Mode.AUTOMATIC)[0])
    world.work()
    assert drawn(world.bob) == {("b0", "b0")}
    assert not stopped(world.bob)
    assert any(stop.crowded for stop in stops(Lens.of(world.ann)))
    delete(world, "big")
    assert not stopped(world.root)


def test_a_chain_with_many_senders_is_counted_under_a_few_names(world):
    state(world, f"{LIKES} rdf:type owl:TransitiveProperty")
    nodes = [world.node(world.root, f"n{n}") for n in range(8)]
    for n in range(7):
        world.fact(add(nodes[n], LIKES, nodes[n + 1]), by=getattr(world, f"sender{n}"))
    world.work()
    assert (
        max(len(budget_parties.Party.of(t).members) for t in Tally.objects.all())
        == budget_parties.MOST_NAMED
    )


def test_only_the_member_and_sysadmins_are_told_what_stopped_and_why(world, put, client):
    id = install(world, COPY).subject.uuid
    addresses = ("/rules/", f"/rules/{id}/")

    def read(reader, address):
        client.force_login(reader) if reader else client.logout()
        return words(client.get(address).text)

    def seen_by_others():
        pages = [read(reader, at) for reader in (None, world.bob) for at in addresses]
        api = Caller(world.bob)
        return pages, [api.get(at) for at in ("rules/", "rules/stops/", f"rules/{id}/record/")]

    put(world.bob, "b", 2, private=False)
    before = seen_by_others()
    put(world.ann, "diary", 20)
    assert seen_by_others() == before

    for text in [*(read(world.ann, at) for at in addresses), read(world.root, "/status/")]:
        assert "not all public, sent by: ann" in text
        assert "The budget of 6 conclusions is used up. Claims wait in: diary" in text
    [stop] = Caller(world.ann).get("rules/stops/")["results"]
    assert (stop["rule"]["id"], stop["reason"], stop["budget"]) == (str(id), "budget", 6)
    assert [document["label"] for document in stop["documents"]] == ["diary"]
    site = Caller(world.root).get("status/")
    assert site["stops"] == [stop]
    assert site["paused_rules"] == [{**stop["rule"], "since": stop["since"], "for_everyone": False}]


def test_a_stop_does_not_tell_of_a_hidden_rule(world, put):
    install(world, COPY, read="nobody")
    put(world.ann, "big", 20)
    assert stopped(world.root) and not stopped(world.ann)


def test_verify_notices_a_missing_conclusion_that_nothing_holds_back(world, put):
    install(world, COPY)
    put(world.ann, "big", 20)
    with rehearsal():
        Held.objects.order_by("pk").first().delete()
        Tally.objects.update(conclusions=1)
        found = " ".join(audit.inference_problems())
    assert "lacks 1 derivations" in found and "members' conclusions are wrong" in found


@pytest.mark.parametrize("seed", SEEDS)
def test_whatever_was_stopped_follows_once_there_is_room(world, settings, small_batches, seed):
    chance, settings.CLAIMBOOK_RULE_BUDGET = random.Random(seed), 3
    key = install(world, PAIRS).subject_id
    state(world, f"{KNOWS} rdf:type owl:TransitiveProperty")
    nodes, stated = [world.node(world.root, f"n{n}") for n in range(7)], []
    ever_stopped = False
    for _ in range(30):
        if stated and chance.random() < 0.3:
            world.fact(remove(stated.pop(chance.randrange(len(stated)))))
        else:
            by = chance.choice([world.ann, world.ann, world.bob])
            said = add(chance.choice(nodes[2:]), LIKES, chance.choice(nodes[:2]))
            stated.append(world.fact(said, by=by))
        if chance.random() < 0.4:
            world.work()
            assert list(audit.inference_problems()) == []
        else:
            consume_all()
        ever_stopped |= Held.objects.exists()
    assert ever_stopped
    settings.CLAIMBOOK_RULE_BUDGET = 1000
    status.resume(rule_key=key, by=world.root)
    jobs.enqueue("resume-inference")
    world.work()
    # With nothing held back, the check after each test compares with a full recomputation.
    assert not Held.objects.exists()
