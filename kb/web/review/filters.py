"""The form that filters the review queue."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.lens.review import queue_filters
from kb.lens.warnings.codes import ON_PROPOSALS, TITLES
from kb.lens.warnings.proposed import ANY
from kb.models import Proposal
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.people import shown_name
from kb.query.search import MAX_QUERY_LENGTH, search
from kb.values import fold

_MAX_RECORDS = 200
_ANY = ("", _("Any"))
_KINDS = [_ANY, ("add", _("Addition")), ("change", _("Change")), ("remove", _("Removal"))]
_WARNINGS = [
    ("", _("With or without")),
    (ANY, _("Any warning")),
    *((code.value, TITLES[code]) for code in ON_PROPOSALS),
]
_SHOWN = [
    ("", _("Waiting")),
    ("stranded", _("Nobody can vote")),
    ("declined", _("Declined")),
]


def _choice(label: Any, choices: Any = ()) -> forms.CharField:
    """A choice that has left the queue since the page was made matches nothing: it is no error."""
    return forms.CharField(label=label, required=False, widget=forms.Select(choices=choices))


class QueueFilter(forms.Form):
    show = _choice(_("Show"), _SHOWN)
    author = _choice(_("Author"))
    predicate = _choice(FIELD_NAMES["predicate"])
    record = forms.CharField(
        label=_("Record"),
        required=False,
        max_length=MAX_QUERY_LENGTH,
        widget=forms.TextInput(
            {"data-suggest": "/suggest/?kind=record", "data-target": "record_id"}
        ),
    )
    record_id = forms.CharField(required=False, widget=forms.HiddenInput)
    kind = _choice(_("Kind of change"), _KINDS)
    owner = _choice(_("Acting for"))
    warning = _choice(_("Warnings"), _WARNINGS)

    def __init__(self, query: QueryDict, lens: Lens, queue: QuerySet[Proposal], *, of_all: bool):
        super().__init__(query, label_suffix="")
        self._lens = lens
        if not of_all:
            del self.fields["show"]
        self.is_valid()
        self._predicates = queue_filters.predicates_in(lens, queue)
        self._offer("author", [(name, name) for name in queue_filters.authors_in(queue)])
        self._offer(
            "owner", [(each.key, shown_name(each)) for each in queue_filters.owners_in(lens, queue)]
        )
        self._offer("predicate", [(str(each.id), each.label) for each in self._predicates])

    def _offer(self, name: str, choices: list[tuple[str, Any]]) -> None:
        if (chosen := self.cleaned_data.get(name)) and chosen not in dict(choices):
            choices.append((chosen, _("(nothing left)")))
        self.fields[name].widget.choices = [_ANY, *choices]

    @property
    def is_used(self) -> bool:
        return bool(self.errors) or any(self.cleaned_data.values())

    def narrowing(self) -> queue_filters.QueueCriteria:
        given = self.cleaned_data
        predicate, record = given.get("predicate"), given.get("record")
        offered = [each.key for each in self._predicates if each.key and str(each.id) == predicate]
        return queue_filters.QueueCriteria(
            author=given.get("author", ""),
            owner=given.get("owner", "").lower(),
            kind=given.get("kind", ""),
            predicates=(offered or self._by_reference(predicate)) if predicate else None,
            records=self._records(record) if record else None,
        )

    def _records(self, typed: str) -> list[int]:
        """The suggestion that was picked, else those with just that name, else all that match."""
        if found := self._by_reference(self.cleaned_data.get("record_id") or typed):
            return found
        hits = search(self._lens, typed, limit=_MAX_RECORDS)
        exact = [hit for hit in hits if fold(hit.label) == fold(typed)]
        return [hit.key for hit in exact or hits if hit.key]

    def _by_reference(self, reference: str) -> list[int]:
        try:
            return [find_node(self._lens, reference).pk]
        except NotFound:
            return []
