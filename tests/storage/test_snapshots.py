"""A snapshot behaves the same on a served site as inside a test's transaction."""

from contextlib import nullcontext

import pytest
from django.db import connection, transaction

from kb.errors import OverLimit
from kb.ledger.moments import head
from kb.models import Job
from kb.query.deadline import time_limit
from kb.storage.lock import WriteInSnapshot, rehearsal, snapshot, write_lock
from kb.storage.sql import fetch

_COUNTING = (
    "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < {limit})"
    " SELECT count(*) FROM c"
)
_BESIDE_A_WRITER = """
from concurrent.futures import ThreadPoolExecutor
from django.db import connection
from kb.models import Job
from kb.storage.lock import snapshot, write_lock

def write():
    with write_lock():
        Job.objects.create(kind="new")
    connection.close()

count = Job.objects.filter(kind="new").count
connection.close()  # The snapshot has to connect, as in a thread's first request.
with snapshot():
    print(count())
    with snapshot():
        ThreadPoolExecutor().submit(write).result(60)
        print(count())
    print(count())
print(count())
"""
_LOCKING_AFTERWARDS = """
import sqlite3
from django.db import connection
from kb.storage.lock import snapshot, write_lock
with snapshot():
    pass
with write_lock():
    sqlite3.connect(connection.settings_dict["NAME"], timeout=0).execute("BEGIN IMMEDIATE")
"""


@pytest.fixture(params=[nullcontext, rehearsal], ids=["as served", "in a transaction"])
def outside(request, django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        assert not connection.in_atomic_block
        with request.param():
            yield


@pytest.mark.parametrize("inner", [snapshot, transaction.atomic, lambda: time_limit(60)])
def test_whatever_only_reads_can_be_nested(outside, inner):
    with snapshot(), inner():
        assert head() > 0


@pytest.mark.parametrize("inner", [nullcontext, snapshot, transaction.atomic])
def test_a_write_is_refused_and_not_lost_in_silence(outside, inner):
    with pytest.raises(WriteInSnapshot, match="INSERT"), snapshot(), inner():
        Job.objects.create(kind="new")


@pytest.mark.parametrize("lock", [write_lock, rehearsal])
def test_the_lock_is_refused_until_the_outermost_snapshot_ends(outside, lock):
    with snapshot():
        with snapshot():
            pass
        with pytest.raises(WriteInSnapshot), lock():
            pass
    with rehearsal():
        Job.objects.create(kind="new")


def test_a_query_that_was_stopped_leaves_the_connection_fit_for_the_next_request(outside):
    with snapshot(), pytest.raises(OverLimit), time_limit(0.05):
        fetch(_COUNTING.format(limit=10**15))
    assert fetch(_COUNTING.format(limit=10**6)) == [(10**6,)]


def test_it_sees_one_moment_and_holds_up_no_writer(site):
    assert site.python(_BESIDE_A_WRITER).split() == ["0", "0", "0", "1"]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="only SQLite locks as it begins")
def test_the_next_transaction_takes_the_lock_again(site):
    assert "locked" in site.run("shell", "-v0", "-c", _LOCKING_AFTERWARDS, check=False).stderr
