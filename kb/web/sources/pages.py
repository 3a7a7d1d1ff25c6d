"""Reading sources: the list, one source with all that rests on it, and its file."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.evidence import sources
from kb.lens.proofs.dependants import Dependants
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.presentation.files import send_file
from kb.presentation.lenses import may_edit, present_lens, reading_lens
from kb.values import is_safe_url
from kb.web.reading.pages import link, number_in, open_record, pager
from kb.web.sources.panel import about

PAGE = 50


def _kind_labels() -> dict[str, tuple[str, str]]:
    return {
        "citation": (_("Citation"), _("Citations")),
        "digitisation": (_("Scan or transcript"), _("Scans and transcripts")),
        "inference": (_("Inference"), _("Inferences")),
        "document": (_("Imported document"), _("Documents")),
        "record": (_("Record used as a source"), ""),
    }


@require_safe
def source_list(request: HttpRequest) -> HttpResponse:
    lens, labels = reading_lens(request), _kind_labels()
    kind = wanted if (wanted := request.GET.get("kind", "")) in sources.KINDS else ""
    listed = sources.listed_sources(lens, kind=kind).order_by("-pk")
    if before := number_in(request, "before"):
        listed = listed.filter(pk__lt=before)
    keys = list(listed.values_list("pk", flat=True)[: PAGE + 1])
    shown = describe(lens, keys[:PAGE]).values()
    tabs = [(link(request, request.path), _("All"), not kind)]
    tabs += [(link(request, request.path, kind=k), labels[k][1], k == kind) for k in sources.KINDS]
    context = {
        "sources": [(each, labels[sources.kind_name(each.kind)][0]) for each in shown],
        "tabs": tabs,
        "may_edit": may_edit(request),
        **pager(request, "before", keys[PAGE - 1] if len(keys) > PAGE else None),
    }
    return render(request, "sources/list.html", context)


@require_safe
def source_page(request: HttpRequest, id: UUID) -> HttpResponse:
    opened = open_record(request, id)
    lens, node = opened.lens, opened.node
    context = about(request, lens, node, opened.record)
    resting = Dependants(lens, node)
    after = resting.stated.filter(pk__gt=number_in(request, "after") or 0)
    stated = claims(lens, after.order_by("pk"), limit=PAGE + 1)
    after_fact = number_in(request, "concluded") or 0
    inferred = resting.inferred_claims(limit=PAGE + 1, after=after_fact) if lens.inferred else []
    records = lens.listed_nodes().filter(source=node).order_by("pk")
    context |= {
        "kind_label": _kind_labels()[context["kind"]][0],
        "stated": stated[:PAGE],
        "stated_count": resting.stated.count(),
        "stated_pager": pager(request, "after", stated[PAGE - 1].key if stated[PAGE:] else None),
        "inferred": inferred[:PAGE],
        "inferred_pager": pager(
            request, "concluded", inferred[PAGE - 1][0].key if inferred[PAGE:] else None
        ),
        "records": describe(lens, records.values_list("pk", flat=True)[:PAGE]).values(),
        "record_count": records.count(),
    }
    if context["kind"] == "citation":
        context["citation"] = [
            (sources.SUGGESTED_KEYS.get(key, key), text, key == "url" and is_safe_url(str(text)))
            for key, text in node.content.items()
        ]
    return render(request, "sources/source.html", context)


@require_safe
def source_file(request: HttpRequest, id: UUID) -> HttpResponseBase:
    return send_file(request, sources.upload_of_source(present_lens(request), id))
