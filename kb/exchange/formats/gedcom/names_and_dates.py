"""Names and dates, between GEDCOM's spelling and the site's."""

import re
from functools import lru_cache

from kb.exchange.formats.gedcom.structures import Structure
from kb.values import BadValue, Literal, literal_from_json, literal_from_rdf
from kb.values.days import MONTH_NAMES, civil_date

_DAY = (
    r"(?:(?:@#D[A-Z ]+@|GREGORIAN|JULIAN|HEBREW|FRENCH_R) )?"
    r"(?:(?:\d\d? )?(?!ABT|BEF|AFT)[A-Z]{3,4} )?\d{1,4}(?:/\d\d)?(?: BCE| B\.C\.)?"
)
_DATE = re.compile(
    rf"(?:(?:ABT|CAL|EST|BEF|AFT|FROM|TO) )?{_DAY}|BET {_DAY} AND {_DAY}|FROM {_DAY} TO {_DAY}"
)
_EARLY_YEAR = re.compile(
    r"(?:^|\b(?:ABT|CAL|EST|BEF|AFT|FROM|TO|BET|AND) )(?:(?:\d\d? )?[A-Z]{3} )?\d\d?(?=$| AND| TO)"
)
_KATAKANA = r"\u30a0-\u30ff"
_EAST_ASIAN = re.compile(
    rf"(?![{_KATAKANA} ]+$)"  # which spells foreign names, in their own order
    rf"[ \u3005-\u3007\u3040-\u309f{_KATAKANA}\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff"
    r"\U00020000-\U0003ffff]+"
)


def is_east_asian(name: str) -> bool:
    return bool(_EAST_ASIAN.fullmatch(name))


def shown_name(name: Structure) -> str:
    """Return a NAME as it is read: “Anne Brontë”, or “林秀英” with the surname first."""
    whole = spaced_name(name)
    if not is_east_asian(whole):
        return whole
    before, _slash, rest = name.value.partition("/")
    surname, _slash, after = rest.partition("/")
    pieces = (surname, before, after) if name.value else (name.text("SURN"), name.text("GIVN"))
    return "".join("".join(pieces).replace("/", "").split()) or whole


def spaced_name(name: Structure) -> str:
    """Return a NAME with spaces for its slashes. With no text, its pieces are used."""
    whole = " ".join(name.value.replace("/", " ").split()).replace(" ,", ",")
    return whole or " ".join(filter(None, (name.text("GIVN"), name.text("SURN"))))


def name_parts(name: Structure) -> tuple[str, str]:
    """The given names and the surname, where the line marks them."""
    given, slash, rest = name.value.partition("/")
    parts = (
        name.text("GIVN") or (given if slash else ""),
        rest.partition("/")[0] or name.text("SURN"),
    )
    return " ".join(parts[0].split()), " ".join(parts[1].split())


def written_name(label: str, surname: str) -> str:
    if surname and label.startswith(surname) and is_east_asian(label):
        return f"/{surname}/{label.removeprefix(surname)}"
    places = list(re.finditer(rf"(?<!\S){re.escape(surname)}(?![^\s,])", label)) if surname else []
    if not places:
        return label
    return f"{label[: places[-1].start()]}/{surname}/{label[places[-1].end() :]}"


@lru_cache(maxsize=20_000)
def read_date(text: str, *, ancient: bool = False) -> Literal:
    """Parse a GEDCOM date as a date value, or else return its words as a text value.

    A year of one or two digits with no era is read only if the record is known to be `ancient`.
    """
    try:
        return literal_from_json({"date": text})
    except BadValue:
        pass
    # GEDCOM writes early years without an era.
    if ancient and _DATE.fullmatch(text.upper()):
        try:
            return literal_from_json({"date": _EARLY_YEAR.sub(r"\g<0> CE", text.upper())})
        except BadValue:
            pass
    return literal_from_rdf(text, None, None)


def in_version(date: str, *, seven: bool) -> str:
    """Respell a date's calendar and era for GEDCOM 7 or 5, which name them differently."""
    for name in ("GREGORIAN", "JULIAN", "HEBREW", "FRENCH_R"):
        escape = f"@#D{name.replace('_', ' ')}@"
        date = date.replace(escape, name) if seven else re.sub(rf"(?<!\S){name}(?= )", escape, date)
    return date.replace(" B.C.", " BCE") if seven else date.replace(" BCE", " B.C.")


def written_date(date: Literal, *, seven: bool) -> Structure:
    """Any date of the site as a DATE that other programs read."""
    text = date.text.upper()
    if date.kind != "date" or (date.low is None and date.high is None):
        phrase = [Structure("PHRASE", date.text)]
        return Structure("DATE", "", phrase) if seven else Structure("DATE", f"({date.text})")
    text = re.sub(r"^(?:ABOUT|CIRCA|CA?\.?) ?(?=\d)", "ABT ", text)
    text = text.replace("BEFORE ", "BEF ").replace("AFTER ", "AFT ").replace("BETWEEN ", "BET ")
    for month in map(str.upper, MONTH_NAMES):
        text = text.replace(month, month[:3])
    months = {month[:3].upper() for month in MONTH_NAMES}
    words = set(re.findall("[A-Z]+", text)) - {"ABT", "BEF", "AFT", "BET", "AND", "FROM", "TO"}
    if not (_DATE.fullmatch(text) and words <= months | {"CAL", "EST"}):
        text = _span(date.low, date.high, " BCE" if seven else " B.C.")
    return Structure("DATE", text)


def _span(low: float | None, high: float | None, era: str) -> str:
    def name(day: float, unit: int = 0) -> str:
        year, month, number = civil_date(int(day))
        year_text = str(year) if year > 0 else f"{1 - year}{era}"
        return " ".join([str(number), MONTH_NAMES[month - 1][:3].upper(), year_text][unit:])

    def starts(day: float) -> int:
        _year, month, number = civil_date(int(day))
        return 0 if number > 1 else 1 if month > 1 else 2

    if low is None:
        return "" if high is None else f"BEF {name(high + 1, starts(high + 1))}"
    if high is None:
        return f"AFT {name(low - 1, starts(low))}"
    unit = min(starts(low), starts(high + 1))
    first, last = name(low, unit), name(high, unit)
    return first if first == last else f"BET {first} AND {last}"
