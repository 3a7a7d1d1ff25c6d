import random
import re
from uuid import uuid4

import pytest
from django.db import transaction

from kb.exchange.documents.exports import arcs_to_export
from kb.exchange.documents.imports import delete_document
from kb.lens import Lens
from kb.models import Node
from tests.support.cases import CASES
from tests.support.trees import TREE, bring_in, exported, gedcom, record

pytestmark = pytest.mark.django_db


@pytest.fixture
def put(tmp_path):
    def put(records, **more):
        whole = records if isinstance(records, bytes) else gedcom(records)
        return bring_in(tmp_path, "t.ged", whole, document="t", **more)

    return put


def person(xref, name="", born="", *more):
    lines = [f"0 @{xref}@ INDI", name and f"1 NAME {name}", born and f"1 BIRT\n2 DATE {born}"]
    return "".join(f"{line}\n" for line in (*lines, *more) if line)


def family(xref, husband="", wife="", *children):
    members = [("HUSB", husband), ("WIFE", wife), *(("CHIL", child) for child in children)]
    return f"0 @{xref}@ FAM\n" + "".join(f"1 {tag} @{who}@\n" for tag, who in members if who)


def renumbered(records, seed=1):
    """The same records in another order, each with the xref that the next of its sort had."""
    chance, parts, xrefs = random.Random(seed), re.split(r"(?m)^(?=0 )", records), {}
    found = re.findall(r"(?m)^0 @(\w+)@", records)
    for letter in sorted({xref[0] for xref in found}):
        same = [xref for xref in found if xref[0] == letter]
        chance.shuffle(same)
        xrefs |= zip(same, same[1:] + same[:1], strict=True)
    chance.shuffle(parts)
    return re.sub(r"(?<= )@(\w+)@", lambda at: f"@{xrefs.get(at[1], at[1])}@", "".join(parts))


def holder(text):
    return arcs_to_export(Lens.operator(), "t").get(text=text).subject


def changes(outcome):
    return outcome.added, outcome.removed


def doubts(outcome):
    return [warning for warning in outcome.warnings if "not clearly" in warning]


@pytest.mark.parametrize("uid", [b"1 _UID", b"1 UID", None])
def test_a_person_put_first_is_new_and_nothing_else_changes(put, uid):
    first, second = (
        re.sub(rb"1 _UID(.*\n)", uid + rb"\1" if uid else b"", path.read_bytes())
        for path in sorted((CASES / "gedcom").glob("renumber-*.ged"))
    )
    put(first)
    before = [holder(year) for year in ("1850", "1855", "1990")]
    outcome = put(second)
    assert (outcome.removed, outcome.changed, doubts(outcome)) == (0, 0, [])
    assert [holder(year) for year in ("1850", "1855", "1990")] == before
    assert holder("1820") == record("@I1_2@")
    assert changes(put(second)) == (0, 0)
    assert changes(put(exported(Lens.operator(), document="t"))) == (0, 0)


def test_a_uid_holds_whatever_else_changes(put):
    uid = uuid4()
    put(person("I1", "Ann /Lee/", "1800", f"1 _UID {uid.hex.upper()}A1B2"))
    put(person("I1", "Ann /Lee/", "1801") + person("I2", "Eve /Cox/", "1850", f"1 UID {uid}"))
    assert holder("1850") == record("@I1@") != holder("1801")


@pytest.mark.parametrize("uids", ["AAAA", "ABCD", "ABAB"], ids=["copied", "anew", "by xref"])
def test_uids_that_prove_nothing_are_passed_over(put, uids):
    one, two, three, four = (f"1 _UID {uid}" for uid in uids)
    put(person("I1", "Ann /Lee/", "1800", one) + person("I2", "Tom /Cox/", "1802", two))
    put(person("I1", "Tom /Cox/", "1802", three) + person("I2", "Ann /Lee/", "1800", four))
    assert (holder("1800"), holder("1802")) == (record("@I1@"), record("@I2@"))


