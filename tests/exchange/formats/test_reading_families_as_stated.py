from collections import defaultdict

import pytest

from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.markup import plain_text
from kb.exchange.formats.gedcom.media_paths import match_media
from kb.exchange.formats.gedcom.places import larger_places
from kb.exchange.formats.gedcom.reader import parse_tree
from kb.exchange.formats.gedcom.statement_writer import Stating
from kb.exchange.formats.gedcom.to_claims import Converter
from tests.support.trees import gedcom


class Read:
    """What a tree states, by the last words of subjects and predicates."""

    def __init__(self, records):
        self.said, self.secret = defaultdict(list), set()
        tree = parse_tree(gedcom(records).encode())
        out = Stating(tree, self, base="", private=set(), files={})
        Converter(tree, families_of(tree), out).run()
        self.warnings = " ".join(tree.repairs.messages())

    def add(self, subject, predicate, target, *, source=None, private=False):
        name = predicate.replace("#", "/").replace(":", "/").rpartition("/")[2]
        self.said[subject.strip("@"), name].append(
            target.strip("@") if isinstance(target, str) else target.text
        )
        if private:
            self.secret.add(name)

    def describe(self, term, **details):
        pass

    def links(self, one, other):
        return {name for (start, name), ends in self.said.items() if start == one and other in ends}

    def values(self, wanted):
        return [end for (_, name), ends in self.said.items() if name == wanted for end in ends]


def family(child="", lines=""):
    return Read(
        f"0 @C@ INDI\n1 FAMC @F@\n{child}0 @H@ INDI\n0 @W@ INDI\n"
        f"0 @F@ FAM\n1 HUSB @H@\n1 WIFE @W@\n1 CHIL @C@\n{lines}"
    )


BIRTH, ADOPTIVE = {"parent"}, {"parent", "adoptiveParent"}
STEP, FOSTER, DISPROVEN = {"stepParent"}, {"fosterParent"}, {"disprovenParent"}


@pytest.mark.parametrize(
    ("child", "listed", "father", "mother"),
    [
        ("2 PEDI Adopted\n", "", ADOPTIVE, ADOPTIVE),
        ("2 PEDI FOSTER\n", "", FOSTER, FOSTER),
        ("2 PEDI sealing\n2 STAT challenged\n", "", BIRTH, BIRTH),
        ("2 PEDI OTHER\n3 PHRASE Stepchild\n", "", STEP, STEP),
        ("2 _PEDI Step (mother)\n", "", BIRTH, STEP),
        ("2 _FREL Guardian\n2 _MREL birth\n", "", {"guardian"}, BIRTH),
        ("2 PEDI birth\n2 STAT DISPROVEN\n", "", DISPROVEN, DISPROVEN),
        ("2 STAT DISPROVEN\n1 FAMC @F@\n2 PEDI ADOPTED\n", "", ADOPTIVE, ADOPTIVE),
        ("2 PEDI adopted\n1 ADOP\n2 FAMC @F@\n3 ADOP WIFE\n", "", BIRTH, ADOPTIVE),
        ("1 ADOP Y\n2 FAMC @F@\n", "", ADOPTIVE, ADOPTIVE),
        ("1 ADOP N\n2 FAMC @F@\n", "", BIRTH, BIRTH),
        ("", "2 _FREL Step\n2 _MREL Adopted\n", STEP, ADOPTIVE),
        ("", "2 _STAT Disproved\n", DISPROVEN, DISPROVEN),
        ("", "2 _STAT Stillborn\n2 _FREL Unknown\n", BIRTH, BIRTH),
        ("2 PEDI step\n", "0 @G@ FAM\n1 WIFE @W@\n1 CHIL @C@\n", STEP, BIRTH),
    ],
)
def test_each_parent_is_what_the_file_says(child, listed, father, mother):
    read = family(child, listed)
    assert (read.links("C", "H"), read.links("C", "W"), read.warnings) == (father, mother, "")


def test_an_unknown_kind_of_parent_is_reported():
    assert "“Godfather” is not a known kind" in family(lines="2 _FREL Godfather\n").warnings


