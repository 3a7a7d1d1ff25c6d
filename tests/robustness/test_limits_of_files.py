"""A file just past a stated limit is refused within a few seconds and 500 MB."""

import gzip
import io
import struct
import zipfile
from itertools import repeat

import pytest

from kb.errors import Refusal
from kb.exchange import statements, uploads
from kb.exchange.documents.imports import import_file
from kb.exchange.documents.pending_imports import save_chunks
from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.reader import read_tree
from kb.exchange.formats.polygenea import model, read_polygenea
from kb.exchange.formats.rdf import read_rdf
from kb.exchange.formats.tables.grid import read_grid
from kb.exchange.options import options_from
from kb.models import Document, Upload
from tests.robustness.caps import refused
from tests.robustness.packing import workbook, zipped
from tests.support.polygenea import nodes_of, written

MB = 2**20
READERS = {
    **dict.fromkeys((".csv", ".xlsx"), lambda path: read_grid(path, {}, [])),
    **dict.fromkeys((".ged", ".gdz"), lambda path: families_of(read_tree(path))),
    ".txt": read_polygenea,
    ".json": lambda path: options_from((), mapping=path),
}


def read(path):
    return READERS.get(path.suffix, lambda path: list(read_rdf(path, warnings=[])))(path)


def xml(body="", entities=""):
    rdf = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="a:"'
    doctype = f"<!DOCTYPE r:RDF [{entities}]>" if entities else ""
    return f"{doctype}<r:RDF {rdf}><r:Description>{body}</r:Description></r:RDF>"


def entities(values):
    return xml("<e:p>&e0;</e:p>", "".join(f'<!ENTITY e{n} "{v}">' for n, v in enumerate(values)))


def family(partners):
    people = "".join(f"0 @I{n}@ INDI\n" for n in range(partners))
    links = "".join(f"1 HUSB @I{n}@\n" for n in range(partners))
    return f"0 HEAD\n{people}0 @F@ FAM\n{links}0 TRLR\n"


def columns(count):
    return ",".join(f"c{n}" for n in range(count)) + "\n" + ",".join("1" * count)


def nested_xml(depth):
    return xml('<e:p r:parseType="Resource">' * (depth - 2) + "</e:p>" * (depth - 2))


EDGES = {
    "columns.csv": (1000, columns, "1,000 columns"),
    "partners.ged": (10, family, "more than 10 partners"),
    "terms.nt": (500, lambda n: "<a:a> <a:p> <<( <a:a> <a:p> <a:b> )>> .\n" * n, "500 triple"),
    "deep.rdf": (200, nested_xml, "more than 200 deep"),
    "entities.rdf": (1000, lambda n: entities("x" * n), "1,000 entities"),
    "entity.rdf": (10_000, lambda n: entities(["x" * n]), "10,000 characters"),
    "deep.jsonld": (100, lambda n: '{"a:p":' * n + "1" + "}" * n, "more than 100 deep"),
    "mapping.json": (MB, lambda n: "{}".ljust(n), "at most 1 MB"),
}


@pytest.mark.parametrize("name", EDGES)
def test_the_limit_is_read_and_one_more_is_not(tmp_path, name):
    (limit, make, words), path = EDGES[name], tmp_path / name
    path.write_text(make(limit))
    read(path)
    path.write_text(make(limit + 1))
    with refused((FormatError, Refusal), words):
        read(path)


@pytest.mark.parametrize(
    ("name", "start", "megabytes"),
    [
        ("a.csv", "name,born\n", 256),
        ("a.ged", "0 HEAD\n", 256),
        ("a.txt", 'T("a",)', 128),
        ("a.jsonld", '{"a:p": 1}', 128),
    ],
)
def test_one_byte_too_many(tmp_path, name, start, megabytes):
    path = tmp_path / name
    with path.open("wb") as file:
        file.write(start.encode().ljust(MB))
        file.truncate(megabytes * MB + 1)
    with refused(FormatError, f"{megabytes} Mi?B"):
        read(path)


def claiming(size, name):
    """An archive whose directory states this size for its members together."""
    data = bytearray(zipped({name: "0 HEAD", "more": ""}))
    first, second = data.index(b"PK\x01\x02"), data.rindex(b"PK\x01\x02")
    stated = min(size, 2**31)
    struct.pack_into("<I", data, first + 24, stated)
    struct.pack_into("<I", data, second + 24, size - stated)
    return bytes(data)


