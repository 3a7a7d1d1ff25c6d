"""The panel that a record's page shows when the record is a document."""

from django.template.loader import render_to_string

from kb.exchange.documents.lookup import documents
from kb.models import NodeKind
from kb.presentation.lenses import carry
from kb.web.reading.panels import Shown


def panel(shown: Shown) -> str:
    if shown.node.kind != NodeKind.DOCUMENT:
        return ""
    if not (document := documents(shown.lens).filter(node=shown.node).first()):
        return ""
    context = {"document": document, "carry": carry(shown.request)}
    return render_to_string("documents/panel.html", context)
