import pytest

from kb.exchange.documents.imports import import_file
from kb.exchange.formats.gedcom.reader import parse_tree
from kb.exchange.formats.gedcom.structures import as_text
from kb.lens import Lens
from kb.models import Version
from kb.query.search import find
from kb.values import day_to_iso
from kb.values.iris import expand
from tests.support.cases import CASES
from tests.support.trees import bring_in, exported, gedcom, record
from tests.support.world import add, change, remove

TREES = CASES / "gedcom"
ODD = """\
0 @I1@ INDI
1 NAME Odo /Odd/
1 _MARNM Even
1 BIRT
2 DATE 80
2 _PROOF disproven
1 BIRT
2 DATE 12 MAR 85
2 NOTE <p>At dawn</p>
1 BIRT
2 DATE 86
1 DEAT
2 DATE 130
1 OCCU Miller
2 _PROOF disproven
1 NOTE <b>Bold</b>
2 LANG en
1 NOTE @N1@
1 ADOP
2 FAMC @F1@
0 @I2@ INDI
1 DEAT Y
0 @F1@ FAM
1 HUSB @I2@
1 DIV N
1 DIV Y
0 @N1@ NOTE <p>Shared &amp; kept</p>
"""


def case(name, by=None):
    return import_file(path=TREES / name, by=by, document="tree")


def claim(predicate, **ends):
    return Version.objects.filter(predicate__iri=expand(predicate), closed=None, **ends).first()


def written(xref, reader=None):
    return as_text(parse_tree(exported(Lens.of(reader), document="tree")).records[xref])


def found(query):
    return [hit.record.name for hit in find(Lens.of(None), query, limit=5)]


@pytest.mark.parametrize("name", ["odd.ged", *sorted(path.name for path in TREES.iterdir())])
def test_an_export_has_every_line_and_putting_it_back_changes_nothing(db, tmp_path, name):
    came = gedcom(ODD).encode() if name == "odd.ged" else (TREES / name).read_bytes()
    packed = name.endswith(".zip")
    bring_in(tmp_path, name, came)
    out = exported(Lens.operator(), options={"archive": "yes" if packed else "no"})
    again = bring_in(tmp_path, name, out)
    assert (again.added, again.changed, again.removed) == (0, 0, 0)
    if not packed:
        before, after = parse_tree(came).records, parse_tree(out).records
        for xref, lines in before.items():
            assert set(as_text(lines).split("\n")) <= set(as_text(after[xref]).split("\n"))
            assert len(lines.all("NAME")) == len(after[xref].all("NAME"))


def test_other_names_are_found_and_follow_edits(world):
    case("married-name.ged", world.ann)
    greta = record("@I1@")
    names = ["Greta Haverkamp", "Gigi", "Sister Perpetua"]
    assert world.texts(None, greta, "schema:alternateName") == names
    assert found("Mingzhu") == ["李明"]
    world.fact(change(claim("schema:alternateName", text="Gigi"), value={"text": "Gretel"}))
    assert "Gigi" not in written("I1")
    assert "_AKA Sister Perpetua\n1 NAME Gretel" in written("I1")


def test_an_east_asian_name_is_found_with_or_without_a_space(world):
    case("cjk-name.ged")
    assert found("林秀英") == found("林 秀英") == ["林秀英"]


def test_a_note_in_html_is_plain_text_until_it_is_exported(world):
    case("html-note.ged", world.ann)
    note = claim("cb:note")
    assert note.text == "Miller at Osteröd.\n\nMoved in 1860 to town."
    assert found("Osteröd") == ["Hugo Markup"]
    assert claim("rdf:type").source.content["quotation"] == "Hugo Markup\nAge: 22\nTrade: miller"
    world.fact(change(note, value={"text": "Baker"}))
    assert "NOTE Baker" in written("I1")
    assert "Miller" not in written("I1")


