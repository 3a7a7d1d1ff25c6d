import pytest
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext

from kb.background import jobs
from kb.background.consumers import consume_all
from kb.inference import audit, engine, status
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.models import Changeset, ChangesetKind, Derivation, Fact, JobState
from kb.storage import guards
from kb.storage.lock import rehearsal
from tests.inference.support import NODE, inferred, install, link, rule, state
from tests.support.world import add, change, remove, states


def people(world, count, kind):
    changes = [add(f"_:{n}", "rdf:type", kind) for n in range(count)]
    assert set(states(world.propose(world.root, *changes, override=True))) == {"active"}


def test_conclusions_come_in_a_changeset_of_their_own_that_only_sysadmins_see(world):
    state(world, "A rdfs:subClassOf B", "x rdf:type A")
    before = world.head()
    world.work()
    assert Changeset.objects.get(number__gt=before).kind == ChangesetKind.INFERENCE
    assert changesets(Lens.of(world.root)).filter(number__gt=before).exists()
    assert not changesets(Lens.of(world.ann)).filter(number__gt=before).exists()


def test_an_edit_that_implies_nothing_adds_no_changeset(world):
    state(world, "x p y")
    before = world.head()
    world.work()
    assert world.head() == before


def test_a_cycle_does_not_hold_itself_up_but_the_past_keeps_it(world):
    *_, stated = state(world, "p owl:inverseOf q", "q rdf:type owl:SymmetricProperty", "x p y")
    world.work()
    then, moment = inferred(None), world.head()
    assert len(then) == 3
    world.fact(remove(stated))
    world.work()
    assert not Fact.objects.filter(support__isnull=False).exists()
    assert inferred(None, as_of=moment) == then


def test_a_conclusion_stays_while_any_arc_states_its_premise(world):
    first, second, _ = state(world, "x rdf:type A", "x rdf:type A", "A rdfs:subClassOf B")
    for version, left in ((first, {("x", "type", "B")}), (second, set())):
        world.work()
        world.fact(remove(version))
        world.work()
        assert inferred(None) == left


def test_a_slice_holds_for_the_premises_too(world):
    state(world, "A rdfs:subClassOf B")
    state(world, "x rdf:type A", quality="low")
    world.work()
    assert inferred(None, min_quality=1) == {("x", "type", "B")}
    assert inferred(None, min_quality=2) == set()


def test_the_work_for_one_change_does_not_follow_the_size_of_the_site(world):
    kind = state(world, "A rdfs:subClassOf B").subject

    def cost_after(count):
        people(world, count, kind)
        world.work()
        people(world, 1, kind)
        with CaptureQueriesContext(connection) as queries:
            consume_all()
        return len(queries), sum(len(query["sql"]) for query in queries)

    # Longer keys make the text a little longer.
    assert cost_after(3) == pytest.approx(cost_after(300), rel=0.01)


def test_a_long_run_is_cut_into_changesets_and_its_lag_shows(world, monkeypatch):
    monkeypatch.setattr(engine, "BATCH", 10)
    monkeypatch.setattr(engine, "WIDEST", 10)
    monkeypatch.setattr(engine, "SLICE_SECONDS", 0)
    kind = state(world, "x rdf:type A").object
    people(world, 39, kind)
    world.work()
    world.fact(add(kind, "rdfs:subClassOf", "schema:Thing"))
    before = world.head()
    consume_all()
    assert status.lag().changesets == 1
    world.work()
    assert (world.head() - before, status.lag().changesets) == (4, 0)
    assert Fact.objects.filter(support__isnull=False).count() == 40


def test_a_rule_that_makes_things_ends_even_when_other_rules_feed_it(world):
    everyone_has_a_mother = rule(
        [NODE, link(0, "rdf:type", "schema:Person")], [NODE, link(0, "schema:parent", 2)]
    )
    install(world, everyone_has_a_mother)
    state(world, "schema:parent rdfs:range schema:Person", "Anne rdf:type schema:Person")
    world.work()
    assert inferred(None) == {
        ("Anne", "parent", "an unnamed record"),
        ("an unnamed record", "type", "Person"),
    }


@pytest.mark.parametrize("running_first", [True, False])
def test_a_raw_claim_that_closes_a_making_circle_pauses_its_rule_at_once(world, running_first):
    copying = rule([NODE, NODE, link(0, "schema:parent", 1)], [link(1, "schema:knows", 0)])
    making = rule([NODE, NODE, link(0, "schema:knows", 1)], [NODE, link(0, "schema:parent", 3)])
    maker = install(world, making, mode="off")
    copier = install(world, copying)
    state(world, "Anne schema:parent Maria")
    if running_first:
        world.work()
    world.fact(change(maker, value={"text": "automatic"}))
    for _attempt in range(2):
        world.work()
        assert [r.key for r, _run in status.status(Lens.of(world.root)).paused_rules] == [
            maker.subject_id
        ]
        assert not Derivation.objects.filter(rule=maker.subject_id).exists()
        assert inferred(None) == {("Maria", "knows", "Anne")}
        status.resume(rule_key=maker.subject_id, by=world.root)

    world.fact(change(copier, value={"text": "off"}))
    state(world, "Emily schema:knows Anne")
    world.work()
    assert inferred(None) == {("Emily", "parent", "an unnamed record")}


@pytest.mark.parametrize(
    "sql", ["DELETE FROM kb_derivation", "UPDATE kb_derivation SET premises = '1'"]
)
def test_the_database_refuses_to_change_a_derivation(world, sql):
    state(world, "A rdfs:subClassOf B", "x rdf:type A")
    world.work()
    with pytest.raises(IntegrityError), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql)


def test_verify_and_the_scheduled_audit_notice_a_lost_conclusion(world):
    state(world, "A rdfs:subClassOf B", "x rdf:type A")
    world.work()
    assert audit.audit_sample(None)["checked"] > 0
    with rehearsal():
        if connection.vendor == "postgresql":
            connection.check_constraints()
        guards.lift()
        Fact.objects.update(support=None)
        Derivation.objects.update(closed=world.head())
        assert any("lacks 1 derivations" in problem for problem in audit.problems())
        job = jobs.enqueue("audit-inference")
        jobs.run_next()
        job.refresh_from_db()
        assert (job.state, job.error[:27]) == (JobState.FAILED, "The sample showed 1 missing")
