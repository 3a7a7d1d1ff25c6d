from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kb.values import BadValue, DateSpan, day_to_iso, describe_span, parse_date

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)


def read(text):
    return tuple(None if day is None else day_to_iso(day) for day in parse_date(text))


SPELLINGS = {
    ("1816-04-21", "1816-04-21"): [
        *("1816-04-21", "21 Apr 1816", "April 21st, 1816", " 21  APR 1816 ", "21/04/1816"),
        *("4/21/1816", "21.4.1816", "1816/4/21", "21-Apr-1816", "18160421", "21. April 1816"),
        *("Sunday, the 21st of April 1816", "21 avril 1816", "21.IV.1816", "1816年4月21日"),
        *("1816-04-21T23:30:00-05:00", "1816-04-21Z", "1816-04-21 10:30", "1816 Apr 21"),
        *("INT 21 APR 1816 (her birthday)", "@#DJULIAN@ 9 APR 1816", "9 April 1816 (O.S.)"),
        *("JULIAN 9 APR 1816", "Apr. 21, 1816.", "21 de abril de 1816", "4/21/1816 9:30 AM"),
    ],
    ("1816-04-04", "1816-04-04"): ["04/04/1816"],
    ("1816-04-01", "1816-04-30"): ["1816-04", "April 1816", "4/1816", "1816-04-XX", "1816-04-00"],
    ("1816-01-01", "1816-12-31"): ["1816", "AD 1816", "1816-XX", "[1816]", "1816-00-00"],
    ("1810-01-01", "1819-12-31"): ["1810s", "the 1810's", "181X"],
    ("1801-01-01", "1900-12-31"): ["19th century", "19th c."],
    ("1701-01-01", "1900-12-31"): ["18th-19th century"],
    ("1816-06-01", "1816-08-31"): ["summer 1816"],
    ("2001-03-01", "2001-05-31"): ["spring 2001"],
    ("1850-03-01", "1850-05-31"): ["1850-21"],
    ("1816-01-01", "1816-05-01"): ["early 1816"],
    ("1811-01-01", "1821-12-31"): ["c. 1816", "ca 1816", "c1816", "ABT 1816", "1816~", "1816?"],
    ("1816-01-01", "1816-07-31"): ["about April 1816", "1816-04~"],
    ("1816-04-14", "1816-04-28"): ["~21 Apr 1816", "EST 21 APR 1816"],
    ("1811-01-01", "1825-12-31"): ["c. 1816-1820", "c. 1816-20", "1816~/1820~"],
    (None, "1815-12-31"): ["before 1816", "BEF 1816", "<1816", "pre-1816"],
    (None, "1816-12-31"): ["TO 1816", "../1816", "by 1816", "[..1816]"],
    ("1817-01-01", None): ["after 1816", "Aft. 1816"],
    ("1816-01-01", None): ["FROM 1816", "1816/..", "since 1816", "1816-", "from 1816 to present"],
    ("1811-01-01", None): ["after c. 1816"],
    (None, "1821-12-31"): ["before 1816?"],
    ("1816-04-21", "1816-04-22"): ["1816-04-21/22"],
    ("0030-01-01", "0033-12-31"): ["AD 30-33"],
    ("1799-09-23", "1800-09-22"): ["an VIII"],
    ("1816-01-13", "1821-01-12"): ["1816 to 1820 Julian"],
    ("1816-01-01", "1820-12-31"): [
        *("between 1816 and 1820", "BET 1816 AND 1820", "from 1816 to 1820", "1816-1820"),
        *("1816\u201320", "1816-20", "1816/1820", "[1816..1820]", "1816 or 1820"),
    ],
    ("1816-05-03", "1816-05-05"): [
        *("3-5 May 1816", "1816-05-03/1816-05-05", "3 May to 5 May 1816", "3\u20135 May 1816"),
        *("May 3-5, 1816", "from May 3 to May 5, 1816"),
    ],
    ("1816-04-01", "1816-06-30"): ["April-June 1816", "1816-04/1816-06", "Q2 1816"],
    ("-0043-01-01", "-0043-12-31"): ["44 BC", "44 B.C.E.", "44BC", "-0043"],
    ("-0049-01-01", "-0043-12-31"): ["50-44 BC", "between 50 and 44 BCE"],
    ("-0026-01-01", "0014-12-31"): ["27 BC - AD 14", "27 BC to 14 CE"],
    ("-0499-01-01", "-0400-12-31"): ["5th century BC"],
    ("-0043-03-13", "-0043-03-13"): ["15 March 44 BC Julian"],
    ("-9999-01-01", "-9999-12-31"): ["10,000 BC", "Y-9999"],
    ("1700-01-01", "1701-12-31"): ["1700/01", "1700/1", "1700/1701"],
    ("1701-02-11", "1701-02-11"): ["11 Feb 1700/01", "11 FEB 1700-1701"],
    ("1732-02-22", "1732-02-22"): ["11 February 1731/32 O.S."],
    ("1700-03-11", "1700-03-11"): ["29 Feb 1699/00", "29 Feb 1700 Julian"],
    ("1799-11-09", "1799-11-09"): ["18 Brumaire an VIII", "@#DFRENCH R@ 18 BRUM 8"],
    ("1795-09-22", "1795-09-22"): ["FRENCH_R 6 COMP 3"],
    ("1948-05-14", "1948-05-14"): ["5 Iyar 5708", "@#DHEBREW@ 5 IYR 5708"],
    ("2023-09-16", "2024-10-02"): ["HEBREW 5784"],
    ("2024-03-24", "2024-03-24"): ["14 Adar II 5784"],
    ("2023-03-07", "2023-03-07"): ["14 Adar 5783", "HEBREW 14 ADS 5783"],
    ("1979-11-21", "1979-11-21"): ["1 Muharram 1400 AH", "1 Muharram 1400"],
}


