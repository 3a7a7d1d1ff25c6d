"""The manual's pages. They read nothing of the site's data, and are the same for every reader."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from kb.errors import Invalid, NotFound
from kb.web.help import manual
from kb.web.help.addresses import CONTENTS
from kb.web.help.search import MAX_QUERY_LENGTH, MAX_RESULTS, search_manual


@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    """The contents, or with `q` the sections that have those words."""
    query = request.GET.get("q", "").strip()
    if len(query) > MAX_QUERY_LENGTH:
        message = _("A search of the help can have %(limit)s characters.")
        raise Invalid(message % {"limit": MAX_QUERY_LENGTH})
    context = {"query": query, "max_length": MAX_QUERY_LENGTH}
    if not query:
        return render(request, "help/contents.html", {**context, "page": manual.page(CONTENTS)})
    results = search_manual(query)
    found = {"results": results, "cut_short": len(results) == MAX_RESULTS}
    return render(request, "help/results.html", context | found)


@require_safe
def page(request: HttpRequest, topic: str) -> HttpResponse:
    if topic == CONTENTS:
        return redirect("help")
    shelf, neighbours = manual.shelf_of(topic)
    context = {"page": manual.page(topic), "shelf": shelf, "neighbours": neighbours}
    return render(request, "help/page.html", {**context, "max_length": MAX_QUERY_LENGTH})


@require_safe
@cache_control(public=True, max_age=3600)
def picture(request: HttpRequest, picture: str) -> FileResponse:
    if picture not in manual.pictures():
        raise NotFound(_("The help has no such picture."))
    return FileResponse(manual.pictures()[picture].open("rb"))
