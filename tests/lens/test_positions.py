import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.records.names import describe
from kb.lens.records.positions import located, positions
from tests.support.trees import gedcom
from tests.support.world import add, change

PREFIXES = """
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> .
@prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix gs: <http://www.opengis.net/ont/geosparql#> .
"""


def mapped(reader=None, **slices):
    """For each record on the site's map: its points, with how and by which places."""
    lens = Lens.of(reader, **slices)
    keys = located(lens)
    found, named = positions(lens, keys), describe(lens, keys)
    return {
        named[key].label: [
            (*each.point, *map(str, filter(None, (each.how, each.place, each.around))))
            for each in found[key]
        ]
        for key in keys
    }


def test_coordinates_are_read_in_each_form_that_sites_hold(world, put):
    turtle = """
        :pair schema:latitude 1.5 ; schema:longitude -2 .
        :words geo:lat "3.5" ; geo:long "4° 30' W" .
        :mint geo:location :spot . :spot geo:lat 5 ; geo:long 6 .
        :shop schema:geo [ schema:latitude 7 ; schema:longitude 8 ] .
        :item wdt:P625 "Point(10 9)"^^gs:wktLiteral .
        :half schema:latitude 1 .
        :beyond schema:latitude 91 ; schema:longitude 1 .
        :doubt schema:latitude 1, 2 ; schema:longitude 3, 4, 5 .
    """
    put(world.root, "places.ttl", PREFIXES + turtle)
    assert mapped() == {
        "pair": [(1.5, -2)],
        "words": [(3.5, -4.5)],
        "mint": [(5, 6)],
        "shop": [(7, 8)],
        "item": [(9, 10)],
    }


def test_a_record_without_coordinates_is_shown_at_its_places(world, put):
    turtle = """
        :town schema:latitude 1 ; schema:longitude 2 ; schema:containedInPlace :county .
        :county schema:latitude 3 ; schema:longitude 4 .
        :farm schema:containedInPlace :dale . :dale schema:containedInPlace :county, :farm .
        :anne schema:deathPlace :farm ; schema:birthPlace :town ; schema:knows :county .
    """
    put(world.root, "places.ttl", turtle)
    assert mapped() == {
        "town": [(1, 2)],
        "county": [(3, 4)],
        "dale": [(3, 4, "Lies in", "county"), (3, 4, "Lies in", "farm", "county")],
        "farm": [(3, 4, "Lies in", "dale", "county")],
        "anne": [(1, 2, "Born", "town"), (3, 4, "Died", "farm", "county")],
    }


def test_a_person_is_shown_where_the_events_of_their_life_took_place(world, put):
    lines = (
        "0 @I1@ INDI\n1 NAME Anne /Bell/\n1 BURI\n2 DATE 1849\n2 PLAC Scarborough\n"
        "3 MAP\n4 LATI N54.28\n4 LONG W0.39\n"
    )
    put(world.root, "tree.ged", gedcom(lines))
    assert mapped() == {
        "Scarborough": [(54.28, -0.39)],
        "Anne Bell": [(54.28, -0.39, "Burial", "Scarborough")],
    }


def test_a_position_corrects_a_pair_and_the_past_keeps_its_own(world):
    mill = world.node(world.ann, "Mill")
    for axis in ("latitude", "longitude"):
        world.fact(add(mill, f"schema:{axis}", {"number": 1}))
    before = world.head()
    first = world.fact(add(mill, "schema:geo", {"coordinates": "2, 3"}))
    world.fact(change(first, value={"coordinates": "4, 5"}))
    assert mapped() == {"Mill": [(4, 5)]}
    assert mapped(as_of=before) == {"Mill": [(1, 1)]}


@pytest.mark.parametrize("hidden", ["link", "place", "step", "coordinates"])
def test_one_hidden_step_keeps_a_record_off_the_map(world, hidden):
    def access(step):
        return {"read": "members" if step == hidden else "everyone"}

    anne, farm, dale = (world.node(world.ann, name) for name in ("Anne", "Farm", "Dale"))
    world.fact(add(anne, "schema:birthPlace", farm, **access("link")))
    world.fact(add(farm, "schema:containedInPlace", dale, **access("step")))
    world.fact(add(dale, "schema:geo", {"coordinates": "1, 2"}, **access("coordinates")))
    if hidden == "place":
        world.update(farm, world.ann, read="members")
    assert mapped(world.bob)["Anne"] == [(1, 2, "Born", "Farm", "Dale")]
    assert "Anne" not in mapped()
    assert positions(Lens.of(None), [anne.pk]) == {}


def test_the_number_of_queries_does_not_follow_the_number_of_records(world, put):
    def queries(count):
        turtle = "".join(
            f":p{n} schema:birthPlace :t{n} . :t{n} schema:latitude {n} ; schema:longitude 1 ."
            for n in range(count)
        )
        put(world.root, "places.ttl", turtle)
        with CaptureQueriesContext(connection) as captured:
            assert len(mapped()) == 2 * count
        return len(captured)

    assert queries(2) == queries(30)
