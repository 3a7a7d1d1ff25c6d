"""Lists of records on pages and in the API: their members, counts, order, filters and views."""

import html
import re

import pytest
from django.test import Client

from kb.erasure.erasures import ErasureTarget, erase
from kb.exchange.uploads import store_upload
from kb.lens import Lens
from kb.lens.lists import recall
from kb.lens.lists.catalogue import Catalogue
from kb.models import Changeset, Node
from kb.moderation.administration.audiences import create_audience, update_audience
from kb.moderation.administration.groups import update_group
from kb.moderation.takedown.takedowns import take_down
from kb.query.lists import listing
from kb.web.reading import search as views
from tests.support.api import Caller
from tests.support.beliefs import scenario
from tests.support.pages import every_page, link_called, links, words
from tests.support.pictures import pdf, picture
from tests.support.trees import bring_in, gedcom
from tests.support.type_forms import form_field, give_form
from tests.support.world import add

PARISH = """\
@prefix : <http://example.org/> . @prefix s: <https://schema.org/> .
@prefix r: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix x: <http://www.w3.org/2001/XMLSchema#> .
:Poet a r:Class; r:label "Poet"; r:subClassOf s:Person .
:age r:label "age" .
:york a s:Place; r:label "Yorkshire" .
:haworth a s:Place; r:label "Haworth"; s:containedInPlace :york; s:latitude 53.8; s:longitude -1.9 .
:zoe a s:Person; r:label "zoe"; s:birthDate "1750"^^x:gYear; s:gender "female"; :age 9 .
:emile a :Poet; r:label "Émile"; s:birthDate "1840"^^x:gYear; s:birthPlace :haworth;
  s:gender "male"; :age 62 .
:edna a s:Person; r:label "Edna 10"; s:birthDate "1892"^^x:gYear; s:birthPlace :york;
  s:gender "Female" .
:eda a s:Person; r:label "“Edna 2”"; s:birthPlace "Wakely" .
"""
PEOPLE = "/browse/?type=schema:Person"
BY_NAME = ["“Edna 2”", "Edna 10", "Émile", "zoe"]


@pytest.fixture
def parish(world, tmp_path):
    bring_in(tmp_path, "parish.ttl", PARISH)
    return lambda name: Node.objects.get(iri=f"http://example.org/{name}")


def read(path, user=None, status=200):
    client = Client()
    if user:
        client.force_login(user)
    response = client.get(path)
    assert response.status_code == status
    return response.text


def names(page):
    return [html.unescape(name) for name in re.findall(r'"record-name"[^>]*>([^<]*)<', page)]


def listed(**query):
    return [row["label"] for row in Caller().get("records/", **query)["results"]]


def test_sorts_letters_and_pages(parish, monkeypatch):
    assert listed(type="schema:Person") == BY_NAME
    assert listed(type="schema:Person", sort="-name") == BY_NAME[::-1]
    assert listed(type="schema:Person", sort="date") == ["zoe", "Émile", "Edna 10", "“Edna 2”"]
    assert listed(type="schema:Person", sort="-date") == ["Edna 10", "Émile", "zoe", "“Edna 2”"]
    assert listed(sort="newest") == listed(sort="oldest")[::-1]
    page = read(PEOPLE)
    assert names(read(link_called(page, "E"))) == BY_NAME[:3]
    assert link_called(page, "A") is None
    assert [row["label"] for row in Caller().all("records/", type="schema:Person", limit=3)] == (
        BY_NAME
    )
    monkeypatch.setattr(views, "PAGE_SIZE", 3)
    assert list(map(names, every_page(read, PEOPLE))) == [BY_NAME[:3], BY_NAME[3:]]
    # A list goes on from the right place after a record that it no longer holds.
    assert names(read(f"{PEOPLE}&after={parish('haworth').uuid}")) == ["zoe"]


def test_machinery_is_left_out_unless_asked_for(parish, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(), options={"living": "public"})
    counts = {kind.label: count for kind, count in Catalogue(Lens.of(None)).categories()}
    assert counts == {"Person": 7, "Place": 5, "Creative Work": 1, "Poet": 1}
    assert not {"Poet", "age", "Burial", "Family F1", "header"} & set(listed())
    assert listed(type="cb:Burial") == ["Burial"]
    assert "Anne Brontë" in listed(place="Scarborough")


