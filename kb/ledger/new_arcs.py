"""New arcs in bulk, held back from the tables until it is known whether they have consent.

Those that have it are written once, as active. Writing them as submitted and then activating
them would cost half as much again on SQLite, and twice as much on PostgreSQL.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from operator import add
from typing import Any

from kb.models import Arc, State, Version
from kb.models.fields import hex_ids
from kb.storage.bulk import insert_rows, reserve_keys


@dataclass(frozen=True)
class NewArcs:
    """First versions whose ends are plain nodes.

    `rows` gives each one's values for `columns`, and `revisions` the revisions that its subject
    and object will have once published. `unpublished` lists the nodes that they bring with them.
    """

    proposal: int
    document: int | None
    predicates: Sequence[int]
    columns: tuple[str, ...]
    rows: Callable[[], Iterator[tuple[Any, ...]]]
    revisions: Callable[[], Iterable[tuple[int, int | None]]]
    unpublished: Sequence[int]
    shared: dict[str, int]


def store_submitted(new: NewArcs) -> None:
    _store(new, new.columns, new.rows(), state=State.SUBMITTED.value)


def store_active(new: NewArcs, number: int) -> None:
    """For `commit` alone."""
    columns = (*new.columns, "subject_revision", "object_revision")
    rows = map(add, new.rows(), new.revisions())
    _store(new, columns, rows, state=State.ACTIVE.value, revision=1, opened_id=number)


def _store(
    new: NewArcs, columns: tuple[str, ...], rows: Iterator[tuple[Any, ...]], **standing: int | str
) -> None:
    first = reserve_keys(Arc, len(new.predicates))
    insert_rows(
        Arc,
        ("id", "uuid", "predicate_id"),
        zip(count(first), hex_ids(), new.predicates, strict=False),
        shared={"document_id": new.document},
    )
    identities = zip(hex_ids(), count(first), new.predicates, strict=False)
    insert_rows(
        Version,
        ("uuid", "arc_id", "predicate_id", *columns),
        map(add, identities, rows),
        shared={"proposal_id": new.proposal, **new.shared, **standing},
    )
