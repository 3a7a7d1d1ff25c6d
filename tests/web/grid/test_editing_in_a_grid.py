import html
import re

import pytest
from django.conf import settings
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.models import Proposal
from kb.web.grid.layout import MAX_CELLS, MAX_ROWS
from kb.web.grid.linked_names import MAX_LINKED_NAMES
from tests.support.editing_forms import FormPage, visit
from tests.support.forms import HOSTILE, assert_harmless
from tests.support.pages import link_called
from tests.support.type_forms import form_field, give_form
from tests.support.world import add, change, remove, states, versions

PERSON, PLACE = "schema:Person", "schema:Place"
BORN, JOB, HOME = "schema:birthDate", "schema:jobTitle", "schema:homeLocation"
GRID = f"/grid/?type={PERSON}"


def record(world, name, kind=PERSON, **fields):
    node = world.node(world.ann, name, **fields)
    world.fact(add(node, "rdf:type", kind), by=world.ann)
    return node


def many(world, count):
    said = (("rdfs:label", "Weaver {}"), ("rdf:type", PERSON), (JOB, "job {}"))
    changes = [add(f"_:p{n}", p, target.format(n)) for n in range(count) for p, target in said]
    proposal = world.propose(world.ann, *changes)
    world.vote(world.root, proposal, override=True)


@pytest.fixture
def people(world):
    """Rows 0 and 1 of a grid whose columns are the name, Born, Job and Home."""
    fields = [form_field(BORN, "Born", kind="date"), form_field(JOB, "Job")]
    give_form(world, PERSON, *fields, form_field(HOME, "Home", link_type=PLACE))
    return record(world, "Ada"), record(world, "Ben")


def send(page, action="send", **typed):
    """`c1_2` is the cell in row 1 and column 2."""
    typed = {re.sub(r"^c(\d+)_", r"cell-\1-", name): text for name, text in typed.items()}
    assert typed.keys() <= page.names
    address = html.unescape(re.search(r'record-grid"[^>]*action="([^"]*)', page.html)[1])
    data = {**page.values, **typed, "action": action}
    return FormPage(page.client, page.client.post(address, data, follow=True))


def headings(page):
    return re.findall(r'<th scope="col">\s*<bdi>(.*?)</bdi>', page.html)


def names(page):
    return [text for name, text in page.values.items() if re.fullmatch(r"cell-\d+-0", name)]


def test_only_changed_cells_are_proposed_in_one_proposal_with_one_source(world, people):
    ada, ben = people
    job = world.fact(add(ada, JOB, {"text": "gwehydd", "lang": "cy"}, read="members"), by=world.ann)
    born = world.fact(add(ben, BORN, {"date": "1820"}), by=world.ann)
    page, before = visit(world.bob, GRID), Proposal.objects.count()
    assert headings(page) == ["Name", "Born", "Job", "Home"]
    typed = {"c0_1": "about 1816", "c0_2": "gof", "c1_1": "", "source": "Census"}
    checked = send(page, "preview", **typed)
    assert "Who must approve ann" in checked.text and Proposal.objects.count() == before

    after = send(page, **typed)
    send(page, **typed)
    assert Proposal.objects.count() == before + 1
    added, changed, removed = versions(Proposal.objects.latest("pk"))
    assert (added.subject, added.kind, added.text) == (ada, "date", "about 1816")
    assert (changed.replaces, changed.text, changed.lang) == (job, "gof", "cy")
    assert changed.read == job.read != born.read
    assert removed.is_removal and removed.replaces == born
    assert {each.source.content["title"] for each in (added, changed, removed)} == {"Census"}
    assert "It waits for ann" in after.text and after.text.count("Your change waits") == 3


