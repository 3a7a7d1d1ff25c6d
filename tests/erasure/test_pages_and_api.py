import pytest

from kb.models.erasure import Erasure
from tests.erasure.conftest import WORD, tables_holding
from tests.support.record_files import attach
from tests.support.world import add

GOOD = {"reason": "A court order", "yes": True}


@pytest.fixture
def claim(world):
    return world.fact(add(world.node(world.ann, "Ann"), "schema:telephone", WORD), world.ann)


def post(client, body, **more):
    return client.post("/api/v1/erasures/", body, content_type="application/json", **more)


@pytest.mark.parametrize(
    ("by", "fault", "status"),
    [
        ("ann", {}, 403),
        ("ann", {"dry_run": True}, 403),
        ("root", {"yes": False}, 400),
        ("root", {"reason": " "}, 400),
        ("root", {"reason": "x" * 1001}, 400),
        ("root", {"document": "also"}, 400),
        ("root", {"arc": "nonsense"}, 404),
        ("root", {"dry_run": True}, 200),
    ],
)
def test_only_a_sysadmins_confirmed_request_changes_anything(
    world, client, claim, by, fault, status
):
    client.force_login(getattr(world, by))
    assert post(client, {"arc": str(claim.arc.uuid), **GOOD, **fault}).status_code == status
    assert (Erasure.objects.count(), tables_holding()) == (0, ["kb.Version"])


def test_the_page_names_a_file(world, client):
    version = attach(world, world.node(world.ann, "Old Hall"), "porch.jpg")
    client.force_login(world.root)
    assert "· porch.jpg" in client.get(f"/arcs/{version.arc.uuid}/erase/").text


def test_the_page_previews_then_erases_and_lists_the_tombstone(world, client, claim):
    address = f"/arcs/{claim.arc.uuid}/erase/"
    client.force_login(world.root)
    assert address in client.get(f"/arcs/{claim.arc.uuid}/").text
    page = client.get(address).text
    assert WORD in page
    assert "Older backups still hold it" in page
    client.post(address, {"reason": "A court order"})
    assert not Erasure.objects.exists()
    assert "A court order" in client.post(address, GOOD, follow=True).text
    assert tables_holding() == []
    erasure = Erasure.objects.get()
    tombstone = f"/admin/kb/erasure/{erasure.uuid}/change/"
    for path in ("/api/v1/erasures/", "/admin/kb/erasure/", tombstone):
        assert "A court order" in client.get(path).text
    numbers = (claim.opened_id, erasure.changeset_id)
    pages = [f"/{way}/{n}/" for way in ("changes", "api/v1/changesets") for n in numbers]
    for path in ("/", "/changes/", "/admin/kb/changeset/", "/inbox/", *pages):
        assert client.get(path).status_code == 200, path
    client.force_login(world.ann)
    assert client.get("/erasures/").status_code == 403
    assert client.get("/api/v1/erasures/").json()["results"] == []
    assert client.get("/proposals/").status_code == 200


def test_a_stored_reply_loses_the_words_and_still_stops_a_repeat(world, client, destroy):
    ann = world.node(world.ann)
    client.force_login(world.ann)

    def send(text):
        body, key = {"changes": [add(ann, "rdfs:comment", text)]}, {"Idempotency-Key": text[:2]}
        return client.post("/api/v1/proposals/", body, "application/json", headers=key)

    send(WORD)
    other = send("Harmless").content
    assert "kb.Reply" in tables_holding()
    destroy(claim=world.ann.proposals.earliest("pk").versions.get())
    assert (send(WORD).status_code, send("Harmless").content) == (404, other)
    assert tables_holding() == []
