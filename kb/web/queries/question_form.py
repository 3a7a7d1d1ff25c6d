"""The query page's form. It lives in the address, so every answer has a link."""

from typing import Any, NamedTuple

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.records.names import Named
from kb.presentation.field_names import field_name
from kb.presentation.lenses import carried
from kb.query.questions.question import (
    MAX_COLUMNS,
    MAX_CONDITIONS,
    MAX_TEXT,
    TESTS,
    VIEWS,
    Question,
    QuestionCondition,
)
from kb.web.queries.picker import QueryPicker, picked


class _ConditionRow(NamedTuple):
    predicate: QueryPicker
    test: forms.BoundField
    value: forms.BoundField
    to: forms.BoundField
    record: QueryPicker


class QuestionForm(forms.Form):
    """The form for a question.

    It always offers one spare condition and column, up to the limits.
    """

    def __init__(self, request: HttpRequest, lens: Lens) -> None:
        super().__init__(request.GET if "type" in request.GET else None)
        self.lens, self._view = lens, carried(request)
        self.question: Question | None = None
        self.type_picker = self._picker("type", "type", _("Find records of the type"))
        count = self._rows(MAX_CONDITIONS, "p", "r", "v")
        self.conditions = [self._condition_row(place) for place in range(count)]
        self.columns = [
            self._picker(f"c{n}", "predicate", _("Column %(number)d") % {"number": n + 1})
            for n in range(self._rows(MAX_COLUMNS, "c"))
        ]
        self.sort_picker = self._picker("sort", "predicate", _("Sort by"))
        self.fields["sort"].widget.attrs["placeholder"] = _("name")
        self.fields["descending"] = forms.BooleanField(label=_("Last first"), required=False)

    def _rows(self, most: int, *prefixes: str) -> int:
        filled = [n for n in range(most) if any(self.data.get(f"{p}{n}") for p in prefixes)]
        return min(max(filled, default=-1) + 2, most)

    def _picker(self, name: str, kind: str, label: str) -> QueryPicker:
        return QueryPicker.add(self, name, kind, label, self._view)

    def _condition_row(self, place: int) -> _ConditionRow:
        text: dict[str, Any] = {"required": False, "max_length": MAX_TEXT}
        self.fields |= {
            f"t{place}": forms.ChoiceField(label=_("Test"), choices=TESTS.items(), required=False),
            f"v{place}": forms.CharField(label=_("Value"), **text),
            f"w{place}": forms.CharField(label=_("and"), **text),
        }
        return _ConditionRow(
            self._picker(f"p{place}", "predicate", field_name("predicate")),
            self[f"t{place}"],
            self[f"v{place}"],
            self[f"w{place}"],
            self._picker(f"r{place}", "record", _("Record")),
        )

    def clean(self) -> None:
        kind = self._id(self.type_picker)
        if not kind and not self.has_error("type"):
            self.add_error("type", _("Say which type of record to look for, such as Person."))
        conditions = tuple(filter(None, map(self._condition, self.conditions)))
        columns = tuple(dict.fromkeys(filter(None, map(self._id, self.columns))))
        sort, view = self._id(self.sort_picker), self.data.get("view", "")
        if not self.errors:
            descending = self.cleaned_data["descending"]
            view = view if view in VIEWS else "table"
            self.question = Question(kind, conditions, columns, sort, descending, view)

    def _id(self, picker: QueryPicker) -> str:
        node = picker.pick(self.lens)
        return str(node.id) if node else ""

    def _condition(self, row: _ConditionRow) -> QuestionCondition | None:
        """Read one row as a condition, ignoring the hidden fields that its test does not use."""
        test, value, to = (self.cleaned_data.get(f.name, "") for f in (row.test, row.value, row.to))
        test, predicate = test or "has", self._id(row.predicate)
        condition = QuestionCondition(
            predicate,
            test,
            value="" if test in ("has", "lacks", "links_to") else value,
            to=to if test == "between" else "",
            record=self._id(row.record) if test == "links_to" else "",
        )
        if self.has_error(row.predicate.name) or self.has_error(row.record.name):
            return None
        if not (predicate or condition.value or condition.record):
            return None
        try:
            condition.check()
        except Invalid as fault:
            place = row.record.name if test == "links_to" else row.value.name
            self.add_error(place if predicate else row.predicate.name, str(fault))
        return condition


def form_data(question: Question, meant: dict[str, Named]) -> dict[str, str]:
    """Return the parameters that fill the form with a question.

    The reader must see all its nodes.
    """
    references = {"type": question.type, "sort": question.sort}
    references |= {f"c{place}": column for place, column in enumerate(question.columns)}
    data = {"view": question.view, "descending": "on" if question.descending else ""}
    for n, each in enumerate(question.conditions):
        references |= {f"p{n}": each.predicate, f"r{n}": each.record}
        data |= {f"t{n}": each.test, f"v{n}": each.value, f"w{n}": each.to}
    for name, reference in references.items():
        data |= picked(name, meant[reference]) if reference else {}
    return {name: text for name, text in data.items() if text}
