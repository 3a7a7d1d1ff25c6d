import pytest
from django.db import connection

from kb import audit
from kb.storage import guards
from kb.storage.lock import rehearsal
from tests.support.world import add, change, remove

FIRST, SECOND = "WHERE text = 'Ann'", "WHERE text = 'Anne'"
DAMAGE = {
    "Changeset numbers have a gap": "UPDATE kb_changeset SET time = '2000-01-01' WHERE number = 3",
    "have a gap": "DELETE FROM kb_changeset WHERE number = 2",
    "changed nothing": "DELETE FROM kb_noderevision WHERE changeset_id = 2",
    "more than one active": "DROP INDEX version_one_active;"
    f"UPDATE kb_version SET closed_id = NULL, state = 'active' {FIRST}",
    "do not follow the version they replace": f"UPDATE kb_version SET revision = 7 {SECOND}",
    "closed by no successor": f"UPDATE kb_version SET closed_id = opened_id {FIRST}",
    "closed at once": "UPDATE kb_version SET closed_id = 99 WHERE predicate_id IS NULL",
    "predicate is not their arc's": f"UPDATE kb_version SET predicate_id = 2 {SECOND}",
    "their subject's revision": f"UPDATE kb_version SET subject_revision = 9 {SECOND}",
    "their object's revision": "UPDATE kb_version SET object_revision = 9",
    "before their predicate or source": "UPDATE kb_node SET created_id = NULL WHERE id = 1",
    "without every side's consent": "UPDATE kb_side SET vote = 0 WHERE NOT waiting",
    "replace an outdated one": "UPDATE kb_version"
    f" SET replaces_id = (SELECT id FROM kb_version {FIRST}) WHERE state = 'submitted'",
    "differ from their latest revision": "UPDATE kb_node SET open_to_links = FALSE WHERE id = 1",
    "not numbered in order": "UPDATE kb_noderevision SET revision = 3 WHERE node_id = 1",
    "as their source, to keys": f"UPDATE kb_version SET source_id = 999 {SECOND}",
    "The access recorded": "DELETE FROM kb_footing",
    "is out of date": "UPDATE kb_node SET read_id = NULL WHERE owner_id IS NULL",
    "miscounts its versions": "UPDATE kb_review SET size = 5",
    "waits for the wrong owners": "UPDATE kb_side SET owner_id = 1 WHERE waiting",
    "search index lacks a name": "UPDATE kb_version SET predicate_id = 1 WHERE text = 'Hm'",
    "lacks its access": "DELETE FROM accounts_user_groups",
}


@pytest.fixture
def damage(world):
    """A small site without its guards. What a test does to it is undone afterwards."""
    anne = world.node(world.ann)
    name = world.fact(change(world.fact(add(anne, "rdfs:label", "Ann")), value={"text": "Anne"}))
    world.fact(add(name.arc, "cb:meta-comment", "Hm"))
    world.fact(remove(world.fact(add(anne, "schema:knows", anne))))
    world.propose(world.bob, change(name, value={"text": "Acton"}))
    connection.check_constraints()
    with rehearsal(), connection.cursor() as cursor:
        guards.lift()
        yield cursor.execute


@pytest.mark.parametrize("fault", DAMAGE)
def test_damage_is_named(damage, fault):
    for statement in DAMAGE[fault].split(";"):
        damage(statement)
    assert fault in "\n".join(audit.problems())


def test_missing_guards_are_a_fault_of_their_own(damage):
    (problem,) = audit.problems()
    assert "triggers that protect history are missing" in problem
