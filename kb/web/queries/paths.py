"""The page for typing a path, and the one that shows how two records are connected."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import OverLimit
from kb.lens import Lens
from kb.lens.records.claims import Claim
from kb.lens.records.family_relationships import relationships
from kb.lens.records.names import Named
from kb.presentation import markup
from kb.presentation.lenses import carried, carry, reading_lens
from kb.query.paths import Path, PathStep, Result, find_paths
from kb.query.paths.connections import find_connections
from kb.query.paths.display import claims_of, in_words
from kb.query.paths.syntax import BadPath
from kb.web.queries.diagram import draw
from kb.web.queries.picker import QueryPicker, picked
from kb.web.reading.pages import link, number_in, open_record, pager

PAGE_SIZE = 50


class _PathForm(forms.Form):
    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.GET if "path" in request.GET else None)
        self.start = QueryPicker.add(self, "from", "record", _("From"), carried(request))
        self.end = QueryPicker.add(
            self, "to", "record", _("To (any record, if empty)"), carried(request)
        )
        attrs = {"class": "path-text", "spellcheck": "false", "autocapitalize": "off", "dir": "ltr"}
        self.fields["path"] = forms.CharField(label=_("Path"), widget=forms.TextInput(attrs))
        self.fields["history"] = forms.BooleanField(
            label=_("Include earlier versions of claims"), required=False
        )


@require_safe
def path_query(request: HttpRequest) -> HttpResponse:
    lens, form = reading_lens(request), _PathForm(request)
    context: dict[str, Any] = {"form": form, "tab": "path"}
    if form.is_valid():
        start, end, text = form.start.pick(lens), form.end.pick(lens), form.cleaned_data["path"]
        if not start and not form.has_error("from"):
            form.add_error("from", _("Say which record to start from."))
        try:
            if start and not form.errors:
                ends: dict[str, Any] = {"start": str(start.id), "end": end and str(end.id)}
                result = find_paths(lens, path=text, history=form.cleaned_data["history"], **ends)
                context |= _answers(request, lens, start, result)
        except BadPath as fault:
            form.add_error("path", str(fault))
            at = fault.position
            context["fault"] = text[max(at - 60, 0) : at], text[at : at + 1], text[at + 1 : at + 60]
        except OverLimit as refusal:
            context["stopped"] = str(refusal)
    return render(request, "asking/paths.html", context)


def _answers(request: HttpRequest, lens: Lens, start: Named, result: Result) -> dict[str, Any]:
    first, total = number_in(request, "start") or 0, len(result.answers)
    shown = [(answer, answer.paths) for answer in result.answers[first : first + PAGE_SIZE]]
    claims = claims_of(lens, (path for _answer, paths in shown for path in paths))
    answers = []
    for answer, paths in shown:
        told = [_told(request, path, claims) for path in paths]
        steps = told[0]["steps"]
        end = steps[-1]["end"] if steps else markup.record_link(start, carry(request))
        answers.append({"end": end, "properties": in_words(answer.properties), "paths": told})
    return {
        "start": start,
        "answers": answers,
        "total": total,
        "unknown": result.unknown,
        **pager(request, "start", first + PAGE_SIZE if first + PAGE_SIZE < total else None),
    }


def _told(request: HttpRequest, path: Path, claims: dict[PathStep, Claim]) -> dict[str, Any]:
    steps, view = [], carry(request)
    for step in path.steps:
        claim = claims[step]
        subject, value = markup.record_link(claim.subject, view), markup.value_html(claim, view)
        steps.append({"claim": claim, "end": subject if step.backwards else value})
    return {"steps": steps, "properties": in_words(path.properties)}


@require_safe
def connection(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    lens, form = opened.lens, forms.Form(request.GET if "to" in request.GET else None)
    picker = QueryPicker.add(form, "to", "record", _("The other record"), carried(request))
    context = opened.context(request, "connection", picker=picker)
    if form.is_valid() and (other := picker.pick(lens)):
        if other.key == opened.node.pk:
            form.add_error("to", _("That is this record. Choose another."))
        else:
            assert other.key
            context["kinship"] = relationships(lens, opened.node.pk, other.key)
            context["other"] = other
            named = reverse("relationship", args=[id])
            context["relationship_url"] = link(request, named, **picked("to", other))
            try:
                context |= _connected(request, lens, opened.record, other)
            except OverLimit as refusal:
                context["stopped"] = str(refusal)
    return render(request, "asking/connection.html", context)


def _connected(request: HttpRequest, lens: Lens, one: Named, other: Named) -> dict[str, Any]:
    assert one.key and other.key
    found = find_connections(lens, one=one.key, other=other.key)
    context = {"other": other, "found": found}
    if not found.paths:
        return context
    claims = claims_of(lens, found.paths)
    named = {n.key: n for claim in claims.values() for n in (claim.subject, claim.object) if n}
    levels = zip(*(path.steps for path in found.paths), strict=True)
    layers = [[named[step.start] for step in level] for level in levels]
    return context | {
        "paths": [_told(request, path, claims) for path in found.paths],
        "drawing": draw([*layers, [other]], claims.values()),
    }
