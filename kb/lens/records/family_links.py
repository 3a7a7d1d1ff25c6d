"""The stated links between relatives, fetched for many people at once, as one reader sees them.

Only stated claims are read, in both directions, so the answer is the same with inference off.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import StrEnum

from kb.lens.lens import Lens
from kb.lens.records.family import term_keys, year_between
from kb.lens.records.names import Named, describe
from kb.values import Kind, fold
from kb.values.iris import readable_name

MAX_LINKS = 20_000


class Tie(StrEnum):
    """What joins two relatives."""

    BIRTH = "birth"
    ADOPTION = "adoption"
    STEP = "step"
    FOSTER = "foster"
    GUARDIAN = "guardian"
    MARRIAGE = "marriage"
    PARTNERSHIP = "partnership"


# By person, each of their relatives of one sort and the tie to them.
Ties = dict[int, dict[int, Tie]]

_CHILDREN, _SIBLING = "schema:children", "schema:sibling"
# Where two are stated of one pair, the later holds: an adoptive parent is a `parent` as well.
_PARENTS = {"schema:parent": Tie.BIRTH, "cb:adoptiveParent": Tie.ADOPTION}
_CARERS = {"cb:guardian": Tie.GUARDIAN, "cb:fosterParent": Tie.FOSTER, "cb:stepParent": Tie.STEP}
_COUPLES = {"cb:partner": Tie.PARTNERSHIP, "schema:spouse": Tie.MARRIAGE}
_CHILD, _UNRELATED, _HUSBAND, _WIFE = "cb:child", "cb:unrelatedChild", "cb:husband", "cb:wife"
_BORN, _DIED, _GENDER = "schema:birthDate", "schema:deathDate", "schema:gender"
_GENDERS = {"male": "male", "m": "male", "man": "male"} | dict.fromkeys(
    ("female", "f", "woman"), "female"
)


@dataclass
class Relative:
    """A person, with the years of their life in words. `gender` is `male`, `female` or empty."""

    person: Named
    born: str = ""
    died: str = ""
    gender: str = ""
    born_on: float | None = None
    died_on: float | None = None

    @property
    def seniority(self) -> tuple[float, str]:
        """Sorts the eldest first, and those without a date last, by name."""
        return float("inf") if self.born_on is None else self.born_on, self.person.label


class FamilyLinks:
    """`is_complete` turns false once a question has had more than `MAX_LINKS` answers."""

    def __init__(self, lens: Lens) -> None:
        self._lens, self.is_complete = lens, True
        self._terms = term_keys(
            *(*_PARENTS, *_CARERS, *_COUPLES, _CHILDREN, _SIBLING),
            *(_CHILD, _UNRELATED, _HUSBAND, _WIFE, _BORN, _DIED, _GENDER),
        )

    def parents(self, people: Collection[int]) -> Ties:
        """Parents by birth or adoption."""
        return self._ties(people, _PARENTS, {_CHILDREN: Tie.BIRTH})

    def children(self, people: Collection[int]) -> Ties:
        """Children by birth or adoption."""
        return self._ties(people, {_CHILDREN: Tie.BIRTH}, _PARENTS)

    def carers(self, people: Collection[int]) -> Ties:
        """Step-parents, foster parents and guardians."""
        return self._ties(people, _CARERS, {})

    def spouses(self, people: Collection[int]) -> Ties:
        """Spouses and unmarried partners."""
        return self._ties(people, _COUPLES, _COUPLES)

    def stated_siblings(self, people: Collection[int]) -> Ties:
        return self._ties(people, {_SIBLING: Tie.BIRTH}, {_SIBLING: Tie.BIRTH})

    def parentless_families(self, people: Collection[int]) -> dict[int, list[int]]:
        """For each person, the imported families that have them as a child and name no parent."""
        links = list(self._links(people, (_CHILD, _UNRELATED), backwards=True))
        unrelated = {(child, family) for child, name, family in links if name == _UNRELATED}
        families = {family for _child, _name, family in links}
        headed = {family for family, _name, _head in self._links(families, (_HUSBAND, _WIFE))}
        found = defaultdict(list)
        for child, _name, family in links:
            if family not in headed and (child, family) not in unrelated:
                found[child].append(family)
        return found

    def relatives(self, people: Collection[int]) -> dict[int, Relative]:
        found = {key: Relative(named) for key, named in describe(self._lens, people).items()}
        terms = self._terms
        facts = self._lens.arcs().filter(
            subject__among=list(found), predicate__in=[terms[_BORN], terms[_DIED], terms[_GENDER]]
        )
        columns = ("subject", "predicate", "kind", "low", "high", "text", "object__iri")
        genders = defaultdict(set)
        for key, field, kind, low, high, text, iri in facts.order_by("-pk").values_list(*columns):
            one, day = found[key], high if low is None else low
            if field == terms[_GENDER]:
                genders[key].add(_GENDERS.get(fold(text or readable_name(iri or "")), ""))
            elif kind == Kind.DATE and field == terms[_BORN]:
                one.born, one.born_on = year_between(low, high), day
            elif kind == Kind.DATE:
                one.died, one.died_on = year_between(low, high), high
        for key, stated in genders.items():
            found[key].gender = stated.pop() if len(stated) == 1 else ""
        return found

    def _ties(self, people: Collection[int], own: dict[str, Tie], theirs: dict[str, Tie]) -> Ties:
        """`own` are the predicates from these people, and `theirs` those that lead to them."""
        links = [*self._links(people, own), *self._links(people, theirs, backwards=True)]
        ties, ranks = own | theirs, [_CHILDREN, _SIBLING, *_PARENTS, *_CARERS, *_COUPLES]
        found: Ties = defaultdict(dict)
        for person, name, other in sorted(links, key=lambda link: ranks.index(link[1])):
            if other != person:
                found[person][other] = ties[name]
        return found

    def _links(
        self, people: Collection[int], predicates: Collection[str], *, backwards: bool = False
    ) -> Iterator[tuple[int, str, int]]:
        names = {self._terms[name]: name for name in predicates if self._terms[name]}
        if not (names and people):
            return
        near, far = ("object", "subject") if backwards else ("subject", "object")
        links = self._lens.arcs().filter(
            **{f"{near}__among": people}, predicate__in=names, object__isnull=False
        )
        rows = list(links.order_by("pk").values_list(near, "predicate", far)[: MAX_LINKS + 1])
        self.is_complete &= len(rows) <= MAX_LINKS
        for person, predicate, other in rows[:MAX_LINKS]:
            yield person, names[predicate], other