def test_an_untouched_grid_sends_nothing_whatever_others_have_done(world, people):
    town = record(world, "Haworth", PLACE)
    world.fact(add(people[0], HOME, town), by=world.ann)
    job = world.fact(add(people[0], JOB, {"text": " weaver\t"}), by=world.ann)
    page = visit(world.ann, GRID)
    world.fact(change(job, value={"text": "smith"}), by=world.ann)
    world.fact(add(town, "rdfs:label", {"text": "Howarth", "lang": "en"}), by=world.ann)
    world.fact(add(people[1], JOB, "miller"), by=world.ann)
    before = world.head()
    again = send(page, source="Census")
    assert "No cell has been changed" in again.text and world.head() == before
    assert [again.values[f"cell-{at}"] for at in ("0-2", "0-3")] == ["smith", "Howarth"]


def test_a_bad_cell_is_marked_with_everything_kept_and_nothing_stored(world, people):
    before = Proposal.objects.count()
    page = send(visit(world.ann, GRID), c0_1="31 February 1816", c0_2="a\0b", c1_2=HOSTILE)
    assert page.invalid == {"cell-0-1", "cell-0-2"} and Proposal.objects.count() == before
    assert (page.values["cell-0-1"], page.values["cell-1-2"]) == ("31 February 1816", HOSTILE)
    assert_harmless(page.response)
    assert_harmless(send(page, c0_1="1816", c0_2="", c0_0=HOSTILE).response)
    assert world.texts(None, predicate=JOB) == [HOSTILE]


@pytest.mark.parametrize("meanwhile", ["changed", "removed", "added"])
def test_a_cell_that_someone_changed_meanwhile_is_not_overwritten(world, people, meanwhile):
    theirs = add(people[0], JOB, "smith")
    if meanwhile != "added":
        job = world.fact(add(people[0], JOB, "weaver"), by=world.ann)
        theirs = change(job, value={"text": "smith"}) if meanwhile == "changed" else remove(job)
    page = visit(world.ann, GRID)
    world.fact(theirs)
    before = world.head()
    page = send(page, c0_2="miller", c1_1="1820")
    assert page.invalid == {"cell-0-2"} and world.head() == before
    assert ("“smith”" in page.text) == (meanwhile != "removed")
    send(page)
    assert world.texts(None, predicate=JOB) == ["miller"]


def test_edits_stay_with_their_record_when_a_row_above_is_hidden(world, people):
    page = visit(world.bob, GRID)
    world.update(people[0], world.ann, read="user:ann")
    page = send(page, c0_2="lost", c1_2="smith")
    assert "“lost” was left out" in page.text and "Ada" not in page.html
    send(page)
    [said] = versions(Proposal.objects.latest("pk"))
    assert (said.subject, said.text) == (people[1], "smith")


def test_cells_that_an_input_cannot_stand_for_are_shown_and_cannot_be_changed(world, people):
    ada, ben = people
    locked = record(world, "Cy", write="user:ann")
    book = world.node(world.ann, citation={"title": "Book"})
    give_form(world, PERSON, form_field("schema:image", "Photo", kind="file"))
    for said in (
        add(ada, JOB, "weaver"),
        add(ada, JOB, "smith"),
        add(ada, BORN, {"date": "1816"}),
        add(ada, BORN, {"date": "1816"}, source=str(book.uuid)),
        add(ben, JOB, {"text": "two\nlines"}),
        add(ben, BORN, {"date": "1820"}, write="user:ann"),
        add(locked, JOB, "hidden", read="user:ann"),
    ):
        world.fact(said, by=world.ann)
    page = visit(world.bob, GRID)
    for shown in ("weaver; smith Several values", "1816 Several sources", "lines Long text"):
        assert shown in page.text
    assert "1820 Read only" in page.text and "Takes a file" in page.text
    assert "hidden" not in page.text
    free = {name for name in page.names if name.startswith("cell-")}
    assert {name[:6] for name in free} == {"cell-0", "cell-1"} and len(free) == 4
    page.values |= {f"cell-{row}-{column}": "" for row in range(3) for column in range(1, 5)}
    assert "No cell has been changed" in send(page).text


