"""The screens between an upload and its import: sheets, rows, fields, joins and audiences."""

import io
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from kb.evidence.name_blocks import file_batch
from kb.lens import Lens
from kb.models import Document
from kb.models.exchange import PendingImport
from kb.terms import Term
from tests.support.cases import CASES
from tests.support.trees import gedcom

KNOWN = "name,born\nIda Marsh,1850\nTom Reed,1820\n"
TREE = gedcom(
    "0 @I1@ INDI\n1 NAME Old /Marsh/\n1 BIRT\n2 DATE 1800\n1 DEAT\n2 DATE 1870\n"
    "0 @I2@ INDI\n1 NAME Young /Reed/\n1 BIRT\n2 DATE 1990\n"
)
LIVED_AT = ':livedAt rdfs:label "lived at" . :ida :livedAt "Quay" .'


@pytest.fixture
def upload(client, world):
    client.force_login(world.ann)

    def upload(content, name="crew.csv", **fields):
        file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
        return client.post("/import/", {"file": file, **fields}).url

    return upload


@pytest.fixture
def preview(upload, client):
    """Upload a new table and pass its mapping screen. Gives the preview's address."""
    return lambda content, choices=None, **more: client.post(upload(content, **more), choices).url


def words(response):
    return " ".join(strip_tags(response.text).split())


def records_called(name):
    names = Lens.operator().arcs().filter(predicate=Term.LABEL, text=name)
    return len(set(names.values_list("subject", flat=True)))


def alike(outcome):
    rows = outcome.look_alikes.get("rows", [])
    return {row["row"]: [record["name"] for record in row["records"]] for row in rows}


def test_a_workbook_asks_for_its_sheet_once(upload, client, world):
    book = (CASES / "tables/sheets.xlsx").read_bytes()
    step = upload(book, "sheets.xlsx")
    sheets = dict(client.get(step).context["form"].fields["sheet"].choices)
    assert len(sheets) > 1 and all(re.search(r"\d rows?, \d+ col", s) for s in sheets.values())
    assert client.post(step, {}).status_code == 400
    wanted = next(iter(sheets))
    assert client.post(step, {"sheet": wanted}, follow=True).context["form"].grid.sheet == wanted
    client.post(client.post(step, {"sheet": wanted}).url)
    world.work()
    assert Document.objects.get().options["sheet"] == wanted
    assert client.get(upload(book, "sheets.xlsx")).context["seen"]["added"] == 0


@pytest.mark.parametrize("options", [{}, {"sheet": "Gone"}])
def test_an_update_asks_for_a_sheet_if_it_remembers_none_of_them(
    upload, client, put, world, options
):
    put(world.ann, "sheets.csv", KNOWN)
    Document.objects.update(options=options)
    step = upload((CASES / "tables/sheets.xlsx").read_bytes(), "sheets.xlsx")
    assert "Which sheet" in client.get(step).text


def test_only_a_tables_first_import_leads_through_its_columns(upload, client, put, world):
    assert "Each row is a" in client.get(upload(KNOWN)).text
    put(world.ann, "crew.csv", KNOWN)
    assert not upload(KNOWN).endswith("/mapping/")


def test_a_taken_name_is_refused_before_any_column_is_chosen(upload, client, put, world):
    put(world.bob, "crew.csv", KNOWN, read="nobody")
    assert "is taken" in client.get(upload(KNOWN)).text


def test_rows_are_shown_as_read_and_again_after_a_change(upload, client):
    rows = "".join(f"Hand {n},1850-06-{n + 10},cook\n" for n in range(9))
    step = upload(f"name,born,trade\nIda,1850s,nets | <b>oars</b>\n{rows}Tom,at sea,cook\n")
    page = client.get(step)
    assert "between 1850 and 1859 Date In the file: 1850s" in words(page)
    assert "10 June 1850" in words(page) and "<b>oars" not in page.text
    assert "Check: could be several values" in words(page)
    assert "Row 12 Tom born at sea Text Check:" in words(page)
    split = page.context["form"].columns[2].split.name
    again = words(client.post(step, {split: "bar", "empty": "at sea", "again": ""}))
    assert "nets Text &lt;b&gt;oars&lt;/b&gt; Text" in again and "No doubtful cell" in again


def test_what_is_left_out_of_the_table_is_told_beside_its_rows(upload, client):
    assert "holds totals" in client.get(upload("name,nets\nIda,1\nTom,2\nTotal,3\n")).text


def test_an_open_question_marks_its_cells(upload, client):
    page = words(client.get(upload("name,born\nIda,01/02/1850\n")))
    assert "In the file: 01/02/1850 Check: can be read in two ways" in page


@pytest.mark.parametrize("own", [False, True])
def test_a_heading_uses_the_existing_field_unless_told_not_to(upload, client, put, world, own):
    put(world.ann, "homes.ttl", LIVED_AT)
    step = upload("name,Lived at\nTom,Mill\n")
    page = client.get(step)
    assert "Uses the existing field “lived at”" in page.text
    box = page.context["form"].explained_columns[1].own_field.name
    shown = client.post(step, {box: "on"} if own else {}).url
    assert client.get(step).context["form"][box].value() == own
    client.post(shown)
    world.work()
    found = world.texts(None, predicate="https://example.org/livedAt")
    assert sorted(found) == (["Quay"] if own else ["Mill", "Quay"])


