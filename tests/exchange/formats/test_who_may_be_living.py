"""Weak or contradictory evidence publishes nobody, and marks and names are recognised."""

import random

import pytest

from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.privacy import is_restricted, possibly_living
from kb.exchange.formats.gedcom.private_names import PrivateNames
from kb.exchange.formats.gedcom.reader import parse_tree
from kb.exchange.formats.gedcom.structures import from_text
from kb.values.days import day_number
from tests.support.trees import gedcom

NOW = 2026
NO_DEATHS = [
    *("DEAT", "DEAT N", "DEAT No|2 DATE 2001", "DEAT ?", "DEAT unknown", "DEAT Living"),
    *("DEAT|2 DATE|2 PLAC", "DEAT|2 PLAC , , ,", "DEAT|2 PLAC Unknown", "DEAT|2 _UID 4F2A"),
    *("DEAT|2 SOUR A tree", "DEAT|2 NOTE Not found", "BURI|2 PLAC Family plot"),
    *("DEAT Y|2 DATE 2090", "DEAT Y|2 DATE living", "DEAT Y|1 NO DEAT", "DEAT|2 DATE 1085"),
    *(
        f"DEAT|2 DATE {date}"
        for date in (
            *("unknown", "?", "--", "0", "0000", "9999", "1 JAN 0001", "00/00/0000", "1 JAN 1900"),
            *("AFT 2000", "BEF 2095", "BET 2000 AND 2090", "EST 2010", "WFT Est 1990-2020"),
            *("(not yet)", "12 MAR 05", "199"),
        )
    ),
]


def judged(people, *families):
    """The living and the warnings. People are `xref: lines`, with `|` between lines."""
    text = "".join(
        f"0 @{x}@ INDI\n1 SEX U\n{lines and '1 '}{lines}\n" for x, lines in people.items()
    )
    text += "".join(f"0 @F{n}@ FAM\n1 {lines}\n" for n, lines in enumerate(families))
    tree = parse_tree(gedcom(text.replace("\n\n", "\n").replace("|", "\n")).encode())
    living = possibly_living(tree, families_of(tree), today=day_number(NOW, 6, 1))
    return living, " ".join(tree.repairs.messages())


def born(date):
    return f"BIRT|2 DATE {date}"


@pytest.mark.parametrize("lines", NO_DEATHS)
def test_what_is_no_death(lines):
    if "1085" not in lines:
        assert judged({"A": f"{born(1980)}|1 {lines}"})[0] == {"A"}
    assert judged({"A": lines, "B": ""}, "HUSB @A@|1 CHIL @B@")[0] == {"A", "B"}


@pytest.mark.parametrize(
    "lines",
    ["DEAT Y", "DEAT|2 DATE ABT 2001", "DEAT|2 PLAC Leeds", "BURI|2 DATE 2001", "DEAT Deceased"],
)
def test_what_is_a_death(lines):
    assert judged({"A": f"{born(1980)}|1 {lines}"}) == (set(), "")


@pytest.mark.parametrize(
    ("people", "family", "warning"),
    [
        ({"A": born("12 MAR 85"), "B": ""}, "HUSB @A@|1 CHIL @B@", "no sure year"),
        ({"A": born(1085), "B": ""}, "HUSB @A@|1 CHIL @B@", "very early"),
        (
            {"A": born(1785), "B": born(2010), "C": ""},
            "HUSB @A@|1 WIFE @C@|1 CHIL @B@",
            "too early",
        ),
        ({"A": born(1885), "B": born(1987)}, "CHIL @A@|1 CHIL @B@", "too early"),
        ({"A": "RESI|2 DATE 1890|1 RESI|2 DATE 1995", "B": ""}, "HUSB @A@|1 WIFE @B@", "too early"),
        ({"A": "", "B": born(1970)}, "HUSB @A@|1 CHIL @B@|1 MARR|2 DATE 1905", "its children"),
        ({"A": f"{born(1980)}|1 DEAT|2 DATE 1970"}, "HUSB @A@", "before their birth"),
        ({"A": "DEAT|2 DATE 2090"}, "HUSB @A@", "in the future"),
    ],
)
def test_a_contradiction_publishes_nobody_and_is_reported(people, family, warning):
    living, warnings = judged(people, family)
    assert living == set(people) and warning in warnings


@pytest.mark.parametrize("link", ["2 _FREL Step", "2 PEDI adopted", "2 _MREL Foster"])
def test_a_child_who_is_not_by_birth_may_be_far_younger(link):
    people = {"A": born(1840), "B": "", "C": ""}
    assert judged(people, f"HUSB @A@|1 CHIL @C@|1 CHIL @B@|{link}")[0] == {"B"}


def test_an_estimate_counts_only_when_it_is_far_back():
    assert judged({"A": born("EST 1905"), "B": born("EST 1800")})[0] == {"A"}


