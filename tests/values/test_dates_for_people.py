import pytest

from kb.values.date_display import for_people, year_of


@pytest.mark.parametrize(
    ("written", "in_words", "briefly"),
    [
        ("1816-04-21", "21 April 1816", "1816"),
        ("1816-04", "April 1816", "1816"),
        ("21 APR 1816", "21 April 1816", "1816"),
        ("ABT 1820", "about 1820", "c. 1820"),
        ("1820~", "about 1820", "c. 1820"),
        ("EST 1820", "1820 (estimated)", "c. 1820"),
        ("BEF 1900", "before 1900", "before 1900"),
        ("AFT 3 MAY 1900", "after 3 May 1900", "after 1900"),
        ("BET 1816 AND 1820", "between 1816 and 1820", "1816\N{EN DASH}1820"),
        ("1914/1918", "1914 to 1918", "1914\N{EN DASH}1918"),
        ("1914/..", "from 1914", "from 1914"),
        ("-0043-03-15", "15 March 44 BCE", "44 BCE"),
        ("1816-04-21T00:00:00Z", "21 April 1816", "1816"),
        ("1816-04-21T10:30:00+01:00", "21 April 1816, 10:30 UTC+01:00", "1816"),
        ("12 FEB 1699/00", "12 February 1699/00", "1700"),
        ("@#DJULIAN@ 1 JAN 1700", "1 January 1700 (Julian)", "1700"),
        ("1820s", "1820s", "1820s"),
        ("spring 1820", "spring 1820", "1820"),
        ("in the war", "in the war", ""),
        ("", "", ""),
    ],
)
def test_a_date_is_written_as_people_would(written, in_words, briefly):
    assert (for_people(written), year_of(written)) == (in_words, briefly)
