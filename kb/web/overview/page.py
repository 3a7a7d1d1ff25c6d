"""The page at a record's own address."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from accounts.site import site_name
from kb.exchange.formats.gedcom.vocabulary import KIN
from kb.lens.records.entry_details import latest_change_seen
from kb.lens.records.file_holders import LINK_TERMS
from kb.lens.records.files import RecordFile
from kb.lens.records.form_claims import TERM_IDS
from kb.lens.records.names import describe
from kb.lens.records.record_claims import Part, my_waiting, surroundings
from kb.lens.records.references import find_node
from kb.models import NodeKind, State
from kb.presentation.lenses import carry, may_edit, reading_lens
from kb.presentation.markup import path_to
from kb.presentation.pictures import picture_url
from kb.presentation.rdf_formats import wanted_format
from kb.terms import Term
from kb.values.coordinates import AXES, point_of
from kb.web.family.panel import charts
from kb.web.front.addresses import absolute
from kb.web.maps.drawing import map_of
from kb.web.matches.panel import panel as matches_panel
from kb.web.overview.body import body_context
from kb.web.overview.citing import PageCitation
from kb.web.overview.entry import RecordEntry, arrange
from kb.web.overview.known_fields import VOCABULARY_TYPES, term_of
from kb.web.overview.structured_data import json_ld
from kb.web.pictures.gallery import lead_and_gallery
from kb.web.reading.actions import actions_context
from kb.web.reading.pages import link
from kb.web.reading.panels import Shown
from kb.web.reading.record import record as table
from kb.web.rules.panel import panel as rules_panel
from kb.web.suggestions.sending import panel as suggesting_panel

_PREVIEW_WIDTH = 1280


@require_safe
@vary_on_headers("Accept")
def overview(request: HttpRequest, id: UUID) -> HttpResponse:
    """An ordinary record's entry. RDF, and the page of any other node, come from the table."""
    if wanted_format(request):
        return table(request, id)
    lens = reading_lens(request)
    node = find_node(lens, id)
    if node.kind != NodeKind.OBJECT:
        return table(request, id)
    around = surroundings(lens, node, brief=True)
    stated = around.claims[Part.SUBJECT]
    record = stated[0].subject if stated else describe(lens, [node.pk])[node.pk]
    shown = Shown(request, lens, node, record, around)
    if _is_vocabulary(shown):
        return table(request, id)
    lead, figure, gallery = None, SafeString(), SafeString()
    if _may_have_files(shown):
        lead, figure, gallery = lead_and_gallery(request, lens, node)
    entry = arrange(shown, has_gallery=bool(figure or gallery))
    tells_position = _tells_position(entry)
    context = body_context(shown, entry, pictures=figure + gallery)
    context |= actions_context(request, lens, node, has_type=bool(entry.types))
    context |= charts(entry.relatives)
    context |= _for_elsewhere(shown, entry, lead, context["description"])
    context |= {
        "record": record,
        "node": node,
        "tab": "overview",
        "lead_figure": figure,
        "gallery": gallery,
        "map": map_of(request, lens, [node.pk], compact=True, listed=not tells_position)
        if _may_be_placed(shown)
        else "",
        "tells_position": tells_position,
        "waiting": _waiting(shown),
        "matches": matches_panel(shown),
        "rule_suggestions": rules_panel(shown),
        "invitation": suggesting_panel(shown),
    }
    if around.claims[Part.SOURCE]:
        context["cited_url"] = link(request, path_to("record-claims", id), part=Part.SOURCE)
    return render(request, "overview/record.html", context)


def _is_vocabulary(shown: Shown) -> bool:
    """Whether the node is a field or a type."""
    found = shown.around.claims
    return bool(
        found[Part.PREDICATE]
        or shown.node.pk in list(Term)
        or any(c.predicate.key in (Term.TYPE, Term.SUBCLASS) for c in found[Part.OBJECT])
        or any(c.predicate.id in TERM_IDS for c in (*found[Part.SUBJECT], *found[Part.OBJECT]))
        or any(
            c.predicate.key in (Term.SUBCLASS, Term.SUBPROPERTY)
            or (c.predicate.key == Term.TYPE and c.object and term_of(c.object) in VOCABULARY_TYPES)
            for c in found[Part.SUBJECT]
        )
    )


def _may_have_files(shown: Shown) -> bool:
    """Whether the record holds a file, or has a link by which it could show another's."""
    ends, around = (Part.SUBJECT, Part.OBJECT), shown.around
    return any(
        claim.upload or claim.predicate.key == Term.MATCH or term_of(claim.predicate) in LINK_TERMS
        for end in ends
        for claim in (*around.claims[end], *around.inferred.get(end, ()))
    )


def _may_be_placed(shown: Shown) -> bool:
    """Whether the record has coordinates, or a link that could lead to some."""
    return any(
        (claim.object and claim.predicate.key != Term.TYPE and claim.predicate.iri not in KIN)
        or claim.predicate.iri in AXES
        or point_of(claim.value)
        for claim in shown.around.claims[Part.SUBJECT]
    )


def _tells_position(entry: RecordEntry) -> bool:
    """Whether coordinates stand among the facts, where they have their sources and are printed."""
    axes = {AXES[claim.predicate.iri] for claim in entry.own if claim.predicate.iri in AXES}
    return axes == set(AXES.values()) or any(point_of(claim.value) for claim in entry.own)


def _waiting(shown: Shown) -> dict[str, int]:
    """How many of the member's own changes here are drafts, wait for approval or were declined."""
    counts = {"drafts": 0, "sent": 0, "declined": 0}
    for claim, _proposal in my_waiting(shown.lens, shown.node) if may_edit(shown.request) else ():
        state = "drafts" if claim.state == State.DRAFT else "declined" if claim.declined else "sent"
        counts[state] += 1
    return counts if any(counts.values()) else {}


def _for_elsewhere(
    shown: Shown, entry: RecordEntry, lead: RecordFile | None, description: str
) -> dict[str, Any]:
    """What others quote of the page: its citation, its link preview and its structured data."""
    request, record = shown.request, shown.record
    site = absolute(request, "")
    address = site + path_to("record", record.id)
    image = site + picture_url(lead, _PREVIEW_WIDTH, carry(request)) if lead else ""
    permanent = f"{address}?as_of={latest_change_seen(shown.lens, shown.node)}"
    return {
        "address": address,
        "image": image,
        "image_alt": (lead.alt or lead.caption) if lead else "",
        "citation": PageCitation(
            shown.node.uuid, record.label, site_name(), permanent, timezone.localdate()
        ),
        "json_ld": json_ld(entry, record, site=site, description=description, image=image),
    }
