import gzip
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders

from kb.terms import Term
from kb.web.maps import drawing
from tests.support.documents import exported_text
from tests.support.editing_forms import visit
from tests.support.trees import gedcom
from tests.support.world import add

VILLAGE = """
    :haworth a schema:Place ; rdfs:label "Haworth" ; schema:latitude 53.8 ; schema:longitude -1.9 .
    :anne a schema:Person ; rdfs:label "<b>Anne</b>" ; schema:birthPlace :haworth ;
        schema:birthDate "1820"^^<http://www.w3.org/2001/XMLSchema#gYear> .
    :tom a schema:Person ; rdfs:label "Tom" ; schema:deathPlace :haworth ;
        schema:deathDate "1990"^^<http://www.w3.org/2001/XMLSchema#gYear> .
    :ned a schema:Person ; rdfs:label "Ned" .
"""


@pytest.fixture
def village(world, put):
    put(world.root, "village.ttl", VILLAGE)


def test_a_site_without_positions_says_how_to_get_some(world):
    page = visit(None, "/map/")
    assert "Nothing is on the map yet" in page.text
    assert "maps/start.js" not in page.html


def test_the_list_of_places_says_who_is_there_and_why(village):
    page = visit(None, "/map/")
    assert 'data-at="53.8 -1.9" data-label="Haworth" data-count="3"' in page.html
    assert page.text.count("53.8° N, 1.9° W") == 2
    assert "Tom Died · Person" in page.text
    assert "&lt;b&gt;Anne" in page.html
    assert "<b>" not in page.html
    assert "Ned" not in page.text


@pytest.mark.parametrize(
    ("query", "shown"),
    [("type=schema:Person", 2), ("type=schema:Place", 1), ("type=schema:Person&date_to=1900", 1)],
)
def test_the_map_is_narrowed_by_type_and_period(village, client, query, shown):
    page = visit(None, f"/map/?{query}")
    assert f'data-count="{shown}"' in page.html
    assert " selected>" in page.html
    assert len(client.get(f"/api/v1/positions/?{query}").json()["features"]) == shown


def test_a_filter_that_cannot_be_used_says_so(village):
    assert "Nothing on the map fits" in visit(None, "/map/?date_from=2020").text
    assert "Nothing on the map fits" in visit(None, "/map/?type=schema:Unknown").text
    page = visit(None, "/map/?date_from=soon")
    assert page.status == 400
    assert "“soon”" in page.text


def test_a_place_takes_the_position_of_its_match_and_is_shown_once(world):
    anne, here, entry = (world.node(world.ann, name) for name in ("Anne", "Haworth", "Hawrth"))
    world.fact(add(anne, "schema:birthPlace", here))
    world.fact(add(entry, "schema:geo", {"coordinates": "1, 2"}))
    world.fact(add(entry, Term.MATCH.iri, here, read="members"))
    assert 'data-label="Haworth" data-count="2"' in visit(world.bob, "/map/").html
    assert 'data-label="Hawrth" data-count="1"' in visit(None, "/map/").html


def test_a_map_says_when_it_is_cut_short(village, monkeypatch):
    monkeypatch.setattr(drawing, "MAX_MAPPED", 2)
    page = visit(None, "/map/")
    assert "at most 2 records, and 3 have a position" in page.text
    assert 'data-count="2"' in page.html


def test_hidden_positions_leave_the_map_as_it_was(world, village):
    def seen():
        return [visit(None, path).html for path in ("/map/", "/api/v1/positions/")]

    before = seen()
    den = world.node(world.ann, "Den")
    world.fact(add(den, "rdf:type", "schema:Park"))
    world.fact(add(den, "schema:geo", {"coordinates": "53.8, -1.9"}, read="members"))
    assert seen() == before
    assert "Den" in visit(world.bob, "/map/").text
    assert "Den" not in visit(world.bob, "/map/?preview=visitor").text


def test_the_whole_answer_to_a_question_is_mapped(village):
    page = visit(None, "/ask/?type=schema:Person&view=map")
    assert 'data-count="2"' in page.html
    assert "Next" not in page.text


def test_the_api_gives_geojson_a_page_at_a_time(village, client):
    path, features = "/api/v1/positions/?limit=2", []
    while path:
        page = client.get(path).json()
        assert page["type"] == "FeatureCollection"
        path, features = page["next"], features + page["features"]
    assert [each["geometry"]["coordinates"] for each in features] == [[-1.9, 53.8]] * 3
    said = {each["properties"]["name"]: each["properties"] for each in features}
    assert (said["Tom"]["how"], said["Tom"]["place"]) == ("Died", said["Haworth"]["record"])
    for query, name in (("own=true", "Haworth"), (f"record={said['Tom']['record']}", "Tom")):
        [only] = client.get(f"/api/v1/positions/?{query}").json()["features"]
        assert only["properties"]["name"] == name


def test_a_family_tree_is_exported_with_the_position_picked_for_its_place(world, put):
    lines = "0 @I1@ INDI\n1 NAME Anne /Bell/\n1 DEAT\n2 DATE 1849\n2 PLAC Scarborough\n"
    put(world.root, "tree.ged", gedcom(lines))
    [died] = world.sees(None, predicate="schema:deathPlace")
    world.fact(add(str(died.object.id), "schema:geo", {"coordinates": "54.28, -0.39"}))
    written = exported_text(None, "gedcom").replace("\r", "")
    assert "2 PLAC Scarborough\n3 MAP\n4 LATI N54.28\n4 LONG W0.39\n" in written


@pytest.mark.parametrize(
    "name",
    ["leaflet/leaflet.js", "leaflet/leaflet.css", "leaflet.markercluster/leaflet.markercluster.js"],
)
def test_a_compressed_copy_is_its_library(name):
    plain, packed = (Path(finders.find(f"vendor/{name}{end}")) for end in ("", ".gz"))
    assert gzip.decompress(packed.read_bytes()) == plain.read_bytes()
