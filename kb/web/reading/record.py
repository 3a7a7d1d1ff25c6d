"""A record's page, and the full list behind each of its groups."""

from typing import Any
from uuid import UUID

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.languages import base_languages
from kb.lens.proofs.consequences import stated_then_inferred
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.lens.records.record_claims import (
    SHOWN,
    Part,
    after,
    comment_counts,
    my_waiting,
    surroundings,
)
from kb.lens.records.references import find_node
from kb.models import Node, NodeKind
from kb.presentation.lenses import carried, carry, may_edit, reading_lens
from kb.presentation.markup import value_text
from kb.presentation.rdf_formats import wanted_format
from kb.query.suggestions import hint_for
from kb.terms import Term
from kb.web.reading import rdf
from kb.web.reading.actions import actions_context
from kb.web.reading.claim_html import ClaimWriter
from kb.web.reading.lines import ClaimGroup, ClaimLine, build_groups, merge_equal
from kb.web.reading.pages import link, open_record, pager
from kb.web.reading.panels import Shown, panels

PAGE_SIZE = 100


@require_safe
@vary_on_headers("Accept")
def record(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = reading_lens(request)
    node = find_node(lens, id)
    if format := wanted_format(request):
        return rdf.response(
            lens.but(inferred=lens.inferred and "inferred" in carried(request)), node, format
        )
    editable = may_edit(request)
    context = _claims_of(request, lens, node, editable=editable)
    context |= actions_context(request, lens, node, has_type=bool(context["types"]))
    context |= {
        "node": node,
        "tab": "claims",
        "source": describe(lens, [node.source_id]).get(node.source_id or 0),
        "turtle_url": link(request, request.path, format="ttl"),
        "json_url": link(request, request.path, format="jsonld"),
    }
    if node.kind == NodeKind.USER:
        context["changes_url"] = link(request, "/changes/", by=node.uuid)
    return render(request, "reading/record.html", context)


def _claims_of(request: HttpRequest, lens: Lens, node: Node, *, editable: bool) -> dict[str, Any]:
    around, languages = surroundings(lens, node), base_languages(lens)
    waiting = my_waiting(lens, node)
    own = [pair for pair in waiting if pair[0].subject.key == node.pk]
    linking = [pair for pair in waiting if pair[0].subject.key != node.pk]
    outgoing = build_groups(
        [claim for claim in around.claims[Part.SUBJECT] if not _is_replaced_name(claim)],
        Part.SUBJECT,
        languages=languages,
        waiting=own,
        inferred=around.inferred.get(Part.SUBJECT, ()),
    )
    incoming = build_groups(
        around.claims[Part.OBJECT],
        Part.OBJECT,
        languages=languages,
        waiting=linking,
        inferred=around.inferred.get(Part.OBJECT, ()),
    )
    stated = around.claims[Part.SUBJECT]
    named = stated[0].subject if stated else describe(lens, [node.pk])[node.pk]
    writer = ClaimWriter(
        carry=carry(request), may_edit=editable, comments=around.comments, language=languages[0]
    )
    about_data = [group for group in (*outgoing, *incoming) if group.predicate.is_meta]
    types = _types(outgoing)
    context: dict[str, Any] = {
        "record": named,
        "types": types,
        "kind": "" if types else hint_for(named, []),
        "outgoing": writer.groups([g for g in outgoing if not g.predicate.is_meta], node.uuid),
        "incoming": writer.groups(
            [g for g in incoming if not g.predicate.is_meta], node.uuid, level=3
        ),
        "about_data": writer.groups(about_data, node.uuid, level=3),
        "uses": [],
        "panels": panels(Shown(request, lens, node, named, around)),
    }
    if any(group.predicate.key == Term.TYPE for group in incoming):
        context["members_url"] = link(request, "/browse/", type=node.uuid)
    for part in (Part.PREDICATE, Part.SOURCE):
        if found := around.claims[part]:
            lines = [ClaimLine([claim]) for claim in found[: SHOWN[part]]]
            more = len(found) > SHOWN[part] and link(request, f"{request.path}claims/", part=part)
            context["uses"].append((_heading(part), writer.lines(lines, part), more))
    return context


def _is_replaced_name(claim: Claim) -> bool:
    """Whether this is the "Family F1" of a family that the page calls after its partners."""
    record = claim.subject
    is_name = claim.predicate.key == Term.LABEL and value_text(claim) == record.name
    return bool(record.called) and is_name


def _types(outgoing: list[ClaimGroup]) -> list[Named]:
    lines = (line for g in outgoing if g.predicate.key == Term.TYPE for line in g.lines)
    objects = (line.claims[0].object for line in lines if not line.proposal)
    return list({kind.key: kind for kind in objects if kind}.values())[:4]


def _heading(part: Part) -> str:
    return {
        Part.SUBJECT: _("Claims about this record"),
        Part.OBJECT: _("Records that link here"),
        Part.PREDICATE: _("Claims that use this field"),
        Part.SOURCE: _("Claims from this source"),
    }[part]


@require_safe
def all_claims(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    lens = opened.lens
    try:
        part = Part(request.GET.get("part", Part.OBJECT))
    except ValueError:
        message = _("In the address, “part” must be subject, object, predicate or source.")
        raise Invalid(message, field="part") from None
    scope, predicate = Q(**{part.value: opened.node}), None
    if reference := request.GET.get("predicate"):
        key = find_node(lens, reference).pk
        scope, predicate = scope & Q(predicate=key), describe(lens, [key])[key]
    cursor, stated = request.GET.get("after", ""), request.GET.get("only") != "inferred"
    if part == Part.SOURCE:
        found = claims(lens, after(lens, lens.arcs().filter(scope), cursor), limit=PAGE_SIZE + 1)
    else:
        found = stated_then_inferred(lens, scope, cursor, limit=PAGE_SIZE + 1, stated=stated)
    shown = found[:PAGE_SIZE]
    writer = ClaimWriter(
        carry=carry(request),
        may_edit=may_edit(request),
        comments=comment_counts(lens, shown),
        language=base_languages(lens)[0],
    )
    if predicate:
        lines = writer.lines(merge_equal(shown), part)
    else:
        lines = writer.lines([ClaimLine([claim]) for claim in shown], Part.PREDICATE)
    context = opened.context(request, "claims", heading=_heading(part), predicate=predicate)
    context |= pager(request, "after", shown[-1].id if len(found) > PAGE_SIZE else None)
    return render(request, "reading/all_claims.html", {**context, "lines": lines})
