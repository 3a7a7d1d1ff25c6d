"""What was hidden stays hidden through reverts, corrections and later files."""

import pytest
from django.test import Client

from kb.exchange.documents.publication_offers import offered, publish_offered
from kb.lens import Lens
from kb.models import Changeset, Node, Version
from kb.moderation.drafting.reverts import revert
from tests.exchange.gedcom.test_living_people import seen
from tests.support.trees import bring_in, exported, gedcom, record
from tests.support.world import change, remove


def person(xref, name, born, died=None, more=""):
    death = f"1 DEAT\n2 DATE {died}\n" if died else ""
    return f"0 @{xref}@ INDI\n1 NAME {name}\n1 SEX F\n1 BIRT\n2 DATE {born}\n{death}{more}"


def abe(*notes):
    return person("I9", "Abe /Dove/", 1920, 1990, "".join(f"1 NOTE {note}\n" for note in notes))


ALIVE, DEAD = person("I1", "Pam /Dove/", 1950), person("I1", "Pam /Dove/", 1950, 2020)


@pytest.fixture
def put(world, tmp_path):
    def put(*records, by=world.ann, **options):
        return bring_in(tmp_path, "tree.ged", gedcom("".join(records)), by=by, **options)

    return put


@pytest.fixture
def ann(world):
    (client := Client()).force_login(world.ann)
    return client


def last_change():
    return Changeset.objects.latest("number").number


def on_offer(world):
    return len(offered(Lens.of(world.ann), "tree").people)


def test_an_offer_goes_with_its_put_and_comes_back_with_the_next(world, put, ann):
    put(ALIVE), put(DEAD)
    revert(number=last_change(), by=world.ann)
    assert "Nothing was published" in ann.post("/documents/tree/publish/", follow=True).text
    assert seen("Pam") == []
    put(DEAD)
    assert "They are published" in ann.post("/documents/tree/publish/", follow=True).text
    assert seen("Pam")


def test_a_put_that_waits_or_is_declined_offers_nobody(world, put):
    group = world.group("society", world.ann, world.bob, four_eyes=True)
    options = {"document": "ours", "owner": str(group.principal)}
    world.vote(world.bob, put(ALIVE, **options).proposal)
    proposal = put(DEAD, **options).proposal
    assert not offered(Lens.of(world.ann), "ours").people
    world.vote(world.bob, proposal, -1)
    assert not offered(Lens.of(world.ann), "ours").people


def test_a_death_removed_by_hand_ends_the_offer_whatever_the_file_says(world, put):
    put(ALIVE, abe("A sailor")), put(DEAD, abe("A sailor"))
    world.fact(change(Version.objects.get(text="A sailor"), value={"text": "Mate"}), by=world.ann)
    assert on_offer(world) == 1
    world.fact(remove(Version.objects.get(text="2020")), by=world.ann)
    assert on_offer(world) == 0
    put(DEAD, abe("A sailor"))
    assert on_offer(world) == 0


def test_reverting_an_import_does_not_open_what_it_closed(world, put):
    put(DEAD, abe("Dad of Pam Dove", "Taught Pam Dove"))
    put(ALIVE, abe("Dad of Pam Dove"))
    revert(number=last_change(), by=world.ann)
    assert seen("Pam", "Abe") == ["Abe"]
    assert "Taught Pam Dove" in exported(Lens.of(world.ann)).decode()


@pytest.mark.parametrize("read", ["nobody", "user:bob"])
def test_one_hidden_by_hand_is_private_in_the_next_file(world, put, read):
    put(DEAD, abe())
    world.update(record("@I1@"), world.ann, read=read)
    more = "1 RESI\n2 PLAC Elm Road\n1 SOUR @S1@\n0 @S1@ SOUR\n1 TITL Casebook\n"
    later = (DEAD, more, abe("Dad of Pam Dove"))
    private = put(*later, dry_run=True).audiences["private"]["people"]
    assert [each["name"] for each in private] == ["Pam Dove"]
    put(*later)
    assert seen("Pam", "Elm", "Casebook", "Abe") == ["Abe"]
    assert record("@I1@").read.reference == read and on_offer(world) == 0


def test_one_who_left_the_file_is_still_not_named(put):
    put(person("I1", "Pam Ann /Dove/", 1950), abe())
    put(abe("Pam Dove has his medals", "A sailor"))
    assert seen("Pam", "A sailor") == ["A sailor"]


def test_the_same_sex_is_no_likeness(world, put):
    put(DEAD, abe())
    world.update(record("@I1@"), world.ann, read="nobody")
    put(person("I2", "Olive /Newman/", 1850, 1900), abe())
    assert seen("Olive")