@pytest.mark.parametrize(
    ("lines", "link"),
    [
        ("", "spouse"),
        ("1 _NMR\n1 MARR\n", "partner"),
        ("1 _NMR N\n", "spouse"),
        ("1 _MSTAT Partners\n1 MARR\n2 DATE 1850\n", "partner"),
        ("1 _STAT NEVER MARRIED\n", "partner"),
        ("1 _STAT Divorced\n", "spouse"),
        ("1 _MARRIED N\n", "partner"),
        ("1 MARR\n2 TYPE Common-law\n", "partner"),
        ("1 MARR N\n", "partner"),
        ("1 NO MARR\n", "partner"),
        ("1 NO MARR\n2 DATE TO 1850\n", "spouse"),
        ("1 EVEN\n2 TYPE MYHERITAGE:REL_PARTNERS\n", "partner"),
        ("1 EVEN\n2 TYPE Cohabitation\n1 MARR\n2 DATE 1850\n", "spouse"),
    ],
)
def test_a_couple_is_married_unless_the_file_says_not(lines, link):
    read = family(lines=lines)
    assert read.links("H", "W") == read.links("W", "H") == {link}


@pytest.mark.parametrize("lines", ["1 DIV N", "1 DIV no", "1 NO DIV", "1 DIV\n2 _PROOF disproven"])
def test_a_denied_event_is_only_kept(lines):
    read = family(lines=f"{lines}\n")
    assert read.values("event") == []
    assert read.values("meta-gedcom") == [lines[2:].replace("\n2", "\n1")]


def test_the_birth_is_the_first_that_is_not_disproven_and_no_can_be_a_value():
    read = family("1 BIRT\n2 DATE 1800\n2 _PROOF disproven\n1 BIRT\n2 DATE 1801\n1 NATI NO\n")
    assert (read.values("birthDate"), read.values("nationality")) == (["1801"], ["NO"])


@pytest.mark.parametrize(
    ("child", "lines", "name"),
    [
        ("1 ADOP\n2 RESN privacy\n2 FAMC @F@\n", "", "adoptiveParent"),
        ("2 PEDI step\n2 RESN privacy\n", "", "stepParent"),
        ("", "1 MARR N\n2 RESN privacy\n", "partner"),
        ("1 NAME A /B/\n1 NAME C /D/\n2 RESN privacy\n2 NICK E\n", "", "alternateName"),
        ("1 NOTE <p>x</p>\n2 RESN privacy\n", "", "meta-gedcom-written"),
        ("1 BIRT\n2 RESN privacy\n2 PLAC P\n3 MAP\n4 LATI N1\n4 LONG E2\n", "", "latitude"),
    ],
)
def test_what_a_restricted_line_means_is_private(child, lines, name):
    assert name in family(child, lines).secret


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("/林/ 秀英", "林秀英"),
        ("秀英 /林/", "林秀英"),
        ("\n2 GIVN さくら\n2 SURN 山田", "山田さくら"),
        ("ジョン /スミス/", "ジョン スミス"),
        ("Mary /林/", "Mary 林"),
    ],
)
def test_east_asian_names_have_the_surname_first_and_no_space(name, label):
    assert Read(f"0 @I@ INDI\n1 NAME {name}\n").values("label") == [label]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("<P>One<BR/>two</P><p>&#246; &lt;b&gt;</p>", "One\ntwo\n\nö <b>"),
        ("A&amp;lt;br&amp;gt;B &amp;auml;", "A\nB ä"),
        ('<a href="https://example.org/?a&amp;b">roll</a>', "roll (https://example.org/?a&b)"),
        ("<style>p {}</style><b>by</b> <unknown>", "by <unknown>"),
        *(
            (text, text)
            for text in ("age <5 &  >2", "a<b and c>d", "<ann@example.org>", "?a&copy=1 R&D; <b>")
        ),
    ],
)
def test_html_becomes_plain_text_and_other_text_is_untouched(text, plain):
    assert plain_text(text) == plain


