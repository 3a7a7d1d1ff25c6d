"""Triggers by which the database itself refuses to change the past.

They are made from the models after each migration run and not by a migration, so that a column
added later is guarded too, and SQLite's way of rebuilding tables cannot lose them.

The one exception is an erasure. While its tombstone is open, the rows that it has listed may be
deleted, or lose their comment or their source. Nothing can be reworded, and the tombstone stays.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps as installed_apps
from django.db import connection, transaction

from kb.storage import on_postgresql, plans

_PREFIX = "guard_"
_HEAD = "(SELECT COALESCE(MAX(number), 0) FROM kb_changeset)"


class _Guard(NamedTuple):
    """Refuse `event` on rows that meet `when`, unless `allowed` holds."""

    table: str
    event: str
    when: str = "1 = 1"
    allowed: str = "1 = 0"

    @property
    def name(self) -> str:
        return f"{_PREFIX}{self.table}_{self.event.lower()}"


def _unchanged(model: str, *but: str) -> str:
    same = "IS NOT DISTINCT FROM" if on_postgresql() else "IS"
    fields = installed_apps.get_model("kb", model)._meta.concrete_fields
    kept = [field.column for field in fields if field.name not in but]
    return " AND ".join(f'NEW."{column}" {same} OLD."{column}"' for column in kept)


def _closed_once(model: str, *also: str) -> str:
    closing = f"OLD.closed_id IS NULL AND NEW.closed_id = {_HEAD}"
    return f"{closing} AND {_unchanged(model, 'closed', *also)}"


def _erasing(place: str, key: str = "id") -> str:
    """SQL: an open erasure has listed this row."""
    return (
        "EXISTS (SELECT 1 FROM kb_erasedrow er JOIN kb_erasure eo ON eo.id = er.erasure_id"
        f" WHERE er.place = '{place}' AND er.\"row\" = OLD.{key} AND eo.stage = 0)"
    )


def _or_losing_source(allowed: str, model: str) -> str:
    """CASE, so that an ordinary update does not pay for the second test."""
    listed = _erasing(f"kb_{model.lower()}.source")
    stripped = f"NEW.source_id IS NULL AND {_unchanged(model, 'source')} AND {listed}"
    return f"(CASE WHEN {allowed} THEN 1 = 1 ELSE {stripped} END)"


def _erasure_guards() -> Iterator[_Guard]:
    logged = "SELECT 1 FROM kb_changeset WHERE number = NEW.changeset_id AND kind = 'erasure'"
    yield _Guard(
        "kb_erasure",
        "INSERT",
        allowed=f"NEW.reason <> '' AND NEW.changeset_id = {_HEAD} AND EXISTS ({logged})",
    )
    onwards = f"NEW.stage >= OLD.stage AND {_unchanged('Erasure', 'stage', 'files')}"
    yield _Guard("kb_erasure", "UPDATE", allowed=onwards)
    yield _Guard("kb_erasure", "DELETE")
    is_open = "EXISTS (SELECT 1 FROM kb_erasure WHERE id = NEW.erasure_id AND stage = 0)"
    yield _Guard("kb_erasedrow", "INSERT", allowed=is_open)
    yield _Guard("kb_erasedrow", "UPDATE")
    yield _Guard("kb_erasedrow", "DELETE", "OLD.place = 'kb_changeset.comment'")


def _guards() -> Iterator[_Guard]:
    yield from _erasure_guards()
    for table, when in [
        ("kb_noderevision", "1 = 1"),
        ("kb_side", "NOT OLD.waiting"),
        ("kb_review", "OLD.state = 'accepted'"),
        ("kb_version", "OLD.opened_id IS NOT NULL"),
        ("kb_derivation", "1 = 1"),
        ("kb_fact", "1 = 1"),
        ("kb_node", "OLD.created_id IS NOT NULL"),
    ]:
        yield _Guard(table, "DELETE", when, _erasing(table))
    yield _Guard("kb_noderevision", "UPDATE")
    yield _Guard("kb_side", "UPDATE", "NOT OLD.waiting")
    shrunk = f"NEW.size < OLD.size AND {_unchanged('Review', 'size')} AND {_erasing('kb_review')}"
    yield _Guard("kb_review", "UPDATE", "OLD.state = 'accepted'", shrunk)
    blanked = f"NEW.comment = '' AND {_unchanged('Changeset', 'comment')}"
    listed = _erasing("kb_changeset.comment", "number")
    yield _Guard("kb_changeset", "UPDATE", allowed=f"{blanked} AND {listed}")
    yield _Guard("kb_changeset", "DELETE")
    yield _Guard(
        "kb_changeset",
        "INSERT",
        allowed=f"NEW.number = {_HEAD} + 1"
        ' AND NOT EXISTS (SELECT 1 FROM kb_changeset WHERE "time" > NEW."time")',
    )
    closed = _or_losing_source(_closed_once("Version", "state"), "Version")
    yield _Guard("kb_version", "UPDATE", "OLD.opened_id IS NOT NULL", closed)
    yield _Guard("kb_derivation", "UPDATE", allowed=_closed_once("Derivation"))
    yield _Guard("kb_fact", "UPDATE", allowed=_unchanged("Fact", "support", "audience"))
    unpublished = "NOT EXISTS (SELECT 1 FROM kb_version WHERE arc_id = OLD.id AND revision = 1)"
    yield _Guard("kb_arc", "UPDATE", allowed=unpublished)
    yield _Guard("kb_arc", "DELETE", allowed=unpublished)
    revisable = ("owner", "read", "write", "open_to_links", "implied", "revision")
    revised = _or_losing_source(_unchanged("Node", *revisable), "Node")
    yield _Guard("kb_node", "UPDATE", "OLD.created_id IS NOT NULL", revised)


def _refusal(table: str) -> str:
    return f"'History cannot be changed ({table}).'"


def _sqlite_statements(guard: _Guard) -> Iterator[str]:
    yield (
        f"CREATE TRIGGER {guard.name} BEFORE {guard.event} ON {guard.table}"
        f" WHEN {guard.when} AND NOT COALESCE({guard.allowed}, 0)"
        f" BEGIN SELECT RAISE(ABORT, {_refusal(guard.table)}); END"
    )


def _postgresql_statements(guard: _Guard) -> Iterator[str]:
    refuse = f"RAISE EXCEPTION {_refusal(guard.table)} USING ERRCODE = '23000';"
    yield (
        f"CREATE FUNCTION {guard.name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
        f" IF TG_OP = 'TRUNCATE' THEN {refuse} END IF;"
        f" IF NOT COALESCE({guard.allowed}, false) THEN {refuse} END IF;"
        f" RETURN {'OLD' if guard.event == 'DELETE' else 'NEW'}; END $$"
    )
    call = f"EXECUTE FUNCTION {guard.name}()"
    yield (
        f"CREATE TRIGGER {guard.name} BEFORE {guard.event} ON {guard.table}"
        f" FOR EACH ROW WHEN ({guard.when}) {call}"
    )
    if guard.event == "DELETE":
        yield f"CREATE TRIGGER {guard.name}_all BEFORE TRUNCATE ON {guard.table} {call}"


def _installed() -> set[str]:
    if on_postgresql():
        sql = "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D'"
    else:
        sql = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return {name for (name,) in cursor.fetchall() if name.startswith(_PREFIX)}


def missing() -> list[str]:
    """The names of the triggers that should be installed and are not."""
    return sorted({guard.name for guard in _guards()} - _installed())


def lift() -> None:
    """Drop the triggers, which leaves history unprotected until `install`."""
    drop = "DROP FUNCTION IF EXISTS {} CASCADE" if on_postgresql() else "DROP TRIGGER IF EXISTS {}"
    with connection.cursor() as cursor:
        for name in _installed() | {guard.name for guard in _guards()}:
            cursor.execute(drop.format(name))


def install() -> None:
    statements = _postgresql_statements if on_postgresql() else _sqlite_statements
    with transaction.atomic(), connection.cursor() as cursor:
        lift()
        for guard in _guards():
            for statement in statements(guard):
                cursor.execute(statement)


def lift_for_migration(plan: list[Any] | None = None, **_signal: Any) -> None:
    if plan:
        lift()


def restore_after_migration(**_signal: Any) -> None:
    if {guard.table for guard in _guards()} <= set(connection.introspection.table_names()):
        install()
        plans.pin()
