"""Who may be alive, going by each person's dates and by their relatives'.

First each person gets the earliest day on which they can have been born. A date or a death that
lies before it is a contradiction, and is set aside. What is left gives the latest day of birth.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from math import inf

from kb.exchange.formats.gedcom.kin import Family
from kb.exchange.formats.gedcom.life_dates import (
    LONGEST_LIFE,
    OLDEST_AT_EVENT,
    SLACK,
    YEAR,
    Life,
    life_of,
    may_be_denied,
    span_of,
)
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.formats.gedcom.vocabulary import EVENTS
from kb.values.days import day_number
from kb.values.translation import gettext_noop

# How many years after a parent, a mother, a partner, a sibling or a wedding one can be born.
_AFTER_PARENT, _AFTER_MOTHER, _AFTER_PARTNER, _AFTER_SIBLING, _AFTER_WEDDING = 70, 55, 50, 50, 50
# A slip of one key turns 1985 into 985, 1085 or 1198, so such a year needs a family of its time.
_EARLY, _FOUR_DIGITS = day_number(1300, 1, 1), day_number(1000, 1, 1)
_EARLY_DEATHS_NEEDED = 3
_KINDS_OF_LINK = ("PEDI", "_PEDI", "_FREL", "_MREL", "_REL", "STAT")
_BY_BIRTH = ("", "BIRTH", "NATURAL", "BIOLOGICAL", "PROVEN")

# For each person, their relatives with a number of years.
Gaps = dict[str, list[tuple[str, int]]]


class Verdict(Enum):
    DIED = auto()
    BORN_LONG_AGO = auto()
    RELATIVES_LONG_AGO = auto()
    MAY_BE_LIVING = auto()
    DOUBTFUL = auto()

    @property
    def may_be_living(self) -> bool:
        return self in (Verdict.MAY_BE_LIVING, Verdict.DOUBTFUL)


def verdicts(tree: Tree, families: dict[str, Family], *, today: int) -> dict[str, Verdict]:
    """Judge each person, by xref. Each contradiction is noted among the tree's repairs."""
    people = {xref: record for xref, record in tree.records.items() if record.tag == "INDI"}
    lives = {xref: life_of(person, today, tree.repairs) for xref, person in people.items()}
    later, earlier = _gaps(tree, families)
    weddings = {xref: list(_dated_events(tree.records[xref], today)) for xref in families}
    for xref, family in families.items():
        for life in map(lives.__getitem__, family.partners):
            if not life.is_anchored:
                days = (low - OLDEST_AT_EVENT * YEAR for low, _high in weddings[xref])
                life.earliest = max([life.earliest, *days])
    _spread_earliest(lives, earlier)
    contradicted = _add_weddings(tree, families, weddings, lives)
    contradicted |= _drop_contradicted(tree, lives)
    contradicted |= _drop_lone_early_dates(tree, lives, earlier)
    limit = today - LONGEST_LIFE * YEAR
    too_old = _born_before(limit, lives, later)

    def verdict(xref: str, life: Life) -> Verdict:
        if life.died_by is not None:
            return Verdict.DIED
        if xref in too_old:
            is_own = min(life.born_by, default=inf) < limit
            return Verdict.BORN_LONG_AGO if is_own else Verdict.RELATIVES_LONG_AGO
        is_doubtful = life.is_doubted or xref in contradicted
        return Verdict.DOUBTFUL if is_doubtful else Verdict.MAY_BE_LIVING

    return {xref: verdict(xref, life) for xref, life in lives.items()}


def _dated_events(family: Structure, today: int) -> Iterator[tuple[float, float]]:
    for event in family.children:
        if event.tag in EVENTS and event.tag not in ("EVEN", "FACT") and not may_be_denied(event):
            span = span_of(event.text("DATE"))
            yield span.low, span.high if span.high < today else inf


def _gaps(tree: Tree, families: dict[str, Family]) -> tuple[Gaps, Gaps]:
    """How many years later, and how many earlier, each person's relatives can have been born.

    Siblings are joined through their family's xref, which keeps the number of links linear.
    """
    later: Gaps = defaultdict(list)
    earlier: Gaps = defaultdict(list)
    not_by_birth = set(_links_not_by_birth(tree))
    for xref, family in families.items():
        partners = family.partners
        for partner in partners:
            others = [(other, _AFTER_PARTNER) for other in partners if other != partner]
            later[partner] += others
            earlier[partner] += others
        for child in family.children:
            by_birth = not_by_birth.isdisjoint(((xref, child), ("", child)))
            earlier[child].append((xref, 0))
            earlier[xref].append((child, _AFTER_SIBLING))
            for partner in partners:
                oldest = _AFTER_MOTHER if partner in family.members["WIFE"] else _AFTER_PARENT
                earlier[child].append((partner, oldest if by_birth else OLDEST_AT_EVENT))
                earlier[partner].append((child, 0 if by_birth else _AFTER_PARTNER))
                if by_birth:
                    later[partner].append((child, _AFTER_PARENT))
                    later[child].append((partner, 0))
    return later, earlier


