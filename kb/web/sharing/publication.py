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
    lens = present_lens(request)
    found = offered(lens, name)
    if request.method == "POST":
        if not (found.people or found.records):
            messages.warning(request, _("Nothing was published, since nobody waits for it."))
        elif publish_offered(document=name, by=member(request)):
            messages.success(request, _("They are published."))
        else:
            messages.warning(request, _("They stay hidden until a second member does the same."))
        return redirect("document", name)
    keys = [node.pk for node in (*found.people, *found.records)]
    page = Paginator(keys, PER_PAGE).get_page(request.GET.get("page"))
    named = describe(lens, set(page))
    people = {node.pk for node in found.people}
    context = {
        "offered": found,
        "page": page,
        "people": [named[key] for key in page if key in people],
        "records": [named[key] for key in page if key not in people],
    }
    return render(request, "sharing/publication.html", context)
