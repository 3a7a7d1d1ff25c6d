import pytest
from django.core.cache import cache
from django.test import Client

from accounts.models import SiteSettings
from kb.models import VisitorSuggestion
from tests.support.forms import untouched
from tests.support.world import add

API, JSON = "/api/v1/visitor-suggestions/", "application/json"
WORDS = "She was a <b>governess</b>"


@pytest.fixture
def anne(world):
    cache.clear()
    SiteSettings.objects.update(visitor_suggestions=True)
    return world.node(world.ann, "Anne")


def send(node, text=WORDS, **options):
    body = {"node": str(node.uuid), "text": text}
    return Client(enforce_csrf_checks=True).post(API, body, JSON, **options).status_code


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def test_a_visitor_writes_and_only_the_owner_reads(world, client, anne):
    address, head = f"/nodes/{anne.uuid}/suggest/", world.head()
    assert address in client.get(f"/nodes/{anne.uuid}/").text
    thanks = client.post(address, {"text": WORDS}, follow=True).text
    assert "Thank you" in thanks and "governess" not in thanks and world.head() == head
    ann, bob = signed_in(world.ann), signed_in(world.bob)
    assert "/visitor-suggestions/" in ann.get("/inbox/").text
    assert "&lt;b&gt;governess" in ann.get("/visitor-suggestions/").text
    assert "governess" not in bob.get("/visitor-suggestions/").text + bob.get(API).text
    assert client.get(API).status_code == 401

    dismiss = f"/visitor-suggestions/{ann.get(API).json()['results'][0]['id']}/dismiss/"
    assert bob.post(dismiss).status_code == 404
    world.update(anne, world.ann, owner="user:bob")
    assert (ann.post(dismiss).status_code, bob.post(dismiss).status_code) == (404, 302)
    assert not VisitorSuggestion.objects.exists()


def test_the_site_and_the_owner_decide_whether_any_are_taken(world, client, anne, settings):
    world.update(anne, world.ann, write="members")
    assert send(anne) == 403
    world.update(anne, world.ann, write="everyone")
    assert send(anne, headers={"Idempotency-Key": "one"}) == 204
    assert send(world.node(world.ann, "Hidden", read="members")) == 404
    settings.CLAIMBOOK_CLOSED = True
    assert send(anne) == 401
    settings.CLAIMBOOK_CLOSED = False
    SiteSettings.objects.update(visitor_suggestions=False)
    assert send(anne) == client.get(f"/nodes/{anne.uuid}/suggest/").status_code == 403
    assert "Suggest a change" not in client.get(f"/nodes/{anne.uuid}/").text
    assert VisitorSuggestion.objects.count() == 1


@pytest.mark.parametrize("text", ["", "  ", "a\0b", "x" * 2001, 7], ids=range(5))
def test_bad_words_are_refused(anne, text):
    assert send(anne, text) == 400 and not VisitorSuggestion.objects.exists()


def test_each_address_and_each_record_has_a_limit(client, anne):
    assert [send(anne) for _ in range(6)] == [204] * 5 + [429]
    refused = client.post(f"/nodes/{anne.uuid}/suggest/", {"text": "Kept words"})
    assert refused.status_code == 429 and "Kept words" in refused.text
    assert send(anne, REMOTE_ADDR="192.0.2.1") == 204
    VisitorSuggestion.objects.bulk_create(VisitorSuggestion(node=anne, text="x") for _ in range(44))
    assert send(anne, REMOTE_ADDR="192.0.2.2") == 429


def test_the_owner_makes_a_proposal_of_one_by_the_api(world, anne):
    send(anne)
    ann, address = signed_in(world.ann), f"{API}{VisitorSuggestion.objects.get().uuid}/propose/"
    assert ann.post(address, {"changes": [{"op": "add"}]}, JSON).status_code == 400
    body = {"changes": [add(anne, "rdfs:comment", "A teacher")]}
    assert ann.post(address, body, JSON).status_code == 201
    assert world.texts(None, anne) == ["Anne", "A teacher"]
    assert not VisitorSuggestion.objects.exists()


def test_the_owner_makes_a_claim_of_one_on_a_page(world, client, anne):
    send(anne)
    ann = signed_in(world.ann)
    address = f"/visitor-suggestions/{VisitorSuggestion.objects.get().uuid}/propose/"
    page = ann.get(address).text
    assert "governess" in page and signed_in(world.bob).get(address).status_code == 404
    form = {name: value for name, value in untouched(page, "once").items() if name}
    form |= {"predicate": "note", "predicate_for": "note", "predicate_id": "rdfs:comment"}
    ann.post(address, form | {"text": "A teacher"})
    assert world.texts(None, anne) == ["Anne", "A teacher"]
    assert not VisitorSuggestion.objects.exists() and "governess" not in client.get("/").text
