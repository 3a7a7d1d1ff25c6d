import io
import random
import uuid

import pytest
from rdflib import Graph
from rdflib.compare import isomorphic

from kb.errors import Conflict, NotAllowed
from kb.exchange.documents import imports
from kb.exchange.documents.exports import export
from kb.exchange.documents.imports import delete_document, import_file
from kb.exchange.documents.messages import statements_of
from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.models import ACTIVE, Changeset, Document, Proposal, Version
from kb.moderation.drafting.proposals import submit, withdraw
from kb.moderation.drafting.reverts import revert
from kb.values import literal_from_rdf
from tests.support.world import add, change, remove, states

PREFIXES = """@prefix : <https://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
EX = "https://example.org/"


@pytest.fixture
def put(tmp_path, world):
    def put(text, by=None, document="notes", **options):
        (tmp_path / "file.ttl").write_text(PREFIXES + text, encoding="utf-8")
        return import_file(path=tmp_path / "file.ttl", by=by, document=document, **options)

    return put


@pytest.fixture
def put_made(put, monkeypatch):
    """Put what a reader of another format would make."""

    def put_made(fill, **options):
        def read(reading, statements):
            statements.pair_changes = True
            fill(statements)

        monkeypatch.setattr(imports, "read_statements", read)
        return put("", **options)

    return put_made


def text(value):
    return literal_from_rdf(value, None, None)


def counts(outcome):
    return outcome.added, outcome.removed, outcome.unchanged


def says(turtle, **slices):
    out = io.BytesIO()
    export(Lens.operator(**slices), out, format="nt", document="notes")
    wanted = Graph().parse(data=PREFIXES + turtle, format="turtle")
    return isomorphic(Graph().parse(data=out.getvalue(), format="nt"), wanted)


def active(value):
    return Version.objects.get(ACTIVE, text=value)


def test_only_the_difference_changes_and_the_past_stays(put, world):
    put(":a :p 'kept', 'gone' .")
    kept, first = active("kept"), world.head()
    assert counts(put(":a :p 'kept', 'new' .")) == (1, 1, 1)
    assert (active("kept"), world.head()) == (kept, first + 1)
    assert says(":a :p 'kept', 'new' .")
    assert says(":a :p 'kept', 'gone' .", as_of=first)


@pytest.mark.parametrize(
    "turtle",
    [
        ":a :p [ :q 1 ], [ :q 1 ], [ :q [ :r 2 ] ] .",
        ":a :p (" + "0 " * 300 + "), (0 0) .",
        "_:x :p _:y . _:y :p _:z . _:z :p _:x . _:u :p _:v . _:v :p _:u . _:w :p _:w .",
    ],
    ids=["twins", "lists", "cycles"],
)
def test_renamed_and_reordered_blank_nodes_change_nothing(put, world, turtle):
    first = put(turtle)
    before = world.head()
    lines = Graph().parse(data=PREFIXES + turtle).serialize(format="nt").splitlines()
    random.Random(1).shuffle(lines)
    assert counts(put("\n".join(lines))) == (0, 0, first.added)
    assert world.head() == before


def test_a_blank_node_survives_changes_to_itself_and_its_neighbours(put):
    shape = ":a :lived [ :at [ :town 'Haworth' ; :street '%s' ] ; :from '%s' ; :as 'curate' ] ."
    put(shape % ("Church Lane", 1820))
    assert counts(put(shape % ("Church Street", 1821))) == (2, 2, 4)


def test_any_series_of_puts_leaves_the_last_file(put):
    chance = random.Random(7)
    terms = [":a", ":b", *(f"_:n{n}" for n in range(6))]
    lines = []
    for _ in range(12):
        lines = [line for line in lines if chance.random() < 0.8]
        for _ in range(3):
            target = chance.choice([*terms, "1", "2"])
            lines.append(f"{chance.choice(terms)} :p{chance.randrange(2)} {target} .")
        put("\n".join(lines))
        assert says("\n".join(lines))


def test_what_was_inferred_from_a_gone_statement_goes(put, world):
    put(":Poet rdfs:subClassOf :Writer . :anne a :Poet .")
    world.work()
    assert says(":Poet rdfs:subClassOf :Writer . :anne a :Poet .", inferred=False)
    put(":anne a :Poet .")
    world.work()
    out = io.BytesIO()
    export(Lens.operator(), out, format="nt", inferred=True)
    assert b"Writer" not in out.getvalue()


def test_other_sources_are_untouched(put, world):
    put(":a :p 'same', 'kept' .")
    put(":a :p 'same' .", document="other")
    world.fact(add(EX + "a", EX + "p", "same"))
    assert counts(put(":a :p 'kept' .")) == (0, 1, 1)
    assert sorted(world.texts(None)) == ["kept", "same", "same"]


@pytest.mark.parametrize("again", [":a :p 'Ann', 'Emily', 'x' .", ":a :p 'x' ."])
def test_edits_and_removals_are_reported_and_stand(put, world, again):
    put(":a :p 'Ann', 'Emily', 'x' .")
    edited = world.fact(change(active("Ann"), value={"text": "Anne"}))
    world.fact(remove(active("Emily")))
    outcome = put(again)
    assert sorted(world.texts(None)) == ["Anne", "x"]
    assert {"arc": str(edited.arc.uuid), "reason": "edited"} in outcome.conflicts
    assert outcome.conflicted == len(outcome.warnings) == 1 + ("Emily" in again)


def test_a_file_that_catches_up_with_an_edit_takes_the_claim_back(put, world):
    put(":a :p 'Ann' .")
    arc = world.fact(change(active("Ann"), value={"text": "Anne"})).arc
    assert put(":a :p 'Anne' .").conflicts == []
    assert active("Anne").arc == arc
    assert says(":a :p 'Anne' .")


def test_a_reverted_import_can_be_made_again(put, world):
    put(":a :p 1 .", by=world.ann)
    revert(number=world.head(), by=world.ann)
    assert counts(put(":a :p 1 .", by=world.ann)) == (1, 0, 0)


def test_a_changed_cell_is_one_new_version(put_made, world):
    def table(value):
        return lambda statements: statements.add(EX + "a", EX + "p", text(value))

    put_made(table("one"))
    first = active("one")
    assert put_made(table("two")).changed == 1
    assert active("two").replaces == first
    world.fact(change(active("two"), value={"text": "mine"}))
    assert put_made(table("three")).conflicted == 1
    assert world.texts(None) == ["mine"]


def test_a_corrected_citation_is_a_new_source(put_made, world):
    def cited(page):
        def fill(statements):
            statements.describe(EX + "s", citation={"page": page})
            statements.add(EX + "a", EX + "p", text("x"), source=EX + "s")

        return fill

    put_made(cited("1"))
    assert counts(put_made(cited("1"))) == (0, 0, 1)
    put_made(cited("2"))
    assert [v.source.content["page"] for v in Version.objects.order_by("pk")] == ["1", "2"]
    assert counts(put_made(cited("2"))) == (0, 0, 1)


def test_a_record_that_turns_private_has_its_claims_closed(put_made, world):
    def person(private):
        def fill(statements):
            statements.describe(EX + "a", private=private)
            statements.add(EX + "a", EX + "p", text("x"))

        return fill

    put_made(person(False), by=world.ann)
    put_made(person(True), by=world.ann)
    assert (world.texts(world.bob), world.texts(world.ann)) == ([], ["x"])
    assert counts(put_made(person(True), by=world.ann)) == (0, 0, 1)


def test_a_private_document_stays_private(put, world):
    put(":a :p 'one' .", by=world.ann, read="user:ann")
    put(":a :p 'one' . :b :p 'two' .", by=world.ann)
    assert world.texts(world.bob) == []
    with pytest.raises(Conflict, match="taken"):
        put(":c :p 1 .", by=world.bob)


def test_anothers_put_needs_the_documents_owner_even_when_resubmitted(put, world):
    put(":a :p 1 .", by=world.ann)
    proposal = put(":a :p 1 . :b :p 2 .", by=world.bob, owner="user:bob").proposal
    withdraw(proposal=proposal, by=world.bob)
    submit(proposal=proposal, by=world.bob)
    assert list(queue(Lens.of(world.ann))) == [proposal]
    world.vote(world.ann, proposal)
    assert says(":a :p 1 . :b :p 2 .")
    world.update(Document.objects.get().node, world.ann, write="user:ann")
    with pytest.raises(NotAllowed):
        put(":a :p 3 .", by=world.bob)


def test_a_senders_new_put_replaces_their_waiting_one(put, world):
    world.node(world.bob, iri=EX + "a")
    first = put(":a :p 1 .", by=world.ann)
    assert put(":a :p 1 .", by=world.ann).proposal == first.proposal
    second = put(":a :p 2 .", by=world.ann)
    assert list(Proposal.objects.all()) == [second.proposal]
    world.vote(world.bob, second.proposal)
    assert says(":a :p 2 .")


def test_replacing_a_waiting_first_put_keeps_it_private(put, world):
    world.node(world.bob, iri=EX + "b")
    put(":a :p :b .", by=world.ann, read="user:ann OR user:bob")
    world.vote(world.bob, put(":a :q :b .", by=world.ann).proposal)
    assert (len(world.sees(world.bob)), world.sees(None)) == (1, [])


def test_a_waiting_put_that_cites_only_other_sources_can_be_replaced(put_made, world):
    world.node(world.bob, iri=EX + "a")
    for value in ("one", "two"):
        outcome = put_made(
            lambda s, value=value: s.add(EX + "a", EX + "p", text(value), source=EX + "s"),
            by=world.ann,
            options={"try": value},
        )
    world.vote(world.bob, outcome.proposal)
    assert says(":a :p 'two' .")


def test_a_waiting_put_that_is_overtaken_cannot_be_sent_again(put, world):
    put(":a :p 1 .", by=world.ann)
    overtaken = put(":a :p 1, 2 .", by=world.bob).proposal
    assert put(":a :p 1, 2 .", by=world.ann).accepted
    assert states(overtaken) == ["draft"]
    with pytest.raises(Conflict, match="changed since"):
        submit(proposal=overtaken, by=world.bob)


def test_a_message_sent_twice_is_stored_once(put, world):
    message = uuid.uuid4()
    put(":a :p 1 .", message=message)
    put(":a :p 2 .")
    assert put(":a :p 1 .", message=message).repeated
    assert says(":a :p 2 .")
    assert Changeset.objects.get(message=message).number == world.head() - 1
    assert [v.text for v in statements_of(Lens.of(None), str(message))] == ["1"]
    with pytest.raises(Conflict, match="different message"):
        put(":a :p 3 .", message=message)


def test_deleting_moves_the_statements_to_history(put, world):
    put(":a :p 1, [ :q 2 ] .")
    before = world.head()
    assert delete_document(document="notes", by=None).removed == 3
    assert world.sees(None) == []
    assert says(":a :p 1, [ :q 2 ] .", as_of=before)
    assert put(":a :p 1 .").added == 1


def test_a_new_release_of_schema_org(corpus, world):
    old, new = (next(corpus.rglob(f"schemaorg-{release}.ttl")) for release in (29, 30))

    def exported(**slices):
        out = io.BytesIO()
        export(Lens.operator(**slices), out, format="nt", document="schema")
        return sorted(out.getvalue().splitlines())

    added = import_file(path=old, by=None, document="schema").added
    before, first = world.head(), exported()
    assert counts(import_file(path=new, by=None, document="schema")) == (809, 59, added - 59)
    assert exported(as_of=before) == first
