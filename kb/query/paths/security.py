"""Audiences as minimal sets of clauses, so that AND and OR reach a fixed point on cycles.

A named audience stays one term, because only its owner may know who is in it.
"""

from collections.abc import Iterable
from functools import lru_cache, reduce
from math import prod

from django.utils.translation import gettext as _

from accounts.clauses import CLOSED, Clause, Clauses
from accounts.formulas import (
    EVERYONE,
    MEMBERS,
    NOBODY,
    AudienceTerm,
    Formula,
    join,
    parse_stored,
    terms,
)
from accounts.private_names import answering_a_visitor, told_formula
from kb.errors import OverLimit

MAX_CLAUSES = 1_024
OPEN: Clauses = frozenset()
_MAX_REWRITTEN = 256


def clauses_of(formula: Formula) -> Clauses:
    if isinstance(formula, AudienceTerm):
        return {EVERYONE: OPEN, NOBODY: CLOSED}.get(formula, frozenset({frozenset({formula})}))
    return reduce(both if formula.operator == "AND" else either, map(clauses_of, formula.operands))


@lru_cache(maxsize=1024)
def read_formula(text: str) -> Clauses:
    return clauses_of(parse_stored(text))


def as_told(text: str) -> Clauses:
    """Without the names that are kept from this reader, so that no test can confirm one."""
    if answering_a_visitor():
        return clauses_of(told_formula(parse_stored(text)))
    return read_formula(text)


def both(one: Clauses, other: Clauses) -> Clauses:
    return _minimal(one | other) if one and other else one or other


def either(one: Clauses, other: Clauses) -> Clauses:
    if one == other:
        return one
    shared = one & other
    mine, theirs = one - shared, other - shared
    _check(len(mine) * len(theirs))
    return _minimal(shared | {left | right for left in mine for right in theirs})


def implies(one: Clauses, other: Clauses) -> bool:
    return all(any(_within(mine, theirs) for mine in one) for theirs in other)


def formula_of(clauses: Clauses) -> Formula:
    """An AND of ORs or an OR of ANDs, whichever is shorter."""
    spellings = [join("AND", (join("OR", clause) for clause in clauses))]
    if prod(map(len, clauses)) <= _MAX_REWRITTEN:
        ways: set[frozenset[AudienceTerm]] = {frozenset()}
        for clause in clauses:
            ways = {way | {term} for way in ways for term in clause}
        least = (way for way in ways if not any(other < way for other in ways))
        spellings.append(join("OR", (join("AND", way) for way in least)))
    return min(spellings, key=lambda formula: len(list(terms(formula))))


def _within(one: Clause, other: Clause) -> bool:
    return one <= other or (MEMBERS in other and all(t.is_principal for t in one - other))


def _check(size: int) -> None:
    if size > MAX_CLAUSES:
        message = _("The audiences on these paths combine into over %(limit)d conditions.")
        raise OverLimit(message % {"limit": MAX_CLAUSES})


@lru_cache(maxsize=1024)
def _minimal(clauses: Clauses) -> Clauses:
    _check(len(clauses))
    tidy = {frozenset(_needed(clause)) for clause in clauses}
    return frozenset(c for c in tidy if not any(o is not c and _within(o, c) for o in tidy))


def _needed(clause: Clause) -> Iterable[AudienceTerm]:
    return (term for term in clause if not term.is_principal) if MEMBERS in clause else clause
