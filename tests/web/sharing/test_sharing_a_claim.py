import pytest

from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.moderation.administration.audiences import create_audience
from tests.support.forms import HOSTILE, assert_harmless, send
from tests.support.world import add, remove, versions


@pytest.fixture
def node(world, client):
    client.force_login(world.ann)
    return world.node(world.ann, "Diary")


def page(version):
    return f"/arcs/{version.arc.uuid}/sharing/"


def verdicts(client, version, person):
    shown = client.get(page(version), {"person": person.username})
    return shown.context["verdicts"][0], shown.text


def test_a_sole_owners_change_holds_at_once(world, client, node):
    claim = world.fact(add(node, "rdfs:comment", HOSTILE), by=world.ann)
    assert "shared already" in send(client, page(claim), "seen").text
    assert send(client, page(claim), "seen", read="members").url == page(claim)
    assert world.texts(None, node) == ["Diary"] and HOSTILE in world.texts(world.bob, node)
    assert_harmless(client.get(page(claim)))


def test_the_other_ends_owner_must_agree(world, client, node):
    claim = world.fact(add(node, "schema:about", world.node(world.bob, "Farm")))
    sent = send(client, page(claim), "seen", read="nobody")
    assert sent.url.startswith("/proposals/") and world.can_see(None, claim)
    world.vote(world.bob, queue(Lens.of(world.bob)).get())
    assert world.texts(None, node) == ["Diary"]


def test_only_owners_change_it_and_a_hidden_claim_is_absent(world, client, node):
    public = world.fact(add(node, "rdfs:comment", "Public"))
    private = world.fact(add(node, "rdfs:comment", "Private", read="nobody"))
    client.force_login(world.bob)
    assert client.post(page(public), {"read": "nobody"}).status_code == 403
    assert client.get(page(private)).status_code == 404
    client.force_login(world.root)
    assert "Tick the box" in send(client, page(private), "seen", read="members").text
    send(client, page(private), "seen", read="members", override="on")
    assert "Private" in world.texts(world.bob, node)


def test_why_takes_both_ends_into_account(world, client, node):
    world.group("family", world.ann, world.bob)
    farm = world.node(world.ann, "Farm", read="group:family")
    claim = world.fact(add(node, "schema:about", farm, read="everyone"))
    outsider, text = verdicts(client, claim, world.carol)
    assert not outsider.sees and [step.passed for step in outsider.steps] == [True, True, False]
    assert "would have to be in the group family" in text
    assert verdicts(client, claim, world.bob)[0].sees


def test_why_says_when_only_hidden_claims_use_a_term(world, client, node):
    claim = world.fact(add(node, "schema:award", "A prize", read="user:ann"))
    client.force_login(world.root)
    visitor = client.get(f"/nodes/{claim.predicate.uuid}/sharing/").context["verdicts"][-1]
    assert not visitor.sees and "hidden from them" in visitor.steps[0].reason


def test_why_does_not_spell_out_another_owners_audience(world, client, node):
    world.group("plotters", world.bob)
    theirs = create_audience(by=world.bob, name="Friends", formula="group:plotters")
    claim = world.fact(add(node, "rdfs:comment", "Note", read=f"{theirs.reference} OR user:dave"))
    _verdict, text = verdicts(client, claim, world.carol)
    assert "depends on the audience “Friends”" in text and "plotters" not in text


def test_a_claim_that_does_not_stand_has_no_form(world, client, node):
    draft = versions(world.propose(world.ann, add(node, "rdfs:comment", "x"), submit=False))[0]
    removed = world.fact(remove(world.fact(add(node, "rdfs:comment", "y"))))
    assert "not been accepted yet" in client.get(page(draft)).text
    assert "has been removed" in client.get(page(removed)).text
    assert client.post(page(removed)).status_code == 409
