"""Conjunctive normal form: a formula as clauses that must all hold, each a plain OR.

Guardian can say "any of these users and groups". Storing each clause as one such grant leaves
only the AND to the queries that read.
"""

from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _

from accounts.errors import BadFormula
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

MAX_CLAUSES = 256
MAX_GRANTS = 10_000
_MAX_CANDIDATES = 16 * MAX_CLAUSES

Clause = frozenset[AudienceTerm]
Clauses = frozenset[Clause]

CLOSED: Clauses = frozenset({frozenset()})
_ANY_MEMBER: Clause = frozenset({MEMBERS})


def to_clauses(formula: Formula, named: Mapping[str, Clauses]) -> Clauses:
    """Expand a formula, given the clauses of the named audiences in it, by their ids."""
    if isinstance(formula, AudienceTerm):
        if formula.kind == "audience":
            return named[formula.name]
        if formula == EVERYONE:
            return frozenset()
        return CLOSED if formula == NOBODY else frozenset({frozenset({formula})})
    operands = [to_clauses(operand, named) for operand in formula.operands]
    if formula.operator == "AND":
        return _absorb(frozenset().union(*operands))
    return _distribute(operands)


def to_clauses_or_closed(formula: Formula, named: Mapping[str, Clauses]) -> Clauses:
    """Expand a stored formula, which edits to the audiences in it may have pushed over a limit.

    It then admits nobody. Refusing the edit instead would let anyone who mentions an audience
    stop its owner from narrowing it.
    """
    try:
        return to_clauses(formula, named)
    except BadFormula:
        return CLOSED


def clause_text(clause: Clause) -> str:
    return str(join("OR", clause))


def read_clause(text: str) -> Clause:
    return frozenset(terms(parse_stored(text))) - {NOBODY}


def _distribute(alternatives: list[Clauses]) -> Clauses:
    if not all(alternatives):
        return frozenset()
    # A long list of people is one union, not a round of multiplication for each.
    single = [clause for each in alternatives if len(each) == 1 for clause in each]
    result = _absorb([frozenset().union(*single)])
    for alternative in alternatives:
        if len(alternative) > 1:
            if len(result) * len(alternative) > _MAX_CANDIDATES:
                raise _too_complex()
            result = _absorb(left | right for left in result for right in alternative)
    return result


def _absorb(clauses: Iterable[Clause]) -> Clauses:
    """Drop each clause that follows from another."""
    distinct = {_ANY_MEMBER if MEMBERS in clause else clause for clause in clauses}
    if len(distinct) > 1:
        distinct.discard(_ANY_MEMBER)
    kept: list[Clause] = []
    grants = 0
    for clause in sorted(distinct, key=len):
        if not any(narrower <= clause for narrower in kept):
            kept.append(clause)
            grants += len(clause)
            if len(kept) > MAX_CLAUSES or grants > MAX_GRANTS:
                raise _too_complex()
    return frozenset(kept)


def _too_complex() -> BadFormula:
    message = _(
        "The audience is too intricate: written out, it has over %(clauses)d conditions or "
        "%(grants)d names. Put people in groups."
    )
    return BadFormula(message % {"clauses": MAX_CLAUSES, "grants": MAX_GRANTS})
