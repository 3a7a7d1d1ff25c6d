from kb.exchange.replication.feed import feed_page
from kb.lens import Lens
from kb.models import Node
from kb.terms import id_for_iri
from tests.replication.support import edit, node, stored, version
from tests.support.world import add


def test_what_is_not_public_there_is_for_sysadmins_or_the_chosen_audience(world, peer):
    peer.say(record := node(), version(record, "Secret", public=False))
    peer.pull(trusted=True)
    peer.say(version(record, "Shared", public=False))
    peer.pull(audience=str(world.ann.principal))
    assert world.texts(world.root, record["id"]) == ["Secret", "Shared"]
    assert world.texts(world.ann, record["id"]) == ["Shared"]
    assert world.texts(world.bob, record["id"]) == []


def test_closing_there_closes_here_with_no_echo_and_opening_does_not_open(world, peer):
    record, other = node(), node()
    name, gone = version(record), version(record, "Removed")
    peer.say(record, other, name, gone, version(other))
    peer.say(edit(gone, "", removal=True, value=None))
    peer.pull(trusted=True, audience=str(world.ann.principal))
    cursor = feed_page(Lens.operator())["cursor"]
    peer.restricted.add(name["arc"])
    peer.hidden |= {other["id"], gone["arc"]}
    assert peer.pull().narrowed == 3
    assert not Lens.of(None).history().exists()
    assert [claim.subject.id for claim in world.sees(world.ann)] == [stored(name).subject.uuid]
    assert feed_page(Lens.operator(), cursor)["messages"] == []

    peer.restricted.clear()
    peer.say(edit(name, "Thornton"))
    peer.pull()
    assert world.texts(world.ann, record["id"]) == ["Thornton"]
    assert world.texts(None, record["id"]) == []


def test_a_waiting_change_is_closed_too(world, peer):
    peer.say(record := node(), name := version(record))
    peer.pull()
    peer.hidden.add(name["arc"])
    peer.pull()
    world.vote(world.root, stored(name).proposal)
    assert world.texts(None, record["id"]) == []


def test_a_peer_cannot_close_what_is_ours(world, peer):
    ours = world.fact(add(world.node(world.ann), "rdfs:label", "Haworth"))
    term = node(id=str(id_for_iri("https://schema.org/Place")), iri="https://schema.org/Place")
    echo = version(ours.subject.uuid, id=str(ours.uuid), arc=str(ours.arc.uuid))
    peer.say(node(id=echo["subject"]), term, echo)
    peer.pull(trusted=True)
    peer.hidden |= {echo["arc"], echo["subject"], term["id"]}
    assert peer.pull().narrowed == 0
    assert world.texts(None, ours.subject) == ["Haworth"]


def test_trust_does_not_reach_what_is_private_here(world, peer):
    hidden = world.node(world.ann, read="user:ann")
    secret = world.fact(add(world.node(world.ann), "rdfs:label", "Secret", read="user:ann"))
    peer.say(node(id=str(hidden.uuid), open_to_links=True), kind="node")
    peer.say(about := version(hidden.uuid))
    peer.say(reworded := edit(secret, "Exposed"))
    assert peer.pull(trusted=True, owner=str(world.bob.principal)).proposed == 2
    for item in (about, reworded):
        world.vote(world.ann, stored(item).proposal)
    after = Node.objects.get(pk=hidden.pk)
    assert (after.owner, after.read, after.open_to_links) == (hidden.owner, hidden.read, False)
    assert not Lens.of(world.bob).history().exists()


def test_a_node_in_somebodys_draft_is_not_published_by_a_peer(world, peer):
    draft = world.propose(world.ann, add("_:new", "rdfs:label", "Draft"), submit=False)
    unpublished = draft.versions.get().subject
    peer.say(node(id=str(unpublished.uuid)), kind="node")
    peer.say(version(unpublished.uuid))
    assert peer.pull(trusted=True).held == 1
    assert Node.objects.get(pk=unpublished.pk).created is None
