import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.records.files import files_of, lead_pictures, with_words
from tests.support.pictures import pdf, picture
from tests.support.record_files import attach, distinct_picture
from tests.support.world import add, remove


@pytest.fixture
def mill(world):
    return world.node(world.ann, "Old Mill")


def shown(record, reader=None, **slices):
    lens = Lens.of(reader, **slices)
    return with_words(lens, files_of(lens, record.pk))


def names(record, reader=None, **slices):
    return [file.name for file in shown(record, reader, **slices)]


def lead(record, reader=None):
    file = lead_pictures(Lens.of(reader), [record.pk]).get(record.pk)
    return file and file.name


def photograph(world, name, of, *, link="schema:about", type="schema:Photograph", **more):
    record = world.node(world.ann, name)
    world.fact(add(record, "rdf:type", type), by=world.ann)
    world.fact(add(record, link, of, **more), by=world.ann)
    return record, attach(world, record, f"{name}.jpg")


def choose(world, record, version):
    choice = {"op": "add", "subject": str(record.uuid), "object": str(version.arc.uuid)}
    return world.fact({**choice, "predicate": "cb:meta-lead-picture"}, by=world.ann)


def test_the_first_picture_leads_and_is_measured_upright(world, mill):
    attach(world, mill, "deed.pdf", pdf("Deed"))
    attach(world, mill, "turned.jpg", picture(size=(64, 48), orientation=6))
    first, second = shown(mill)
    assert (first.name, first.width, first.height, second.kind) == ("turned.jpg", 48, 64, "pdf")
    assert lead(mill) == "turned.jpg"


def test_files_come_from_matches_attachments_and_photographs_each_once(world, mill):
    attach(world, mill, "own.jpg")
    twin, media, file = (world.node(world.ann, name) for name in ("Mill", "The wheel", "a/b.jpg"))
    for link in (
        (twin, "cb:match", mill),
        (twin, "cb:media", media),
        (media, "cb:attachment", file),
    ):
        world.fact(add(*link), by=world.ann)
    attach(world, twin, "copy.jpg", distinct_picture("own.jpg"))
    attach(world, twin, "matched.jpg")
    attach(world, file, "attached.jpg", field="cb:content")
    photograph(world, "In snow", mill, link="schema:contentLocation")
    photograph(world, "A letter", mill, type="dcterms:BibliographicResource")
    assert [(file.name, file.caption) for file in shown(mill)] == [
        ("own.jpg", ""),
        ("matched.jpg", ""),
        ("attached.jpg", "The wheel"),
        ("In snow.jpg", "In snow"),
    ]


def test_a_photograph_record_stands_in_for_credit_and_rights(world, mill):
    record, version = photograph(world, "In snow", mill)
    world.fact(add(record, "dcterms:creator", world.node(world.ann, "Ada Lund")), by=world.ann)
    world.fact(add(record, "dcterms:rights", "CC0"), by=world.ann)
    assert [(file.credit, file.rights) for file in shown(mill)] == [("Ada Lund", "CC0")]
    world.fact(add(version.arc, "schema:creditText", "Lent by Bob"), by=world.ann)
    assert [(file.credit, file.rights) for file in shown(mill)] == [("Lent by Bob", "CC0")]


def test_what_is_hidden_leaves_no_trace(world, mill):
    secret = attach(world, mill, "secret.jpg", read="nobody")
    public = attach(world, mill, "public.jpg")
    photograph(world, "Secretly of it", mill, read="nobody")
    world.fact(add(public.arc, "schema:caption", "Who it is", read="nobody"), by=world.ann)
    choose(world, mill, secret)
    assert [(file.name, file.caption) for file in shown(mill)] == [("public.jpg", "")]
    assert (lead(mill), lead(mill, world.ann)) == ("public.jpg", "secret.jpg")
    assert [file.caption for file in shown(mill, world.ann)] == ["", "Who it is", "Secretly of it"]


def test_a_chosen_lead_holds_among_many_photographs_while_it_is_the_records(world, mill):
    last = [photograph(world, f"View {number}", mill)[1] for number in range(12)][-1]
    before = world.head()
    choose(world, mill, last)
    assert lead(mill) == names(mill)[0] == "View 11.jpg"
    assert names(mill, as_of=before)[0] == "View 0.jpg"
    world.fact(remove(last), by=world.ann)
    assert lead(mill) == "View 0.jpg"


def test_a_list_takes_one_query_without_files_and_no_more_for_more_rows(world, mill):
    def queries(records):
        with CaptureQueriesContext(connection) as made:
            found = lead_pictures(lens, [record.pk for record in records])
        return len(made), len(found)

    lens = Lens.of(None)
    assert queries([mill]) == (1, 0)
    records = [world.node(world.ann, f"House {number}") for number in range(4)]
    for record in records:
        photograph(world, f"Of {record.pk}", record)
    assert queries(records) == (queries(records[:1])[0], 4)
