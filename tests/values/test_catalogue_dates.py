from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kb.values import BadValue, literal_from_json, parse_date
from tests.support.cases import CASES

# Each plain English date, and the spellings that mean the same.
SAME = {
    "1970 to 1979": "197?|197-|197\u2013|[197-?]|[197-]|197X|197u|197_|1970er|1970er Jahre"
    "|années 1970|les années 1970|1970-talet|1970'erne|1970-luku|década de 1970|1970-е гг.",
    "1800 to 1899": "18--|18??|18uu|[18--?]|18..|1800-talet|1800-tallet",
    "1920 to 1939": "192?-193?|192- to 193-|between 192- and 193-",
    "12 May 1970 to 12 May 1979": "12 May 197?|12 maj 197-",
    "c. 1970s": "ca. 197-|um 197?",
    "c. 850": "850?|um 850",
    "c. 197 CE": "197? CE",
    "from 476": "476-",
    "115 to 180": "120?-180",
    "-0150 to 155": "-0150/150?",
    "95 CE to 170": "100?-165?",
    "from 20 April 1816": "1816-04-20..",
    "May 1850": "V. 1850|mayo del 1850|00.05.1850",
    "1846 to 1847": "1846-7|1846\u20137|1846/47|1846 bis 1847",
    "1912 to 1913": "1912-13|1912\u201313",
    "November 1910": "1910-11|marraskuu 1910|ноябрь 1910|9bre 1910",
    "-0500": "-500|\u2212500|501 v. Chr.|501 av. J.-C.|501 a.C.|501 a. de C.|501 f.Kr."
    "|501 p.n.e.|501 г. до н. э.|501 př. n. l.",
    "-0500 to -0400": "-500 - -400|-500/-400|-500--400|-500 to -400|501-401 v. Chr.",
    "-0050 to 50 CE": "-50 - 50|51 v. Chr. - 50 n. Chr.|51 a.C. - 50 d.C.",
    "April to June 1850": "1850 Q2|1850-Q2|Q2/1850|Jun Qtr 1850|June quarter 1850|1850 Jun Qtr"
    "|Apr-May-Jun 1850|2e trimestre 1850|2. Quartal 1850|II kw. 1850|2nd quarter of 1850",
    "19th century": "19. Jh.|19.Jh.|19. Jahrhundert|XIXe siècle|XIXème s.|19e siècle|siglo XIX"
    "|s. XIX|sec. XIX|XIX secolo|século XIX|19e eeuw|XIX w.|19. století|XIX в.|19 век",
    "13th century": "XIIIème siècle|13ième siècle|XIII° secolo",
    "1st century": "Ier siècle|Ième siècle",
    "1701 to 1900": "18./19. Jh.|XVIIIe-XIXe siècles|siglos XVIII-XIX",
    "500 to 301 BC": "5.-4. Jh. v. Chr.|Ve-IVe siècle av. J.-C.",
    "1851 to 1900": "2. Hälfte 19. Jh.|2. H. 19. Jh.|seconde moitié du XIXe siècle"
    "|second half of the 19th century|seconda metà del sec. XIX|2 poł. XIX w.",
    "1876 to 1900": "letztes Viertel des 19. Jahrhunderts|4e quart 19e siècle",
    "late 19th century": "Ende 19. Jh.|fin du XIXe siècle|a finales del siglo XIX|конец XIX века",
    "late 18th century to early 19th century": "Ende 18./Anfang 19. Jh.",
    "early 1800s": "början av 1800-talet|1800-luvun alku",
    "c. 1850": "1850?|ABT 1850-00-00|UM 1850|v. 1850|hacia 1850|intorno al 1850|1850 ca."
    "|omkring 1850|noin 1850|ok. 1850 r.|kolem roku 1850|около 1850 года|±1850",
    "before 1850": "avant 1850|av. 1850|antes de 1850|prima del 1850|vóór 1850|före 1850|før 1850"
    "|ennen vuotta 1850|przed 1850|před rokem 1850|bef 1850-00-00",
    "after 1850": "nach 1850|après 1850|dopo il 1850|na 1850|vuoden 1850 jälkeen|после 1850",
    "from 1850": "seit 1850|fra 1850|depuis 1850",
    "1850": "00.00.1850|1850-??-??|im Jahre 1850|en 1850|anno 1850|1850 г.",
    "1850 to 1860": "zwischen 1850 und 1860|de 1850 à 1860|entre 1850 y 1860|dal 1850 al 1860"
    "|fra il 1850 e il 1860|tussen 1850 en 1860|fra 1850 til 1860|między 1850 i 1860"
    "|od 1850 do 1860|mezi 1850 a 1860|с 1850 по 1860|från 1850 till 1860",
    "3-5 May 1850": "vom 3. bis 5. Mai 1850|3.-5. Mai 1850|du 3 au 5 mai 1850",
    "3 September 1850": "3 set. 1850|3. syyskuuta 1850|3. září 1850|3 7bris 1850"
    "|die 3 Septembris anno 1850|le 3 septembre 1850|3 IX 1850 r.|den 3:e september 1850",
    "before 18 Brumaire an VIII": "avant le 18 brumaire an VIII",
    "AAV 5708": "Av. 5708",
}


@pytest.mark.parametrize("plain", SAME)
def test_other_spellings_mean_what_the_plain_one_does(plain):
    spellings = SAME[plain].split("|")
    assert {text: parse_date(text) for text in spellings} == dict.fromkeys(
        spellings, parse_date(plain)
    )


def test_a_tree_in_several_languages_has_dates_that_keep_their_wording():
    lines = (CASES / "gedcom" / "foreign-dates.ged").read_text("utf-8").splitlines()
    typed = [line.removeprefix("2 DATE ") for line in lines if line.startswith("2 DATE ")]
    meant = ["8 Jan 1850", "9 May 1850", "10 Oct 1850", "11 Mar 1850", *["c. 1850"] * 3]
    dates = [literal_from_json({"date": text}) for text in typed]
    assert [date.text for date in dates] == typed
    assert [(date.low, date.high) for date in dates] == [
        parse_date(text) for text in (*meant, "before 1850", "April to June 1850")
    ]


@pytest.mark.parametrize("text", ["listopad 1850", "3 listopada 1850", "3 lip 1850"])
def test_a_month_that_differs_between_languages_is_refused(text):
    with pytest.raises(BadValue, match="depending on the language"):
        parse_date(text)


NO_DATES = (
    "12E3|1 J 1|Mai|Mars 2|Maja|Set 1234|Gen 1850|AB 1850|PO 1234|W 1850|1850 A 1860|1850 E 60"
    "|20 s|60 W|19 sec|S. 19|Louis XIV|for 1850|Jan Qtr 1850|3rd half 1850|500 eKr|-1|K 1|vor"
)


@pytest.mark.parametrize("text", NO_DATES.split("|"))
def test_what_is_not_surely_a_date_is_refused(text):
    with pytest.raises(BadValue):
        parse_date(text)


PIECES = "1850 197 19 2. 00 - ? / xix ieme e jh sec. um bis von q2 hälfte ende maj v.chr. er julian"


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.lists(st.sampled_from([*PIECES.split(), *" " * 9]), max_size=9).map("".join))
def test_any_jumble_of_foreign_words_is_refused_or_gives_an_ordered_span(text):
    with suppress(BadValue):
        earliest, latest = parse_date(text)
        assert earliest is None or latest is None or earliest <= latest
