"""Valid time, quality and price: the optional properties of a claim."""

import re
from decimal import Context, Decimal, Inexact
from enum import IntEnum
from typing import NamedTuple

from kb.values.dates import parse_date
from kb.values.errors import BadValue, quoted
from kb.values.translation import gettext as _

_MILLION = 1_000_000
MAX_PRICE = 1_000_000_000 * _MILLION  # sums of thousands of these still fit in 64 bits

# A single comma with no point (1,234) is left out: half the world reads it as a decimal mark.
_PRICE = re.compile(
    r"(?:US)?\$? ?([0-9]+\.?|[0-9]*\.[0-9]+|[0-9]{1,3}(?:,[0-9]{3})+\.[0-9]+"
    r"|[0-9]{1,3}(?:,[0-9]{3}){2,})(?: ?USD)?"
)


class ValidTime(NamedTuple):
    """When a claim was true: both ends as typed, and the widest span that they allow."""

    start: str
    end: str
    earliest: int | None
    latest: int | None


def parse_valid_time(start: str, end: str) -> ValidTime:
    """Read the two ends of a valid time. An empty end is open."""
    start, end = start.strip(), end.strip()
    earliest = parse_date(start).earliest if start else None
    latest = parse_date(end).latest if end else None
    if earliest is not None and latest is not None and latest < earliest:
        raise BadValue(
            _("The end, %(end)s, is before the start, %(start)s.")
            % {"end": quoted(end), "start": quoted(start)}
        )
    return ValidTime(start, end, earliest, latest)


class Quality(IntEnum):
    """How far a claim or a source can be relied on."""

    LOW = 1
    MEDIUM = 2
    HIGH = 3


def parse_quality(text: str) -> Quality:
    """Read low, medium or high, in any letter case. Anything else raises BadValue."""
    try:
        return Quality[str(text).strip().upper()]
    except KeyError:
        raise BadValue(
            _("Quality is low, medium or high, not %(text)s.") % {"text": quoted(str(text))}
        ) from None


def parse_price(price: str | int | float | Decimal) -> int:
    """A price in US dollars, as an exact number of millionths."""
    amount = _amount(price)
    if amount < 0:
        raise BadValue(_("A price cannot be negative."))
    if amount > MAX_PRICE // _MILLION:
        raise BadValue(
            _("A price may be at most %(limit)s dollars.") % {"limit": f"{MAX_PRICE // _MILLION:,}"}
        )
    try:
        return int(amount.quantize(Decimal("0.000001"), context=Context(traps=[Inexact])).scaleb(6))
    except Inexact:
        raise BadValue(_("A price may have at most six decimal places.")) from None


def _amount(price: object) -> Decimal:
    if isinstance(price, str):
        text = price.strip()
        if found := _PRICE.fullmatch(text.removeprefix("-")):
            amount = Decimal(found[1].replace(",", ""))
            return amount.copy_negate() if text.startswith("-") else amount
    elif isinstance(price, int | float | Decimal) and not isinstance(price, bool):
        # A float's repr is the decimal that was typed; its binary value is not.
        amount = Decimal(repr(price) if isinstance(price, float) else price)
        if amount.is_finite():
            return amount
    raise BadValue(
        _("%(price)s is not a price. Give US dollars, such as 12.50.")
        % {"price": quoted(str(price))}
    )


def format_price(millionths: int) -> str:
    """Dollars with two decimal places, or more where they are needed."""
    dollars, fraction = divmod(millionths, _MILLION)
    return f"{dollars}.{f'{fraction:06}'.rstrip('0'):0<2}"