@pytest.mark.parametrize(
    "line", ["1850 he moved", "3 children", "1 son died", "2 page letter", "0 left", "4 SONS"]
)
def test_a_line_of_a_note_may_start_with_a_number(line):
    read = Read(f"0 @I@ INDI\n1 NOTE He had\n{line}\n2 CONT in all\n1 HOBB Chess\n")
    assert read.values("note") == [f"He had\n{line}\nin all"]
    assert read.values("meta-gedcom") == ["HOBB Chess"]
    assert "Line 7: A line with no level" in read.warnings


@pytest.mark.parametrize(
    ("latitude", "longitude", "numbers"),
    [
        ("S33.9", "W70,5", ["-33.9", "-70.5"]),
        ("-33.9", "70.5 e", ["-33.9", "70.5"]),
        ("N52°30'36\"", "E10:30", ["52.51", "10.5"]),
        ("N0", "E0", []),
        ("N95", "E1", []),
        ("E12", "N52", []),
    ],
)
def test_coordinates(latitude, longitude, numbers):
    read = family(f"1 BIRT\n2 PLAC P\n3 MAP\n4 LATI {latitude}\n4 LONG {longitude}\n")
    assert read.values("latitude") + read.values("longitude") == numbers
    assert ("cannot be read" in read.warnings) == (not numbers and latitude != "N0")


def test_coordinates_come_from_a_list_of_places_too():
    read = family("1 BIRT\n2 PLAC P,Q\n", "0 _PLAC P, Q\n1 MAP\n2 LATI N1\n2 LONG E2\n")
    assert read.values("longitude") == ["2"]


def test_gaps_postal_codes_and_hamlets_are_not_larger_places():
    assert larger_places(", Ruppin, , Germany", "") == ["Germany"]
    form = "Town, Area code, Country, Subdivision"
    assert larger_places("Pau, 64000, France, Castle", form) == ["Pau, 64000, France", "France"]


@pytest.mark.parametrize(
    ("own", "fathers", "date"),
    [
        ("", "1950", "12 MAR 85"),
        ("", "40", "12 MAR 85"),
        ("", "5 B.C.", "12 MAR 85 CE"),
        ("1 DEAT\n2 DATE 130\n", "1950", "12 MAR 85 CE"),
        ("1 DEAT\n2 DATE 2010\n", "5 B.C.", "12 MAR 85"),
    ],
)
def test_a_short_year_is_a_date_only_among_ancient_ones(own, fathers, date):
    read = Read(
        f"0 @C@ INDI\n1 BIRT\n2 DATE 12 MAR 85\n{own}0 @H@ INDI\n1 BIRT\n2 DATE {fathers}\n"
        "0 @F@ FAM\n1 HUSB @H@\n1 CHIL @C@\n"
    )
    assert read.said["C", "birthDate"] == [date]
    assert ("does not say its century" in read.warnings) == (not date.endswith("CE"))


@pytest.mark.parametrize(
    ("named", "members", "found"),
    [
        (["C:\\Pics\\ANN.JPG", "ann.jpg"], ["media/ann.jpg"], ["media/ann.jpg"] * 2),
        (["file:///C:/b/a%20b.jpg"], ["a/a b.jpg", "b/a b.jpg"], ["b/a b.jpg"]),
        (["C:\\1.jpg"], ["a/1.jpg", "b/1.jpg"], [None]),
        (["C:\\a\\1.jpg", "C:\\b\\1.jpg"], ["a/1.jpg"], ["a/1.jpg", None]),
        (["C:\\a\\1.jpg", "C:\\b\\1.jpg"], ["1.jpg"], [None, None]),
    ],
)
def test_media_are_matched_by_name_unless_that_is_ambiguous(named, members, found):
    tree = parse_tree(gedcom("0 @O@ OBJE\n" + "".join(f"1 FILE {n}\n" for n in named)).encode())
    assert list(map(match_media(tree, dict.fromkeys(members)).get, named)) == found
    assert sum("Several files" in text for text in tree.repairs.messages()) == found.count(None)