def test_an_earlier_document_keeps_its_fields_and_options(upload, client, put, world):
    table = "name,Lived at,born\nTom,Mill,01/02/1850\n"
    options = {"date_order.born": "dmy", "kind.gone": "text"}
    put(world.ann, "crew.csv", table, options=options)
    put(world.ann, "homes.ttl", LIVED_AT)
    saved = client.post(upload(table) + "mapping/", follow=True)
    assert (saved.context["seen"]["added"], saved.context["seen"]["removed"]) == (0, 0)
    client.post(saved.request["PATH_INFO"])
    world.work()
    assert Document.objects.get(name="crew").options == options


def test_typing_over_a_saved_type_needs_no_javascript(upload, client, put, world):
    put(world.ann, "crew.csv", KNOWN, options={"type": "schema:Person"})
    client.post(upload(KNOWN) + "mapping/", {"type": "Ship", "type_id": "schema:Person"})
    assert PendingImport.objects.get().arguments["options"]["type"] == "Ship"


def test_a_wide_tables_screen_can_be_sent(upload, client):
    table = ",".join(f"c{n}" for n in range(300)) + "\n" + ",".join("x" * 300) + "\n"
    step = upload(table, "wide.csv")
    fields = dict.fromkeys(client.post(step, {"header_row": -1}).context["form"].fields, "")
    assert client.post(step, fields).status_code == 302


def test_look_alikes_have_a_like_name_and_nothing_against_them(put, world):
    put(world.ann, "known.csv", KNOWN + "Jonathan Vale,1801\n", options={"type": "Person"})
    put(world.bob, "hidden.csv", "name\nEve Hart\n", read="nobody")
    table = "name,born\nIda Marsh,1950\nIDA MARSH,1850s\nEve Hart,\nJonathon Vale,1801\nTom Reed,\n"

    def rehearsed(**options):
        return alike(put(world.ann, "crew.csv", table, dry_run=True, options=options))

    file_batch()
    assert rehearsed() == {3: ["Ida Marsh"], 5: ["Jonathan Vale"], 6: ["Tom Reed"]}
    assert rehearsed(type="Ship") == {}


def test_only_new_rows_are_compared_and_not_with_their_own_document(put, world):
    put(world.ann, "known.csv", KNOWN)
    put(world.ann, "crew.csv", "name,age\nIda Marsh,3\nEve Hart,4\n")
    table = "name,age\nTom Reed,5\nEve Hart,4\nEve Hart,60\nIda Marsh,3\n"
    assert alike(put(world.ann, "crew.csv", table, dry_run=True)) == {2: ["Tom Reed"]}


def test_the_queries_for_look_alikes_do_not_follow_the_rows(put, world):
    def queries(size):
        table = "name,born\n" + "".join(f"Hand {size} {n},1850\n" for n in range(size))
        put(world.ann, f"known{size}.csv", table)
        with CaptureQueriesContext(connection) as made:
            assert len(alike(put(world.ann, "crew.csv", table, dry_run=True))) == size
        return len(made)

    assert queries(3) >= queries(60)


@pytest.mark.parametrize(
    ("choice", "records"), [("", [2, 2]), ("one", [1, 2]), ("all", [1, 1]), ("none", [2, 2])]
)
def test_rows_stay_apart_unless_joined(preview, client, put, world, choice, records):
    put(world.ann, "known.csv", KNOWN)
    shown = preview("name,trade\nIda Marsh,cook\nTom Reed,mate\n")
    page = client.get(shown)
    assert "trade: cook Keep apart Join to Ida Marsh born: 1850" in words(page)
    ida = page.context["joins"].rows[0]
    if choice:
        data = {ida.field: ida.ids[0]} | ({} if choice == "one" else {"join": choice})
        assert client.post(shown, data).url == shown
    client.post(shown)
    world.work()
    assert [records_called("Ida Marsh"), records_called("Tom Reed")] == records
    assert put(world.ann, "crew.csv", "name,trade\nTom Reed,mate\nIda Marsh,cook\n").added == 0


def test_join_all_reaches_the_rows_that_are_not_listed(preview, client, put, world, monkeypatch):
    monkeypatch.setattr("kb.exchange.tables.look_alikes.MAX_ROWS_LISTED", 1)
    put(world.ann, "known.csv", KNOWN)
    shown = preview("name\nIda Marsh\nTom Reed\n")
    page = words(client.post(shown, {"join": "all"}, follow=True))
    assert "Joined: 2 of 2" in page and "Only the first 1" in page and "to Tom Reed" not in page
    client.post(shown)
    world.work()
    assert records_called("Tom Reed") == 1


