"""The values that a form's fields take among the records of a list, with their counts."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Q
from django.db.models.functions import Left
from django.utils.translation import gettext as _

from kb.lens.records.form_claims import MAX_WORDS_LENGTH, RECORD
from kb.lens.records.names import describe
from kb.lens.records.type_forms import FormField
from kb.lens.records.whereabouts import among_fields
from kb.query.lists.listing import RecordListing
from kb.query.lists.passing import BOOLEANS
from kb.values import Kind, fold

LINKS_OFFERED = 8


class FacetValue(NamedTuple):
    """`value` is what `is.FIELD` takes: a choice, or a record's id."""

    label: str
    value: str
    size: int


def facets(listing: RecordListing, fields: Iterable[FormField]) -> dict[int, list[FacetValue]]:
    """By field, its choices that are in use, or the records that it links to most often."""
    counted = {
        field.predicate.key or 0: field
        for field in fields
        if field.choices or field.kind in (RECORD, Kind.BOOLEAN)
    }
    sizes = _sizes(listing, counted) if counted else {}
    commonest = {
        key: sorted(
            (value for value in values if isinstance(value, int)),
            key=lambda value: (-sizes[key][value], value),
        )[:LINKS_OFFERED]
        for key, values in sizes.items()
    }
    named = describe(listing.lens, (key for keys in commonest.values() for key in keys))
    found = {}
    for key, values in sizes.items():
        if (field := counted[key]).kind == RECORD:
            links = commonest[key]
            found[key] = [FacetValue(named[k].label, str(named[k].id), values[k]) for k in links]
            continue
        labels = {each: each for each in field.choices} or {"true": _("Yes"), "false": _("No")}
        found[key] = [
            FacetValue(label, value, values[fold(value)])
            for value, label in labels.items()
            if fold(value) in values
        ]
    return found


def _sizes(listing: RecordListing, fields: Iterable[int]) -> dict[int, dict[int | str, int]]:
    keys = listing.matches.with_matches(listing.members)
    claims = listing.lens.arcs().filter(
        among_fields(list(fields)), Q(kind__in=("", Kind.TEXT, Kind.BOOLEAN)), subject__among=keys
    )
    columns = claims.values_list(
        "subject", "predicate", "object", "kind", Left("text", 2 * MAX_WORDS_LENGTH)
    )
    rows = listing.catalogue.recall.get(("facets", *fields), lambda: list(columns), keys)
    holders: dict[int, dict[int | str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for key, field, other, kind, text in rows:
        said = BOOLEANS.get(text, "") if kind == Kind.BOOLEAN else fold(text)
        holders[field][other or said].add(key)
    return {
        field: {value: len(listing.matches.first_of_each(some)) for value, some in values.items()}
        for field, values in holders.items()
    }
