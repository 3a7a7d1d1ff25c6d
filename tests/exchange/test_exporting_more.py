import io

import pytest
from pyoxigraph import RdfFormat, parse

from kb.errors import Invalid
from kb.exchange.documents.exports import export
from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.models import Changeset, Document
from tests.support.world import add

POETS = """@prefix : <https://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Poet rdfs:subClassOf :Writer . :anne a :Poet ; rdfs:label "Anne" ."""
PROV = "http://www.w3.org/ns/prov#"
CONCLUSION = "anne> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <https://example.org/Writer>"


@pytest.fixture
def poets(world, tmp_path):
    (tmp_path / "poets.ttl").write_text(POETS)
    import_file(path=tmp_path / "poets.ttl", by=None)
    world.work()
    return Document.objects.get().node


def exported(lens=None, format="nt", **options):
    out = io.BytesIO()
    export(lens or Lens.operator(), out, format=format, **options)
    return out.getvalue().decode()


@pytest.mark.parametrize("document", [None, "poets"])
def test_inferred_claims_come_only_when_asked_for(poets, document):
    assert CONCLUSION not in exported(document=document)
    assert CONCLUSION in exported(document=document, inferred=True)


@pytest.mark.parametrize("format", ["nt", "csv"])
def test_paywalled_material_stays_out_with_what_follows_from_it(poets, world, format):
    world.fact(add(poets, "cb:meta-paywall-owner", "An archive"))
    world.work()
    assert "Anne" not in exported(format=format)
    assert "Anne" in exported(format=format, paywalled=True)
    assert CONCLUSION not in exported(inferred=True)


def test_provenance_gives_each_graph_its_source_and_message(poets):
    quads = list(parse(exported(format="nq", provenance=True), RdfFormat.N_QUADS))
    graph = next(quad.graph_name for quad in quads if quad.object.value == "Anne")
    about = {quad.predicate.value: quad.object.value for quad in quads if quad.subject == graph}
    changeset = Changeset.objects.get(number=poets.created_id)
    assert about[PROV + "wasDerivedFrom"] == poets.iri
    assert about[PROV + "wasGeneratedBy"] == changeset.message.urn
    assert about[PROV + "generatedAtTime"] == changeset.time.isoformat()
    with pytest.raises(Invalid, match="named graphs"):
        exported(provenance=True)


def test_provenance_does_not_name_a_hidden_source(world):
    diary = world.node(world.ann, read="user:ann")
    world.fact(add(world.node(world.ann), "rdfs:label", "Anne", source=str(diary.uuid)))
    assert str(diary.uuid) in exported(Lens.of(world.ann), "trig", provenance=True)
    assert str(diary.uuid) not in exported(Lens.of(None), "trig", provenance=True)


@pytest.mark.parametrize("format", ["nt", "csv", "polygenea"])
def test_an_option_that_the_format_lacks_is_refused(db, format):
    with pytest.raises(Invalid, match="Only a GEDCOM export"):
        exported(format=format, options={"separator": ";"})