def test_places_have_coordinates_and_larger_places_and_follow_edits(world):
    case("places.ged", world.ann)
    lindow = claim("schema:birthPlace").object
    latitude, longitude = (claim(f"schema:{n}", subject=lindow) for n in ("latitude", "longitude"))
    assert (latitude.low, longitude.low) == (52.9667, 12.9833)
    assert world.texts(None, lindow, "schema:containedInPlace") == ["Ruppin, Brandenburg, Germany"]
    world.fact(change(latitude, value={"number": "-1.5"}))
    world.fact(remove(claim("schema:containedInPlace", subject=lindow)))
    world.fact(add(lindow, "schema:containedInPlace", world.node(world.ann, "Prussia")))
    world.fact(remove(claim("schema:latitude", text="52.9333")))
    assert "PLAC Lindow, Prussia\n3 MAP\n4 LATI S1.5\n4 LONG E12.9833" in written("I1")
    assert written("I1").count("MAP") == 1


def test_what_only_the_living_say_of_places_is_private(world, tmp_path):
    people = (
        "0 @I1@ INDI\n1 BIRT\n2 PLAC Secretville, Secretshire, Wales\n"
        "1 RESI\n2 PLAC Bala, Wales\n3 MAP\n4 LATI N52.777\n4 LONG W3.777\n"
        "0 @I2@ INDI\n1 DEAT Y\n2 PLAC Bala, Wales\n"
    )
    bring_in(tmp_path, "tree.ged", gedcom(people), by=world.ann)
    public = exported(Lens.of(None), "nt")
    assert b'"Wales"' in public
    assert b"Secret" not in public
    assert b".777" not in public


def test_kinds_of_parent_follow_edits(world):
    case("step-frel.ged", world.ann)
    sam, stan = record("@I1@"), record("@I2@")
    world.fact(remove(claim("cb:stepParent")))
    world.fact(add(sam, "schema:parent", stan))
    assert "step" not in written("F1")
    world.fact(add(sam, "cb:adoptiveParent", stan))
    assert "_FREL adopted\n2 _MREL natural" in written("F1")
    world.fact(add(record("@I5@"), "cb:fosterParent", record("@I3@")))
    assert "PEDI foster" in written("I5")
    assert "STAT disproven" in written("I5")


def test_marriage_follows_edits(world):
    case("unmarried.ged", world.ann)
    assert world.texts(None, record("@I1@"), "cb:partner") == ["Una Unwed"]
    for xref, old in (("@I1@", "cb:partner"), ("@I3@", "schema:spouse")):
        for end in ("subject", "object"):
            world.fact(remove(claim(old, **{end: record(xref)})))
    world.fact(add(record("@I1@"), "schema:spouse", record("@I2@")))
    world.fact(add(record("@I3@"), "cb:partner", record("@I4@")))
    assert ("_NMR" in written("F1"), "_NMR" in written("F2")) == (False, True)


def test_lines_that_an_earlier_import_only_kept_are_still_exported(world):
    case("adopted.ged", world.ann)
    world.fact(remove(claim("cb:meta-gedcom-interpreted")))
    for _parent in range(2):
        world.fact(remove(claim("cb:adoptiveParent")))
    assert "PEDI adopted" in written("I1")


def test_a_two_digit_year_stays_text_and_publishes_nobody(world):
    assert "does not say its century" in str(case("two-digit-year.ged", world.ann).warnings)
    assert claim("schema:birthDate").kind == "text"
    assert found("Fennick") == []


def test_media_are_attached_whatever_their_folder(world):
    assert case("media-paths.zip").warnings == []
    for xref, name in (("@M1@", "mona"), ("@M2@", "house"), ("@M3@", "barn")):
        assert world.texts(None, record(xref), "cb:attachment") == [f"Tree Media/{name}.png"]


def test_dates_in_other_languages_are_dates(world):
    assert case("foreign-dates.ged").warnings == []
    births = [claim("schema:birthDate", subject=record(f"@I{n}@")) for n in range(9)]
    spans = [tuple(day and day_to_iso(day) for day in (each.low, each.high)) for each in births]
    assert spans == [
        *((day, day) for day in ("1850-01-08", "1850-05-09", "1850-10-10", "1850-03-11")),
        *[("1845-01-01", "1855-12-31")] * 3,
        (None, "1849-12-31"),
        ("1850-04-01", "1850-06-30"),
    ]