@pytest.mark.parametrize("numbering", [str, renumbered])
@pytest.mark.parametrize(
    ("before", "after", "text", "xref"),
    [
        ("Anne/Brontë/", "Acton /Bell/", "Acton Bell", "I1"),
        ("28 MAY 1849", "29 MAY 1848", "29 MAY 1848", "I1"),
        ("Maria /Branwell/", "Mary /Bramwell/", "Mary Bramwell", "I3"),
    ],
)
def test_a_correction_keeps_the_record(put, numbering, before, after, text, xref):
    put(TREE)
    nodes = Node.objects.count()
    put(numbering(TREE.replace(before, after)))
    assert (holder(text), Node.objects.count()) == (record(f"@{xref}@"), nodes)


def test_a_stable_xref_holds_through_a_new_name_and_a_new_namesake(put):
    put(TREE)
    put(TREE.replace("Maria /Branwell/", "Jane /Carne/") + person("I9", "Maria /Branwell/", "1700"))
    assert (holder("Jane Carne"), holder("1700")) == (record("@I3@"), record("@I9@"))


def test_an_xref_given_to_a_stranger_makes_a_new_record_and_the_first_can_return(put):
    put(TREE + person("I4", "Ida /Marsh/", "1700"))
    assert doubts(put(TREE + person("I4", "Sol /Webb/", "1750")))
    assert holder("1750") != record("@I4@")
    put(TREE + person("I4", "Sol /Webb/", "1750") + person("I5", "Ida /Marsh/", "1700"))
    assert holder("1700") == record("@I4@")


def test_a_deleted_tree_that_returns_renumbered_gets_its_records_back(put):
    put(TREE)
    delete_document(document="t", by=None)
    put(renumbered(TREE))
    assert (holder("Patrick"), holder("Maria")) == (record("@I2@"), record("@I3@"))


def test_a_brother_does_not_take_the_place_of_one_who_left(put):
    def tree(name):
        return TREE.replace("1 MARR", "1 CHIL @I4@\n1 MARR") + person("I4", f"{name} /Brontë/")

    put(tree("Tom"))
    assert doubts(put(renumbered(tree("Abel"))))
    assert holder("Abel") != record("@I4@")


def test_a_namesake_who_cannot_be_told_is_new_with_a_warning(put):
    put(TREE + person("I4", "John /Smith/", "1801") + person("I5", "John /Smith/", "1803"))
    file = renumbered(TREE + person("I4", "John /Smith/", "1802"))
    (warning,) = doubts(put(file))
    assert holder("1802") not in (record("@I4@"), record("@I5@"))
    line, xref = re.match(r"Line (\d+): (@\w+@)", warning).groups()
    assert gedcom(file).split("\n")[int(line) - 1 :][:2] == [
        f"0 {xref} INDI",
        "1 NAME John /Smith/",
    ]
    assert changes(put(file)) == (0, 0)


def test_a_marriage_to_another_is_another_family(put):
    people = person("I1", "Tom /Cox/") + person("I2", "Ann /Lee/") + person("I3", "Eve /Webb/")
    put(people + family("F1", "I1", "I2"))
    put(renumbered(people + family("F1", "I1", "I3")))
    assert not Lens.operator().arcs().filter(subject=record("@F1@")).exists()


@pytest.mark.parametrize(("title", "same"), [("The census, 1851", True), ("Census 1861", False)])
def test_a_retitled_source_is_known_by_who_cites_it(put, title, same):
    put(TREE.replace("Baptism register", "Census 1851"))
    put(TREE.replace("Baptism register", title).replace("@S1@", "@S2@"))
    assert Lens.operator().arcs().filter(subject=record("@S1@")).exists() == same


def test_look_alikes_are_told_apart_by_when_they_were_changed(put):
    twins = "".join(person(f"I{day}", "", "", f"1 CHAN\n2 DATE {day} MAY 2020") for day in "123")
    put(twins)
    assert changes(put(renumbered(twins))) == (0, 0)


