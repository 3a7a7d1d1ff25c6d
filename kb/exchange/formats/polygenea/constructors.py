"""The constructor and short styles. They look like code, but are only ever parsed."""

import re
from collections.abc import Iterator
from typing import Any

from kb.exchange.formats import FormatError
from kb.exchange.formats.polygenea.model import (
    CLASS,
    FIELDS,
    MAX_NESTING,
    Written,
    canonical,
    too_deep,
)
from kb.exchange.formats.polygenea.scanner import Scanner, without_repeats
from kb.values.translation import gettext as _

_NAME = re.compile(r"[^\W\d][\w-]*")
_BY_LETTER = {kind[0]: kind for kind in FIELDS if kind != "Citation"}
_ONLY_IF_GIVEN = {"Property": "source", "Digitisation": "hash"}


def write_constructor(value: Any, *, short: bool) -> str:
    if value is None:
        return "" if short else "null"
    if isinstance(value, list):
        return f"[{','.join(write_constructor(each, short=short) for each in value)}]"
    if not isinstance(value, dict):
        return canonical(value)
    kind = value[CLASS]
    if kind == "Citation":
        keys = sorted(value.keys() - {CLASS})
        parts = [f"{_keyword(key)}={canonical(value[key])}" for key in keys]
    else:
        names = [n for n in FIELDS[kind] if n in value or n != _ONLY_IF_GIVEN.get(kind)]
        parts = [write_constructor(value.get(name), short=short) for name in names]
    return f"{kind[0] if short else kind}({','.join(parts)})"


def _keyword(key: str) -> str:
    return key if _NAME.fullmatch(key) else canonical(key)


def read_constructors(text: str) -> Iterator[tuple[int, Any]]:
    scanner = Scanner(text)
    return scanner.entries(lambda: _value(scanner, 1))


def _value(scanner: Scanner, depth: int) -> Any:
    if depth > MAX_NESTING:
        raise too_deep(scanner.line)
    if scanner.skip("["):
        items = []
        while not scanner.skip("]"):
            items.append(_value(scanner, depth + 1))
            if scanner.peek() != "]":
                scanner.expect(",")
        return items
    if (start := scanner.peek()) and start in '"-0123456789':
        return scanner.json()
    if not (name := scanner.match(_NAME)):
        raise scanner.refusal(
            _(
                "Expected a node, a text in double quotes, a position or null, but found "
                "“%(found)s”."
            ),
            _(
                "Expected a node, a text in double quotes, a position or null, but found the end "
                "of the file."
            ),
        )
    if scanner.peek() == "=":
        return name
    if name == "null":
        return None
    if name not in FIELDS and name not in _BY_LETTER:
        message = _("There is no class “%(name)s”. There are: %(choices)s.") % {
            "name": name[:60],
            "choices": ", ".join(FIELDS),
        }
        raise FormatError(message, line=scanner.line)
    return _call(scanner, name, depth)


def _call(scanner: Scanner, name: str, depth: int) -> Written:
    scanner.expect("(")
    placed, named = [], []
    more = not scanner.skip(")")
    while more:
        value = None if scanner.peek() in (",", ")") else _value(scanner, depth + 1)
        if isinstance(value, str) and scanner.skip("="):
            named.append((value, _value(scanner, depth + 1)))
        else:
            placed.append(value)
        if not (more := scanner.skip(",")):
            scanner.expect(")")
    kind = "Citation" if name == "C" and (named or not placed) else _BY_LETTER.get(name, name)
    try:
        if len(placed) > len(FIELDS[kind]):
            if not FIELDS[kind]:
                raise FormatError(_("A %(kind)s takes keywords: no more.") % {"kind": kind})
            raise FormatError(
                _("A %(kind)s takes %(choices)s: no more.")
                % {"kind": kind, "choices": ", ".join(FIELDS[kind])}
            )
        return without_repeats([(CLASS, kind), *zip(FIELDS[kind], placed, strict=False), *named])
    except FormatError as error:
        raise FormatError(error.cause, line=scanner.line) from None
