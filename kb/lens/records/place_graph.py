"""The claims that give records coordinates or tie them to places, as one reader sees them."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import product

from django.db.models import Q
from django.utils.translation import gettext_lazy

from kb.lens.lens import Lens
from kb.models import Node
from kb.models.graph import LITERAL_FIELDS
from kb.terms import Term
from kb.values import Literal
from kb.values.coordinates import AXES, GEO, WKT, Point, degrees_of, point_of
from kb.values.iris import expand

MAX_POSITIONS = 50
# How far out to look for a place that has no coordinates: its parish, its county, its country.
MAX_STEPS_OUT = 3


def _schema(*names: str) -> tuple[str, ...]:
    return tuple(f"{scheme}://schema.org/{name}" for name in names for scheme in ("https", "http"))


_WIKIDATA = "http://www.wikidata.org/prop/direct/"
# Links to a node that is only there to hold the record's coordinates.
GEOMETRY = (
    *_schema("geo"),
    "http://www.w3.org/2003/01/geo/wgs84_pos#location",
    "http://www.opengis.net/ont/geosparql#hasGeometry",
)
_WITHIN = (*_schema("containedInPlace"), f"{_WIKIDATA}P131")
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
_ENDS = ("subject", "predicate", "object")
_Link = tuple[int, str, int]  # Subject, the field's IRI, object.


class PlaceGraph:
    """The claims about places that one reader sees, fetched for many records at a time."""

    def __init__(self, lens: Lens) -> None:
        self._arcs = lens.arcs().order_by("arc")
        terms = Node.objects.filter(iri__among=[*AXES, GEO, *GEOMETRY, *_TIES, *_EVENT])
        self._iris = {key: iri or "" for key, iri in terms.values_list("pk", "iri")}
        self._links: dict[int, list[_Link]] = defaultdict(list)
        self._matches: dict[int, list[int]] = defaultdict(list)
        self._points: dict[int, list[Point]] = {}
        self._fetched: set[int] = set()
        self._seen: set[int] = set()

    def _keys(self, iris: Collection[str]) -> list[int]:
        return [key for key, iri in self._iris.items() if iri in iris]

    def _fetch(self, keys: set[int]) -> None:
        """One query for all that these nodes say, and for those that will be asked about next."""
        if keys <= self._fetched:
            return
        new = (keys | self._seen) - self._fetched
        self._fetched |= new
        said = Q(datatype=WKT) | Q(predicate__in=[*self._iris, Term.MATCH])
        claims = self._arcs.filter(
            Q(said, subject__among=new) | Q(predicate=Term.MATCH, object__among=new)
        )
        values = []
        for subject, field, object, *parts in claims.values_list(*_ENDS, *LITERAL_FIELDS):
            if object is None:
                values.append((subject, self._iris.get(field, ""), Literal(*parts)))
                continue
            self._seen |= {subject, object}
            if field != Term.MATCH:
                self._links[subject].append((subject, self._iris[field], object))
                continue
            for one, other in ((subject, object), (object, subject)):
                if one in new:
                    self._matches[one].append(other)
        self._points |= _points_in(values)

    def links(self, iris: Collection[str], keys: set[int]) -> list[_Link]:
        """The links in these fields from these nodes."""
        self._fetch(keys)
        return [link for key in sorted(keys) for link in self._links[key] if link[1] in iris]

    def links_to(self, iris: Collection[str], keys: set[int]) -> list[_Link]:
        if not (keys and (fields := self._keys(iris))):
            return []
        rows = self._arcs.filter(object__among=keys, predicate__in=fields).values_list(*_ENDS)
        return [(subject, self._iris[field], object) for subject, field, object in rows]

    def holders(self) -> set[int]:
        """All the nodes that have a point among their values."""
        values = self._arcs.filter(Q(datatype=WKT) | Q(predicate__in=self._keys(AXES)), object=None)
        rows = values.order_by().values_list("subject", "predicate", *LITERAL_FIELDS)
        return set(
            _points_in(
                (key, self._iris.get(field, ""), Literal(*parts)) for key, field, *parts in rows
            )
        )

    def matched(self, keys: set[int]) -> list[tuple[int, int]]:
        """Each of these records with each that a claim says is the same."""
        self._fetch(keys)
        return [(key, other) for key in keys for other in self._matches[key]]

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
        geometries = self.links(GEOMETRY, keys)
        self._fetch({link[2] for link in geometries})
        stated = self._points
        found = {key: list(stated[key]) for key in keys & stated.keys()}
        for subject, _iri, holder in geometries:
            if holder in stated:
                found.setdefault(subject, []).extend(stated[holder])
        return found

    def ties(self, keys: set[int]) -> list[tuple[int, str | int, int]]:
        """Record, how and place. For an event in a life, how is the event's key."""
        links = self.links((*_TIES, *_EVENT), keys)
        rank = {iri: at for at, iri in enumerate(_TIES)}
        direct = sorted((link for link in links if link[1] in _TIES), key=lambda x: rank[x[1]])
        ties: list[tuple[int, str | int, int]] = [(s, str(_TIES[iri]), o) for s, iri, o in direct]
        lives = [link for link in links if link[1] in _EVENT]
        venues = defaultdict(list)
        for event, _iri, place in self.links(_LOCATION, {link[2] for link in lives}):
            venues[event].append(place)
        return ties + [(key, event, place) for key, _iri, event in lives for place in venues[event]]

    def types(self, events: set[int]) -> dict[int, int]:
        """The first type of each event, or the event itself if it has none."""
        if not events:
            return {}
        typed = self._arcs.filter(subject__among=events, predicate=Term.TYPE).reverse()
        types = dict(typed.values_list("subject", "object"))
        return {event: types.get(event) or event for event in events}

    def tied_to(self, placed: set[int]) -> set[int]:
        """The records that `ties` and `nearest_points` would lead to these places."""
        places, layer = set(placed), placed
        for _step in range(MAX_STEPS_OUT):
            layer = {link[0] for link in self.links_to(_WITHIN, layer)} - places
            places |= layer
        ties = self.links_to(_TIES, places)
        lives = self.links_to(_EVENT, {link[0] for link in ties if link[1] in _LOCATION})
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
            for inner, _iri, outer in self.links(_WITHIN, asked - points.keys()):
                larger[inner].append(outer)
            reached = {
                place: list(dict.fromkeys(outer for key in keys for outer in larger[key]))
                for place, keys in reached.items()
                if place not in settled
            }
        return settled


