import random
import re

import pytest
from django.db import transaction

from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom.reader import parse_tree
from kb.lens import Lens
from kb.models import Version
from tests.exchange.gedcom.test_people_keep_their_records import holder, person, put, renumbered  # noqa: F401
from tests.support.trees import TREE, exported, gedcom, record
from tests.support.world import add, change, remove

pytestmark = pytest.mark.django_db
# ruff: noqa: F811 - `put` is a fixture


def export(**options):
    return exported(Lens.operator(), document="t", options=options).decode()


def changes(outcome):
    return outcome.added, outcome.changed, outcome.removed


def relative(world, of, predicate="schema:parent", name="Hugh Prunty"):
    node = world.node(world.ann, name)
    world.fact(add(node, "schema:birthDate", {"date": "1755"}))
    world.fact(add(of, predicate, node))
    return node


def work_on(world, chance):
    someone = record(f"@I{chance.randint(1, 3)}@")
    claims = Lens.operator().arcs().filter(arc__document__isnull=False).order_by("pk")
    claim = chance.choice(list(claims))
    text = chance.choice(list(claims.filter(kind="text").exclude(predicate__iri__contains="meta")))
    kin = chance.choice(["schema:parent", "schema:spouse", "schema:children", "cb:stepParent"])
    chance.choice(
        [
            lambda: relative(world, someone, kin),
            lambda: world.fact(add(someone, "schema:award", "A medal")),
            lambda: world.fact(add(someone, "schema:deathDate", {"date": "1861-06-07"})),
            lambda: world.fact(add(someone, "schema:birthPlace", "Emdale, Down")),
            lambda: world.fact(add(someone, "cb:note", "Seen", source=book(world))),
            lambda: world.fact(remove(claim)),
            lambda: world.fact(change(claim, source=book(world))),
            lambda: world.fact(change(text, value={"text": "Something else"})),
        ]
    )()


def book(world):
    return str(world.node(world.ann, "A book", citation={"title": "A book"}).uuid)


def test_an_export_changes_nothing_whatever_was_done_on_the_site(world, put):
    put(TREE, by=world.ann)
    assert world.root
    for seed in range(12):
        with transaction.atomic():
            chance = random.Random(seed)
            for _edit in range(5):
                work_on(world, chance)
            file = export(version=chance.choice(["5.5.1", "7"]))
            assert (seed, changes(put(file.encode()))) == (seed, (0, 0, 0))
            transaction.set_rollback(True)


@pytest.mark.parametrize("numbering", [str, renumbered])
def test_an_export_edited_in_another_program_changes_only_what_was_edited(world, put, numbering):
    put(TREE, by=world.ann)
    hugh = relative(world, record("@I2@"))
    world.fact(add(record("@I1@"), "schema:award", "A medal"))
    records = re.search(r"(?s)0 @I.*(?=0 TRLR)", export())[0]
    edited = records.replace("28 MAY", "27 MAY").replace("1 _UID", "1 OCCU Farmer\n1 _UID")
    assert changes(put(numbering(edited))) == (2, 1, 1)  # A change counts on both sides.
    assert (holder("Farmer"), holder("27 MAY 1849")) == (hugh, record("@I1@"))
    assert changes(put(export().encode())) == (0, 0, 0)


def test_a_wedding_added_to_a_couple_of_the_site_gets_its_family(world, put):
    put(person("I1", "Tom /Cox/", "1750"), by=world.ann)
    relative(world, record("@I1@"), "schema:spouse")
    put(export().replace("1 HUSB", "1 MARR\n2 DATE 1780\n1 HUSB").encode())
    again = export()
    assert (again.count(" INDI"), again.count("@ FAM"), again.count("DATE 1780")) == (2, 1, 1)


def test_a_claim_of_the_site_that_the_file_lacks_stays_with_a_warning(world, put):
    put(TREE, by=world.ann)
    world.fact(add(record("@I2@"), "cb:occupation", "Curate"))
    outcome = put(export().replace("1 OCCU Curate\n", "").encode())
    assert changes(outcome) == (0, 0, 0)
    assert "made on the site (1)" in outcome.warnings[-1]


@pytest.mark.parametrize(
    ("subject", "predicate", "before", "after", "becomes"),
    [
        ("I1", "parent", "1 FAMC @F1@\n", "1 FAMC @F1@\n2 PEDI step\n", "stepParent"),
        ("I1", "parent", "1 FAMC @F1@\n", "1 FAMC @F1@\n2 PEDI adopted\n", "adoptiveParent"),
        ("I3", "spouse", "1 MARR\n", "1 _NMR\n1 ENGA\n", "partner"),
    ],
)
def test_a_hidden_link_stays_hidden_as_another_kind(
    world, put, subject, predicate, before, after, becomes
):
    put(TREE, by=world.ann)
    links = Lens.operator().arcs().filter(subject=record(f"@{subject}@"), object=record("@I2@"))
    world.fact(change(links.get(predicate__iri__endswith=predicate), read="nobody"), world.ann)
    put(TREE.replace(before, after), by=world.ann)
    assert not world.can_see(world.bob, links.all().get(predicate__iri__endswith=becomes))


def test_hiding_a_note_leaves_no_html_to_read(world, put):
    put(person("I1", "Tom /Cox/", "1750", "1 NOTE <p>A <b>debtor</b></p>"), by=world.ann)
    world.fact(change(Version.objects.get(text="A debtor"), read="nobody"), world.ann)
    assert not Lens.of(world.bob).history().filter(text__contains="debtor").exists()
    assert "<b>debtor</b>" in export()


@pytest.mark.parametrize(
    ("name", "others"),
    [
        ("Abel /Cox/\n2 NSFX Jr.", ["Abel Cox Jr."]),
        ("Abel /Cox/\n2 NPFX Dr\n2 NSFX Jr.", ["Dr Abel Cox Jr."]),
        ("Abel /Cox/ Jr\n2 NSFX Jr.", []),
    ],
)
def test_a_title_that_the_name_lacks_gives_another_name(world, put, name, others):
    put(person("I1", name, "1750"))
    assert world.texts(None, record("@I1@"), "schema:alternateName") == others
    assert f"1 NAME {name}\n" in export()
    assert export().count("1 NAME Abel") + export().count("1 NAME Dr") == 1


def test_a_trailer_in_the_middle_is_named():
    with pytest.raises(FormatError, match="more records follow") as refusal:
        parse_tree((gedcom("") + TREE).encode())
    assert refusal.value.line == 5
