"""The pages for patterns, which give certain new claims an audience made for their record."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from kb.errors import Invalid, NotAllowed, blame
from kb.lens.records.names import describe
from kb.lens.records.references import as_uuid
from kb.lens.review.pattern_notices import pattern_notices, summarise
from kb.moderation.administration import audiences
from kb.presentation.lenses import member
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.audience_field import AudienceField
from kb.query.search import MAX_QUERY_LENGTH, search
from kb.values import fold
from kb.web.editing.candidates import candidates
from kb.web.sharing.long_lists import page_of

_NOTICES_SHOWN = 5


def _chooser(kind: str, target: str) -> forms.TextInput:
    return forms.TextInput({"data-suggest": f"/suggest/?kind={kind}", "data-target": target})


class PatternForm(ActionForm):
    name = forms.CharField(
        label=_("Name"), max_length=150, help_text=_("Each audience that it makes gets this name.")
    )
    predicate = forms.CharField(
        label=_("For claims with this field"),
        max_length=MAX_QUERY_LENGTH,
        widget=_chooser("predicate", "predicate_id"),
    )
    subject_type = forms.CharField(
        label=_("About records of this type"),
        max_length=MAX_QUERY_LENGTH,
        widget=_chooser("type", "subject_type_id"),
    )
    predicate_id = forms.CharField(required=False, widget=forms.HiddenInput)
    subject_type_id = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, initial={"members": "members"})
        self.fields["members"] = AudienceField(
            user=self.user, required=True, label=_("Who is in each audience at first")
        )

    def act(self) -> None:
        audiences.create_pattern(
            by=self.user,
            name=self.cleaned_data["name"],
            predicate=self._reference("predicate"),
            subject_type=self._reference("subject_type"),
            members=self.cleaned_data["members"],
        )

    def _reference(self, field: str) -> str:
        """The suggestion that was chosen, or else what was typed: a name, an id or an IRI."""
        if chosen := self.cleaned_data[f"{field}_id"]:
            return chosen
        typed = self.cleaned_data[field]
        if as_uuid(typed) or (":" in typed and " " not in typed):
            return typed
        with blame(field):
            kind = "predicate" if field == "predicate" else "type"
            named = search(self.lens, typed, limit=20)
            found = [str(each.id) for each in named if fold(each.label) == fold(typed)]
            found = found or [each.id for each in candidates(self.lens, typed, kind) if each.exact]
            if not found:
                raise Invalid(_("No record has this name."))
            if len(found) > 1:
                raise Invalid(_("Several records have this name. Pick one, or give its id or IRI."))
        return found[0]


@login_required
def patterns(request: HttpRequest) -> HttpResponse:
    form = PatternForm(request)
    lens = form.lens
    if request.method == "POST" and not lens.reader.is_sysadmin:
        raise NotAllowed(_("Only a sysadmin can add a pattern."))
    if form.attempt():
        messages.success(request, _("The pattern applies to new claims from now on."))
        return redirect("patterns")
    page = page_of(request, audiences.patterns(lens).order_by("name", "pk"))
    names = describe(lens, (key for p in page for key in (p.predicate_id, p.subject_type_id)))
    context = {
        "form": form if lens.reader.is_sysadmin else None,
        "page": page,
        "undecided": summarise(lens, pattern_notices(lens).order_by("-pk")[:_NOTICES_SHOWN]),
        "rows": [(p, names[p.predicate_id], names[p.subject_type_id]) for p in page],
    }
    return render(request, "sharing/patterns.html", context)


@login_required
@require_POST
def delete_pattern(request: HttpRequest, id: UUID) -> HttpResponse:
    audiences.delete_pattern(id=id, by=member(request))
    messages.success(request, _("The pattern is gone. Claims keep the audiences that it made."))
    return redirect("patterns")
