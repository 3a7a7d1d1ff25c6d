"""The query page, and the page that shows a saved query's answer."""

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import OverLimit
from kb.lens import Lens
from kb.lens.records.names import Named
from kb.lens.review.takedowns import takedown_of
from kb.presentation import markup
from kb.presentation.audience_names import audience_in_words
from kb.presentation.lenses import carried, may_edit, reading_lens
from kb.presentation.question_downloads import download
from kb.query.questions import saved_queries
from kb.query.questions.answers import AnswerTable, answer, records_that_fit
from kb.query.questions.question import TESTS, VIEWS, Question, QuestionCondition, meanings
from kb.values import Kind
from kb.web.lists.categories import categories
from kb.web.maps.drawing import map_of
from kb.web.queries.diagram import draw
from kb.web.queries.question_form import QuestionForm, form_data
from kb.web.reading.pages import link, number_in, pager

PAGE_SIZES = {"table": 50, "timeline": 200, "map": 1, "graph": 25}
MAX_LINKS_DRAWN = 150
_TYPES_OFFERED = 12
_SAVED_OFFERED = 6


@require_safe
def ask(request: HttpRequest) -> HttpResponseBase:
    lens = reading_lens(request)
    form = QuestionForm(request, lens)
    context: dict[str, Any] = {"form": form, "tab": "question", "may_save": may_edit(request)}
    if form.is_valid() and (question := form.question):
        if format := request.GET.get("download"):
            return download(lens, question, format=format)
        data = form_data(question, meanings(lens, question))
        if editing := request.GET.get("saved"):
            data["saved"] = editing
        context |= _answered(request, lens, question, question.view)
        context["save_url"] = f"/ask/save/?{urlencode(data)}"
    elif not form.is_bound:
        context["types"] = [
            {"label": each.label, "url": each.url.replace("/browse/", "/ask/", 1)}
            for each in categories(request, lens, _TYPES_OFFERED)
        ]
        context["saved"] = saved_queries.saved_queries(lens).order_by("-pk")[:_SAVED_OFFERED]
    return render(request, "asking/ask.html", context)


@require_safe
def open_saved(request: HttpRequest, id: UUID) -> HttpResponseBase:
    lens = reading_lens(request)
    saved = saved_queries.find_query(lens, id)
    question = saved_queries.question_in(lens, saved)
    if format := request.GET.get("download"):
        return download(lens, question, format=format, name=saved.name)
    meant, view = meanings(lens, question), request.GET.get("view", "")
    own = may_edit(request) and saved_queries.may_change(lens, saved)
    takedown = takedown_of(lens, query=saved)
    changeable = own and not takedown
    context = _answered(request, lens, question, view if view in VIEWS else question.view)
    context |= {
        "saved": saved,
        "type": meant[question.type],
        "conditions": [_in_words(each, meant) for each in question.conditions],
        "audience": audience_in_words(saved.read) if changeable else "",
        "takedown": takedown,
        "is_own": own,
        "address": request.build_absolute_uri(request.path),
    }
    if not any(node.restricted for node in meant.values()):
        data = form_data(question, meant) | ({"saved": str(saved.uuid)} if changeable else {})
        context["edit_url"] = link(request, "/ask/", **data)
    return render(request, "asking/saved.html", context)


def _in_words(condition: QuestionCondition, meant: dict[str, Named]) -> list[str]:
    about = meant[condition.predicate].label if condition.predicate else _("anything")
    value = meant[condition.record].label if condition.record else condition.value
    if condition.to:
        value = _("%(first)s and %(last)s") % {"first": value, "last": condition.to}
    return [about, str(TESTS[condition.test]), value]


def _answered(request: HttpRequest, lens: Lens, question: Question, view: str) -> dict[str, Any]:
    def address(**changed: str) -> str:
        kept = {name: text for name, text in request.GET.dict().items() if text and name != "start"}
        return f"{request.path}?{urlencode(kept | carried(request) | changed)}"

    # A map has the whole answer on one page.
    is_map, size = view == "map", PAGE_SIZES[view]
    start = 0 if is_map else number_in(request, "start") or 0
    try:
        table = answer(lens, question, limit=size, offset=start)
        mapped = records_that_fit(lens, question) if is_map else []
    except OverLimit as refusal:
        return {"stopped": str(refusal)}
    further = start + size if start + size < table.total and not is_map else None
    context = {
        "table": table,
        "view": view,
        "views": [(name, label, address(view=name)) for name, label in VIEWS.items()],
        "downloads": [(name.upper(), address(download=name)) for name in ("csv", "tsv", "xlsx")],
        "first": start + 1,
        "last": start + len(table.rows),
        **pager(request, "start", further),
    }
    if view == "timeline":
        context["events"] = _events(table)
    elif is_map:
        context["map"] = map_of(request, lens, mapped)
    elif view == "graph":
        context |= _graph(table)
    return context


def _events(table: AnswerTable) -> list[dict[str, Any]]:
    """Dates in the columns, and the periods during which their other claims were true."""
    events: list[dict[str, Any]] = []
    for claim in (claim for row in table.rows for cell in row.cells for claim in cell.claims):
        days: tuple[float | None, float | None]
        if is_date := bool(claim.value and claim.value.kind == Kind.DATE):
            assert claim.value
            when, days = claim.value.text, (claim.value.low, claim.value.high)
        elif claim.valid:
            when, days = markup.valid_text(claim), (claim.valid.earliest, claim.valid.latest)
        else:
            continue
        day = next((day for day in days if day is not None), 0)
        events.append({"day": day, "when": when, "claim": claim, "is_date": is_date})
    return sorted(events, key=lambda event: event["day"])


def _graph(table: AnswerTable) -> dict[str, Any]:
    said = (claim for row in table.rows for cell in row.cells for claim in cell.claims)
    found = list(
        {(c.subject.key, c.predicate.key, c.object.key): c for c in said if c.object}.values()
    )
    if not (links := found[:MAX_LINKS_DRAWN]):
        return {}
    layers = [[row.record for row in table.rows], [c.object for c in links if c.object]]
    return {"links": links, "drawing": draw(layers, links, across=True), "cut": links != found}
