"""The properties of a path, such as its price, quality and valid time.

Each says how it is tested, *collapsed* (combined along the steps of one path) and *coalesced*
(combined over several paths to the same end).
"""

import datetime
import operator as operators
from collections.abc import Callable
from typing import Any, ClassVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts import formulas
from kb.query.paths import security
from kb.query.paths.steps import EPOCH, MICROSECOND, PathStep, microseconds
from kb.values import (
    BadValue,
    DateSpan,
    day_to_iso,
    describe_span,
    fold,
    format_price,
    parse_date,
    parse_price,
    parse_quality,
)
from kb.values.errors import quoted
from kb.values.intervals import Interval, Intervals, between, ends, intersect, unite

_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operators.eq,
    "!=": operators.ne,
    "<": operators.lt,
    "<=": operators.le,
    ">": operators.gt,
    ">=": operators.ge,
}


class Property:
    """Something that holds along a path. To add one, subclass this and `register` the class.

    None means that a step lacks the property. That restricts nothing, and only `of` meets it.
    Answers are exact if `collapse` distributes over `coalesce`, and cycles end if a further step
    never makes a path better.
    """

    name: ClassVar[str]
    label: ClassVar[Any] = ""
    # The reference of a predicate. What arcs about a step say with it is in `step.about`.
    predicate: ClassVar[str] = ""
    operators: ClassVar[tuple[str, ...]] = tuple(_COMPARISONS)
    # Whether `coalesce` picks one of its two values. A path that has the best one is then shown.
    picks: ClassVar[bool] = False

    def of(self, step: PathStep) -> Any:
        raise NotImplementedError

    def read(self, text: str) -> Any:
        """Parse the operand of a test. Raise ValueError if the text is not valid."""
        return text

    def match(self, value: Any, operator: str, wanted: Any) -> bool:
        return _COMPARISONS[operator](value, wanted)

    def collapse(self, earlier: Any, later: Any) -> Any:
        """Combine the values of two consecutive parts of one path."""
        raise NotImplementedError

    def coalesce(self, one: Any, other: Any) -> Any:
        """Combine the values of two alternative paths."""
        raise NotImplementedError

    def can_rule_out(self, *, history: bool) -> bool:
        """Whether some paths are not `possible`. Its values must then be hashable."""
        return False

    def possible(self, value: Any) -> bool:
        return True

    def to_json(self, value: Any) -> Any:
        return value

    def to_text(self, value: Any) -> str:
        return str(self.to_json(value))


PROPERTIES: dict[str, Property] = {}


def register(kind: type[Property]) -> type[Property]:
    """Add a property to path queries. Use it as a class decorator."""
    if kind.name in PROPERTIES:
        raise ValueError(f"There is a property called {kind.name} already.")
    PROPERTIES[kind.name] = kind()
    return kind


def unregister(kind: type[Property]) -> None:
    """Take away a property that `register` added."""
    del PROPERTIES[kind.name]


@register
class Names(Property):
    name, label, operators = "names", gettext_lazy("Route"), ("=", "!=", "~")

    def of(self, step: PathStep) -> Any:
        if step.predicate.restricted:
            return None
        return (f"{'^' if step.backwards else ''}{step.predicate.label}",)

    def read(self, text: str) -> str:
        return fold(text)

    def match(self, value: Any, operator: str, wanted: str) -> bool:
        name = fold(value[0].removeprefix("^"))
        return wanted in name if operator == "~" else super().match(name, operator, wanted)

    def collapse(self, earlier: Any, later: Any) -> Any:
        return earlier + later

    def coalesce(self, one: Any, other: Any) -> Any:
        return min(one, other, key=lambda names: (len(names), names))

    def to_json(self, value: Any) -> list[str]:
        return list(value)

    def to_text(self, value: Any) -> str:
        return " / ".join(value)


class _Time(Property):
    def match(self, value: Intervals, operator: str, wanted: Intervals) -> bool:
        if not value:
            return False
        before, after = value[-1].last < wanted[0].first, value[0].first > wanted[0].last
        overlaps = bool(intersect(value, wanted))
        verdicts = {"<": before, ">": after, "<=": not after, ">=": not before}
        return verdicts.get(operator, overlaps == (operator == "="))

    def collapse(self, earlier: Intervals, later: Intervals) -> Intervals:
        return intersect(earlier, later)

    def coalesce(self, one: Intervals, other: Intervals) -> Intervals:
        return unite(one, other)

    def possible(self, value: Intervals) -> bool:
        return bool(value)


