"""The calendars that dates can be written in, and the names of their months."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from convertdate import french_republican, gregorian, hebrew, islamic, julian

from kb.values.errors import BadValue
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop, ngettext

MAX_YEAR = 999_999
_TITLES = {
    "Gregorian": gettext_noop("Gregorian calendar"),
    "Julian": gettext_noop("Julian calendar"),
    "Hebrew": gettext_noop("Hebrew calendar"),
    "Islamic": gettext_noop("Islamic calendar"),
    "French Republican": gettext_noop("French Republican calendar"),
}


@dataclass(frozen=True)
class Calendar:
    name: str
    months: dict[str, int]
    to_jd: Callable[[int, int, int], float]
    month_length: Callable[[int, int], int]
    years: range
    first_month: int = 1

    @property
    def title(self) -> str:
        """What messages call it, in the reader's language."""
        return _(_TITLES.get(self.name, f"{self.name} calendar"))

    def days(self, year: int, month: int | None = None, day: int | None = None) -> tuple[int, int]:
        """The first and last day number of a year, a month or a single day."""
        if year not in self.years:
            raise BadValue(
                _("that year is outside the range of the %(calendar)s") % {"calendar": self.title}
            )
        if month is None:
            first = self._number(year, self.first_month, 1)
            return first, self._number(year + 1, self.first_month, 1) - 1
        length = self.month_length(year, month) if month in self.months.values() else 0
        if not length:
            raise BadValue(_("that year has no month %(month)s") % {"month": month})
        if day is None:
            first = self._number(year, month, 1)
            return first, first + length - 1
        if not 1 <= day <= length:
            if self is GREGORIAN and (month, day) == (2, 29) and julian.leap(year):
                raise BadValue(
                    _(
                        "that month has 28 days in the Gregorian calendar (add “Julian” for an "
                        "Old Style date)"
                    )
                )
            raise BadValue(
                ngettext("that month has %(count)s days", "that month has %(count)s days", length)
                % {"count": length}
            )
        number = self._number(year, month, day)
        return number, number

    def _number(self, year: int, month: int, day: int) -> int:
        return int(self.to_jd(year, month, day) + 0.5)


def _numbered(*months: str) -> dict[str, int]:
    return {name: number for number, names in enumerate(months, 1) for name in names.split(",")}


# English, French, German, Dutch, Spanish, Italian and Portuguese, folded; and Roman numerals.
_WESTERN_MONTHS = _numbered(
    "january,jan,janvier,janv,januar,januari,enero,gennaio,janeiro,i",
    "february,feb,febr,fevrier,fevr,februar,februari,febrero,febbraio,fevereiro,ii",
    "march,mar,mars,marz,maart,marzo,marco,iii",
    "april,apr,avril,avr,abril,aprile,iv",
    "may,mai,mei,mayo,maggio,maio,v",
    "june,jun,juin,juni,junio,giugno,junho,vi",
    "july,jul,juillet,juil,juli,julio,luglio,julho,vii",
    "august,aug,aout,augustus,agosto,viii",
    "september,sep,sept,septembre,septiembre,settembre,setembro,ix",
    "october,oct,octobre,oktober,okt,octubre,ottobre,outubro,x",
    "november,nov,novembre,noviembre,novembro,xi",
    "december,dec,decembre,dezember,dez,diciembre,dicembre,dezembro,xii",
)
_HEBREW_MONTHS = _numbered(
    *("nisan,nissan,nsn", "iyar,iyyar,iyr", "sivan,svn", "tammuz,tamuz,tmz", "av,aav", "elul,ell"),
    *("tishrei,tishri,tsh", "cheshvan,heshvan,marcheshvan,csh", "kislev,ksl", "tevet,teveth,tvt"),
    *("shevat,shvat,shv", "adar,adar i,adar 1,adr", "adar ii,adar 2,adar sheni,veadar,ads"),
)
_ISLAMIC_MONTHS = _numbered(
    *("muharram", "safar", "rabi al awwal,rabi i", "rabi al thani,rabi al akhir,rabi ii"),
    "jumada al awwal,jumada al ula,jumada i",
    "jumada al thani,jumada al akhirah,jumada ii",
    *("rajab", "shaban", "ramadan", "shawwal"),
    *("dhu al qadah,dhu al qidah,dhul qadah", "dhu al hijjah,dhu al hijja,dhul hijjah"),
)
_FRENCH_MONTHS = _numbered(
    *("vendemiaire,vend", "brumaire,brum", "frimaire,frim", "nivose,nivo", "pluviose,pluv"),
    *("ventose,vent", "germinal,germ", "floreal,flor", "prairial,prai", "messidor,mess"),
    *("thermidor,ther", "fructidor,fruc", "jour complementaire,sansculottides,comp"),
)


def _hebrew_month(year: int, month: int) -> int:
    # A common year has one Adar, which GEDCOM 7 writes with the name of the second.
    return 12 if month == 13 and not hebrew.leap(year) else month


def _hebrew_to_jd(year: int, month: int, day: int) -> float:
    # Counted from the new year here, since convertdate warns about itself for later months.
    months = [*range(hebrew.TISHRI, hebrew.year_months(year) + 1), *range(1, hebrew.TISHRI)]
    earlier = months[: months.index(_hebrew_month(year, month))]
    new_year = hebrew.to_jd(year, hebrew.TISHRI, 1)
    return float(new_year + sum(hebrew.month_length(year, each) for each in earlier) + day - 1)


@cache
def _french_new_year(year: int) -> float:
    # convertdate finds the equinox astronomically, which is too slow to repeat.
    return float(french_republican.to_jd(year, 1, 1))


def _french_month_length(year: int, month: int) -> int:
    return 30 if month < 13 else int(_french_new_year(year + 1) - _french_new_year(year)) - 360


_WESTERN_YEARS = range(-MAX_YEAR, MAX_YEAR + 1)

GREGORIAN = Calendar(
    "Gregorian", _WESTERN_MONTHS, gregorian.to_jd, gregorian.month_length, _WESTERN_YEARS
)
JULIAN = Calendar("Julian", _WESTERN_MONTHS, julian.to_jd, julian.month_length, _WESTERN_YEARS)
HEBREW = Calendar(
    "Hebrew",
    _HEBREW_MONTHS,
    _hebrew_to_jd,
    lambda year, month: hebrew.month_length(year, _hebrew_month(year, month)),
    range(1, 10_000),
    first_month=hebrew.TISHRI,
)
ISLAMIC = Calendar(
    "Islamic", _ISLAMIC_MONTHS, islamic.to_jd, islamic.month_length, range(1, 10_000)
)
FRENCH = Calendar(
    "French Republican",
    _FRENCH_MONTHS,
    lambda year, month, day: _french_new_year(year) + 30 * (month - 1) + day - 1,
    _french_month_length,
    range(1, 1000),
)

CALENDAR_NAMES = {
    **dict.fromkeys(("gregorian", "new style", "ns"), GREGORIAN),
    **dict.fromkeys(("julian", "old style", "os"), JULIAN),
    **dict.fromkeys(("hebrew", "jewish"), HEBREW),
    **dict.fromkeys(("islamic", "hijri", "ah"), ISLAMIC),
    **dict.fromkeys(("french republican", "french r", "french"), FRENCH),
}


def calendar_with_month(name: str) -> Calendar | None:
    """The first calendar that has a month of this name, or None."""
    return next((c for c in (GREGORIAN, HEBREW, ISLAMIC, FRENCH) if name in c.months), None)
