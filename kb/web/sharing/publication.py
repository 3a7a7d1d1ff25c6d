"""The page on which an owner publishes the people whom a later import found to have died."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from kb.exchange.documents.publication_offers import offered, publish_offered
from kb.lens.records.names import describe
from kb.presentation.lenses import member, present_lens
from kb.web.sharing.long_lists import PER_PAGE


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def publish(request: HttpRequest, name: str) -> HttpResponse:
    if request.method == "POST":
        if publish_offered(document=name, by=member(request)):
            messages.success(request, _("Nobody is left to publish."))
        else:
            messages.warning(request, _("They stay hidden until a second member does the same."))
        return redirect("document", name)
    lens = present_lens(request)
    found = offered(lens, name)
    keys = [node.pk for node in (*found.people, *found.records)]
    page = Paginator(keys, PER_PAGE).get_page(request.GET.get("page"))
    named = describe(lens, set(page))
    context = {"offered": found, "page": page, "records": [named[key] for key in page]}
    return render(request, "sharing/publication.html", context)
