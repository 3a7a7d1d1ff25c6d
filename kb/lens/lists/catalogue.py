"""The records that one reader sees, by type, with what is needed to count and to sort them."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.db.models import Exists, F, OuterRef, Q
from django.utils.functional import cached_property

from kb.lens.lens import Lens
from kb.lens.lists.matched import MatchGroups
from kb.lens.lists.recall import Recall
from kb.lens.proofs.inferred_claims import provable
from kb.lens.proofs.prover import Prover
from kb.lens.records.field_roles import FieldRoles, field_roles
from kb.lens.records.form_vocabulary import form_vocabulary
from kb.lens.records.machinery import is_category, is_machinery
from kb.lens.records.names import Named, describe
from kb.lens.records.vocabulary import predicates_in_use, types_in_use
from kb.lens.records.whereabouts import among_fields
from kb.models import Node, NodeKind
from kb.terms import Term


class Catalogue:
    """Make one for a request. It reads each thing once, and only when asked."""

    def __init__(self, lens: Lens) -> None:
        self.lens = lens
        self.recall = Recall(lens)

    @cached_property
    def roles(self) -> FieldRoles:
        return field_roles(self.lens)

    @cached_property
    def matches(self) -> MatchGroups:
        return MatchGroups(self.lens)

    @cached_property
    def types(self) -> dict[int, Named]:
        """The types that have members, stated or inferred, and their supertypes."""
        keys = {*self._stated_types, *self._inferred}
        broader = defaultdict(set)
        for wide, narrow in self._subtypes.items():
            for each in narrow:
                broader[each].add(wide)
        named = describe(self.lens, sorted(reached(keys, broader)))
        return {key: kind for key, kind in named.items() if kind.name or kind.id and not kind.blank}

    def members(self, kind: int) -> set[int]:
        """The records of a type or its subtypes, stated or inferred. Matches are not merged."""
        kinds = reached([kind], self._subtypes)
        stated = self._stated if all(map(self._is_category, kinds)) else self._stated_as(kinds)
        return set().union(*(of.get(each, ()) for each in kinds for of in (stated, self._inferred)))

    def stated_members(self, kind: int, among: Collection[int]) -> set[int]:
        typed = self.lens.arcs().filter(among_fields([Term.TYPE]), subject__among=among)
        return {key for key, its in typed.values_list("subject", "object") if its == kind}

    def categories(self) -> list[tuple[Named, int]]:
        """The types for visitors, each with its number of records, largest first."""
        sizes = (
            (kind, len(self.matches.once(self.members(key))))
            for key, kind in self.types.items()
            if is_category(kind.iri)
        )
        return sorted(
            (each for each in sizes if each[1]), key=lambda e: (-e[1], e[0].label.casefold())
        )

    def everything(self) -> frozenset[int]:
        """The records that an unfiltered list holds: no fields, types or other machinery."""
        return self.recall.get("everything", self._everything)

    def _everything(self) -> frozenset[int]:
        lens, forms = self.lens, form_vocabulary(self.lens)
        typed = frozenset(key for key, _kind in self._typings)
        said = lens.arcs().filter(forms.about_records, subject=OuterRef("pk"))
        about_it = said.exclude(among_fields(self.roles.housekeeping))
        plumbing = [key for key, iri in self._type_iris.items() if is_machinery(iri)]
        # The sum keeps the planner on the record in hand, and off all the members of a type.
        is_plumbing = lens.arcs().filter(subject=OuterRef("pk"), predicate=Term.TYPE)
        is_plumbing = is_plumbing.alias(its=F("object") + 0).filter(its__in=plumbing or [0])
        others = Node.objects.filter(kind=NodeKind.OBJECT, blank=False).exclude(pk__among=typed)
        untyped = set(
            others.filter(~Exists(is_plumbing), Exists(about_it)).values_list("pk", flat=True)
        )
        terms = {*self._stated_types, *forms.standard, *predicates_in_use(lens, cap=1)}
        return typed | (untyped - terms)

    def _is_category(self, key: int) -> bool:
        return is_category(self._type_iris.get(key))

    @cached_property
    def _stated_types(self) -> set[int]:
        return set(types_in_use(self.lens, cap=1))

    @cached_property
    def _type_iris(self) -> dict[int, str | None]:
        return dict(Node.objects.filter(pk__among=self._stated_types).values_list("pk", "iri"))

    @property
    def _typings(self) -> list[tuple[int, int]]:
        """Each record with each category that it is stated to have."""
        return self._typed_as(filter(self._is_category, self._stated_types))

    def _typed_as(self, kinds: Iterable[int]) -> list[tuple[int, int]]:
        wanted = tuple(sorted(kinds))
        claims = self.lens.arcs().filter(predicate=Term.TYPE, object__among=wanted)
        pairs = claims.values_list("subject", "object")
        return self.recall.get(("typed", wanted), lambda: list(pairs))

    @cached_property
    def _stated(self) -> dict[int, set[int]]:
        return by_second(self._typings)

    def _stated_as(self, kinds: set[int]) -> dict[int, set[int]]:
        machinery = {key for key in kinds if not self._is_category(key)}
        return self._stated | by_second(self._typed_as(machinery))

    @cached_property
    def _inferred(self) -> dict[int, set[int]]:
        facts = provable(self.lens, Q(predicate=Term.TYPE), prover=Prover(self.lens))
        return {} if facts is None else by_second(facts.values_list("subject", "object"))

    @cached_property
    def _subtypes(self) -> dict[int, set[int]]:
        if not self.lens.inferred:
            return {}
        links = self.lens.arcs().filter(predicate=Term.SUBCLASS)
        return by_second(links.values_list("subject", "object"))


def by_second(pairs: Iterable[tuple[int, int | None]]) -> dict[int, set[int]]:
    """Group the first keys of some links by the key that they lead to."""
    groups = defaultdict(set)
    for first, second in pairs:
        if second:
            groups[second].add(first)
    return dict(groups)


def reached(starts: Iterable[int], steps: dict[int, set[int]]) -> set[int]:
    """The starts and all that the steps lead to from them. Loops do no harm."""
    found = set(starts)
    waiting = list(found)
    while waiting:
        waiting += (new := steps.get(waiting.pop(), set()) - found)
        found |= new
    return found