def padded(data, size):
    """Bytes between the members and the directory keep an archive's packing ratio low."""
    directory, end = data.index(b"PK\x01\x02"), bytearray(data[-22:])
    struct.pack_into("<I", end, 16, directory + size)
    return data[:directory] + bytes(size) + data[directory:-22] + end


def crowded():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("a", "")
        archive.filelist *= 100_001
    return out.getvalue()


PAST = {
    "large.xlsx": (lambda: claiming(1024 * MB + 1, "a"), "more than 1,024 MB"),
    "large.gdz": (lambda: claiming(4096 * MB + 1, "a.ged"), "more than 4,096 MB"),
    "tree.gdz": (lambda: padded(claiming(256 * MB + 1, "a.ged"), MB), "more than 256 MB"),
    "dense.gdz": (lambda: claiming(32 * MB + 1, "a.ged"), "300 times"),
    "dense.csv": (lambda: gzip.compress(bytes(MB)) * 33, "300 times"),
    "crowded.gdz": (crowded, "100,000 files"),
    "wide.xlsx": (lambda: workbook('<row><c r="T1000001"><v>1</v></c></row>'), "20,000,000 cells"),
    "value.nt": (lambda: b'<a:a> <a:p> "%s" .' % (b"x" * (16 * MB + 1)), "16 MiB"),
    "tag.rdf": (lambda: xml(f"<!--{' ' * 18 * MB}-->").encode(), "16 MiB"),
    "chain.rdf": (lambda: entities([*(f"&e{n + 1};" for n in range(21)), "x"]).encode(), "deeply"),
    "deep.txt": (lambda: b"I(" + b"[" * 101 + b"]" * 101 + b",)", "100 deep"),
}


@pytest.mark.parametrize("name", PAST)
def test_past_the_limit(tmp_path, name):
    make, words = PAST[name]
    (tmp_path / name).write_bytes(make())
    with refused(FormatError, words):
        read(tmp_path / name)


@pytest.mark.parametrize(
    "row",
    [
        '<row><c r="t1000001"><v>1</v></c></row>',
        '<row><c r = "T1000001"><v>1</v></c></row>',
        '<row><c note="/" r="T1000001"><v>1</v></c></row>',
        f'<row r="1000000"/><row>{"<c/>" * 19}<c><v>1</v></c></row>',
    ],
)
def test_a_sheet_is_measured_however_its_cells_are_placed(tmp_path, row):
    path = tmp_path / "a.xlsx"
    path.write_bytes(workbook(row))
    with refused(FormatError, "column T and row 1000001"):
        read(path)


def test_cells_without_an_address_are_read_and_empty_ones_do_not_count(tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_bytes(workbook('<row><c/><c><v>1816</v></c></row><row><c r="T1000001"/></row>'))
    assert read(path).columns["born"] == ["1820", "1818", "1816"]


def test_an_inline_export_that_doubles_at_each_node():
    nodes = nodes_of('T("a",) ' + " ".join(f'C("c",{n},,{n})' for n in range(40)))
    with refused(FormatError, "64 MiB"):
        written(nodes, "inline")


def test_an_upload_one_byte_too_large(world, tmp_path):
    def chunks():
        yield from repeat(bytes(MB), 200)
        yield b"!"

    with refused(Refusal, "200 MB"):
        uploads.store_upload(by=world.ann, name="a.bin", chunks=chunks())
    with refused(Refusal, "200 MB"):
        save_chunks(chunks(), tmp_path / "a.nt")
    assert not Upload.objects.exists()
    assert not (tmp_path / "a.nt").exists()


def test_polygenea_nodes_with_the_limit_lowered(monkeypatch):
    monkeypatch.setattr(model, "MAX_NODES", 2)
    assert len(nodes_of('T("a",) T("b",)')) == 2
    with refused(FormatError, "2 nodes"):
        nodes_of('T("a",) T("b",) T("c",)')


def test_statements_with_the_limit_lowered(world, tmp_path, monkeypatch):
    monkeypatch.setattr(statements, "MAX_STATEMENTS", 2)
    path = tmp_path / "a.ttl"
    path.write_text("<a:a> <a:p> 1, 2, 3 .")
    with refused(Refusal, "at most 2 statements"):
        import_file(path=path, by=None)
    assert not Document.objects.exists()
    path.write_text("<a:a> <a:p> 1, 2 .")
    assert import_file(path=path, by=None).accepted
