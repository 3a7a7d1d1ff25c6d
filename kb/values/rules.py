"""Parses and checks inference rules, turning them into atoms. See docs/programmers/rules.md."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

from kb.values.comparisons import COMPARISONS, PLACEHOLDER, regex
from kb.values.errors import BadValue, quoted
from kb.values.iris import expand
from kb.values.json_values import literal_from_json
from kb.values.literals import Literal
from kb.values.translation import gettext as _

MAX_PATTERNS = 40
MAX_TESTS = 10
MAX_NAME_LENGTH = 200
_ARC_FIELDS = {"kind", "subject", "predicate", "same_target_as"}
_FIELDS = {
    ("antecedents", "node"): {"kind", "is", "differs_from"},
    ("antecedents", "link"): {*_ARC_FIELDS, "object"},
    ("antecedents", "property"): {*_ARC_FIELDS, "value", "tests"},
    ("antecedents", "arc"): _ARC_FIELDS,
    ("consequents", "node"): {"kind"},
    ("consequents", "link"): {*_ARC_FIELDS, "object"},
    ("consequents", "property"): {*_ARC_FIELDS, "value", "make"},
    ("consequents", "arc"): _ARC_FIELDS,
}

# What stands in a field of an atom: a variable, a reference to a node, a value, or a template.
Variable = tuple[int, str]


class Template(NamedTuple):
    parts: tuple[tuple[str, str], ...]


Slot = Variable | str | Literal | Template


class Atom(NamedTuple):
    """An arc pattern. Variable `(position, "self")` is the arc itself."""

    position: int
    kind: str
    subject: Slot
    predicate: Slot
    target: Slot


class Check(NamedTuple):
    """`op` is a comparison, "matches" with a regular expression, or "differs" between nodes."""

    op: str
    left: Slot
    right: Slot


@dataclass
class Rule:
    """A parsed rule.

    `particular` holds the positions of patterns that match one stated arc, and not just what it
    says.
    """

    antecedents: list[Atom] = field(default_factory=list)
    consequents: list[Atom] = field(default_factory=list)
    tests: list[Check] = field(default_factory=list)
    new_things: list[int] = field(default_factory=list)
    particular: set[int] = field(default_factory=set)
    captures: dict[int, tuple[Slot, str]] = field(default_factory=dict)
    budget: int | None = None

    @property
    def makes_new(self) -> bool:
        return bool(self.new_things) or any(type(a.target) is Template for a in self.consequents)

    @property
    def references(self) -> set[str]:
        slots = [slot for atom in (*self.antecedents, *self.consequents) for slot in atom[2:]]
        slots += [slot for test in self.tests if test.op == "differs" for slot in test[1:]]
        return {slot for slot in slots if isinstance(slot, str)}


def is_variable(slot: Slot) -> bool:
    return type(slot) is tuple


def read_rule(written: object) -> Rule:
    """Parse and check a rule in its JSON form. Raises BadValue, naming the pattern at fault."""
    if not isinstance(written, Mapping):
        raise BadValue(_("A rule is an object with antecedents and consequents."))
    for key in written.keys() - {"name", "antecedents", "consequents", "budget", "set", "default"}:
        raise BadValue(_("A rule has no field %(key)s.") % {"key": quoted(str(key))})
    name = written.get("name", "")
    if not isinstance(name, str) or len(name) > MAX_NAME_LENGTH or not name.isprintable():
        raise BadValue(
            _("A rule's name is one line of up to %(limit)s characters.")
            % {"limit": MAX_NAME_LENGTH}
        )
    budget = written.get("budget")
    if budget is not None and (type(budget) is not int or budget < 1):
        raise BadValue(_("A rule's budget is a whole number of conclusions, from 1."))
    patterns = []
    for side in ("antecedents", "consequents"):
        if not isinstance(written.get(side), list) or not written[side]:
            raise BadValue(_("A rule needs a list of %(side)s.") % {"side": side})
        patterns += [(side, pattern) for pattern in written[side]]
    if len(patterns) > MAX_PATTERNS:
        raise BadValue(_("A rule may have %(limit)s patterns.") % {"limit": MAX_PATTERNS})
    reader = _Reader(Rule(budget=budget))
    for position, (side, pattern) in enumerate(patterns):
        try:
            reader.read(position, side, pattern)
        except BadValue as error:
            raise BadValue(
                _("Pattern %(position)s: %(reason)s") % {"position": position, "reason": error}
            ) from None
    _check_whole(reader.rule, reader.things)
    return reader.rule


def pattern_mentions() -> re.Pattern[str]:
    """A regex for "pattern 3" in the messages of `read_rule`. Its last group is the position."""
    # Translators: Every form that "pattern 3" takes in the messages about rules, divided by "|".
    # The rule editor looks for them, to name a line of its form instead.
    forms = _("Pattern %(position)s|pattern %(position)s").split("|")
    either = "|".join(re.escape(form % {"position": "\0"}) for form in forms)
    return re.compile(r"\b(?:" + either.replace("\0", r"(\d+)") + ")")


class _Reader:
    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        self.things: dict[int, Slot] = {}
        self._arcs: dict[int, Atom] = {}
        self._position, self._concluding = 0, False

    def read(self, position: int, side: str, pattern: Any) -> None:
        self._position, self._concluding = position, side == "consequents"
        kind = pattern.get("kind") if isinstance(pattern, Mapping) else None
        if not isinstance(kind, str) or (side, kind) not in _FIELDS:
            raise BadValue(_("Its kind must be node, link, property or arc."))
        for key in pattern.keys() - _FIELDS[side, kind]:
            raise BadValue(
                _("Among the %(side)s, a %(kind)s has no field %(key)s.")
                % {"side": side, "kind": kind, "key": quoted(str(key))}
            )
        if kind == "node":
            self._read_node(pattern)
            return
        ends = [self._end(pattern, name) for name in ("subject", "predicate")]
        atom = Atom(position, kind, ends[0], ends[1], self._target(pattern, kind))
        if self._concluding:
            self.rule.consequents.append(atom)
        else:
            self.rule.antecedents.append(atom)
            self._arcs[position] = atom
            self._read_tests(pattern, atom.target)

    def _read_node(self, pattern: Mapping[str, Any]) -> None:
        slot = _reference(pattern["is"]) if "is" in pattern else (self._position, "self")
        others = pattern.get("differs_from", [])
        if not isinstance(others, list) or len(others) > MAX_PATTERNS:
            raise BadValue(_("differs_from is a list of positions."))
        self.rule.tests += [Check("differs", slot, self._thing(other)) for other in others]
        self.things[self._position] = slot
        if self._concluding:
            self.rule.new_things.append(self._position)

    def _end(self, pattern: Mapping[str, Any], name: str) -> Slot:
        given = pattern.get(name)
        if given is None:
            return self._anything(name)
        if isinstance(given, str):
            return _reference(given)
        if name != "predicate" and self._earlier(given) in self._arcs:
            self.rule.particular.add(given)
            return given, "self"
        if name == "predicate" and given in self.rule.new_things:
            raise BadValue(_("A new thing cannot be a field."))
        return self._thing(given)

    def _anything(self, name: str) -> Variable:
        if self._concluding:
            raise BadValue(
                _("Nothing says what its %(name)s is. A consequent must give every part.")
                % {"name": name}
            )
        return self._position, name

    def _target(self, pattern: Mapping[str, Any], kind: str) -> Slot:
        given = [key for key in ("object", "value", "make", "same_target_as") if key in pattern]
        if len(given) > 1:
            fields = reduce(_both, given)
            raise BadValue(_("Give only one of %(fields)s.") % {"fields": fields})
        if "same_target_as" in pattern:
            other = self._arc(pattern["same_target_as"])
            if kind != other.kind and (self._concluding or "arc" not in (kind, other.kind)):
                raise BadValue(
                    _("It takes its target from a %(kind)s, so it must be one too.")
                    % {"kind": other.kind}
                )
            return other.target
        if self._concluding and "value" in pattern:
            return _value(pattern["value"])
        if "make" in pattern:
            return self._template(pattern["make"])
        return self._end(pattern, "object") if kind == "link" else self._anything("value")

    def _read_tests(self, pattern: Mapping[str, Any], target: Slot) -> None:
        tests = pattern.get("tests", [])
        if not isinstance(tests, list) or len(tests) > MAX_TESTS:
            raise BadValue(_("tests is a list of up to %(limit)s tests.") % {"limit": MAX_TESTS})
        if "value" in pattern:
            self.rule.tests.append(Check("=", target, _value(pattern["value"])))
        for test in tests:
            match test:
                case {"op": "matches", "pattern": str(expression), **rest} if not rest:
                    regex(expression)
                    self.rule.tests.append(Check("matches", target, expression))
                    self.rule.captures.setdefault(self._position, (target, expression))
                case {"op": str(op), "value": value, **rest} if op in COMPARISONS and not rest:
                    self.rule.tests.append(Check(op, target, _value(value)))
                case {"op": str(op), "position": other, **rest} if op in COMPARISONS and not rest:
                    if self._arc(other).kind != "property":
                        raise BadValue(
                            _("Pattern %(position)s has no value to compare with.")
                            % {"position": other}
                        )
                    self.rule.tests.append(Check(op, target, self._arc(other).target))
                case _:
                    raise BadValue(
                        _(
                            "A test has an op (%(choices)s) and a value or a position, or the op "
                            "matches and a pattern."
                        )
                        % {"choices": ", ".join(COMPARISONS)}
                    )

    def _template(self, given: Any) -> Template:
        keys = sorted(given) if isinstance(given, Mapping) else []
        if keys not in (["text"], ["lang", "text"], ["number"], ["date"], ["url"]):
            raise BadValue(_("make has one of text (with lang or without), number, date and url."))
        if not all(isinstance(text, str) and len(text) <= 1000 for text in given.values()):
            raise BadValue(_("A template is text of up to 1,000 characters."))
        literal_from_json(given if "text" in given else {"text": " ".join(given.values())})
        for position, group in PLACEHOLDER.findall(" ".join(given.values())):
            self._arc(int(position))
            capture = self.rule.captures.get(int(position))
            if capture is None or int(group) > regex(capture[1]).groups:
                raise BadValue(
                    _("Pattern %(position)s has no regular expression with group %(group)s.")
                    % {"position": position, "group": group}
                )
            # Values are made from stated ones only, so their number is finite.
            self.rule.particular.add(int(position))
        return Template(tuple(given.items()))

    def _earlier(self, position: Any) -> int:
        if type(position) is not int or position < 0:
            raise BadValue(
                _("%(position)s is not the position of a pattern.")
                % {"position": quoted(str(position))}
            )
        if position >= self._position:
            raise BadValue(
                _("It refers to pattern %(position)s. References only go backwards.")
                % {"position": position}
            )
        return position

    def _thing(self, position: Any) -> Slot:
        if self._earlier(position) not in self.things:
            raise BadValue(
                _("Pattern %(position)s cannot be referred to here: it must be a node.")
                % {"position": position}
            )
        return self.things[position]

    def _arc(self, position: Any) -> Atom:
        if self._earlier(position) not in self._arcs:
            raise BadValue(
                _("Pattern %(position)s must be an arc among the antecedents.")
                % {"position": position}
            )
        return self._arcs[position]


def _both(first: str, second: str) -> str:
    return _("%(first)s and %(second)s") % {"first": first, "second": second}


def _reference(given: Any) -> str:
    if not isinstance(given, str) or not 0 < len(given) <= 2000 or not given.isprintable():
        raise BadValue(_("A node is named by its id, its IRI or a prefixed name."))
    return given


def _value(given: Any) -> Literal:
    value = literal_from_json(given)
    if value.kind == "file":
        raise BadValue(_("A rule cannot name a file."))
    return value


def variables_of(atom: Atom) -> set[Slot]:
    return {slot for slot in atom[2:] if is_variable(slot)} | {(atom.position, "self")}


def _check_whole(rule: Rule, things: Mapping[int, Slot]) -> None:
    if not rule.antecedents or not rule.consequents:
        raise BadValue(_("A rule needs at least one claim to look for and one to conclude."))
    for position, slot in things.items():
        atoms = rule.consequents if position in rule.new_things else rule.antecedents
        if is_variable(slot) and not any(slot in atom[2:] for atom in atoms):
            if position in rule.new_things:
                message = _(
                    "Pattern %(position)s is unbound: no consequent says anything about it."
                )
            else:
                message = _(
                    "Pattern %(position)s is unbound: no antecedent says anything about it."
                )
            raise BadValue(message % {"position": position})
    _check_searchable(rule)
    if rule.makes_new and feeds(rule, rule):
        raise BadValue(
            _(
                "This rule makes new things or values, and could apply to its own conclusions, so "
                "it might never end."
            )
        )


def _check_searchable(rule: Rule) -> None:
    """Refuse a rule with an antecedent that could be matched only by reading every claim.

    This must hold whichever antecedent a search starts from.
    """
    for start in rule.antecedents:
        known, rest = variables_of(start), [atom for atom in rule.antecedents if atom != start]
        while reachable := [
            atom
            for atom in rest
            if isinstance(atom.subject, str)
            or isinstance(atom.predicate, str)
            or {atom.subject, atom.predicate, (atom.position, "self")} & known
            or (atom.kind == "link" and (isinstance(atom.target, str) or atom.target in known))
        ]:
            known = known.union(*map(variables_of, reachable))
            rest = [atom for atom in rest if atom not in reachable]
        if rest:
            raise BadValue(
                _(
                    "Pattern %(position)s matches any claim at all. Give it a field, or tie "
                    "it to the other patterns."
                )
                % {"position": rest[0].position}
            )


def feeds(rule: Rule, other: Rule) -> bool:
    """Whether a conclusion of `rule` could match an antecedent of `other`, by their form alone."""
    return any(
        {concluded.kind, sought.kind} != {"link", "property"}
        and all(
            expand(one) == expand(two)
            for one, two in zip(concluded[2:], sought[2:], strict=True)
            if isinstance(one, str) and isinstance(two, str)
        )
        for concluded in rule.consequents
        for sought in other.antecedents
    )