def test_an_inferred_cell_links_to_its_reason(world, people):
    world.fact(add("schema:award", "rdfs:subPropertyOf", JOB))
    world.fact(add(people[0], "schema:award", "laureate"), by=world.ann)
    world.work()
    page = visit(world.ann, GRID)
    assert "laureate Inferred" in page.text and "cell-0-2" not in page.names
    assert page.client.get(link_called(page.html, "Inferred")).status_code == 200


def test_a_name_links_to_the_one_record_of_the_right_type(world, people):
    town = record(world, "Haworth", PLACE)
    record(world, "Haworth", "schema:Book")
    send(visit(world.ann, GRID), c0_3="haworth")
    assert [claim.object.id for claim in world.sees(None, predicate=HOME)] == [town.uuid]


def test_an_unclear_or_new_name_is_asked_about_once_for_all_its_cells(world, people):
    _first, second = record(world, "Newton", PLACE), record(world, "Newton", PLACE)
    record(world, "Cy")
    before = world.head()
    page = send(visit(world.ann, GRID), c0_3="Newton", c1_3="Oxenhope", c2_3="Oxenhope")
    assert page.invalid == {"cell-0-3", "cell-1-3", "cell-2-3"} and world.head() == before
    newton, oxenhope = re.findall(r'id="(link-\w+)"', page.html)
    page = send(page, **{newton: str(second.uuid)})
    assert page.invalid == {"cell-1-3", "cell-2-3"}
    send(page, **{oxenhope: "new"})
    chosen, made, same = (claim.object for claim in world.sees(None, predicate=HOME))
    assert chosen.id == second.uuid and made == same and made.label == "Oxenhope"
    assert world.texts(None, str(made.id), "rdf:type") == ["Place"]


def test_a_refusal_is_shown_at_its_cell(world, people):
    record(world, "Haworth", PLACE, write="user:ann")
    page = send(visit(world.bob, GRID), c0_2="weaver", c1_3="Haworth")
    assert page.invalid == {"cell-1-3"} and "You may not propose" in page.text


def test_one_field_is_set_on_the_ticked_rows_and_can_be_kept_as_a_draft(world, people):
    record(world, "Cy")
    page, before = visit(world.ann, GRID), Proposal.objects.count()
    job = re.search(r'<option value="([^"]*)">Job', page.html)[1]
    filling = {"tick-0": "on", "tick-2": "on", "fill_column": job, "fill_value": "weaver"}
    assert send(page, c1_1="1820", **filling).invalid == {"fill_value"}
    page = send(page, "fill", c1_1="1820", **filling)
    assert [page.values[f"cell-{row}-2"] for row in range(3)] == ["weaver", "", "weaver"]
    assert "Changed cells: 3" in page.text and Proposal.objects.count() == before
    send(page, "draft")
    assert states(Proposal.objects.latest("pk")) == ["draft"] * 3


def test_choices_and_truths_are_read_in_any_case_and_nothing_else_is(world):
    free = form_field("schema:isAccessibleForFree", kind="boolean")
    give_form(world, PERSON, form_field(JOB, choices=["Weaver", "Smith"]), free)
    ada = record(world, "Ada")
    page = send(visit(world.ann, GRID), c0_1="miller", c0_2="perhaps")
    assert page.invalid == {"cell-0-1", "cell-0-2"} and "Weaver, Smith" in page.text
    assert send(page, c0_1="smith", c0_2="FALSE").values["cell-0-2"] == "no"
    assert world.texts(None, ada, JOB) == ["Smith"]


