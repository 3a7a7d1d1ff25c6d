import uuid
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from accounts.tokens import issue_token
from kb.exchange.documents.refreshes import queue_due
from kb.exchange.registry import IMPORT_FORMATS
from kb.models import Document, Version
from tests.support.remote import remote_site
from tests.support.workbooks import OTHER_KINDS
from tests.support.world import change

LIST = "/api/v1/documents/"
NOTES = f"{LIST}notes/"


def turtle(*values):
    return "".join(f'<https://example.org/a> <https://example.org/p> "{v}" .\n' for v in values)


def client_of(user):
    return Client(headers={"Authorization": f"Token {issue_token(user=user)}"})


def put(client, *values, query=None, **headers):
    return client.put(NOTES, turtle(*values), "text/turtle", headers=headers, query_params=query)


def content(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content).decode()


@pytest.fixture
def owner(world):
    return client_of(world.ann)


def test_put_get_head_and_delete(owner, client, world):
    made = put(owner, "one")
    assert (made.status_code, made["Location"]) == (201, NOTES)
    assert client.head(NOTES)["ETag"] == made["ETag"]
    assert put(owner, "one", "two").json()["unchanged"] == 1
    before = world.head()
    as_triples = {"Accept": "application/n-triples"}
    assert content(client.get(NOTES, headers=as_triples)) == turtle("one", "two")
    assert [found["name"] for found in client.get(LIST).json()["results"]] == ["notes"]
    assert owner.delete(NOTES).json()["removed"] == 2
    assert (client.get(NOTES).status_code, owner.delete(NOTES).status_code) == (404, 404)
    assert client.get(LIST).json()["results"] == []
    assert "two" in content(client.get(NOTES, {"as_of": before}))
    assert put(owner, "three", **{"If-None-Match": "*"}).json()["added"] == 1


def test_formats_are_negotiated(owner):
    put(owner, "one")
    accept = {"Accept": "text/turtle;q=0.5, application/ld+json"}
    assert owner.get(NOTES, headers=accept)["Content-Type"] == "application/ld+json"
    assert owner.get(NOTES, headers={"Accept": "image/png"}).status_code == 406
    assert owner.put(NOTES, b"x", "image/png").status_code == 415
    broken = owner.put(NOTES, turtle("x") + "<oops", "text/turtle")
    assert (broken.status_code, "line 2" in broken.json()["detail"]) == (400, True)
    assert put(owner, "x", query={"raed": "members"}).json()["field"] == "raed"


def test_a_table_remembers_its_options(owner):
    table = "id,name,born\n1,Anne,%s\n"
    asked = owner.put(NOTES, table % "01/02/1820", "text/csv")
    assert (asked.status_code, asked.json()["field"]) == (400, "date_order")
    owner.put(f"{NOTES}?option=date_order=dmy", table % "01/02/1820", "text/csv")
    assert owner.put(NOTES, table % "03/02/1820", "text/csv").json()["changed"] == 1
    assert "Anne" in content(owner.get(NOTES, headers={"Accept": "text/csv"}))


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_other_workbooks_are_known_by_type_or_format(owner, kind):
    assert owner.put(NOTES, OTHER_KINDS[kind], IMPORT_FORMATS[kind]).status_code == 201
    again = owner.put(f"{NOTES}?format={kind}", OTHER_KINDS[kind], "application/octet-stream")
    assert (again.status_code, again.json()["added"]) == (200, 0)
    assert "1850-06-15" in content(owner.get(NOTES, headers={"Accept": "text/csv"}))


def test_conditions(owner):
    assert put(owner, "one", **{"If-Match": "*"}).status_code == 412
    tag = put(owner, "one")["ETag"]
    assert owner.get(NOTES, headers={"If-None-Match": tag}).status_code == 304
    assert put(owner, "two", **{"If-None-Match": "*"}).status_code == 412
    assert put(owner, "two", **{"If-Match": tag}).status_code == 200
    assert put(owner, "three", **{"If-Match": tag}).status_code == 412
    assert owner.delete(NOTES, headers={"If-Match": tag}).status_code == 412
    assert "two" in content(owner.get(NOTES, headers={"If-None-Match": tag}))


