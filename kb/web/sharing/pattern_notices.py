"""Claims that a pattern missed, for their record's owner to close or leave."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from kb.lens.records.claims import claims
from kb.lens.review.pattern_notices import exposed_versions, find_pattern_notice, patterns_in
from kb.lens.review.proposals import versions_in
from kb.moderation.administration.pattern_notices import (
    MAX_CLAIMS_AT_ONCE,
    close_claims,
    leave_claims,
)
from kb.presentation.lenses import member, present_lens
from kb.web.sharing.long_lists import PER_PAGE


@require_safe
@login_required
def notice(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    found = find_pattern_notice(lens, id)
    versions = exposed_versions(lens, found).order_by("subject", "pk")
    page = Paginator(versions.values_list("pk", flat=True), PER_PAGE).get_page(
        request.GET.get("page")
    )
    context = {
        "notice": found,
        "page": page,
        "claims": claims(lens, versions.filter(pk__in=list(page))),
        "patterns": patterns_in(lens, found),
        "at_once": min(page.paginator.count, MAX_CLAIMS_AT_ONCE),
    }
    return render(request, "sharing/pattern_notice.html", context)


@require_POST
@login_required
def close(request: HttpRequest, id: UUID) -> HttpResponse:
    proposal = close_claims(notice=id, by=member(request))
    versions = versions_in(present_lens(request), proposal)
    waiting = versions.filter(opened=None).count()
    if closed := versions.count() - waiting:
        text = ngettext("Closed %(count)d claim.", "Closed %(count)d claims.", closed)
        messages.success(request, text % {"count": closed})
    if not waiting:
        return redirect("inbox")
    text = ngettext(
        "%(count)d claim stays open until someone else agrees.",
        "%(count)d claims stay open until someone else agrees.",
        waiting,
    )
    messages.warning(request, text % {"count": waiting})
    return redirect("proposal", proposal.uuid)


@require_POST
@login_required
def leave(request: HttpRequest, id: UUID) -> HttpResponse:
    leave_claims(notice=id, by=member(request))
    messages.success(request, _("The claims stay as they are."))
    return redirect("inbox")
