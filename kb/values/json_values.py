"""Values as the API and the forms give them: {"date": "1816-04"} and the like."""

import math
import re
from decimal import Decimal
from typing import Any
from uuid import UUID

import pyoxigraph

from kb.values import xsd
from kb.values.coordinates import (
    COORDINATES,
    WKT,
    checked_point,
    coordinates_literal,
    parse_coordinates,
)
from kb.values.dates import parse_date
from kb.values.errors import BadValue, quoted
from kb.values.iris import check_iri, expand
from kb.values.literals import (
    ANY_URI,
    BOOLEAN,
    DATATYPES,
    LANG_STRING,
    SURROGATE,
    UPLOAD,
    WRITTEN_DATE,
    Kind,
    Literal,
    literal_from_rdf,
)
from kb.values.translation import gettext as _
from kb.values.urls import is_safe_url

_MAX_LANGUAGE_LENGTH = 35
_MAX_URL_LENGTH = 8000
_MAX_EXACT = 2**53  # beyond it, JavaScript readers round
_KINDS = [*(kind.value for kind in Kind), COORDINATES]


def literal_from_json(value: object) -> Literal:
    """Check a value strictly and work out its datatype and comparable form."""
    if not isinstance(value, dict):
        raise BadValue(_('A value must be an object, such as {"text": "Haworth"}.'))
    for key in value:
        if key not in (*_KINDS, "lang", "datatype"):
            raise BadValue(_("A value has no part called %(key)s.") % {"key": quoted(str(key))})
    kinds = [kind for kind in _KINDS if kind in value]
    if len(kinds) != 1:
        raise BadValue(
            _("A value needs exactly one of: %(choices)s.") % {"choices": ", ".join(_KINDS)}
        )
    kind = kinds[0]
    lang, datatype = _optional(value, "lang"), expand(_optional(value, "datatype"))
    if datatype:
        check_iri(datatype)
    if kind == Kind.TEXT:
        return _text(_string(value[kind], kind), lang, datatype)
    if lang:
        raise BadValue(_("Only text can have a language."))
    if kind == COORDINATES:
        return _coordinates(value[kind], datatype)
    literal = _READERS[kind](value[kind])
    return _retyped(literal, datatype) if datatype else literal


def literal_to_json(literal: Literal) -> dict[str, Any]:
    """The shortest value that literal_from_json reads back as this literal."""
    kind, text = str(literal.kind), literal.text
    value: dict[str, Any] = {kind: text}
    if kind == Kind.NUMBER:
        value[kind] = _json_number(text)
    elif kind == Kind.BOOLEAN:
        value[kind] = text.strip() in ("true", "1")
    if literal.lang:
        value["lang"] = literal.lang
    if literal.datatype and literal.datatype != _usual_datatype(kind, text.strip()):
        value["datatype"] = literal.datatype
    return value


def _usual_datatype(kind: str, text: str) -> str:
    if kind == Kind.NUMBER:
        return next((iri for iri, read in xsd.NUMBERS.items() if read(text)), "")
    if kind == Kind.DATE:
        return next((iri for iri, read in xsd.DATES.items() if read(text)), WRITTEN_DATE)
    return {"boolean": BOOLEAN, "url": ANY_URI, "file": UPLOAD}.get(kind, "")


def _json_number(text: str) -> int | float | str:
    try:
        number = int(text) if re.fullmatch(r"-?[0-9]{1,16}", text) else float(text)
    except ValueError:
        return text
    exact = math.isfinite(number) if isinstance(number, float) else abs(number) <= _MAX_EXACT
    return number if exact and repr(number) == text else text


def _optional(value: dict[str, object], key: str) -> str:
    return "" if value.get(key) in (None, "") else _string(value[key], key)


def _string(given: object, name: str) -> str:
    if not isinstance(given, str):
        raise BadValue(_("The %(name)s must be given as a string, in quotes.") % {"name": name})
    if not given or given.isspace():
        raise BadValue(_("The %(name)s is empty.") % {"name": name})
    if SURROGATE.search(given):
        raise BadValue(
            _("The %(name)s contains half of a character (a lone surrogate).") % {"name": name}
        )
    return given


def _text(text: str, lang: str, datatype: str) -> Literal:
    if lang and datatype not in ("", LANG_STRING):
        raise BadValue(_("Text can have a language or a datatype, but not both."))
    if not lang and datatype == LANG_STRING:
        raise BadValue(_("Text of the datatype rdf:langString needs a language."))
    if datatype == ANY_URI:
        return _url(text)
    return literal_from_rdf(text, lang and _language(lang), datatype)


