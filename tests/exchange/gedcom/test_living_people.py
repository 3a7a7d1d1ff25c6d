"""What a visitor sees of a tree's living people, at the first import and at later ones."""

import io
from zipfile import ZipFile

import pytest
from allauth.account.models import EmailAddress
from django.test import Client

from kb.errors import Conflict
from kb.exchange.documents.publication_offers import offered, publish_offered
from kb.exchange.gedcom.importer import read_gedcom
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.lens import Lens
from kb.models import Job, Version
from kb.notifications.digest import send_digests
from tests.support.api import Caller
from tests.support.cases import CASES
from tests.support.trees import bring_in, exported, gedcom, record
from tests.support.world import change

FAMILY = """\
0 @I1@ INDI
1 NAME Walter /Dunmore/
1 DEAT
2 DATE 1999
1 NOTE Taught Keira Dunmore to sail
0 @I2@ INDI
1 NAME Keira /Dunmore/
1 BIRT
2 DATE 1950
2 PLAC Lindow
2 SOUR Birth register
1 RESI Mill Lane
1 NOTE Godmother of Finn Reed
1 SSN 000-00-0000
1 EVEN Prison
2 _PRIV Y
{}0 @I3@ INDI
1 NAME Finn /Reed/
0 @F1@ FAM
1 WIFE @I2@
1 MARR
2 PLAC Ruppin
"""
DIED = "1 DEAT\n2 DATE 2020\n1 BURI\n2 PLAC Osterode\n"
HERS = ("Keira", "Lindow", "Birth register", "Mill Lane", "Ruppin", "Osterode", "to sail")
NEVER = ("Finn", "000-00", "Prison")


@pytest.fixture
def put(world, tmp_path):
    def put(text, **options):
        whole = text if "0 HEAD" in text else gedcom(text)
        return bring_in(tmp_path, "tree.ged", whole, by=world.ann, **options)

    return put


def seen(*words):
    """Those of the words that a visitor finds in any claim, past or present, or in any record."""
    lens = Lens.of(None)
    found = [*lens.history().values_list("text"), *lens.nodes().values_list("iri", "content")]
    return [word for word in words if word in str(found)]


def case(name):
    return (CASES / "gedcom" / f"{name}.ged").read_text()


@pytest.mark.parametrize(
    ("name", "hidden", "shown", "warning"),
    [
        ("deat-empty-date", "Liora Milo Nell Otto Pia", "", "(5)"),
        ("two-digit-year", "Dario Elsa Finn", "", "12 MAR 85"),
        ("vendor-private", "Hidde Priya adoption Prison 000-00 Lockie", "Norman", "[[ ]]"),
        ("citation-names-living", "Keira", "Walter", "It names: Keira Dunmore"),
    ],
)
def test_files_that_look_public_and_are_not(world, put, name, hidden, shown, warning):
    assert warning in " ".join(put(case(name)).warnings)
    assert seen(*hidden.split(), *shown.split()) == shown.split()
    written = exported(Lens.of(world.ann)).decode()
    assert all(word in written for word in hidden.split())


def test_marks_hold_when_the_living_are_public_and_in_a_copy(world, put):
    put(case("vendor-private"), options={"living": "public"})
    written = exported(Lens.of(world.ann)).decode()
    assert "Public part [[secret adoption]] end" in written
    put(written, document="copy")
    assert seen("Hidde", "Priya", "adoption", "Prison", "000-00") == []


def test_brackets_from_another_program_are_a_link(put):
    put(case("vendor-private").replace("SOUR Legacy", "SOUR WikiTree"))
    assert seen("[[secret adoption]]")


def test_a_marked_link_between_public_people_is_private(world, put):
    people = "".join(f"0 @I{n}@ INDI\n1 DEAT Y\n" for n in (1, 2))
    put(people + "0 @F1@ FAM\n1 HUSB @I1@\n1 CHIL @I2@\n2 _PRIV Y\n")
    assert world.sees(world.ann, predicate="schema:parent")
    assert not world.sees(None, predicate="schema:parent")


def test_a_picture_whose_caption_names_a_private_person_is_private(world, tmp_path):
    media = "1 OBJE\n2 FILE {}.jpg\n2 TITL {}\n"
    pictures = media.format("beach", "Finn Reed") + media.format("church", "A church")
    with ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("gedcom.ged", gedcom(FAMILY.format(DIED + pictures)))
        for name in ("beach", "church"):
            archive.writestr(f"{name}.jpg", name)
    bring_in(tmp_path, "tree.gdz", packed.getvalue(), by=world.ann)
    assert seen("beach", "church", "Finn") == ["church"]


