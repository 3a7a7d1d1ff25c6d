"""The marks that catalogues put for the unknown digits of a year: 197?, 192-, 19-- and 18??."""

import re

from kb.values.periods import ERA

# Only where the year would be 1000 to 2099: "850?" is a doubtful year, and "476-" an open range.
_MARKED = re.compile(
    r"(?<![\d:])(?<!\d\.)(?<!^-)(?:"
    r"(?P<decade>1\d\d|20\d)(?:[?_*]| ?-(?! ?(?:\w|\.\.))\??| ?-(?= (?:to|and|or) ))"
    r"|(?P<century>1\d|20)(?:\?\?|__|\*\*|(?:(?<![-/.]\d\d)\.\.| ?- ?-)\??)(?!\w)"
    r")"
    r"|(?<=\d\.)(?P<after_month>1\d\d|20\d)\?"
)
_TWO_DOUBTS = re.compile(r"(\d{3})\?\D+(\d{3})\?")
_EARLY_YEAR = re.compile(r"(?<!\d)\d{3}(?![\dxu])|-0\d{3}")
_ANY_MARK = re.compile(r"[?_*]|-(?!\d)|\.\.")


def with_unknown_digits_as_x(text: str) -> str:
    """Respell the marks as EDTF does, unless the text shows that its years are that early."""
    if not _ANY_MARK.search(text):
        return text
    respelled = _MARKED.sub(lambda found: found[found.lastindex or 0].ljust(4, "x"), text)
    if respelled == text or ERA.search(text) or _EARLY_YEAR.search(respelled):
        return text
    # "100?-165?" is a life, since nobody dates a thing to within 650 years by its decades.
    ends = _TWO_DOUBTS.fullmatch(text)
    return text if ends and int(ends[2]) - int(ends[1]) > 15 else respelled
