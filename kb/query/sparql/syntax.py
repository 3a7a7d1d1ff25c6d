"""Checking a query's text without running it: syntax errors, updates and SERVICE calls."""

import re
import uuid
from contextlib import suppress

from pyoxigraph import Literal, Store, Variable

_SERVICE = re.compile(r"(?i)(?<=ser)v(?=ice)")
_PLACE = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
_ONLY_KEYWORDS = re.compile(r"expected (?:one of )?(\w+(?:, \w+)*)")
_PADDING = "\n" + " " * 32
_UPDATE = re.compile(
    r"(?:\s|#[^\r\n]*+|(?:BASE|PREFIX)[^<]*+<[^>]*+>)*+"
    r"(?:INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b",
    re.IGNORECASE,
)
# The parser lists its own remarks, such as "Prefix not found", among the tokens it expected.
_REMARK = re.compile(r"(?:expected |one of |, )([A-Z][a-z]+ [A-Za-z ]{6,})")


def calls_a_service(query: str, prefixes: dict[str, str]) -> bool:
    """Whether the query uses the keyword SERVICE. May raise SyntaxError if it does not parse.

    Misspelling the word everywhere does no harm to a string, comment, IRI or name, and breaks only
    the keyword. So the real parser decides, and there is no second one to disagree with it.
    """
    if not _SERVICE.search(query):
        return False
    _parse(query, prefixes)
    try:
        _parse(_SERVICE.sub(lambda v: "q" if v[0] == "v" else "Q", query), prefixes)
    except SyntaxError:
        return True
    return False


def _parse(query: str, prefixes: dict[str, str]) -> None:
    # A value for a variable that the query lacks stops it between parsing and evaluation.
    absent = Variable(f"v{uuid.uuid4().hex}")
    with suppress(RuntimeError):
        Store().query(query, prefixes=prefixes, substitutions={absent: Literal("")})


def fault_in(query: str, prefixes: dict[str, str]) -> dict[str, object]:
    """What is wrong with a text that does not parse, and where."""
    if _UPDATE.match(query):
        return {"fault": "update"}
    padded, message = query + _PADDING, ""
    try:
        _parse(padded, prefixes)
    except SyntaxError as error:
        message = str(error)
    if not (place := _PLACE.match(message)):
        return {"fault": "failed", "detail": message[:300]}
    at = sum(len(line) + 1 for line in padded.split("\n")[: int(place[1]) - 1]) + int(place[2]) - 1
    # The parser takes as many characters as a keyword has before it finds that they differ.
    if keywords := _ONLY_KEYWORDS.fullmatch(place[3]):
        at -= min(map(len, keywords[1].split(", ")))
    before = query.rstrip()[: max(at, 0)].split("\n")
    remarks = "; ".join(_REMARK.findall(place[3]))
    return {
        "fault": "syntax",
        "line": len(before),
        "column": len(before[-1]) + 1,
        "detail": remarks,
    }
