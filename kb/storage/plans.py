"""Fixed statistics for the planners.

They describe a large site. Measured ones would change with the data: after one big import, a
lookup by proposal or changeset looks like a full scan, and each small edit would pay for it.
"""

from kb.storage import on_postgresql
from kb.storage.sql import execute

_ROWS = 5_000_000
# Rows that share a value of the index's first column, then of its first two, and so on.
_ROWS_PER_KEY = {
    "kb_version": {
        "version_subject": "12 2",
        "version_object": "40 20",
        "version_predicate": "200000",
        "version_proposal": "30 1",
        "version_draft": "3",
        "version_opened": "20 1",
        "version_source": "5000",
        "version_one_active": "1",
        "version_link_name_once": "2 1",
    },
    "kb_arc": {"arc_document": "5000"},
    "kb_fact": {"fact_subject": "12 6 1", "fact_object": "40 20", "fact_predicate": "200000"},
    "kb_derivation": {
        "derivation_conclusion": "3",
        "derivation_open": "1",
        "derivation_opened": "20",
        "derivation_closed": "20",
        "derivation_rule": "500000",
    },
    "kb_node": {
        "node_owner": "100000",
        "node_by_iri": "1",
        "node_handle": "2",
        "node_digest": "1",
        "node_source": "500",
        "node_content": "100000",
    },
}
# PostgreSQL still measures which values are common, so it knows a big import by its key.
_ROWS_PER_VALUE = {
    "kb_version": {"proposal_id": 30, "review_id": 30, "opened_id": 20, "source_id": 100},
    "kb_arc": {"document_id": 100},
    "kb_noderevision": {"changeset_id": 5},
    "kb_derivation": {"opened_id": 20},
}


def pin() -> None:
    """Write the fixed statistics into the database."""
    (_pin_postgresql if on_postgresql() else _pin_sqlite)()


def _pin_postgresql() -> None:
    for table, columns in _ROWS_PER_VALUE.items():
        for column, rows in columns.items():
            execute(f"ALTER TABLE {table} ALTER COLUMN {column} SET (n_distinct = {-1 / rows})")


def _pin_sqlite() -> None:
    execute("ANALYZE sqlite_master")
    execute("DELETE FROM sqlite_stat1")
    for table, indexes in _ROWS_PER_KEY.items():
        for index, per_key in indexes.items():
            row = [table, index, f"{_ROWS} {per_key}"]
            execute("INSERT INTO sqlite_stat1 VALUES (%s, %s, %s)", row)
    execute("ANALYZE sqlite_master")
