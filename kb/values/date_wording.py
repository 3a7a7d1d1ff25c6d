"""Rewords a cleaned date from another language or tradition in the English that `dates.py` reads.

Words that are not known stay as they are, so text that is no date is still refused.
"""

import re

from kb.values import date_words as words
from kb.values.date_words import any_of
from kb.values.errors import BadValue
from kb.values.periods import roman_number
from kb.values.translation import gettext as _

_END = r"(?![^\W\d])\.?"  # of a word, which may be abbreviated
_ORDINAL_ENDING = r"(?:st|nd|rd|th|i?eme|ere?|re|ste|de|[eoa°]|:[ea]|\.[oa]|-?(?:й|я|го)|\.)"
_OF = rf"(?:{any_of(words.OF)}(?: |(?<=')))*"

_BEFORE_CHRIST = re.compile(rf"(?<=[\w.]) ?(?<![^\W\d])(?:{words.BEFORE_CHRIST}){_END}")
_AFTER_CHRIST = re.compile(rf"(?<![^\W\d])(?:{words.AFTER_CHRIST}){_END}")
_YEAR_WORD = re.compile(rf"(?<=\d{{4}}) ?{any_of(words.YEAR)}{_END}|(?<=\d{{3}}) ?гг?{_END}")

_NO_MONTH_OR_DAY = re.compile(
    r"(?<![\d-])(?!0000)(?!\d{4}[-/]00(?![-/.]00))"  # 1699/00 is a dual year
    r"(\d{4}(?:[-/.]\d\d)??)(?:[-/.](?:00|\?\?|__))+(?![\d:])"
)
_NO_DAY_OR_MONTH = re.compile(r"(?<![^ ])(?:(?:00|\?\?|__|xx|--)[-/. ]){1,2}(?=\w)")
_NEGATIVE_YEAR = re.compile(r"(?:^|(?<=[-/.~])|(?<=[^\d ] ))-([1-9]\d\d?)(?=$|[ /?~]|--|\.\.)")

_FRACTION = re.compile(
    rf"\b(?:([1-4]){_ORDINAL_ENDING}? ?|({any_of(words.ORDINALS)})\.? )"
    rf"({any_of(words.FRACTIONS)}){_END} {_OF}"
)
_PLACES = {"first": "1st", "second": "2nd", "third": "3rd", "fourth": "4th", "last": "last"}
_PART = re.compile(rf"\b(?:(?:a|au|al|i) )?({any_of(words.PARTS)})\.?[ -]{_OF}")
_QUARTER_MONTHS = ("jan feb mar", "apr may jun", "jul aug sep", "oct nov dec")
_QUARTER = "|".join(
    # Registration indexes name a quarter after its last month.
    rf"((?:q|qtr\.? ?|quarter ){number}|{number}q"
    rf"|(?:{first}[a-z]*[-/ ])?{last}[a-z]*?\.? ?(?:quarter|qtr|qr|q)\.?"
    rf"|{first}[-/ ]{middle}[-/ ]{last})"
    for number, (first, middle, last) in enumerate(map(str.split, _QUARTER_MONTHS), 1)
)
_QUARTER_FIRST = re.compile(rf"\b(?:{_QUARTER})(?: of |[-/ ])(?P<year>\d{{4}})\b")
_QUARTER_LAST = re.compile(rf"\b(?P<year>\d{{4}})[-/ ]?(?:{_QUARTER})(?!\w)")

# Russians type the numeral X with a letter of their own.
_NUMBER = re.compile(r"[1-9]\d?|(?=[ivxх])[xх]{0,2}(?:i[xх]|iv|v?i{0,3})")
_NUMERAL = rf"(?:{_NUMBER.pattern}){_ORDINAL_ENDING}?"
_CENTURIES = (
    rf"(?:(?P<first>{_NUMERAL})(?: ?[-/] ?| (?:to|bis|und|et|au|y|e|al?) )"
    rf"(?P<part>(?:early|mid|late|\w+ (?:half|third|quarter)) )?)?(?P<last>{_NUMERAL})"
)
_ERA = r"(?P<era> (?:bce?|ce|ad)\b)?"
_CENTURY_LAST = re.compile(
    rf"\b{_CENTURIES}[ -]?(?:{any_of(words.CENTURY)}"
    rf"|(?:(?<=[^\d ] )|(?<=\d\.)|(?<=\d )(?=в\b)){any_of(words.SHORT_CENTURY)}){_END}{_ERA}"
)
_CENTURY_FIRST = re.compile(
    rf"\b(?:{any_of(words.CENTURY_FIRST)} |{any_of(words.SHORT_CENTURY_FIRST)}\.? ?(?=[ivx]))"
    rf"{_CENTURIES}(?!\w){_ERA}"
)
_DECADE = re.compile(
    rf"\b(\d{{3}}0)[-']?{any_of(words.DECADE)}{_END}"
    rf"|\b{any_of(words.DECADE_FIRST)} (\d{{3}}0)\b(?! ?[-/])"
)
_FINNISH_PART = re.compile(r"(\d{4}s|\d+th century) (?:(al)|(puoliv)|lop)[a-z]+$")

