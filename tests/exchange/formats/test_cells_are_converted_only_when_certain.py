from decimal import Decimal

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.typed_cells import ExactDate, Hyperlink
from kb.exchange.formats.tables.workbook import Exact
from kb.values import day_to_iso, literal_from_rdf
from tests.support.cases import CASES
from tests.support.table_plans import all_of, read_column, read_file

TABLES = CASES / "tables"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "table").write_text(content)
        return read_file(tmp_path / "table", **options)

    return read


def span(literal):
    assert literal_from_rdf(literal.text, None, literal.datatype) == literal
    return day_to_iso(int(literal.low)), day_to_iso(int(literal.high))


def test_accession_numbers_stay_as_typed():
    table = read_file(TABLES / "accession-as-date.csv").values
    assert table["accession number"] == all_of("text", ["1985.1.1", "1985.1.2", "1985.10.3"])
    table = read_file(TABLES / "accession-as-decimal.csv", key="-").values
    assert table["Object No"] == all_of("text", ["1985.1", "1985.10", "1985.100", "1985.11"])
    assert table["Shelf"] == all_of("text", ["12E3", "5E1", "9e42", "7E2"])


@pytest.mark.parametrize(
    "cells",
    [
        ["1985.1.1", "1985.10.3"],
        ["1985.10.12", "1985.11.13"],
        ["1985/1/1", "1985/1/2"],
        ["1985.1", "1985.12"],
        ["3.1", "3.10", "4"],
        [Exact("3.1"), Exact("3.10")],
        ["1.1", "1.2", "1.2.1"],
        ["1,2,3", "12,4", "7"],
        ["12,14", "3,5"],
        ["101,102,103", "204,205"],
        ["12E-3", "5E-1"],
    ],
)
def test_what_only_looks_like_numbers_or_dates_stays_text_with_a_warning(cells):
    read = read_column("Thing", cells)
    assert read.column == all_of("text", cells)
    assert "kind.Thing" in read.warnings[0]
    assert read.plan.read_cell(read.plan.columns[1], 0).doubt


@pytest.mark.parametrize("heading", ["Ref", "Birth certificate no.", "Fotonummer", "Version"])
@pytest.mark.parametrize("cells", [["1850", "1850"], ["1985-10-03", "1985-10-03"]])
def test_a_heading_for_references_keeps_them_text(heading, cells):
    assert read_column(heading, cells).column == all_of("text", cells)


@pytest.mark.parametrize(
    ("heading", "cells", "kind", "texts"),
    [
        ("Number of rooms", ["3", "12"], "number", ["3", "12"]),
        ("Birth weight", ["2500", "2900"], "number", ["2500", "2900"]),
        ("data", ["120", "1500"], "number", ["120", "1500"]),
        ("Height", ["1,62", "1,7"], "number", ["1.62", "1.7"]),
        ("Thing", ["12,5", "3,25"], "number", ["12.5", "3.25"]),
        ("Thing", ["1e-05", "1.2E7"], "number", ["1e-05", "1.2E7"]),
        ("Thing", ["1,234,567", "2,500"], "number", ["1234567", "2500"]),
        ("Datierung", ["1 850"], "date", ["1850"]),
        ("year", ["1,850", "2.001"], "date", ["1850", "2001"]),
        ("Population year", ["1850"], "date", ["1850"]),
        ("Date (yyyy-mm-dd)", ["1850"], "date", ["1850"]),
        ("Seen (mm/dd/yyyy)", ["01/02/1900"], "date", ["1900-01-02"]),
        ("Datum", ["1985.10.3"], "date", ["1985-10-03"]),
        ("Thing", ["1985.10.03"], "date", ["1985-10-03"]),
        ("Object No", [ExactDate("1910-11"), ExactDate("1923")], "date", ["1910-11", "1923"]),
    ],
)
def test_what_is_certain_is_converted(heading, cells, kind, texts):
    read = read_column(heading, cells, key="-")
    assert (read.column, read.warnings) == (all_of(kind, texts), [])


