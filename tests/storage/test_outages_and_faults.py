"""A database that cannot answer is a 503. A wrong request to it is our fault: a 500, and logged."""

import sqlite3
from contextlib import closing

import pytest
from django.db import connection, transaction
from django.test import Client

from accounts.tokens import issue_token
from kb.background import jobs, registry, tidy
from kb.models import Job
from kb.storage.outages import is_outage
from kb.storage.sql import execute
from tests.support.outages import meet_a_busy_database
from tests.support.site import DATABASE_URL

# Each driver calls this an OperationalError, as it does an outage.
WRONG = f"SELECT {', '.join('1' * 2000)}" if DATABASE_URL else "SELECT * FROM absent"
_WITH_NO_TIME_TO_WAIT = """
from django.db import connection
from kb.storage.lock import write_lock
pg = connection.vendor == "postgresql"
connection.cursor().execute("SET lock_timeout = 1" if pg else "PRAGMA busy_timeout = 0")
with write_lock():
    connection.cursor().execute("DELETE FROM kb_job")
"""
_LOSING_THE_CONNECTION = """
from django.db import connection, transaction
with transaction.atomic():
    try:
        connection.cursor().execute("SELECT pg_terminate_backend(pg_backend_pid())")
    except Exception:
        pass
    connection.cursor().execute("SELECT 1")
"""


def ask_something_wrong(run, _sql, _params, _many, context):
    return run(WRONG, None, False, context)


def failing(how, client, path, **headers):
    """The savepoint lets the test's own transaction go on."""
    with transaction.atomic():
        with connection.execute_wrapper(how):
            response = client.get(path, headers=headers)
        transaction.set_rollback(True)
    return response


@pytest.fixture
def client(db):
    return Client(raise_request_exception=False)


@pytest.mark.parametrize("signed_in", [False, True], ids=["in a view", "in middleware"])
@pytest.mark.parametrize("path", ["/api/v1/arcs/", "/changes/", "/reconcile", "/metrics"])
def test_each_is_answered_as_what_it_is(world, client, caplog, path, signed_in):
    token = {"Authorization": f"Token {issue_token(user=world.root)}"}
    if signed_in:
        client.force_login(world.root)
    outage = failing(meet_a_busy_database, client, path, **token)
    assert outage.status_code == 503 and "database" in outage.text

    caplog.clear()
    fault = failing(ask_something_wrong, client, path, **token)
    assert fault.status_code == 500 and "database" not in fault.text
    assert [r.exc_info[0].__name__ for r in caplog.records if r.exc_info] == ["OperationalError"]
    if path.startswith("/api/"):
        assert (outage.json()["code"], fault.json()["code"]) == ("unavailable", "fault")


def test_a_job_that_asks_something_wrong_fails_at_once(db, monkeypatch, caplog):
    def chore(_job):
        with transaction.atomic():
            execute(WRONG)

    monkeypatch.setattr(tidy, "chore", chore, raising=False)
    monkeypatch.setitem(registry.JOBS, "chore", "kb.background.tidy.chore")
    jobs.enqueue("chore")
    jobs.run_next()
    assert Job.objects.values_list("state", "attempts").get() == ("failed", 1)
    assert "OperationalError" in caplog.text


def failure_of(site, code):
    return site.run("shell", "-v0", "-c", code, check=False).stderr.splitlines()[-1]


def test_a_command_calls_our_fault_unexpected(site):
    code = f"from kb.storage.sql import execute; execute({WRONG!r})"
    assert failure_of(site, code).startswith("Unexpected OperationalError")


def test_a_command_blames_a_database_that_stays_locked(site):
    with closing(site.connect()) as rival:
        rival.execute("BEGIN; LOCK kb_job" if DATABASE_URL else "BEGIN IMMEDIATE")
        assert failure_of(site, _WITH_NO_TIME_TO_WAIT).startswith("The database failed")


@pytest.mark.skipif(not DATABASE_URL, reason="only PostgreSQL has a connection to lose")
def test_a_command_blames_a_lost_connection(site):
    assert failure_of(site, _LOSING_THE_CONNECTION).startswith("The database failed")


def test_writing_from_an_old_snapshot_is_busy_but_no_outage(tmp_path):
    reader, writer = (sqlite3.connect(tmp_path / "db", isolation_level=None) for _ in "ab")
    with closing(reader), closing(writer):
        reader.executescript("PRAGMA journal_mode=WAL; CREATE TABLE t (n); BEGIN; SELECT * FROM t")
        writer.execute("INSERT INTO t VALUES (1)")
        with pytest.raises(sqlite3.OperationalError, match="locked") as raised:
            reader.execute("INSERT INTO t VALUES (2)")
    assert not is_outage(raised.value)