def test_a_tag_follows_only_what_its_reader_sees(owner, client, world):
    put(owner, "open", "secret")
    world.fact(change(Version.objects.get(text="secret"), read="user:ann"), by=world.ann)
    tags = [reader.head(NOTES)["ETag"] for reader in (client, owner)]
    assert "secret" not in content(client.get(NOTES))
    put(owner, "open")
    assert client.head(NOTES)["ETag"] == tags[0] != tags[1] != owner.head(NOTES)["ETag"]
    assert len(client.get(f"{NOTES}messages/").json()["results"]) == 1


def test_a_private_document_is_absent_for_others(owner, client):
    message = put(owner, "one", query={"read": "user:ann"}).json()["message"]
    for address in (NOTES, f"{NOTES}messages/", f"/api/v1/messages/{message}/statements/"):
        assert (client.get(address).status_code, owner.get(address).status_code) == (404, 200)
    assert put(client, "two").status_code == 401


def test_anothers_write_waits_for_review(owner, world):
    put(owner, "one")
    waiting = put(client_of(world.bob), "two")
    assert (waiting.status_code, waiting.json()["accepted"]) == (202, False)
    assert "one" in content(owner.get(NOTES))
    states = [message["state"] for message in owner.get(f"{NOTES}messages/").json()["results"]]
    assert states == ["accepted", "waiting"]


@pytest.mark.parametrize(
    "naming",
    [{"query_params": {"message": str(uuid.UUID(int=7))}}, {"headers": {"Idempotency-Key": "k"}}],
)
def test_posting_a_message_twice_makes_one_document(owner, naming):
    first, second = (owner.post(LIST, turtle("one"), "text/turtle", **naming) for _ in range(2))
    assert (first.status_code, first["Location"]) == (201, second["Location"])
    made = owner.get(f"/api/v1/messages/{second.json()['message']}/statements/").json()
    assert [version["value"]["text"] for version in made["results"]] == ["one"]
    assert Version.objects.count() == 1


def test_a_session_can_post_a_file_with_an_iri(world):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(world.ann)
    browser.cookies["csrftoken"] = token = "a" * 32
    address, headers = f"{LIST}?iri=https://example.org/d", {"X-CSRFToken": token, "Slug": "notes"}
    assert browser.post(address, turtle("one"), "text/turtle", headers=headers).status_code == 201
    assert browser.get(LIST).json()["results"][0]["iri"] == "https://example.org/d"


def test_refreshing_on_request_on_a_notification_and_on_a_schedule(owner, client, world, settings):
    settings.CLAIMBOOK_FETCH_ALLOW = ["127.0.0.1"]
    with remote_site() as remote:

        def publish(value):
            remote.pages["/notes"] = (200, {"Content-Type": "text/turtle"}, turtle(value).encode())

        publish("one")
        assert owner.put(NOTES, query_params={"url": f"{remote.url}/notes"}).status_code == 201
        publish("two")
        assert client_of(world.bob).post(f"{NOTES}refresh/").status_code == 403
        assert owner.post(f"{NOTES}refresh/").json()["removed"] == 1

        publish("three")
        address = owner.patch(f"{NOTES}address/", {"refresh_hours": 1}, "application/json").json()
        assert client.post(f"{NOTES}notify/?key=guess").status_code == 404
        assert client.post(address["notify"]).status_code == 202
        world.work()
        assert world.texts(None) == ["three"]

        publish("four")
        for hours_ago, expected in ((0, "three"), (2, "four")):
            Document.objects.update(refreshed=timezone.now() - timedelta(hours=hours_ago))
            queue_due(None)
            world.work()
            assert world.texts(None) == [expected]

        del remote.pages["/notes"]
        assert owner.post(f"{NOTES}refresh/").status_code == 400
    assert "404" in owner.get(f"{NOTES}address/").json()["error"]
    sent = owner.get(f"{NOTES}messages/").json()["results"]
    assert [message["kind"] for message in sent] == ["put", *["refresh"] * 3]
