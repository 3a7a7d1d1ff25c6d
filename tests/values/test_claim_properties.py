from decimal import Decimal

import pytest

from kb.values import (
    BadValue,
    Quality,
    day_to_iso,
    format_price,
    parse_price,
    parse_quality,
    parse_valid_time,
)


def test_a_valid_time_runs_from_its_earliest_start_to_its_latest_end():
    valid = parse_valid_time("April 1816", "1816")
    assert (day_to_iso(valid.earliest), day_to_iso(valid.latest)) == ("1816-04-01", "1816-12-31")


def test_a_valid_time_may_be_open_or_a_single_day():
    assert parse_valid_time("", " ") == ("", "", None, None)
    assert parse_valid_time("2000-01-01", "2000-01-01")[2:] == (2451545, 2451545)


def test_a_valid_time_cannot_end_before_it_starts():
    with pytest.raises(BadValue, match="before the start"):
        parse_valid_time("1816-01-01", "1815")


def test_quality_is_read_by_name():
    assert parse_quality("low") < parse_quality(" Medium ") < parse_quality("HIGH") == Quality.HIGH
    with pytest.raises(BadValue, match="low, medium or high"):
        parse_quality("best")


@pytest.mark.parametrize(
    ("price", "millionths", "shown"),
    [
        ("12.5", 12_500_000, "12.50"),
        (" $1,234.50", 1_234_500_000, "1234.50"),
        (0, 0, "0.00"),
        (0.07, 70_000, "0.07"),
        (Decimal("0.0000010"), 1, "0.000001"),
        ("999999999.999999", 10**15 - 1, "999999999.999999"),
    ],
)
def test_prices_are_exact(price, millionths, shown):
    assert parse_price(price) == millionths
    assert format_price(millionths) == shown


@pytest.mark.parametrize(
    "price", ["-1", -0.5, "", "1,234", "€3", "0.0000001", 10**9 + 1, float("nan"), True, None]
)
def test_bad_prices_are_refused(price):
    with pytest.raises(BadValue, match="price"):
        parse_price(price)
