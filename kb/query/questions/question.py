"""A question as data, and what its references mean to one reader."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.records.names import RESTRICTED, Named, describe
from kb.lens.records.references import ids_meant_by
from kb.values import BadValue, literal_from_json, parse_date
from kb.values.errors import quoted
from kb.values.text import is_storable

MAX_CONDITIONS = 12
MAX_COLUMNS = 20
MAX_TEXT = 2_000
TESTS = {
    "is": gettext_lazy("is"),
    "contains": gettext_lazy("contains"),
    "before": gettext_lazy("is before"),
    "after": gettext_lazy("is after"),
    "between": gettext_lazy("is between"),
    "more": gettext_lazy("is more than"),
    "less": gettext_lazy("is less than"),
    "links_to": gettext_lazy("links to"),
    "has": gettext_lazy("is recorded"),
    "lacks": gettext_lazy("is not recorded"),
}
VIEWS = {
    "table": gettext_lazy("Table"),
    "timeline": gettext_lazy("Timeline"),
    "map": gettext_lazy("Map"),
    "graph": gettext_lazy("Graph"),
}
HIDDEN = "restricted"


@dataclass(frozen=True)
class QuestionCondition:
    """One test that a record must pass.

    `to` ends a `between`. `links_to` takes a `record`, and may leave the predicate out.
    """

    predicate: str = ""
    test: str = "has"
    value: str = ""
    to: str = ""
    record: str = ""

    def bounds(self) -> dict[str, tuple[Any, Any]]:
        """For each kind of value that fits, its least and greatest reading."""
        ends = (self.value, self.to) if self.test == "between" else (self.value, self.value)
        kinds = {"before": ["date"], "after": ["date"], "more": ["number"], "less": ["number"]}
        found, faults = {}, []
        for kind in kinds.get(self.test, ["date", "number"]):
            try:
                first, last = (_span(kind, end) for end in ends)
                found[kind] = first[0], last[1]
            except BadValue as fault:
                faults.append(fault)
        if not found:
            raise Invalid(faults[0])
        if all(None not in pair and pair[0] > pair[1] for pair in found.values()):
            raise Invalid(_("The second value is below the first."))
        return found

    def check(self) -> None:
        if self.test not in TESTS:
            raise Invalid(_("The test is one of: %(tests)s.") % {"tests": ", ".join(TESTS)})
        if not self.predicate and self.test != "links_to":
            raise Invalid(_("Say which field the condition is about."))
        needed = {"has": [], "lacks": [], "between": ["value", "to"], "links_to": ["record"]}
        for part in ("value", "to", "record"):
            if bool(getattr(self, part)) != (part in needed.get(self.test, ["value"])):
                message = _("“%(part)s” does not go with the test “%(test)s”.")
                if not getattr(self, part):
                    message = _("Say what to compare with: “%(part)s” is empty.")
                raise Invalid(message % {"part": part, "test": self.test})
        if self.test in ("before", "after", "between", "more", "less"):
            self.bounds()


def _span(kind: str, text: str) -> tuple[Any, Any]:
    return parse_date(text) if kind == "date" else literal_from_json({kind: text})[4:6]


@dataclass(frozen=True)
class Question:
    """A query for the records of one type that pass some conditions.

    Without `columns` the usual properties are shown. Without `sort` it is by name.
    """

    type: str
    conditions: tuple[QuestionCondition, ...] = ()
    columns: tuple[str, ...] = ()
    sort: str = ""
    descending: bool = False
    view: str = "table"

    def references(self) -> Iterator[str]:
        parts = (part for each in self.conditions for part in (each.predicate, each.record))
        return filter(None, (self.type, *parts, *self.columns, self.sort))

    def rewritten(self, rewrite: Callable[[str], str]) -> "Question":
        def new(reference: str) -> str:
            return reference and rewrite(reference)

        conditions = (
            replace(each, predicate=new(each.predicate), record=new(each.record))
            for each in self.conditions
        )
        return replace(
            self,
            type=new(self.type),
            conditions=tuple(conditions),
            columns=tuple(map(new, self.columns)),
            sort=new(self.sort),
        )

    def to_json(self) -> dict[str, Any]:
        lists = {"conditions": list(map(asdict, self.conditions)), "columns": list(self.columns)}
        return asdict(self) | lists


def read_question(given: object) -> Question:
    """Check a question in the API's JSON shape, and return it as a `Question`."""
    fields = _fields(given, Question)
    conditions = []
    for place, each in enumerate(_list(fields, "conditions", MAX_CONDITIONS)):
        try:
            parts = {
                name: _text(part, name) for name, part in _fields(each, QuestionCondition).items()
            }
            conditions.append(QuestionCondition(**parts))
            conditions[-1].check()
        except Invalid as fault:
            raise Invalid(fault, field=f"conditions[{place}]") from None
    columns = (_text(each, "columns") for each in _list(fields, "columns", MAX_COLUMNS))
    kind, sort, view = (_text(fields.get(name, ""), name) for name in ("type", "sort", "view"))
    if not kind:
        raise Invalid(_("Say which type of record to look for."), field="type")
    if view and view not in VIEWS:
        raise Invalid(_("The view is table, timeline or graph."), field="view")
    if not isinstance(descending := fields.get("descending", False), bool):
        raise Invalid(_("Give true or false."), field="descending")
    distinct = tuple(dict.fromkeys(filter(None, columns)))
    return Question(kind, tuple(conditions), distinct, sort, descending, view or "table")


def _fields(given: object, shape: Any) -> Mapping[str, Any]:
    names = shape.__dataclass_fields__
    if not isinstance(given, dict) or given.keys() - names.keys():
        message = _("Give an object with no other fields than: %(names)s.")
        raise Invalid(message % {"names": ", ".join(names)})
    return given


def _list(fields: Mapping[str, Any], name: str, most: int) -> list[Any]:
    items = fields.get(name, [])
    if not isinstance(items, list) or len(items) > most:
        raise Invalid(_("Give a list of at most %(limit)d.") % {"limit": most}, field=name)
    return items


def _text(given: object, name: str) -> str:
    if type(given) in (int, float):
        given = str(given)
    if not isinstance(given, str) or len(given) > MAX_TEXT or not is_storable(given):
        message = _("“%(name)s” must be plain text of at most %(limit)d characters.")
        raise Invalid(message % {"name": name, "limit": MAX_TEXT}, field=name)
    return given.strip()


def meanings(lens: Lens, question: Question) -> dict[str, Named]:
    """Map each reference in a question to its node, or to `RESTRICTED` if hidden or absent."""
    ids = ids_meant_by(lens, question.references())
    readable = lens.nodes().filter(uuid__among=ids.values())
    known = {n.id: n for n in describe(lens, readable.values_list("pk", flat=True)).values()}
    return {reference: known.get(id, RESTRICTED) for reference, id in ids.items()}


def as_seen(lens: Lens, question: Question) -> Question:
    """Return the question with ids for references, and `HIDDEN` for hidden or absent ones."""
    meant = meanings(lens, question)
    return question.rewritten(lambda reference: str(meant[reference].id or HIDDEN))


def settled(lens: Lens, question: Question) -> Question:
    """Return the question with ids for references. Raise `Invalid` if one is hidden or absent."""
    meant = meanings(lens, question)
    for reference, node in meant.items():
        if node.restricted:
            raise Invalid(_("There is no record %(name)s.") % {"name": quoted(reference)})
    return question.rewritten(lambda reference: str(meant[reference].id))
