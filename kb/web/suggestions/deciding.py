"""An owner's list of visitors' suggestions, dismissing one, and making a claim of one."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from kb.lens.records.names import describe
from kb.lens.review.visitor_suggestions import find_visitor_suggestion, visitor_suggestions
from kb.moderation.review.visitor_suggestions import dismiss_suggestion
from kb.presentation.lenses import member, present_lens
from kb.web.editing.claim_views import AddClaim
from kb.web.editing.repeated_forms import Done
from kb.web.review.cards import PAGE_SIZE


@require_safe
@login_required
def waiting(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    listed = visitor_suggestions(lens).order_by("pk")
    page = Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page"))
    names = describe(lens, (each.node_id for each in page))
    context = {
        "page": page,
        "rows": [(each, names[each.node_id]) for each in page],
        "suggestions": page.paginator.count,
    }
    return render(request, "suggestions/waiting.html", context)


@require_POST
@login_required
def dismiss(request: HttpRequest, id: UUID) -> HttpResponse:
    dismiss_suggestion(suggestion=id, by=member(request))
    messages.success(request, _("The suggestion is deleted."))
    return redirect("visitor-suggestions")


class ClaimFromSuggestion(AddClaim):
    """The form for a new claim, under the visitor's words. Sending it deletes the suggestion."""

    template = "suggestions/propose.html"

    def load(self) -> None:
        self.suggestion = find_visitor_suggestion(self.lens, self.kwargs["suggestion"])
        self.kwargs["id"] = self.suggestion.node.uuid
        super().load()
        self.title, self.back = _("Make a claim of a suggestion"), reverse("visitor-suggestions")

    def carry_out(self) -> Done | None:
        if done := super().carry_out():
            dismiss_suggestion(suggestion=self.suggestion.uuid, by=self.user)
        return done
