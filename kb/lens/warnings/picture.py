"""`Picture`: all that the checks may draw on, read through one lens for many claims at once."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.functional import cached_property

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.records.type_forms import FormField, TypeForm, forms_for
from kb.lens.warnings.codes import Code
from kb.lens.warnings.known_fields import (
    ADOPTIVE,
    BORN,
    CHILD,
    DATES,
    DIED,
    FUNCTIONAL,
    PARENT,
    KnownFields,
)
from kb.lens.warnings.statements import Said, accepted_about, legible_waiting, said_in
from kb.terms import Term

MAX_STEPS = 12


@dataclass(frozen=True)
class Finding:
    """Something wrong with `said`. `message` is translated and filled from `values` when shown.

    `compared` are the versions to show with it, and `records` the keys of records.
    """

    code: Code
    said: Said
    message: str
    compared: tuple[Said, ...] = ()
    records: tuple[int, ...] = ()
    values: dict[str, Any] = field(default_factory=dict)


class Picture:
    """The surroundings of the `checked` versions, whose ends the reader must be able to read.

    A waiting version is judged as if its own proposal were accepted, and no other.
    """

    def __init__(self, lens: Lens, checked: Sequence[Said]) -> None:
        self.lens, self.checked, self.known = lens, checked, KnownFields()
        self._proposals = {said.proposal for said in checked if not said.opened}
        self._subjects = {said.subject for said in checked}
        predicates = {said.predicate for said in checked}
        objects = {said.object for said in checked if said.object}
        sources = {said.source for said in checked if said.source}
        self.named: dict[int, Named] = describe(
            lens, self._subjects | predicates | objects | sources
        )

        kin = self._links_of_kin()
        others = objects | predicates | {end for said in kin for end in _ends(said)}
        basics = {int(Term.TYPE), *self.known.keys((*DATES, ADOPTIVE))}
        found = {
            *checked,
            *kin,
            *accepted_about(lens, self._subjects, predicates | basics),
            *accepted_about(lens, others - self._subjects, basics),
            *self._proposed(subject__among=self._subjects | others),
        }
        self._from: dict[tuple[int, int, int], list[Said]] = defaultdict(list)
        self._to: dict[tuple[int, int, int], list[Said]] = defaultdict(list)
        self._by_arc: dict[int, Said] = {}
        self._predicates_of: dict[int, set[int]] = defaultdict(set)
        for said in sorted(found):
            self._from[_scope(said), said.subject, said.predicate].append(said)
            self._predicates_of[said.subject].add(said.predicate)
            if said.object:
                self._to[_scope(said), said.object, said.predicate].append(said)
            if said.opened:
                self._by_arc[said.arc] = said
        self._replaced = self._arcs_replaced()

    def _links_of_kin(self) -> list[Said]:
        lives = self.known.keys((BORN, DIED))
        people = {said.subject for said in self.checked if said.predicate in lives}
        links = self.known.keys((PARENT, CHILD))
        if not people or not links:
            return []
        return [
            *accepted_about(self.lens, people, links),
            *accepted_about(self.lens, people, links, end="object"),
            *self._proposed(subject__among=people, predicate__in=links),
            *self._proposed(object__among=people, predicate__in=links),
        ]

    def _proposed(self, **test: Any) -> list[Said]:
        if not self._proposals:
            return []
        return said_in(legible_waiting(self.lens).filter(proposal__among=self._proposals, **test))

    def _arcs_replaced(self) -> set[tuple[int, int]]:
        if not self._proposals or not self._by_arc:
            return set()
        changes = self.lens.waiting().filter(proposal__among=self._proposals)
        return set(changes.filter(arc__among=self._by_arc).values_list("proposal", "arc"))

    def about(self, beside: Said | None, node: int, predicates: Iterable[int]) -> list[Said]:
        """What would be said of a node once the proposal of `beside` is accepted."""
        return self._standing(self._from, beside, node, predicates)

    def all_about(self, said: Said) -> list[Said]:
        return self.about(said, said.subject, sorted(self._predicates_of[said.subject]))

    def pointing_at(self, beside: Said, node: int, predicates: Iterable[int]) -> list[Said]:
        return self._standing(self._to, beside, node, predicates)

    def _standing(
        self,
        index: dict[tuple[int, int, int], list[Said]],
        beside: Said | None,
        node: int,
        predicates: Iterable[int],
    ) -> list[Said]:
        scope = _scope(beside) if beside else 0
        return [
            said
            for each in sorted({0, scope})
            for predicate in predicates
            for said in index.get((each, node, predicate), ())
            if each or (scope, said.arc) not in self._replaced
        ]

    def accepted(self) -> Iterable[Said]:
        return self._by_arc.values()

    def is_replaced(self, said: Said, *, beside: Said) -> bool:
        return (_scope(beside), said.arc) in self._replaced

    def earlier(self, said: Said) -> Said | None:
        """The accepted version that a waiting one would replace, if the reader sees it."""
        return None if said.opened else self._by_arc.get(said.arc)

    def types(self, beside: Said | None, node: int) -> list[int]:
        return [said.object for said in self.about(beside, node, [Term.TYPE]) if said.object]

    def is_functional(self, said: Said) -> bool:
        return any(self.known.name(key) == FUNCTIONAL for key in self.types(said, said.predicate))

    @cached_property
    def forms(self) -> dict[int, TypeForm]:
        types = (
            said.object
            for (_proposal, node, predicate), listed in self._from.items()
            if predicate == Term.TYPE and node in self._subjects
            for said in listed
        )
        return forms_for(self.lens, types)

    @cached_property
    def _fields(self) -> dict[tuple[int, int | None], FormField]:
        forms = self.forms.items()
        return {(key, each.predicate.key): each for key, form in forms for each in form.fields}

    def form_fields(self, said: Said) -> list[FormField]:
        """How the forms of its subject's types ask for this claim."""
        places = ((key, said.predicate) for key in self.types(said, said.subject))
        return [self._fields[place] for place in places if place in self._fields]

    def reach(self, starts: Collection[int], predicates: Collection[int]) -> dict[int, set[int]]:
        """For each start, itself and the nodes that these links lead to, within `MAX_STEPS`."""
        following: dict[int, set[int]] = defaultdict(set)
        seen, level = set(starts), set(starts)
        for _step in range(MAX_STEPS if starts and predicates else 0):
            links = accepted_about(self.lens, level, predicates)
            # A proposed link counts only from a new node, so it cannot excuse another proposal.
            new = self._proposed(
                subject__among=level, predicate__in=predicates, subject__created=None
            )
            for said in (*links, *new):
                if said.object:
                    following[said.subject].add(said.object)
            level = {end for node in level for end in following[node]} - seen
            if not level:
                break
            seen |= level
        return {start: _reached(start, following) for start in starts}


def _scope(said: Said) -> int:
    return 0 if said.opened else said.proposal


def _ends(said: Said) -> tuple[int, ...]:
    return (said.subject, said.object) if said.object else (said.subject,)


def _reached(start: int, following: dict[int, set[int]]) -> set[int]:
    found, level = {start}, {start}
    while level := {end for node in level for end in following[node]} - found:
        found |= level
    return found
