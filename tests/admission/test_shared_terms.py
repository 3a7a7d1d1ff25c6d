"""Using an IRI gives no rights over it, and what a member cannot see holds no IRI against them."""

import json

import pytest

from kb.errors import Conflict, NotAllowed, NotFound
from kb.exchange.documents.imports import delete_document
from kb.exchange.replication.feed import feed_page
from kb.exchange.replication.wire import read_page
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.records.references import find_node
from kb.models import Node
from kb.moderation.drafting.proposals import submit
from kb.terms import id_for_iri
from tests.privacy.story import rule
from tests.support.documents import EX, exported_text
from tests.support.world import add, change, ref, states, versions, votes

LONDON, KIND, BORN = f"{EX}London", f"{EX}Miller", f"{EX}born"
MENTION = ':mill rdfs:label "Mill" ; :near :London .'
DESCRIPTION = ':London rdfs:label "London" .'


def node_for(user, iri):
    return find_node(Lens.of(user), iri)


def hidden_mention(world, put):
    put(world.ann, "mills.ttl", MENTION, read="user:ann")


def hidden_record(world, put):
    put(world.ann, "towns.ttl", ':London rdfs:label "The Smoke" .', read="user:ann")


def deleted_mention(world, put):
    put(world.ann, "mills.ttl", MENTION)
    delete_document(document="mills", by=world.ann)


def deleted_record(world, put):
    put(world.ann, "towns.ttl", ':London rdfs:label "The Smoke" .')
    delete_document(document="towns", by=world.ann)


def unsent_draft(world, put):
    nodes = {"_:x": {"iri": LONDON, "owner": "user:ann"}}
    world.propose(world.ann, add("_:x", "rdfs:label", "The Smoke"), nodes=nodes, submit=False)


def declined_import(world, put):
    sent = put(world.ann, "towns.ttl", DESCRIPTION, owner=str(world.carol.principal))
    world.vote(world.carol, sent.proposal, -1)


UNSEEN = [
    hidden_mention,
    hidden_record,
    deleted_mention,
    deleted_record,
    unsent_draft,
    declined_import,
]


@pytest.mark.parametrize("earlier", UNSEEN)
def test_what_a_member_cannot_see_does_not_hold_up_their_mention(world, put, earlier):
    earlier(world, put)
    assert put(world.bob, "inns.ttl", ":inn :near :London .").accepted
    link = world.propose(world.bob, add(world.node(world.bob), "schema:location", LONDON))

    assert states(link) == ["active"]
    assert f"<{EX}inn> <{EX}near> <{LONDON}>" in exported_text(None)
    term = versions(link)[0].object
    assert (str(term.owner), term.open_to_links) == ("group:sysadmins", True)


@pytest.mark.parametrize("earlier", UNSEEN)
def test_what_a_member_cannot_see_does_not_keep_them_from_a_record(world, put, earlier):
    earlier(world, put)
    seen_by_ann = exported_text(world.ann).splitlines()
    assert put(world.bob, "cities.ttl", ':London rdfs:label "Londinium" .').accepted

    assert node_for(world.bob, LONDON).owner == world.bob.principal
    assert world.texts(None, LONDON) == ["Londinium"]
    assert put(world.bob, "cities.ttl", ':London rdfs:label "Londinium" .').unchanged == 1
    world.update(node_for(world.bob, LONDON), world.bob, read="nobody")
    assert exported_text(world.ann).splitlines() == seen_by_ann


@pytest.mark.parametrize("earlier", UNSEEN)
def test_a_record_can_be_made_by_hand_under_an_iri_that_is_held_unseen(world, put, earlier):
    earlier(world, put)
    assert node_for(world.bob, world.node(world.bob, iri=LONDON).iri).owner == world.bob.principal


def test_a_record_in_sight_keeps_its_iri_and_its_owner_decides(world, put):
    put(world.ann, "towns.ttl", DESCRIPTION)
    assert not put(world.bob, "inns.ttl", ":inn :near :London .").accepted
    with pytest.raises(Conflict):
        world.node(world.bob, iri=LONDON)


def test_a_public_mention_makes_nobody_wait_for_its_sender(world, put):
    put(world.ann, "mills.ttl", MENTION)
    assert put(world.bob, "inns.ttl", ":inn :near :London .").accepted
    assert Node.objects.filter(iri=LONDON).count() == 1