@pytest.mark.parametrize(
    ("text", "span"), [(text, span) for span, texts in SPELLINGS.items() for text in texts]
)
def test_each_spelling_gives_its_earliest_and_latest_day(text, span):
    assert read(text) == span


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("03/04/1816", "3 April 1816 or 4 March 1816"),
        ("before 03/04/1816", "3 April 1816 or 4 March 1816"),
        ("1816-21", "1816 to 1821.*spring 1816"),
        ("30 Feb 1816", "29 days"),
        ("1816-04-31", "30 days"),
        ("29 Feb 1900", "Julian"),
        ("1816-13", "no month 13"),
        ("1900-13-01", "no month 13"),
        ("13/13/1816", "no month 13"),
        ("FRENCH_R 6 COMP 4", "5 days"),
        ("HEBREW 1 JAN 5700", "no such month"),
        ("21/04/16", "year in full"),
        ("April 21", "year in full"),
        ("0 BC", "no year 0"),
        ("0000-00-00", "cannot be read"),
        ("18166", "too many digits"),
        ("1820-1816", "ends before"),
        ("between 1820 and 1816", "ends before"),
        ("1816-04-21T25:00:00", "cannot be read"),
        ("", "Try a form"),
        ("yesterday", "Try a form"),
        ("1816\0", "Try a form"),
        ("1" * 201, "200 characters"),
    ],
)
def test_impossible_and_ambiguous_dates_are_refused_with_the_reason(text, reason):
    with pytest.raises(BadValue, match=reason):
        parse_date(text)


@seeded
@given(st.dates())
def test_day_numbers_agree_with_the_standard_library(day):
    number = day.toordinal() - date(2000, 1, 1).toordinal() + 2451545
    assert parse_date(day.isoformat()) == (number, number)
    assert day_to_iso(number) == day.isoformat()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1816-04-21", "21 April 1816"),
        ("1816-04", "April 1816"),
        ("c. 1816", "between 1811 and 1821"),
        ("before 1816", "1815 or earlier"),
        ("-0043", "44 BCE"),
    ],
)
def test_a_span_is_described_in_its_largest_unit(text, words):
    assert describe_span(parse_date(text)) == words


@seeded
@given(st.integers(-4_000_000, 6_000_000), st.integers(0, 800))
def test_a_description_reads_back_as_the_same_span(first, length):
    for span in (DateSpan(first, first + length), DateSpan(None, first), DateSpan(first, None)):
        assert parse_date(describe_span(span)) == span


PIECES = "1816 04 0 00 99 1700/01 - / .. BC AD c. ~ to and bef Apr Adar brum julian AH x s T Y e9"


@seeded
@given(st.lists(st.sampled_from([*PIECES.split(), " ", " "]), max_size=7).map("".join))
def test_any_jumble_is_refused_or_gives_an_ordered_span(text):
    with suppress(BadValue):
        earliest, latest = parse_date(text)
        assert earliest is None or latest is None or earliest <= latest
