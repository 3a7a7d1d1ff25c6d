"""The codes in which workbooks say how a number is shown, such as `0.00` or `mmm yyyy`."""

import operator
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

_MAX_LENGTH = 255
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|[_*].|\[(?P<bracket>[^\]]*)\]'
    r"|(?P<symbol>general|am/pm|a/p|e[-+]|y+|e+|m+|d+|h+|s+|[0#?.,%/@;])|(?P<bare>.)",
    re.IGNORECASE | re.DOTALL,
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=) *(-?[0-9]+(?:\.[0-9]+)?)")
_COMPARE = {
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "<>": operator.ne},
}
_CURRENCIES = {
    *("eur", "usd", "gbp", "chf", "cad", "aud", "nzd", "jpy", "cny", "inr", "sek", "nok", "dkk"),
    *("pln", "czk", "huf", "kr", "zł", "kč", "ft", "fr", "sfr", "dm", "lei", "руб", "р", "円"),
}
# A workbook names these by number alone. Dates vary by country, but not in what they show.
BUILT_IN = {
    **{1: "0", 2: "0.00", 9: "0%", 10: "0.00%", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy"},
    **{22: "yyyy-mm-dd h:mm", 46: "[h]:mm:ss"},
    **dict.fromkeys((14, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 47), "h:mm:ss"),
}


@dataclass(frozen=True)
class FormatSection:
    """One of the parts that semicolons divide a code into."""

    # Each is a symbol in lower case with no text, or text to be shown with no symbol.
    tokens: tuple[tuple[str, str], ...]
    condition: tuple[str, float] | None
    # Which of year, month, day, weekday, time and elapsed (time) it shows.
    calendar: frozenset[str]
    # Whether it only dresses a quantity up: with thousands, a currency or an exponent, say.
    is_amount: bool

    def suits(self, number: float) -> bool:
        return not self.condition or _COMPARE[self.condition[0]](number, self.condition[1])


def section_for(code: str, number: float) -> FormatSection:
    """Return the first section whose condition holds. Those for signs only add decoration."""
    sections = _sections(code)
    return next((each for each in sections if each.suits(number)), sections[0])


def changes_reading(code: str) -> bool:
    """Whether a cell in this format may be read otherwise than from its value alone."""
    sections = _sections(code)
    first = sections[0]
    if first.calendar:
        return not first.calendar >= {"year", "month", "day"}
    plain = first.is_amount or first.tokens in ((), *(((s, ""),) for s in ("general", "0", "@")))
    return bool(first.condition) or not plain


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[FormatSection, ...]:
    groups: list[list[re.Match[str]]] = [[]]
    for found in _TOKEN.finditer(code[:_MAX_LENGTH]):
        if found["symbol"] == ";":
            groups.append([])
        else:
            groups[-1].append(found)
    return tuple(map(_section, groups))


def _section(matches: list[re.Match[str]]) -> FormatSection:
    tokens, condition, currency, elapsed = [], None, False, False
    for found in matches:
        if bracket := found["bracket"]:
            if compared := _CONDITION.fullmatch(bracket):
                condition = compared[1], float(compared[2])
            currency |= bool(re.match(r"\$[^-]", bracket))
            elapsed |= bool(re.fullmatch("h+|m+|s+", bracket, re.IGNORECASE))
        elif found["symbol"]:
            tokens.append((found["symbol"].lower(), ""))
        elif text := found["quoted"] or found["escaped"] or found["bare"]:
            tokens.append(("", text))
    symbols = [symbol for symbol, _text in tokens if symbol]
    words = "".join(text for _symbol, text in tokens).strip(" \xa0.()").lower()
    currency |= words in _CURRENCIES or any(unicodedata.category(c) == "Sc" for c in words)
    dressed = bool({",", "e+", "e-"} & set(symbols)) or {"/", "?"} <= set(symbols)
    calendar = frozenset({"elapsed"} if elapsed else _calendar(symbols))
    amount = (currency or dressed) and "%" not in symbols
    return FormatSection(tuple(tokens), condition, calendar, amount)


def _calendar(symbols: list[str]) -> set[str]:
    # Beside digits, letters are a prefix or a unit that was written without quotation marks.
    if {"0", "#", "general"} & set(symbols) and "ss" not in symbols:
        return set()
    letters = [symbol for symbol in symbols if symbol.isalpha()]
    shown = set()
    for before, symbol, after in zip([" ", *letters], letters, [*letters[1:], " "], strict=False):
        minutes = symbol in ("m", "mm") and (before[0] == "h" or after[0] == "s")
        if minutes or symbol[0] in "hs":
            shown.add("time")
        elif symbol[0] in "ye":
            shown.add("year")
        elif symbol[0] == "m":
            shown.add("month")
        elif symbol[0] == "d":
            shown.add("day" if len(symbol) <= 2 else "weekday")
    return shown
