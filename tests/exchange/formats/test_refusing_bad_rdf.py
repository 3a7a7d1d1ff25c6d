import gzip
import json

import pytest

from kb.exchange.formats import FormatError, file_chunks, jsonld_checks
from kb.exchange.formats.rdf import read_rdf

LINE = '<http://e/a> <http://e/p> "x" .\n'
ROOT = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e/">\n'


def xml(body, entities=""):
    doctype = f'<?xml version="1.0"?>\n<!DOCTYPE rdf:RDF [{entities}]>\n'
    return f"{doctype}{ROOT}<rdf:Description>\n{body}\n</rdf:Description>\n</rdf:RDF>\n"


LAUGHS = '<!ENTITY a0 "ha">' + "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(9))
CHAIN = {f"t{n}": f"t{n + 1}:x" for n in range(2000)}

BAD_FILES = {
    "syntax.nt": (LINE * 2 + "<http://e/a> oops .\n", "line 3: This is not valid N-Triples"),
    "cr.ttl": ((LINE * 2 + "e:a e:p 1 .").replace("\n", "\r"), "line 3: .*prefix e:"),
    "cut.ttl": (LINE + LINE[:-5], "line 2: .*end of file"),
    "iri.rdf": (xml('<e:p rdf:resource="http://e/a b"/>'), "line 5: .*http://e/a b"),
    "tags.rdf": (xml("<e:p>x</e:q>"), "line 5: .*mismatched tag"),
    "cut.rdf": (xml("<e:p>x</e:p>").removesuffix("</rdf:RDF>\n"), "line 7: .*cut off"),
    "owl.owl": ('<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>', "OWL/XML"),
    "syntax.jsonld": ('{\n"@id": "a:a"\n"a:p": 1}', "line 3: .*not valid JSON"),
    "id.jsonld": ('{"@graph": [\n{"a:p": 1},\n{"@id": 3},\n{}\n]}', "line 3: .*@id"),
    "plain.json": ('{"name": "Anne"}', "no statements.*“name”"),
    "remote.jsonld": ('{\n"@context": ["urn:example:context"]}', "line 2: .*never fetched"),
    "import.jsonld": ('{"@context": {"@import": "urn:example:context"}}', "never fetched"),
    "legacy.nt": ((LINE * 9000 + LINE.replace("x", "ë")).encode("cp1252"), "line 9001: .*UTF-8"),
    "encoding.rdf": ('<?xml version="1.0" encoding="rot13"?><a/>', "“rot13” is unknown"),
    "empty.ttl": ("", "empty"),
    "blank.ttl": ("\ufeff \n", "empty"),
    "page.ttl": ("\n<!DOCTYPE html>\n<html></html>", "web page"),
    "archive.ttl": (b"PK\x03\x04", "ZIP"),
    "notes.txt": ("Dear Anne,", "not recognised"),
    "cut.nt.gz": (gzip.compress(LINE.encode() * 20_000)[:-20], "gzip file is cut off"),
    "damaged.nt.gz": (gzip.compress(LINE.encode())[:-8] + bytes(8), "gzip file is damaged"),
    "long.nt": (LINE.replace("x", "x" * 17 * 1024**2), "16 MiB"),
    "laughs.rdf": (xml("<e:p>&a9;</e:p>", LAUGHS), "expands to over"),
    "wide.rdf": (xml(f"<e:p>{'&a;' * 50_000}</e:p>", f'<!ENTITY a "{"x" * 9000}">'), "expand"),
    "circle.rdf": (xml("", '<!ENTITY a "&b;"><!ENTITY b "&a;">'), "refers to itself"),
    "deep.rdf": (xml("<e:p><rdf:Description>" * 20_000), "line 5: .*nested"),
    "deep.jsonld": ('{"a:p":\n' * 20_000 + "1" + "}" * 20_000, "line 100: .*nested"),
    "deeper.jsonld": ('{"a:p":' * 150 + "1" + "}" * 150, "nested"),
    "chain.jsonld": (json.dumps({"@context": CHAIN, "t0": 1}), "through over 100"),
    "deep.nt": ("<a:a> <a:p> " + "<<( <a:a> <a:p> " * 50_000, "triple terms"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_the_message_names_the_file_the_place_and_the_cause(read, name):
    content, message = BAD_FILES[name]
    with pytest.raises(FormatError, match=message) as raised:
        read(name, content)
    assert str(raised.value).startswith(name)


def test_an_external_entity_is_never_read(read, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("private")
    with pytest.raises(FormatError, match=r"line 2: .*external"):
        read("a.rdf", xml("<e:p>&a;</e:p>", f'<!ENTITY a SYSTEM "{other.as_uri()}">'))


def test_a_missing_file_and_a_folder_are_told_apart(tmp_path):
    with pytest.raises(FormatError, match=r"absent\.ttl: There is no such file"):
        list(read_rdf(tmp_path / "absent.ttl", warnings=[]))
    with pytest.raises(FormatError, match="is a folder"):
        list(read_rdf(tmp_path, warnings=[]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "jsonld"}, "not valid JSON"),
        ({"format": "docx"}, "Choose from: nt"),
        ({"base": "file:///home/"}, "path on this computer"),
        ({"base": "nowhere"}, "not a valid IRI"),
    ],
)
def test_options_are_obeyed_or_refused(read, options, message):
    with pytest.raises(FormatError, match=message):
        read("a.nt", LINE, **options)


def test_a_gzip_bomb_is_refused(read):
    with pytest.raises(FormatError, match="300 times its size"):
        read("a.nt.gz", gzip.compress(b" " * 1023 * 1024 + b"\n") * 100)


def test_the_size_limits_are_applied(read, monkeypatch):
    monkeypatch.setattr(file_chunks, "MAX_UNPACKED_BYTES", 100)
    monkeypatch.setattr(jsonld_checks, "MAX_BYTES", 100)
    with pytest.raises(FormatError, match="unpacks to more than"):
        read("a.nt.gz", gzip.compress(LINE.encode() * 10))
    with pytest.raises(FormatError, match="read whole"):
        read("a.jsonld", json.dumps({"a:p": "x" * 100}))
