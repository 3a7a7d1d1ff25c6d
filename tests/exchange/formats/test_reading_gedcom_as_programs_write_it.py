import io
import zipfile

import pytest

from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.names_and_dates import read_date, written_date
from kb.exchange.formats.gedcom.privacy import possibly_living
from kb.exchange.formats.gedcom.reader import parse_tree, read_tree
from kb.exchange.formats.gedcom.structures import Structure, lines_of
from kb.values import day_to_iso, literal_from_json
from kb.values.days import day_number
from tests.support.trees import gedcom

PERSON = "0 @I1@ INDI\n1 NAME Zoé /Müller/\n"
ANSEL = b"0 @I1@ INDI\n1 NAME Zo\xe2e /M\xe8uller/\n"


def raw(records, char):
    return gedcom("%s", char).encode() % records


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (gedcom(PERSON).encode("utf-8-sig"), ""),
        (gedcom(PERSON, "UNICODE").encode("utf-16"), ""),
        (gedcom(PERSON, "UNICODE").encode("utf-16-be"), ""),
        (gedcom(PERSON, "ANSI").encode("cp1252"), ""),
        (gedcom(PERSON, "IBMPC").encode("cp437"), ""),
        (raw(ANSEL, "ANSEL"), ""),
        (gedcom(PERSON).replace("\n", "\r").encode(), ""),
        (gedcom(PERSON.replace("Mü", "M\n2 CONC ü")).encode(), ""),
        (raw(ANSEL.replace(b"\xe8", b"\xe8\n2 CONC "), "ANSEL"), ""),
        (gedcom(PERSON, "ANSEL").encode(), "Line 4: The file says that it is in ANSEL"),
        (gedcom(PERSON, "ANSEL").encode("cp1252"), "Line 4: The file says that it is in ANSEL"),
        (gedcom(PERSON).encode("cp1252"), "Line 4: The file says that it is in UTF-8"),
        (gedcom(PERSON).replace(" ", "\xa0").replace("0\xa0HEAD", "0 HEAD").encode(), ""),
        (gedcom(PERSON).encode().replace(b"\xc3\xbc", b"\xc3\n2 CONC \xbc"), "Line 7: CONC"),
        (gedcom(PERSON.replace("INDI\n", "INDI\n\n")).encode(), "Line 6: An empty line"),
        (gedcom(PERSON + "1 FAMC @F9@\n").encode(), "Line 7: FAMC points to @F9@"),
        (gedcom(PERSON.replace("1 NAME", "2 NAME")).encode(), "Line 6: The line skips a level"),
    ],
    ids=range(17),
)
def test_oddities_read_correctly_and_repairs_are_reported(data, warning):
    tree = parse_tree(data)
    assert [(c.tag, c.value) for c in tree.records["I1"].children] == [("NAME", "Zoé /Müller/")]
    messages = tree.repairs.messages()
    assert [warning in message for message in messages] == [True] * bool(warning), messages


def test_a_character_set_that_cannot_be_told_is_asked_for():
    with pytest.raises(FormatError, match=r"line 6: .*“Zoé” in ansel"):
        parse_tree(raw(ANSEL, "UTF-8"))
    tree = parse_tree(raw(ANSEL, "UTF-8"), encoding="ansel")
    assert tree.records["I1"].text("NAME") == "Zoé /Müller/"


def test_a_loop_of_ancestors_and_a_one_sided_link_are_reported():
    tree = parse_tree(gedcom(PERSON + "1 FAMC @F1@\n0 @F1@ FAM\n1 HUSB @I1@\n").encode())
    assert families_of(tree)["F1"].children == ["I1"]
    loop, link = tree.repairs.messages()
    assert loop.startswith("Line 5: @I1@ (Zoé Müller) is their own ancestor")
    assert link.startswith("Line 7: The family @F1@ does not list @I1@")


def packed(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.ged", content)
    return out.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"\n<!DOCTYPE html><html>0 HEAD", "web page"),
        (lambda: gedcom().encode()[:-30], "cut off"),
        (lambda: b"name,born\n", "not a GEDCOM file"),
        (lambda: gedcom().encode() * 2, "second GEDCOM file"),
        (lambda: packed(gedcom=gedcom())[:-30], "cut off"),
        (lambda: packed(a="", b=""), "it has 2"),
        (lambda: packed(gedcom=b"0" * 40_000_000), "unpacks to over 300 times"),
    ],
)
def test_bad_files_are_refused(tmp_path, make, message):
    (tmp_path / "tree").write_bytes(make())
    with pytest.raises(FormatError, match=message):
        read_tree(tmp_path / "tree")


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("11 FEB 1731/32", "1732-02-11"),
        ("@#DJULIAN@ 1 JAN 1700", "1700-01-11"),
        ("FRENCH_R 1 VEND 1", "1792-09-22"),
        ("2 JAN 92", "0092-01-02"),
        ("BET 14 AND JULIAN 37", "0014-01-01"),
    ],
)
def test_dates(text, first):
    assert day_to_iso(read_date(text, ancient=True).low) == first


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("1816-04-21", "21 APR 1816"),
        ("about 1816", "ABT 1816"),
        ("1810s", "BET 1810 AND 1819"),
        ("1816 or later", "AFT 1815"),
        ("44 BC", "44 B.C."),
    ],
)
def test_dates_typed_on_the_site_are_written_as_gedcom(typed, written):
    assert written_date(literal_from_json({"date": typed}), seven=False).value == written


def test_long_text_is_cut_into_short_lines_that_join_again():
    note = Structure("NOTE", "a é@ 🖋" * 200 + "\n" + "@" * 300, xref="N1")
    lines = list(lines_of(note, seven=False))
    assert max(len(line.encode()) for line in lines) < 255
    assert parse_tree(gedcom("\n".join(lines) + "\n").encode()).records["N1"].value == note.value


def test_who_may_be_living():
    people = {
        "old": "1 BIRT\n2 DATE 1800\n",
        "childOfOld": "",
        "young": "1 BIRT\n2 DATE 1990\n",
        "dead": "1 BIRT\n2 DATE 1990\n1 DEAT Y\n",
        "emptyDeath": "1 BIRT\n2 DATE 1990\n1 DEAT\n",
        "openEnded": "1 BIRT\n2 DATE AFT 1800\n",
        "undated": "",
    }
    records = "".join(f"0 @{xref}@ INDI\n{lines}" for xref, lines in people.items())
    family = "0 @F@ FAM\n1 HUSB @old@\n1 CHIL @childOfOld@\n"
    tree = parse_tree(gedcom(records + family).encode())
    living = possibly_living(tree, families_of(tree), today=day_number(2020, 1, 1))
    assert living == {"young", "emptyDeath", "openEnded", "undated"}


@pytest.mark.parametrize("char", ["UTF-8", "ANSEL"])
def test_half_of_an_ansel_ligature_is_not_read_as_ansel(char):
    with pytest.raises(FormatError, match="“Noël” in windows-1252, “Noėl” in windows-1257"):
        parse_tree(raw(b"0 @I1@ INDI\n1 NAME No\xebl\n", char))


def test_a_whole_ansel_ligature_is_kept():
    tree = parse_tree(raw(b"0 @I1@ INDI\n1 NAME Mari\xebi\xeca\n", "ANSEL"))
    assert tree.records["I1"].text("NAME") == "Marii\ufe20a\ufe21"
