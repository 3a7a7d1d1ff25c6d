"""Brings the database up to date before a command runs."""

import fcntl
import hashlib
import importlib.util
import pkgutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, connections
from django.db.migrations.recorder import MigrationRecorder

_ADVISORY_LOCK = int.from_bytes(b"cb:setup")


def prepare_database() -> None:
    """Migrate if anything is missing. A process that comes second waits for the first."""
    with _preparation_lock():
        recorder = MigrationRecorder(connection)
        shipped = _shipped_migrations()
        # Recorded last, so that a run cut short before permissions were created is repeated.
        finished = ("claimbook", hashlib.sha256(repr(sorted(shipped)).encode()).hexdigest())
        try:
            applied = set(recorder.applied_migrations())
        except DatabaseError as error:
            name = connection.settings_dict["NAME"]
            raise CommandError(f"Cannot open the database {name}: {error}.") from error
        if not shipped | {finished} <= applied:
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
            if finished not in applied:
                recorder.record_applied(*finished)


def close_database() -> None:
    """Drop every connection, before exiting or forking: a child must open its own."""
    connections.close_all()
    if close_pool := getattr(connection, "close_pool", None):
        close_pool()


def _shipped_migrations() -> set[tuple[str, str]]:
    """Read the names from the folders, which is much quicker than loading the migrations."""
    names = set()
    for app in apps.get_app_configs():
        package = importlib.util.find_spec(f"{app.name}.migrations")
        if package and package.submodule_search_locations:
            modules = pkgutil.iter_modules(package.submodule_search_locations)
            names |= {
                (app.label, module.name)
                for module in modules
                if not module.ispkg and not module.name.startswith("_")
            }
    return names


def _preparation_lock() -> AbstractContextManager[None]:
    return _server_lock() if connection.vendor == "postgresql" else _folder_lock()


@contextmanager
def _folder_lock() -> Iterator[None]:
    with (settings.CLAIMBOOK_DATA / "prepare.lock").open("a") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


@contextmanager
def _server_lock() -> Iterator[None]:
    """Connect directly: the pool would hide the cause of a failure behind a timeout."""
    import psycopg

    try:
        direct = psycopg.connect(**connection.get_connection_params(), autocommit=True)
    except psycopg.Error as error:
        reason = str(error).splitlines()[0].removeprefix("connection failed: ")
        raise CommandError(f"Cannot reach the database in DATABASE_URL: {reason}") from error
    with direct:
        direct.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        yield
