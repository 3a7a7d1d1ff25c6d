import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from kb.models import Document, Job, Version

POETS = """@prefix : <https://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Poet rdfs:subClassOf :Writer . :anne a :Poet ; rdfs:label "%s" ."""
PAGE = "/documents/poets/"


@pytest.fixture
def upload(client, world):
    client.force_login(world.root)

    def upload(text, name="poets.ttl", **fields):
        file = SimpleUploadedFile(name, text.encode())
        return client.post("/import/", {"file": file, **fields}).url

    return upload


def test_nothing_is_stored_until_the_preview_is_confirmed(upload, client, world):
    preview = upload(POETS % "<b>Anne</b>")
    assert "&lt;b&gt;Anne" in client.get(preview).text
    assert not Version.objects.exists()
    assert client.post(preview).url == client.post(preview).url
    world.work()
    assert (Version.objects.count(), Job.objects.get(kind="import").result["url"]) == (3, PAGE)


def test_a_preview_names_who_must_agree_and_is_its_senders_alone(upload, client, world):
    client.force_login(world.ann)
    preview = upload(POETS % "Anne")
    assert client.get(preview).context["seen"]["approvers"] == ["sysadmins"]
    client.force_login(world.bob)
    assert client.get(preview).status_code == 404


def test_a_preview_calls_a_record_by_the_name_that_it_is_to_lose(upload, client, world):
    client.post(upload(POETS % "Anne Brontë"))
    world.work()
    preview = client.get(upload(POETS.partition(":anne")[0]))
    assert {sample["subject"] for sample in preview.context["seen"]["samples"]} == {"Anne Brontë"}


def test_a_file_that_cannot_be_read_says_why(upload, client):
    assert "web page" in client.get(upload("<html><body>Sign in</body></html>")).text


def test_a_tables_question_is_answered_beside_its_columns(upload, client):
    columns = upload("name,born\nAnne,01/02/1820\n", "people.csv")
    assert columns.endswith("/mapping/")
    preview = client.post(columns, {"date_order": "dmy"}, follow=True)
    assert preview.context["seen"]["added"] >= 2


def test_a_documents_pages(upload, client, world):
    for label in ("Ann", "Anne"):
        before = world.head()
        client.post(upload(POETS % label))
        world.work()
    assert client.get(PAGE).text.count("/revert/") == 2
    assert ">Anne<" in client.get(f"{PAGE}statements/").text
    assert "Writer" in client.get(f"{PAGE}lineage/").text
    assert len(client.get(f"{PAGE}compare/", {"before": before}).context["contrasts"]) == 2
    assert b'"Anne"' in b"".join(client.get(PAGE, {"format": "nt"}).streaming_content)
    assert PAGE in client.get(f"/nodes/{Document.objects.get().node.uuid}/").text
    client.post(f"{PAGE}address/", {"url": "https://example.org/poets.ttl", "hours": 24})
    assert "notify/?key=" in client.get(f"{PAGE}address/").text
    assert "has been deleted" in client.post(f"{PAGE}delete/", follow=True).text
    assert PAGE not in client.get("/documents/").text


def test_a_large_document_is_previewed_and_deleted_by_jobs(upload, client, world, monkeypatch):
    monkeypatch.setattr("kb.exchange.documents.pending_imports._PREVIEWED_AT_ONCE", 10)
    monkeypatch.setattr("kb.web.documents.management._DELETED_AT_ONCE", 1)
    job = upload(POETS % "Anne")
    world.work()
    client.post(client.get(job).context["result_url"])
    world.work()
    assert len(world.sees(None)) == 3
    assert client.post(f"{PAGE}delete/").url.startswith("/jobs/")
    world.work()
    assert world.sees(None) == []


def test_a_private_document_has_no_pages(upload, client, world):
    client.post(upload(POETS % "Anne", read="user:root"))
    world.work()
    client.force_login(world.bob)
    for tab in ("", "statements/", "lineage/", "compare/", "address/", "delete/"):
        assert client.get(PAGE + tab).status_code == 404
    assert PAGE not in client.get("/documents/").text


def test_a_member_who_is_no_sysadmin_can_open_a_document(put, client, world):
    put(world.ann, "poets.ttl", ':anne rdfs:label "Anne" .')
    client.force_login(world.bob)
    assert client.get(PAGE).status_code == 200


def test_a_polygenea_preview_offers_to_replace_the_document(upload, put, client, world):
    put(world.root, "poets.txt", 'T("1",) P("name",0,"Anne")')
    preview = upload('T("1",) P("name",0,"Ann")', name="poets.txt")
    assert client.get(preview).context["seen"]["removed"] == 0

    client.post(preview, {"choose": "", "mode": "replace", "things": ""})
    assert client.get(preview).context["seen"]["removed"] == 1
    client.post(preview)
    world.work()
    assert world.texts(None, predicate="rdfs:label")[-1:] == ["Ann"]
    assert "Anne" not in world.texts(None, predicate="rdfs:label")