def test_filters(parish, world):
    def people(**query):
        return listed(type="schema:Person", **query)

    assert people(date_from="1800", date_to="1850") == ["Émile"]
    assert people(place="yorkshire") == people(place=parish("york").uuid) == ["Edna 10", "Émile"]
    assert (people(place="Wakely"), people(place="ely")) == (["“Edna 2”"], [])
    assert people(**{"is.schema:gender": "female"}) == ["Edna 10", "zoe"]
    assert people(**{"has.schema:birthPlace": "awor"}) == ["Émile"]
    assert people(**{"from.http://example.org/age": "10.5"}) == ["Émile"]
    assert people(**{"to.schema:birthDate": "1840"}) == ["Émile", "zoe"]
    assert people(q="edna", place="Yorkshire") == ["Edna 10"]
    upload = store_upload(by=world.root, name="zoe.jpg", chunks=[picture()])
    shown = world.fact(add(parish("zoe"), "schema:image", {"file": str(upload.uuid)}))
    assert people(picture="true") == ["zoe"]
    thumbnail = f"/files/{shown.uuid}/?width=160"
    assert thumbnail in read(PEOPLE)
    assert Client().get("/suggest/?q=zoe").json()["results"][0]["picture"] == thumbnail


def test_a_forms_fields_are_offered_with_counts_and_removed_by_chips(parish, world):
    gender = form_field("schema:gender", "Gender", choices=("female", "male", "other"))
    born_at = form_field("schema:birthPlace", "Born at", link_type="schema:Place")
    give_form(world, "schema:Person", gender, born_at)
    page = read(PEOPLE)
    assert "Gender female 2 male 1 Born at" in words(page)
    assert names(read(link_called(page, "Haworth"))) == ["Émile"]
    women = read(link_called(page, "female"), world.root)
    assert "2 records" in words(women)
    chip = re.findall(r'class="chip"\s+rel="nofollow"\s+href="([^"]*)"', women)[-1]
    assert names(read(html.unescape(chip))) == BY_NAME
    grid = read(link_called(women, "Edit all in a grid"), world.root)
    assert "zoe" in grid
    assert "Émile" not in grid


def test_views(parish):
    timeline = words(read(f"{PEOPLE}&view=timeline"))
    assert re.search("1750 zoe .* 1840 Émile .* 1892 Edna 10 .* 1 record has no date", timeline)
    assert read(f"{PEOPLE}&view=gallery").count("record-thumb") == 4
    mapped = links(read(f"{PEOPLE}&view=map"))
    assert f"/nodes/{parish('emile').uuid}/" in mapped
    assert f"/nodes/{parish('zoe').uuid}/" not in mapped


def test_matched_records_come_once_for_those_who_see_and_believe_the_match(parish, world):
    match = world.fact(add(parish("edna"), "cb:match", parish("eda"), read="user:ann"))
    doubted = scenario(world.ann, match).uuid

    def seen(user, view=""):
        client = Client()
        if user:
            client.force_login(user)
        return [
            len(names(read(f"{PEOPLE}&letter=e{view}", user))) - 1,
            len(names(read(f"/search/?q=edna{view}", user))),
            len(client.get(f"/suggest/?q=edna{view}").json()["results"]),
            len(client.get(f"/suggest/?q=edna&kind=record{view}").json()["results"]),
        ]

    assert seen(world.ann) == [1, 1, 1, 2]
    assert seen(None) == seen(world.ann, f"&beliefs={doubted}") == [2, 2, 2, 2]
    assert "Person 3" in words(read("/browse/", world.ann))
    # One has the date and the other has the place.
    assert len(names(read(f"{PEOPLE}&place=Wakely&date_from=1890", world.ann))) == 1