def test_describing_a_term_that_others_visibly_use_goes_to_the_sysadmins(world, put):
    put(world.ann, "mills.ttl", MENTION)
    sent = put(world.bob, "towns.ttl", DESCRIPTION)
    assert votes(sent.proposal)[0] == ("group:sysadmins", None)


@pytest.mark.parametrize("way", ["file", "proposal", "draft", "node"])
def test_a_member_who_describes_a_term_that_only_they_used_gets_it(world, put, way):
    put(world.ann, "mills.ttl", MENTION)
    if way == "file":
        assert put(world.ann, "towns.ttl", DESCRIPTION).accepted
    elif way == "node":
        world.node(world.ann, "London", iri=LONDON)
    else:
        sent = world.propose(world.ann, add(LONDON, "rdfs:label", "London"), submit=way != "draft")
        if way == "draft":
            assert str(node_for(world.ann, LONDON).owner) == "group:sysadmins"
            submit(proposal=sent, by=world.ann)

    london = Node.objects.get(iri=LONDON)
    assert (london.owner, london.open_to_links) == (world.ann.principal, False)
    assert world.texts(None, predicate=f"{EX}near") == ["London"]


def test_taking_over_a_term_in_private_shows_in_nobody_elses_log(world, put):
    hidden_mention(world, put)
    log = list(changesets(Lens.of(world.bob)))
    world.propose(world.ann, add(LONDON, "rdfs:label", "London", read="user:ann"))

    assert world.texts(world.ann, LONDON) == ["London"]
    assert list(changesets(Lens.of(world.bob))) == log


def test_describing_a_term_by_hand_leaves_anothers_hidden_use_alone(world, put):
    hidden_mention(world, put)
    put(world.bob, "inns.ttl", ":inn :near :London .")
    named = world.propose(world.bob, add(LONDON, "rdfs:label", "Londinium"))

    assert states(named) == ["active"]
    assert versions(named)[0].subject.uuid != id_for_iri(LONDON)
    assert put(world.bob, "inns.ttl", ":inn :near :London .").unchanged == 1


@pytest.mark.parametrize("reference", [LONDON, str(id_for_iri(LONDON))])
def test_a_term_that_only_hidden_claims_use_cannot_be_spoken_about(world, put, reference):
    hidden_mention(world, put)
    with pytest.raises(NotFound):
        world.propose(world.bob, add(reference, "rdfs:label", "London"))


def test_a_mistyped_prefix_is_no_new_term(world):
    with pytest.raises(NotFound):
        world.propose(world.ann, add(world.node(world.ann), "rdf:type", "shcema:Person"))


def test_a_document_can_have_an_iri_that_a_hidden_one_has(world, put):
    put(world.ann, "one.ttl", DESCRIPTION, iri=f"{EX}list", read="user:ann")
    assert put(world.bob, "two.ttl", ':list rdfs:label "Mine" .', iri=f"{EX}list").accepted
    assert node_for(world.bob, f"{EX}list").document.name == "two"


def test_a_put_does_not_publish_a_record_that_the_documents_owner_hid(world, put):
    put(world.ann, "towns.ttl", DESCRIPTION)
    world.update(node_for(world.ann, LONDON), world.ann, read="nobody")
    outcome = put(world.bob, "towns.ttl", DESCRIPTION)
    assert (outcome.added, outcome.proposal) == (0, None) and "left out" in outcome.warnings[0]


def test_a_private_file_can_describe_a_term_that_others_use(world, put):
    put(world.ann, "mills.ttl", MENTION)
    assert put(world.bob, "towns.ttl", DESCRIPTION, read="user:bob").accepted
    assert (world.texts(world.bob, LONDON), world.texts(world.ann, LONDON)) == (["London"], [])


def test_an_old_draft_does_not_take_an_iri_from_a_record_published_since(world, put):
    unsent_draft(world, put)
    put(world.bob, "cities.ttl", DESCRIPTION)
    submit(proposal=world.ann.proposals.get(), by=world.ann)
    assert node_for(None, LONDON).owner == world.bob.principal


def test_a_separate_record_crosses_to_a_peer_under_its_iri(world, put):
    hidden_record(world, put)
    put(world.bob, "cities.ttl", DESCRIPTION)
    sent = json.loads(json.dumps(feed_page(Lens.of(None))))
    nodes = [node for message in read_page(sent)["messages"] for node in message["nodes"]]

    assert [node["id"] for node in nodes if node["iri"] == LONDON] == [ref(node_for(None, LONDON))]
    # The first release refuses a whole page in which an IRI does not belong to its id.
    for node in (node for message in sent["messages"] for node in message["nodes"]):
        assert not node["iri"] or str(id_for_iri(node["iri"])) == node["id"]


