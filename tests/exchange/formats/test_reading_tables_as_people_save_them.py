import csv
import datetime
import io
import re
import zipfile

import pytest
import xlsxwriter

from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables import write_table
from kb.exchange.formats.tables.grid import read_grid
from kb.exchange.formats.tables.plan import TablePlan

CLEAN = 'id,name,height,born\n007,"Brontë, Anne",1.62,1820-01-17\n8,José,1.7,1818-07-03\n'


@pytest.fixture
def read(tmp_path):
    def cells(content, warnings=None, **options):
        path, warnings = tmp_path / "table", [] if warnings is None else warnings
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        plan = TablePlan(read_grid(path, options, warnings), options, warnings)
        plan.keys()
        table = {c.name: [(v.kind, v.text) for _, v in plan.values(c)] for c in plan.columns}
        assert {type(text) for column in table.values() for _, text in column} == {str}
        return table

    return cells


def workbook(**sheets):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return out.getvalue()


def test_each_column_gets_its_kind_and_leading_zeros_stay(read):
    assert read(CLEAN) == {
        "id": [("text", "007"), ("text", "8")],
        "name": [("text", "Brontë, Anne"), ("text", "José")],
        "height": [("number", "1.62"), ("number", "1.7")],
        "born": [("date", "1820-01-17"), ("date", "1818-07-03")],
    }


SAVED = {
    "utf-16": CLEAN.encode("utf-16"),
    "windows-1252": CLEAN.encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "title": "Our people,,,\n\n" + CLEAN + ",,,\n",
    "european": "id;name;height;born\n007;Brontë, Anne;1,62;17.01.1820\n8;José;1,7;03.07.1818\n",
    "us": "id\tname\theight\tborn\n007\tBrontë, Anne\t1.62\t1/17/1820\n8\tJosé\t1.7\t7/3/1818",
    "totals": CLEAN + "Total,,3.32,\n",
    "month names": CLEAN.replace("1820-01-17", "17 Jan 1820"),
    "workbook": workbook(
        About=[["Our people"]],
        People=[
            [],
            ["id", "name", "height", "born"],
            ["007", "Brontë, Anne", 1.62, "1820-01-17"],
            [8, "José", "1.7", "1818-07-03"],
        ],
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_other_ways_of_saving_read_alike(read, way):
    assert read(SAVED[way]) == read(CLEAN)


def test_a_workbooks_dates_and_sheets(read):
    book = workbook(A=[["name", "x", "y"], ["a", 1, 2]], B=[["on"], [datetime.date(1999, 2, 1)]])
    warnings = []
    assert list(read(book, warnings)) == ["name", "x", "y"]
    assert "These were not: B" in warnings[0]
    assert read(book, sheet="B", label="-") == {"on": [("date", "1999-02-01")]}


@pytest.mark.parametrize(
    ("content", "option", "answer", "value"),
    [
        ("name,x\na,01/02/1900\n", "date_order", "dmy", "1900-02-01"),
        ("name,x\na,01/02/1900\n", "date_order", "mdy", "1900-01-02"),
        ("name;x\na;1,234\n", "decimal", "comma", "1.234"),
        ("name;x\na;1.234\n", "decimal", "comma", "1234"),
        ("name,x\na,Dvořák\n".encode("cp1250"), "encoding", "windows-1250", "Dvořák"),
    ],
)
def test_what_is_ambiguous_is_asked(read, content, option, answer, value):
    with pytest.raises(OptionNeeded, match=r"(Row|line) 2") as asked:
        read(content)
    assert asked.value.option == option
    assert read(content, **{option: answer})["x"][0][1] == value


def test_numbers_as_other_tools_write_them(read):
    table = read("id,name,n\n1.0,a,1\n2.0,b,\uff12\n3.0,c,3\n")
    assert [text for _, text in table["id"]] == [text for _, text in table["n"]] == ["1", "2", "3"]


def test_one_odd_cell_stays_text_and_leaves_the_others_alone(read):
    warnings = []
    assert read("name,age\na,1\nb,infant\nc,3\n", warnings)["age"] == [
        *(("number", "1"), ("text", "infant"), ("number", "3"))
    ]
    assert warnings[0].startswith("Row 3, column “age”")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,name\n1,a\n\n1,b\n", "Rows 2 and 4 have the same id"),
        ("id,name\n1,a\n,b\n", "Row 3 has nothing in the key"),
        ("id,name\n1,a\n2,b,c\n3,d\n", "Row 3 has 3 cells"),
        ("id,name\n1,a\n2,b,c\n3,d,e\n", "Row 3 has 3 cells"),
        ("id,name,x\n1,a,b\n2,a", "Row 3, the last"),
        ('id,name\n1,a\n2,"b\n3,c\n', "Row 3 has a quotation mark"),
        ("<!DOCTYPE html><html>", "web page"),
        ("id,name\n", "no rows"),
        ("", "empty"),
        (SAVED["workbook"][:900], "cut off"),
    ],
    ids=range(10),
)
def test_bad_tables_are_refused_with_the_place(read, content, message):
    with pytest.raises(FormatError, match=message):
        read(content)


def test_a_sheet_with_a_far_stray_cell_is_refused_before_it_is_loaded(read):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "name")
        sheet.write("Z900000", "stray")
    with pytest.raises(FormatError, match="column Z and row 900000"):
        read(out.getvalue())


FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "{=1}", "'=1", "<r><t>x</t></r>"]


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
def test_written_cells_cannot_run_and_read_back_unchanged(read, format):
    out = io.BytesIO()
    write_table(["=name", "n"], ([cell, -5] for cell in FORMULAS), out, format=format)
    if format == "xlsx":
        assert not re.search(b"<f[ >]", zipfile.ZipFile(out).read("xl/worksheets/sheet1.xml"))
    else:
        lines = out.getvalue().decode("utf-8-sig").splitlines()
        rows = csv.reader(lines, delimiter="," if format == "csv" else "\t")
        assert not [row for row in rows if row[0][0] in "=+-@"]
    back = read(out.getvalue())
    assert [text for _, text in back["=name"]] == FORMULAS
    assert set(back["n"]) == {("number", "-5")}


@pytest.mark.parametrize("serial", ["18955", "7305", "18955.5"])
def test_a_day_that_a_spreadsheet_counted_is_not_taken_for_a_year(read, serial):
    warnings = []
    table = read(f"name,born\nAnne,1820\nEmily,1818-07-30\nTom,{serial}\n", warnings)
    assert table["born"] == [("date", "1820"), ("date", "1818-07-30"), ("text", serial)]
    assert f"Row 4, column “born”: “{serial}” is not a clear date" in warnings[0]
