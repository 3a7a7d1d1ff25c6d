"""What a reader steers a list with: views, sorts, letters, chips and the fields of a form."""

from dataclasses import dataclass
from string import ascii_lowercase

from django.utils.translation import gettext as _

from kb.lens.records.form_claims import RECORD
from kb.lens.records.names import describe
from kb.lens.records.type_forms import FormField
from kb.query.lists.choices import OTHER_LETTERS, FieldTest
from kb.query.lists.facets import facets
from kb.query.lists.listing import RecordListing
from kb.query.lists.ordering import filed_as, initial_of
from kb.values import Kind
from kb.values.date_display import for_people
from kb.web.lists.addresses import ListAddress, ListLink


def view_links(address: ListAddress, view: str) -> list[ListLink]:
    labels = {"": _("List"), "gallery": _("Gallery"), "map": _("Map"), "timeline": _("Timeline")}
    return [ListLink(text, address.but({"view": k}), k == view) for k, text in labels.items()]


def sort_links(address: ListAddress, listing: RecordListing) -> list[ListLink]:
    """Choosing the current sort again turns it round."""
    sort, links = listing.sort, []
    if listing.asked.words is not None:
        links.append(ListLink(_("Best match"), address.but({"sort": ""}), not sort))
    for first, second, label, turned in (
        ("name", "-name", _("Name"), _("Name")),
        ("date", "-date", _("Date"), _("Date")),
        ("newest", "oldest", _("Newest"), _("Oldest")),
    ):
        url = address.but({"sort": second if sort == first else first})
        is_current = sort in (first, second)
        direction = ("up" if sort in ("name", "date", "oldest") else "down") if is_current else ""
        links.append(ListLink(turned if sort == second else label, url, is_current, 0, direction))
    return links


def letter_links(address: ListAddress, listing: RecordListing) -> list[ListLink]:
    used, asked = listing.letters(), listing.asked.letter
    chosen = initial_of(filed_as(asked)) if asked else ""
    letters = [*sorted({*ascii_lowercase, *used} - {OTHER_LETTERS}), OTHER_LETTERS]
    return [
        ListLink(
            letter.upper(),
            address.but({"letter": "" if letter == chosen else letter}) if letter in used else "",
            letter == chosen,
        )
        for letter in letters
    ]


def chips(address: ListAddress, listing: RecordListing, form: list[FormField]) -> list[ListLink]:
    """Each filter in words, linked to the list without it."""
    asked, given = listing.asked, address.filters
    ends = (key for each in asked.fields for key in (each.field, each.record))
    named = describe(listing.lens, filter(None, [asked.type, asked.place_key, *ends]))

    def called(key: int | None, text: str = "") -> str:
        return text if key is None else named[key].label if key else _("an unknown record")

    words = {
        "type": _("Type: %(value)s") % {"value": called(asked.type)},
        "date_from": _("From %(value)s") % {"value": for_people(given.get("date_from", ""))},
        "date_to": _("Up to %(value)s") % {"value": for_people(given.get("date_to", ""))},
        "place": _("Place: %(value)s") % {"value": called(asked.place_key, asked.place)},
        "picture": _("Has a picture") if asked.has_picture else "",
        "letter": _("Begins with %(value)s") % {"value": asked.letter.upper()},
    }
    labels = {field.predicate.key: field.label for field in form}
    wording = {
        FieldTest.IS: _("%(field)s: %(value)s"),
        FieldTest.HAS: _("%(field)s contains “%(value)s”"),
        FieldTest.FROM: _("%(field)s from %(value)s"),
        FieldTest.TO: _("%(field)s up to %(value)s"),
    }
    for each in asked.fields:
        field = labels.get(each.field) or called(each.field)
        value = called(each.record, each.text)
        words[each.parameter] = wording[each.comparison] % {"field": field, "value": value}
    return [ListLink(words[name], address.but({name: ""})) for name in given if words[name]]


@dataclass(frozen=True, slots=True)
class FilterInput:
    name: str
    label: str
    value: str


@dataclass(frozen=True, slots=True)
class FieldControl:
    """How one field of a form is filtered: by links to its values, by inputs, or by both."""

    label: str
    links: list[ListLink]
    inputs: list[FilterInput]

    @property
    def is_used(self) -> bool:
        return any(each.is_current for each in self.links) or any(i.value for i in self.inputs)


def field_controls(
    address: ListAddress, listing: RecordListing | None, form: list[FormField]
) -> list[FieldControl]:
    values, controls = facets(listing, form) if listing else {}, []
    for field in form:
        name, links = f"{FieldTest.IS}.{field.predicate.id}", []
        for label, value, size in values.get(field.predicate.key or 0, []):
            is_current = address.filters.get(name) == value
            url = address.but({name: "" if is_current else value})
            links.append(ListLink(label, url, is_current, size))
        inputs = []
        for comparison, label in _comparisons(field).items():
            name = f"{comparison}.{field.predicate.id}"
            inputs.append(FilterInput(name, label, address.filters.get(name, "")))
        if links or inputs:
            controls.append(FieldControl(field.label, links, inputs))
    return controls


def _comparisons(field: FormField) -> dict[FieldTest, str]:
    if field.kind in (Kind.DATE, Kind.NUMBER):
        return {FieldTest.FROM: _("From"), FieldTest.TO: _("To")}
    if field.kind == RECORD:
        return {FieldTest.HAS: _("Name contains")}
    return {FieldTest.HAS: _("Contains")} if field.kind == Kind.TEXT and not field.choices else {}
