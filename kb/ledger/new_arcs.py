"""New arcs in bulk, held back from the tables until it is known whether they have consent.

Those that have it are written once, as active. Writing them as submitted and then activating
them would cost half as much again on SQLite, and twice as much on PostgreSQL. The same goes for
the new nodes at their ends.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice
from operator import add, itemgetter
from typing import Any

from kb.models import Arc, Node, NodeKind, NodeRevision, State, Version
from kb.models.fields import hex_ids
from kb.storage.bulk import insert_rows, reserve_keys
from kb.storage.index_updates import Additions

NODE_COLUMNS = ("id", "uuid", "iri", "blank", "owner_id", "read_id", "open_to_links", "implied")
# PostgreSQL waits for the disk whenever one COPY has filled 16 MB.
_ROWS_AT_ONCE = 40_000

Row = tuple[Any, ...]


@dataclass(frozen=True)
class NewArcs:
    """First versions whose ends are plain nodes.

    `rows` gives each one's values for `columns`, and `revisions` the revisions that its subject
    and object will have once published. Of the nodes that they bring with them, `unpublished`
    lists those that are stored, and `nodes` gives the others' values for `NODE_COLUMNS`.
    """

    proposal: int
    document: int | None
    predicates: Sequence[int]
    columns: tuple[str, ...]
    rows: Callable[[], Iterator[Row]]
    revisions: Callable[[], Iterable[tuple[int, int | None]]]
    unpublished: Sequence[int]
    nodes: Sequence[Row]
    shared: dict[str, int]


def store_unpublished(nodes: Iterable[Row]) -> None:
    insert_rows(Node, NODE_COLUMNS, nodes, shared={"kind": NodeKind.OBJECT.value, "revision": 0})


def store_submitted(new: NewArcs) -> None:
    store_unpublished(new.nodes)
    columns, rows = _store_arcs(new)
    insert_rows(Version, columns, rows, shared=_shared(new, State.SUBMITTED))


def store_active(new: NewArcs, number: int) -> None:
    """Store the arcs and their new nodes as published in changeset `number`. For `commit` alone."""
    _store_published(new.nodes, number)
    columns, rows = _store_arcs(new)
    additions = Additions()
    rows = _noted(map(add, rows, new.revisions()), columns, additions)
    columns += ("subject_revision", "object_revision")
    shared = {**_shared(new, State.ACTIVE), "revision": 1, "opened_id": number}
    for _start in range(0, len(new.predicates), _ROWS_AT_ONCE):
        insert_rows(Version, columns, islice(rows, _ROWS_AT_ONCE), shared=shared)
        additions.write_if_many()
    additions.finish()


def _store_published(nodes: Sequence[Row], number: int) -> None:
    shared = {"kind": NodeKind.OBJECT.value, "revision": 1, "created_id": number}
    insert_rows(Node, NODE_COLUMNS, nodes, shared=shared)
    access = ("owner_id", "read_id", "open_to_links")
    revisions = map(itemgetter(0, *map(NODE_COLUMNS.index, access)), nodes)
    shared = {"revision": 1, "changeset_id": number}
    insert_rows(NodeRevision, ("node_id", *access), revisions, shared=shared)


def _store_arcs(new: NewArcs) -> tuple[tuple[str, ...], Iterator[Row]]:
    """Insert the arcs, and return the columns and rows of their versions, not yet stored."""
    size = len(new.predicates)
    first_arc, first_version = reserve_keys(Arc, size), reserve_keys(Version, size)
    insert_rows(
        Arc,
        ("id", "uuid", "predicate_id"),
        zip(count(first_arc), hex_ids(), new.predicates, strict=False),
        shared={"document_id": new.document},
    )
    keys = zip(count(first_version), hex_ids(), count(first_arc), new.predicates, strict=False)
    return ("id", "uuid", "arc_id", "predicate_id", *new.columns), map(add, keys, new.rows())


def _shared(new: NewArcs, state: State) -> dict[str, int | str]:
    return {"proposal_id": new.proposal, "state": state.value, **new.shared}


def _noted(rows: Iterable[Row], columns: Sequence[str], additions: Additions) -> Iterator[Row]:
    """Yield the rows, noting their text in `additions` for the search index.

    The words are thus found while the database is busy with the rows before.
    """
    key, predicate, folded = map(columns.index, ("id", "predicate_id", "folded"))
    for row in rows:
        if row[folded]:
            additions.note(row[key], row[predicate], row[folded])
        yield row
