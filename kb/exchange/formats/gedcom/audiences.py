"""Listing who in a tree will be public and who private, for the sender to check."""

from math import inf
from typing import Any

from kb.exchange.formats.gedcom.life_dates import YEAR, span_of
from kb.exchange.formats.gedcom.lifetimes import Verdict
from kb.exchange.formats.gedcom.marks import is_restricted
from kb.exchange.formats.gedcom.names_and_dates import shown_name
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

MAX_LISTED = 500
_USUAL_LIFE = 60 * YEAR
_REASONS = {
    Verdict.DIED: gettext_noop("has died"),
    Verdict.BORN_LONG_AGO: gettext_noop("born long ago"),
    Verdict.RELATIVES_LONG_AGO: gettext_noop("born long ago, going by relatives"),
    Verdict.MAY_BE_LIVING: gettext_noop("may be living"),
    Verdict.DOUBTFUL: gettext_noop("may be living: the dates are doubtful"),
}


def audiences_of(
    tree: Tree, judged: dict[str, Verdict], private: set[str], *, hidden: set[str], opened: set[str]
) -> tuple[dict[str, Any], dict[str, dict[str, str]]]:
    """Count and list both sides, the latest born first and those with no dates last.

    The site has the people in `hidden` and `opened` so already, whatever the file says.
    Also returns each public person's entry by xref, which is empty past the end of the list.
    """

    def reason(person: Structure) -> str:
        if person.xref in opened:
            return _("opened by the owner")
        if is_restricted(person):
            return _("marked private in the file")
        if person.xref in hidden and not judged[person.xref].may_be_living:
            return _("hidden until the owner publishes them")
        return _(_REASONS[judged[person.xref]])

    def side(xrefs: list[str]) -> dict[str, dict[str, str]]:
        people = sorted(map(tree.records.__getitem__, xrefs), key=_latest_birth, reverse=True)
        return {
            person.xref: {"name": _name(person), "dates": _dates(person), "reason": reason(person)}
            if place < MAX_LISTED
            else {}
            for place, person in enumerate(people)
        }

    closed = (private | hidden) - opened
    sides = {
        "public": side([xref for xref in judged if xref not in closed]),
        "private": side([xref for xref in judged if xref in closed]),
    }
    return {
        name: {"count": len(entries), "people": list(filter(None, entries.values()))}
        for name, entries in sides.items()
    }, sides["public"]


def _latest_birth(person: Structure) -> tuple[bool, float]:
    days = (
        span_of(event.text("DATE")).high - (_USUAL_LIFE if event.tag == "DEAT" else 0)
        for event in person.all("BIRT", "CHR", "BAPM") or person.all("DEAT")
    )
    day = min(days, default=inf)
    return day < inf, day


def _name(person: Structure) -> str:
    return next(filter(None, map(shown_name, person.all("NAME"))), f"@{person.xref}@")[:200]


def _dates(person: Structure) -> str:
    born, died = (
        next(filter(None, (event.text("DATE")[:40] for event in person.all(*tags))), "")
        for tags in (("BIRT", "CHR"), ("DEAT", "BURI"))
    )
    return f"{born} – {died}".strip() if born or died else ""
