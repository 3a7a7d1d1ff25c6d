"""Turning one inference that somebody drew into a rule that draws it everywhere."""

from collections import Counter
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, blame
from kb.inference.sketches import (
    AnyRecord,
    AnyValue,
    End,
    Layout,
    Matched,
    Sketch,
    SketchCondition,
    SketchLine,
)
from kb.lens import Lens
from kb.lens.proofs.examples import Example, example_of
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.models import Node
from kb.terms import Term
from kb.values import Literal, literal_to_json
from kb.values.rules import read_rule

DISTINCT = "distinct"


@dataclass(frozen=True)
class ExampleQuestion:
    """Something true of the example that the rule demands only if `id` is kept."""

    id: str
    text: str
    suggested: bool


def questions(lens: Lens, inference_node: Node) -> list[ExampleQuestion]:
    return _Generaliser(example_of(lens, inference_node), ()).questions


def generalise(lens: Lens, inference_node: Node, *, keep: Collection[str] = ()) -> dict[str, Any]:
    """Return an unnamed rule that generalises an inference.

    `keep` holds the ids of the `questions` whose conditions the rule must demand.
    """
    made = _Generaliser(example_of(lens, inference_node), keep)
    for unknown in set(keep) - {question.id for question in made.questions}:
        message = _("“%(id)s” is not one of the questions about this inference.")
        raise Invalid(message % {"id": unknown[:100]}, field="keep")
    with blame("keep"):
        rule = Layout(made.sketch).rule
        del rule["name"]
        read_rule(rule)
    return rule


def _wording(value: Literal) -> Hashable:
    return value[:4]


class _Generaliser:
    """Builds the questions about an example, and the sketch of a rule from the answers.

    Questions are numbered by the example alone, so that no answer changes another question.
    """

    def __init__(self, example: Example, keep: Collection[str]) -> None:
        self.questions: list[ExampleQuestion] = []
        self.sketch = Sketch()
        self._keep, self._example = keep, example
        premises = example.premises
        self._lines = {id: Matched(n) for n, c in enumerate(premises) for id in (c.arc, c.id)}
        self._things: dict[int | None, End] = {}
        self._values: dict[Hashable, End] = {}
        self._generalise_things()
        self._generalise_values()
        for number, claim in enumerate(premises):
            self.sketch.when.append(self._line(claim, AnyValue(f"of line {number}")))
        for claim in example.conclusions:
            self.sketch.then.append(self._line(claim, None))
        pairs = list(combinations(self.sketch.things, 2))
        if self._ask(DISTINCT, _("They are all different records"), True, if_only=self._several):
            self.sketch.conditions += [SketchCondition(a.name, "differs", b) for a, b in pairs]

    def _ask(self, id: str, text: str, suggested: bool, *, if_only: bool = True) -> bool:
        if if_only:
            self.questions.append(ExampleQuestion(id, text, suggested))
        return if_only and id in self._keep

    def _generalise_things(self) -> None:
        example = self._example
        ends = [e for c in example.premises for e in _ends(c) if e.id not in self._lines]
        uses = Counter(end.key for end in ends)
        named = [*example.things, *(end for claim in example.conclusions for end in _ends(claim))]
        inside = {end.key for end in named}
        kinds = {c.object.key for c in example.premises if c.object and _is_typing(c)}
        found = {end.key: end for end in (*named, *ends) if end.key in uses}
        self._several = len(found.keys() - kinds) > 1
        for number, (key, node) in enumerate(found.items()):
            words = {"name": node.label}
            fixed = self._ask(f"is-{number}", _("It is “%(name)s” itself") % words, key in kinds)
            tied = key in inside or self._ask(
                f"shared-{number}",
                _("The claims that meet in “%(name)s” meet in one record") % words,
                True,
                if_only=uses[key] > 1,
            )
            if fixed:
                self._things[key] = _reference(node)
            elif tied:
                self._things[key] = thing = AnyRecord(str(number))
                self.sketch.things.append(thing)
            else:
                self._things[key] = None

    def _generalise_values(self) -> None:
        sought = [claim.value for claim in self._example.premises if claim.value]
        made = [claim.value for claim in self._example.conclusions if claim.value]
        uses = Counter(map(_wording, (*sought, *made)))
        for number, (wording, value) in enumerate({_wording(v): v for v in sought}.items()):
            words, is_file = {"value": value.text[:200]}, value.kind == "file"
            text = _("The value is “%(value)s” itself") % words
            fixed = self._ask(f"value-{number}", text, False, if_only=not is_file)
            text = _("Wherever the example has “%(value)s”, the value is the same") % words
            shared = self._ask(f"same-{number}", text, True, if_only=uses[wording] > 1)
            if fixed or shared:
                self._values[wording] = literal_to_json(value) if fixed else AnyValue(str(number))

    def _line(self, claim: Claim, any_value: AnyValue | None) -> SketchLine:
        subject, predicate = self._end(claim.subject), _reference(claim.predicate)
        if claim.value is None:
            return SketchLine(subject, predicate, self._end(claim.object or claim.subject))
        target = self._values.get(_wording(claim.value), any_value)
        return SketchLine(subject, predicate, target or literal_to_json(claim.value))

    def _end(self, node: Named) -> End:
        """Return what stands for a node in the sketch.

        What only a conclusion mentions stays as it is, unless the inference made it.
        """
        if node.id and node.id in self._lines:
            return self._lines[node.id]
        if node.key in self._things:
            return self._things[node.key]
        if node.key in self._example.made:
            return AnyRecord(f"new {node.key}", new=True)
        return _reference(node)


def _ends(claim: Claim) -> list[Named]:
    return [claim.subject, *([claim.object] if claim.object else [])]


def _is_typing(claim: Claim) -> bool:
    return claim.predicate.key == Term.TYPE


def _reference(node: Named) -> str:
    return node.iri or str(node.id)
