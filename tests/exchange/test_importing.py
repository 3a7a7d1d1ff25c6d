import io
import os
from pathlib import Path

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rdflib import Graph
from rdflib.compare import isomorphic

from kb.errors import Invalid, NotAllowed, NotFound
from kb.exchange.documents.exports import arcs_to_export, export_rdf, triples
from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.lens.review.proposals import queue
from kb.models import Node, Side, Version
from kb.moderation.administration.audiences import create_pattern
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.moderation.drafting.proposals import submit, withdraw
from kb.query.search import search
from tests.support.world import add, change

PREFIXES = """@prefix : <https://example.org/> . @prefix schema: <https://schema.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
FAMILY = """
:anne a schema:Person ; rdfs:label "Anne Brontë"@en, "Энн"@ru ; :novels "02"^^xsd:integer ;
    schema:birthDate "1820-01-17"^^xsd:date, "soon"^^xsd:date ; :lived [ :at :haworth ] .
:haworth rdfs:label "Haworth", "Haworth" ; :motto "line\\none \\"two\\"" , "" .
"""
ANNE = "https://example.org/anne"


@pytest.fixture
def load(tmp_path, world):
    def load(text, name="family.ttl", by=None, **options):
        (tmp_path / name).write_text(PREFIXES + text, encoding="utf-8")
        return import_file(path=tmp_path / name, by=by, **options)

    return load


def exported(lens, document=None, format="nt"):
    out = io.BytesIO()
    export_rdf(triples(arcs_to_export(lens, document)), out, format=format)
    return out.getvalue()


@pytest.mark.parametrize(
    ("ours", "theirs"), [("nt", "nt"), ("ttl", "turtle"), ("rdfxml", "xml"), ("jsonld", "json-ld")]
)
def test_a_document_comes_out_as_it_went_in(load, ours, theirs):
    assert load(FAMILY).added == 11
    load(":emily rdfs:label 'Emily' .", "other.ttl")
    out = Graph().parse(data=exported(Lens.of(None), "family", ours), format=theirs)
    assert isomorphic(out, Graph().parse(data=PREFIXES + FAMILY, format="turtle"))


def test_a_literal_keeps_its_spelling(load):
    load(FAMILY)
    assert b'"02"^^' in exported(Lens.of(None))


def test_an_import_is_one_changeset_and_can_be_searched_at_once(load, world):
    before = world.head()
    load(FAMILY)
    assert world.head() == before + 1
    assert [found.iri for found in search(Lens.of(None), "bronte", limit=5)] == [ANNE]


def test_a_syntax_error_names_file_and_line_and_stores_nothing(load, world):
    nodes = Node.objects.count()
    with pytest.raises(Invalid, match=r"family\.ttl, line 9"):
        load(FAMILY + "\n:anne :wrote , .")
    assert (Node.objects.count(), Version.objects.count()) == (nodes, 0)


def test_a_dry_run_counts_and_stores_nothing(load, world):
    assert load(FAMILY, dry_run=True).added == 11
    assert (world.head(), Version.objects.count()) == (1, 0)


def test_vocabulary_is_open_to_links_and_other_records_are_not(load, world):
    load(FAMILY + ":Poet a rdfs:Class .", owner=str(world.ann.principal))
    nodes = {n: find_node(Lens.of(None), f"https://example.org/{n}") for n in ("Poet", "anne")}
    assert [(str(n.owner), n.open_to_links) for n in nodes.values()] == [
        ("user:ann", True),
        ("user:ann", False),
    ]
    assert str(find_node(Lens.of(None), "schema:Person").owner) == "group:sysadmins"


def test_a_private_import_is_seen_by_its_audience_alone(load, world):
    load(FAMILY, read=str(world.ann.principal))
    assert len(world.sees(world.ann)) == 11
    assert world.sees(world.bob) == []
    assert world.fact(add(world.node(world.bob), "rdf:type", "schema:Person"), by=world.bob)
    with pytest.raises(NotFound):
        find_node(Lens.of(world.bob), ANNE)
    with pytest.raises(NotFound):
        exported(Lens.of(world.bob), "family")


def test_a_member_imports_their_own_records_in_one_step(load, world):
    assert load(FAMILY, by=world.ann).accepted
    assert world.ann.principal == find_node(Lens.of(None), ANNE).owner


def test_an_import_that_touches_anothers_record_waits_as_a_whole(load, world):
    world.node(world.bob, iri="https://example.org/haworth")
    outcome = load(FAMILY, by=world.ann)
    assert not outcome.accepted
    assert world.sees(None) == []
    assert list(queue(Lens.of(world.bob))) == [outcome.proposal]
    withdraw(proposal=outcome.proposal, by=world.ann)
    submit(proposal=outcome.proposal, by=world.ann)
    world.vote(world.bob, outcome.proposal)
    assert len(world.sees(None)) == 11


def test_a_withdrawn_import_can_be_deleted_without_trace(load, world):
    world.node(world.bob, iri="https://example.org/haworth")
    nodes = Node.objects.count()
    proposal = load(FAMILY, by=world.ann).proposal
    withdraw(proposal=proposal, by=world.ann)
    delete_drafts(proposal=proposal, by=world.ann)
    assert Node.objects.count() == nodes
    assert load(FAMILY).accepted


@pytest.mark.parametrize(
    "statement",
    [":a rdfs:subClassOf :b .", ":p a <http://www.w3.org/2002/07/owl#TransitiveProperty> ."],
)
def test_a_members_import_that_drives_inference_needs_the_sysadmins(load, world, statement):
    outcome = load(":x a schema:Person ; :p :y ." + statement, by=world.ann)
    assert list(queue(Lens.of(world.root))) == [outcome.proposal]


def test_an_import_needs_write_on_the_records_that_it_speaks_of(load, world):
    world.node(world.bob, iri=ANNE, write="user:bob")
    with pytest.raises(NotAllowed, match=ANNE):
        load(FAMILY, by=world.ann)
    assert not Version.objects.exists()


def test_imported_claims_take_their_audience_from_their_ends(load, world):
    world.node(world.bob, iri=ANNE, read="members")
    load(FAMILY)
    assert {c.read.formula for c in world.sees(world.ann, ANNE)} == {"members"}


def test_a_pattern_covers_imported_claims(load, world):
    create_pattern(
        by=world.root,
        name="Birthdays",
        predicate="schema:birthDate",
        subject_type="schema:Person",
        members="members",
    )
    load(FAMILY)
    assert world.texts(None, predicate="schema:birthDate") == []
    assert world.texts(world.ann, predicate="schema:birthDate") == ["1820-01-17", "soon"]


def test_a_file_can_speak_about_a_claim_by_its_id(load, world):
    name = world.fact(add(world.node(world.ann), "rdfs:label", "Anne"))
    load(f"<{name.arc.uuid.urn}> :certainty 'high' .")
    assert world.texts(None, str(name.arc.uuid)) == ["high"]


def test_an_edited_statement_leaves_its_document_but_not_the_past(load, world):
    load(":anne rdfs:label 'Ann' .")
    imported = world.head()
    world.fact(change(Version.objects.get(), value={"text": "Anne"}))
    assert exported(Lens.of(None), "family") == b""
    assert b'"Ann"' in exported(Lens.of(None, as_of=imported), "family")


def test_the_number_of_queries_and_votes_does_not_follow_the_statements(load):
    def cost(count):
        lines = (f":s{count}_{n} :p{count} :o{count}_{n} ; rdfs:label 'x' ." for n in range(count))
        votes = Side.objects.count()
        with CaptureQueriesContext(connection) as queries:
            load("\n".join(lines), f"of{count}.ttl")
        return len(queries), Side.objects.count() - votes

    cost(1)  # The first import also makes the audience for private statements.
    assert cost(5) == cost(900)


@pytest.mark.parametrize(
    ("format", "content", "added"),
    [
        ("csv", "name,home\n" + "".join(f"Anne {n},Haworth\n" for n in range(3)), 6),
        ("gedcom", "0 HEAD\n0 @I1@ INDI\n1 NAME Anne\n1 DEAT Y\n0 TRLR\n", 3),
        ("nt", f"<{ANNE}> <{ANNE}#is> <{ANNE}> .\n", 1),
        ("polygenea", 'T("a",) P("name",0,"Anne")', 2),
    ],
)
def test_a_pipe_is_read_from_its_first_byte(world, format, content, added):
    source, sink = os.pipe()
    with open(source, "rb"):
        with open(sink, "w") as writing:
            writing.write(content)
        assert import_file(path=Path(f"/dev/fd/{source}"), by=None, format=format).added == added
