"""Migrates the database before a command runs, and closes its connections afterwards."""

import hashlib
import importlib.util
import pkgutil

from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, connections
from django.db.migrations.recorder import MigrationRecorder

from kb.storage.migration_lock import migration_lock


def prepare_database() -> None:
    """Migrate if anything is missing. A process that comes second waits for the first."""
    with migration_lock():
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
