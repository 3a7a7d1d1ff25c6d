"""Candidates for one row of a table, with scores from 0 to 100."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from django.db.models import Q, QuerySet
from rapidfuzz.fuzz import token_sort_ratio

from kb.lens import Lens
from kb.lens.records.names import Named
from kb.lens.records.references import id_named_by
from kb.models import Version
from kb.query.reconcile.requests import Given, Query
from kb.query.reconcile.values import Value, values_of
from kb.query.search import Search
from kb.query.search_filters import SearchFilter, keys_for
from kb.query.suggestions import by_reference
from kb.storage.words import words_in
from kb.values import BadValue, Kind, Literal, fold, parse_date

MAX_COMPARED = 200
_SAME, _REORDERED, _SIMILAR = 100.0, 95.0, 90.0
_WEIGHT_OF_PROPERTIES = 0.4


@dataclass(frozen=True, slots=True)
class ScoredCandidate:
    """A record and its score.

    It `fits` if its name has the same words and no property disagrees.
    """

    key: int
    score: float
    fits: bool
    is_match: bool = False


def candidates(lens: Lens, query: Query) -> list[ScoredCandidate]:
    """Return the candidates for a query, best first.

    The first is marked as a match if it fits and no other that fits scores about as well.
    """
    types = frozenset(keys_for(lens, query.types).values())
    narrowing = SearchFilter(types, every_type=query.every_type)
    predicates = keys_for(lens, query.properties)
    if query.name:
        likeness = _by_name(lens, query.name, narrowing)
    else:
        likeness = _by_properties(lens, query, predicates, narrowing)
    values = values_of(lens, likeness, predicates.values())

    def judged(key: int) -> ScoredCandidate:
        marks = [
            _agreement(cells, values.get((key, predicates[reference]), []))
            for reference, cells in query.properties.items()
        ]
        doubt = _WEIGHT_OF_PROPERTIES * (1 - sum(marks) / len(marks)) if marks else 0
        fits = likeness[key] >= _REORDERED and all(marks)
        return ScoredCandidate(key, round(likeness[key] * (1 - doubt), 1), fits)

    ranked = sorted(map(judged, likeness), key=lambda one: -one.score)
    if ranked and ranked[0].fits:
        best = ranked[0]
        # The order of the words is too weak a reason to choose between two namesakes.
        margin = best.score * _REORDERED / _SAME - 0.1
        has_rival = any(other.fits and other.score >= margin for other in ranked[1:])
        may_have_more = sum(score >= _REORDERED for score in likeness.values()) >= MAX_COMPARED
        ranked[0] = replace(best, is_match=not (has_rival or may_have_more))
    return ranked[: query.limit]


def _by_name(lens: Lens, name: str, narrowing: SearchFilter) -> dict[int, float]:
    referred = {record.key or 0 for record in by_reference(lens, name)}
    if referred := narrowing.confirmed(lens, referred):
        return dict.fromkeys(referred, _SAME)
    words = words_in(fold(name))
    found = islice(Search(lens, name, narrowing=narrowing).matches(typos=True), MAX_COMPARED)
    return {row.subject: _likeness(words, words_in(row.folded)) for _match, row in found}


def _likeness(asked: list[str], known: list[str]) -> float:
    if asked == known:
        return _SAME
    if sorted(asked) == sorted(known):
        return _REORDERED
    return _SIMILAR * token_sort_ratio(" ".join(asked), " ".join(known)) / 100


def _by_properties(
    lens: Lens, query: Query, predicates: dict[str, int], narrowing: SearchFilter
) -> dict[int, float]:
    """The records that state one of the values of every property."""
    records = None
    for reference, cells in query.properties.items():
        objects = keys_for(lens, (cell.reference for cell in cells if cell.reference))
        texts = [cell.text for cell in cells if cell.text]
        folded = [text for text in map(fold, texts) if text]
        says = Q(object__in=objects.values()) | Q(text__in=texts) | Q(folded__in=folded)
        arcs = lens.arcs().filter(says, predicate=predicates[reference])
        records = arcs if records is None else arcs.filter(subject__among=_subjects(records))
    if records is None:
        return {}
    found = _subjects(records.filter(subject__owner__isnull=False))
    return dict.fromkeys(sorted(narrowing.confirmed(lens, found))[:MAX_COMPARED], _SAME)


def _subjects(arcs: QuerySet[Version]) -> set[int]:
    return set(arcs.values_list("subject", flat=True))


def _agreement(cells: list[Given], values: list[Value]) -> float:
    """Score one property: 1 if a cell agrees with a value, 0 if none does, 0.5 without values."""
    if not values:
        return 0.5
    return float(any(_agrees(cell, value) for cell in cells for value in values))


def _agrees(cell: Given, value: Value) -> bool:
    if isinstance(value, Named):
        is_named = bool(cell.text) and fold(cell.text) == fold(value.label)
        given = cell.reference or cell.text
        return is_named or given == value.iri or id_named_by(given) == value.id
    if not cell.text:
        return False
    return fold(cell.text) == (value.folded or fold(value.text)) or _overlaps(cell.text, value)


def _overlaps(text: str, value: Literal) -> bool:
    with suppress(BadValue, ValueError):
        if value.kind == Kind.NUMBER:
            return float(text) == value.low
        if value.kind == Kind.DATE and (value.low, value.high) != (None, None):
            first, last = parse_date(text.removesuffix(".0"))
            too_early = last is not None and value.low is not None and last + 1 <= value.low
            too_late = first is not None and value.high is not None and first > value.high
            return not (too_early or too_late)
    return False
