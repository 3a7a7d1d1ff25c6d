"""Writing a rule as lines: When a has parent b, and b has parent c, then a has grandparent c."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.errors import Invalid, blame
from kb.inference.sentences import comparisons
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
from kb.lens.proofs.rules import Mode
from kb.presentation.rule_markup import mode_choices
from kb.values import BadValue
from kb.values.comparisons import MAX_REGEX_LENGTH, regex
from kb.values.rules import MAX_NAME_LENGTH, read_rule
from kb.web.editing.picker import Picker
from kb.web.rules.lines_form import RECORD, LinesForm, value_kinds

ANY_VALUE = "any"
_PLACEHOLDER = re.compile(r"(new )?([a-z])|claim (\d{1,2})")
_GROUP = re.compile(r"\{[a-z]\.\d{1,2}\}")


class NamingForm(LinesForm):
    name = forms.CharField(
        label=gettext_lazy("Name of the rule"), max_length=MAX_NAME_LENGTH, required=False
    )
    mode = forms.ChoiceField(
        label=gettext_lazy("How it works"),
        choices=lambda: mode_choices()[:2],
        initial=Mode.ADVISORY.value,
        widget=forms.RadioSelect,
    )

    def rule(self) -> dict[str, Any]:
        """Return the rule that a valid form describes, or refuse and name the faulty line."""
        raise NotImplementedError


class _LineFields(NamedTuple):
    subject: Picker
    predicate: Picker
    kind: forms.BoundField
    target: Picker


class _ConditionFields(NamedTuple):
    name: forms.BoundField
    op: forms.BoundField
    kind: forms.BoundField
    operand: forms.BoundField


class RuleForm(NamingForm):
    def __init__(self, data: Mapping[str, Any] | None, *, lens: Lens) -> None:
        super().__init__(data, lens=lens)
        ends = "subject|predicate|target"
        self.when = [self._line(n) for n in self.line_names("when", at_least=2, typed=ends)]
        self.then = [self._line(n) for n in self.line_names("then", at_least=1, typed=ends)]
        names = self.line_names("if", at_least=1, typed="name|operand")
        self.conditions = [self._condition(name) for name in names]
        self._sketch = Sketch()

    def _line(self, name: str) -> _LineFields:
        kinds = [(RECORD, _("the record")), (ANY_VALUE, _("the value called")), *value_kinds()]
        return _LineFields(
            self.picker(f"{name}-subject", "record", _("Record")),
            self.picker(f"{name}-predicate", "predicate", _("has")),
            self.choice(f"{name}-kind", _("which is"), kinds),
            self.picker(f"{name}-target", "record", _("Letter, name or value")),
        )

    def _condition(self, name: str) -> _ConditionFields:
        for part, label in (("name", _("Letter")), ("operand", _("Letter, value or expression"))):
            field = forms.CharField(label=label, required=False, max_length=MAX_REGEX_LENGTH)
            self.fields[f"{name}-{part}"] = field
        kinds = [(ANY_VALUE, _("a letter or expression")), *value_kinds()]
        return _ConditionFields(
            self[f"{name}-name"],
            self.choice(f"{name}-op", _("Test"), list(comparisons().items())),
            self.choice(f"{name}-kind", _("with"), kinds),
            self[f"{name}-operand"],
        )

    def clean(self) -> None:
        sketch = self._sketch = Sketch(self.typed("name"))
        for lines, rows in ((sketch.when, self.when), (sketch.then, self.then)):
            used = [
                any(self.typed(p.name) for p in (r.subject, r.predicate, r.target)) for r in rows
            ]
            # An empty line before a filled one is an error, as it would shift "claim 2".
            last = max((number for number, filled in enumerate(used) if filled), default=0)
            lines += filter(None, (self._read_line(row) for row in rows[: last + 1]))
        for row in self.conditions:
            if self.typed(row.name.name) or self.typed(row.operand.name):
                sketch.conditions += filter(None, [self._read_condition(row)])

    def rule(self) -> dict[str, Any]:
        with blame():
            layout = Layout(self._sketch)
        try:
            read_rule(layout.rule)
        except BadValue as fault:
            raise Invalid(layout.reworded(str(fault))) from None
        return layout.rule

    def _read_line(self, row: _LineFields) -> SketchLine | None:
        name, kind = row.target.name, self.typed(row.kind.name) or RECORD
        if not self.require(row.subject.name, row.predicate.name, name):
            return None
        target: End
        if kind == RECORD:
            target = self._placeholder(row.target) or self.linked(row.target, row.predicate)
        elif kind == ANY_VALUE:
            target = AnyValue(self._letter(name))
        elif row in self.then and _GROUP.search(self.typed(name)):
            target = {kind: self.typed(name)}
        else:
            target = self.value(name, kind)
        subject = self._placeholder(row.subject) or self.existing(row.subject)
        return SketchLine(
            subject, self._placeholder(row.predicate) or self.existing(row.predicate), target
        )

    def _placeholder(self, picker: Picker) -> End:
        text = self.typed(picker.name)
        was_chosen = self.typed(f"{picker.name}_id") and self.typed(f"{picker.name}_for") == text
        if was_chosen or not (found := _PLACEHOLDER.fullmatch(" ".join(text.lower().split()))):
            return None
        return Matched(int(found[3]) - 1) if found[3] else AnyRecord(found[2], new=bool(found[1]))

    def _letter(self, name: str) -> str:
        if not re.fullmatch("[a-z]", letter := self.typed(name).lower()):
            self.add_error(name, _("Write one letter, such as x."))
        return letter

    def _read_condition(self, row: _ConditionFields) -> SketchCondition | None:
        name = row.operand.name
        if not self.require(row.name.name, row.op.name, name):
            return None
        op, kind = self.typed(row.op.name), self.typed(row.kind.name) or ANY_VALUE
        operand: End
        if op == "matches":
            try:
                regex(operand := self.typed(name))
            except BadValue as fault:
                self.add_error(name, str(fault))
        elif op == "differs":
            operand = AnyRecord(self._letter(name))
        else:
            operand = AnyValue(self._letter(name)) if kind == ANY_VALUE else self.value(name, kind)
        return SketchCondition(self._letter(row.name.name), op, operand)
