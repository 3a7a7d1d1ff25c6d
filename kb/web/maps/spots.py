"""The points of a map with the records at each, and their list, from which the script draws."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from kb.lens.records.names import Named
from kb.lens.records.positions import Position
from kb.presentation.markup import record_link
from kb.values.coordinates import Point, plain_degrees


@dataclass
class Spot:
    """`place` names the point. `records` has, for each record here, the words for why it is."""

    point: Point
    place: Named
    records: dict[int, list[str]] = field(default_factory=dict)


def spots_of(found: Mapping[int, list[Position]], names: Mapping[int, Named]) -> list[Spot]:
    """One spot for each point, in the order of their names."""
    at: dict[Point, list[tuple[int, Position]]] = defaultdict(list)
    for key in sorted(found, key=lambda key: (names[key].label.casefold(), key)):
        for position in found[key]:
            at[position.point].append((key, position))
    spots = []
    for point, here in at.items():
        key, first = next((each for each in here if not each[1].place), here[0])
        spot = Spot(point, first.around or first.place or names[key])
        for key, position in here:
            spot.records.setdefault(key, []).append(_why(position, spot.place))
        spots.append(spot)
    return sorted(spots, key=lambda spot: (spot.place.label.casefold(), spot.point))


def _why(position: Position, named: Named) -> str:
    if not position.place:
        return ""
    if position.place == named:
        return position.how
    return f"{position.how}: {position.place.label}"


def spot_html(
    spot: Spot, names: Mapping[int, Named], lines: Mapping[int, str], carry: str
) -> SafeString:
    """A list item with the records at the spot. `lines` are their summaries."""
    rows = [
        (record_link(names[key], carry), _joined(" · ", [_joined(", ", why), lines.get(key, "")]))
        for key, why in spot.records.items()
        if key != spot.place.key
    ]
    items = format_html_join("", '<li>{} <bdi class="meta">{}</bdi></li>', rows)
    below = format_html("<ul>{}</ul>", items) if rows else ""
    return _item(spot, spot.place.label, lines.get(spot.place.key or 0, ""), below, carry)


def lone_spot_html(spot: Spot, carry: str) -> SafeString:
    """A list item for the map of one record, which need not be named at each spot."""
    why = _joined(", ", (why for whys in spot.records.values() for why in whys))
    return _item(spot, _joined(" · ", [spot.place.label, why]), why, "", carry)


def _item(spot: Spot, label: str, line: str, below: str, carry: str) -> SafeString:
    return format_html(
        '<li data-at="{} {}" data-label="{}" data-count="{}"><strong>{}</strong> '
        '<span class="meta">{}<bdi>{}</bdi></span>{}</li>',
        *map(plain_degrees, spot.point),
        label,
        len(spot.records),
        record_link(spot.place, carry),
        format_html("<bdi>{}</bdi><br>", line) if line else "",
        str(spot.point),
        below,
    )


def _joined(mark: str, parts: Iterable[str]) -> str:
    return mark.join(dict.fromkeys(filter(None, parts)))