def test_two_rows_are_never_joined_to_one_record(preview, client, put, world):
    put(world.ann, "known.csv", KNOWN)
    shown = preview("name,trade\nIda Marsh,cook\nIda Marsh,mate\n")
    joins = client.post(shown, {"join": "all"}, follow=True).context["joins"]
    assert (len(joins.rows), joins.joined) == (2, 0)
    refused = client.post(shown, {row.field: row.ids[0] for row in joins.rows})
    assert refused.status_code == 400 and "Rows 2 and 3" in refused.text


def test_a_join_lasts_until_the_table_is_read_another_way(preview, client, put, world):
    put(world.ann, "known.csv", KNOWN)
    shown = preview("name,alias\nIda Marsh,Tom Reed\n")
    client.post(shown, {"join": "all"})
    assert client.post(f"{shown}mapping/", follow=True).context["joins"].joined == 1
    joins = client.post(f"{shown}mapping/", {"label": "alias"}, follow=True).context["joins"]
    assert [(row.name, row.joined) for row in joins.rows] == [("Tom Reed", "")]


@pytest.mark.parametrize("joined", [0, 1, 2])
def test_a_doubtful_row_is_offered_its_earlier_records(upload, client, put, world, joined):
    def holders():
        said = Lens.operator().arcs().filter(text__in=["miller", "smith", "cook", "mate"])
        return {text: str(id) for text, id in said.values_list("text", "subject__uuid")}

    put(world.ann, "crew.csv", "name,trade\nEd Way,miller\nEd Way,smith\n")
    before = holders()
    shown = upload("name,trade\nEd Way,cook\nEd Way,mate\n")
    page = client.get(shown)
    assert "Keep apart Join to Ed Way trade: miller" in words(page)
    wanted = [before["smith"], before["miller"]][:joined]
    choices = dict(zip((row.field for row in page.context["joins"].rows), wanted, strict=False))
    joins = client.post(shown, choices | {"join": "chosen"}, follow=True).context["joins"]
    assert ([len(row.ids) for row in joins.rows], joins.joined) == ([2, 2], joined)
    client.post(shown)
    world.work()
    after = holders()
    assert [id for id in (after["cook"], after["mate"]) if id in before.values()] == wanted


@pytest.mark.parametrize(
    ("table", "told", "choice"),
    [
        ("Ida,1850\nTom,1860\n", "looks like values", {"header_row": 0}),
        ('name,note\nIda,"open\nTom,shut"\n', "Rows of their own", {"quoted_lines": "rows"}),
    ],
)
def test_a_doubt_about_the_rows_is_settled_on_the_screen(
    upload, client, world, table, told, choice
):
    step = upload(table, read="nobody")
    assert told in client.get(step).text
    shown = client.post(step, choice).url
    assert "published" not in words(client.get(shown))
    client.post(shown)
    world.work()
    assert [records_called("Ida"), records_called("Tom")] == [1, 1]


def test_a_preview_stops_showing_a_record_that_was_hidden_since(preview, client, put, world):
    put(world.bob, "known.csv", KNOWN)
    shown = preview("name\nIda Marsh\n")
    client.post(shown, {"join": "all"})
    put(world.bob, "known.csv", KNOWN, read="nobody")
    assert "born" not in words(client.get(shown))
    assert client.post(shown).url == shown
    assert PendingImport.objects.get().arguments["options"]["same.2"] == ""


@pytest.mark.parametrize(
    ("read", "closed", "told"),
    [
        ("", False, "Public: 1 person Who will see them: Everyone"),
        ("members", False, "Not public: 1 person Who will see them: Signed-in members"),
        ("", True, "Not public: 1 person Who will see them: Signed-in members"),
    ],
)
def test_a_trees_preview_says_who_will_see_whom(upload, client, settings, read, closed, told):
    settings.CLAIMBOOK_CLOSED = closed
    page = words(client.get(upload(TREE, "tree.ged", read=read)))
    assert f"{told} Old Marsh" in page
    assert "Private: 1 person Who will see them: Only the owners Young Reed" in page


def test_a_tables_preview_names_the_audience_that_it_inherits(upload, client, put, world):
    put(world.ann, "crew.csv", KNOWN, read="nobody")
    assert "what is addedOnly the owners" in words(client.get(upload(KNOWN + "Eve Hart,1830\n")))


def test_scripts_get_the_forecast_in_a_dry_run_only(put, world, tmp_path, client):
    put(world.ann, "known.csv", KNOWN)
    (path := tmp_path / "tree.ged").write_text(TREE)
    call_command("import", path, "--dry-run", "--json", stdout=(out := io.StringIO()))
    assert json.loads(out.getvalue())["audiences"]["private"]["count"] == 1
    client.force_login(world.ann)

    def answer(query):
        url = f"/api/v1/documents/crew/?{query}"
        return client.put(url, "name\nIda Marsh\n", content_type="text/csv").json()

    (row,) = answer("dry_run=true")["look_alikes"]["rows"]
    stored = answer(f"option=same.{row['row']}={row['records'][0]['id']}")
    assert not stored.keys() & {"read", "audiences", "look_alikes"}
    assert records_called("Ida Marsh") == 1
