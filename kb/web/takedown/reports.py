"""The form with which any reader reports something, and the reviewers' list of reports."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from kb.errors import Invalid, TooManyRequests
from kb.lens.records.claims import claim_for, claims
from kb.lens.records.names import describe
from kb.lens.review.takedowns import open_reports
from kb.models import Node
from kb.moderation.takedown.reports import MAX_REASON_LENGTH, dismiss_report, find_reported, report
from kb.presentation.lenses import member, present_lens
from kb.presentation.rate_limit import RequestsPerMinute

_REPORTS_A_PAGE = 25


class AbuseReportForm(forms.Form):
    reason = forms.CharField(
        label=_("What is wrong with it?"),
        max_length=MAX_REASON_LENGTH,
        widget=forms.Textarea(attrs={"rows": 4, "dir": "auto"}),
        help_text=_("Only the site's reviewers read this."),
    )


def new_report(request: HttpRequest) -> HttpResponse:
    """Report `?node=` or `?arc=`."""
    lens = present_lens(request)
    node, arc = request.GET.get("node", ""), request.GET.get("arc", "")
    found = find_reported(lens, node=node, arc=arc)
    if isinstance(found, Node):
        back, about = reverse("record", args=[found.uuid]), describe(lens, [found.pk])[found.pk]
    else:
        back, about = reverse("arc", args=[found.arc.uuid]), claim_for(lens, found).subject
    form, status = AbuseReportForm(request.POST if request.method == "POST" else None), 200
    if form.is_valid():
        try:
            report(
                by=member(request) if request.user.is_authenticated else None,
                reason=form.cleaned_data["reason"],
                node=node,
                arc=arc,
                address=RequestsPerMinute().get_ident(request) or "",  # type: ignore[arg-type]
            )
        except (Invalid, TooManyRequests) as refusal:
            form.add_error(None, str(refusal))
            status = refusal.status
        else:
            messages.success(request, _("Thank you. The reviewers will look at it."))
            return redirect(back)
    context = {"form": form, "about": about, "of_claim": bool(arc), "back": back}
    return render(request, "takedown/report.html", context, status=status)


@require_safe
@login_required
def report_list(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    listed = Paginator(open_reports(lens).order_by("pk"), _REPORTS_A_PAGE)
    page = listed.get_page(request.GET.get("page"))
    named = describe(lens, (each.node_id for each in page))
    arcs = [each.arc_id for each in page if each.arc_id]
    worded = lens.history().filter(arc__among=arcs, predicate__isnull=False)
    latest = dict(worded.order_by("revision").values_list("arc", "pk"))
    shown = {c.key: c for c in claims(lens, lens.history().filter(pk__among=latest.values()))}
    rows = [
        (each, named.get(each.node_id or 0), shown.get(latest.get(each.arc_id or 0, 0)))
        for each in page
    ]
    context = {"page": page, "rows": rows, "policy": lens.policy}
    return render(request, "takedown/reports.html", context)


@require_POST
@login_required
def dismiss(request: HttpRequest, id: UUID) -> HttpResponse:
    dismiss_report(id=id, by=member(request))
    messages.success(request, _("The report is dismissed."))
    return redirect("reports")
