"""Which records are of a type, counting its subtypes.

This reads stated claims and not inferred ones, so the answer does not wait for the workers.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.db.models import Q

from kb.models import Node, Version
from kb.terms import Term


def namesakes(keys: Iterable[int]) -> dict[int, set[int]]:
    """For each of these nodes that has an IRI, all the nodes that carry it, itself included."""
    named = Node.objects.filter(iri__isnull=False)
    carriers = named.filter(iri__in=Node.objects.filter(pk__among=keys).values("iri"))
    by_iri: dict[str | None, set[int]] = defaultdict(set)
    for key, iri in carriers.values_list("pk", "iri"):
        by_iri[iri].add(key)
    return {key: group for group in by_iri.values() for key in group}


class Hierarchy:
    """The hierarchy of types, from the versions that match `stated`, whoever may read them.

    `new_subtypes` are (subtype, supertype) pairs that are not stored yet. The number of queries
    follows the depth of the hierarchy, not the number of records or types.
    """

    def __init__(self, stated: Q, new_subtypes: Iterable[tuple[int, int]] = ()) -> None:
        self._stated = Version.objects.filter(stated, object__isnull=False)
        self._new_subtypes = list(new_subtypes)

    def memberships(
        self,
        subjects: Collection[int],
        wanted: Collection[int],
        new_types: Iterable[tuple[int, int | None]] = (),
    ) -> set[tuple[int, int]]:
        """Each (subject, wanted type) for which the subject is of that type or of a subtype."""
        typed = self._stated.filter(subject__among=subjects, predicate=Term.TYPE)
        direct = {
            (subject, type)
            for subject, type in (*typed.values_list("subject", "object"), *new_types)
            if type and subject in subjects
        }
        reached = self.supertypes({type for _subject, type in direct}, wanted)
        return {(subject, above) for subject, type in direct for above in reached[type]}

    def supertypes(self, types: Collection[int], wanted: Collection[int]) -> dict[int, set[int]]:
        """For each of `types`, the wanted types that it is, or is a subtype of."""
        downwards: dict[int, set[int]] = defaultdict(set)
        for lower, uppers in self._explore(types, upwards=True).items():
            for upper in uppers:
                downwards[upper].add(lower)
        found: dict[int, set[int]] = {type: set() for type in types}
        for upper in wanted:
            for type in _reachable(upper, downwards) & found.keys():
                found[type].add(upper)
        return found

    def subtypes(self, types: Collection[int]) -> set[int]:
        """These types and all beneath them."""
        return set(self._explore(types, upwards=False))

    def _explore(self, types: Collection[int], *, upwards: bool) -> dict[int, set[int]]:
        """Every type that can be reached from these, with those that are one step further."""
        steps: dict[int, set[int]] = {}
        frontier = set(types)
        while frontier:
            same = namesakes(frontier)
            level = {type: set(same.get(type, ())) for type in frontier}
            for near, far in self._links(frontier, upwards=upwards):
                level[near].add(far)
            steps |= level
            frontier = {far for step in level.values() for far in step if far not in steps}
        return steps

    def _links(self, types: set[int], *, upwards: bool) -> list[tuple[int, int]]:
        near, far = ("subject", "object") if upwards else ("object", "subject")
        along = self._stated.filter(
            predicate__in=(Term.SUBCLASS, Term.EQUIVALENT_CLASS), **{f"{near}__among": types}
        )
        against = self._stated.filter(predicate=Term.EQUIVALENT_CLASS, **{f"{far}__among": types})
        stored = along.values_list(near, far).union(against.values_list(far, near), all=True)
        new = ((sub, above) if upwards else (above, sub) for sub, above in self._new_subtypes)
        return [*stored, *(link for link in new if link[0] in types)]


def _reachable(start: int, steps: dict[int, set[int]]) -> set[int]:
    found, frontier = {start}, {start}
    while frontier := {far for near in frontier for far in steps.get(near, ())} - found:
        found |= frontier
    return found