def _language(tag: str) -> str:
    try:
        checked = pyoxigraph.Literal("", language=tag.strip()).language
    except ValueError:
        checked = None
    # The grammar reserves longer first parts, but none is assigned: "English" is a mistake.
    if not checked or len(checked) > _MAX_LANGUAGE_LENGTH or len(checked.partition("-")[0]) > 3:
        raise BadValue(
            _("%(tag)s is not a language code. Use one such as en, fr or pt-BR.")
            % {"tag": quoted(tag)}
        )
    return checked.lower()


def _number(given: object) -> Literal:
    if isinstance(given, bool) or not isinstance(given, str | int | float | Decimal):
        raise BadValue(_('A number must be given as 3.5 or as "3.50".'))
    if isinstance(given, int) and given.bit_length() > 1024:
        raise BadValue(_("That number is too large."))
    text = _string(str(given), "number")
    datatype = _usual_datatype(Kind.NUMBER, text.strip())
    if not datatype:
        raise BadValue(
            _(
                "%(text)s is not a number. Use digits, with a point for decimals and nothing "
                "between thousands, such as 1234.5."
            )
            % {"text": quoted(text)}
        )
    literal = literal_from_rdf(text, "", datatype)
    if literal.low is None:
        raise BadValue(_("%(text)s is too large, or is not a number.") % {"text": quoted(text)})
    return literal


def _boolean(given: object) -> Literal:
    if not isinstance(given, bool):
        raise BadValue(_("A boolean must be true or false, without quotes."))
    return literal_from_rdf("true" if given else "false", "", BOOLEAN)


def _date(given: object) -> Literal:
    text = _string(given, "date")
    datatype = _usual_datatype(Kind.DATE, text.strip())
    if datatype == WRITTEN_DATE:
        return Literal("date", text, "", datatype, *parse_date(text), "")
    return literal_from_rdf(text, "", datatype)


def _url(given: object) -> Literal:
    text = _string(given, "url").strip()
    if len(text) > _MAX_URL_LENGTH:
        raise BadValue(
            _("An address may have at most %(limit)s characters.")
            % {"limit": f"{_MAX_URL_LENGTH:,}"}
        )
    if not is_safe_url(text):
        raise BadValue(
            _(
                "%(text)s is not an address that can be linked to. It must start with https://, "
                "http://, ftp:// or mailto: and have no spaces."
            )
            % {"text": quoted(text)}
        )
    return literal_from_rdf(text, "", ANY_URI)


def _file(given: object) -> Literal:
    text = _string(given, "file")
    try:
        return Literal("file", str(UUID(text)), "", UPLOAD, None, None, "")
    except ValueError:
        raise BadValue(
            _("%(text)s is not the id of an uploaded file.") % {"text": quoted(text)}
        ) from None


def _coordinates(given: object, datatype: str) -> Literal:
    if datatype not in ("", WKT):
        raise BadValue(_("Coordinates cannot be given another datatype."))
    if isinstance(given, str):
        return coordinates_literal(parse_coordinates(given))
    # A list is refused: maps disagree on which number comes first.
    if isinstance(given, dict) and given.keys() == {"latitude", "longitude"}:
        latitude, longitude = (_number(given[axis]).low or 0 for axis in ("latitude", "longitude"))
        return coordinates_literal(checked_point(latitude, longitude))
    raise BadValue(
        _('Give coordinates as "53.83, -1.96" or as {"latitude": 53.83, "longitude": -1.96}.')
    )


_READERS = {"number": _number, "boolean": _boolean, "date": _date, "url": _url, "file": _file}


def _retyped(literal: Literal, datatype: str) -> Literal:
    """Give a value the datatype that was asked for, unless we know that it does not fit."""
    if datatype in DATATYPES:
        kind, reader = DATATYPES[datatype]
        fits = kind == literal.kind and reader(literal.text.strip()) is not None
    elif datatype == UPLOAD:
        fits = literal.kind == Kind.FILE
    else:
        fits = datatype != LANG_STRING and not datatype.startswith(xsd.XSD)
    if not fits:
        raise BadValue(
            _("The %(kind)s %(text)s does not fit the datatype %(datatype)s.")
            % {"kind": literal.kind, "text": quoted(literal.text), "datatype": datatype}
        )
    return literal._replace(datatype=datatype)
