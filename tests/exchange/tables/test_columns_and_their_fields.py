import pytest

from kb.exchange.tables.fields import existing_field
from kb.lens import Lens
from tests.support.cases import CASES
from tests.support.trees import bring_in, claims_in
from tests.support.world import add

pytestmark = pytest.mark.django_db
COLUMN, LABEL = "urn:claimbook:column:", "http://www.w3.org/2000/01/rdf-schema#label"
FIELDS = """@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<a:1> a rdf:Property; rdfs:label "lived at" .
<a:2> a rdf:Property; rdfs:label "maker" .
<a:3> a rdf:Property; rdfs:label "Maker" .
"""


@pytest.fixture
def put(tmp_path):
    def put(content, **options):
        if content.endswith(".csv"):
            content = (CASES / "tables" / content).read_bytes()
        return bring_in(tmp_path, "t.csv", content, options=options)

    return put


def said(row):
    return {
        (claim[1], claim[2] or claim[5]) for claim in claims_in("t") if claim[0] == f"row/{row}"
    }


def test_repeated_headings_are_values_of_one_predicate(put):
    assert put("repeated-heading.csv", **{"predicate.Subject": "schema:about"}).warnings == []
    assert said("A1") == {
        *((LABEL, "Harbour"), ("https://schema.org/identifier", "A1")),
        *(("http://purl.org/dc/terms/subject", text) for text in ("boats", "fishing")),
        *(("https://schema.org/about", text) for text in "xy"),
    }


def test_a_split_link_column_links_to_each_name(put):
    put("several-values.csv", **{"split.creator": "|", "kind.creator": "link"})
    creators = {end for predicate, end in said("A1") if predicate == f"{COLUMN}creator"}
    assert creators == {"linked/ida%20marsh", "linked/tom%20reed"}


def test_a_split_name_column_gives_several_names(put):
    put("id,name\n1,Ida | Ada\n", **{"split.name": "|"})
    assert {(LABEL, "Ida"), (LABEL, "Ada")} <= said(1)


def test_a_key_under_another_heading_keeps_that_headings_predicate(put):
    put("dcterms-identifier.csv")
    assert ("http://purl.org/dc/terms/identifier", "A1") in said("A1")
    assert "https://schema.org/identifier" not in dict(said("A1"))


def test_coordinates_get_the_standard_predicates_only_when_asked(put):
    put("latitude-thousands.csv")
    assert (f"{COLUMN}lat", "53.831") in said(1)
    put("latitude-thousands.csv", fields="existing")
    place = {("https://schema.org/latitude", "53.831"), ("https://schema.org/longitude", "10.955")}
    assert place <= said(1)


def test_a_heading_uses_the_one_field_that_it_names(put, tmp_path):
    bring_in(tmp_path, "fields.ttl", FIELDS)
    table = "id,name,LivedAt,Maker,Type\n1,Ida,Leeds,Cox,jug\n"
    put(table)
    assert (f"{COLUMN}lived_at", "Leeds") in said(1)
    (warning,) = put(table, fields="existing").warnings
    assert {("a:1", "Leeds"), (f"{COLUMN}maker", "Cox"), (f"{COLUMN}type", "jug")} <= said(1)
    assert "predicate.Maker" in warning


def test_a_field_that_the_sender_cannot_see_is_not_used(world):
    field = world.node(world.bob, "lived at", read="user:bob")
    world.fact(add(world.node(world.bob, "Ida"), field, "Leeds"), by=world.bob)
    for heading in ("Lived at", "LIVEDAT"):
        assert str(field.uuid) in existing_field(Lens.of(world.bob), heading)
        assert existing_field(Lens.of(world.ann), heading) == ""


def test_records_named_by_their_shelf_marks_keep_their_ids_under_their_titles(put):
    put("french-headings.csv", key="-", label="Cote")
    before = {claim[0] for claim in claims_in("t")}
    put("french-headings.csv", key="", label="")
    assert {claim[0] for claim in claims_in("t")} == before
    assert (LABEL, "Lettre") in said("1%20J%201")
