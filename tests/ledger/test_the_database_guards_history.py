from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import IntegrityError, connection, transaction

from kb.models import Arc, Changeset
from tests.support.world import add, change

TABLES = ["changeset", "noderevision", "version", "arc", "node", "review", "side"]


@pytest.fixture
def name(world):
    first = world.fact(add(world.node(world.ann), "rdfs:label", "Ann"))
    name = world.fact(change(first, value={"text": "Anne"}, name="main"))
    # PostgreSQL would refuse to truncate just because checks are pending.
    connection.check_constraints()
    return name


def refused(sql, reason="History cannot be changed"):
    with (
        pytest.raises(IntegrityError, match=reason),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        cursor.execute(sql)


@pytest.mark.parametrize("table", TABLES)
def test_history_cannot_be_deleted(name, table):
    refused(f"DELETE FROM kb_{table}")


@pytest.mark.skipif(connection.vendor != "postgresql", reason="Only PostgreSQL has TRUNCATE.")
@pytest.mark.parametrize("table", TABLES)
def test_history_cannot_be_truncated(name, table):
    refused(f"TRUNCATE kb_{table} CASCADE")


@pytest.mark.parametrize(
    "update",
    [
        "kb_changeset SET comment = 'x'",
        "kb_noderevision SET open_to_links = TRUE",
        "kb_version SET text = 'x' WHERE state = 'active'",
        "kb_version SET text = 'x' WHERE state = 'superseded'",
        "kb_version SET closed_id = NULL, state = 'active' WHERE state = 'superseded'",
        "kb_version SET closed_id = closed_id - 1 WHERE state = 'superseded'",
        "kb_version SET closed_id = 1, state = 'superseded' WHERE state = 'active'",
        "kb_arc SET predicate_id = 2",
        "kb_node SET created_id = NULL",
        "kb_review SET state = 'waiting'",
        "kb_side SET vote = -1",
    ],
)
def test_history_cannot_be_altered(name, update):
    refused(f"UPDATE {update}")


@pytest.mark.parametrize("step, delay", [(2, 1), (1, -1)])
def test_a_changeset_can_neither_leave_a_gap_nor_go_back_in_time(name, step, delay):
    time = name.opened.time + timedelta(seconds=delay)
    with pytest.raises(IntegrityError, match="History"), transaction.atomic():
        Changeset.objects.create(number=name.opened_id + step, time=time, kind="claims")


def test_an_arc_cannot_have_a_second_active_version(name):
    name.pk, name.uuid, name.revision, name.name = None, uuid4(), 3, None
    with pytest.raises(IntegrityError, match=r"one_active|arc_id$"), transaction.atomic():
        name.save()


def test_a_subject_cannot_have_a_link_name_twice(name):
    name.pk, name.uuid, name.arc = None, uuid4(), Arc.objects.create(predicate=name.predicate)
    with pytest.raises(IntegrityError, match="name"), transaction.atomic():
        name.save()
