"""Laying records out in layers, for templates/asking/drawing.html to draw as SVG."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from kb.lens.records.claims import Claim
from kb.lens.records.names import Named

_WIDTH, _HEIGHT, _MARGIN = 208, 34, 8
_DOWN = {"x": _WIDTH + 24, "y": 104}
_ACROSS = {"x": _WIDTH + 300, "y": 46}
_CHARACTERS = 26


def draw(
    layers: Sequence[Sequence[Named]], links: Iterable[Claim], *, across: bool = False
) -> dict[str, Any]:
    """Return the boxes and arrows of a diagram of records and the links between them.

    Layers run down the page, or across it. A record stands in the first layer that has it.
    """
    seen: set[int | None] = set()
    distinct = []
    for layer in layers:
        distinct.append(list({node.key: node for node in layer if node.key not in seen}.values()))
        seen |= {node.key for node in layer}
    pitch, widest = _ACROSS if across else _DOWN, max(map(len, distinct))
    boxes: dict[int | None, dict[str, Any]] = {}
    for depth, layer in enumerate(distinct):
        for place, node in enumerate(layer):
            spread = (place + 0.5) * widest / len(layer) - 0.5
            column, row = (depth, spread) if across else (spread, depth)
            x, y = _MARGIN + round(column * pitch["x"]), _MARGIN + round(row * pitch["y"])
            boxes[node.key] = {"node": node, "x": x, "y": y, "depth": depth}
            boxes[node.key] |= {"text": _shortened(node.label), "is_end": depth == 0}
    if not across:
        for node in distinct[-1]:
            boxes[node.key]["is_end"] = True
    names: dict[Any, dict[str, None]] = defaultdict(dict)
    for link in links:
        if link.object and link.object.key != link.subject.key:
            names[link.subject.key, link.object.key][link.predicate.label] = None
    arrows = [
        _arrow(boxes[start], boxes[end], across) | {"text": _shortened(", ".join(labels))}
        for (start, end), labels in names.items()
    ]
    arrows.sort(key=lambda arrow: (arrow["y"], arrow["x"], arrow["line"]))
    bends = any(boxes[start]["depth"] == boxes[end]["depth"] for start, end in names)
    return {
        "boxes": list(boxes.values()),
        "arrows": arrows,
        "labelled": not across or len({arrow["text"] for arrow in arrows}) > 1,
        "box": {"width": _WIDTH, "height": _HEIGHT, "middle": _WIDTH // 2},
        "width": max(box["x"] for box in boxes.values()) + _WIDTH + _MARGIN + 160 * bends,
        "height": max(box["y"] for box in boxes.values()) + _HEIGHT + _MARGIN,
    }


def _arrow(start: dict[str, Any], end: dict[str, Any], across: bool) -> dict[str, Any]:
    def port(box: dict[str, Any], other: dict[str, Any]) -> tuple[int, int]:
        onward = other["depth"] >= box["depth"]
        if across:
            return box["x"] + _WIDTH * onward, box["y"] + _HEIGHT // 2
        return box["x"] + _WIDTH // 2, box["y"] + _HEIGHT * onward

    (x1, y1), (x2, y2) = port(start, end), port(end, start)
    bend = min(60 + abs(y2 - y1) // 3, 200) if start["depth"] == end["depth"] else 0
    x, y = (x1 + x2) // 2, (y1 + y2) // 2
    return {"line": f"M{x1} {y1} Q{x + bend} {y} {x2} {y2}", "x": x + bend // 2, "y": y + 4}


def _shortened(text: str) -> str:
    room = _CHARACTERS
    for place, char in enumerate(text):
        room -= 2 if unicodedata.east_asian_width(char) in "WF" else 1
        if room < 0:
            return f"{text[: place - 1]}…"
    return text
