"""A few words about each record that tell it from its namesakes: its type, dates and place."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.db.models.functions import Left
from django.utils.translation import gettext as _

from kb.lens.languages import liked_languages
from kb.lens.lens import Lens
from kb.lens.records.field_roles import FieldRoles, Occasion, field_roles
from kb.lens.records.files import RecordFile, lead_pictures
from kb.lens.records.machinery import is_category
from kb.lens.records.names import Named, describe
from kb.lens.records.vocabulary import hint_for, types_of
from kb.lens.records.whereabouts import Dated, Whereabouts, among_fields, whereabouts
from kb.values import Kind
from kb.values.date_display import year_of
from kb.values.iris import expand
from kb.values.markdown import plain_excerpt

_LONGEST_ABOUT = 90
_NOWHERE = Whereabouts({}, {})
_BAPTISMS = (expand("cb:Christening"), expand("cb:Baptism"))
_BURIAL = expand("cb:Burial")
_CONCEPT = expand("skos:Concept")


@dataclass(frozen=True, slots=True)
class Summary:
    """What a list says of a record. Any of the texts may be empty.

    `about` names parents or a spouse, or starts the description, where dates or place are missing.
    """

    record: Named
    kind: str = ""
    dates: str = ""
    place: str = ""
    picture: RecordFile | None = None
    about: str = ""

    @property
    def details(self) -> str:
        """The line without the type."""
        return " · ".join(filter(None, (self.dates, self.place, self.about)))

    @property
    def line(self) -> str:
        """Such as "Person · 1816–1855 · Thornton"."""
        return " · ".join(filter(None, (self.kind, self.details)))


def summaries(lens: Lens, keys: Iterable[int | None]) -> dict[int, Summary]:
    """A summary for each key, in their order. That of a restricted record says nothing."""
    named = describe(lens, keys)
    seen = [key for key, record in named.items() if not record.restricted]
    if not seen:
        return {key: Summary(record) for key, record in named.items()}
    roles = field_roles(lens)
    types, pictures = types_of(lens, seen), lead_pictures(lens, seen)
    found = whereabouts(lens, roles, seen)
    vague = [key for key in seen if not (key in found and found[key].dates and found[key].places)]
    parents, spouses, described = _other_marks(lens, roles, vague)
    places = (place.key for one in found.values() for each in one.places.values() for place in each)
    kin = (key for links in (parents, spouses) for each in links.values() for key in each[:2])
    others = describe(lens, [*places, *kin])

    def names(linked: list[int]) -> list[str]:
        return [others[key].name for key in linked[:2] if others[key].name]

    return {
        key: Summary(
            record,
            kind=hint_for(record, _most_telling(types.get(key, []))),
            dates=_dates(found.get(key, _NOWHERE)),
            place=_place(found.get(key, _NOWHERE), others),
            picture=pictures.get(key),
            about=_kin(names(parents[key]), names(spouses[key])) or described.get(key, ""),
        )
        for key, record in named.items()
    }


def _most_telling(types: list[Named]) -> list[Named]:
    return [kind for kind in types if is_category(kind.iri) and kind.iri != _CONCEPT] or types


def _other_marks(
    lens: Lens, roles: FieldRoles, keys: Collection[int]
) -> tuple[dict[int, list[int]], dict[int, list[int]], dict[int, str]]:
    """Each record's parents, its spouses, and the start of its description."""
    fields = among_fields(roles.parents | roles.spouses | roles.descriptions)
    claims = lens.arcs().filter(fields, subject__among=keys, kind__in=("", Kind.TEXT))
    columns = ("subject", "predicate", "object", "lang", Left("text", 8 * _LONGEST_ABOUT))
    rows = list(claims.order_by("pk").values_list(*columns)) if keys else []
    parents: dict[int, list[int]] = defaultdict(list)
    spouses: dict[int, list[int]] = defaultdict(list)
    for key, field, other, _lang, _text in rows:
        if other and field not in roles.descriptions:
            linked = (parents if field in roles.parents else spouses)[key]
            linked += [] if other in linked else [other]
    liked = {tag: place for place, tag in enumerate(liked_languages(lens))}
    described: dict[int, str] = {}
    for key, field, _other, _lang, text in sorted(rows, key=lambda r: liked.get(r[3], len(liked))):
        if text and field in roles.descriptions and key not in described:
            described[key] = plain_excerpt(text, _LONGEST_ABOUT)
    return parents, spouses, described


def _kin(parents: list[str], spouses: list[str]) -> str:
    if len(parents) > 1:
        return _("child of %(one)s and %(other)s") % {"one": parents[0], "other": parents[1]}
    if parents:
        return _("child of %(name)s") % {"name": parents[0]}
    return _("spouse of %(name)s") % {"name": spouses[0]} if spouses else ""


def _dates(found: Whereabouts) -> str:
    first = {occasion: dates[0] for occasion, dates in found.dates.items()}
    born, died = first.get(Occasion.BIRTH), first.get(Occasion.DEATH)
    start, end = first.get(Occasion.START), first.get(Occasion.END)
    if born and died:
        return _span(born, died)
    if born:
        words = _("baptised %(date)s") if born.event in _BAPTISMS else _("born %(date)s")
        return words % {"date": _year(born)}
    if died:
        words = _("buried %(date)s") if died.event == _BURIAL else _("died %(date)s")
        return words % {"date": _year(died)}
    if start and end:
        return _span(start, end)
    if start:
        return _("from %(date)s") % {"date": _year(start)}
    if end and Occasion.ITSELF not in first:
        return _("until %(date)s") % {"date": _year(end)}
    return _year(first[min(first)]) if first else ""


def _year(date: Dated) -> str:
    return year_of(date.text) or date.text


def _span(start: Dated, end: Dated) -> str:
    first, last = (_year(date).replace("\N{EN DASH}", "/") for date in (start, end))
    if first == last:
        return first
    gap = "" if (first + last).isdigit() else " "
    return f"{first}{gap}\N{EN DASH}{gap}{last}"


def _place(found: Whereabouts, named: dict[int, Named]) -> str:
    for occasion in sorted(found.places):
        for place in found.places[occasion]:
            if name := named[place.key].name if place.key else " ".join(place.text.split()):
                return name
    return ""
