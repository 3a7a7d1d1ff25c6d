import io
import re

import openpyxl

from tests.query.paths.support import EX, link, state
from tests.support.pages import link_called, page_of, words
from tests.support.world import add

ASKED = {"type": "person", "p0": "born", "t0": "after", "v0": "1800", "c0": "born", "c1": "home"}
HOSTILE = "=1+1<script>alert(1)</script>"


def test_typed_names_are_enough_to_ask_and_to_see_every_view(people, client):
    page = client.get("/ask/", ASKED).text
    assert "2 records" in words(page) and "Anne 1820-01-17 Thornton Émile 1816 Paris" in words(page)
    assert 'name="p1"' in page and 'name="c2"' in page
    timeline = words(client.get(link_called(page, "Timeline")).text)
    assert "1816 Émile · born 1820-01-17 Anne · born" in timeline
    graph = client.get(link_called(page, "Graph")).text
    assert graph.count("<rect") == 4 and "Anne home Thornton" in words(graph)


def test_mistakes_are_shown_beside_their_fields(people, client):
    def said(**changed):
        return words(client.get("/ask/", ASKED | changed).text)

    assert "cannot be read as a date" in said(v0="soon")
    assert "Null characters" in said(v0="\0")
    assert "Say which type" in said(type="")
    assert "which one you mean" in said(t0="links_to", r0="Thorn")
    for name in ("Hideout", EX + "Hideout", "Nowhere"):
        assert "Nothing has this name" in said(t0="links_to", r0=name)


def test_namesakes_are_offered_as_a_choice(people, client):
    state(people, add(EX + "Texas", "rdfs:label", "Paris"))
    asked = {"type": "Person", "t0": "links_to", "r0": "Paris"}
    page = client.get("/ask/", asked).text
    choices = re.findall(r'type="radio" name="r0_id" value="([^"]+)"', page)
    counts = [words(client.get("/ask/", asked | {"r0_id": id}).text) for id in choices]
    assert sorted("1 record" in text for text in counts) == [False, True]


def test_saving_changing_and_deleting(people, client):
    client.force_login(people.ann)
    saving = link_called(client.get("/ask/", ASKED).text, "Save and share")
    address = client.post(saving, {"name": "Late births", "read": "members"}).url
    page = client.get(address).text
    assert "born is after 1800" in words(page) and "2 records" in words(page)
    form = client.get(link_called(page, "Change").replace("1800", "1818")).text
    again = client.post(link_called(form, "Save and share"), {"name": "Later", "read": "members"})
    assert again.url == address and "1 record" in words(client.get(address).text)
    client.force_login(people.bob)
    assert "Later" in words(client.get("/ask/saved/").text)
    assert client.get(address + "settings/").status_code == 403
    assert client.post(address + "delete/").status_code == 403
    client.logout()
    assert client.get(address).status_code == 404
    assert "Later" not in client.get("/ask/").text
    client.force_login(people.ann)
    client.post(address + "delete/")
    assert client.get(address).status_code == 404


def test_users_text_stays_text_in_pages_drawings_and_files(people, client):
    label = add(EX + "Odd", "rdfs:label", {"text": HOSTILE})
    state(people, label, link("Anne", "likes", "Odd"))
    asked = {"type": "Person", "c0": "likes", "c1": "height"}
    for path, query in [
        ("/ask/", asked),
        ("/ask/", asked | {"view": "graph"}),
        ("/ask/paths/", {"from": "Anne", "path": "likes"}),
        ("/ask/paths/", {"from": "Anne", "path": HOSTILE}),
        (page_of(people.records["Thornton"], "connection/"), {"to": EX + "Odd"}),
    ]:
        page = client.get(path, query).text
        assert "&lt;script&gt;" in page and "<script>alert" not in page
    assert b"Anne,'=1+1" in client.get("/ask/", asked | {"download": "csv"}).getvalue()
    file = io.BytesIO(client.get("/ask/", asked | {"download": "xlsx"}).getvalue())
    _name, liked, height, _id = openpyxl.load_workbook(file).active[2]
    assert (liked.value, liked.data_type, height.value) == (HOSTILE, "s", 160)


def test_the_path_page_marks_the_place_of_a_mistake(people, client):
    page = client.get("/ask/paths/", {"from": "Anne", "path": "home/|born"}).text
    assert "home/<mark>|</mark>born" in page
    page = client.get("/ask/paths/", {"from": "Anne", "path": "home?|hmoe"}).text
    assert "2 answers" in words(page) and "hmoe" in words(page)
