"""The panel on the record page of a citation, a digitisation or an inference."""

from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string

from kb.evidence import sources
from kb.evidence.provenance import provenance
from kb.lens import Lens
from kb.lens.records.names import Named
from kb.models import Node, NodeKind
from kb.presentation.lenses import carry, may_edit
from kb.presentation.markup import quality_text
from kb.web.reading.panels import Shown
from kb.web.sources.picture import label_of, picture, url_of

CORRECTABLE = (NodeKind.CITATION, NodeKind.DIGITISATION)


def panel(shown: Shown) -> str:
    if shown.node.kind not in (*CORRECTABLE, NodeKind.INFERENCE):
        return ""
    context = about(shown.request, shown.lens, shown.node, shown.record)
    return render_to_string("sources/panel.html", context, shown.request)


def about(request: HttpRequest, lens: Lens, node: Node, source: Named) -> dict[str, Any]:
    """Return the template context that the panel and the source's own page share."""
    quality, kept = sources.quality_of(lens, node), carry(request)
    chain = provenance(lens, source)
    context = {
        "source": source,
        "kind": sources.kind_name(node.kind),
        "carry": kept,
        "may_edit": may_edit(request),
        "may_correct": node.kind in CORRECTABLE,
        "quality": quality and {"name": quality.name.lower(), "text": quality_text(quality)},
        "corrections": sources.corrections_of(lens, node),
        "picture": picture(chain, kept) if chain.links else None,
    }
    if node.kind == NodeKind.INFERENCE:
        premises = sources.premises_of(lens, node.content)
        context["premises"] = [(label_of(each), url_of(each, kept)) for each in premises]
        context["rule"] = sources.rule_of(lens, node.content)
    return context