def test_repairs_name_the_xrefs_of_the_file(put):
    put(person("I1", "Tom /Cox/", "1800", "1 FAMS @F1@") + family("F1"))
    outcome = put(person("P7", "Tom /Cox/", "1800", "1 FAMS @G3@") + family("G3"))
    assert changes(outcome) == (0, 0)
    assert "The family @G3@ does not list @P7@" in outcome.warnings[0]


def homes(*years):
    lines = (f"1 RESI\n2 DATE {year}\n2 PLAC Town {year[:3]}" for year in years)
    return person("I1", "Tom /Cox/", "1800", *lines)


def test_events_keep_their_records_in_any_order(put):
    put(homes("1830", "1850"))
    first, second = holder("1830"), holder("1850")
    assert changes(put(homes("1850", "1830"))) == (0, 0)
    put(homes("1810", "1830", "1851"))
    assert (holder("1830"), holder("1851")) == (first, second)
    assert changes(put(exported(Lens.operator(), document="t"))) == (0, 0)
    assert doubts(put(homes("1870", "1851")))
    assert holder("1870") == record("@I1@/RESI/4")
    put(homes("1830"))
    assert holder("1830") == first


def test_a_sender_neither_takes_over_nor_publishes_hidden_people(world, put):
    tree = TREE + person("I4", "Lucy /Renn/", "1990") + person("I5", "Ida /Marsh/", "1700")
    put(tree, by=world.ann)
    world.update(record("@I5@"), world.ann, read="nobody")
    file = tree + person("I6", "Sol /Webb/", "1750")
    outcome = put(file, by=world.bob, options={"living": "public"})
    assert outcome.removed == 0
    assert {each.subject for each in outcome.proposal.versions.all()} == {record("@I6@")}


@pytest.mark.parametrize("xref", ["I4", "I9"])
def test_a_dry_run_does_not_confirm_a_hidden_name_or_uid(world, put, xref):
    put(TREE + person("I4", "Lucy /Renn/", "1990", "1 _UID A"), by=world.ann)
    right, wrong = (
        put(TREE + person(xref, name, "1990", uid), by=world.bob, dry_run=True)
        for name, uid in (("Lucy /Renn/", "1 _UID A"), ("Mary /Webb/", "1 _UID B"))
    )
    assert (changes(right), right.warnings) == (changes(wrong), wrong.warnings)
    assert bool(right.added) == (xref == "I9")


def generated(seed, uids):
    chance, records = random.Random(seed), []
    people = [f"I{number}" for number in range(chance.randint(4, 16))]
    names = chance.choice([["John /Smith/", "Ann /Lee/", ""], [""], ["John /Smith/"]])
    extras = ["1 SOUR @S1@", "1 SOUR @S2@", "1 NOTE @N1@", "1 NOTE @N2@", "1 ASSO @I1@"]
    extras += ["1 RESI\n2 SOUR @S1@\n1 RESI\n2 SOUR @S2@", *[""] * 14]
    for xref in people:
        uid = f"1 _UID {xref}" if uids and chance.random() < 0.7 else ""
        born = chance.choice(["", "", "", "1801"])
        records.append(person(xref, chance.choice(names), born, chance.choice(extras), uid))
    for number in range(chance.randint(0, 6)):
        records.append(family(f"F{number}", *chance.sample(people, chance.randint(1, 4))))
    shared = "0 @S{0}@ SOUR\n1 TITL Register\n0 @N{0}@ NOTE Unproven\n"
    return "".join(records) + shared.format(1) + shared.format(2)


@pytest.mark.parametrize("uids", [False, True])
def test_no_numbering_or_order_of_a_tree_changes_anything(put, uids):
    for seed in range(11):
        with transaction.atomic():
            put(tree := generated(seed, uids))
            outcome = put(renumbered(tree, seed))
            assert (seed, changes(outcome), doubts(outcome)) == (seed, (0, 0), [])
            transaction.set_rollback(True)


@pytest.mark.parametrize("path", sorted((CASES / "gedcom").glob("*.ged")), ids=lambda p: p.stem)
def test_putting_an_export_back_changes_nothing(put, path):
    put(path.read_bytes())
    assert changes(put(exported(Lens.operator(), document="t"))) == (0, 0)
