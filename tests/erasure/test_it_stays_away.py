import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from kb.errors import Invalid
from kb.exchange.documents.outcome import job_result
from kb.exchange.replication.peer_erasures import undecided
from kb.lens import Lens
from kb.models import Document, Node, Version
from kb.models.exchange import PendingImport
from tests.erasure.conftest import WORD, tables_holding
from tests.replication.conftest import peer  # noqa: F401
from tests.replication.support import edit, node, stored, version
from tests.support.documents import exported_text
from tests.support.editing_forms import visit
from tests.support.world import add

FILES = {
    "people.ttl": f':ann rdfs:label "Ann" ; schema:telephone "{WORD}" .',
    "blank.ttl": f'[] rdfs:label "Ann" ; schema:telephone "{WORD}" .',
    "people.csv": f"name,phone\nAnn,{WORD}\n",
    "people.ged": f"0 HEAD\n1 CHAR UTF-8\n0 @I1@ INDI\n1 NAME Ann\n1 OCCU {WORD}\n0 TRLR\n",
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("whole", [False, True])
def test_putting_the_file_again_does_not_bring_it_back(world, put, destroy, name, whole):
    document = put(world.ann, name, FILES[name], comment=WORD).document
    if whole:
        destroy(document=document)
    else:
        destroy(claim=Version.objects.get(text=WORD))
    assert tables_holding() == []
    again = put(world.ann, name, FILES[name])
    assert any("erased" in warning for warning in again.warnings)
    assert tables_holding() == []
    assert Version.objects.filter(text="Ann").exists() != whole


def test_an_erased_record_is_left_out_of_any_file(world, put, destroy):
    put(world.ann, "one.ttl", f':{WORD} rdfs:label "Someone" .')
    destroy(node=Node.objects.get(iri__endswith=WORD))
    outcome = put(world.bob, "two.ttl", f':bob rdfs:label "Bob" ; schema:knows :{WORD} .')
    assert (outcome.added, tables_holding()) == (1, [])


def test_a_pull_brings_back_neither_the_claim_nor_its_like(world, peer, destroy):  # noqa: F811
    place = node()
    said = version(place, WORD)
    peer.say(place, said)
    peer.pull(trusted=True)
    destroy(claim=stored(said))
    other = version(place, "Haworth")
    peer.say(edit(said, f"{WORD} again"), version(place, WORD), other, comment=WORD)
    peer.pull(trusted=True)
    assert (tables_holding(), stored(other).state) == ([], "active")


def test_a_peer_is_told_of_erased_ids_and_of_no_hidden_address(world, client, destroy):
    hidden = world.node(world.ann, "A", iri="https://example.org/a", read="user:ann")
    gone, kept = (world.fact(add(world.node(world.ann), "rdfs:label", text)) for text in "BC")
    ids = [str(thing.uuid) for thing in (gone.arc, kept.arc, hidden)]
    destroy(claim=gone)
    destroy(node=hidden)
    address = "/api/v1/replication/erased/"
    assert client.get(address, {"ids": ",".join(ids)}).json() == {"erased": ids[:1]}
    assert client.get(address, {"ids": ",".join(map(str, range(81)))}).status_code == 413


def test_sysadmins_decide_on_what_a_peer_erased(world, peer, client, destroy):  # noqa: F811
    place = node()
    said = [version(place, text) for text in ("One", "Two", "Only hidden")]
    peer.say(place, *said)
    peer.pull(trusted=True)
    arcs = [item["arc"] for item in said]
    peer.hidden.update(arcs)
    peer.answers["erased"] = 200, {}, json.dumps({"erased": arcs[:2]}).encode()
    assert "to decide on: 2" in str(peer.pull(trusted=True))
    client.force_login(world.root)
    assert [arc in client.get("/erasures/").text for arc in arcs] == [True, True, False]
    destroy(claim=stored(said[0]))
    client.force_login(world.ann)
    assert client.post("/erasures/", {"keep": arcs[1]}).status_code == 403
    assert undecided(Lens.operator()).count() == 1
    client.force_login(world.root)
    client.post("/erasures/", {"keep": arcs[1]})
    peer.pull(trusted=True)
    assert not undecided(Lens.operator()).exists()
    assert stored(said[1]).text == "Two"


def test_a_polygenea_file_that_holds_it_is_refused(world, put, destroy):
    ann = world.node(world.ann, "Ann")
    world.fact(add(ann, "schema:telephone", WORD), world.ann)
    text = exported_text(world.ann, "polygenea")
    destroy(claim=Version.objects.get(text=WORD))
    with pytest.raises(Invalid, match="erased"):
        put(world.ann, "people.txt", text, format="polygenea")
    assert tables_holding() == []


def test_it_is_known_without_the_secret_key_and_holds_no_name(world, put, destroy, settings):
    destroy(document=put(world.ann, "people.ttl", FILES["people.ttl"]).document)
    settings.SECRET_KEY = "as after restoring a backup"
    assert put(world.ann, "people.ttl", FILES["people.ttl"]).added == 0
    assert put(world.bob, "people.ttl", ':bob rdfs:label "Bob" .').added == 1


def test_a_file_of_which_all_was_erased_leads_to_a_page_that_exists(world, put, destroy, client):
    first = put(world.ann, "people.csv", FILES["people.csv"])
    destroy(document=first.document)
    again = put(world.ann, "people.csv", FILES["people.csv"])
    client.force_login(world.ann)
    assert client.get(job_result(again)["url"]).status_code == 200


def test_the_preview_of_an_erased_document_promises_none(world, destroy, client):
    def preview():
        file = SimpleUploadedFile("blank.ttl", b'[] <http://schema.org/name> "Ann" .')
        return client.post("/import/", {"file": file}).url

    client.force_login(world.ann)
    client.post(preview())
    world.work()
    assert "This updates" in client.get(preview()).text
    destroy(document=Document.objects.get().name)
    page = client.get(preview()).text
    assert "makes no document" in page and "This updates" not in page


def test_a_preview_that_quotes_an_erased_record_goes_with_it(world, put, destroy, client):
    known = put(world.ann, "known.csv", f"name,trade\nIda Marsh,{WORD}\n")
    client.force_login(world.bob)
    client.post("/import/", {"file": SimpleUploadedFile("crew.csv", b"name\nIda Marsh\n")})
    assert WORD in str(PendingImport.objects.get().preview)
    destroy(document=known.document)
    assert not PendingImport.objects.exists()


def test_an_erased_file_is_refused_with_one_error(world, destroy):
    def send(path, field, **typed):
        file = SimpleUploadedFile("note.txt", WORD.encode())
        return visit(world.ann, path).send(**typed, **{field: file})

    adding = f"/nodes/{world.node(world.ann, 'Ann').uuid}/add/"
    send(adding, "file", predicate="description", kind="file")
    destroy(claim=Version.objects.get(kind="file"))
    for page in (
        send(adding, "file", predicate="description", kind="file"),
        send(adding, "scan", predicate="description", kind="text", text="Novelist"),
        send("/sources/new/", "scan"),
    ):
        assert "cannot be stored" in page.text and page.html.count('class="errorlist') == 1
