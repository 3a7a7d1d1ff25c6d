"""The records on the site's map, narrowed as a list is."""

from collections.abc import Collection, Mapping
from typing import Any

from kb.lens import Lens
from kb.lens.lists.matched import MatchGroups
from kb.lens.records.machinery import is_category
from kb.lens.records.names import Named, describe
from kb.lens.records.whereabouts import among_fields
from kb.query.lists.listing import listed_keys
from kb.terms import Term

MAP_FILTERS = ("type", "date_from", "date_to")


def narrowed(lens: Lens, keys: list[int], parameters: Mapping[str, Any]) -> list[int]:
    """Those of the records that fit the type and period, and only one of any that are matched."""
    matches = MatchGroups(lens)
    if asked := {
        name: parameters[name] for name in MAP_FILTERS if parameters.get(name, "").strip()
    }:
        fitting = matches.with_matches(listed_keys(lens, asked))
        keys = [key for key in keys if key in fitting]
    return matches.first_of_each(keys)


def types_among(lens: Lens, keys: Collection[int]) -> list[Named]:
    """The types for visitors that these records have, by name."""
    typings = lens.arcs().filter(among_fields([Term.TYPE]), subject__among=keys)
    types = describe(lens, set(typings.values_list("object", flat=True))).values()
    shown = (each for each in types if is_category(each.iri) and (each.name or not each.blank))
    return sorted(shown, key=lambda each: (each.label.casefold(), each.iri or "", each.key))
