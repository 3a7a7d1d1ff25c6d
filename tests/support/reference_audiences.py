"""Audience formulas for the reference models, compared by trying every kind of reader.

A reader is the set of principals that they count as, which is empty for a visitor.
"""

import re
from functools import cache
from itertools import combinations

SYSADMINS = "group:sysadmins"
_PRINCIPALS = (
    *(f"user:{name}" for name in ("ann", "bob", "carol", "dave", "anyone-else")),
    *(f"group:{name}" for name in ("inner", "outer", "strict", "sysadmins")),
)
_READERS = [
    frozenset(some)
    for size in range(len(_PRINCIPALS) + 1)
    for some in combinations(_PRINCIPALS, size)
]


def passes(who, formula):
    """No formula, as on a record that defines no audience, admits everyone."""
    words = re.findall(r"[()]|[^\s()]+", formula or "everyone")[::-1]

    def joined(word, part, combine):
        parts = [part()]
        while words and words[-1] == word:
            words.pop()
            parts.append(part())
        return combine(parts)

    def either():
        return joined("OR", lambda: joined("AND", term, all), any)

    def term():
        if (word := words.pop()) == "(":
            inside = either()
            words.pop()
            return inside
        return word == "everyone" or (word == "members" and bool(who)) or word in who

    return either()


@cache
def admitted(formula):
    return frozenset(who for who in _READERS if passes(who, formula))


def within(narrow, wide):
    """Whoever may join or leave a group, going from `wide` to `narrow` lets nobody new in."""
    return admitted(narrow) <= admitted(wide)


def both(one, other):
    if within(one, other):
        return one
    if within(other, one):
        return other
    # The sysadmins read everything, so nothing can be narrower.
    return SYSADMINS if SYSADMINS in (one, other) else f"({one}) AND ({other})"