_WORD = re.compile(r"\b(?:[789]|10)b[a-z]+|[^\W\d]+")
_UNSURE_MONTH = re.compile(rf"{any_of(words.UNSURE_MONTHS)}[-/ ]?\d+(?:[-/.]\d+)?")
_DAY_ENDING = re.compile(r"(?<![\d.])(\d\d?)(?:\.(?=[ -])|(?:\.?[o°]|:[ae]|-го|\.? p:?na)(?= ))")
_QUALIFIER = re.compile(rf"({any_of(words.QUALIFIERS)})(?:\.? |\.|(?<=±)|(?= ?\d{{4}}\b))")
_LAST_QUALIFIER = re.compile(rf"(.+) ({any_of(words.LAST_QUALIFIERS)})\.?")
_ENGLISH_OPENER = re.compile(r"(between|bet|from|before|bef|after|aft|about|abt|circa|ca)\.? ")
_FROM_OR_OF = re.compile(rf"{any_of(words.FROM_OR_OF)} ")
_FILLERS = re.compile(rf"(?:{any_of(words.LEADING_FILLERS)}(?: |(?<=')))*")
_TO = re.compile(rf" (?:{any_of(words.TO)}|to|till|and) |(?<=^\d{{4}}) a (?=\d{{4}}$)")
# After a day, "i" is January, and after a month "do" is "of".
_SHORT_TO = re.compile(rf"(?!(?<!\d{{3}}) i ) {any_of(words.SHORT_TO)} ")
# "AB 1850" and "W 1850" are shelf marks, though "ab" and "w" can begin a date.
_SHELF_MARK = re.compile(r"(?!UM|CA|Q)[A-Z]{1,2}[ .]*\d+(?:[-/.]\d+)*|\d+ ?[A-Z](?: \d+)?")


def is_like_shelf_mark(typed: str) -> bool:
    return bool(_SHELF_MARK.fullmatch(typed.strip()))


def in_english(text: str) -> str:
    text = _AFTER_CHRIST.sub(" ce", _BEFORE_CHRIST.sub(" bc", text))
    text = _NO_DAY_OR_MONTH.sub("", _NO_MONTH_OR_DAY.sub(r"\1", text))
    text = _NEGATIVE_YEAR.sub(lambda found: f"-{found[1]:0>4}", text)
    text = _with_periods(" ".join(_YEAR_WORD.sub("", text).split()))
    if re.search(r"\d{4}|\d{3}x", text) and not _UNSURE_MONTH.fullmatch(text):
        text = _WORD.sub(_month, text)
    text = _DAY_ENDING.sub(r"\1", text)
    return _with_qualifiers(re.sub(r" (?:mensis|anno)(?= )", "", text))


def _with_periods(text: str) -> str:
    text = _PART.sub(lambda found: words.PARTS[found[1]] + " ", _FRACTION.sub(_fraction, text))
    text = _QUARTER_LAST.sub(_quarter, _QUARTER_FIRST.sub(_quarter, text))
    text, count = _CENTURY_LAST.subn(_centuries, text)
    if not count:
        text = _CENTURY_FIRST.sub(_centuries, text)
    text = _DECADE.sub(lambda found: f"{found[1] or found[2]}s", text)
    return _FINNISH_PART.sub(
        lambda found: f"{'early' if found[2] else 'mid' if found[3] else 'late'} {found[1]}", text
    )


def _fraction(found: re.Match[str]) -> str:
    place = list(_PLACES)[int(found[1]) - 1] if found[1] else words.ORDINALS[found[2]]
    return f"{_PLACES[place]} {words.FRACTIONS[found[3]]} "


def _quarter(found: re.Match[str]) -> str:
    quarters = found.groups()[1:] if found.re is _QUARTER_LAST else found.groups()
    number = next(number for number, named in enumerate(quarters, 1) if named)
    return f"q{number} {found['year']}"


def _centuries(found: re.Match[str]) -> str:
    def century(numeral: str) -> str:
        digits = _NUMBER.findall(numeral)[0].replace("х", "x")
        number = digits if digits.isdigit() else roman_number(digits)
        return f"{number}th century{found['era'] or ''}"

    last = (found["part"] or "") + century(found["last"])
    return f"{century(found['first'])} to {last}" if found["first"] else last


def _month(found: re.Match[str]) -> str:
    if months := words.AMBIGUOUS_MONTHS.get(found[0]):
        # Translators: The months are in English, as they can be typed.
        message = _("“%(word)s” is %(one)s or %(other)s, depending on the language, so write which")
        raise BadValue(message % {"word": found[0], "one": months[0], "other": months[1]})
    return words.MONTHS.get(found[0], found[0])


def _with_qualifiers(text: str) -> str:
    if found := _LAST_QUALIFIER.fullmatch(text):
        text = f"{words.LAST_QUALIFIERS[found[2]]} {found[1]}"
    opener, rest = _opener(text)
    if not opener and (found := _FROM_OR_OF.match(text)):
        opener, rest = "of", text[found.end() :]
    opens_range = opener in ("between", "bet", "from", "since", "of")
    to = _TO.search(rest) or (_SHORT_TO.search(rest) if opens_range else None)
    if to and opens_range:
        return f"from {_one_end(rest[: to.start()])} to {_one_end(rest[to.end() :])}"
    if to:
        return f"{_one_end(text[: to.start() - len(rest)])} to {_one_end(rest[to.end() :])}"
    return _one_end(rest) if opener in ("", "of") else f"{opener} {_one_end(rest)}"


def _opener(text: str) -> tuple[str, str]:
    if found := _QUALIFIER.match(text):
        return words.QUALIFIERS[found[1]], text[found.end() :].lstrip()
    if found := _ENGLISH_OPENER.match(text):
        return found[1], text[found.end() :]
    return "", text


def _one_end(text: str) -> str:
    opener, rest = _opener(text)
    return f"{opener} {_FILLERS.sub('', rest, count=1)}".strip().replace(" del ", " de ")