def test_putting_a_tree_again_closes_what_was_too_open(world, put):
    put(FAMILY.format(DIED), options={"living": "public"})
    world.work()
    assert seen(*HERS) == list(HERS) and "Lindow" in Client().get("/search/?q=Lind").text
    later = FAMILY.format(DIED.replace("2020", "unknown")).replace("Taught", "He taught")
    put(
        later.replace("1 NOTE He taught Keira Dunmore to sail", "1 NOTE A sailor"),
        options={"living": ""},
    )
    world.work()
    assert seen(*HERS, *NEVER, "Walter", "A sailor") == ["Walter", "A sailor"]
    assert "Lindow" not in Client().get("/search/?q=Lind").text
    assert Client().get(f"/nodes/{record('@I2@').uuid}/").status_code == 404


def test_one_whom_the_owner_opened_stays_open(world, put):
    put(FAMILY.format(""))
    world.update(record("@I3@"), world.ann, read="everyone")
    assert "as their owner chose" in " ".join(put(FAMILY.format("")).warnings)
    assert Lens.of(None).nodes().filter(pk=record("@I3@").pk).exists()


@pytest.mark.parametrize("read", [None, "everyone"])
def test_the_owner_is_told_of_a_death_and_publishes_in_one_step(world, put, mailoutbox, read):
    put(FAMILY.format(""), read=read)
    address, ann = "/documents/tree/publish/", Client()
    assert address in put(FAMILY.format(DIED)).warnings[-1]
    assert seen(*HERS) == []
    EmailAddress.objects.create(user=world.ann, email="ann@example.org", verified=True)
    send_digests(Job.objects.create(kind="digests"))
    assert address in mailoutbox[0].body
    ann.force_login(world.ann)
    assert address in ann.get("/inbox/").text and "Keira Dunmore" in ann.get(address).text
    ann.post(address)
    assert seen(*HERS, *NEVER) == list(HERS)
    assert address not in " ".join(put(FAMILY.format(DIED)).warnings)
    assert seen(*HERS, *NEVER) == list(HERS)
    put(FAMILY.format(DIED + "1 _PRIV Y\n"))
    assert seen(*HERS) == []


def test_a_program_publishes_and_four_eyes_need_two(world, put):
    group = world.group("society", world.ann, world.bob, four_eyes=True)
    for more in ("", DIED):
        proposal = put(FAMILY.format(more), owner=str(group.principal)).proposal
        assert not more or not offered(Lens.of(world.ann), "tree").people
        world.vote(world.bob, proposal)
    ann, bob, path = Caller(world.ann), Caller(world.bob), "documents/tree/publish/"
    assert "tree" in [entry["document"] for entry in bob.get("inbox/")["results"]]
    Caller(world.carol).post(path, 403)
    for _again in range(2):
        assert ann.post(path, 200)["people"] == [str(record("@I2@").uuid)]
    assert seen(*HERS) == []
    assert bob.post(path, 200) == {"people": [], "nodes": []}
    assert seen(*HERS, *NEVER) == list(HERS)


def test_what_the_owner_hid_or_the_file_marked_is_never_offered(world, put):
    put(FAMILY.format(DIED).replace("/Reed/\n", "/Reed/\n1 RESN privacy\n"))
    world.update(record("@I2@"), world.ann, read="nobody")
    put(FAMILY.format(DIED).replace("/Reed/\n", "/Reed/\n1 DEAT Y\n"))
    assert offered(Lens.of(world.ann), "tree").people == []


def test_a_claim_that_the_owner_hid_stays_hidden_when_its_person_is_published(world, put):
    put(FAMILY.format(""), read="everyone")
    world.fact(change(Version.objects.get(text="Mill Lane"), read="nobody"), by=world.ann)
    put(FAMILY.format(DIED))
    publish_offered(document="tree", by=world.ann)
    assert seen("Keira", "Mill Lane") == ["Keira"]


def test_an_offer_is_refused_once_a_person_in_it_is_shared_by_hand(world, put):
    for more in ("", DIED):
        put(FAMILY.format(more))
    world.update(record("@I2@"), world.ann, read="user:bob")
    with pytest.raises(Conflict):
        publish_offered(document="tree", by=world.ann)
    assert seen(*HERS) == []


def test_a_reading_lists_who_will_be_public_and_who_private(db, tmp_path):
    (path := tmp_path / "tree.ged").write_text(gedcom(FAMILY.format(DIED)))
    reading = Reading(path, path.name, "urn:example:tree#", {}, Lens.operator())
    with Statements() as statements:
        read_gedcom(reading, statements)
    assert reading.audiences["private"] == {
        "count": 1,
        "people": [{"name": "Finn Reed", "dates": "", "reason": "may be living"}],
    }
    assert [each["dates"] for each in reading.audiences["public"]["people"]] == [
        "1950 – 2020",
        "– 1999",
    ]
