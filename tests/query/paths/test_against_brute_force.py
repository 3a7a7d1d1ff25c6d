"""Random small graphs with cycles, against listing walks and matching them with `re`."""

import itertools
import random
import re

import pytest

from accounts.formulas import AudienceTerm, parse
from kb.query.paths.display import as_json
from tests.query.paths.support import answers, link, state

GROUPS = ("x", "y", "z")
AUDIENCES = ["everyone", "group:x", "group:y OR group:z", "group:x AND group:z", "group:y"]
READERS = [frozenset(c) for n in range(4) for c in itertools.combinations(GROUPS, n)]
YEARS = frozenset(range(2000, 2007))
QUALITIES = ["low", "medium", "high", None]


def admits(formula, groups):
    if isinstance(formula, AudienceTerm):
        return formula.kind == "everyone" or formula.name in groups
    return (all if formula.operator == "AND" else any)(admits(f, groups) for f in formula.operands)


def readers_of(text):
    formula = parse(text)
    return frozenset(groups for groups in READERS if admits(formula, groups))


def years_of(valid):
    spans = [(int(s["from"][:4]), int(s["to"][:4])) for s in valid] if valid else [(2000, 2006)]
    return frozenset(year for first, last in spans for year in range(first, last + 1))


def expression(chance, depth):
    """A path, and regular expressions for it and its inverse. A capital is a backward step."""
    kind = chance.choice("////||^*+?{" if depth else "pq.")
    if not depth:
        return (".", "[pq]", "[PQ]") if kind == "." else (kind, kind, kind.upper())
    path, ahead, back = expression(chance, depth - 1)
    if kind == "^":
        return f"^({path})", back, ahead
    if kind not in "/|":
        times = chance.choice(["{2}", "{0,2}", "{1,3}", "{2,}"]) if kind == "{" else kind
        return f"({path}){times}", f"(?:{ahead}){times}", f"(?:{back}){times}"
    other, other_ahead, other_back = expression(chance, chance.randrange(depth))
    glue = kind.strip("/")
    return (
        f"({path}{kind}{other})",
        f"(?:{ahead}{glue}{other_ahead})",
        f"(?:{other_back}{glue}{back})",
    )


def walks(arcs, longest):
    """Every walk from N0 whose years overlap: its end, word, years, price, quality and readers."""
    level = {("N0", "", YEARS, 0, 3, frozenset(READERS))}
    for _length in range(longest + 1):
        yield from level
        level = {
            (end, word + letter, years & own, price + cost, min(quality, grade), readers & who)
            for at, word, years, price, quality, readers in level
            for s, p, o, own, cost, grade, who in arcs
            for start, letter, end in ((s, p, o), (o, p.upper(), s))
            if start == at and years & own
        }


@pytest.mark.parametrize("seed", range(5))
def test_the_engine_agrees_with_listing_walks(world, seed):
    chance, arcs, changes = random.Random(seed), [], []
    for group in GROUPS:
        world.group(group)
    ring = [(f"N{n}", f"N{(n + 1) % 3}") for n in range(3)]
    for s, o in ring + [(f"N{chance.randrange(4)}", f"N{chance.randrange(4)}") for _ in range(3)]:
        p, read, quality = chance.choice("pq"), chance.choice(AUDIENCES), chance.choice(QUALITIES)
        first, last, price = (
            chance.randint(2000, 2003),
            chance.randint(2002, 2006),
            chance.randrange(5),
        )
        more, years = {"read": read}, YEARS
        if first <= last:
            more |= {"valid_from": str(first), "valid_to": str(last)}
            years = frozenset(range(first, last + 1))
        more |= {name: str(v) for name, v in (("price", price), ("quality", quality)) if v}
        changes.append(link(s, p, o, **more))
        arcs.append((s, p, o, years, price, QUALITIES.index(quality), readers_of(read)))
    state(world, *changes)
    every, compared = list(walks(arcs, 6)), 0
    words = {walk[1] for walk in every}
    for _query in range(15):
        path, pattern, _inverse = expression(chance, 2)
        matching, expected = set(filter(re.compile(pattern).fullmatch, words)), {}
        for end, word, years, price, quality, readers in every:
            if word in matching:
                y, p, q, r = expected.get(end, (years, price, quality, readers))
                expected[end] = (y | years, min(p, price), max(q, quality), r | readers)
        found = {}
        for end, answer in answers(world.root, "N0", path).items():
            got = as_json(answer.properties)
            price, quality = float(got["price"] or 0), QUALITIES.index(got["quality"])
            found[end] = (years_of(got["valid"]), price, quality, readers_of(got["security"]))
            assert answer.paths[0].properties["price"] == answer.properties["price"]
            for shown in answer.paths:
                letters = ((s.predicate.label, s.backwards) for s in shown.steps)
                assert re.fullmatch(pattern, "".join(n.upper() if b else n for n, b in letters))
        assert found == expected, path
        compared += len(found)
    assert compared > 10