def _links_not_by_birth(tree: Tree) -> Iterator[tuple[str, str]]:
    """Yield the family and the child of each such link. No family stands for any of them."""
    for xref, record in tree.records.items():
        for line in record.all("FAMC", "CHIL", "ADOP"):
            if line.tag == "ADOP":
                if not may_be_denied(line):
                    yield (line.first("FAMC") or line).pointer, xref
            elif line.children and (
                line.all("ADOP", "_ADOP", "_STEP", "_FOST")
                or any(kind.value.upper() not in _BY_BIRTH for kind in line.all(*_KINDS_OF_LINK))
            ):
                yield (line.pointer, xref) if line.tag == "FAMC" else (xref, line.pointer)


def _spread_earliest(lives: dict[str, Life], earlier: Gaps) -> None:
    """Raise each `earliest` to what relatives demand. An anchored life keeps its own."""
    waiting = [(-life.earliest, xref) for xref, life in lives.items() if life.earliest > -inf]
    heapq.heapify(waiting)
    done = set()
    while waiting:
        negated, xref = heapq.heappop(waiting)
        if xref in done:
            continue
        done.add(xref)
        if xref in lives:
            lives[xref].earliest = -negated
        for relative, years in earlier[xref]:
            if relative not in done and not (relative in lives and lives[relative].is_anchored):
                heapq.heappush(waiting, (negated + years * YEAR, relative))


def _add_weddings(
    tree: Tree,
    families: dict[str, Family],
    weddings: dict[str, list[tuple[float, float]]],
    lives: dict[str, Life],
) -> set[str]:
    """Count a family's dates for its partners. Returns those whose children contradict one."""
    contradicted = set()
    for xref, family in families.items():
        youngest = max((lives[child].earliest for child in family.children), default=-inf)
        days = [high for _low, high in weddings[xref]]
        if min(days, default=inf) + _AFTER_WEDDING * YEAR < youngest:
            sort = gettext_noop(
                "A date of the family @{xref}@ is too early for its children, so it does not count."
            )
            tree.repairs.note(tree.records[xref].line, sort, xref=xref)
            contradicted.update(family.partners)
            continue
        for partner in family.partners:
            lives[partner].born_by += days
    return contradicted


def _drop_contradicted(tree: Tree, lives: dict[str, Life]) -> set[str]:
    contradicted = set()
    for xref, life in lives.items():
        earliest = life.earliest - SLACK
        if min(life.born_by, default=inf) < earliest:
            life.born_by = [day for day in life.born_by if day >= earliest]
            if life.died_by is not None and life.died_by < earliest:
                life.died_by = None
            sort = gettext_noop(
                "A date of @{xref}@ is too early for their other dates or their relatives', so it"
                " does not count."
            )
            tree.repairs.note(tree.records[xref].line, sort, xref=xref)
            contradicted.add(xref)
    return contradicted


def _drop_lone_early_dates(tree: Tree, lives: dict[str, Life], relatives: Gaps) -> set[str]:
    early = [xref for xref, life in lives.items() if min(life.born_by, default=inf) < _EARLY]
    clans: dict[str, str] = {}
    support: Counter[str] = Counter()
    for first in early:
        waiting = [first]
        while waiting:
            if (xref := waiting.pop()) not in clans:
                clans[xref] = first
                waiting += (relative for relative, _years in relatives[xref])
        life = lives[first]
        if life.died_by is not None and life.died_by < _EARLY + LONGEST_LIFE * YEAR:
            is_sure = life.is_anchored and life.died_by >= _FOUR_DIGITS
            support[clans[first]] += _EARLY_DEATHS_NEEDED if is_sure else 1
    lone = [xref for xref in early if support[clans[xref]] < _EARLY_DEATHS_NEEDED]
    for xref in lone:
        life = lives[xref]
        life.born_by = [day for day in life.born_by if day >= _EARLY]
        if life.died_by is not None and life.died_by < _EARLY and not life.is_anchored:
            life.died_by = None
        if life.died_by is None:
            sort = gettext_noop(
                "A date of @{xref}@ is very early and no relative's bears it out, so it is doubted."
            )
            tree.repairs.note(tree.records[xref].line, sort, xref=xref)
    return set(lone)


def _born_before(limit: float, lives: dict[str, Life], later: Gaps) -> set[str]:
    waiting = [(min(life.born_by), xref) for xref, life in lives.items() if life.born_by]
    heapq.heapify(waiting)
    found = set()
    while waiting and waiting[0][0] < limit:
        day, xref = heapq.heappop(waiting)
        life = lives[xref]
        if xref in found or life.is_doubted or life.earliest >= min(limit, day + SLACK):
            continue
        found.add(xref)
        for relative, years in later[xref]:
            heapq.heappush(waiting, (day + years * YEAR, relative))
    return found
