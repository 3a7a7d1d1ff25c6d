import base64
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import User
from kb.lens.warnings.codes import TITLES, Code
from tests.support.api import Caller
from tests.support.forms import HOSTILE, assert_harmless, send, untouched
from tests.support.world import add, change, ref, states, versions

PROSE = "The mill stood by the beck for many years. " * 15
PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg=="
)


@pytest.fixture
def in_admin(world, visit):
    User.objects.filter(pk=world.ann.pk).update(is_staff=True)
    return visit(world.ann)


def admin_page(proposal):
    return f"/admin/kb/proposal/{proposal.uuid}/change/"


def scan_of(user, **more):
    sent = Caller(user).client.post("/api/v1/files/", {"file": SimpleUploadedFile("p.png", PNG)})
    return {"digitisation": {"file": sent.json()["id"]}, **more}


def pictures(response):
    return re.findall(r'<img src="(/sources/[^"?]+)\?width=640"\s+loading="lazy"', response.text)


def test_one_changed_word_is_marked_wherever_before_and_after_are_shown(world, anne, in_admin):
    said = f"{HOSTILE} {PROSE}It was %s. {PROSE}"
    old = world.fact(add(anne, "rdfs:comment", {"text": said % "sold"}))
    offer = world.propose(world.bob, change(old, value={"text": said % "burnt"}))
    pages = [in_admin.get(p) for p in ("/queue/", f"/proposals/{offer.uuid}/", admin_page(offer))]
    world.vote(world.ann, offer)
    pages.append(in_admin.get(f"/changes/{world.head()}/"))
    pages.append(in_admin.get(f"/nodes/{anne.uuid}/compare/", {"before": old.opened_id}))
    for page in pages:
        assert_harmless(page)
        assert page.text.count("unchanged characters</summary>") == 4
    for page in (*pages, in_admin.get(f"/nodes/{anne.uuid}/history/")):
        assert re.findall(r"<(?:del|ins)>(.*?)</", page.text) == ["sold", "burnt"]


def test_a_scan_that_comes_with_a_proposal_is_shown_to_its_reviewer_alone(
    world, anne, visit, in_admin
):
    cites = [add(anne, "rdfs:comment", text, source="_:scan") for text in ("Born", "Died")]
    offer = world.propose(world.bob, *cites, nodes={"_:scan": scan_of(world.bob)})
    [path] = pictures(in_admin.get("/queue/"))
    assert path in pictures(in_admin.get(admin_page(offer)))
    assert in_admin.get(path).getvalue() == PNG
    assert visit(world.carol).get(path).status_code == 404


def test_the_scan_behind_a_citation_is_shown_only_if_it_is_readable(world, anne, visit):
    book = world.node(world.bob, citation={"title": "Annals"})
    scans = [world.node(world.bob, **scan_of(world.bob, read=r)) for r in ("members", "user:bob")]
    for scan in scans:
        world.fact(add(scan, "cb:derived-from", book), by=world.bob)
    for source in (book, scans[1]):
        world.propose(world.bob, add(anne, "rdfs:comment", "Born", source=ref(source)))
    page = visit(world.ann).get("/queue/")
    assert pictures(page) == [f"/sources/{scans[0].uuid}/file/"]
    assert ref(scans[1]) not in page.text


def test_more_scans_take_no_more_queries(world, anne, visit):
    client, counts = visit(world.ann), []
    for number in range(4):
        nodes = {"_:scan": scan_of(world.bob), "_:book": {"citation": {"title": f"Book {number}"}}}
        cites = add(anne, "rdfs:comment", "Born", source="_:book")
        tie = add("_:book", "cb:derived-from", "_:scan")
        world.propose(world.bob, cites, tie, nodes=nodes)
        with CaptureQueriesContext(connection) as queries:
            assert len(pictures(client.get("/queue/"))) == number + 1
        counts.append(len(queries))
    assert counts[1] == counts[3]


