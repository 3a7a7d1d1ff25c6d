"""A number as its format shows it, but never with fewer digits than are stored."""

import re
from decimal import Decimal

from kb.exchange.formats.tables.sheets.format_codes import FormatSection

_DIGITS = ("0", "#", "?", "general")
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")


class Exact(str):
    """A number from a workbook, whose decimal mark is known to be a point."""

    __slots__ = ()


def stored(number: float) -> Exact:
    """Return the 15 digits that a spreadsheet keeps, without an exponent."""
    return Exact(format(Decimal(f"{number:.15g}"), "f"))


def shown_number(number: float, section: FormatSection) -> tuple[str, str]:
    """Return the cell's text, and the words of the format that were left out of it.

    A quantity stays a number, so a unit after it is left out. A code keeps all its parts.
    """
    tokens = list(section.tokens)
    symbols = [symbol for symbol, _text in tokens]
    places = [place for place, symbol in enumerate(symbols) if symbol in _DIGITS]
    if section.is_amount or not places:
        return stored(number), "" if section.is_amount else _words(tokens)
    digits = Decimal(f"{abs(number):.15g}").scaleb(2 if "%" in symbols else 0).normalize()
    whole, _point, fraction = format(digits, "f").partition(".")
    start, end = places[0], places[-1] + 1
    if symbols[start - 1 : start] == ["."]:
        start -= 1
    point = symbols.index(".", start) if "." in symbols[start:end] else end
    # Several points divide a code, as in 00.00.00, and none of them is a decimal mark.
    if symbols[start:end].count(".") > 1:
        point = end
    fraction = fraction.ljust(symbols[point:end].count("0"), "0")
    text = _whole_part(whole, tokens[start:point]) + (f".{fraction}" if fraction else "")
    before, after = _words(tokens[:start], strip=False).lstrip(), _words(tokens[end:], strip=False)
    if before.strip() == "+":
        before = ""
    sign = "-" if number < 0 else ""
    if not before and "%" not in symbols and _NUMBER.fullmatch(text):
        is_code = symbols[start:point].count("0") > 1 or re.match(r"[-/.]\w", after)
        if not (is_code and after.strip()):
            return Exact(sign + text), after.strip()
    return f"{sign}{before}{text}{after}".strip(), ""


def _whole_part(digits: str, tokens: list[tuple[str, str]]) -> str:
    """Fill the places from the right. The first takes all the digits that are left."""
    left, parts = list(digits), []
    for symbol, text in reversed(tokens):
        if symbol in _DIGITS:
            parts.append(left.pop() if left else "0" if symbol == "0" else "")
        elif symbol != ",":
            parts.append(text or symbol)
    return "".join(left + parts[::-1])


def _words(tokens: list[tuple[str, str]], *, strip: bool = True) -> str:
    words = "".join(text or symbol for symbol, text in tokens if symbol not in ("@", ","))
    return words.strip() if strip else words
