"""The pages for finding a record's duplicate, and proposing that two are the same or different."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from kb.errors import Invalid, Refusal
from kb.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.duplicates import duplicates_of
from kb.lens.records.form_vocabulary import form_vocabulary
from kb.lens.records.matches import find_thing, matches_stated, sameness
from kb.lens.records.names import Named, describe
from kb.presentation.lenses import present_lens
from kb.query.search import search
from kb.terms import Term
from kb.web.editing.base_form import SendingForm
from kb.web.editing.editor import Editor
from kb.web.editing.outcome import ProposalPreview
from kb.web.editing.plan import EditPlan
from kb.web.editing.sources import SourceInput
from kb.web.matches.combined import place_of

_FOUND = 20
_COMPARED = 100


@dataclass(frozen=True)
class MatchSide:
    """One side of a comparison: a record, or a match. `keys` are the records that it stands for."""

    id: UUID
    label: str
    url: str
    key: int
    keys: set[int]


@dataclass(frozen=True)
class ComparisonRow:
    predicate: Named
    sides: tuple[list[Claim], list[Claim]]

    @property
    def agree(self) -> bool:
        first, second = (
            {claim.value.text if claim.value else claim.object and claim.object.key for claim in s}
            for s in self.sides
        )
        return bool(first & second)


def _thing(lens: Lens, id: UUID) -> MatchSide:
    key = find_thing(lens, id)
    if not (match := claims(lens, matches_stated(lens).filter(arc__uuid=id))):
        return MatchSide(id, describe(lens, [key])[key].label, f"/nodes/{id}/", key, {key})
    label = _("%(one)s matched with %(other)s") % {
        "one": match[0].subject,
        "other": match[0].object,
    }
    return MatchSide(id, label, f"/nodes/{id}/combined/", key, sameness(lens, [key]).members)


@require_safe
@login_required
def find(request: HttpRequest, id: UUID) -> HttpResponse:
    lens, query = present_lens(request), request.GET.get("q", "").strip()
    thing = _thing(lens, id)
    only = form_vocabulary(lens).about_records
    found = search(lens, query, limit=_FOUND, only=only) if query else []
    context = {
        "thing": thing,
        "query": query,
        "found": [each for each in found if each.key not in thing.keys],
        "duplicates": duplicates_of(lens, thing.key)[:_FOUND],
    }
    return render(request, "matches/find.html", context)


class MatchForm(SendingForm):
    verdict = forms.ChoiceField(
        label=gettext_lazy("These two are"),
        widget=forms.RadioSelect,
        initial="same",
        choices={"same": gettext_lazy("One and the same"), "different": gettext_lazy("Different")},
    )

    def __init__(self, data: dict[str, str] | None, *, lens: Lens) -> None:
        super().__init__(data, lens=lens)
        self.sources = SourceInput(self)

    def clean(self) -> dict[str, Any]:
        self.sources.clean()
        return self.cleaned_data


class MatchEditor(Editor[MatchForm]):
    template = "matches/propose.html"

    def load(self) -> None:
        self.things = [_thing(self.lens, self.kwargs[name]) for name in ("id", "other")]
        if self.things[0].id == self.things[1].id:
            raise Invalid(_("Choose another record: this is the same one twice."))
        self.title, self.back = _("Are these the same?"), self.things[0].url
        self.cut_short = False

    @property
    def matched(self) -> bool:
        return self.things[1].key in sameness(self.lens, [self.things[0].key]).members

    def rows(self) -> list[ComparisonRow]:
        rows: dict[int | None, ComparisonRow] = {}
        for side, thing in enumerate(self.things):
            said = self.lens.arcs().filter(subject__among=thing.keys).order_by("pk")
            found = claims(self.lens, said, limit=_COMPARED + 1)
            self.cut_short |= len(found) > _COMPARED
            for claim in found[:_COMPARED]:
                row = rows.setdefault(claim.predicate.key, ComparisonRow(claim.predicate, ([], [])))
                row.sides[side].append(claim)
        return sorted(rows.values(), key=lambda row: place_of(row.predicate))

    def make_form(self, data: dict[str, str] | None) -> MatchForm:
        return MatchForm(data, lens=self.lens)

    def opening_outcome(self) -> ProposalPreview | None:
        plan, (one, other) = EditPlan(), self.things
        plan.add(str(one.id), Term.MATCH, object=str(other.id))
        try:
            return self.rehearse(plan)
        except Refusal:
            return None  # Comparing is still of use, and sending says what is wrong.

    def plan(self) -> EditPlan:
        plan, (one, other) = EditPlan(), self.things
        term = Term.MATCH if self.form.cleaned_data["verdict"] == "same" else Term.DIFFERENT_FROM
        plan.add(str(one.id), term, object=str(other.id), **self.form.sources.write(plan))
        return plan
