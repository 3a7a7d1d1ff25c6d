"""A workbook's cells are read as its sheet shows them, in XLSX, XLS and ODS."""

import struct

import pytest

from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.sheets.display import MAX_MERGED_RANGES
from kb.exchange.formats.tables.typed_cells import ExactDate, Hyperlink
from kb.exchange.formats.tables.workbook import Exact, SheetSummary, read_sheet, sheets_of
from tests.robustness.packing import SHEET, workbook, workbook_parts, zipped
from tests.support.cases import CASES
from tests.support.workbooks import ods, xls, xlsx

excel = pytest.mark.parametrize("save", [xlsx, xls])


@pytest.fixture
def read(tmp_path):
    def rows_and_warnings(content):
        (tmp_path / "book").write_bytes(content)
        warnings = []
        return read_sheet(tmp_path / "book", "", warnings)[0], " ".join(warnings)

    return rows_and_warnings


def typed(cells):
    return [(type(cell), cell) for cell in cells]


SHOWN = {
    (1985.1, "0.00"): Exact("1985.10"),
    (-2.5, "0.00_ ;[Red]\\-0.00\\ "): Exact("-2.50"),
    (3.14159, "0.00"): Exact("3.14159"),
    (2.5, "0"): Exact("2.5"),
    (0.5, "#.00"): Exact("0.50"),
    (12345, "0000"): Exact("12345"),
    (1234.5, "#,##0.00"): Exact("1234.5"),
    (1234.5, '"$"0.00'): Exact("1234.5"),
    (1234.5, "0.00\\ [$€-407]"): Exact("1234.5"),
    (1234.5, '"CHF" 0.00'): Exact("1234.5"),
    (0, '_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)'): Exact("0"),
    (1234.5, "0.00E+00"): Exact("1234.5"),
    (1.5, "# ?/?"): Exact("1.5"),
    (7, "@"): Exact("7"),
    (1, "0000"): "0001",
    (7, '"INV-"000'): "INV-007",
    (7, "\\M\\S\\ 0"): "MS 7",
    (7, '"Box "General'): "Box 7",
    (12, '000"/A"'): "012/A",
    (1985003, '0000"."000'): Exact("1985.003"),
    (10203, "00\\.00\\.00"): "01.02.03",
    (12345678, "000-00-0000"): "012-34-5678",
    (5551234, "[<=9999999]###-####;(###) ###-####"): "555-1234",
    (2125551234, "[<=9999999]###-####;(###) ###-####"): "(212) 555-1234",
    (0.25, "0%"): "25%",
    (0.256, "0%"): "25.6%",
    (-0.07, "0.0%"): "-7.0%",
    (-18095, "dd/mm/yyyy"): ExactDate("1850-06-15"),
    (-18094.5, "dd/mm/yyyy hh:mm"): "1850-06-15T12:00:00",
    (-18260, "yyyy"): ExactDate("1850"),
    (8522, "[$-409]mmmm\\ yyyy;@"): ExactDate("1923-05"),
    (8522, "mm/yy"): ExactDate("1923-05"),
    (8522, 'yyyy"年"m"月"'): ExactDate("1923-05"),
    (8522, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy"): ExactDate("1923-05-01"),
    (8522.5, "yyyy-mm-dd"): "1923-05-01T12:00:00",
    (0.75, "h:mm AM/PM"): "18:00:00",
    (1.5, "[h]:mm"): "36:00:00",
    (-0.5, "[h]:mm"): "-12:00:00",
}


@excel
def test_numbers_and_dates_are_read_as_shown_with_every_stored_digit(read, save):
    rows, warnings = read(save([list(SHOWN)]))
    assert (typed(rows[0]), warnings) == (typed(SHOWN.values()), "")


@excel
@pytest.mark.parametrize(
    ("cell", "text", "warning"),
    [
        ((8567, "yyyy"), "1923", "hold more: A1 (1923-06-15)"),
        ((45365, "d-mmm"), "14 March", "hold more: A1 (2024-03-14)"),
        ((1850, "yyyy-mm-dd"), "1905-01-23", "typed into a date cell looks the same: A1"),
        ((0, "yyyy-mm-dd"), "", "no real date"),
        ((60, "yyyy-mm-dd"), "1900-02-29", "no real date"),
        ((19230615, "yyyy-mm-dd"), "19230615", "no real date"),
        ((1.5, '0.0" kg"'), "1.5", "their format adds: A1 (kg)"),
        ((1, '"Yes";;"No"'), "1", "their format adds: A1"),
    ],
)
def test_what_is_shown_or_stored_and_not_read_gets_a_warning(read, save, cell, text, warning):
    rows, warnings = read(save([[cell, "x"]]))
    assert rows[0][0] == text
    assert warning in warnings


@excel
def test_days_may_be_counted_from_1904(read, save):
    cells = [(0, "yyyy-mm-dd"), (-19557, "yyyy-mm-dd"), (7060, "mmm yyyy")]
    assert read(save([cells], from_1904=True))[0] == [["1904-01-01", "1850-06-15", "1923-05"]]


def test_a_date_format_of_east_asia_is_known_by_its_number(read):
    assert read(xlsx([[(8522, 31)]]))[0] == [["1923-05-01"]]


def table(text):
    return [[cell.strip("-") for cell in line.split()] for line in text.split("/")]


@excel
@pytest.mark.parametrize(
    ("before", "merged", "after"),
    [
        ("a b c / 1 x - / 2 - - / 3 y z", [(1, 2, 1, 2)], "a b c / 1 x x / 2 x x / 3 y z"),
        ("Title - - / - - - / a b c / 1 2 3", [(0, 1, 0, 2)], None),
        ("a b - / 1 x - / 2 y z", [(0, 0, 1, 2), (1, 1, 1, 2)], None),
        ("a b / 1 x / - - / 2 y", [(1, 2, 0, 0), (1, 2, 1, 1)], None),
        ("id at - / - x y / 1 2 3", [(0, 1, 0, 0), (0, 0, 1, 2)], "- at - / id x y / 1 2 3"),
    ],
    ids=["block", "title", "wide column", "tall row", "two tiers"],
)
def test_merged_cells_fill_rows_but_never_titles_or_headings(read, save, before, merged, after):
    assert read(save(table(before), merged=merged)) == (table(after or before), "")


@excel
def test_a_caption_between_rows_is_named_and_not_repeated(read, save):
    before = table("a b c / Jugs - - / 1 2 3")
    rows, warnings = read(save(before, merged=[(1, 1, 0, 2)]))
    assert rows == before and "captions" in warnings and "A2 (Jugs)" in warnings


def test_headings_that_repeat_under_merged_ones_take_their_names(read):
    rows = table("id Birth - Death - / - Date Place Date Place / 1 2 3 4 5")
    rows, _warnings = read(xlsx(rows, merged=[(0, 1, 0, 0), (0, 0, 1, 2), (0, 0, 3, 4)]))
    assert rows[:2] == [[""] * 5, ["id", "Birth Date", "Birth Place", "Death Date", "Death Place"]]


def test_a_value_under_a_merged_cell_is_named(read):
    rows, warnings = read(xlsx(table("a b / 1 x / 2 old"), merged=[(1, 2, 1, 1)]))
    assert (rows[2], "B3 (old)" in warnings) == (["2", "x"], True)


def test_links_keep_their_addresses_if_a_page_may_link_there(read):
    def link(sheet):
        sheet.write_url("B1", "https://example.org/a#top", string="Scan")
        sheet.write_formula("C1", '=HYPERLINK("https://example.org/"&A1,"Page "&A1)')
        sheet.write_formula("D1", '=HYPERLINK("javascript:alert(1)","Run")', None, "Run")
        sheet.write_url("E1", "external:c:\\scans\\a.jpg", string="File")
        sheet.write_url("F1", "internal:Sheet!A1", string="Top")
        sheet.write_url("G1", "mailto:ida@example.org", string="ida@example.org")

    (row,), warnings = read(xlsx([[7]], then=link))
    assert row == ["7", "Scan", "Page 7", "Run", "File", "Top", "ida@example.org"]
    assert [cell.address for cell in row if isinstance(cell, Hyperlink)] == [
        *("https://example.org/a#top", "https://example.org/7")
    ]
    assert [name for name in ("D1", "E1", "F1", "G1") if name in warnings] == ["D1", "E1"]


def test_a_copied_link_formula_follows_its_row(read):
    first = '<f t="shared" si="0">HYPERLINK("https://example.org/"&amp;A2,"x")</f>'
    cells = [first, '<f t="shared" si="0"/>']
    more = "".join(f'<row><c/><c t="str">{each}<v>x</v></c></row>' for each in cells)
    addresses = [row[1].address for row in read(workbook(more))[0][3:]]
    assert addresses == ["https://example.org/Anne", "https://example.org/Emily"]


def test_formulas_without_a_result_are_named(read):
    cells = '<c><f>1+1</f><v/></c><c t="str"><f>""</f><v></v></c><c><f>2</f></c>'
    assert (
        "no saved result, and were left empty: A4, C4." in read(workbook(f"<row>{cells}</row>"))[1]
    )
    assert "never have been calculated: B1" in read(xlsx([["a", "=1+1"]]))[1]


def test_many_error_cells_make_one_warning(read):
    warnings = read(workbook('<row><c t="e"><v>#N/A</v></c></row>' * 25))[1]
    assert warnings.endswith("A13 (#N/A) and 15 more.")


def test_hidden_rows_and_columns_are_read_with_a_note(read):
    def hide(sheet):
        sheet.set_row(1, options={"hidden": True})
        sheet.set_column(1, 16000, options={"hidden": True})

    rows, warnings = read(xlsx(table("a b / 1 2"), then=hide))
    assert rows == table("a b / 1 2")
    assert "read too: 2." in warnings
    assert "read too: B." in warnings


def test_an_old_workbooks_errors_truths_and_hidden_rows(read):
    def more(sheet):
        sheet.row(1).set_cell_error(1, 0x2A)
        sheet.row(1).hidden = True

    rows, warnings = read(xls([["a", "b"], [True]], then=more))
    assert rows[1] == ["true", ""]
    assert "B2 (#N/A)" in warnings
    assert "read too: 2." in warnings


def cell(text, kind="string", more=""):
    attributes = f'office:value-type="{kind}" {more}'
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def row(*cells, more=""):
    return f"<table:table-row {more}>{''.join(cells)}</table:table-row>"


def style(name, kind, parts):
    return (
        f'<number:{kind}-style style:name="N{name}">{parts}</number:{kind}-style>'
        f'<style:style style:name="{name}" style:family="table-cell" '
        f'style:data-style-name="N{name}"/>'
    )


def test_opendocument_styles_are_followed(read):
    digits = '<number:number number:decimal-places="%d" number:min-integer-digits="%d"/>'
    styles = (
        style("fixed", "number", digits % (2, 1))
        + style("code", "number", "<number:text>MS </number:text>" + digits % (0, 4))
        + style("month", "date", "<number:month/><number:text>/</number:text><number:year/>")
        + style("share", "percentage", digits % (0, 1) + "<number:text>%</number:text>")
    )
    cells = row(
        cell("1985,10", "float", 'office:value="1985.1"'),
        cell("MS 0001", "float", 'office:value="1" table:style-name="code"'),
        cell("5/23", "date", 'office:date-value="1923-05-01" table:style-name="month"'),
        cell("25%", "percentage", 'office:value="0.25" table:style-name="share"'),
        cell("2,50 €", "currency", 'office:value="2.5"'),
        cell("36:00", "time", 'office:time-value="PT36H00M00S"'),
        cell("12:30", "time", 'office:time-value="PT12H30M00S"'),
    )
    column = '<table:table-column table:default-cell-style-name="fixed"/>'
    assert read(ods(column + cells, styles)) == (
        [["1985.10", "MS 0001", "1923-05", "25%", "2.5", "36:00:00", "12:30:00"]],
        "",
    )


def test_opendocument_merges_links_and_errors(read):
    link = '<text:a xlink:href="https://example.org/1">Scan</text:a>'
    rows, warnings = read(
        ods(
            row(cell("a"), cell("b"), cell("c"))
            + row(cell("1"), cell("Ida", more='table:number-rows-spanned="2"'), cell(link))
            + row(
                cell("2"),
                "<table:covered-table-cell/>",
                cell("#DIV/0!", more='table:formula="of:=1/0" calcext:value-type="error"'),
            )
            + row(
                '<table:table-cell table:number-columns-repeated="1024"/>',
                more='table:number-rows-repeated="1048573"',
            )
        )
    )
    assert rows == table("a b c / 1 Ida Scan / 2 Ida -")
    assert (rows[1][2].address, "C3 (#DIV/0!)" in warnings) == ("https://example.org/1", True)


def test_the_sheets_are_listed_with_their_sizes():
    assert sheets_of(CASES / "tables/sheets.xlsx") == [
        SheetSummary("Objects", 3, 2),
        SheetSummary("Terms", 11, 1),
    ]


def merging(ranges):
    parts = workbook_parts()
    ending = f'<row r="5000"><c r="Z5000"><v>1</v></c></row></sheetData><mergeCells>{ranges}'
    sheet = parts[SHEET].decode().replace("</sheetData>", f"{ending}</mergeCells>")
    return zipped({**parts, SHEET: sheet})


def circular_xls():
    content = bytearray(xls([["a"]]))
    table_sector, directory = (struct.unpack_from("<i", content, at)[0] for at in (76, 48))
    struct.pack_into("<i", content, 512 * (table_sector + 1) + 4 * directory, directory)
    return bytes(content)


REFUSED = {
    "cells": lambda: ods(
        row(
            cell("x", more='table:number-columns-repeated="1000"'),
            more='table:number-rows-repeated="1000000"',
        )
    ),
    "damaged": lambda: ods(row(cell("&a;")), prolog='<!DOCTYPE d [<!ENTITY a "aaaa">]>'),
    "merged ranges": lambda: merging('<mergeCell ref="A2:A3"/>' * (MAX_MERGED_RANGES + 1)),
    "overlap": lambda: merging('<mergeCell ref="A1:XFD1048576"/>' * 200),
    "circular": circular_xls,
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_small_file_cannot_ask_for_endless_work(read, message):
    with pytest.raises(FormatError, match=message):
        read(REFUSED[message]())
