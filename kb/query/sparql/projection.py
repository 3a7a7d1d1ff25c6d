"""Bringing a holder's projection up to what a lens shows now."""

import json
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from multiprocessing.connection import Connection
from operator import itemgetter
from typing import Any, TypeVar
from uuid import UUID

from django.db.models import Q

from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.identifiers import identifiers
from kb.query.sparql.drift import Bookmark, bookmark, drifted_subjects, position
from kb.storage.lock import snapshot
from kb.values.rdf_terms import rdf_literal, rdf_node

_FIELDS = ("subject", "predicate", "object", "text", "lang", "datatype")
_POSITION = itemgetter("changeset", "message", "stamp", "rights")
_TRIPLES_AT_ONCE = 20_000
_SUBJECTS_AT_ONCE = 2_000
_T = TypeVar("_T")

Position = tuple[int, str, str, str]


def catch_up(
    lens: Lens, holder: Connection, then: Bookmark | None, weigh: Callable[[int], None]
) -> Position:
    """Update a holder's projection to what the lens shows, and return the position reached.

    `then` is the bookmark that the holder greeted with. `weigh` is called with its size in bytes as
    it changes. The snapshot begins after the greeting, so the holder is never ahead of it.
    """
    with snapshot():
        reached = position(lens)
        if then and _POSITION(then) == reached:
            return reached
        now = bookmark(lens)
        subjects = drifted_subjects(lens, then, now) if then else None
        if subjects is None:
            _fill(lens, holder, weigh)
        else:
            _replace(lens, holder, subjects)
    holder.send_bytes(b"size")
    weigh(int(holder.recv_bytes()))
    holder.send_bytes(b"bookmark " + json.dumps(now).encode())
    return reached


def _fill(lens: Lens, holder: Connection, weigh: Callable[[int], None]) -> None:
    holder.send_bytes(b"clear")
    terms: dict[int, str] = {}
    for rows in _batches(_rows(lens), _TRIPLES_AT_ONCE):
        triples = _n_triples(rows, terms)
        holder.send_bytes(b"size")
        weigh(int(holder.recv_bytes()))
        holder.send_bytes(b"add " + triples)


def _replace(lens: Lens, holder: Connection, subjects: set[int]) -> None:
    terms: dict[int, str] = {}
    for keys in _batches(sorted(subjects), _SUBJECTS_AT_ONCE):
        _learn(keys, terms)
        holder.send_bytes(b"replace " + json.dumps([terms[key] for key in keys]).encode())
        holder.send_bytes(_n_triples(list(_rows(lens, Q(subject__among=keys))), terms))


def _rows(lens: Lens, *scope: Q) -> Iterator[Any]:
    stated = lens.arcs().filter(*scope).values_list(*_FIELDS).iterator(chunk_size=5_000)
    return chain(stated, map(itemgetter(*_FIELDS), proved_facts(lens, *scope)))


def _n_triples(rows: list[Any], terms: dict[int, str]) -> bytes:
    _learn({key for row in rows for key in row[:3] if key}, terms)
    lines = (
        f"{terms[subject]} {_as_iri(terms[predicate])}"
        f" {terms[target] if target else rdf_literal(text, lang, datatype)} .\n"
        for subject, predicate, target, text, lang, datatype in rows
    )
    return "".join(lines).encode()


def _as_iri(term: str) -> str:
    """Return a predicate as an IRI.

    RDF has no blank predicates, so a blank one gets its id's URN.
    """
    return term if term[0] == "<" else f"<{UUID(term[-32:]).urn}>"


def _learn(keys: Iterable[int], terms: dict[int, str]) -> None:
    if unknown := [key for key in keys if key not in terms]:
        terms.update((row[0], str(rdf_node(*row[1:]))) for row in identifiers(unknown))


def _batches(items: Iterable[_T], size: int) -> Iterator[list[_T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch
