"""What one person's own lines say about when they lived, and how far that can be believed."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import NamedTuple

from kb.exchange.formats.gedcom.denials import is_disproven
from kb.exchange.formats.gedcom.names_and_dates import read_date
from kb.exchange.formats.gedcom.structures import Repairs, Structure
from kb.exchange.formats.gedcom.vocabulary import EVENTS
from kb.values.days import day_number
from kb.values.translation import gettext_noop

LONGEST_LIFE = 110
YEAR = 365.25
# By how much two dates may disagree before one of them must be wrong.
SLACK = 2 * YEAR
# How old someone can be at an event, and by how many years an estimate can be too early.
OLDEST_AT_EVENT, _ESTIMATE_ERROR = 80, 40
_ENDS = ("DEAT", "BURI", "CREM", "PROB")
_BIRTHS = ("BIRT", "CHR")
# The date of a title, a house or a free-form event need not lie within the person's life,
# so it counts only where the date of death agrees with it.
_TIMELESS = ("EVEN", "FACT", "TITL", "PROP", "CAST", "NATI")
_ONLY_WHILE_ALIVE = ("RESI", "CENS", "OCCU", "GRAD", "EMIG", "IMMI", "RETI")

_LONG_YEAR = re.compile(r"(?<!\d)(?:1\d{3}|2[01]\d\d)(?!\d)")
# Up to 209, three digits are likelier a year that was cut short, such as 198.
_EARLY_YEAR = re.compile(r"(?<!\d)0?(?:2[1-9]\d|[3-9]\d\d)(?!\d)")
# Written so, 1364/05/12 is likelier a day of the Persian or the Islamic calendar.
_MAY_BE_HIJRI = re.compile(r"(?<!\d)(?:1[34]\d\d/\d\d?/\d\d?|\d\d?/\d\d?/1[34]\d\d)(?!\d)")
_OTHER_ERA = re.compile(r"HEBREW|FRENCH|\bB\.?C\b|\bBCE\b")
_NOT_A_YEAR = re.compile(r"(?<!\d)(?:0{3,4}|9{3,4}|1111|0001)(?!\d)")
# What databases and spreadsheets write for no date.
_ZERO_DAYS = {
    day_number(*day)
    for day in ((1899, 12, 30), (1899, 12, 31), *((y, 1, 1) for y in (1601, 1753, 1900, 1970)))
}
_ESTIMATED = re.compile(r"\b(?:EST|ESTIM\w*|WFT|SAY|GESCH\w*)\b|\?")
_DENIAL = re.compile(r"N|NO|0|FALSE|NEIN|NON|NEE")
_ALIVE = re.compile(
    r"\b(?:LIVING|ALIVE|LIVE|NOT (?:YET|DEAD|DECEASED)|LEBT|LEBEND|VIVANTE?|LEVEND|VIV[OA])\b"
)
_DEAD = re.compile(
    r"\W*(?:Y|YES|DEAD|DECEASED|DIED(?: YOUNG| IN INFANCY)?|STILLBORN|(?:IN )?INFAN(?:T|CY)|YOUNG"
    r"|CHILD|VERSTORBEN|DÉCÉDÉE?|OVERLEDEN)\W*"
)
_NOTHING = re.compile(
    r"[\W\d_]*(?:(?:UNK\w*|N\W?[AKDN]|N|NO|NON|NONE|NIL|NULL|NOT .*|NO .*|TB[ACD]|X+|PRIVATE?|Y"
    r"|UNBEKANNT|INCONNUE?|ONBEKEND|DESCONOCIDO|OKÄND|UKJENT|UKENDT|SOMEWHERE|PLACE)[\W\d_]*)?"
)


class Span(NamedTuple):
    """The first and last day that a date allows. `is_firm` is false for a guess or an open end."""

    low: float = -inf
    high: float = inf
    is_firm: bool = False


@lru_cache(maxsize=20_000)
def span_of(text: str) -> Span:
    """Read a date as evidence. A short year or a placeholder allows any day."""
    upper = text.upper()
    years = [int(year) for year in _LONG_YEAR.findall(text)]
    if (
        _NOT_A_YEAR.search(text)
        or _MAY_BE_HIJRI.search(text)
        or not (years or _EARLY_YEAR.search(text) or _OTHER_ERA.search(upper))
    ):
        return Span()
    date = read_date(text)
    if date.kind != "date":
        return Span(day_number(min(years), 1, 1)) if years else Span()
    low, high = -inf if date.low is None else date.low, inf if date.high is None else date.high
    if (low in _ZERO_DAYS and high - low <= 1) or (
        years and high < day_number(max(years) - 1, 1, 1)
    ):
        return Span()
    if _ESTIMATED.search(upper):
        return Span(low, high + _ESTIMATE_ERROR * YEAR)
    return Span(low, high, -inf < low and high < inf)


def may_be_denied(event: Structure) -> bool:
    """Wider than what keeps an event out of the claims, since doubt must publish nobody."""
    return is_disproven(event) or bool(_DENIAL.fullmatch(event.value.strip().upper()))


@dataclass(slots=True)
class Life:
    """One person's evidence, as day numbers.

    They were born from `earliest` on, and by each day in `born_by`. `died_by` is None without a
    death, and infinite for one without a date. `is_doubted` keeps other dates from counting.
    `is_anchored` says that their birth and their death bear each other out.
    """

    earliest: float = -inf
    born_by: list[float] = field(default_factory=list)
    died_by: float | None = None
    is_doubted: bool = False
    is_anchored: bool = False


def life_of(person: Structure, today: int, repairs: Repairs) -> Life:
    life = Life()
    events = [
        (event, span_of(event.text("DATE")))
        for event in person.children
        if event.tag in EVENTS and not may_be_denied(event)
    ]
    births = [span for event, span in events if event.tag in _BIRTHS]
    life.earliest = max((span.low for span in births), default=-inf)
    last_seen = min((span.low for event, span in events if event.tag == "DEAT"), default=inf)
    life.born_by = [
        span.high
        for event, span in events
        if span.high < today and (event.tag not in _TIMELESS or abs(span.high - last_seen) < SLACK)
    ]
    for event, span in events:
        text = event.text("DATE") if span == Span() else ""
        if event.tag in (*_BIRTHS, "DEAT") and re.search(r"\d", text):
            life.is_doubted |= event.tag in _BIRTHS and _has_short_year(text)
            sort = gettext_noop("“{text}” has no sure year, so it shows nobody to be dead.")
            repairs.note(event.line, sort, text=text)
    _read_death(life, person, events, today, repairs)
    has_birth = any(span.is_firm for span in births)
    if life.died_by is None:
        oldest = LONGEST_LIFE if has_birth else OLDEST_AT_EVENT
        latest = max((span.low for event, span in events if event.tag not in _ENDS), default=-inf)
        life.earliest = max(life.earliest, latest - oldest * YEAR)
    elif life.died_by < inf:
        life.is_anchored = has_birth and life.died_by - life.earliest <= LONGEST_LIFE * YEAR
        deaths = [span.low for event, span in events if event.tag == "DEAT"]
        life.earliest = max(life.earliest, min(deaths, default=-inf) - LONGEST_LIFE * YEAR)
    return life


def _has_short_year(text: str) -> bool:
    return not re.search(r"\d{4}|999", text) and bool(re.search("[1-9]|00", text))


def _read_death(
    life: Life,
    person: Structure,
    events: list[tuple[Structure, Span]],
    today: int,
    repairs: Repairs,
) -> None:
    # A range that reaches into the future only says that the person will die.
    ends = [
        (event, Span(span.low) if span.low <= today < span.high - YEAR else span)
        for event, span in events
        if event.tag in _ENDS
    ]
    if any(_ALIVE.search(f"{end.value} {end.text('DATE')}".upper()) for end, _span in ends):
        life.is_doubted = True
        return
    if not (stated := [(end, span) for end, span in ends if _is_stated(end, span)]):
        return
    died_by = min(span.high if span.is_firm else inf for _end, span in stated)
    alive = (span.low for event, span in events if event.tag in _ONLY_WHILE_ALIVE)
    if any(span.low > today for end, span in stated if end.tag == "DEAT") or all(
        span.low > today for _end, span in stated
    ):
        sort = gettext_noop("The death of @{xref}@ is in the future, so it does not count.")
    elif died_by < life.earliest or died_by + SLACK < max(alive, default=-inf):
        sort = gettext_noop(
            "The death of @{xref}@ is before their birth or another event, so it does not count."
        )
    elif any(map(may_be_denied, person.all("DEAT"))) or any(
        no.value == "DEAT" and not no.text("DATE") for no in person.all("NO")
    ):
        sort = gettext_noop("The death of @{xref}@ is also denied, so it does not count.")
    else:
        life.died_by = died_by
        return
    repairs.note(stated[0][0].line, sort, xref=person.xref)


def _is_stated(end: Structure, span: Span) -> bool:
    """Some programs write an empty DEAT for everyone, and a grave can be bought in advance."""
    if span.is_firm or end.tag != "DEAT":
        return span.is_firm
    if any(_DEAD.fullmatch(text.upper()) for text in (end.value, end.text("DATE"))):
        return True
    return any(_says_something(end.text(tag).upper()) for tag in ("PLAC", "CAUS"))


def _says_something(text: str) -> bool:
    parts = (part.strip() for part in text[:200].split(","))
    return not (_ALIVE.search(text) or all(map(_NOTHING.fullmatch, parts)))