def test_a_look_alike_of_someone_hidden_is_named_and_listed_as_private(world, put):
    put(DEAD, abe())
    world.update(record("@I1@"), world.ann, read="nobody")
    outcome = put(person("I2", "Olive /Newman/", 1950, 1999), abe(), dry_run=True)
    assert "The records are: Olive Newman." in " ".join(outcome.warnings)
    assert [each["name"] for each in outcome.audiences["private"]["people"]] == ["Olive Newman"]
    assert outcome.audiences["public"]["count"] == 1


@pytest.mark.parametrize(
    ("born", "died", "is_same"), [("3 MAR 1880", "4 APR 1940", True), (1880, 1940, False)]
)
def test_a_renumbered_person_with_a_new_given_name_is_known_by_exact_days(put, born, died, is_same):
    put(person("I1", "Silas /Brack/", born, died), abe())
    outcome = put(person("I9", "Cyrus /Brack/", born, died), abe().replace("I9", "I1"))
    assert (Version.objects.get(text="Cyrus Brack").subject == record("@I1@")) is is_same
    assert ("@I9@ (Cyrus Brack) has the" in " ".join(outcome.warnings)) is not is_same


def test_the_revert_of_a_publication_says_what_stays(world, put, ann):
    put(ALIVE), put(DEAD)
    publish_offered(document="tree", by=world.ann)
    assert "stay visible as records" in ann.get(f"/changes/{last_change()}/revert/").text
    revert(number=last_change(), by=world.ann)
    page = Client().get(f"/nodes/{Node.objects.get(iri__endswith='@I1@').uuid}/").text
    assert "unnamed record" in page.partition("</title>")[0]


def test_private_claims_are_marked_in_the_sample_and_on_the_page(put, ann):
    records = (abe("Dad of Pam Dove"), ALIVE)
    marked = {s["value"]: "private" in s for s in put(*records, dry_run=True).samples}
    assert marked["Dad of Pam Dove"] and not marked["Abe Dove"]
    put(*records)
    assert "Only the owners" in ann.get(f"/nodes/{record('@I9@').uuid}/").text


def test_a_namesake_is_told_by_the_year_of_birth(put):
    grandson = person("I1", "Abe /Dove/", "4 MAY 1988")
    assert "fits both" not in " ".join(put(abe(), grandson).warnings)
    outcome = put(abe("Abe Dove (born 1988) lives in Hull", "Abe Dove sailed"), grandson)
    assert seen("Hull", "sailed") == ["sailed"]
    assert "Check what is said of: Abe Dove." in " ".join(outcome.warnings)


def test_a_name_is_found_as_people_write_it(put):
    written = {
        "Dr. Helen /Marsh/": "Helen Marsh",
        "Katherine Anne /Pell/": "Katherine A. Pell",
        "Mary Jane /Holt/": "Jane Holt",
        'Robert "Bobby" /Tarn/ Jr.': "Bobby Tarn",
        "Margaret (Peg) /Oxen/": "Margaret Oxen",
        "Jürgen /Müller/": "Juergen Mueller",
        "Bjoern /Koehler/": "Björn Köhler",
        "Prof. Ida May Quill": "Ida Quill",
    }
    living = (person(f"L{n}", name, 1985) for n, name in enumerate(written))
    put(abe("Dr. Marsh came", *(f"Told by {name}" for name in written.values())), *living)
    assert seen("came", *written.values()) == ["came"]


def test_a_doubted_birth_publishes_nobody(put):
    years = {"Ola": "0304", "Pia": "913", "Reza": "1364/05/12", "Tom": "1864/05/12"}
    outcome = put(*(person(name.upper(), f"{name} /Yew/", year) for name, year in years.items()))
    assert seen(*years) == ["Tom"]
    assert "@OLA@ (Ola Yew) is very early" in " ".join(outcome.warnings)


@pytest.mark.parametrize(
    ("more", "link"),
    [("", "cb:partner"), ("1 MARR\n", "schema:spouse"), ("1 DIV Y\n", "schema:spouse")],
)
def test_an_engagement_alone_is_no_marriage(world, put, more, link):
    put(DEAD, abe(), f"0 @F1@ FAM\n1 HUSB @I9@\n1 WIFE @I1@\n1 ENGA\n2 DATE 1970\n{more}")
    assert [
        each for each in ("cb:partner", "schema:spouse") if world.sees(None, predicate=each)
    ] == [link]
    written = exported(Lens.of(world.ann)).decode()
    assert "ENGA" in written and "_NMR" not in written