def test_without_a_form_the_most_used_fields_are_shown_and_another_can_be_added(world):
    ada, ben = record(world, "Ada"), record(world, "Ben")
    for said in (add(ada, JOB, "a"), add(ben, JOB, "b"), add(ben, BORN, {"date": "1820"})):
        world.fact(said, by=world.ann)
    page = visit(world.ann, GRID)
    assert headings(page) == ["Name", "job title", "birth date"]
    for unfit in ("job title", "no such thing", ""):
        assert send(page, "column", column=unfit).invalid == {"column"}
    page = send(page, "column", column="death date", c0_1="weaver")
    page = send(page, "column", column="description")
    assert headings(page)[3:] == ["death date", "description"]
    page = send(page, c0_3="1890", c1_4="Tall")
    assert [page.values[f"cell-{at}"] for at in ("0-1", "0-2", "0-3")] == ["weaver", "", "1890"]
    assert world.sees(None, ada, "schema:deathDate")[0].value.kind == "date"
    assert world.texts(None, ben, "rdfs:comment") == ["Tall"]


def test_it_opens_from_a_type_a_search_and_ticked_records(world, people):
    listing, found = visit(world.bob, f"/browse/?type={PERSON}"), visit(world.bob, "/search/?q=ben")
    assert 'formaction="/grid/"' in listing.html
    for address, wanted in (
        (link_called(listing.html, "Edit all in a grid"), ["Ada", "Ben"]),
        (link_called(found.html, "Edit all results in a grid"), ["Ben"]),
        (f"/grid/?node={people[1].uuid}&node={people[0].uuid}", ["Ben", "Ada"]),
    ):
        page = visit(world.bob, address)
        assert (names(page), headings(page)[1]) == (wanted, "Born")
    assert "/grid/" not in visit(None, f"/browse/?type={PERSON}").html


def test_a_wrong_address_or_a_damaged_form_is_refused(world, people):
    hidden = record(world, "Cy", read="user:ann")
    for query, status in (("", 400), (f"node={hidden.uuid}", 404), ("q=a&start=x", 400)):
        assert visit(world.bob, f"/grid/?{query}").status == status
    page = visit(world.bob, f"{GRID}&field=nonsense&field=%00&field=schema:name")
    assert len(headings(page)) == 4
    for layout in ("", "[]", '{"records": [1], "fields": []}', '{"records": [], "fields": 1}'):
        assert send(page, layout=layout).status == 409


def test_pages_cover_the_list_in_queries_that_do_not_grow_with_rows(world):
    def opened():
        client.get(GRID)
        with CaptureQueriesContext(connection) as made:
            return FormPage(client, client.get(GRID)), len(made)

    many(world, 2)
    client = visit(world.bob, "/").client
    _page, few = opened()
    many(world, MAX_ROWS)
    page, more = opened()
    assert more <= few and len(names(page)) == MAX_ROWS
    last = visit(world.bob, link_called(page.html, "Next"))
    assert names(last) == ["Weaver 48", "Weaver 49"] and not link_called(last.html, "Next")


def test_the_fullest_grid_fits_in_a_request(world):
    many(world, 26)
    page = visit(world.ann, GRID + "".join(f"&field=schema:f{n}" for n in range(40)))
    cells = {name: "x" for name in page.names if name.startswith("cell-")}
    assert len(cells) == MAX_CELLS
    others = len(page.names) - len(cells) + MAX_ROWS + MAX_LINKED_NAMES
    assert MAX_CELLS + others <= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    assert send(page, "column", column="death date").invalid == {"column"}
    assert "See your proposal" in send(page, **cells).text
    assert len(versions(Proposal.objects.latest("pk"))) == MAX_CELLS


def test_an_address_in_a_link_cell_finds_its_record_or_is_an_error(world, people):
    place = record(world, "Haworth", PLACE)
    hidden = world.node(world.bob, "Hideaway", read="user:bob")
    page = send(visit(world.ann, GRID), c0_3=str(hidden.uuid))
    assert "No record that you can see" in page.text and "Create a new record" not in page.text
    send(page, c0_3=f"https://example.org/nodes/{place.uuid}/")
    assert world.texts(world.ann, people[0], HOME) == ["Haworth"]
