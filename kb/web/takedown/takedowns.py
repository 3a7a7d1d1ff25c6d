"""The preview of a takedown, the list of takedowns, and one with its button to undo it."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.lens.review.proposals import proposals
from kb.lens.review.takedowns import (
    describe_words,
    find_takedown,
    knows_size,
    knows_words,
    visible_takedowns,
)
from kb.models import Job, Version
from kb.models.takedowns import Takedown, TakedownKind
from kb.moderation.drafting.changes import MAX_COMMENT_LENGTH
from kb.moderation.drafting.proposals import is_waiting
from kb.moderation.review.four_eyes import noting_request
from kb.moderation.takedown.scope import scope_of
from kb.moderation.takedown.takedowns import take_down
from kb.moderation.takedown.undoing import may_undo, undo_takedown
from kb.presentation.lenses import member, present_lens
from kb.presentation.sharing.action_form import ActionForm, waiting_text

MAX_LISTED = 50


class TakedownForm(ActionForm):
    reason = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=MAX_COMMENT_LENGTH,
        help_text=_("The owners and the sysadmins read it. Do not repeat anything private."),
    )
    outcome: Takedown | Job

    def __init__(self, request: HttpRequest, kind: str) -> None:
        super().__init__(request)
        self.kind, self.references = kind, request.GET.getlist(kind)

    def act(self) -> None:
        reason = self.cleaned_data["reason"]
        self.outcome = take_down(
            by=self.user, kind=self.kind, references=self.references, reason=reason
        )


@login_required
def new_takedown(request: HttpRequest) -> HttpResponse:
    """Show what would go for `?arc=`, `?node=` and the like, and take it down on a POST."""
    lens = present_lens(request)
    named = [kind for kind in TakedownKind.values if kind in request.GET]
    if len(named) != 1:
        raise Invalid(_("Choose what to take down: tick some records, or start from its page."))
    form = TakedownForm(request, named[0])
    if form.attempt():
        if isinstance(form.outcome, Job):
            return redirect("job", form.outcome.uuid)
        messages.success(request, _("Taken down."))
        return redirect("takedown", form.outcome.uuid)
    scope = scope_of(lens, form.kind, form.references)
    heads = lens.history().filter(pk__among=scope.heads[:MAX_LISTED])
    context = {
        "form": form,
        "scope": scope,
        "waiting": scope.waiting.filter(lens.takes_part()).values("proposal").distinct().count(),
        "words": describe_words(lens, scope.words[:MAX_LISTED]),
        **_listed(lens, heads, [node.pk for node in scope.records[:MAX_LISTED]]),
    }
    return render(request, "takedown/new.html", context)


def _listed(lens: Lens, heads: QuerySet[Version], records: list[int]) -> dict[str, Any]:
    """The first claims and records. A claim that was removed is shown as it last stood."""
    rows = heads.order_by("pk").values_list("pk", "arc", "predicate")[:MAX_LISTED]
    keys = [key for key, _arc, predicate in rows if predicate]
    if removed := [arc for _key, arc, predicate in rows if not predicate]:
        worded = lens.history().filter(arc__among=removed, predicate__isnull=False)
        keys += dict(worded.order_by("revision").values_list("arc", "pk")).values()
    return {
        "claims": claims(lens, lens.history().filter(pk__among=keys).order_by("pk")),
        "records": list(describe(lens, records).values()),
    }


@require_safe
@login_required
def takedown_list(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    listed = Paginator(visible_takedowns(lens).order_by("-pk"), MAX_LISTED)
    context = {"page": listed.get_page(request.GET.get("page")), "policy": lens.policy}
    return render(request, "takedown/list.html", context)


@require_safe
@login_required
def one_takedown(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    takedown = find_takedown(lens, id)
    heads = lens.history().filter(pk__in=takedown.claims.values("version"))
    records = takedown.records.filter(lens.can_read("node")).order_by("pk")
    undoing = proposals(lens).filter(pk=takedown.undoing_id or 0).first()
    as_self = may_undo(lens.policy, takedown)
    words = takedown.words.select_related("audience", "scenario", "query").order_by("pk")
    told = list(words[:MAX_LISTED]) if knows_words(lens, takedown) else []
    context = {
        "takedown": takedown,
        "knows_size": knows_size(lens, takedown),
        "words": describe_words(lens, told),
        "may_undo": as_self or lens.reader.is_sysadmin,
        "by_override": not as_self,
        "lost_some": takedown.claims.count() + takedown.records.count()
        < takedown.claim_count + takedown.record_count,
        "awaited": undoing if undoing and is_waiting(undoing) else None,
        **_listed(lens, heads, list(records.values_list("node", flat=True)[:MAX_LISTED])),
    }
    return render(request, "takedown/takedown.html", context)


@require_POST
@login_required
def undo(request: HttpRequest, id: UUID) -> HttpResponse:
    by = member(request)
    with noting_request(by) as asked:
        outcome = undo_takedown(id=id, by=by, override="override" in request.POST)
    if isinstance(outcome, Job):
        return redirect("job", outcome.uuid)
    if asked.request:
        messages.warning(request, waiting_text(asked.request))
    return redirect("takedown", id)
