"""Two moments compared, for a record or for a document."""

from typing import Any

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from kb.errors import Invalid
from kb.ledger.moments import changeset_at, head
from kb.lens import Lens
from kb.lens.history import change_log
from kb.lens.history.changesets import difference
from kb.web.reading.change_descriptions import contrast
from kb.web.reading.pages import pager

PAGE_SIZE = 50


def comparison_page(
    request: HttpRequest, lens: Lens, scope: Q, *, template: str, context: dict[str, Any]
) -> HttpResponse:
    """How the claims in `scope` differ between `?before=` and `?after=`, which defaults to now."""
    typed = {name: request.GET.get(name, "").strip() for name in ("before", "after")}
    context = context | typed
    if not typed["before"]:
        return render(request, template, context)
    now = head() if lens.as_of is None else lens.as_of
    try:
        moments = {name: changeset_at(text) if text else now for name, text in typed.items()}
    except Invalid as refusal:
        return render(request, template, context | {"error": refusal}, status=400)
    apart = difference(lens, scope, **moments)
    steps, further = change_log.compared(
        lens, apart, limit=PAGE_SIZE, cursor=request.GET.get("from", "")
    )
    context |= {"compared": True, "contrasts": [contrast(step) for step in steps]}
    return render(request, template, context | pager(request, "from", further))
