"""A chain of provenance laid out for an SVG picture: origins on top, a row to a generation."""

import textwrap
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from kb.evidence.provenance import Provenance, ProvenanceLink, Relation
from kb.evidence.sources import ShownPremise
from kb.presentation.markup import value_text

_WIDTH, _HEIGHT, _ACROSS, _DOWN, _MARGIN = 220, 56, 20, 56, 4
_LINE_LENGTH = 26


@dataclass(frozen=True, slots=True)
class Box:
    x: int
    y: int
    label: str
    url: str
    is_start: bool

    @property
    def lines(self) -> list[tuple[int, str]]:
        lines = textwrap.wrap(self.label, _LINE_LENGTH, max_lines=2, placeholder="…")
        top = _HEIGHT // 2 + 14 - 9 * len(lines)
        return [(top + 18 * place, line) for place, line in enumerate(lines)]


def relation_text(relation: Relation) -> str:
    return {
        Relation.DERIVED_FROM: _("derived from"),
        Relation.UPDATE_OF: _("corrects"),
        Relation.ANTECEDENT: _("based on"),
        Relation.SOURCE: _("has the source"),
    }[relation]


def label_of(entry: ShownPremise) -> str:
    if claim := entry.claim:
        return f"{claim.subject.label} · {claim.predicate.label} · {value_text(claim)}"
    return entry.node.label


def url_of(entry: ShownPremise, carry: str) -> str:
    if entry.node.restricted:
        return ""
    return f"/{'arcs' if entry.node.is_statement else 'sources'}/{entry.node.id}/{carry}"


def picture(found: Provenance, carry: str = "") -> dict[str, Any]:
    """The context for sources/_provenance.html."""
    rows = defaultdict(list)
    for key, generation in found.generations.items():
        rows[generation].append(key)
    widest = max(map(len, rows.values()))
    boxes = {}
    for down, generation in enumerate(sorted(rows, reverse=True)):
        indent = (widest - len(rows[generation])) * (_WIDTH + _ACROSS) // 2
        for across, key in enumerate(rows[generation]):
            x = _MARGIN + indent + across * (_WIDTH + _ACROSS)
            y, entry = _MARGIN + down * (_HEIGHT + _DOWN), found.entries[key]
            boxes[key] = Box(x, y, label_of(entry), url_of(entry, carry), key == found.start)
    return {
        "width": widest * (_WIDTH + _ACROSS) - _ACROSS + 2 * _MARGIN,
        "height": len(rows) * (_HEIGHT + _DOWN) - _DOWN + 2 * _MARGIN,
        "box": {"width": _WIDTH, "height": _HEIGHT, "middle": _WIDTH // 2},
        "boxes": list(boxes.values()),
        "arrows": [_arrow(link, boxes[link.later], boxes[link.earlier]) for link in found.links],
        "cut_short": found.cut_short,
    }


def _arrow(link: ProvenanceLink, later: Box, earlier: Box) -> dict[str, Any]:
    x1, x2 = later.x + _WIDTH // 2, earlier.x + _WIDTH // 2
    y1, y2 = later.y, earlier.y + _HEIGHT
    if later.y < earlier.y:
        y1, y2 = later.y + _HEIGHT, earlier.y
    elif later.y == earlier.y:
        y1 = y2 = later.y
    bend = (y1 + y2) // 2 if y1 != y2 else y1 - _DOWN // 2
    return {
        "path": f"M{x1} {y1}C{x1} {bend} {x2} {bend} {x2} {y2}",
        "x": (x1 + x2) // 2,
        "y": bend + 4,
        "text": relation_text(link.relation),
        "later": later,
        "earlier": earlier,
        "claim": link.claim,
    }
