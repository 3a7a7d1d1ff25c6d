"""Stray quotation marks, missing headings, totals, and the short headings of family historians."""

import pytest

from kb.exchange.formats.questions import OptionNeeded
from tests.support.table_plans import all_of, read_column, read_file


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "table").write_text(content)
        return read_file(tmp_path / "table", **options)

    return read


@pytest.mark.parametrize(
    "heading",
    ["Geb.", "gest.", "Taufe", "Heirat", "b.", "D.", "bapt.", "Né", "né en", "Décès", "*", "†"],
)
def test_years_under_a_life_event_are_dates(heading):
    assert read_column(heading, ["1850", "1851"]).column == all_of("date", ["1850", "1851"])
    assert read_column(heading, ["12", "1851"]).column == all_of("number", ["12", "1851"])


@pytest.mark.parametrize("heading", ["b", "NE", "Price *", "Burials", "Length m."])
def test_a_heading_that_only_resembles_an_event_keeps_its_numbers(heading):
    assert read_column(heading, ["1850", "1851"]).column == all_of("number", ["1850", "1851"])


@pytest.mark.parametrize("between", ",;\t")
@pytest.mark.parametrize("cell", ['"Victory" (ship)', '"A" and "B"', '"Cox, A" jr', '12" rule'])
def test_quotation_marks_within_a_cell_stay(read, between, cell):
    table = 'name|note|more\n"A" |"""Big"" jug"|"x\ny"\nB|@|\n'.replace("|", between)
    assert read(table.replace("@", cell)).plan.grid.columns == {
        "name": ["A", "B"],
        "note": ['"Big" jug', cell],
        "more": ["x\ny", ""],
    }


@pytest.mark.parametrize("between", ",;\t")
@pytest.mark.parametrize("closing", ['shut"', '12" rule'])
def test_quotation_marks_that_swallow_rows_raise_a_question(read, between, closing):
    table = f'name,note,year\nA,"open,1850\n\nB,plain,1851\nC,{closing},1852\n"D",x,1853\n'
    table = table.replace(",", between)
    with pytest.raises(OptionNeeded, match="row 2") as asked:
        read(table)
    assert asked.value.option == "quoted_lines"
    grid = read(table, quoted_lines="rows").plan.grid
    assert (grid.columns["note"], grid.numbers) == (['"open', "plain", closing, "x"], [2, 4, 5, 6])
    assert read(table, quoted_lines="cell").plan.names() == ["A", "D"]


def test_an_address_over_two_lines_raises_no_question(read):
    grid = read('name,home\nIda,"2 Quay\nHull, York"\n').plan.grid
    assert grid.columns["home"] == ["2 Quay\nHull, York"]


@pytest.mark.parametrize(
    "cells",
    [("1850", "1860"), ("3 May 1850", "14 June 1860"), ("1.5", "12"), ("a@x.org", "b.c@y.org")],
)
def test_a_table_without_headings_is_noticed_and_can_be_read(read, cells):
    table = "Smith,,{}\nJones,,{}\n".format(*cells)
    assert "looks like values" in read(table).warnings[0]
    assert read(table, header_row="1").warnings == []
    whole = read(table, header_row="0")
    assert whole.plan.grid.columns == {"column (1)": ["Smith", "Jones"], "column (3)": list(cells)}
    assert (whole.plan.names(), whole.warnings) == (["Smith", "Jones"], [])


@pytest.mark.parametrize("table", ["Town,1850,1860\nHull,84,97\n", "Town,Line 1\nHull,2 Quay\n"])
def test_headings_may_have_digits(read, table):
    assert read(table).warnings == []


@pytest.mark.parametrize("total", ["Gesamt", "SUMME:", "Total général", "Totaal", "Итого"])
@pytest.mark.parametrize("part", ["Total", "Zwischensumme", "Sous-total", "Jugs total"])
def test_a_closing_total_is_left_out_and_a_subtotal_is_named(read, total, part):
    table = read(f"title,count\nJug,1\nCup,2\n{part},3\nPan,4\n{total},7\n")
    assert table.plan.names() == ["Jug", "Cup", part, "Pan"]
    closing, within = table.warnings
    assert "Row 6 holds totals" in closing and "Row 4" in within and "(1 such row)" in within


@pytest.mark.parametrize("last", ["Summa,1274", "Total Recall,1990", "Zusammen,a novel"])
def test_a_last_record_that_is_named_like_a_total_stays(read, last):
    assert len(read(f"title,note\nJug,1\nCup,2\n{last}\n").plan.names()) == 3
