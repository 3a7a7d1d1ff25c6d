"""A person's brothers and sisters, as one reader may see them."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import Q

from kb.lens.lens import Lens
from kb.lens.records.family import term_keys
from kb.lens.records.names import Named, describe

MAX_SIBLINGS = 60
_PARENT, _CHILDREN, _ADOPTIVE = "schema:parent", "schema:children", "cb:adoptiveParent"
_NOT_PARENTS = ("cb:stepParent", "cb:fosterParent", "cb:guardian", "cb:disprovenParent")
_CHILD, _UNRELATED, _PARTNERS = "cb:child", "cb:unrelatedChild", ("cb:husband", "cb:wife")
_UPWARDS, _DOWNWARDS = (_PARENT, _ADOPTIVE, *_NOT_PARENTS), (_CHILDREN, _CHILD, _UNRELATED)


@dataclass
class Sibling:
    person: Named
    half: bool = False
    adoptive: bool = False


@dataclass
class _Origins:
    """The keys of the people and families that someone comes from, by predicate."""

    links: dict[str, set[int]]

    @property
    def parents(self) -> set[int]:
        return self.links[_PARENT] | self.links[_CHILDREN]

    @property
    def families(self) -> set[int]:
        return self.links[_CHILD] - self.links[_UNRELATED]

    @property
    def not_parents(self) -> set[int]:
        return set().union(*(self.links[name] for name in _NOT_PARENTS))


def siblings(lens: Lens, person: int, parents: list[int], families: list[int]) -> list[Sibling]:
    """Those who share one of these parents, or one of these families if it names no parents."""
    terms, arcs = term_keys(*_UPWARDS, *_DOWNWARDS, *_PARTNERS), lens.arcs().exclude(object=None)
    partners = [terms[name] for name in _PARTNERS]
    around = arcs.filter(
        Q(object__among=parents, predicate=terms[_PARENT])
        | Q(subject__among=parents, predicate=terms[_CHILDREN])
        | Q(subject__among=families, predicate__in=[terms[_CHILD], *partners])
    )
    found: dict[int, None] = {}
    parentless = set(families)
    rows = around.order_by("pk").values_list("subject", "predicate", "object")
    for start, link, end in rows[: 10 * MAX_SIBLINGS]:
        if link in partners:
            parentless.discard(start)
        elif (child := start if link == terms[_PARENT] else end) != person:
            found[child] = None
    if not found:
        return []
    origins = _origins(lens, terms, [person, *found])
    own = origins[person]
    related = [
        key
        for key in found
        if own.parents & origins[key].parents or own.families & origins[key].families & parentless
    ][:MAX_SIBLINGS]
    names = describe(lens, related)
    return [_sibling(names[key], own, origins[key]) for key in related]


def half_siblings(lens: Lens, pairs: list[tuple[int, int]]) -> set[tuple[int, int]]:
    """Those of the pairs who are known to share only one parent by birth."""
    if not pairs:
        return set()
    people = [key for pair in pairs for key in pair]
    origins = _origins(lens, term_keys(*_UPWARDS, *_DOWNWARDS), people)
    return {(a, b) for a, b in pairs if _sibling(Named(), origins[a], origins[b]).half}


def _origins(lens: Lens, terms: dict[str, int], people: list[int]) -> dict[int, _Origins]:
    names = {key: name for name, key in terms.items()}
    links = lens.arcs().filter(
        Q(subject__among=people, predicate__in=[terms[name] for name in _UPWARDS])
        | Q(object__among=people, predicate__in=[terms[name] for name in _DOWNWARDS])
    )
    found = {key: _Origins(defaultdict(set)) for key in people}
    for start, link, end in links.exclude(object=None).values_list(
        "subject", "predicate", "object"
    ):
        child, origin = (start, end) if names[link] in _UPWARDS else (end, start)
        found[child].links[names[link]].add(origin)
    return found


def _sibling(person: Named, one: _Origins, other: _Origins) -> Sibling:
    shared = one.parents & other.parents
    by_birth = shared - one.links[_ADOPTIVE] - other.links[_ADOPTIVE]
    if shared and not by_birth:
        return Sibling(person, adoptive=True)
    # One known parent in common is not enough: the other may be unknown, or hidden.
    differ = (
        (one.parents - by_birth and other.parents - by_birth)
        or one.parents & other.not_parents
        or other.parents & one.not_parents
        or (one.families and other.families and one.families.isdisjoint(other.families))
    )
    return Sibling(person, half=len(by_birth) == 1 and bool(differ))
