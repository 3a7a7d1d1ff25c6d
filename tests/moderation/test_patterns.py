import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.audiences import describe
from accounts.models import Audience
from kb.errors import NotAllowed, NotFound
from kb.ledger.commit import Revised, commit
from kb.lens import Lens
from kb.lens.access.named_audiences import pattern_audiences
from kb.models import ChangesetKind, Node
from kb.moderation.administration.audiences import (
    create_pattern,
    named_audiences,
    update_audience,
)
from kb.moderation.admission.default_audiences import Patterns
from kb.moderation.drafting.draft_edits import delete_drafts, edit_draft
from kb.moderation.drafting.proposals import add_changes
from tests.support.world import add, ref, remove, versions

LIKES = "schema:knowsAbout"
TYPE, SUBCLASS, EQUIVALENT = "rdf:type", "rdfs:subClassOf", "owl:equivalentClass"
PERSON, POET, WRITER = "schema:Person", "https://example.org/Poet", "https://example.org/Writer"
RULE = {"name": "Interests", "predicate": LIKES, "subject_type": "schema:Person"}


@pytest.fixture(autouse=True)
def _types(world):
    for iri in (POET, WRITER):
        world.node(world.root, iri=iri, open_to_links=True)


@pytest.fixture
def anne(world):
    create_pattern(by=world.root, members="members", **RULE)
    anne = world.node(world.ann)
    world.fact(add(anne, "rdf:type", "schema:Person"))
    return anne


def test_one_edit_closes_all_of_a_persons_interests_and_no_one_elses(world, anne):
    world.propose(world.ann, add(anne, LIKES, "Poetry"), add(anne, LIKES, "Moors"))
    other = add("_:x", LIKES, "Dogs"), add("_:x", "rdf:type", "schema:Person")
    world.propose(world.carol, *other, nodes={"_:x": {"owner": "user:carol"}})
    assert world.texts(None, predicate=LIKES) == []
    assert world.texts(world.bob, predicate=LIKES) == ["Poetry", "Moors", "Dogs"]
    shared = named_audiences(Lens.of(world.ann)).get()
    with pytest.raises(NotFound):
        update_audience(id=shared.uuid, by=world.bob, formula="everyone")
    update_audience(id=shared.uuid, by=world.ann, formula="user:ann")
    assert world.texts(world.bob, predicate=LIKES) == ["Dogs"]


def test_a_pattern_goes_before_the_audiences_of_the_ends(world, anne):
    assert world.fact(add(anne, LIKES, world.node(world.bob, read="user:bob"))).read.is_named


def test_a_pattern_leaves_other_types_and_predicates_alone(world, anne):
    assert world.can_see(None, world.fact(add(world.node(world.ann), LIKES, "Poetry")))
    assert world.can_see(None, world.fact(add(anne, "rdfs:label", "Anne")))


def test_a_type_drafted_earlier_in_the_same_proposal_counts(world, anne):
    emily = world.node(world.ann)
    proposal = world.propose(world.ann, add(emily, "rdf:type", "schema:Person"), submit=False)
    add_changes(proposal=proposal, by=world.ann, changes=[add(emily, LIKES, "Moors")])
    assert versions(proposal)[1].read.is_named


def test_an_arc_that_is_given_the_type_gets_no_audience_of_its_own(world, anne):
    arc = world.fact(add(anne, "rdfs:label", "Anne")).arc
    world.fact(add(arc, "rdf:type", "schema:Person"))
    assert not world.fact(add(arc, LIKES, "Poetry")).read.is_named


def test_the_audience_is_handed_on_with_its_subject(world, anne):
    world.fact(add(anne, LIKES, "Poetry"))
    world.update(anne, world.ann, owner="user:bob")
    assert [named_audiences(Lens.of(user)).count() for user in (world.ann, world.bob)] == [0, 1]


def test_an_audience_made_for_a_draft_is_hidden_and_goes_with_it(world, anne):
    proposal = world.propose(world.bob, add(anne, LIKES, "Poetry"), submit=False)
    assert not named_audiences(Lens.of(world.ann)).exists()
    assert not pattern_audiences(Lens.of(world.ann), anne.pk).exists()
    delete_drafts(proposal=proposal, by=world.bob)
    assert not Audience.objects.filter(digest=None).exists()


def test_it_stays_if_something_else_has_come_to_rely_on_it(world, anne):
    proposal = world.propose(world.bob, add(anne, LIKES, "Poetry"), submit=False)
    diary = world.node(world.bob, "Diary", read=versions(proposal)[0].read.reference)
    delete_drafts(proposal=proposal, by=world.bob)
    assert world.texts(None, diary) == []


def test_only_sysadmins_make_patterns(world):
    with pytest.raises(NotAllowed):
        create_pattern(by=world.ann, members="everyone", **RULE)


def is_covered(world, type, predicate=LIKES):
    record = world.node(world.ann)
    world.fact(add(record, TYPE, type))
    return not world.can_see(None, world.fact(add(record, predicate, "Moors")))


@pytest.mark.parametrize(
    ("statements", "covered"),
    [
        ([(POET, SUBCLASS, PERSON)], True),
        ([(POET, SUBCLASS, WRITER), (WRITER, SUBCLASS, PERSON)], True),
        ([(POET, SUBCLASS, WRITER), (WRITER, SUBCLASS, POET), (WRITER, SUBCLASS, PERSON)], True),
        ([(POET, EQUIVALENT, PERSON)], True),
        ([(POET, SUBCLASS, WRITER), (PERSON, EQUIVALENT, WRITER)], True),
        ([(PERSON, SUBCLASS, POET)], False),
        ([(POET, SUBCLASS, WRITER), (PERSON, SUBCLASS, WRITER)], False),
        ([(POET, SUBCLASS, WRITER), (WRITER, SUBCLASS, POET)], False),
    ],
)
def test_a_pattern_covers_subtypes_before_the_workers_have_run(world, anne, statements, covered):
    for statement in statements:
        world.fact(add(*statement))
    assert is_covered(world, POET) == covered


