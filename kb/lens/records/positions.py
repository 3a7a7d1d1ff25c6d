"""Where records are: at their own coordinates, or else at those of their places."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import product

from django.db.models import Q
from django.utils.translation import gettext_lazy

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.models import Node, NodeKind
from kb.models.graph import LITERAL_FIELDS
from kb.terms import NAMING, Term
from kb.values import Literal
from kb.values.coordinates import AXES, GEO, WKT, Point, degrees_of, point_of
from kb.values.iris import expand

MAX_MAPPED = 5_000
MAX_POSITIONS = 50
# How far out to look for a place that has no coordinates: its parish, its county, its country.
MAX_STEPS_OUT = 3


def _schema(*names: str) -> tuple[str, ...]:
    return tuple(f"{scheme}://schema.org/{name}" for name in names for scheme in ("https", "http"))


_WIKIDATA = "http://www.wikidata.org/prop/direct/"
# Links to a node that is only there to hold the record's coordinates.
_GEOMETRY = (
    *_schema("geo"),
    "http://www.w3.org/2003/01/geo/wgs84_pos#location",
    "http://www.opengis.net/ont/geosparql#hasGeometry",
)
_WITHIN = (*_schema("containedInPlace"), f"{_WIKIDATA}P131")
_MATCH = (Term.MATCH.iri,)
_EVENT = (expand("cb:event"),)
_LOCATION = (*_schema("location"), expand("dcterms:spatial"), f"{_WIKIDATA}P276")
_TIES = {
    iri: words
    for words, iris in (
        (gettext_lazy("Born"), (*_schema("birthPlace"), f"{_WIKIDATA}P19")),
        (gettext_lazy("Died"), (*_schema("deathPlace"), f"{_WIKIDATA}P20")),
        (gettext_lazy("Lived"), (*_schema("homeLocation"), f"{_WIKIDATA}P551")),
        (gettext_lazy("Worked"), _schema("workLocation")),
        (gettext_lazy("Founded"), _schema("foundingLocation")),
        (gettext_lazy("Made"), _schema("locationCreated")),
        (gettext_lazy("Place shown"), _schema("contentLocation")),
        (gettext_lazy("Place"), _LOCATION),
        (gettext_lazy("Lies in"), _WITHIN),
    )
    for iri in iris
}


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
    graph = _Graph(lens)
    found = {key: list(map(Position, points)) for key, points in graph.points(wanted).items()}
    ties = graph.ties(wanted - found.keys())
    settled = graph.nearest_points({place for _record, _how, place in ties})
    ties = [tie for tie in ties if tie[2] in settled]
    types = (how for _record, how, _place in ties if isinstance(how, int))
    names = describe(lens, [*settled, *(holder for holder, _points in settled.values()), *types])
    for record, how, place in ties:
        holder, points = settled[place]
        words = names[how].label if isinstance(how, int) else how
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
    graph = _Graph(lens)
    holders = set(graph.stated_points(None))
    geometries = graph.links(_GEOMETRY, "object", holders)
    placed = holders | {subject for subject, _iri, _object in geometries}
    placed |= {other for _key, other in graph.matched(placed)}
    tied = set() if own else graph.tied_to(placed) - placed
    if parts := {link[2] for link in geometries}:
        named = lens.arcs().filter(subject__among=parts, predicate__in=NAMING)
        placed -= parts - set(named.values_list("subject", flat=True))
    records = Node.objects.filter(pk__among=placed | tied, kind=NodeKind.OBJECT)
    return sorted(records.values_list("pk", flat=True), key=lambda key: (key in tied, key))


class _Graph:
    """The claims about places that one reader sees, fetched for many records at a time."""

    def __init__(self, lens: Lens) -> None:
        self._arcs = lens.arcs().order_by("arc")
        terms = Node.objects.filter(iri__among=[*AXES, *_GEOMETRY, *_TIES, *_EVENT, *_MATCH])
        self._iris = {key: iri or "" for key, iri in terms.values_list("pk", "iri")}

    def _keys(self, iris: Collection[str]) -> list[int]:
        return [key for key, iri in self._iris.items() if iri in iris]

    def links(self, iris: Collection[str], end: str, keys: set[int]) -> list[tuple[int, str, int]]:
        """Subject, field and object of the links in these fields whose `end` is among `keys`."""
        if not (keys and (fields := self._keys(iris))):
            return []
        links = self._arcs.filter(Q(**{f"{end}__among": keys}), predicate__in=fields)
        rows = links.filter(object__isnull=False).values_list("subject", "predicate", "object")
        return [(subject, self._iris[field], object) for subject, field, object in rows]

    def stated_points(self, keys: set[int] | None) -> dict[int, list[Point]]:
        """The points in the values of these nodes, or of all nodes."""
        values = self._arcs.filter(Q(datatype=WKT) | Q(predicate__in=self._keys(AXES)), object=None)
        if keys is not None:
            values = values.filter(subject__among=keys)
        points: dict[int, list[Point]] = defaultdict(list)
        halves: dict[int, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        settled = set()
        for subject, field, *parts in values.values_list("subject", "predicate", *LITERAL_FIELDS):
            value, axis = Literal(*parts), AXES.get(self._iris.get(field, ""))
            if point := point_of(value):
                points[subject].append(point)
                settled |= {subject} if self._iris.get(field) == GEO else set()
            elif axis and (degrees := degrees_of(value, axis)) is not None:
                halves[subject][axis].append(degrees)
        for subject, half in halves.items():
            # A position entered in the form corrects a pair that came from a file.
            if subject not in settled:
                points[subject] += _paired(half["latitude"], half["longitude"])
        return {key: found[:MAX_POSITIONS] for key, found in points.items() if found}

    def matched(self, keys: set[int]) -> list[tuple[int, int]]:
        """Each of these records with each that a claim says is the same."""
        onward = [(link[0], link[2]) for link in self.links(_MATCH, "subject", keys)]
        return onward + [(link[2], link[0]) for link in self.links(_MATCH, "object", keys)]

    def points(self, keys: set[int]) -> dict[int, list[Point]]:
        """The records' own points, or else those of their matches, such as a gazetteer's entry."""
        found = self._own_points(keys)
        matches = self.matched(keys - found.keys())
        theirs = self._own_points({other for _key, other in matches})
        for key, other in matches:
            if other in theirs:
                found.setdefault(key, []).extend(theirs[other])
        return found

    def _own_points(self, keys: set[int]) -> dict[int, list[Point]]:
        """The records' own points, whether they hold them or a node of theirs does."""
        if not keys:
            return {}
        geometries = self.links(_GEOMETRY, "subject", keys)
        stated = self.stated_points(keys | {link[2] for link in geometries})
        found = {key: list(stated[key]) for key in keys & stated.keys()}
        for subject, _iri, holder in geometries:
            if holder in stated:
                found.setdefault(subject, []).extend(stated[holder])
        return found

    def ties(self, keys: set[int]) -> list[tuple[int, str | int, int]]:
        """Record, how and place. For an event in a life, how is the key of the event's type."""
        links = self.links((*_TIES, *_EVENT), "subject", keys)
        rank = {iri: at for at, iri in enumerate(_TIES)}
        direct = sorted((link for link in links if link[1] in _TIES), key=lambda x: rank[x[1]])
        ties: list[tuple[int, str | int, int]] = [(s, str(_TIES[iri]), o) for s, iri, o in direct]
        lives = [link for link in links if link[1] in _EVENT]
        venues = defaultdict(list)
        for event, _iri, place in self.links(_LOCATION, "subject", {link[2] for link in lives}):
            venues[event].append(place)
        if venues:
            typed = self._arcs.filter(subject__among=venues, predicate=Term.TYPE)
            types = dict(typed.reverse().values_list("subject", "object"))
            for record, _iri, event in lives:
                ties += [(record, types.get(event) or event, place) for place in venues[event]]
        return ties

    def tied_to(self, placed: set[int]) -> set[int]:
        """The records that `ties` and `nearest_points` would lead to these places."""
        places, layer = set(placed), placed
        for _step in range(MAX_STEPS_OUT):
            layer = {link[0] for link in self.links(_WITHIN, "object", layer)} - places
            places |= layer
        ties = self.links(_TIES, "object", places)
        lives = self.links(_EVENT, "object", {link[0] for link in ties if link[1] in _LOCATION})
        return {link[0] for link in (*ties, *lives)} - {link[2] for link in lives}

    def nearest_points(self, places: set[int]) -> dict[int, tuple[int, list[Point]]]:
        """For each place, itself or the nearest around it that has points, and those points."""
        settled, reached = {}, {place: [place] for place in places}
        for step in range(MAX_STEPS_OUT + 1):
            asked = {key for keys in reached.values() for key in keys}
            points = self.points(asked)
            for place, keys in reached.items():
                if holder := next((key for key in keys if key in points), None):
                    settled[place] = holder, points[holder]
            if step == MAX_STEPS_OUT:
                break
            larger = defaultdict(list)
            for inner, _iri, outer in self.links(_WITHIN, "subject", asked - points.keys()):
                larger[inner].append(outer)
            reached = {
                place: list(dict.fromkeys(outer for key in keys for outer in larger[key]))
                for place, keys in reached.items()
                if place not in settled
            }
        return settled


def _paired(latitudes: list[float], longitudes: list[float]) -> list[Point]:
    """Halves go together in the order that they were stated. If that leaves a doubt, none do."""
    if len(latitudes) != len(longitudes):
        latitudes, longitudes = list(dict.fromkeys(latitudes)), list(dict.fromkeys(longitudes))
    if len(latitudes) == len(longitudes):
        return list(map(Point, latitudes, longitudes))
    if 1 in (len(latitudes), len(longitudes)):
        return [Point(*pair) for pair in product(latitudes, longitudes)]
    return []
