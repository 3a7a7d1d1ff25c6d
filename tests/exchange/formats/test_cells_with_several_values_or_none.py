import pytest

from kb.exchange.formats.questions import OptionNeeded
from tests.support.cases import CASES
from tests.support.table_plans import all_of, read_column, read_file

SEVERAL = CASES / "tables/several-values.csv"


def test_a_split_column_has_a_value_for_each_part():
    read = read_file(SEVERAL, **{"split.creator": "|", "split.images": "bar"})
    assert read.values["creator"] == all_of("text", ["Ida Marsh", *["Tom Reed"] * 2, "Ida Marsh"])
    assert read.values["images"] == all_of(
        "url", [f"https://example.org/{n}.jpg" for n in "abcdef"]
    )
    assert read.warnings == []


def test_without_the_option_a_warning_names_it_and_no_url_is_joined():
    read = read_file(SEVERAL)
    assert {kind for kind, _text in read.values["images"]} == {"text"}
    creators, images = read.warnings
    assert "split.creator" in creators
    assert "split.images" in images


@pytest.mark.parametrize(
    ("separator", "cell", "values"),
    [
        (" and ", "Sandra and Tom", all_of("text", ["Sandra", "Tom"])),
        ("||", "a|b || c||", all_of("text", ["a|b", "c"])),
        ("newline", "a\nb", all_of("text", "ab")),
        (",", "1,2, 3", all_of("number", "123")),
        (";", "1850-01-02; ?; 3 May 1860", all_of("date", ["1850-01-02", "1860-05-03"])),
    ],
)
def test_any_separator_parts_any_kind(separator, cell, values):
    assert read_column("x", [cell], **{"split.x": separator}).column == values


@pytest.mark.parametrize(
    "cell",
    [
        "https://example.org/web/2020/https://example.com/",
        "https://example.org/map/@53.8,10.9;z=3",
        "https://example.org/?u=https://example.com/a,https://example.com/b",
        "He left the mill in the spring; nobody saw him again.",
    ],
)
def test_one_value_with_a_separator_in_it_gets_no_warning(cell):
    assert read_column("x", [cell]).warnings == []


def test_a_key_cannot_be_split():
    with pytest.raises(OptionNeeded, match="cannot be split"):
        read_column("id", ["a|b"], **{"split.id": "|"})


@pytest.mark.parametrize(
    "marker",
    ["n/a", "-", "\u2013", "?", "Unknown", "NULL", "NA", "#N/A", "[s.d.]", "o. J.", "k.A."],
)
@pytest.mark.parametrize(("heading", "kind"), [("born", "date"), ("height", "number")])
def test_a_marker_among_numbers_or_dates_is_left_out_with_a_warning(marker, heading, kind):
    read = read_column(heading, [marker, marker, "1850"])
    assert read.column == [(kind, "1850")]
    assert f"“{marker}” was taken to mean “no value”" in read.warnings[0]
    values, doubt = read.plan.read_cell(read.plan.columns[1], 0)
    assert (values, "left out" in doubt) == ([], True)


@pytest.mark.parametrize("kind", ["", "link"])
@pytest.mark.parametrize("cells", [["Null", "Nan", "None"], ["NA", "ND", "S.A."], ["NULL", "REED"]])
def test_names_and_codes_are_no_markers(kind, cells):
    read = read_column("x", cells, **{"kind.x": kind})
    assert (read.column, read.warnings) == (all_of("text", cells), [])


def test_a_marker_makes_no_link_but_stays_in_a_text_column():
    cells = ["Leeds", "unknown", "NULL"]
    assert read_column("x", cells, **{"kind.x": "link"}).column == [("text", "Leeds")]
    read = read_column("x", cells)
    assert read.column == all_of("text", cells)
    assert "option “empty”" in read.warnings[0]


@pytest.mark.parametrize("option", ["empty", "empty.x"])
def test_the_sender_can_list_markers(option):
    read = read_column("x", ["999", "12", "not given"], **{option: "999, not given"})
    assert (read.column, read.warnings) == ([("number", "12")], [])