def test_hidden_claims_change_no_list(parish, world):
    give_form(world, "schema:Person", form_field("schema:gender", choices=("female", "other")))
    tails = ("", "&sort=date", "&view=timeline", "&place=Haworth", "&picture=1", "&date_to=1600")
    paths = ["/browse/", "/search/?q=edna", *(PEOPLE + tail for tail in tails)]
    before = [words(read(path)) for path in paths]
    upload = store_upload(by=world.root, name="edna.jpg", chunks=[picture()])
    for field, target in (
        ("schema:birthDate", {"date": "1500"}),
        ("schema:gender", "other"),
        ("schema:deathPlace", parish("haworth")),
        ("schema:image", {"file": str(upload.uuid)}),
        ("rdf:type", "schema:Spy"),
    ):
        world.fact(add(parish("eda"), field, target, read="user:ann"))
    world.fact(add(world.node(world.ann, "Ada Edna", read="user:ann"), "rdf:type", "schema:Person"))
    assert [words(read(path)) for path in paths] == before


def test_a_kept_list_is_one_readers_and_ends_with_the_next_change(parish, world, monkeypatch):
    monkeypatch.setattr(recall, "WORTH_KEEPING", 0)
    then = Changeset.objects.latest("number").number
    assert names(read(PEOPLE)) == names(read(PEOPLE)) == BY_NAME
    spy = world.node(world.ann, "Ada")
    world.fact(add(spy, "rdf:type", "schema:Person"), world.ann)
    assert "5 records" in words(read(PEOPLE))
    assert "4 records" in words(read(f"{PEOPLE}&as_of={then}"))
    world.update(spy, world.ann, read="user:ann")
    assert "5 records" in words(read(PEOPLE, world.ann))
    assert "4 records" in words(read(PEOPLE))
    assert "4 records" in words(read(f"{PEOPLE}&preview=visitor", world.ann))


@pytest.mark.parametrize("way", ["takedown", "erasure", "group", "audience"])
def test_a_kept_list_follows_each_way_of_hiding(parish, world, monkeypatch, way):
    monkeypatch.setattr(recall, "WORTH_KEEPING", 0)
    world.group("kin", world.bob)
    kin = create_audience(by=world.ann, name="Kin", formula="group:kin")
    ada = world.node(world.ann, "Ada", read=kin.reference)
    world.fact(add(ada, "rdf:type", "schema:Person"), world.ann)
    assert "5 records" in words(read(PEOPLE, world.bob))
    match way:
        case "takedown":
            take_down(by=world.ann, kind="node", references=[str(ada.uuid)])
        case "erasure":
            erase(by=world.root, target=ErasureTarget(node=str(ada.uuid)), reason="A court order")
        case "group":
            update_group(by=world.root, name="kin", members=[])
        case "audience":
            update_audience(id=kin.uuid, by=world.ann, formula="user:ann")
    page = read(PEOPLE, world.bob)
    assert "4 records" in words(page) and names(page) == BY_NAME


def test_a_search_says_when_it_stopped_counting(parish, monkeypatch):
    assert Caller().get("records/", q="e")["count"] == 3
    monkeypatch.setattr(listing, "MAX_HITS_COUNTED", 2)
    assert Caller().get("records/", q="e")["complete"] is False
    assert "The best 2 records" in words(read("/search/?q=e"))


def test_a_hit_in_a_pdf_links_to_its_page(parish, world):
    upload = store_upload(by=world.root, name="will.pdf", chunks=[pdf("One", "A harpsichord")])
    will = world.fact(add(parish("zoe"), "cb:attachment", {"file": str(upload.uuid)}))
    world.work()
    address = link_called(read("/search/?q=harpsichord"), "In will.pdf, page 2:")
    assert str(will.uuid) in address
    assert address.endswith("?page=2")
    [hit] = Caller().client.get("/api/v1/search/?q=harpsichord").json()["results"]
    assert hit["file"] == {"version": str(will.uuid), "name": "will.pdf", "page": 2}


def test_bad_parameters_are_named(world):
    for name, text in (
        ("sort", "size"),
        ("letter", "ab"),
        ("picture", "perhaps"),
        ("date_from", "soon"),
        ("place", "x" * 201),
        ("has.schema:name", "a\0b"),
        ("from.schema:birthDate", "nan"),
    ):
        assert Caller().get("records/", 400, **{name: text})["field"] == name
    assert "list, gallery, map or timeline" in read("/browse/?view=pie", status=400)
    Caller().get("records/", 413, **{f"is.schema:f{n}": "x" for n in range(21)})
