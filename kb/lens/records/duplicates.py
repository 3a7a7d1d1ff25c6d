"""Suggesting pairs of records that may be duplicates, with a score and reasons for each.

All of it comes only from claims that the reader sees.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import combinations, product
from math import inf

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _
from rapidfuzz import fuzz, utils

from kb.lens.lens import Lens
from kb.lens.records.matches import sameness
from kb.lens.records.names import Named, describe
from kb.models.matches import NameBlock
from kb.terms import NAMING, Term
from kb.values import Kind
from kb.values.spellings import blocks_of

BLOCKS_PER_PAGE = 100
# A name that more records share than this says nothing about any two of them.
LARGEST_BLOCK = 25
LEAST_SCORE = 50
_LEAST_LIKENESS = 70
_NAMES_COMPARED = 10

_Pair = tuple[int, int]


@dataclass
class Duplicate:
    """Two records that may be the same. `score`, up to 100, is a rank and not a probability."""

    first: Named
    second: Named
    score: int
    reasons: list[str]


@dataclass
class _Profile:
    dates: dict[int, list[tuple[float, float]]] = field(default_factory=lambda: defaultdict(list))
    links: set[_Pair] = field(default_factory=set)
    types: set[int] = field(default_factory=set)


def likely_duplicates(lens: Lens, *, after: int = 0) -> tuple[list[Duplicate], int | None]:
    """A page of likely duplicates, best first, and the `after` of the next page or None.

    A page covers `BLOCKS_PER_PAGE` blocks of similar names.
    """
    filed = _filed(lens)
    partner = filed.filter(block=OuterRef("block")).exclude(node=OuterRef("node"))
    crowded = filed.filter(Exists(partner), shared=True, block__gt=after).order_by("block")
    blocks = list(crowded.values_list("block", flat=True).distinct()[: BLOCKS_PER_PAGE + 1])
    further = blocks[BLOCKS_PER_PAGE - 1] if len(blocks) > BLOCKS_PER_PAGE else None
    return _judged(lens, _alike(filed, blocks[:BLOCKS_PER_PAGE])), further


def duplicates_of(lens: Lens, node: int) -> list[Duplicate]:
    """The likely duplicates of one node, best first, each with that node as its `first`."""
    names = lens.arcs().filter(subject=node, predicate__in=NAMING).order_by("pk")
    folded = names.values_list("folded", flat=True)[:BLOCKS_PER_PAGE]
    alike = _alike(_filed(lens), {block for name in folded for block in blocks_of(name)})
    return _judged(lens, {(node, sum(p) - node): like for p, like in alike.items() if node in p})


def _filed(lens: Lens) -> QuerySet[NameBlock]:
    return NameBlock.objects.filter(Exists(lens.arcs().filter(pk=OuterRef("version"))))


def _alike(filed: QuerySet[NameBlock], blocks: Iterable[int]) -> dict[_Pair, float]:
    names: dict[int, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    rows = filed.filter(block__among=blocks).values_list("block", "node", "version__folded")
    for block, node, name in rows:
        names[block][node].add(name)
    alike: dict[_Pair, float] = {}
    for named in (named for named in names.values() if len(named) <= LARGEST_BLOCK):
        for pair in combinations(sorted(named), 2):
            spellings = product(*(sorted(named[node])[:_NAMES_COMPARED] for node in pair))
            likeness = max(_likeness(*both) for both in spellings)
            if likeness >= max(_LEAST_LIKENESS, alike.get(pair, 0)):
                alike[pair] = likeness
    return alike


def _likeness(one: str, other: str) -> float:
    first, second = (utils.default_process(name).split() for name in (one, other))
    likeness = fuzz.token_sort_ratio(" ".join(first), " ".join(second))
    if first and second and first[-1] == second[-1]:
        short, full = sorted((first[0], second[0]), key=len)
        if short != first[-1] and full.startswith(short):
            return max(likeness, 80)
    return likeness


def _judged(lens: Lens, alike: dict[_Pair, float]) -> list[Duplicate]:
    if not alike:
        return []
    profiles = _profiles(lens, {node for pair in alike for node in pair})
    scored = {}
    for (one, other), likeness in alike.items():
        different = int(Term.DIFFERENT_FROM)
        if (different, other) in profiles[one].links or (different, one) in profiles[other].links:
            continue
        score, reasons = _weigh(likeness, profiles[one], profiles[other])
        if score >= LEAST_SCORE:
            scored[one, other] = score, reasons
    same = sameness(lens, {one for one, _other in scored})
    pairs = [pair for pair in sorted(scored) if same.chain(*pair) is None]
    wanted = {key for pair in pairs for _text, keys in scored[pair][1] for key in (*pair, *keys)}
    named = describe(lens, wanted)
    found = [
        Duplicate(
            named[one],
            named[other],
            scored[one, other][0],
            [text.format(*map(named.get, keys)) for text, keys in scored[one, other][1]],
        )
        for one, other in pairs
    ]
    return sorted(found, key=lambda duplicate: -duplicate.score)


def _profiles(lens: Lens, nodes: set[int]) -> dict[int, _Profile]:
    profiles: dict[int, _Profile] = defaultdict(_Profile)
    said = lens.arcs().filter(subject__among=nodes)
    dates = said.filter(kind=Kind.DATE).values_list("subject", "predicate", "low", "high")
    for node, predicate, low, high in dates:
        span = (-inf if low is None else low, inf if high is None else high)
        profiles[node].dates[predicate].append(span)
    for node, predicate, end in said.filter(kind="").values_list("subject", "predicate", "object"):
        if predicate == Term.TYPE:
            profiles[node].types.add(end)
        else:
            profiles[node].links.add((predicate, end))
    return profiles


def _weigh(
    likeness: float, one: _Profile, other: _Profile
) -> tuple[int, list[tuple[str, tuple[int, ...]]]]:
    """Score a pair and give the reasons, each with the keys of the nodes that it names.

    The same name alone is just enough to reach `LEAST_SCORE`.
    """
    score = 0.55 * likeness
    reasons: list[tuple[str, tuple[int, ...]]] = [
        (_("The same name") if likeness == 100 else _("Similar names"), ())
    ]
    for predicate in sorted(one.dates.keys() & other.dates.keys()):
        spans = product(one.dates[predicate], other.dates[predicate])
        agree = any(a[0] <= b[1] and b[0] <= a[1] for a, b in spans)
        score += 15 if agree else -30
        reasons.append((_("Dates agree: {0}") if agree else _("Dates differ: {0}"), (predicate,)))
    for link in sorted(one.links & other.links)[:3]:
        score += 8
        reasons.append((_("Both have {0}: {1}"), link))
    if one.types and other.types and not one.types & other.types:
        score -= 30
        reasons.append((_("Their types differ"), ()))
    return min(round(score), 100), reasons
