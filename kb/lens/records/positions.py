"""Where records are: at their own coordinates, or else at those of their places."""

from collections.abc import Iterable
from dataclasses import dataclass

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.records.place_graph import GEOMETRY, MAX_POSITIONS, PlaceGraph
from kb.models import Node, NodeKind
from kb.terms import NAMING
from kb.values.coordinates import Point

MAX_MAPPED = 5_000


@dataclass(frozen=True)
class Position:
    """A point where a record is shown.

    Unless the coordinates are its own, `place` is the place that it is tied to and `how` says by
    what, such as “Born”. `around` is the larger place that stands in for one without coordinates.
    """

    point: Point
    how: str = ""
    place: Named | None = None
    around: Named | None = None


def positions(lens: Lens, keys: Iterable[int]) -> dict[int, list[Position]]:
    """The positions of those records that have any, in a bounded number of queries."""
    if not (wanted := set(keys)):
        return {}
    graph = PlaceGraph(lens)
    found = {key: list(map(Position, points)) for key, points in graph.points(wanted).items()}
    ties = graph.ties(wanted - found.keys())
    settled = graph.nearest_points({place for _record, _how, place in ties})
    ties = [tie for tie in ties if tie[2] in settled]
    types = graph.types({how for _record, how, _place in ties if isinstance(how, int)})
    holders = (holder for holder, _points in settled.values())
    names = describe(lens, [*settled, *holders, *types.values()])
    for record, how, place in ties:
        holder, points = settled[place]
        words = names[types[how]].label if isinstance(how, int) else how
        around = names[holder] if holder != place else None
        found.setdefault(record, []).extend(
            Position(point, words, names[place], around) for point in points
        )
    return {key: list(dict.fromkeys(each))[:MAX_POSITIONS] for key, each in found.items()}


def located(lens: Lens, *, own: bool = False) -> list[int]:
    """Every record that has a position: first those with their own, each lot oldest first.

    With `own`, only the first lot. The events in people's lives and the nameless holders of
    coordinates are not records to list.
    """
    graph = PlaceGraph(lens)
    holders = graph.holders()
    geometries = graph.links_to(GEOMETRY, holders)
    placed = holders | {subject for subject, _iri, _object in geometries}
    placed |= {other for _key, other in graph.matched(placed)}
    tied = set() if own else graph.tied_to(placed) - placed
    if parts := {link[2] for link in geometries}:
        named = lens.arcs().filter(subject__among=parts, predicate__in=NAMING)
        placed -= parts - set(named.values_list("subject", flat=True))
    records = Node.objects.filter(pk__among=placed | tied, kind=NodeKind.OBJECT)
    return sorted(records.values_list("pk", flat=True), key=lambda key: (key in tied, key))
