"""Short ways to put a few lines of a file as a document."""

import io

import pytest

from kb.exchange.documents.exports import export
from kb.exchange.documents.imports import import_file
from kb.lens import Lens

EX = "https://example.org/"
_PREFIXES = f"""@prefix : <{EX}> . @prefix schema: <https://schema.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""


@pytest.fixture
def put(world, tmp_path):
    """`put(by, "name.ttl", text)`. Turtle gets the prefixes `:`, `schema:` and `rdfs:`."""

    def put(by, name, text, **options):
        path = tmp_path / name
        path.write_text((_PREFIXES if name.endswith(".ttl") else "") + text, encoding="utf-8")
        return import_file(path=path, by=by, **options)

    return put


def exported_text(reader, format="nt", **options):
    out = io.BytesIO()
    export(Lens.of(reader), out, format=format, **options)
    return out.getvalue().decode()
