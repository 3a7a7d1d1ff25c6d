import os
from io import BytesIO
from pathlib import Path

import pytest

from kb.exchange.formats.rdf import RDF_FORMATS, read_rdf, write_rdf

CORPUS = Path(os.environ.get("CLAIMBOOK_CORPUS", ""))
pytestmark = pytest.mark.skipif(
    not os.environ.get("CLAIMBOOK_CORPUS"), reason="CLAIMBOOK_CORPUS is not set"
)


@pytest.mark.parametrize("name", RDF_FORMATS)
def test_schema_org_survives_every_format(read, name):
    triples = [quad.triple for quad in read_rdf(CORPUS / "rdf/schemaorg-30.ttl", warnings=[])]
    assert len(triples) == 17_949
    out = BytesIO()
    write_rdf(triples, out, format=name)
    assert {quad.triple for quad in read("export", out.getvalue())} == set(triples)
    assert read.warnings == []


def test_nomisma_is_read_to_the_end():
    repeated_lines = 54
    quads = read_rdf(CORPUS / "rdf/nomisma.nt.gz", warnings=[])
    assert sum(1 for _ in quads) == 642_773 + repeated_lines
