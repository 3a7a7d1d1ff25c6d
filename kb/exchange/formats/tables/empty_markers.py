"""What people and programs write in a cell that has no value."""

import re

from kb.values import fold

_LONGEST = 20
_SIGNS = re.compile(r"-+|\?+|\.+|/|\\n|#(?:n/a|nv|n/d|n/b|null!|value!|ref!|div/0!|name\?|num!)")
_ABBREVIATIONS = re.compile(
    r"n/[ad]|(?:n\. ?[ad]|s\. ?[adfl]|o\. ?[jdo]|k\. ?a|z\. ?[jd]|b\. ?d|б\. ?[дг])\.?"
)
_WORDS = {
    *("unknown", "not known", "not applicable", "not available", "not recorded", "no data"),
    *("undated", "no date", "unbekannt", "keine angabe", "ohne jahr", "ohne datum", "undatiert"),
    *("inconnu", "inconnue", "sans date", "non renseigne", "desconocido", "desconocida"),
    *("sin fecha", "sconosciuto", "senza data", "desconhecido", "sem data", "onbekend"),
    *("okand", "ukendt", "ukjent", "nieznany", "brak danych", "неизвестно", "<na>"),
}
# These are names or codes too: the surname Null, Namibia's NA, the Dakotas' ND and SD.
_ALSO_NAMES = {"null", "na", "nan", "nat", "none", "nd", "sd", "oj", "ka", "unk", "missing"}
_ZERO_DATE = re.compile(r"0000-00-00(?: 00:00:00)?|00([./])00\1(?:00)?00")


def is_plain_marker(cell: str) -> bool:
    """Whether a cell says “no value” in a way that is nobody's name."""
    if len(cell) > _LONGEST:
        return False
    text = fold(cell).strip("[]()")
    # In capitals, S.A. and O.J. are initials.
    abbreviated = _ABBREVIATIONS.fullmatch(text) and ("/" in text or not cell.isupper())
    return bool(text in _WORDS or abbreviated or _SIGNS.fullmatch(text))


def is_marker(cell: str) -> bool:
    """Whether a cell among numbers, dates or addresses says “no value”."""
    if len(cell) > _LONGEST or cell.isdigit():
        return False
    text = cell.lower().strip("[]()")
    return text in _ALSO_NAMES or bool(_ZERO_DATE.fullmatch(text)) or is_plain_marker(text)
