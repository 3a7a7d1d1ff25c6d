from tests.support.api import Caller
from tests.support.world import add


def labels(reader=None, **query):
    return [hit["label"] for hit in Caller(reader).all("search/", q="bell", **query)]


def test_a_type_includes_the_members_that_the_reader_can_infer(world):
    acton, ellis, _inn = (world.node(world.ann, n) for n in ("Acton Bell", "Ellis Bell", "Bell"))
    world.fact(add("schema:Poet", "rdfs:subClassOf", "schema:Person"))
    world.fact(add(acton, "rdf:type", "schema:Poet"))
    world.fact(add(ellis, "rdf:type", "schema:Poet", read="user:ann"))
    world.work()
    assert labels(type="schema:Poet") == labels(type="schema:Person") == ["Acton Bell"]
    assert labels(world.ann, type="schema:Person") == ["Acton Bell", "Ellis Bell"]
    assert labels(type="schema:Person", inferred="false") == labels(type="urn:x:Nothing") == []


def test_a_period_keeps_records_with_a_readable_date_in_it(world):
    for name, date, more in (
        ("Acton Bell", "1820-01-17", {}),
        ("Ellis Bell", "1818", {}),
        ("Older Bell", "before 1700", {}),
        ("Quiet Bell", "1820", {"read": "user:ann"}),
    ):
        world.fact(add(world.node(world.ann, name), "schema:birthDate", {"date": date}, **more))
    assert labels(date_from="1820") == ["Acton Bell"]
    assert labels(date_from="1818-06", date_to="1820-01-16") == ["Ellis Bell"]
    assert labels(date_from="1820-01-17", date_to="1820-01-17") == ["Acton Bell"]
    assert labels(date_to="1500") == ["Older Bell"]


def test_a_bad_period_names_its_field(db):
    assert "date_from" in str(Caller().get("search/", 400, q="a", date_from="soon"))
    assert "date_to" in str(Caller().get("search/", 400, q="a", date_from="1900", date_to="1800"))