def test_a_subclass_statement_that_was_removed_or_still_waits_does_not_count(world, anne):
    world.fact(remove(world.fact(add(POET, SUBCLASS, PERSON))))
    world.propose(world.bob, add(POET, SUBCLASS, PERSON))
    assert not is_covered(world, POET)


def test_a_subclass_statement_drafted_in_the_same_proposal_counts(world, anne):
    emily = world.node(world.ann)
    proposal = world.propose(world.root, add(POET, SUBCLASS, PERSON), submit=False)
    changes = [add(emily, LIKES, "Moors"), add(emily, TYPE, POET)]
    add_changes(proposal=proposal, by=world.root, changes=changes)
    assert versions(proposal)[1].read.is_named


def test_subclass_statements_that_are_not_stored_yet_count(world, anne):
    emily, poet, writer = (world.node(world.ann).pk for _each in range(3))
    person = Node.objects.get(iri__endswith="schema.org/Person").pk
    patterns = Patterns()
    [likes] = patterns.predicates
    patterns.load([emily], [(emily, poet)], new_subtypes=[(poet, writer), (person, writer)])
    assert patterns.audience(emily, likes) is None
    patterns.load([emily], [(emily, poet)], new_subtypes=[(poet, writer), (writer, person)])
    assert {patterns.audience(emily, likes)} == patterns.made()


def test_nodes_with_the_same_iri_are_one_type_or_predicate(world):
    create_pattern(by=world.root, members="members", **RULE)
    world.fact(add(WRITER, SUBCLASS, PERSON))

    def namesake(ending):
        original = Node.objects.get(iri__endswith=ending)
        node = Node.objects.create(iri=original.iri, owner=world.ann.principal)
        commit(kind=ChangesetKind.NODE, author=world.ann, nodes=[Revised(node)])
        return node

    assert is_covered(world, namesake("schema.org/Person"), namesake("/knowsAbout"))
    world.fact(add(POET, SUBCLASS, namesake("/Writer")))
    assert is_covered(world, POET, Node.objects.filter(iri__endswith="/knowsAbout").first())


def test_a_site_without_patterns_pays_one_query(world, django_assert_num_queries):
    with django_assert_num_queries(1):
        patterns = Patterns()
        patterns.load([1], [(1, 2)], new_subtypes=[(2, 3)])
        assert patterns.audience(1, 2) is None


def test_making_audiences_takes_no_more_queries_for_more_records_and_types(world, anne):
    def queries(count):
        kinds = [world.node(world.ann) for _each in range(count)]
        world.propose(world.root, *(add(k, SUBCLASS, PERSON) for k in kinds), override=True)
        typed = world.propose(world.ann, *(add(f"_:{n}", TYPE, k) for n, k in enumerate(kinds)))
        subjects = [version.subject_id for version in versions(typed)]
        with CaptureQueriesContext(connection) as asked:
            (patterns := Patterns()).load(subjects, [], typed.pk)
            patterns.prepare((subject, *patterns.predicates) for subject in subjects)
            made = {patterns.audience(subject, *patterns.predicates) for subject in subjects}
        assert len(made - {None}) == count
        return len(asked)

    queries(1)  # The first use also stores the audience "nobody".
    assert queries(20) == queries(2)


@pytest.fixture
def poet(world, anne):
    """Three patterns cover her interests."""
    world.group("staff", world.bob, world.carol)
    world.group("critics", world.carol, world.dave)
    for name, type, members in (("Muses", POET, "group:staff"), ("Notes", WRITER, "group:critics")):
        create_pattern(
            by=world.root, name=name, predicate=LIKES, subject_type=type, members=members
        )
        world.fact(add(anne, TYPE, type))
    return anne


def test_a_reader_must_pass_every_pattern_that_covers_a_claim(world, poet):
    claim = world.fact(add(poet, LIKES, "Moors"))
    readers = (None, world.bob, world.carol, world.dave)
    assert [world.can_see(reader, claim) for reader in readers] == [False, False, True, False]
    interests = named_audiences(Lens.of(world.ann)).get(name="Interests")
    update_audience(id=interests.uuid, by=world.ann, formula="user:ann")
    assert not world.can_see(world.carol, claim)


def test_audiences_are_published_with_a_claim_whose_audience_only_uses_them(world, poet):
    claim = world.fact(add(poet, LIKES, "Moors"))
    published = Node.objects.filter(uuid__in=claim.read.uses.values("uuid"))
    assert [node.created_id for node in published] == [claim.opened_id] * 3
    assert describe(claim.read).startswith("Interests, limited to ")


def test_combined_audiences_go_without_trace_with_the_last_draft(world, poet):
    one, other = (world.propose(world.bob, add(poet, LIKES, t), submit=False) for t in "ab")
    delete_drafts(proposal=one, by=world.bob)
    assert versions(other)[0].read.uses.count() == 3
    delete_drafts(proposal=other, by=world.bob)
    assert not Audience.objects.filter(digest=None).exists()
    assert not Audience.objects.filter(formula__contains="audience:").exists()
    assert not Node.objects.filter(created=None).exists()


def test_combined_audiences_go_when_the_draft_moves_to_another_record(world, poet):
    [draft] = versions(world.propose(world.bob, add(poet, LIKES, "Moors"), submit=False))
    edit_draft(version=draft, by=world.bob, fields={"subject": ref(world.node(world.ann))})
    assert not Audience.objects.filter(digest=None).exists()
