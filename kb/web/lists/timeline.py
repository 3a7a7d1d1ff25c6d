"""Dividing a list that is sorted by date into years, decades, centuries or millennia."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from django.utils.translation import gettext as _

from kb.values.days import civil_date
from kb.web.lists.rows import ListRow

_MOST_PERIODS = 16
_SHORTEST_BAR = 4


@dataclass
class TimelinePeriod:
    """`start` is the place of its first record in the list. `height` is out of 100."""

    label: str
    start: int
    size: int
    height: int = 0
    url: str = ""
    rows: list[ListRow] = field(default_factory=list)


def periods_of(days: Sequence[float]) -> list[TimelinePeriod]:
    """The periods that these days fall in, in their order, by the finest unit that gives few."""
    year_of = {day: civil_date(int(day))[0] for day in set(days)}
    years = set(year_of.values())
    units = (1, 10, 100, 1000)
    unit = next((u for u in units if len({y // u for y in years}) <= _MOST_PERIODS), units[-1])
    if unit == 1000 and len({year // 100 for year in years}) <= 3 * _MOST_PERIODS:
        unit = 100
    periods, start = [], 0
    for first, some in groupby(days, lambda day: _first_year(year_of[day], unit)):
        periods.append(TimelinePeriod(_label(first, unit), start, size := len(list(some))))
        start += size
    largest = max((period.size for period in periods), default=1)
    for period in periods:
        period.height = max(_SHORTEST_BAR, 100 * period.size // largest)
    return periods


def _first_year(year: int, unit: int) -> tuple[bool, int]:
    """Whether it is before the common era, and the round number that names its period."""
    return year < 1, (year if year > 0 else 1 - year) // unit * unit


def _label(first: tuple[bool, int], unit: int) -> str:
    is_bce, year = first
    if unit == 1:
        name = str(year)
    elif year == 0:
        name = f"{unit - 1}\N{EN DASH}1" if is_bce else f"1\N{EN DASH}{unit - 1}"
    else:
        name = _("%(year)ss") % {"year": year}
    return _("%(year)s BCE") % {"year": name} if is_bce else name
