"""The records that one reader sees, by type, with what is needed to count and to sort them."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.db.models import Exists, F, OuterRef, Q, Subquery
from django.db.models.lookups import In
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

    def with_subtypes(self, kind: int) -> set[int]:
        return reached([kind], self._subtypes)

    def members(self, kind: int) -> set[int]:
        """The records of a type or its subtypes, stated or inferred. Matches are not merged."""
        kinds = self.with_subtypes(kind)
        typings = (*self._stated(kinds), *self._inferred(Q(object__among=kinds)))
        return {key for key, _kind in typings}

    def stated_members(self, kind: int, among: Collection[int]) -> set[int]:
        """Those of these records that a claim says are of this very type."""
        typed = self.lens.arcs().filter(among_fields([Term.TYPE]), subject__among=among)
        return {key for key, its in typed.values_list("subject", "object") if its == kind}

    def categories(self) -> list[tuple[Named, int]]:
        """The types for visitors, each with its number of records, largest first."""
        members = by_second([*self._stated(self._categories), *self._inferred(Q())])
        broader = by_second((wide, each) for wide, some in self._subtypes.items() for each in some)
        sizes = []
        for key, kind in describe(self.lens, sorted(reached(members, broader))).items():
            if is_category(kind.iri) and not kind.restricted and (kind.name or not kind.blank):
                keys = set().union(*(members.get(each, ()) for each in self.with_subtypes(key)))
                sizes.append((kind, len(self.matches.once(keys))))
        return sorted(sizes, key=lambda each: (-each[1], each[0].label.casefold()))

    def everything(self) -> frozenset[int]:
        """The records that an unfiltered list holds: no fields, types or other machinery."""
        return self.recall.get("everything", self._everything)

    def _everything(self) -> frozenset[int]:
        forms = form_vocabulary(self.lens)
        typed = frozenset(key for key, _kind in self._stated(self._categories))
        said = self.lens.arcs().filter(subject=OuterRef("pk"))
        about_it = said.filter(forms.about_records).exclude(among_fields(self.roles.housekeeping))
        machinery = [key for key, iri in self._types.items() if is_machinery(iri)]
        # The sum keeps the planner on the record in hand, and off all the members of a type.
        as_machinery = said.filter(In(F("object") + 0, machinery or [0]), predicate=Term.TYPE)
        others = Node.objects.filter(kind=NodeKind.OBJECT, blank=False).exclude(pk__among=typed)
        # As NOT EXISTS, PostgreSQL would test access on every such claim, those of blanks too.
        others = others.alias(machinery=Subquery(as_machinery.values("object")[:1]))
        others = others.filter(Exists(about_it), machinery=None)
        terms = {*self._types, *forms.standard, *predicates_in_use(self.lens, cap=1)}
        terms = terms.union(self._subtypes, *self._subtypes.values())
        return typed | (set(others.values_list("pk", flat=True)) - terms)

    @cached_property
    def _types(self) -> dict[int, str | None]:
        """The IRI of each type that a claim gives to some record."""
        keys = types_in_use(self.lens, cap=1)
        return dict(Node.objects.filter(pk__among=keys).values_list("pk", "iri"))

    @property
    def _categories(self) -> list[int]:
        return [key for key, iri in self._types.items() if is_category(iri)]

    def _stated(self, kinds: Iterable[int]) -> list[tuple[int, int]]:
        wanted = tuple(sorted(kinds))
        claims = self.lens.arcs().filter(predicate=Term.TYPE, object__among=wanted)
        pairs = claims.values_list("subject", "object")
        return self.recall.get(("typed", wanted), lambda: list(pairs))

    def _inferred(self, scope: Q) -> list[tuple[int, int]]:
        facts = provable(self.lens, scope, Q(predicate=Term.TYPE), prover=Prover(self.lens))
        return [] if facts is None else list(facts.values_list("subject", "object"))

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
