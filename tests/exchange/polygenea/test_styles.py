import gzip
import re
from uuid import UUID

import pytest
from hypothesis import given, settings

from kb.exchange.formats import FormatError
from kb.exchange.formats.polygenea import (
    STYLES,
    looks_like_polygenea,
    merge,
    read_polygenea,
    spell,
)
from tests.support.polygenea import FACTS, WORKED_CASE, D, R, data_sets, nodes_of, written


def test_nodes_have_the_published_uuids():
    assert list(nodes_of(FACTS))[:2] == [
        UUID("ddf929fb-68a8-5118-9358-6fd462f7d7de"),
        UUID("13f9e182-4037-52df-ad82-123ee94252e2"),
    ]


@pytest.mark.parametrize(("text", "sizes"), [(R, [327, 265, 161, 100]), (D, [79, 65, 41, 30])])
def test_each_style_has_its_published_size(text, sizes):
    spelt = [next(spell(nodes_of(text), style=s)) for s in ("index", "xml", "constructor", "short")]
    assert [len(each.encode()) for each in spelt] == sizes
    assert spelt[-1] == text
    assert all(nodes_of(each) == nodes_of(text) for each in spelt)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(data_sets())
def test_random_data_survives_every_style(nodes):
    for style in STYLES:
        text = written(nodes, style)
        assert looks_like_polygenea(text.encode())
        assert list(nodes_of(text).items()) == list(nodes.items())


def test_a_things_own_uuid_refers_to_it():
    own = "0b0e7d0c-1111-4222-8333-444455556666"
    by_id = nodes_of(f'T("{own}",) P("name","{own}","Tom")')
    assert by_id == nodes_of(f'T("{own}",) P("name",0,"Tom")')


@pytest.mark.parametrize("position", ['"0"', "0.0"])
def test_a_position_is_read_as_other_tools_write_it(position):
    assert nodes_of(f'{D} T("a",{position})') == nodes_of(f'{D} T("a",0)')


def test_merged_lists_hold_each_node_once():
    other = nodes_of(f'T("x",) {D} P("name",0,"X",1)')
    assert len(nodes_of(written(merge(nodes_of(FACTS), other), "index"))) == 7


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_read_however_they_were_saved(tmp_path, style, encoding):
    nodes, path = nodes_of(WORKED_CASE), tmp_path / "saved"
    path.write_bytes(gzip.compress(written(nodes, style).replace("\n", "\r\n").encode(encoding)))
    assert looks_like_polygenea(path.read_bytes())
    assert read_polygenea(path).nodes == nodes


@pytest.mark.parametrize(
    "head",
    [
        b"",
        b"0 HEAD\n",
        b'{"@context": {}}',
        b"<rdf:RDF>",
        b"<a> <b> <c> .",
        b"name,born\n",
        b"[] a <b> .",
    ],
)
def test_other_formats_are_not_taken_for_it(head):
    assert not looks_like_polygenea(head)


def test_an_inline_export_that_would_explode_is_refused_with_advice():
    doubling = nodes_of('T("a",) ' + " ".join(f"M([{n},{n}],)" for n in range(40)))
    with pytest.raises(FormatError, match=r"64 MiB.*index or uuid"):
        written(doubling, "inline")


def test_xml_refuses_a_character_that_it_cannot_hold():
    with pytest.raises(FormatError, match=r"node 1: .*U\+0001"):
        written(nodes_of(r'T("a",) T("\u0001",)'), "xml")


@pytest.mark.parametrize("spelling", ['"{}"', "{}.0"])
def test_positions_may_be_spelt_as_other_tools_write_numbers(spelling):
    text = written(nodes_of(WORKED_CASE), "index")
    respelt = re.sub(r"(?<=[:,\[])\d+(?=[],}])", lambda found: spelling.format(found[0]), text)
    assert respelt != text
    assert nodes_of(respelt) == nodes_of(text)
