"""The form on which a visitor writes to a record's owner, and the link to it."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from kb.errors import Invalid, NotAllowed, TooManyRequests
from kb.lens.records.names import describe
from kb.lens.records.references import find_node
from kb.moderation.review.visitor_suggestions import MAX_SUGGESTION_LENGTH, send_suggestion
from kb.presentation.lenses import present_lens
from kb.presentation.rate_limit import network_address
from kb.web.reading.panels import Shown


class VisitorSuggestionForm(forms.Form):
    text = forms.CharField(
        label=gettext_lazy("What should change, and how do you know?"),
        help_text=gettext_lazy("If you would like an answer, say how to reach you."),
        widget=forms.Textarea({"rows": 6, "maxlength": MAX_SUGGESTION_LENGTH}),
    )


@require_http_methods(["GET", "HEAD", "POST"])
def suggest_change(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    node = find_node(lens, id)
    if not lens.policy.may_suggest(node):
        raise NotAllowed(_("This record does not take suggestions."))
    form, status = VisitorSuggestionForm(request.POST if request.method == "POST" else None), 200
    if form.is_valid():
        try:
            send_suggestion(
                lens=lens, node=id, text=form.cleaned_data["text"], sender=network_address(request)
            )
        except (Invalid, TooManyRequests) as refusal:
            form.add_error("text", str(refusal))
            status = refusal.status
        else:
            messages.success(request, _("Thank you. Your suggestion has gone to the owner."))
            return redirect("record", id)
    context = {"form": form, "record": describe(lens, [node.pk])[node.pk]}
    return render(request, "suggestions/send.html", context, status=status)


def panel(shown: Shown) -> str:
    """The invitation on a record's page. Members propose changes instead."""
    policy = shown.lens.policy
    if policy.is_member or shown.lens.as_of is not None or not policy.may_suggest(shown.node):
        return ""
    return render_to_string("suggestions/panel.html", {"record": shown.record}, shown.request)
