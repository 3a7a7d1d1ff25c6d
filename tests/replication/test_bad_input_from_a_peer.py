import io
import json
from uuid import uuid4

import pytest
from django.core.management import call_command

from kb.errors import Refusal
from kb.exchange.replication.wire import read_page
from kb.exchange.uploads import store_upload
from kb.models import Version
from kb.models.replication import Parcel, Peer
from kb.terms import Term, id_for_iri
from tests.replication.support import edit, node, stored, version
from tests.support.remote import remote_site
from tests.support.world import add

_STUCK = json.dumps({"format": 1, "messages": [], "cursor": "", "more": True}).encode()


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((200, {}, b"<html>"), "not JSON"),
        ((200, {}, b"[" * 100_000), "not JSON"),
        ((200, {}, b'{"format": 2}'), "this release"),
        ((200, {}, _STUCK), "does not move on"),
        ((200, {"Content-Length": 2**30}, b""), "larger than"),
        ((401, {}, b""), "asks for a token"),
        ((404, {}, b""), "no feed"),
    ],
)
def test_an_unusable_answer_is_named_and_kept_as_the_last_result(peer, answer, cause):
    peer.answers["feed"] = answer
    with pytest.raises(Refusal, match=cause):
        peer.pull()
    assert cause in Peer.objects.get().result


def test_any_field_of_the_wrong_shape_is_refused_or_harmless(world, peer):
    record = node(iri=None, source=None, content=None, file=None, document=None)
    name = version(record, object=None, file=None, name=None, quality=None, price=None)
    refused = 0
    for item in (record, name, name["value"], peer.say(record, name)):
        for field, good in list(item.items()):
            for item[field] in (None, -4, 1e400, "x\0", "\ud800", [[]], {"a": {}}):
                try:
                    read_page({"format": 1, "messages": peer.log, "cursor": "1", "more": False})
                except Refusal:
                    refused += 1
            item[field] = good
    assert refused > 200


@pytest.mark.parametrize(
    "fields", [{"iri": "https://example.org/a"}, {"id": str(id_for_iri("https://example.org/a"))}]
)
def test_an_iri_and_its_id_cannot_be_parted(peer, fields):
    peer.say(node(**fields))
    with pytest.raises(Refusal, match=r"does not belong|reserved"):
        peer.pull(trusted=True)
    assert not Parcel.objects.exists()
    assert Peer.objects.get().cursor == ""


def test_changes_that_cannot_be_made_here_are_reported_and_stop_nothing(world, peer):
    ours = world.fact(add(world.node(world.ann), "rdfs:label", "Haworth", name="main"))
    account = world.fact(add("user:ann", "rdfs:label", "Ann"), by=world.ann).subject
    upload = store_upload(by=world.ann, name="will.txt", chunks=[b"private"])
    file = {"id": str(upload.uuid), "name": "will.txt", "sha256": upload.digest}
    value = {"kind": "file", "text": file["id"], "lang": "", "datatype": ""}
    here, loop = ours.subject.uuid, str(uuid4())
    bad = [
        version(uuid4()),
        version(account.uuid),
        version(loop, arc=loop),
        version(here, arc=str(here)),
        version(here, value=value, file=file),
        version(here, predicate=str(id_for_iri(Term.REVIEW_NOTE.iri))),
        edit(ours, "Other", predicate=str(id_for_iri(Term.TITLE.iri))),
    ]
    peer.say(*bad, good := version(here, "Thornton", name="main"))
    assert set(peer.pull(trusted=True).skipped) == {item["id"] for item in bad}
    assert (stored(good).state, stored(good).name) == ("active", None)
    assert Version.objects.count() == 3


def test_only_the_command_line_allows_a_private_address(peer, settings, monkeypatch):
    settings.CLAIMBOOK_FETCH_ALLOW = []
    monkeypatch.setattr("sys.stdin", io.StringIO("key\n"))
    call_command("pull", f"{peer.url}/api/v1/", "--token-stdin", stdout=io.StringIO())
    assert peer.server.requests[0][1]["Authorization"] == "Token key"
    with pytest.raises(Refusal, match="private address"):
        peer.pull()


def test_the_token_does_not_follow_a_redirect(peer):
    with remote_site() as elsewhere:
        peer.answers["feed"] = (302, {"Location": f"{elsewhere.url}/"}, b"")
        with pytest.raises(Refusal):
            peer.pull(token="key")
        assert [headers["Authorization"] for _path, headers in elsewhere.requests] == [None]
