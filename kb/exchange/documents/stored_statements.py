"""Reading the statements that a document holds, and how each was edited since its put."""

from collections.abc import Iterator
from enum import IntEnum
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from kb.lens import Lens
from kb.models import Node, Proposal, ProposalKind

_SAYS = ("subject", "predicate", "object", "text", "lang", "datatype", "low", "high", "source")
_PARTICULARS = ("name", "valid_from", "valid_to", "quality", "price")
_FIELDS = ("arc", "id", "proposal", "in_document", "read", *_SAYS, *_PARTICULARS)
_ARC, _KEY, _PROPOSAL, _IN_DOCUMENT, _READ, _SUBJECT, _PREDICATE = range(7)
_SOURCE = _SUBJECT + len(_SAYS) - 1


class EditState(IntEnum):
    AS_PUT = 0
    SHARED = 1  # Someone has changed its audience, and nothing else.
    ANNOTATED = 2  # It says the same, but someone gave it a source, a time or the like.
    EDITED = 3
    REMOVED = 4


class StatementKeys(NamedTuple):
    """A statement as node keys, with 0 for none.

    `value` is a literal's hash, which is valid only within one process. It covers the bounds, so
    that a put corrects a value that an earlier release misread.
    """

    subject: int
    predicate: int
    object: int
    value: int
    source: int


class StoredStatement(NamedTuple):
    """One arc: its latest version, and what the document last said through it."""

    version: int
    standing: EditState
    read: int
    said: StatementKeys
    reworded: StatementKeys | None
    earlier_reads: tuple[int, ...] = ()


def held_statements(lens: Lens, document: Node) -> Iterator[StoredStatement]:
    """Yield the document's statements that the lens shows, each with its `EditState`.

    Reverting a whole changeset counts as a put, so a reverted import can be made again.
    """
    kinds = (ProposalKind.IMPORT, ProposalKind.REVERT)
    wholesale = set(Proposal.objects.filter(kind__in=kinds).values_list("pk", flat=True))
    versions = lens.history().filter(arc__document=document).order_by("arc", "revision")
    rows = versions.values_list(*_FIELDS).iterator(chunk_size=5_000)
    for _arc, group in groupby(rows, itemgetter(_ARC)):
        history = list(group)
        head = history[-1]
        if len(history) == 1 and head[_IN_DOCUMENT]:  # As nearly all are.
            yield StoredStatement(head[_KEY], EditState.AS_PUT, head[_READ], _said(head), None)
            continue
        stated = [row for row in history if row[_IN_DOCUMENT]]
        if not stated or (head[_PREDICATE] is None and head[_PROPOSAL] in wholesale):
            continue
        put = _last_put(history, wholesale) or stated[0]
        standing = _standing(head, put)
        reworded = _said(head) if standing == EditState.EDITED else None
        reads = tuple(row[_READ] for row in history[:-1])
        yield StoredStatement(head[_KEY], standing, head[_READ], _said(put), reworded, reads)


def _last_put(history: list[tuple[Any, ...]], wholesale: set[int]) -> tuple[Any, ...] | None:
    """Return the latest version after the first that a put or a revert worded, if any.

    A put that only narrows a claim's audience is skipped: it repeats the wording, which may be
    someone's own edit.
    """
    for place in range(len(history) - 1, 0, -1):
        row, before = history[place], history[place - 1]
        repeats = row[_SUBJECT:] == before[_SUBJECT:] and before[_IN_DOCUMENT]
        if row[_IN_DOCUMENT] and row[_PROPOSAL] in wholesale and not repeats:
            return row
    return None


def _standing(head: tuple[Any, ...], put: tuple[Any, ...]) -> EditState:
    if head[_PREDICATE] is None:
        return EditState.REMOVED
    if head is put:
        return EditState.AS_PUT
    if head[_SUBJECT:_SOURCE] != put[_SUBJECT:_SOURCE]:
        return EditState.EDITED
    return EditState.SHARED if head[_SOURCE:] == put[_SOURCE:] else EditState.ANNOTATED


def _said(row: tuple[Any, ...]) -> StatementKeys:
    subject, predicate, target, *literal, source = row[_SUBJECT : _SOURCE + 1]
    value = 0 if target else hash(tuple(literal))
    return StatementKeys(subject, predicate, target or 0, value, source or 0)
