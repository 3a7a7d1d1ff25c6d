"""Comparing and combining audiences by their formulas.

Who is in a group or a named audience can change tomorrow, so only what follows from the formulas
alone counts: `user:ann` is within `members`, but not within `group:staff`, even if she is on it.
"""

from functools import cache

from accounts.audiences import audience_for
from accounts.errors import AccountError
from accounts.formulas import (
    EVERYONE,
    MEMBERS,
    NOBODY,
    AudienceTerm,
    Formula,
    Junction,
    join,
    parse_stored,
)
from accounts.models import EVERYONE as EVERYONE_KEY
from accounts.models import SYSADMINS_AUDIENCE, Audience


def implies(narrow: Formula, wide: Formula) -> bool:
    """Whether everyone whom `narrow` admits is sure to pass `wide`."""

    @cache
    def holds(one: Formula, other: Formula) -> bool:
        if one in (other, NOBODY) or other == EVERYONE:
            return True
        if isinstance(one, Junction) and one.operator == "OR":
            listed = _alternatives(other)
            return all(each in listed or holds(each, other) for each in one.operands)
        if isinstance(other, Junction) and other.operator == "AND":
            return all(holds(one, each) for each in other.operands)
        if isinstance(one, Junction) and any(holds(each, other) for each in one.operands):
            return True
        if isinstance(other, Junction):
            return any(holds(one, each) for each in other.operands)
        return other == MEMBERS and isinstance(one, AudienceTerm) and one.is_principal

    return holds(narrow, wide)


def _alternatives(formula: Formula) -> set[Formula]:
    """The operands of an OR as a set, so that long lists of people are compared in one pass."""
    if isinstance(formula, Junction) and formula.operator == "OR":
        return set(formula.operands)
    return {formula}


class AudienceAlgebra:
    """Compares and combines audiences by key, with None for everyone. It caches its answers."""

    def __init__(self) -> None:
        self._formulas: dict[int, Formula] = {EVERYONE_KEY: EVERYONE}
        self._within: dict[tuple[int, int], bool] = {}
        self._both: dict[tuple[int, int], int] = {}

    def within(self, narrow: int | None, wide: int | None) -> bool:
        """Whether going from `wide` to `narrow` lets nobody new in."""
        pair = (narrow or EVERYONE_KEY, wide or EVERYONE_KEY)
        if pair[1] in (pair[0], EVERYONE_KEY):
            return True
        if pair not in self._within:
            self._within[pair] = implies(*map(self._formula, pair))
        return self._within[pair]

    def both(self, one: int | None, other: int | None) -> int:
        """The audience of those who pass both. If that is too intricate to store, of nobody."""
        pair = (one or EVERYONE_KEY, other or EVERYONE_KEY)
        if self.within(*pair):
            return pair[0]
        if self.within(pair[1], pair[0]):
            return pair[1]
        if SYSADMINS_AUDIENCE in pair:
            return SYSADMINS_AUDIENCE  # They read everything, so no further term could narrow it.
        if pair not in self._both:
            try:
                self._both[pair] = audience_for(str(join("AND", map(self._formula, pair)))).pk
            except AccountError:
                self._both[pair] = audience_for(str(NOBODY)).pk
        return self._both[pair]

    def _formula(self, key: int) -> Formula:
        if key not in self._formulas:
            self._formulas[key] = parse_stored(Audience.objects.get(pk=key).reference)
        return self._formulas[key]
