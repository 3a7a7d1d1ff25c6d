"""What other parts of the site add to a record's page."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.utils.module_loading import import_string
from django.utils.safestring import SafeString

from kb.lens import Lens
from kb.lens.records.names import Named
from kb.lens.records.record_claims import Surroundings
from kb.models import Node

_PANELS = (
    "kb.web.sources.panel.panel",
    "kb.web.rules.panel.panel",
    "kb.web.documents.panel.panel",
    "kb.web.matches.panel.panel",
    "kb.web.forms.panel.panel",
    "kb.web.family.panel.panel",
    "kb.web.suggestions.sending.panel",
)


@dataclass(frozen=True)
class Shown:
    """What a panel is told about the record on show. One with nothing to add should not query."""

    request: HttpRequest
    lens: Lens
    node: Node
    record: Named
    around: Surroundings


def panels(shown: Shown) -> SafeString:
    return SafeString("".join(import_string(panel)(shown) for panel in _PANELS))
