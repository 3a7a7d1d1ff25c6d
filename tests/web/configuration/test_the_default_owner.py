import pytest

from kb.exchange.documents.imports import import_file
from kb.exchange.replication.peers import save_peer
from kb.lens import Lens
from kb.models import Node, Version
from tests.support.api import Caller
from tests.support.forms import send, untouched
from tests.support.world import add, states, versions

TURTLE = '<https://example.org/mill> <http://www.w3.org/2000/01/rdf-schema#label> "Mill" .'


@pytest.fixture(autouse=True)
def elders(world, client):
    group = world.group("elders", world.bob)
    Caller(world.root).patch("site/", default_owner="group:elders")
    client.force_login(world.ann)
    return group.principal


def owner_of(label):
    return Version.objects.get(text=label).subject.owner


def test_the_api_gives_it_what_has_no_owner_named(world, elders):
    assert Caller(world.ann).post("nodes/", 201)["owner"] == "group:elders"
    assert Caller(world.ann).post("nodes/", 201, owner="user:ann")["owner"] == "user:ann"
    proposal = world.propose(world.ann, add("_:new", "rdfs:label", "Mill"))
    assert (owner_of("Mill"), states(proposal)) == (elders, ["submitted"])
    world.vote(world.bob, proposal)
    assert states(proposal) == ["active"]


def test_a_record_made_for_a_claim_still_follows_its_other_end(world):
    diary = world.node(world.ann, "Diary", read="user:ann")
    proposal = world.propose(world.ann, add(diary, "rdfs:seeAlso", "_:page"))
    assert versions(proposal)[0].object.owner == world.ann.principal


@pytest.mark.parametrize(("what", "owner"), [("record", "group:elders"), ("type", "user:ann")])
def test_the_form_offers_it_to_someone_outside_the_group(client, what, owner):
    assert send(client, "/nodes/new/", "once", name="Mill", what=what).status_code in (302, 303)
    assert str(owner_of("Mill")) == owner


@pytest.mark.parametrize("named", [None, "user:ann"])
def test_an_import_goes_to_it(world, client, tmp_path, named):
    assert untouched(client.get("/import/").text, "owner")["owner"] == "group:elders"
    (path := tmp_path / "mill.ttl").write_text(TURTLE)
    outcome = import_file(path=path, by=world.ann, owner=named)
    assert str(Node.objects.get(iri="https://example.org/mill").owner) == (named or "group:elders")
    assert outcome.accepted == bool(named)


def test_a_new_peer_gets_it(world, elders):
    assert save_peer(lens=Lens.of(world.root), url="https://peer.invalid").owner == elders
