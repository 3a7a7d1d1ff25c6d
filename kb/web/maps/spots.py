"""The points of a map with the records at each, and their list, from which the script draws."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from kb.lens.records.names import Named
from kb.lens.records.positions import Position
from kb.lens.records.summaries import Summary
from kb.presentation.markup import record_link
from kb.values.coordinates import Point, plain_degrees


@dataclass
class Spot:
    """`place` names the point. `records` has, for each record here, the words for why it is."""

    point: Point
    place: Named
    records: dict[int, list[str]] = field(default_factory=dict)


def spots_of(found: Mapping[int, list[Position]], about: Mapping[int, Summary]) -> list[Spot]:
    """One spot for each point, in the order of their names."""
    at: dict[Point, list[tuple[int, Position]]] = defaultdict(list)
    for key in sorted(found, key=lambda key: (about[key].record.label.casefold(), key)):
        for position in found[key]:
            at[position.point].append((key, position))
    spots = []
    for point, here in at.items():
        key, first = next((each for each in here if not each[1].place), here[0])
        spot = Spot(point, first.around or first.place or about[key].record)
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


def spot_html(spot: Spot, about: Mapping[int, Summary], carry: str, *, alone: bool) -> SafeString:
    """A list item. `alone` is for the map of one record, which need not be named at each spot."""
    own = spot.place.key in spot.records
    others = {key: why for key, why in spot.records.items() if key != spot.place.key}
    label = spot.place.label
    if alone:
        words = ", ".join(filter(None, (why for whys in others.values() for why in whys)))
        label = f"{label} ({words})" if words else label
        below = format_html("<p><bdi>{}</bdi></p>", words) if words else SafeString()
    else:
        below = _records_html(others, about, carry)
    line = about[spot.place.key].line if own and spot.place.key and not alone else ""
    return format_html(
        '<li data-at="{} {}" data-label="{}" data-count="{}"><strong>{}</strong> '
        '<span class="meta">{}<bdi>{}</bdi></span>{}</li>',
        *map(plain_degrees, spot.point),
        label,
        len(spot.records),
        record_link(spot.place, carry),
        format_html("<bdi>{}</bdi><br>", line) if line else "",
        spot.point,
        below,
    )


def _records_html(
    records: Mapping[int, list[str]], about: Mapping[int, Summary], carry: str
) -> SafeString:
    rows = [
        (
            record_link(about[key].record, carry),
            " · ".join(filter(None, [", ".join(filter(None, why)), about[key].line])),
        )
        for key, why in records.items()
    ]
    items = format_html_join("", '<li>{} <bdi class="meta">{}</bdi></li>', rows)
    return format_html("<ul>{}</ul>", items) if rows else SafeString()
