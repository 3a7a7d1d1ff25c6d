from io import BytesIO

import pytest
import rdflib
from pyoxigraph import (
    BlankNode,
    CanonicalizationAlgorithm,
    Dataset,
    Literal,
    NamedNode,
    Quad,
    Triple,
)

from kb.exchange.formats import FormatError
from kb.exchange.formats.rdf import RDF_FORMATS, write_rdf
from kb.values.iris import expand


def iri(name):
    return NamedNode(expand(name))


ANNE, NAME = iri("http://e/anne?a=1&b=2"), iri("schema:name")
TEXTS = ["", " ", " <a> & \"b\" ]]> \\ 'c'\t", "one\r\ntwo\rthree\n", "🙂 שלום"]
AWKWARD = [
    Triple(ANNE, iri("rdf:type"), iri("http://e/types/12")),
    *(Triple(ANNE, NAME, Literal(text)) for text in TEXTS),
    Triple(ANNE, NAME, Literal("Anne", language="en-gb")),
    Triple(ANNE, iri("cb:meta-born"), Literal("c. 1820", datatype=iri("cb:date"))),
    Triple(ANNE, iri("http://e/n%C3%A9e"), Literal("+01", datatype=iri("xsd:integer"))),
    Triple(ANNE, iri("http://e/1st"), Literal("1.", datatype=iri("xsd:decimal"))),
    Triple(ANNE, iri("http://e/né"), BlankNode("1a")),
    Triple(BlankNode("1a"), NAME, iri("schema:a/b.")),
]


def written(triples, name):
    out = BytesIO()
    write_rdf(iter(triples), out, format=name)
    return out.getvalue()


def canonical(statements):
    dataset = Dataset(Quad(each.subject, each.predicate, each.object) for each in statements)
    dataset.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


@pytest.mark.parametrize("name", RDF_FORMATS)
def test_awkward_statements_survive_every_format(read, name):
    assert canonical(read("export", written(AWKWARD, name), format=name)) == canonical(AWKWARD)


def test_another_parser_reads_our_rdf_xml():
    graph = rdflib.Graph().parse(data=written(AWKWARD, "rdfxml"), format="xml")
    assert len(graph) == len(AWKWARD)
    assert set(TEXTS) <= {str(value) for value in graph.objects()}


@pytest.mark.parametrize("name", ["ttl", "trig", "rdfxml"])
def test_prefixes_are_used(name):
    assert b"schema:name" in written(AWKWARD, name)


@pytest.mark.parametrize(
    ("name", "triple", "message"),
    [
        ("rdfxml", Triple(ANNE, iri("http://e/123"), ANNE), "http://e/123"),
        ("rdfxml", Triple(ANNE, iri("rdf:li"), ANNE), "#li"),
        ("rdfxml", Triple(ANNE, NAME, Literal("a\x0b")), r"U\+000B"),
        ("jsonld", Triple(ANNE, NAME, AWKWARD[0]), "JSON-LD cannot express"),
        ("docx", AWKWARD[0], "not an RDF format"),
    ],
)
def test_what_a_format_cannot_express_is_refused(name, triple, message):
    with pytest.raises(FormatError, match=message):
        written([triple], name)
