import csv
import io
import json

import pytest

from kb.errors import Invalid
from kb.exchange.formats.tables import write_table
from kb.exchange.options import options_from
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.exchange.tables import read_table
from kb.lens import Lens
from kb.models import Document
from tests.support.trees import bring_in, claims_in, exported, record

TABLE = "id,name,yearOfBirth,home\n1,Anne,1820,Haworth\n2,Emily,1818,Leeds\n"


def said(world, node):
    return {
        (c.predicate.label, c.value.text if c.value else c.object.label)
        for c in world.sees(None, node)
    }


def test_with_no_options_a_row_is_a_named_record(world, tmp_path):
    bring_in(tmp_path, "people.csv", TABLE)
    assert said(world, record("row/1")) == {
        *(("name", "Anne"), ("identifier", "1"), ("year of birth", "1820"), ("home", "Haworth"))
    }


def test_changing_one_cell_changes_one_claim(world, tmp_path):
    bring_in(tmp_path, "people.csv", TABLE)
    (before,) = world.sees(None, record("row/1"), "cb:column:year_of_birth")
    again = bring_in(tmp_path, "people.csv", TABLE.replace("1820", "1821"))
    (after,) = world.sees(None, record("row/1"), "cb:column:year_of_birth")
    assert again.proposal.versions.count() == 1
    assert (after.arc, after.value.text) == (before.arc, "1821")


def test_options_set_type_links_language_and_source_and_are_remembered(world, tmp_path):
    haworth = world.node(world.ann, "HAWORTH")
    world.node(world.bob, "Leeds", read="user:bob")
    options = {"type": "schema:Person", "kind.home": "link", "language": "en", "source": "Census"}
    outcome = bring_in(tmp_path, "people.csv", TABLE, by=world.ann, options=options)
    assert outcome.accepted
    (home,) = world.sees(None, record("row/1"), "cb:column:home")
    assert (home.object.id, home.source.label) == (haworth.uuid, "Census")
    assert world.sees(None, record("row/1"), "rdfs:label")[0].value.lang == "en"
    assert {("type", "Person"), ("home", "Leeds")} <= said(world, record("row/2"))
    assert world.sees(None, record("row/2"), "cb:column:home")[0].object.iri.endswith("/leeds")
    again = bring_in(tmp_path, "people.csv", TABLE, by=world.ann)
    assert (again.added, again.removed) == (0, 0)


def test_plain_words_find_a_known_term_or_make_one(world, tmp_path):
    options = {"type": "person", "predicate.yearOfBirth": "birth date", "predicate.home": "lair"}
    bring_in(tmp_path, "people.csv", TABLE, options=options)
    used = {term for claim in claims_in("people") for term in claim[1:3]}
    assert {"https://schema.org/Person", "https://schema.org/birthDate"} <= used
    assert "urn:claimbook:column:lair" in used
    assert bring_in(tmp_path, "people.csv", TABLE).added == 0


def test_a_link_to_a_name_that_two_records_have_is_refused(world, tmp_path):
    world.node(world.ann, "Leeds")
    world.node(world.ann, "Leeds")
    with pytest.raises(Invalid, match=r"Row 3, column “home”: 2 records"):
        bring_in(tmp_path, "people.csv", TABLE, options={"kind.home": "link"})


def test_a_question_names_its_option_and_stores_nothing(world, tmp_path):
    with pytest.raises(Invalid, match=r"people\.csv.*Row 2") as asked:
        bring_in(tmp_path, "people.csv", "name,born\nAnne,01/02/1820\n")
    assert asked.value.field == "date_order"
    assert not Document.objects.exists()


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_exported_table_imports_as_the_same_claims(world, tmp_path, format):
    bring_in(tmp_path, "people.csv", TABLE)
    bring_in(tmp_path, f"copy.{format}", exported(Lens.of(None), format, document="people"))
    assert claims_in("copy") == claims_in("people")


def test_an_export_leaves_out_what_the_reader_may_not_see(world, tmp_path):
    bring_in(tmp_path, "people.csv", TABLE)
    world.update(record("row/2"), world.root, read="group:sysadmins")
    table = exported(Lens.of(None), "csv")
    assert b"Anne" in table
    assert b"Emily" not in table


def test_the_tate_artists_say_the_same_however_they_are_saved(db, corpus, tmp_path):
    def statements_of(content):
        (tmp_path / "table").write_bytes(content)
        with Statements() as found:
            read_table(Reading(tmp_path / "table", "t", "urn:t#", {}, Lens.operator()), found)
            literals = [literal for batch in found.literals() for literal in batch]
            return found.terms, found.subjects, found.predicates, literals

    def workbook(rows):
        out = io.BytesIO()
        write_table(rows[0], rows[1:], out, format="xlsx")
        return out.getvalue()

    original = (corpus / "tables/tate-artists.csv").read_bytes()
    text = original.decode("utf-8-sig")
    rows, semicolons = list(csv.reader(io.StringIO(text))), io.StringIO()
    csv.writer(semicolons, delimiter=";").writerows(rows)
    expected = statements_of(original)
    assert len(set(expected[1])) == 3532
    for content in (
        text.encode("utf-16"),
        semicolons.getvalue().encode(),
        f"Artists of the collection\n{text}".encode(),
        workbook(rows),
        workbook([[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]),
    ):
        assert statements_of(content) == expected


def test_a_mapping_file_holds_options_which_are_remembered(world, tmp_path):
    def put(mapping):
        (tmp_path / "mapping.json").write_text(json.dumps(mapping))
        options = options_from((), mapping=tmp_path / "mapping.json")
        return bring_in(tmp_path, "people.csv", TABLE, options=options)

    put({"type": "schema:Person", "kind.home": "skip", "header_row": 1})
    assert {label for label, _value in said(world, record("row/1"))} == {
        *("name", "identifier", "year of birth", "type")
    }
    assert bring_in(tmp_path, "people.csv", TABLE).added == 0
    assert put({"kind.home": None}).added == 2
    assert Document.objects.get().options == {"type": "schema:Person", "header_row": 1}
    with pytest.raises(Invalid, match="“kind” in the mapping"):
        put({"kind": {"home": "link"}})
    with pytest.raises(Invalid, match="JSON object"):
        bring_in(tmp_path, "people.csv", TABLE, options={"mapping": "mapping.json"})
