"""The line that tells a record from its namesakes."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.records.summaries import summaries
from kb.query.search import search
from tests.support.trees import bring_in, gedcom
from tests.support.world import add

MARYS = """\
0 @I1@ INDI
1 NAME Mary
1 BIRT
2 DATE 18 FEB 1516
2 PLAC Greenwich, Kent
1 DEAT
2 DATE 1558
0 @I2@ INDI
1 NAME Mary
1 CHR
2 DATE ABT 1600
2 PLAC Ely
0 @I3@ INDI
1 NAME Mary
1 FAMC @F1@
0 @I4@ INDI
1 NAME Mary
1 FAMS @F1@
0 @I5@ INDI
1 NAME James
1 FAMS @F1@
0 @F1@ FAM
1 HUSB @I5@
1 WIFE @I4@
1 CHIL @I3@
"""
ARTISTS = """\
id,name,yearOfBirth,yearOfDeath,placeOfBirth,placeOfDeath
1,Mary Beale,1633,1699,Barrow,London
2,Mary Ford,1946,,,
3,Mary Gow,,1929,,Paris
"""
RDF = """\
@prefix : <http://example.org/> . @prefix bio: <http://purl.org/vocab/bio/0.1/> .
@prefix dc: <http://purl.org/dc/terms/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
:a a :Ruler, skos:Concept; skos:prefLabel "Mary"; bio:death [ dc:date "1482"^^xsd:gYear ];
   skos:definition "Herzogin"@de, "A **duchess** of [Burgundy](http://example.org/b)"@en .
:b skos:prefLabel "Mary Rose"; :yearBuilt 1511; dc:modified "2020-01-01"^^xsd:date .
"""


def lines(name="Mary", reader=None):
    lens = Lens.of(reader)
    keys = [record.key for record in search(lens, name, limit=10)]
    return {summary.line for summary in summaries(lens, keys).values()}


def test_people_of_a_tree_are_told_apart_by_events_or_else_by_kin(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(MARYS), options={"living": "public"})
    assert lines() == {
        "Person · 1516\N{EN DASH}1558 · Greenwich, Kent",
        "Person · baptised c. 1600 · Ely",
        "Person · child of James and Mary",
        "Person · spouse of James",
    }


def test_a_tables_columns_give_dates_and_places(world, tmp_path):
    bring_in(tmp_path, "artists.csv", ARTISTS)
    assert lines() == {"1633\N{EN DASH}1699 · Barrow", "born 1946", "died 1929 · Paris"}


def test_rdf_gives_events_years_and_a_description_in_the_readers_language(world, tmp_path):
    bring_in(tmp_path, "marys.ttl", RDF)
    assert lines() == {"Ruler · died 1482 · A duchess of Burgundy", "1511"}


def test_what_is_hidden_is_not_summarised(world):
    mary, secret = world.node(world.ann, "Mary"), world.node(world.ann, "Ely", read="user:ann")
    world.fact(add(mary, "schema:birthDate", {"date": "1900"}, read="user:ann"), world.ann)
    world.fact(add(mary, "schema:birthPlace", secret), world.ann)
    assert lines() == {""}
    assert lines(reader=world.ann) == {"born 1900 · Ely"}
    assert summaries(Lens.of(None), [secret.pk])[secret.pk].record.restricted


def test_more_records_take_no_more_queries(world, tmp_path):
    rows = "".join(f"{n},Mary {n},1800,1850,Ely,Ely\n" for n in range(4, 30))
    bring_in(tmp_path, "artists.csv", ARTISTS + rows)
    lens, counts = Lens.of(None), set()
    keys = sorted(record.key for record in search(lens, "Mary", limit=30))
    for some in (keys[:3], keys):
        with CaptureQueriesContext(connection) as queries:
            summaries(lens, some)
        counts.add(len(queries))
    assert len(counts) == 1
