"""Testing values in rules, and making new ones from what a regular expression found."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import re2

from kb.values.errors import BadValue, quoted
from kb.values.json_values import literal_from_json
from kb.values.literals import Literal
from kb.values.translation import gettext as _

MAX_REGEX_LENGTH = 1_000
PLACEHOLDER = re.compile(r"\{(\d{1,3})\.(\d{1,2})\}")
_INFINITY = float("inf")


def _bounds(value: Literal) -> tuple[Any, Any]:
    if value.kind in ("number", "boolean", "date"):
        return (
            -_INFINITY if value.low is None else value.low,
            _INFINITY if value.high is None else value.high,
        )
    return (value.folded or value.text,) * 2


def _equal(one: Literal, other: Literal) -> bool:
    in_any_language = not one.lang or not other.lang or one.lang == other.lang
    return in_any_language and _bounds(one) == _bounds(other)


# A date is before another only if it must be: 1816 is not before April 1816.
COMPARISONS: dict[str, Callable[[Literal, Literal], bool]] = {
    "=": _equal,
    "!=": lambda one, other: not _equal(one, other),
    "<": lambda one, other: _bounds(one)[1] < _bounds(other)[0],
    ">": lambda one, other: _bounds(one)[0] > _bounds(other)[1],
    "<=": lambda one, other: _equal(one, other) or _bounds(one)[1] <= _bounds(other)[0],
    ">=": lambda one, other: _equal(one, other) or _bounds(one)[0] >= _bounds(other)[1],
}


def compare(op: str, one: tuple[Any, ...], other: tuple[Any, ...]) -> bool:
    """Whether two literals pass the comparison `op`.

    Values of different kinds pass none. Text ignores case, accents and spacing.
    """
    return one[0] == other[0] and COMPARISONS[op](Literal(*one), Literal(*other))


@lru_cache(maxsize=256)
def regex(pattern: str) -> Any:
    """Compile a pattern with RE2, which runs in linear time, so no rule can stall a worker."""
    if len(pattern) > MAX_REGEX_LENGTH:
        raise BadValue(
            _("A regular expression may have %(limit)s characters.")
            % {"limit": f"{MAX_REGEX_LENGTH:,}"}
        )
    options = re2.Options()
    options.log_errors = False
    try:
        return re2.compile(pattern, options)
    except (re2.error, UnicodeError) as error:
        reason = error.args[0].decode(errors="replace") if type(error.args[0]) is bytes else error
        raise BadValue(
            _("%(pattern)s is not a regular expression: %(reason)s.")
            % {"pattern": quoted(pattern), "reason": reason}
        ) from None


def fill(template: Mapping[str, str], group: Callable[[int, int], str]) -> Literal | None:
    """Make a literal by filling in `{position.group}` placeholders. None if it is not valid."""
    value = {
        key: text if key == "lang" else PLACEHOLDER.sub(lambda m: group(int(m[1]), int(m[2])), text)
        for key, text in template.items()
    }
    try:
        return literal_from_json(value)
    except BadValue:
        return None
