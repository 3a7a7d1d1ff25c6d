"""An entry's parts as HTML, with a numbered footnote for each source in the order of reading."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from urllib.parse import urlencode
from uuid import UUID

from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import EVERYONE
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.record_claims import Part
from kb.presentation import markup
from kb.presentation.audience_names import audience_in_words
from kb.presentation.markup import path_to
from kb.values import Kind, Quality, is_safe_url
from kb.web.overview.known_fields import points_elsewhere
from kb.web.overview.parts import EntryRow, Told
from kb.web.overview.sifting import shown_text

# A longer list is folded after `_UNFOLDED` values.
MAX_UNFOLDED = 10
_UNFOLDED = 6
_MAX_INFERRED_UNFOLDED = 3
_MAX_BACK_LINKS = 8
_LONGEST_VALUE = 300
_NOTHING = SafeString("")


@dataclass
class Footnote:
    """A source, and what each of the places that cite it is about."""

    number: int
    source: Named
    citing: list[str] = field(default_factory=list)

    @property
    def back_links(self) -> list[str]:
        return self.citing[:_MAX_BACK_LINKS]


class EntryWriter:
    """Writes one entry. Call it in the order of the page, since that numbers the footnotes."""

    def __init__(self, record: UUID, carry: str) -> None:
        self._record, self.carry = record, carry
        # Restricted sources share the key None, and so one number: how many there are is hidden.
        self._footnotes: dict[int | None, Footnote] = {}
        self._audiences: dict[int, str] = {}
        self._details = _("Details")

    @property
    def footnotes(self) -> list[Footnote]:
        return list(self._footnotes.values())

    def rows(self, rows: list[EntryRow]) -> SafeString:
        return _join(
            format_html("<div><dt>{}</dt> <dd>{}</dd></div>\n", row.heading, self._values(row))
            for row in rows
        )

    def support(self, claims: list[Claim], about: str) -> SafeString:
        """What follows a value: its footnotes, its marks and the way to its claim."""
        return self.notes(claims, about) + self.marks(claims) + self._way_to(claims, about)

    def notes(self, claims: list[Claim], about: str) -> SafeString:
        sources = {claim.source.key: claim.source for claim in claims if claim.source}
        notes = [
            self._footnotes.setdefault(key, Footnote(len(self._footnotes) + 1, source))
            for key, source in sources.items()
        ]
        links = []
        for note in sorted(notes, key=lambda note: note.number):
            note.citing.append(about)
            links.append(
                format_html(
                    '<a id="cites-{0}-{1}" href="#source-{0}" aria-label="{2}">{0}</a>',
                    note.number,
                    len(note.citing),
                    _("Source %(number)d") % {"number": note.number},
                )
            )
        return format_html('<sup class="notes">{}</sup>', _join(links, ",")) if links else _NOTHING

    def marks(self, claims: list[Claim]) -> SafeString:
        """A thing is inferred, private or doubtful only if every claim that says it is."""
        if not claims:
            return _NOTHING
        if not any(claim.explicit for claim in claims):
            return format_html(
                ' <span class="badge inferred">{}</span> <a class="why" href="{}">{}</a>',
                _("Inferred"),
                path_to("why", claims[0].arc) + self.carry,
                _("Why?"),
            )
        html, stated = _NOTHING, [claim for claim in claims if claim.explicit]
        if all(claim.quality == Quality.LOW for claim in stated):
            words = markup.quality_text(Quality.LOW)
            html += format_html(' <span class="badge quality-low">{}</span>', words)
        audiences = [claim.read for claim in stated if claim.read and claim.read.pk != EVERYONE]
        if len(audiences) == len(stated):
            if (first := audiences[0]).pk not in self._audiences:
                self._audiences[first.pk] = audience_in_words(first)
            html += format_html(' <span class="badge private">{}</span>', self._audiences[first.pk])
        return html

    def all_of(self, part: Part, predicate: Named) -> str:
        """The address of the full list behind a row."""
        query = urlencode({"part": part, "predicate": predicate.id})
        return f"{path_to('record-claims', self._record)}?{query}{self.carry.replace('?', '&')}"

    def _values(self, row: EntryRow) -> SafeString:
        if row.phrase:
            return self._phrase(row)
        values = sorted(row.values, key=_is_inferred)
        items = [format_html("<li>{}</li>", self._value(told, row.heading)) for told in values]
        shown = len(items) if len(items) <= MAX_UNFOLDED else _UNFOLDED
        inferred = sum(_is_inferred(told) for told in row.values)
        if inferred > _MAX_INFERRED_UNFOLDED:
            shown = min(shown, len(items) - inferred)
        html = format_html("<ul>{}</ul>", _join(items[:shown], " ")) if shown else _NOTHING
        rest = _NOTHING
        if row.rest:
            link = '<p class="small no-print"><a href="{}">{}</a></p>'
            rest = format_html(link, self.all_of(*row.rest), _("Show all"))
        if count := len(items) - shown:
            words = _("More") if row.rest else ngettext("%d more", "%d more", count) % count
            if count == inferred:
                words = (_("%d or more inferred") if row.rest else _("%d inferred")) % count
            fold = "<details><summary>{}</summary><ul>{}</ul>{}</details>"
            rest = format_html(fold, words, _join(items[shown:], " "), rest)
        if row.rivals:
            html += format_html(' <p class="meta rivals">{}</p>', _("Accounts differ."))
        return html + rest

    def _phrase(self, row: EntryRow) -> SafeString:
        claims = [claim for told in row.values for claim in told.claims]
        said = _join((self._said(told) + self.marks(told.claims) for told in row.values), " · ")
        address = path_to("record", row.about.id if row.about else None)
        link = self._details_link(address, row.heading)
        return format_html("<ul><li>{}{}{}</li></ul>", said, self.notes(claims, row.heading), link)

    def _value(self, told: Told, about: str) -> SafeString:
        html = self._said(told)
        if told.note:
            html += format_html(' <bdi class="meta years">({})</bdi>', told.note)
        if times := dict.fromkeys(filter(None, map(markup.valid_for_people, told.claims))):
            html += format_html(' <bdi class="meta when">{}</bdi>', "; ".join(times))
        if told.mark:
            html += format_html(' <span class="badge">{}</span>', told.mark)
        return html + self.support(told.claims, about)

    def _said(self, told: Told) -> SafeString:
        if told.record:
            if told.claims and (address := outside_address(told.claims[0])):
                return _outside_link(address)
            return markup.record_link(told.record, self.carry)
        claim = told.claims[0]
        kind, text = claim.value.kind if claim.value else "", shown_text(claim)
        if kind in (Kind.URL, Kind.TEXT) and is_safe_url(text):
            return _outside_link(text)
        if kind == Kind.DATE or len(text) > _LONGEST_VALUE:
            return format_html("<bdi>{}</bdi>", Truncator(text).chars(_LONGEST_VALUE))
        return markup.value_html(claim, self.carry)

    def _way_to(self, claims: list[Claim], about: str) -> SafeString:
        first = next((claim for claim in claims if claim.explicit), None)
        return self._details_link(path_to("arc", first.arc), about) if first else _NOTHING

    def _details_link(self, address: str, about: str) -> SafeString:
        link = '<a class="to-claim" href="{}" title="{}" aria-label="{}: {}"></a>'
        return format_html(link, address + self.carry, self._details, self._details, about)


def _is_inferred(told: Told) -> bool:
    return bool(told.claims) and not any(claim.explicit for claim in told.claims)


def outside_address(claim: Claim) -> str:
    """The web address of the entry in another catalogue that the claim points to, if it does."""
    if not claim.object or claim.object.name or not points_elsewhere(claim.predicate):
        return ""
    iri = claim.object.iri or ""
    return iri if iri.startswith("http") and is_safe_url(iri) else ""


def _outside_link(address: str) -> SafeString:
    words = Truncator(address.partition("://")[2].removeprefix("www.") or address).chars(60)
    link = '<a class="outside" href="{}" rel="nofollow noreferrer ugc">{}</a>'
    return format_html(link, address, words.rstrip("/"))


def _join(pieces: Iterable[SafeString], between: str = "") -> SafeString:
    return SafeString(between.join(map(conditional_escape, pieces)))
