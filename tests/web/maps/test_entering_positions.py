import pytest

from kb.moderation.forms.kits import take_kit
from tests.support.editing_forms import visit
from tests.support.entry_forms import fill, held, input_called
from tests.support.type_forms import form_field, give_form
from tests.support.world import add

GEO = "schema:geo"


@pytest.fixture
def mill(world):
    mill = world.node(world.ann, "Mill")
    world.fact(add(mill, "rdf:type", "schema:Place"), by=world.ann)
    return mill


def test_the_claim_form_takes_a_position_and_shows_it_in_degrees(world, mill):
    stated = world.fact(add(mill, GEO, {"coordinates": "1, -2"}), by=world.ann)
    page = visit(world.ann, f"/arcs/{stated.arc.uuid}/edit/")
    assert (page.values["kind"], page.values["coordinates"]) == ("coordinates", "1° N, 2° W")
    refused = page.send(coordinates="153.8, 1.9")
    assert refused.invalid == {"coordinates"}
    assert "wrong way round" in refused.text
    done = page.send(coordinates="53°30'N 1°45'W")
    assert world.texts(None, mill, GEO) == ["POINT(-1.75 53.5)"]
    assert "53.5° N, 1.75° W" in done.text
    assert "POINT" not in done.text


def test_a_position_that_becomes_text_loses_its_datatype(world, mill):
    stated = world.fact(add(mill, GEO, {"coordinates": "1, -2"}), by=world.ann)
    visit(world.ann, f"/arcs/{stated.arc.uuid}/edit/").send(kind="text", text="by the weir")
    assert [claim.value.datatype for claim in world.sees(None, mill, GEO)] == [""]


def test_a_field_called_coordinates_starts_with_their_input(world, mill):
    new = {"predicate": "Coordinates", "predicate_for": "Coordinates", "predicate_id": "new"}
    page = visit(world.ann, f"/nodes/{mill.uuid}/add/").send(text="1, 2", **new)
    assert (page.values["kind"], page.values["coordinates"]) == ("coordinates", "1, 2")


def test_the_kits_place_asks_for_a_position(world, mill):
    take_kit(by=world.root, name="family")
    path = f"/nodes/{mill.uuid}/edit/"
    assert "more than one way" in fill(visit(world.ann, path), {"Position": "53,8"}).text
    fill(visit(world.ann, path), {"Position": "53,8; -1,9"})
    assert world.texts(None, mill, GEO) == ["POINT(-1.9 53.8)"]
    page = visit(world.ann, path)
    assert held(page, "Position") == "53.8° N, 1.9° W"
    assert "This changes nothing" in page.send().text


def test_a_form_with_latitude_and_longitude_has_a_map_for_both(world, mill):
    axes = ("Latitude", "Longitude")
    fields = (form_field(f"schema:{axis.lower()}", axis, kind="number") for axis in axes)
    give_form(world, "schema:Place", *fields)
    page = visit(world.ann, f"/nodes/{mill.uuid}/edit/")
    assert f'data-inputs="{" ".join(input_called(page, axis) for axis in axes)}"' in page.html


def test_the_grid_takes_positions(world, mill):
    give_form(world, "schema:Place", form_field(GEO, "Position", kind="coordinates"))
    world.fact(add(mill, GEO, {"coordinates": "1, 2"}), by=world.ann)
    page = visit(world.ann, "/grid/?type=schema:Place")
    [cell] = (name for name, text in page.values.items() if text == "1° N, 2° E")
    assert page.send(**{cell: "north"}).invalid == {cell}
    page.send(**{cell: "3 S, 4 W"})
    assert world.texts(None, mill, GEO) == ["POINT(-4 -3)"]
