"""What can be done with a claim: one link beside it, and for members a menu of the rest."""

from uuid import UUID

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from kb.lens.records.claims import Claim
from kb.lens.records.record_claims import Part
from kb.presentation.markup import BLANK_ID, path_to, value_text

_LONGEST_PART = 40
_MENU = (
    '<div class="claim-actions compact">{}<details class="menu">'
    '<summary aria-label="{}">{}</summary><div class="menu-items">{}</div></details></div>'
)


class ClaimLinks:
    """Writes the links once for a request, with `BLANK_ID` where each claim's id will go."""

    def __init__(self, *, carry: str, may_edit: bool) -> None:
        self._may_edit = may_edit
        self._more = _("More")
        self._edit = _in_place("edit-claim", _("Edit"))
        self._why = _link("why", _("Why?"), carry)
        self._details = _link("arc", _("Details"), carry)
        self._doubt = _link("doubt", _("I don't believe this"))
        self._rest = (
            self._details
            + _in_place("comment", _("Comment"))
            + _link("arc-sharing", _("Sharing"))
            + self._doubt
            + _in_place("remove-claim", _("Remove"))
        )

    def of_stated(self, claim: Claim, part: Part, *, by_source: bool) -> SafeString:
        """Set `by_source` where only their sources tell equal claims apart."""
        if not self._may_edit:
            return _alone(self._details, claim.arc)
        source = claim.source.label if by_source and claim.source else ""
        return self._with_menu(self._edit, self._rest, claim.arc, [*_told(claim, part), source])

    def of_inferred(self, claim: Claim, part: Part) -> SafeString:
        if not self._may_edit:
            return _alone(self._why, claim.arc)
        return self._with_menu(self._why, self._doubt, claim.arc, _told(claim, part))

    def _with_menu(
        self, first: SafeString, rest: SafeString, arc: UUID, about: list[str]
    ) -> SafeString:
        which = ", ".join(_shortened(words) for words in about if words)
        name = f"{self._more}: {which}"
        return format_html(_MENU, _for_arc(first, arc), name, self._more, _for_arc(rest, arc))


def _told(claim: Claim, part: Part) -> list[str]:
    """The claim in words, without the record whose page it is on."""
    subject = "" if part == Part.SUBJECT else claim.subject.label
    return [subject, claim.predicate.label, "" if part == Part.OBJECT else value_text(claim)]


def _shortened(words: str) -> str:
    return words if len(words) <= _LONGEST_PART else f"{words[:_LONGEST_PART]}…"


def _alone(link: SafeString, arc: UUID) -> SafeString:
    return format_html('<div class="claim-actions">{}</div>', _for_arc(link, arc))


def _link(route: str, words: str, carry: str = "") -> SafeString:
    return format_html('<a href="{}">{}</a>', path_to(route, BLANK_ID) + carry, words)


def _in_place(route: str, words: str) -> SafeString:
    link = '<a href="{0}" hx-get="{0}" hx-target="next .claim-detail">{1}</a>'
    return format_html(link, path_to(route, BLANK_ID), words)


def _for_arc(html: SafeString, arc: UUID) -> SafeString:
    """Put the arc's id, which needs no escaping, into each address in `html`."""
    return SafeString(html.replace(f"/{BLANK_ID}/", f"/{arc}/"))
