"""The log of changes: on the home page, in full, one at a time, and for one record."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import NotFound
from kb.lens.history import change_log as log
from kb.lens.history.changesets import changesets, stated_in, touching
from kb.lens.records.claims import claims
from kb.lens.records.form_vocabulary import form_vocabulary
from kb.lens.records.names import describe
from kb.lens.records.record_claims import after
from kb.lens.records.references import find_node
from kb.lens.records.type_forms import all_forms
from kb.models import ChangesetKind, NodeKind
from kb.presentation.lenses import carry, may_edit, reading_lens
from kb.web.front.showcase import showcase
from kb.web.reading.change_descriptions import (
    contrast,
    node_sentence,
    takedown_sentences,
    tell_each,
    with_dates_in_words,
)
from kb.web.reading.comparison import comparison_page
from kb.web.reading.pages import link, number_in, open_record, pager

ENTRIES = 25
STEPS = 50
_LARGEST_NUMBER = 2**62


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    recent = log.recent(lens, limit=3, told=2, about=form_vocabulary(lens).about_records)
    context = {
        "log": tell_each(lens, list(map(with_dates_in_words, recent)), carry(request)),
        **showcase(request, lens),
        "may_edit": may_edit(request),
        "type_forms": all_forms(lens) if may_edit(request) else [],
    }
    return render(request, "reading/home.html", context)


@require_safe
def changes(request: HttpRequest) -> HttpResponse:
    lens = reading_lens(request)
    user = find_node(lens, request.GET["by"]) if request.GET.get("by") else None
    before = number_in(request, "before")
    found = log.recent(
        lens,
        limit=ENTRIES + 1,
        before=before,
        by=user.uuid if user else None,
        past_values=lens.policy.is_member,
    )
    context: dict[str, Any] = {
        "log": tell_each(lens, found[:ENTRIES], carry(request)),
        "by": describe(lens, [user.pk])[user.pk] if user else None,
        "may_edit": may_edit(request),
    }
    context |= pager(request, "before", found[ENTRIES - 1].number if found[ENTRIES:] else None)
    return render(request, "reading/changes.html", context)


@require_safe
def changeset(request: HttpRequest, number: int) -> HttpResponse:
    lens = reading_lens(request)
    one = changesets(lens).filter(number=min(number, _LARGEST_NUMBER))
    if not (found := log.entries(lens, one, limit=1, brief=False)):
        raise NotFound(_("There is no such changeset."))
    versions = after(lens, lens.history().filter(opened=number), request.GET.get("after", ""))
    later = claims(lens, versions, limit=STEPS + 1)
    node_steps = log.node_steps(lens, log.node_revisions_in(lens, found))
    is_revertible = found[0].kind == ChangesetKind.CLAIMS or any(s.before for s in node_steps)
    context: dict[str, Any] = {
        "entry": found[0],
        "contrasts": [contrast(step) for step in log.steps(lens, later[:STEPS])],
        "sentences": [
            *takedown_sentences(found[0]),
            *(node_sentence(step, carry(request)) for step in node_steps),
        ],
        "may_revert": may_edit(request) and is_revertible,
        "then_url": link(request, "/", as_of=number),
    }
    if may_edit(request) and lens.policy.is_reviewer:
        context["author_to_take_down"] = one.values_list("author__uuid", flat=True).first()
    context |= pager(request, "after", later[STEPS - 1].id if later[STEPS:] else None)
    return render(request, "reading/changeset.html", context)


@require_safe
def history(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    cursor = request.GET.get("after", "")
    found, following = log.record_history(opened.lens, opened.node, limit=STEPS, cursor=cursor)
    told = [
        (
            described,
            link(request, f"/nodes/{id}/", as_of=entry.number),
            link(request, f"/nodes/{id}/compare/", before=entry.number),
        )
        for entry, described in zip(
            found, tell_each(opened.lens, found, carry(request)), strict=True
        )
    ]
    context = opened.context(request, "history", log=told, **pager(request, "after", following))
    return render(request, "reading/history.html", context)


@require_safe
def compare(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    scope = touching(opened.node)
    if opened.node.kind == NodeKind.DOCUMENT:
        scope |= stated_in(opened.node)
    context = opened.context(request, "history")
    return comparison_page(
        request, opened.lens, scope, template="reading/compare.html", context=context
    )
