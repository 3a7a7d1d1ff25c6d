"""The records that pass each filter of a list, by the claims that the reader sees."""

import math
from collections.abc import Collection, Iterator

from django.db.models import Q

from kb.lens import Lens
from kb.lens.lists.catalogue import Catalogue, by_second, reached
from kb.lens.records.whereabouts import among_fields, bare_year
from kb.query.lists.choices import ANY_TIME, FieldFilter, FieldTest, ListChoices
from kb.query.search_filters import dated_in
from kb.storage.words import is_unspaced, words_in
from kb.terms import NAMING
from kb.values import DateSpan, Kind, fold

BOOLEANS = {"true": "true", "1": "true", "false": "false", "0": "false"}
_SAID = ("subject", "kind", "text")


def passing_each(catalogue: Catalogue, asked: ListChoices) -> Iterator[Collection[int]]:
    """For each filter but the type, the letter and the picture, the records that pass it."""
    lens, recall = catalogue.lens, catalogue.recall
    if asked.period != ANY_TIME:
        yield recall.get(("period", asked.period), lambda: _in_period(catalogue, asked.period))
    if asked.place:
        yield _at_place(catalogue, asked)
    for test in asked.ranges:
        yield _subjects(lens, test)
    for each in asked.fields:
        if each.comparison is FieldTest.IS:
            yield _subjects(lens, Q(predicate=each.field) & _equal_to(each))
        elif each.comparison is FieldTest.HAS:
            yield _containing(lens, each)


def _subjects(lens: Lens, test: Q) -> set[int]:
    return set(lens.arcs().filter(test).values_list("subject", flat=True))


def _with_owners(catalogue: Catalogue, keys: set[int]) -> set[int]:
    """Add the records whose events these are."""
    if not (keys and catalogue.roles.events):
        return keys
    links = among_fields(catalogue.roles.events) & Q(object__among=keys)
    return keys | _subjects(catalogue.lens, links)


def _in_period(catalogue: Catalogue, period: DateSpan) -> set[int]:
    lens, roles = catalogue.lens, catalogue.roles
    dates = dated_in(period) & ~among_fields(roles.housekeeping)
    years = Q(kind__in=(Kind.NUMBER, Kind.TEXT)) & among_fields(roles.dates)
    first = -math.inf if period.earliest is None else period.earliest
    last = math.inf if period.latest is None else period.latest
    keys = {
        key
        for key, kind, text in lens.arcs().filter(dates | years).values_list(*_SAID)
        if kind == Kind.DATE or ((year := bare_year(text)) and year[1] >= first and year[0] <= last)
    }
    return _with_owners(catalogue, keys)


def _at_place(catalogue: Catalogue, asked: ListChoices) -> set[int]:
    """The records at the place, or at any place that lies in it."""
    lens, roles = catalogue.lens, catalogue.roles
    claims = lens.arcs().filter(predicate__among={*roles.places, *roles.within})
    columns = claims.values_list("subject", "predicate", "object", "folded")
    rows = catalogue.recall.get("places", lambda: list(columns))
    inside = by_second((key, place) for key, field, place, _text in rows if field in roles.within)
    placed = [(key, place, text) for key, field, place, text in rows if field in roles.places]
    if asked.place_key is not None:
        places, keys = {asked.place_key}, set()
    else:
        words = fold(asked.place)
        named = _names_holding(lens, {*inside, *(place for _key, place, _text in placed)}, words)
        places = {key for key, name in named if _has_words(name, words)}
        keys = {key for key, _place, text in placed if words in text and _has_words(text, words)}
    places = reached(places | keys, inside)
    keys |= {key for key, place, _text in placed if place in places}
    return _with_owners(catalogue, keys)


def _has_words(folded: str, wanted: str) -> bool:
    """Whether the words stand whole, so that “Ely” is not found in “Wakely”."""
    if any(map(is_unspaced, words := words_in(wanted))):
        return True
    return f" {' '.join(words)} " in f" {' '.join(words_in(folded))} "


def _names_holding(lens: Lens, keys: set[int | None], folded: str) -> list[tuple[int, str]]:
    names = lens.arcs().filter(among_fields(NAMING), subject__among=filter(None, keys))
    return list(names.filter(folded__contains=folded).values_list("subject", "folded"))


def _equal_to(wanted: FieldFilter) -> Q:
    if wanted.record is not None:
        return Q(object=wanted.record) | Q(text=wanted.text)
    spellings = [text for text, meaning in BOOLEANS.items() if meaning == wanted.text]
    alike = Q(kind=Kind.BOOLEAN, text__in=spellings) | Q(text=wanted.text)
    return alike | Q(kind=Kind.TEXT, folded=fold(wanted.text))


def _containing(lens: Lens, wanted: FieldFilter) -> set[int]:
    """The records whose field holds the text, or links to a record whose name does."""
    folded = fold(wanted.text)
    claims = lens.arcs().filter(Q(kind="") | Q(folded__contains=folded), predicate=wanted.field)
    rows = list(claims.values_list("subject", "object"))
    named = dict(_names_holding(lens, {other for _key, other in rows}, folded))
    return {key for key, other in rows if other is None or other in named}