def test_a_family_of_the_early_middle_ages_is_public():
    people = {name: f"DEAT|2 DATE {year}" for name, year in (("A", 768), ("B", 783), ("C", 814))}
    family = "HUSB @A@|1 WIFE @B@|1 CHIL @C@|1 CHIL @D@"
    assert judged({**people, "D": ""}, family) == (set(), "")


def _written(rng, year):
    short = f"{year % 100:02}"
    odd = ("", "?", "unknown", "0", "0000", "9999", "1 JAN 0001", "1 JAN 1900", short)
    slips = (
        f"3 MAY {short}",
        f"ABT {short}",
        f"3/5/{short}",
        year // 10,
        f"10{short}",
        year % 1000,
    )
    vague = (f"AFT {year - 90}", f"BEF {year + 5}", f"EST {year - 30}", f"ABT {year}")
    return rng.choice([year, year, f"3 MAY {year}", rng.choice(odd), rng.choice(slips + vague)])


def _generated(rng):
    """A tree with its people's true years of birth, and those who have really died."""
    years, families = [rng.randint(1780, 1990)], []
    for _family in range(rng.randint(1, 7)):
        one = rng.randrange(len(years))
        years.append(min(NOW, years[one] + rng.randint(-25, 25)))
        wed, lines = max(years[one], years[-1]) + 18, f"HUSB @{one}@|1 WIFE @{len(years) - 1}@"
        if wed > NOW - 20:
            continue
        lines += f"|1 MARR|2 DATE {_written(rng, wed)}" * rng.randint(0, 1)
        for _child in range(rng.randint(0, 3)):
            is_adopted = rng.random() < 0.2
            years.append(min(NOW, wed + rng.randint(0, 60 if is_adopted else 20)))
            lines += f"|1 CHIL @{len(years) - 1}@" + "|2 _FREL Adopted" * is_adopted
        families.append(lines)
    people, dead = {}, set()
    for key, year in enumerate(years):
        lines = [born(_written(rng, year))] * rng.randint(0, 1)
        if (end := year + rng.randint(60, 95)) < NOW and rng.random() < 0.6:
            dead.add(str(key))
            lines.append(f"DEAT|2 DATE {_written(rng, end)}")
        elif rng.random() < 0.5:
            lines.append(rng.choice([each for each in NO_DEATHS if "1085" not in each]))
        people[str(key)] = "|1 ".join(lines)
    return people, families, years, dead


def test_nobody_born_in_the_last_century_is_public_without_a_real_death():
    public = 0
    for seed in range(800):
        people, families, years, dead = _generated(random.Random(seed))
        living = judged(people, *families)[0]
        recent = {str(key) for key, year in enumerate(years) if year >= NOW - 100}
        assert recent - dead <= living, (seed, people, families)
        public += len(people.keys() - living - dead)
    assert public > 250


@pytest.mark.parametrize(
    ("lines", "is_private"),
    [
        *((f"INDI|1 {mark}", True) for mark in ("_HID Y", "_PRIV", "_LVG", "_FLAG Living")),
        *((f"INDI|1 {mark}", False) for mark in ("_PRIV N", "_LIVING 0", "_FLAG Soldier", "CONF")),
        ("OCCU Spy|1 _FLGS|2 __PRIVATE Private", True),
        ("BIRT|1 PLAC Gaol|2 _PRIV Y", True),
        ("INDI|1 TITL Earl|2 _PRIV Y", False),
        ("IDNO 12", True),
        ("EVEN 12|1 TYPE Social Security Number", True),
        ("REFN 000-00-0000", True),
        ("EVEN Choir|1 TYPE Social life", False),
    ],
)
def test_marks_and_identity_numbers(lines, is_private):
    assert is_restricted(from_text(lines.replace("|", "\n"))) is is_private


@pytest.mark.parametrize(
    ("text", "is_found"),
    [
        *((text, True) for text in ("for KEIRA  DUNMORE's", "Dunmore, Keira", "Kéira Ann Dunmore")),
        *((text, True) for text in ("Keira_Dunmore2.jpg", "a/KeiraDunmore.jpg", "与林秀英合影")),
        *((text, True) for text in ("Keira%20Dunmore", "Keira&nbsp;<b>Dunmore</b>")),
        *((text, False) for text in ("Keira Dunmoreland", "Walter Dunmore", "living Dunmore")),
    ],
)
def test_private_names_in_text(text, is_found):
    names = ["Keira Ann /Dunmore/", "/林/秀英", "Living /Dunmore/", *["Walter /Dunmore/"] * 2]
    people = [from_text(f"INDI\n1 NAME {name}") for name in names]
    people[-1].xref = "public"
    assert bool(PrivateNames(people, {""}).first_in(text)) is is_found