def test_a_rule_can_name_a_predicate_whose_iri_a_hidden_record_has(world, put):
    put(world.ann, "terms.ttl", ':near rdfs:label "Secret" .', read="user:ann")
    put(world.bob, "inns.ttl", ":inn :near :mill .")
    written = world.node(world.bob, rule=rule("Turn", f"{EX}near", f"{EX}beside"))
    world.fact(add(written, "cb:ruleMode", "automatic"), by=world.bob)
    world.work()
    assert [c.predicate.iri for c in inferred_claims(Lens.of(None), limit=9)] == [f"{EX}beside"]


@pytest.mark.parametrize("read", [None, "members"])
def test_the_first_importer_of_a_predicate_or_type_does_not_own_it(world, put, read):
    put(world.ann, "mills.ttl", ':john a :Miller ; :born "1800" .', read=read)
    assert {str(node_for(world.ann, iri).owner) for iri in (KIND, BORN)} == {"group:sysadmins"}


@pytest.fixture
def vocabulary(world, put):
    """Ann describes a type and a predicate, and Bob uses both."""
    put(world.ann, "terms.ttl", TERMS)
    tom = world.node(world.bob, "Tom")
    world.fact(add(tom, BORN, "1801"), by=world.bob)
    return world.fact(add(tom, "rdf:type", KIND, read="user:bob"), by=world.bob)


TERMS = """:Miller a rdfs:Class ; rdfs:label "miller" .
:born a <http://www.w3.org/1999/02/22-rdf-syntax-ns#Property> ; rdfs:label "born" ."""


def test_standing_consent_gives_no_right_to_read(world, vocabulary):
    aside = world.fact(add(vocabulary.arc, "cb:meta-comment", "Retired"), by=world.bob)
    assert vocabulary.state == aside.state == "active"
    world.update(node_for(world.ann, KIND), world.ann, open_to_links=False)

    for claim in (vocabulary, aside):
        assert world.can_see(world.bob, claim) and not world.can_see(world.ann, claim)


def test_an_owner_who_agreed_to_a_link_still_reads_it_after_opening_the_record(world):
    mill = world.node(world.ann)
    link = world.propose(world.bob, add(world.node(world.bob), "schema:owns", mill, read="nobody"))
    world.vote(world.ann, link)
    world.update(mill, world.ann, open_to_links=True)
    assert world.can_see(world.ann, versions(link)[0])


@pytest.mark.parametrize("iri", [KIND, BORN])
def test_renaming_or_hiding_a_term_that_others_use_needs_the_sysadmins(world, vocabulary, iri):
    term = node_for(world.ann, iri)
    label = Lens.of(None).arcs().get(subject=term, predicate__iri__endswith="#label")
    renamed = world.propose(world.ann, change(label, value={"text": "rogue"}))
    assert votes(renamed) == [("user:ann", 1), ("group:sysadmins", None)]
    with pytest.raises(NotAllowed, match="Other people"):
        world.update(term, world.ann, read="user:ann")

    world.vote(world.root, renamed)
    assert states(renamed) == ["active"]


def test_a_put_that_renames_a_term_in_use_waits_too(world, put, vocabulary):
    assert not put(world.ann, "more.ttl", ':born rdfs:label "rogue"@en .').accepted


def test_a_term_that_only_its_owner_uses_is_theirs_to_rename_and_hide(world, put):
    put(world.ann, "terms.ttl", f'{TERMS} :john a :Miller ; :born "1800" .')
    assert put(world.ann, "more.ttl", ':born rdfs:label "birth"@en .').accepted
    assert world.update(node_for(world.ann, KIND), world.ann, read="user:ann").read_id


def test_a_rename_that_waited_needs_the_sysadmins_if_others_use_the_term_by_then(world, put):
    put(world.ann, "terms.ttl", TERMS)
    renamed = world.propose(world.carol, add(BORN, "rdfs:label", "rogue"))
    world.fact(add(world.node(world.bob), BORN, "1801"), by=world.bob)
    world.vote(world.ann, renamed)
    assert states(renamed) == ["submitted"]
