"""A person's ancestors and the events of their life, as one reader may see them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.db.models import Q

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.models import Node
from kb.terms import id_for_iri
from kb.values import Kind
from kb.values.days import civil_date
from kb.values.iris import expand

MAX_ANCESTORS = 600
MAX_EVENTS = 60
_PARENT, _CHILDREN, _BORN, _DIED = (
    f"schema:{name}" for name in ("parent", "children", "birthDate", "deathDate")
)
_ADOPTIVE = "cb:adoptiveParent"
_EVENT, _DATE, _PLACE = "cb:event", "dcterms:date", "schema:location"


@dataclass
class Ancestor:
    """A person in a family tree.

    `repeated` marks someone whose parents are drawn elsewhere, which is what ends a loop.
    `has_more` marks someone whose parents did not fit. `adoptive` marks a parent by adoption.
    """

    key: int
    person: Named = field(default_factory=Named)
    born: str = ""
    died: str = ""
    parents: list["Ancestor"] = field(default_factory=list)
    repeated: bool = False
    has_more: bool = False
    adoptive: bool = False

    def walk(self) -> Iterator["Ancestor"]:
        yield self
        for parent in self.parents:
            yield from parent.walk()


@dataclass
class LifeEvent:
    event: Named
    date: str = ""
    day: float | None = None
    place: Named | None = None


def term_keys(*names: str) -> dict[str, int]:
    """The node key for each prefixed name. A term that the site lacks gets 0, matching nothing."""
    ids = {id_for_iri(expand(name)): name for name in names}
    found = Node.objects.filter(uuid__in=ids).values_list("uuid", "pk")
    return dict.fromkeys(names, 0) | {ids[uuid]: key for uuid, key in found}


def ancestors(lens: Lens, person: int, *, generations: int) -> Ancestor:
    """The tree of a person's stated ancestors, fetched a generation at a time.

    The person counts as the first generation.
    """
    terms, root = term_keys(_PARENT, _CHILDREN, _ADOPTIVE, _BORN, _DIED), Ancestor(person)
    drawn, layer, expanded = [root], [root], set()
    for generation in range(1, generations + 1):
        parents, following = _parents(lens, terms, {each.key for each in layer}), []
        for each in layer:
            found = parents[each.key]
            if each.key in expanded:
                each.repeated = True
            elif generation == generations or len(drawn) + len(found) > MAX_ANCESTORS:
                each.has_more = bool(found)
            elif found:
                expanded.add(each.key)
                each.parents = [
                    Ancestor(key, adoptive=found[key])
                    for key in sorted(found, key=found.__getitem__)
                ]
                following += each.parents
                drawn += each.parents
        if not (layer := following):
            break
    names = describe(lens, (each.key for each in drawn))
    dates = lens.arcs().filter(
        subject__among=names, predicate__in=(terms[_BORN], terms[_DIED]), kind=Kind.DATE
    )
    rows = dates.order_by("-pk").values_list("subject", "predicate", "low", "high")
    years = {
        (subject, predicate): year_between(low, high) for subject, predicate, low, high in rows
    }
    for each in drawn:
        each.person = names[each.key]
        each.born, each.died = (years.get((each.key, terms[t]), "") for t in (_BORN, _DIED))
    return root


def _parents(lens: Lens, terms: dict[str, int], people: set[int]) -> dict[int, dict[int, bool]]:
    """Each person's parents, and whether each of those adopted them."""
    found: dict[int, dict[int, bool]] = defaultdict(dict)
    for names, child, parent in (
        ((_PARENT, _ADOPTIVE), "subject", "object"),
        ((_CHILDREN,), "object", "subject"),
    ):
        if keys := [terms[name] for name in names if terms[name]]:
            links = lens.arcs().filter(Q(**{f"{child}__among": people}), predicate__in=keys)
            for young, old, link in links.order_by("pk").values_list(child, parent, "predicate"):
                if old:
                    found[young][old] = found[young].get(old) or link == terms[_ADOPTIVE]
    return found


def year_between(low: float | None, high: float | None) -> str:
    """The year of a date that lies between two days, marked if it is uncertain."""
    years = [civil_date(int(day))[0] for day in (low, high) if day is not None]
    if not years:
        return ""
    year = sum(years) // len(years)
    mark = "≤" if low is None else "≥" if high is None else "c. " if years[0] != years[1] else ""
    return f"{mark}{year}" if year > 0 else f"{mark}{1 - year} BCE"


def life_events(lens: Lens, events: list[int], families: list[int]) -> list[LifeEvent]:
    """These events and those of these families, earliest first, with their dates and places."""
    terms, arcs = term_keys(_EVENT, _DATE, _PLACE), lens.arcs()
    if families:
        shared = arcs.filter(subject__among=families, predicate=terms[_EVENT]).exclude(object=None)
        events = [*events, *shared.order_by("pk").values_list("object", flat=True)[:MAX_EVENTS]]
    if not events:
        return []
    dated, placed = Q(predicate=terms[_DATE]), Q(predicate=terms[_PLACE])
    details = arcs.filter(
        dated & Q(object=None) | placed & Q(object__isnull=False), subject__among=events
    ).order_by("-pk")
    rows = list(details.values_list("subject", "object", "kind", "text", "low", "high"))
    names = describe(lens, [*events, *(row[1] for row in rows)])
    found = {key: LifeEvent(names[key]) for key in events}
    for event, place, kind, text, low, high in rows:
        if place:
            found[event].place = names[place]
        else:
            found[event].date, found[event].day = text, (low or high) if kind == Kind.DATE else None
    return sorted(found.values(), key=lambda each: each.day or float("inf"))