def test_dates_among_mostly_other_text_get_a_warning():
    read = read_column("date", ["1850", "Tudor", "Stuart"])
    assert ({kind for kind, _ in read.column}, len(read.warnings)) == ({"text"}, 1)


@pytest.mark.parametrize(
    ("content", "option", "answer", "value"),
    [
        ("name;x;y\na;1.234;12,50\n", "decimal", "point", "1.234"),
        ("name\tx\ty\na\t1.234\t12,5\n", "decimal", "comma", "1234"),
        ("name,x,y\na,01/02/1900,31/12/1900\n", "date_order", "mdy", "1900-01-02"),
        ("name,x\na,1910-11\n", "short_dates", "months", "1910-11"),
        ("name,x\na,1910-11\nb,1950-03\nc,1914-18\n", "short_dates", "ranges", "1910\u20131911"),
    ],
)
def test_what_its_own_column_does_not_settle_is_asked(read, content, option, answer, value):
    with pytest.raises(OptionNeeded, match="Row 2, column “x”") as asked:
        read(content)
    assert asked.value.option == option
    for name in (option, f"{option}.x"):
        assert read(content, **{name: answer}).values["x"][0][1] == value


def test_short_ranges_beside_a_sure_one_are_ranges():
    dates = read_file(TABLES / "year-ranges.csv").literals["date"]
    years = [(1908, 1909), (1910, 1911), (1914, 1918), (1920, 1921), (1846, 1847)]
    years += [(1920, 1929), (1970, 1979), (1850, 1855)]
    assert list(map(span, dates)) == [(f"{a}-01-01", f"{b}-12-31") for a, b in years]


@pytest.mark.parametrize("sure", ["1950-03", "1950-03-17"])
@pytest.mark.parametrize(("cell", "last"), [("1910-11", "1910-11-30"), ("1846-7", "1846-07-31")])
def test_beside_sure_months_they_are_months(sure, cell, last):
    assert span(read_column("date", [cell, sure]).literals["date"][0]) == (f"{last[:8]}01", last)


def test_latitudes_are_never_thousands():
    table = read_file(TABLES / "latitude-thousands.csv", decimal="comma").values
    assert table["lat"] == all_of("number", ["53.831", "52.800"])
    assert table["price"] == all_of("number", ["12.50", "3.20"])


@pytest.mark.parametrize(
    ("heading", "cell", "degrees"),
    [
        ("Breitengrad", "53,831", "53.831"),
        ("decimalLatitude", "S 33.9", "-33.9"),
        ("lng", "010.5°W", "-10.5"),
        ("Latitude (WGS84)", "53°49'30\"N", "53.825"),
        ("longitude", "120° 30,0' E", "120.5"),
    ],
)
def test_degrees_as_they_are_written(heading, cell, degrees):
    assert read_column(heading, [cell], between=";").column == [("number", degrees)]


@pytest.mark.parametrize("cell", ["120.5", "53.831.000", "10.5 E", "53°61'N", "-3 S"])
def test_an_impossible_latitude_stays_text(cell):
    read = read_column("lat", ["1", "2", cell])
    assert read.column[2] == ("text", cell)
    assert "Row 4" in read.warnings[0]


@pytest.mark.parametrize(
    ("name", "key", "label", "dates"),
    [
        ("french-headings.csv", "Cote", "Titre", "Date"),
        ("german-headings.csv", "Inventarnummer", "Bezeichnung", "Datierung"),
        ("dcterms-identifier.csv", "dcterms:identifier", "dcterms:title", "dcterms:date"),
    ],
)
def test_headings_in_other_languages(name, key, label, dates):
    read = read_file(TABLES / name)
    assert (read.plan.key, read.plan.labels, read.warnings) == (key, [label], [])
    assert {kind for kind, _text in read.values[dates]} == {"date"}