def test_replies_go_between_the_page_and_the_admin(world, anne, visit, in_admin):
    offer = world.propose(world.bob, add(anne, "rdfs:comment", "Born"))
    bob, path = visit(world.bob), f"/proposals/{offer.uuid}/"
    assert in_admin.post(admin_page(offer), {"text": "Where?"}).status_code == 302
    assert "New reply" in bob.get("/inbox/").text
    page = bob.post(f"{path}reply/", {"text": HOSTILE}, follow=True)
    for shown in (page, in_admin.get(admin_page(offer)), in_admin.get("/queue/")):
        assert_harmless(shown)
        assert shown.text.count("Where?") == 1
    refused = bob.post(f"{path}reply/", {"text": "word " * 500})
    assert "at most 2000 characters" in refused.text and "word word" in refused.text
    assert states(offer) == ["submitted"]


def test_a_reviewer_corrects_one_value_and_the_author_sees_it(world, anne, visit):
    born = add(anne, "schema:birthDate", {"date": "1802"})
    offer = world.propose(world.bob, add(anne, "rdfs:comment", {"text": "One\ntwo"}), born)
    ann, path = visit(world.ann), f"/proposals/{offer.uuid}/correct/"
    assert path in ann.get("/queue/").text
    assert "Nothing is corrected" in send(ann, path, "seen", **{"value-0": "One\r\ntwo"}).text
    refused = send(ann, path, "seen", **{"value-1": "soon"})
    assert list(refused.context["form"].errors) == ["value-1"]
    assert send(ann, path, "seen", **{"value-1": "1820"}).status_code == 302
    assert states(offer) == ["active", "superseded"]
    assert world.texts(None, anne, "schema:birthDate") == ["1820"]
    page = visit(world.bob).get(f"/proposals/{offer.uuid}/")
    assert "Corrected by <bdi>ann</bdi>" in page.text and "1820" in page.text


def test_a_correction_from_an_outdated_page_is_not_put_on_another_change(world, anne, visit):
    offer = world.propose(world.bob, *(add(anne, "rdfs:comment", t) for t in ("One", "Two")))
    ann, path = visit(world.ann), f"/proposals/{offer.uuid}/correct/"
    form = untouched(ann.get(path).text, "seen") | {"value-0": "Won"}
    world.vote(world.ann, offer, versions=[versions(offer)[0].uuid])
    assert "changed after you opened it" in ann.post(path, form, follow=True).text
    assert states(offer) == ["active", "submitted"]


def test_a_correction_that_would_wait_can_be_sent_to_the_author(world, visit):
    mill = world.node(world.group("board", world.ann, world.carol, four_eyes=True))
    world.vote(world.ann, world.propose(world.carol, add(mill, "rdfs:label", "Mill")))
    offer = world.propose(world.bob, add(mill, "rdfs:comment", "Hawroth"))
    ann, path = visit(world.ann), f"/proposals/{offer.uuid}/"
    page = send(ann, f"{path}correct/", "seen", **{"value-0": "Haworth"})
    ann.post(f"{path}vote/", untouched(page.text, "note") | {"vote": "-1"})
    assert "Please change description of Mill to: Haworth" in visit(world.bob).get("/inbox/").text


def test_the_admin_votes_on_ticked_changes_only(world, anne, in_admin):
    offer = world.propose(world.bob, *(add(anne, "rdfs:comment", t) for t in ("Good", "Bad")))
    good = ref(versions(offer)[0])
    assert f'value="{good}"' in in_admin.get(admin_page(offer)).text
    for _again in range(2):
        in_admin.post(admin_page(offer), {"round": 1, "vote": 1, "versions": [good]})
        assert states(offer) == ["active", "submitted"]


def test_a_warning_is_shown_in_the_queue_on_the_proposal_and_in_the_admin(world, anne, in_admin):
    world.fact(add(anne, "schema:birthDate", {"date": "1820"}))
    offer = world.propose(world.bob, add(anne, "schema:birthDate", {"date": "1850"}))
    for path in ("/queue/", f"/proposals/{offer.uuid}/", admin_page(offer)):
        assert f'data-warning="{Code.CONFLICT}"' in in_admin.get(path).text
    assert str(TITLES[Code.CONFLICT]) in in_admin.get("/admin/kb/proposal/").text
