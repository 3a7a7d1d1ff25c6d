"""Showing a rule to one reader, as sentences or as written, with hidden records masked."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, count
from typing import Any

from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.lens.records.names import RESTRICTED, Named, describe
from kb.lens.records.references import NIL, id_named_by
from kb.models import Node
from kb.values import Literal
from kb.values.comparisons import PLACEHOLDER
from kb.values.iris import expand
from kb.values.rules import Atom, Check, Rule, Slot, Template, read_rule

_NAMING_FIELDS = ("is", "subject", "predicate", "object")
Names = Mapping[str, Named]


class Placeholder(str):
    """A letter that stands for a record or a value."""

    __slots__ = ()


@dataclass(frozen=True)
class Sentence:
    """One line of a rule in words. `lead` is its first word, such as "When", "and" or "then"."""

    lead: str
    parts: list[str | Named]

    def __str__(self) -> str:
        return " ".join([self.lead, *map(str, self.parts)])


def comparisons() -> dict[str, str]:
    return {
        "=": _("equals"),
        "!=": _("does not equal"),
        "<": _("is before or less than"),
        ">": _("is after or more than"),
        "<=": _("is at most"),
        ">=": _("is at least"),
        "matches": _("matches the expression"),
        "differs": _("is another record than"),
    }


def names_in(lens: Lens, written: Iterable[Mapping[str, Any]]) -> Names:
    """The nodes that some rules name. A term not seen in use by the reader is not `published`."""
    ids = {ref: id_named_by(ref) or NIL for each in written for ref in read_rule(each).references}
    nodes = Node.objects.filter(uuid__among=set(ids.values()), created__isnull=False)
    keys = dict(nodes.filter(lens.knows_of("id")).values_list("uuid", "pk"))
    named = describe(lens, keys.values())

    def unused(reference: str) -> Named:
        return Named(id=ids[reference], iri=expand(reference), published=False)

    return {
        ref: named[keys[id]] if id in keys else unused(ref) if ":" in ref else RESTRICTED
        for ref, id in ids.items()
    }


def masked(patterns: list[dict[str, Any]], names: Names) -> list[dict[str, Any]]:
    def hidden(field: str, given: Any) -> bool:
        is_name = field in _NAMING_FIELDS and isinstance(given, str)
        return is_name and names.get(given, RESTRICTED).restricted

    return [{k: "restricted" if hidden(k, v) else v for k, v in p.items()} for p in patterns]


def sentences(written: Mapping[str, Any], names: Names) -> list[Sentence]:
    rule = read_rule(written)
    teller = _Teller(rule, names)
    groups = (
        (_("When"), [teller.claim(atom) for atom in rule.antecedents]),
        (_("only if"), [teller.check(check) for check in rule.tests]),
        (
            _("then"),
            [*map(teller.new_thing, rule.new_things), *map(teller.claim, rule.consequents)],
        ),
    )
    return [
        Sentence(_("and") if number else lead, parts)
        for lead, lines in groups
        for number, parts in enumerate(lines)
    ]


class _Teller:
    def __init__(self, rule: Rule, names: Names) -> None:
        self._rule, self._names = rule, names
        self._lines = {atom.position: n for n, atom in enumerate(rule.antecedents, 1)}
        self._letters: dict[Slot, str] = {}
        self._for_things = chain("abcdefghijklmno", (f"r{n}" for n in count(1)))
        self._for_values = chain("xyzuvw", (f"v{n}" for n in count(1)))
        self._for_predicates = chain("pqst", (f"p{n}" for n in count(1)))

    def claim(self, atom: Atom) -> list[str | Named]:
        parts = [self._part(atom.subject), _("has"), self._part(atom.predicate, "predicate")]
        parts.append(self._part(atom.target, "thing" if atom.kind == "link" else "value"))
        said = (
            slot for each in self._rule.antecedents + self._rule.consequents for slot in each[2:]
        )
        if (atom.position, "self") in said:
            parts.append(f"({self._part((atom.position, 'self'))})")
        return parts

    def check(self, check: Check) -> list[str | Named]:
        right = f"“{check.right}”" if check.op == "matches" else self._part(check.right)
        return [self._part(check.left), comparisons()[check.op], right]

    def new_thing(self, position: int) -> list[str | Named]:
        return [_("there is a new record"), self._part((position, "self"))]

    def _part(self, slot: Slot, role: str = "thing") -> str | Named:
        if isinstance(slot, str):
            return self._names[slot]
        if isinstance(slot, Literal):
            return f"“{slot.text}”"
        if isinstance(slot, Template):
            text = next(text for key, text in slot.parts if key != "lang")
            return f"“{PLACEHOLDER.sub(lambda m: self._group(int(m[1]), m[2]), text)}”"
        if slot[1] == "self" and slot[0] in self._lines:
            return Placeholder(_("claim %(number)d") % {"number": self._lines[slot[0]]})
        if slot not in self._letters:
            pools = {"value": self._for_values, "predicate": self._for_predicates}
            self._letters[slot] = next(pools.get(role, self._for_things))
        return Placeholder(self._letters[slot])

    def _group(self, position: int, number: str) -> str:
        return f"{{{self._part(self._rule.captures[position][0])}.{number}}}"
