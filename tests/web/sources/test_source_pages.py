import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from kb.exchange.uploads import store_upload
from kb.models import Node, NodeKind
from tests.inference.support import state
from tests.support.api import Caller
from tests.support.editing_forms import visit
from tests.support.world import add, ref

PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def page(source, tail=""):
    return f"/sources/{source.uuid}/{tail}"


@pytest.fixture
def chain(world):
    """A transcript of a register, itself copied from a notebook that only ann can read."""
    transcript = world.node(world.ann, digitisation={"text": "<b>Anne</b>, baptised"})
    register = world.node(world.ann, citation={"title": "Register"})
    notebook = world.node(world.ann, citation={"title": "Notebook"}, read="user:ann")
    world.fact(add(transcript, "cb:derived-from", register, source=ref(notebook)))
    world.fact(add(register, "cb:derived-from", notebook))
    return transcript, register, notebook


def test_a_page_shows_content_provenance_and_all_that_rests_on_it(world, chain):
    state(world, "Chapel rdfs:subClassOf Building")
    state(world, "Ebenezer rdf:type Chapel", source=ref(chain[0]))
    world.work()
    shown = visit(world.ann, page(chain[0]))
    assert "&lt;b&gt;Anne&lt;/b&gt;, baptised" in shown.html
    assert shown.html.count("<rect") == 3
    assert "Register derived from Notebook" in shown.text
    assert "Ebenezer · type · Building 1 step away" in shown.text
    api, address = Caller(), f"sources/{chain[0].uuid}"
    assert len(api.all(f"{address}/arcs/")) == 1
    assert [each["distance"] for each in api.all(f"{address}/conclusions/")] == [1]


def test_a_hidden_source_leaves_no_trace(world, chain):
    transcript, register, notebook = chain
    because = world.node(world.ann, inference={"antecedents": [ref(notebook), ref(register)]})
    api = Caller(world.bob)
    for source in (transcript, because):
        answers = [api.get(f"sources/{source.uuid}/{tail}") for tail in ("", "provenance/")]
        pages = [visit(world.bob, at).html for at in (page(source), f"/nodes/{source.uuid}/")]
        everything = str([answers, pages, visit(world.bob, "/sources/").html, api.all("sources/")])
        assert "Register" in everything
        assert "Notebook" not in everything
        assert ref(notebook) not in everything
    assert answers[0]["content"]["antecedents"] == ["restricted", ref(register)]
    assert visit(world.bob, page(notebook)).status == 404
    api.get(f"sources/{notebook.uuid}/", 404)


def test_an_unused_source_is_listed_only_for_its_owner(world):
    world.node(world.ann, citation={"title": "Almanac"})
    assert "Almanac" in visit(world.ann, "/sources/?kind=citation").text
    assert "Almanac" not in visit(world.ann, "/sources/?kind=inference").text
    assert "Almanac" not in visit(world.bob, "/sources/").text


def test_a_source_that_nothing_cites_yet_is_found_by_its_owner_while_editing(world):
    world.node(world.ann, digitisation={"text": "Anne, baptised"})
    address = reverse("editing-choices") + "?kind=source&q=baptised"
    assert "Anne" in visit(world.ann, address).html
    assert "Anne" not in visit(world.bob, address).html


def test_a_circle_of_provenance_ends(world, chain):
    world.fact(add(chain[2], "cb:derived-from", chain[0]))
    assert len(Caller(world.ann).get(f"sources/{chain[0].uuid}/provenance/")["links"]) == 3


def test_a_file_is_for_its_readers_and_is_never_active(world, client):
    upload = store_upload(by=world.ann, name="page.html", chunks=[b"<script>1</script>"])
    scan = world.node(world.ann, digitisation={"file": ref(upload)}, read="user:ann")
    addresses = [page(scan, "file/"), f"/api/v1/sources/{scan.uuid}/file/"]
    assert [client.get(address).status_code for address in addresses] == [404, 404]
    client.force_login(world.ann)
    for response in map(client.get, addresses):
        assert response["Content-Type"] == "application/octet-stream"
        assert response.getvalue() == b"<script>1</script>"


def test_a_claim_cites_a_transcript_of_a_scan_of_a_book(world):
    anne = world.node(world.ann, "Anne", read="user:ann")
    visit(world.ann, f"/nodes/{anne.uuid}/add/").send(
        predicate="description",
        kind="text",
        text="Novelist",
        source="Register",
        scan=SimpleUploadedFile("entry.png", PNG),
        transcript="Anne, novelist",
    )
    cited = world.sees(world.ann, anne)[-1].source
    found = Caller(world.ann).get(f"sources/{cited.id}/provenance/")["nodes"]
    assert [each["label"] for each in found] == ["“Anne, novelist”", "entry.png", "Register"]
    for each in found:
        Caller(world.bob).get(f"sources/{each['id']}/", 404)
    assert [each["id"] for each in Caller(world.ann).all("sources/recent/")] == [str(cited.id)]


def test_a_source_is_added_corrected_rated_and_traced(world):
    form = visit(world.ann, "/sources/new/")
    assert "Fill in a detail" in form.send().text
    form.send(cite_title="Regster", key_0="folio", text_0="12")
    old = Node.objects.get(kind=NodeKind.CITATION)
    assert "Nothing has been changed" in visit(world.ann, page(old, "correct/")).send().text
    visit(world.ann, page(old, "correct/")).send(cite_title="Register")
    for quality in ("high", "low"):
        visit(world.ann, page(old, "quality/")).send(quality=quality)
    visit(world.ann, page(old, "origin/")).send(source="Day book", evidence="Preface")

    api = Caller()
    shown = api.get(f"sources/{old.uuid}/")
    assert (shown["content"]["title"], shown["quality"]) == ("Regster", "low")
    newer = api.get(f"sources/{shown['corrected_by'][0]}/")
    assert newer["content"] == {"title": "Register", "folio": "12"}
    text = visit(None, page(old)).text
    assert "has been corrected: Register" in text
    assert "derived from Day book according to Preface" in text
    assert "author" in [each["key"] for each in api.all("sources/keys/")]
