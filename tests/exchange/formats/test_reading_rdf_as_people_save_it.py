import gzip
from pathlib import Path

import pytest
from pyoxigraph import Literal, NamedNode, Quad

from kb.exchange.formats.file_chunks import CHUNK_BYTES
from kb.exchange.formats.rdf import read_rdf, stem_of

ROOT = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e/">'
BODY = '<rdf:Description rdf:about="http://e/a"><e:p>Anne\nBrontë</e:p></rdf:Description></rdf:RDF>'
SAMPLES = {
    "nt": '# a comment\n<http://e/a> <http://e/p> "Anne\\nBrontë" .\n',
    "nq": '<http://e/a> <http://e/p> "Anne\\nBrontë" <http://e/g> .\n',
    "ttl": '# a comment\n@prefix e: <http://e/> .\ne:a e:p """Anne\nBrontë""" .\n',
    "trig": 'PREFIX e: <http://e/>\ne:g { e:a e:p "Anne\\nBrontë" }\n',
    "rdf": f'<?xml version="1.0" encoding="UTF-8"?>\n{ROOT}\n{BODY}\n',
    "jsonld": '{"@id": "http://e/a",\n"http://e/p": "Anne\\nBrontë"}\n',
}
STATEMENT = Quad(NamedNode("http://e/a"), NamedNode("http://e/p"), Literal("Anne\nBrontë"))
SAVES = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16be without a mark": lambda text: text.encode("utf-16-be"),
    "utf32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines first": lambda text: f"\n\n{text}".encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.mark.parametrize("save", SAVES)
@pytest.mark.parametrize("extension", SAMPLES)
def test_every_save_reads_alike_with_or_without_an_extension(read, extension, save):
    for name in (f"data.{extension.upper()}", "download"):
        quads = read(name, SAVES[save](SAMPLES[extension]))
        assert [quad.triple for quad in quads] == [STATEMENT.triple]
    assert read.warnings == []


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "windows-1252", "macintosh"])
def test_a_declared_xml_encoding_is_followed(read, encoding):
    assert read("a.rdf", SAMPLES["rdf"].replace("UTF-8", encoding).encode(encoding)) == [STATEMENT]


def test_a_stale_declaration_of_utf16_is_ignored(read):
    assert read("a.rdf", SAMPLES["rdf"].replace("UTF-8", "UTF-16")) == [STATEMENT]


@pytest.mark.parametrize(("name", "content"), [("a.owl", "ttl"), ("a.nt", "ttl"), ("a.ttl", "rdf")])
def test_content_corrects_a_wrong_extension_with_a_warning(read, name, content):
    assert read(name, SAMPLES[content]) == [STATEMENT]
    assert "but was read as" in read.warnings[0]


def test_a_carriage_return_inside_a_value_of_an_lf_file_is_kept(read):
    assert read("a.ttl", '\n<a:a> <a:p> """1\r\n2""" .')[0].object.value == "1\r\n2"


@pytest.mark.parametrize("shift", range(4))
def test_characters_and_line_ends_survive_a_chunk_boundary(read, shift):
    start = '\r\n<a:a> <a:p> """'
    padding = "x" * (CHUNK_BYTES - len(start) - shift)
    assert read("a.ttl", f'{start}{padding}é\r\n""" .')[0].object.value == f"{padding}é\n"


def test_ordinary_entities_work_in_either_kind_of_quotes(read):
    doctype = """<!DOCTYPE rdf:RDF [ <!-- it's <fine> -->
        <!ENTITY a '&e;a'> <!ENTITY e "http://e/"> <!ENTITY who 'A &amp; "B" >'> ]>"""
    text = doctype + (ROOT + BODY).replace("http://e/a", "&a;").replace("http://e/", "&e;")
    assert read("a.owl", text) == [STATEMENT]
    assert read("a.owl", text.replace("Anne\n", "&who; "))[0].object.value == 'A & "B" > Brontë'


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("my file.ttl", "<a> <http://e/p> 1 ."),
        ("my file.rdf", ROOT + BODY.replace("http://e/a", "a")),
        ("my file.jsonld", '{"@id": "a", "http://e/p": 1}'),
    ],
)
def test_relative_iris_resolve_against_the_base_and_never_the_disk(read, name, text):
    assert read(name, text)[0].subject.value == "https://document.invalid/my%20file/a"
    assert read(name, text, base="http://e/")[0].subject.value == "http://e/a"


def test_json_ld_says_what_it_leaves_out(read):
    context = '{"name": {"@id": "http://e/name", "@container": "@language"}}'
    nodes = '{"name": {"en": "Anne"}, "born": 1820}, {"@id": "http://e/a b", "http://e/p": 1}'
    assert len(read("a.jsonld", f'{{"@context": {context}, "@graph": [{nodes}]}}')) == 1
    assert [warning.split("left out: ")[1] for warning in read.warnings] == [
        "“born”.",
        "“http://e/a b”.",
    ]


def test_statements_come_before_the_file_is_read_and_progress_reaches_the_end(tmp_path):
    path, progress = tmp_path / "a.nt", []
    path.write_text(SAMPLES["nt"] * 30_000, encoding="utf-8")
    quads = read_rdf(path, on_progress=lambda *report: progress.append(report), warnings=[])
    next(quads)
    assert progress[-1][0] < path.stat().st_size / 2
    assert len(list(quads)) == 29_999
    assert progress[-1] == (path.stat().st_size,) * 2


def test_the_stem_drops_the_extension_and_gz():
    names = ["nomisma.nt.gz", "v1.2.TTL.GZ", "a.ttl", "plain"]
    assert [stem_of(Path(name)) for name in names] == ["nomisma", "v1.2", "a", "plain"]