@register
class ValidTimeProperty(_Time):
    name, label = "valid", gettext_lazy("When true")

    def of(self, step: PathStep) -> Any:
        return step.valid

    def read(self, text: str) -> Intervals:
        return between(*parse_date(text))

    def can_rule_out(self, *, history: bool) -> bool:
        return True

    def to_json(self, value: Intervals) -> Any:
        days = ([None if day is None else day_to_iso(day) for day in ends(each)] for each in value)
        return [{"from": first, "to": last} for first, last in days]

    def to_text(self, value: Intervals) -> str:
        spans = (describe_span(DateSpan(*ends(each))) for each in value)
        return "; ".join(spans) or _("never all at once")


@register
class TransactionTime(_Time):
    name, label = "transaction", gettext_lazy("On the site")

    def of(self, step: PathStep) -> Any:
        return step.transaction

    def read(self, text: str) -> Intervals:
        if "T" not in text or ":" not in text:
            first, last = parse_date(text)
            day, epoch = 86_400_000_000, 2_440_588
            return between(
                None if first is None else (first - epoch) * day,
                None if last is None else (last + 1 - epoch) * day - 1,
            )
        try:
            time = datetime.datetime.fromisoformat(text)
        except ValueError:
            raise BadValue(_("%(text)s is not an instant.") % {"text": quoted(text)}) from None
        instant = microseconds(time if time.tzinfo else time.replace(tzinfo=datetime.UTC))
        return between(instant, instant)

    def can_rule_out(self, *, history: bool) -> bool:
        """Only when searching history: otherwise all steps exist at the lens's moment."""
        return history

    def to_json(self, value: Intervals) -> Any:
        spans = (self._written(each, "%Y-%m-%dT%H:%M:%S.%fZ") for each in value)
        return [{"from": start, "to": end} for start, end in spans]

    def to_text(self, value: Intervals) -> str:
        spans = (self._written(each, "%Y-%m-%d %H:%M UTC") for each in value)
        return "; ".join(
            (_("%(start)s to %(end)s") if end else _("since %(start)s"))
            % {"start": start, "end": end}
            for start, end in spans
        )

    def _written(self, interval: Interval, style: str) -> list[str | None]:
        """Format an interval's ends.

        As on a version, it ends when the next version is activated.
        """
        first, last = ends(interval)
        instants = first, None if last is None else last + 1
        return [None if n is None else (EPOCH + n * MICROSECOND).strftime(style) for n in instants]


@register
class Price(Property):
    name, label, picks = "price", gettext_lazy("Price"), True

    def of(self, step: PathStep) -> Any:
        return step.price

    def read(self, text: str) -> int:
        return parse_price(text)

    def collapse(self, earlier: int, later: int) -> int:
        return earlier + later

    def coalesce(self, one: int, other: int) -> int:
        return min(one, other)

    def to_json(self, value: int) -> str:
        return format_price(value)

    def to_text(self, value: int) -> str:
        return f"${format_price(value)}"


@register
class Grade(Property):
    name, label, picks = "quality", gettext_lazy("Quality"), True

    def of(self, step: PathStep) -> Any:
        return step.quality

    def read(self, text: str) -> Any:
        return parse_quality(text)

    def collapse(self, earlier: Any, later: Any) -> Any:
        return min(earlier, later)

    def coalesce(self, one: Any, other: Any) -> Any:
        return max(one, other)

    def to_json(self, value: Any) -> Any:
        return value.name.lower()

    def to_text(self, value: Any) -> str:
        return (_("low"), _("medium"), _("high"))[value - 1]


@register
class Security(Property):
    """Who can see a path. The test `security = F` asks whether audience F may take the step."""

    name, label, operators = "security", gettext_lazy("Audience"), ("=", "!=")

    def of(self, step: PathStep) -> Any:
        return step.security

    def read(self, text: str) -> Any:
        return security.clauses_of(formulas.parse(text))

    def match(self, value: Any, operator: str, wanted: Any) -> bool:
        return security.implies(wanted, value) == (operator == "=")

    def collapse(self, earlier: Any, later: Any) -> Any:
        return security.both(earlier, later)

    def coalesce(self, one: Any, other: Any) -> Any:
        return security.either(one, other)

    def to_json(self, value: Any) -> str:
        return str(security.formula_of(value))
