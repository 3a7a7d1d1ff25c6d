import pytest

from kb.values import BadValue, literal_from_json, literal_from_rdf, literal_to_json
from kb.values.coordinates import WKT, Point, parse_coordinates, point_of

CRS = "<http://www.opengis.net/def/crs/{}> "


@pytest.mark.parametrize(
    "typed",
    [
        "53.5, -1.75",
        "53.5,-1.75",
        " 53.5\u00a0 \u22121.75 ",
        "(53.5, -1.75)",
        "53,5; -1,75",
        "53,5 -1,75",
        "53,5, -1,75",
        "53,5,-1,75",
        "53.5° N, 1.75° W",
        "53.5n 1.75w",
        "53.5N1.75W",
        "N53.5 W1.75",
        "1.75 W, 53.5 N",
        "53°30'N 1°45'W",
        "53° 30\u2032 0\u2033 N, 1° 45\u2032 0\u2033 W",
        "53°30'00\" -1°45'00\"",
        "53 30 0 N 1 45 0 W",
        "N 53° 30.000 W 001° 45.000",
        "53:30:00, -1:45:00",
        "geo:53.5,-1.75",
        "geo:53.5,-1.75,200;u=30",
        "POINT(-1.75 53.5)",
        "Point (-1.75 53.5)",
        CRS.format("OGC/1.3/CRS84") + "POINT(-1.75 53.5)",
        CRS.format("EPSG/0/4326") + "POINT(53.5 -1.75)",
    ],
)
def test_a_position_is_read_as_people_write_it(typed):
    assert parse_coordinates(typed) == (53.5, -1.75)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("53,83", "more than one way"),
        ("53,8,2", "more than one way"),
        ("53 49 1 57", "more than one way"),
        ("91, 200", "latitude is at most 90"),
        ("151.2, -33.9", "wrong way round"),
        ("10, 180.5", "longitude is at most 180"),
        ("geo:95,0", "latitude is at most 90"),
        ("POINT(181 0)", "longitude is at most 180"),
        ("53.83", "not a position"),
        ("53.8° N", "not a position"),
        ("53° 49' N", "not a position"),
        ("53° 49'", "not a position"),
        ("53 N, 2 S", "not a position"),
        ("-53 S, 2 E", "not a position"),
        ("53°61'N 1°W", "not a position"),
        ("nan, inf", "not a position"),
        ("Haworth", "not a position"),
        ("geo:1,2;crs=moon", "not a position"),
        (CRS.format("EPSG/0/27700") + "POINT(40 43)", "not a position"),
        ("1 " * 5000, "not a position"),
    ],
    ids=lambda text: text[:30],
)
def test_anything_doubtful_is_refused_with_its_reason(typed, reason):
    with pytest.raises(BadValue, match=reason):
        parse_coordinates(typed)


@pytest.mark.parametrize("point", [(0, 0), (-90, 180), (90, -180), (0.0000001, -0.1234567)])
def test_what_is_shown_reads_back(point):
    assert parse_coordinates(str(Point(*point))) == point


@pytest.mark.parametrize("given", ["53°30'N 1°45'W", {"latitude": 53.5, "longitude": "-1.75"}])
def test_the_api_takes_coordinates_and_answers_with_well_known_text(given):
    stored = literal_from_json({"coordinates": given})
    answer = literal_to_json(stored)
    assert answer == {"text": "POINT(-1.75 53.5)", "datatype": WKT}
    assert literal_from_json(answer) == stored
    assert str(point_of(stored)) == "53.5° N, 1.75° W"


@pytest.mark.parametrize(
    "value",
    [
        {"coordinates": [53.5, -1.75]},
        {"coordinates": None},
        {"coordinates": {"latitude": 53.5}},
        {"coordinates": {"latitude": True, "longitude": 1}},
        {"coordinates": {"latitude": float("nan"), "longitude": 1}},
        {"coordinates": {"latitude": 99, "longitude": 1}},
        {"coordinates": "1, 2", "lang": "en"},
        {"coordinates": "1, 2", "datatype": "xsd:string"},
    ],
)
def test_the_api_refuses_other_shapes(value):
    with pytest.raises(BadValue):
        literal_from_json(value)


@pytest.mark.parametrize(
    "text",
    ["LINESTRING(0 0, 1 1)", "POINT(0 99)", "<http://www.wikidata.org/entity/Q405> Point(1 2)"],
)
def test_other_well_known_text_is_kept_but_is_no_position(text):
    assert point_of(literal_from_rdf(text, "", WKT)) is None
