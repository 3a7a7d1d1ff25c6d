"""Dates that cannot be, however their bounds are read.

Where sources give rival dates for the other side, a date is impossible only if it fits none.
"""

from collections.abc import Iterator
from itertools import islice
from math import inf
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext_noop

from kb.lens.warnings.codes import Code
from kb.lens.warnings.known_fields import ADOPTIVE, BORN, CHILD, DIED, PARENT, STARTS_AND_ENDS
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import Said
from kb.values import Kind
from kb.values.days import day_number

OLDEST_AGE = 125
YOUNGEST_PARENT = 10
MAX_RELATIVES = 100
_MAX_FINDINGS_EACH = 3
_YEAR = 365.25
_FUTURE = gettext_noop("This date is in the future.")


class _Gap(NamedTuple):
    """The days from a date in the field `first` to one in `second` must lie within these."""

    first: str
    second: str
    message: str
    least: float = -inf
    most: float = inf


_OWN = (
    _Gap(BORN, DIED, gettext_noop("The death is before the birth."), least=0),
    _Gap(
        BORN,
        DIED,
        gettext_noop("They would have lived for more than %(oldest)d years."),
        most=OLDEST_AGE * _YEAR,
    ),
    *(
        _Gap(start, end, gettext_noop("The end is before the start."), least=0)
        for start, end in STARTS_AND_ENDS
        if start != BORN
    ),
)
# From a parent's date to the child's birth. Only the first that fails is told.
_KIN = (
    _Gap(BORN, BORN, gettext_noop("The parent would be younger than the child."), least=0),
    _Gap(
        BORN,
        BORN,
        gettext_noop("The parent would have been under %(youngest)d at the child’s birth."),
        least=int(YOUNGEST_PARENT * _YEAR),
    ),
    _Gap(
        DIED,
        BORN,
        gettext_noop("The child would be born more than a year after the parent’s death."),
        most=366,
    ),
    _Gap(
        BORN,
        BORN,
        gettext_noop("The parent would have been over %(oldest)d at the child’s birth."),
        most=OLDEST_AGE * _YEAR,
    ),
)
_VALUES = {"oldest": OLDEST_AGE, "youngest": YOUNGEST_PARENT}


def impossible_dates(picture: Picture) -> Iterator[Finding]:
    now = timezone.now()
    tomorrow = day_number(now.year, now.month, now.day) + 1  # Somewhere it is tomorrow already.
    for said in picture.checked:
        name = picture.known.name(said.predicate)
        if name in (PARENT, CHILD) and said.object:
            yield from _of_kin(picture, said, said)
        if not name or said.kind != Kind.DATE:
            continue
        if name in (BORN, DIED) and said.span[0] > tomorrow:
            yield Finding(Code.IMPOSSIBLE_DATE, said, _FUTURE)
            continue
        yield from _first_broken(picture, said, _OWN, said.subject, said.subject)
        if name in (BORN, DIED):
            found = (each for link in _kin(picture, said) for each in _of_kin(picture, said, link))
            yield from islice(found, _MAX_FINDINGS_EACH)


def _kin(picture: Picture, said: Said) -> list[Said]:
    """One link to each of the subject's parents and children."""
    predicates = sorted(picture.known.keys((PARENT, CHILD)))
    links = picture.about(said, said.subject, predicates)
    links += picture.pointing_at(said, said.subject, predicates)
    each_once = {_parent_and_child(picture, link): link for link in links if link.object}
    return list(each_once.values())[:MAX_RELATIVES]


def _parent_and_child(picture: Picture, link: Said) -> tuple[int, int]:
    ends = link.subject, link.object or 0
    return ends if picture.known.name(link.predicate) == CHILD else ends[::-1]


def _of_kin(picture: Picture, said: Said, link: Said) -> Iterator[Finding]:
    parent, child = _parent_and_child(picture, link)
    adoptions = picture.about(said, child, picture.known.keys([ADOPTIVE]))
    if parent != child and parent not in (each.object for each in adoptions):
        yield from _first_broken(picture, said, _KIN, parent, child, link)


def _first_broken(
    picture: Picture, said: Said, gaps: tuple[_Gap, ...], one: int, other: int, *links: Said
) -> Iterator[Finding]:
    for gap in gaps:
        firsts = _dates(picture, said, one, gap.first)
        seconds = _dates(picture, said, other, gap.second)
        if not firsts or not seconds or said not in (*links, *firsts, *seconds):
            continue
        longest = max(each.span[1] for each in seconds) - min(each.span[0] for each in firsts)
        shortest = min(each.span[0] for each in seconds) - max(each.span[1] for each in firsts)
        if longest < gap.least or shortest > gap.most:
            compared = (firsts[0], seconds[0], *links)
            yield Finding(Code.IMPOSSIBLE_DATE, said, gap.message, compared, values=_VALUES)
            return


def _dates(picture: Picture, said: Said, node: int, name: str) -> list[Said]:
    """The dates of a node in this field. Where `said` is one of them, it is judged alone."""
    if said.subject == node and picture.known.name(said.predicate) == name:
        return [said]
    stated = picture.about(said, node, sorted(picture.known.keys([name])))
    return [each for each in stated if each.kind == Kind.DATE]
