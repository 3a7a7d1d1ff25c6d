"""Suggesting pairs of records that may be duplicates, with a score and reasons for each.

All of it comes only from claims that the reader sees.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, combinations, product
from math import inf

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _
from rapidfuzz import fuzz, utils

from kb.lens.lens import Lens
from kb.lens.records.matches import sameness
from kb.lens.records.names import Named, describe
from kb.models import NodeKind
from kb.models.matches import NameBlock, NameScan
from kb.terms import NAMING, Term
from kb.values import Kind, fold
from kb.values.spellings import blocks_of

BLOCKS_PER_PAGE = 100
# A name that more records share than this says nothing about any two of them.
LARGEST_BLOCK = 25
LEAST_SCORE = 50
MAX_UNFILED_NAMES = 1_000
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
class Profile:
    """What is compared besides names. Predicates, types and linked records are nodes' keys."""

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


def records_like(
    lens: Lens, newcomers: Sequence[tuple[str, Profile]], *, but: Container[int] = ()
) -> list[list[int]]:
    """For each name and profile of a record yet to be made, the records like it, best first.

    One whose type or dates contradict the profile is left out.
    """
    alike = _named_like(lens, {fold(name) for name, _profile in newcomers}, but)
    profiles = _profiles(lens, {node for nodes in alike.values() for node in nodes})
    found = []
    for name, profile in newcomers:
        scores = {
            node: _weigh(likeness, profile, profiles[node])[0]
            for node, likeness in sorted(alike[fold(name)].items())
            if not _contradict(profile, profiles[node])
        }
        likely = (node for node, score in scores.items() if score >= LEAST_SCORE)
        found.append(sorted(likely, key=scores.__getitem__, reverse=True))
    return found


def _named_like(lens: Lens, names: set[str], but: Container[int]) -> dict[str, dict[int, float]]:
    """For each folded name, how like it the name of each similar record is."""
    blocks = {name: blocks_of(name) for name in names}
    wanted = set[int]().union(*blocks.values())
    filed = _filed(lens).filter(block__among=wanted)
    # After a large import, most names wait to be filed and can only be found as they are spelt.
    spelt = lens.arcs().filter(
        predicate__in=NAMING, folded__among=names, subject__kind=NodeKind.OBJECT
    )
    groups: dict[object, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    for group, node, name in chain(
        filed.values_list("block", "node", "version__folded"),
        (row for row in _unfiled(lens) if row[0] in wanted),
        spelt.values_list("folded", "subject", "folded"),
    ):
        if node not in but:
            groups[group][node].add(name)
    alike: dict[str, dict[int, float]] = {name: {} for name in names}
    for name, found in alike.items():
        for named in (groups[name], *(groups[block] for block in blocks[name])):
            for node, spellings in named.items() if len(named) <= LARGEST_BLOCK else ():
                likeness = max(_likeness(name, other) for other in spellings)
                if likeness >= max(_LEAST_LIKENESS, found.get(node, 0)):
                    found[node] = likeness
    return alike


def _filed(lens: Lens) -> QuerySet[NameBlock]:
    return NameBlock.objects.filter(Exists(lens.arcs().filter(pk=OuterRef("version"))))


def _unfiled(lens: Lens) -> list[tuple[int, int, str]]:
    """The block, node and spelling of the newest names that the filing job has yet to reach."""
    scan = NameScan.objects.filter(pk=1).first() or NameScan()
    names = (
        lens.arcs()
        .filter(predicate__in=NAMING, subject__kind=NodeKind.OBJECT, opened__gte=scan.changeset)
        .exclude(opened=scan.changeset, pk__lte=scan.version)
        .order_by("-opened_id", "-pk")
        .values_list("subject", "folded")[:MAX_UNFILED_NAMES]
    )
    return [(block, node, name) for node, name in names for block in blocks_of(name)]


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


def _profiles(lens: Lens, nodes: set[int]) -> dict[int, Profile]:
    profiles: dict[int, Profile] = defaultdict(Profile)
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
    likeness: float, one: Profile, other: Profile
) -> tuple[int, list[tuple[str, tuple[int, ...]]]]:
    """Score a pair and give the reasons, each with the keys of the nodes that it names.

    The same name alone is just enough to reach `LEAST_SCORE`.
    """
    score = 0.55 * likeness
    reasons: list[tuple[str, tuple[int, ...]]] = [
        (_("The same name") if likeness == 100 else _("Similar names"), ())
    ]
    for predicate in sorted(one.dates.keys() & other.dates.keys()):
        agree = _dates_agree(one, other, predicate)
        score += 15 if agree else -30
        reasons.append((_("Dates agree: {0}") if agree else _("Dates differ: {0}"), (predicate,)))
    for link in sorted(one.links & other.links)[:3]:
        score += 8
        reasons.append((_("Both have {0}: {1}"), link))
    if _types_differ(one, other):
        score -= 30
        reasons.append((_("Their types differ"), ()))
    return min(round(score), 100), reasons


def _contradict(one: Profile, other: Profile) -> bool:
    shared = one.dates.keys() & other.dates.keys()
    return _types_differ(one, other) or not all(_dates_agree(one, other, each) for each in shared)


def _dates_agree(one: Profile, other: Profile, predicate: int) -> bool:
    spans = product(one.dates[predicate], other.dates[predicate])
    return any(a[0] <= b[1] and b[0] <= a[1] for a, b in spans)


def _types_differ(one: Profile, other: Profile) -> bool:
    return bool(one.types and other.types and not one.types & other.types)