def _points_in(values: Iterable[tuple[int, str, Literal]]) -> dict[int, list[Point]]:
    """The points of each subject, from its values with the IRIs of their fields."""
    points: dict[int, list[Point]] = defaultdict(list)
    halves: dict[int, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    corrected = set()
    for subject, field, value in values:
        if point := point_of(value):
            points[subject].append(point)
            if field == GEO:
                corrected.add(subject)
        elif field in AXES and (degrees := degrees_of(value, AXES[field])) is not None:
            halves[subject][AXES[field]].append(degrees)
    # A position entered in the form corrects a pair that came from a file.
    for subject in halves.keys() - corrected:
        points[subject] += _paired(halves[subject]["latitude"], halves[subject]["longitude"])
    return {key: found[:MAX_POSITIONS] for key, found in points.items() if found}


def _paired(latitudes: list[float], longitudes: list[float]) -> list[Point]:
    """Halves go together in the order that they were stated. If that leaves a doubt, none do."""
    if len(latitudes) != len(longitudes):
        latitudes, longitudes = list(dict.fromkeys(latitudes)), list(dict.fromkeys(longitudes))
    if len(latitudes) == len(longitudes):
        return list(map(Point, latitudes, longitudes))
    if 1 in (len(latitudes), len(longitudes)):
        return [Point(*pair) for pair in product(latitudes, longitudes)]
    return []
