"""A damaged file is read, or gets a FormatError."""

import gzip

import pytest

from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.privacy import possibly_living, private_records
from kb.exchange.formats.gedcom.reader import read_tree
from kb.exchange.formats.gedcom.statement_writer import Stating
from kb.exchange.formats.gedcom.to_claims import Converter
from kb.exchange.formats.polygenea import STYLES, looks_like_polygenea, read_polygenea
from kb.exchange.formats.rdf import read_rdf
from kb.exchange.formats.tables.grid import read_grid
from kb.exchange.formats.tables.plan import TablePlan
from kb.values import parse_date
from tests.robustness.caps import more_megabytes
from tests.robustness.fuzzing import damaged_bytes, damaged_file, fuzz
from tests.robustness.packing import SHEET, workbook_parts, zipped
from tests.support.cases import CASES
from tests.support.polygenea import WORKED_CASE, nodes_of, written
from tests.support.workbooks import unzipped, xls

TABLES = [
    'id,name,born,height,site\n1,"Brontë, Anne",1820-01-17,1.6,https://example.org/\n2,Emily,,2,\n',
    "Parish list\n\nName;Died;Paid;Member\nAnne;28/05/1849;1.234,50;yes\nJo;1/2/1850;3,5;no\n",
    "sep=\t\nname\tyear\tshare\nAnne\t1820\t12%\nEmily\t1818\t5%\nJo\t1819\t1%\nTotal\t\t18%\n",
]
_PEOPLE = """0 @I1@ INDI\n1 NAME Anne /Brontë/\n2 GIVN Anne\n1 SEX F\n1 BIRT\n2 DATE ABT 1820
2 PLAC Thornton, York\n3 MAP\n4 LATI N53.7\n4 LONG W1.8\n2 SOUR @S1@\n3 PAGE 12\n3 QUAY 2
1 DEAT Y\n2 AGE 29y\n1 FAMC @F1@\n2 PEDI birth\n1 NOTE Poet\n2 CONT and\n2 CONC  novelist
0 @I2@ INDI\n1 RESN privacy\n1 FAMS @F1@\n1 OBJE\n2 FILE a.jpg\n1 _UID 1
0 @F1@ FAM\n1 HUSB @I2@\n1 CHIL @I1@\n1 MARR\n2 DATE 29 DEC 1812
0 @S1@ SOUR\n1 TITL Register\n0 TRLR\n"""
TREES = [
    f"0 HEAD\n1 GEDC\n2 VERS {version}\n{_PEOPLE}"
    for version in ("5.5.1\n1 CHAR UTF-8", "5.5\n1 CHAR ANSEL", "7.0")
]
RDF = {
    "ttl": '@prefix e: <https://example.org/> .\ne:a e:p "é"@fr, 1.5, [ e:q ( e:b ) ] ;\n'
    "  e:r <<( e:a e:p e:b )>> .\n",
    "rdf": """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE rdf:RDF [<!ENTITY e "https://example.org/"> <!ENTITY f "&e;f">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="&e;">
<rdf:Description rdf:about="&f;"><e:p xml:lang="fr">é&amp;</e:p><!-- note -->
<e:q rdf:parseType="Resource"><e:r><![CDATA[x]]></e:r></e:q></rdf:Description></rdf:RDF>""",
    "jsonld": """{"@context": [{"e": "https://example.org/", "p": {"@id": "e:p", "@type": "@id",
"@context": {"q": "e:q"}}}], "@graph": [{"@id": "e:a", "@type": "e:T", "p": ["e:b", {"q": 1}],
"e:r": {"@value": "é", "@language": "fr"}, "e:s": {"@list": [true]}}]}""",
}


@pytest.fixture
def fuzz_file(tmp_path):
    def run(name, read, samples, damage=damaged_file, count=30):
        def save_and_read(data):
            (tmp_path / name).write_bytes(data)
            with more_megabytes(500):
                read(tmp_path / name)

        fuzz(save_and_read, damage, samples, FormatError, count=count)

    return run


def read_table(path):
    plan = TablePlan(read_grid(path, {}, []), {}, [])
    assert len(plan.keys()) == len(plan.names())
    for column in plan.columns:
        list(plan.values(column))


class Discard:
    def add(self, *statement, **properties):
        pass

    describe = add


def read_gedcom(path):
    tree = read_tree(path)
    families = families_of(tree)
    living = possibly_living(tree, families, today=parse_date("2020-01-01").earliest)
    private = private_records(tree, families, living)
    Converter(tree, families, Stating(tree, Discard(), base="a:", private=private, files={})).run()


def read_statements(path):
    list(read_rdf(path, warnings=[]))


def test_delimited_tables(fuzz_file):
    fuzz_file("a.csv", read_table, TABLES)


def test_workbooks(fuzz_file):
    members = workbook_parts()

    def damage(dice, samples):
        if dice.random() < 0.3:
            return damaged_bytes(dice, [zipped(members)])
        return zipped({**members, SHEET: damaged_file(dice, samples)})

    fuzz_file("a.xlsx", read_table, [members[SHEET].decode()], damage, count=15)


def test_the_parts_of_a_workbook_that_say_how_it_is_displayed(fuzz_file):
    members = unzipped((CASES / "tables/hyperlink-error.xlsx").read_bytes())
    parts = [SHEET, "xl/styles.xml", "xl/workbook.xml", "xl/worksheets/_rels/sheet1.xml.rels"]

    def damage(dice, _samples):
        part = dice.choice(parts)
        return zipped({**members, part: damaged_file(dice, [members[part].decode()])})

    fuzz_file("a.xlsx", read_table, [], damage, count=15)


def test_opendocument_spreadsheets(fuzz_file):
    members = unzipped((CASES / "tables/objects.ods").read_bytes())

    def damage(dice, samples):
        return zipped({**members, "content.xml": damaged_file(dice, samples)})

    fuzz_file("a.ods", read_table, [members["content.xml"].decode()], damage, count=15)


def test_old_workbooks(fuzz_file):
    book = xls([["name", "born"], ["Anne", (-29155, "yyyy")], ["Jo", 2]], merged=[(1, 2, 2, 3)])
    fuzz_file("a.xls", read_table, [book], damaged_bytes, count=15)


def test_gedcom(fuzz_file):
    fuzz_file("a.ged", read_gedcom, TREES)


def test_packed_gedcom(fuzz_file):
    samples = [zipped({"gedcom.ged": TREES[2]}), gzip.compress(TREES[0].encode(), mtime=0)]
    fuzz_file("a.gdz", read_gedcom, samples, damaged_bytes, count=15)


@pytest.mark.parametrize("style", STYLES)
def test_polygenea(fuzz_file, style):
    def read(path):
        looks_like_polygenea(path.read_bytes())
        written(read_polygenea(path).nodes, "uuid")

    fuzz_file("a.txt", read, [written(nodes_of(WORKED_CASE), style)], count=15)


@pytest.mark.parametrize("extension", RDF)
def test_rdf(fuzz_file, extension):
    fuzz_file(f"a.{extension}", read_statements, [RDF[extension]])