@pytest.mark.parametrize(
    "headings",
    [
        "dc.identifier,dc.title[en],dc.date.issued",
        "Dublin Core:Identifier,Dublin Core:Title,Dublin Core:Date",
        ",".join(f"http://purl.org/dc/terms/{name}" for name in ("identifier", "title", "created")),
        "Nº de inventario,Título,Año",
        "Inv.-Nr.,Objektbezeichnung,Entstehungsjahr",
        "Sygnatura,Tytuł,Rok",
        "Шифр,Название,Год",
    ],
)
def test_other_spellings_of_key_name_and_date(read, headings):
    key, label, date = headings.split(",")
    table = read(f"file name,{headings}\nx,A1,Jug,1850\n")
    assert (table.plan.key, table.plan.labels) == (key, [label])
    assert table.values[date] == [("date", "1850")]


@pytest.mark.parametrize("headings", ["Nom,Prénom", "Name,Vorname", "Apellidos,Nombre"])
def test_a_given_name_and_a_surname_are_joined(read, headings):
    assert read(f"{headings}\nRoux,Marie\n").plan.names() == ["Marie Roux"]


@pytest.mark.parametrize("second", ["", "1 J 1"])
def test_a_shelf_mark_that_is_missing_or_repeated_is_no_key(read, second):
    assert read(f"Cote,Titre\n1 J 1,Lettre\n{second},Plan\n").plan.key == ""


@pytest.mark.parametrize(
    ("content", "row"),
    [
        ("name,,,\nAnne,poet,Haworth,x\nTom,miller,Leeds,y\n", 1),
        (",Who,,Made\n1,Anne,x,1820\n2,Tom,y,1850\n", 1),
        ("Our list,,,\n,Who,,Made\n1,Anne,x,1820\n2,Tom,y,1850\n", 2),
        ("Census,England,,\nCounty,Seat,1851,1861\nKent,Deal,12,15\nAvon,Bath,3,4\n", 2),
        ("Date:,today,,\nWho,What,Where,Why\nAnne,a,b,c\nTom,d,e,f\n", 2),
    ],
)
def test_the_heading_row_is_found_although_some_headings_are_blank(read, content, row):
    assert read(content).plan.grid.header_row == row


def test_an_accent_is_the_same_however_it_is_saved(read):
    assert read("id,name\n1,Zo\u00eb\n2,Zoe\u0308\n").plan.names() == ["Zo\u00eb"] * 2


def test_composing_letters_makes_no_two_keys_equal(read):
    assert len(read("id,name\n\u795e,a\n\ufa19,b\n").plan.keys()) == 2


def test_a_links_address_is_a_second_value():
    address = "https://example.org/a"
    cells = [Hyperlink("Catalogue", address), Hyperlink(address, address), "None yet", "Lost"]
    assert read_column("Seen in", cells).column[:3] == [
        *(("text", "Catalogue"), ("url", address), ("url", address))
    ]
    named = read_column("title", cells[:1], label="title")
    assert named.column == [("text", "Catalogue")]
    assert [(at, value.text) for at, value in named.plan.addresses()] == [(0, address)]


_KINDS_OF_CELLS = [
    r"[+-]?[01]{1,2}([.,][01]{1,3})?",
    r"1[ ,.']?000(\.0)?|1e\+03",
    r"1985[-./]0?[12][-./]0?[12]|0?1[./]0?1[./]1985|1 Jan 1985",
    r"191[01][-/](11|18|03)|1910\u20131911",
    r"[Yy]es|true|TRUE|no|-|n/a|\?",
    r"N? ?10([.,]50?|°30')",
]
_COLUMNS = st.sampled_from(_KINDS_OF_CELLS).flatmap(
    lambda pattern: st.lists(
        st.from_regex(pattern, fullmatch=True).map(str.strip), min_size=2, max_size=8, unique=True
    )
)
_ANSWERS = {"decimal": "point", "date_order": "dmy", "short_dates": "ranges"}


@settings(max_examples=150, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.sampled_from(["x", "price", "date", "lat"]), _COLUMNS, st.sampled_from(",;"))
def test_two_different_cells_never_become_one_value_without_a_warning(heading, cells, between):
    try:
        read = read_column(heading, cells, between=between)
    except OptionNeeded:
        read = read_column(heading, cells, between=between, **_ANSWERS)
    values = {Decimal(text) if kind == "number" else text for kind, text in read.column}
    assert len(values) == len(cells) or any(
        "same value" in warning or "left out" in warning for warning in read.warnings
    )
