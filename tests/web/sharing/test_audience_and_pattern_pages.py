from accounts.models import Audience
from kb.models import Pattern
from kb.moderation.administration.audiences import create_audience
from tests.support.forms import HOSTILE, assert_harmless, send
from tests.support.world import add


def test_one_edit_reaches_the_claims_of_a_named_audience(world, client):
    client.force_login(world.ann)
    send(client, "/audiences/", "formula", name=HOSTILE, formula_any=world.bob.username)
    audience = Audience.objects.get(name=HOSTILE)
    node = world.node(world.ann, "Diary")
    claim = world.fact(add(node, "rdfs:comment", "Note", read=audience.reference))
    assert world.can_see(world.bob, claim)
    url = f"/audiences/{audience.uuid}/"
    assert "include itself" in send(client, url, "seen", formula=audience.reference).text
    send(client, url, "seen", formula="nobody")
    assert not world.can_see(world.bob, claim)
    for shown in (url, "/audiences/", f"/nodes/{node.uuid}/sharing/"):
        assert_harmless(client.get(shown))


def test_an_audience_is_its_owners_business(world, client):
    url = f"/audiences/{create_audience(by=world.ann, name='Cousins', formula='members').uuid}/"
    client.force_login(world.bob)
    assert client.get(url).status_code == client.post(url).status_code == 404
    assert "Cousins" not in client.get("/audiences/").text
    client.force_login(world.root)
    assert "Tick the box" in send(client, url, "seen", formula="nobody").text


def test_a_sysadmin_makes_a_pattern_from_names_and_deletes_it(world, client):
    world.fact(add("schema:address", "rdfs:label", "address"))
    person = world.node(world.ann, "Ann")
    world.fact(add(person, "rdf:type", "schema:Person"))
    client.force_login(world.root)
    answers = {"name": HOSTILE, "subject_type": "schema:Person"}
    assert "No record has" in send(client, "/patterns/", "members", predicate="x", **answers).text
    send(client, "/patterns/", "members", predicate="Address", **answers)
    claim = world.fact(add(person, "schema:address", "Church Street"), by=world.ann)
    assert world.can_see(world.bob, claim) and not world.can_see(None, claim)

    deletion = f"/patterns/{Pattern.objects.get().uuid}/delete/"
    client.force_login(world.ann)
    assert_harmless(client.get("/patterns/"))
    assert f"/audiences/{claim.read.uuid}/" in client.get(f"/nodes/{person.uuid}/sharing/").text
    assert client.post("/patterns/").status_code == client.post(deletion).status_code == 403
    client.force_login(world.root)
    client.post(deletion)
    assert not Pattern.objects.exists()


def test_a_pattern_takes_the_names_that_the_claim_form_takes(world, client):
    client.force_login(world.root)
    send(
        client, "/patterns/", "members", name="Born", predicate="birth date", subject_type="Person"
    )
    made = Pattern.objects.get()
    assert made.predicate.iri == "https://schema.org/birthDate"
    assert made.subject_type.iri == "https://schema.org/Person"
