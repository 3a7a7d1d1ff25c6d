"""Converting a *sketch*, a rule in lines with named placeholders, to the positional form."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from kb.values import BadValue
from kb.values.rules import pattern_mentions

_MIRRORED = {"<": ">", ">": "<", "<=": ">=", ">=": "<="}
_GROUP = re.compile(r"\{([a-z])\.(\d{1,2})\}")


@dataclass(frozen=True)
class AnyRecord:
    """Any record, and the same one wherever the name recurs. A conclusion makes a `new` one."""

    name: str
    new: bool = False


@dataclass(frozen=True)
class AnyValue:
    """Any value, and the same one wherever the name recurs."""

    name: str


@dataclass(frozen=True)
class Matched:
    """The claim that an earlier line of `when` found, counted from 0."""

    line: int


# A string names one node, a dict is one value, and None is any node.
End = AnyRecord | AnyValue | Matched | str | dict[str, Any] | None


class SketchLine(NamedTuple):
    subject: End
    predicate: End
    target: End


class SketchCondition(NamedTuple):
    """`op` is a comparison, "matches" with a regular expression, or "differs" between things."""

    name: str
    op: str
    operand: End


@dataclass
class Sketch:
    """A rule as people write it: lines of `when` and `then`, with named placeholders.

    In a concluded value, `{x.1}` is the first group of the expression that x matches.
    """

    name: str = ""
    things: list[AnyRecord] = field(default_factory=list)
    when: list[SketchLine] = field(default_factory=list)
    conditions: list[SketchCondition] = field(default_factory=list)
    then: list[SketchLine] = field(default_factory=list)


class Layout:
    """Converts a sketch to a positional `rule`, which has yet to be checked by `read_rule`."""

    def __init__(self, sketch: Sketch) -> None:
        self._patterns: list[dict[str, Any]] = []
        self._places: dict[AnyRecord | AnyValue | Matched, int] = {}
        self._titles: list[str] = []
        self._add_things([*sketch.things, *(end for line in sketch.when for end in line)], False)
        for number, line in enumerate(sketch.when):
            self._add_line(line, f"Line {number + 1} of “When”", concluding=False)
            self._places[Matched(number)] = len(self._patterns) - 1
        for condition in sketch.conditions:
            self._add_condition(condition)
        sought = len(self._patterns)
        self._add_things([end for line in sketch.then for end in line], True)
        for number, line in enumerate(sketch.then):
            self._add_line(line, f"Line {number + 1} of “Then”", concluding=True)
        self.rule: dict[str, Any] = {
            "name": sketch.name,
            "antecedents": self._patterns[:sought],
            "consequents": self._patterns[sought:],
        }

    def reworded(self, refusal: str) -> str:
        """Reword a refusal of `rule` to name the sketch's lines instead of positions."""

        def title(found: re.Match[str]) -> str:
            return "".join(self._titles[int(found[found.lastindex or 0]) :][:1]) or found[0]

        return pattern_mentions().sub(title, refusal)

    def _add_things(self, ends: list[End], new: bool) -> None:
        for end in ends:
            if isinstance(end, AnyRecord) and end.new == new and end not in self._places:
                self._places[end] = len(self._patterns)
                self._patterns.append({"kind": "node"})
                self._titles.append(f"“{end.name}”")

    def _place(self, end: AnyRecord | AnyValue | Matched, title: str) -> int:
        if isinstance(end, AnyRecord) and AnyRecord(end.name, new=True) in self._places:
            if AnyRecord(end.name) in self._places:
                raise BadValue(f"{title}: “{end.name}” is found under “When”, so it is not new.")
            end = AnyRecord(end.name, new=True)
        if end in self._places:
            return self._places[end]
        if isinstance(end, Matched):
            raise BadValue(f"{title}: no earlier line of “When” has the number {end.line + 1}.")
        if isinstance(end, AnyValue):
            raise BadValue(f"{title}: no line of “When” finds a value called “{end.name}”.")
        if end.new:
            raise BadValue(f"{title}: only a conclusion can make a new record.")
        raise BadValue(
            f"{title}: no line of “When” finds a record called “{end.name}”."
            f" For a conclusion to make one, write “new {end.name}”."
        )

    def _add_line(self, line: SketchLine, title: str, *, concluding: bool) -> None:
        target = line.target
        pattern: dict[str, Any] = {"kind": "property"}
        ends = {"subject": line.subject, "predicate": line.predicate}
        if isinstance(target, AnyValue) and (concluding or target in self._places):
            pattern["same_target_as"] = self._place(target, title)
        elif isinstance(target, AnyValue):
            self._places[target] = len(self._patterns)
        elif isinstance(target, dict):
            made = self._template(target, title) if concluding else target
            pattern["value" if made == target else "make"] = made
        else:
            pattern["kind"], ends["object"] = "link", target
        for name, end in ends.items():
            if isinstance(end, AnyRecord | Matched):
                pattern[name] = self._place(end, title)
            elif end is not None:
                pattern[name] = end
        self._patterns.append(pattern)
        self._titles.append(title)

    def _template(self, value: dict[str, Any], title: str) -> dict[str, Any]:
        def positional(found: re.Match[str]) -> str:
            return f"{{{self._place(AnyValue(found[1]), title)}.{found[2]}}}"

        return {k: _GROUP.sub(positional, v) if type(v) is str else v for k, v in value.items()}

    def _add_condition(self, condition: SketchCondition) -> None:
        (name, op, operand), title = condition, "Under “Only if”"
        if op == "differs" and isinstance(operand, AnyRecord):
            first, last = sorted(self._place(end, title) for end in (AnyRecord(name), operand))
            if first == last:
                raise BadValue(f"{title}: “{name}” cannot differ from itself.")
            self._patterns[last].setdefault("differs_from", []).append(first)
            return
        place = self._place(AnyValue(name), title)
        test: dict[str, Any] = {"op": op, "pattern" if op == "matches" else "value": operand}
        if isinstance(operand, AnyValue):
            other = self._place(operand, title)
            if other == place:
                raise BadValue(f"{title}: “{name}” is compared with itself.")
            if other > place:
                place, other, op = other, place, _MIRRORED.get(op, op)
            test = {"op": op, "position": other}
        self._patterns[place].setdefault("tests", []).append(test)
