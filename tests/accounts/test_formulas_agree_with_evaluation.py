import random

import pytest

from accounts.audiences import audience_for, create_named, redefine
from accounts.checks import access_problems
from accounts.identity import identify, passed
from accounts.users import create_user
from tests.accounts.helpers import group


def random_formula(chance, atoms, depth=3):
    """Text, and a test of the set of atoms that are true of a reader."""
    if depth == 0 or chance.random() < 0.25:
        atom = chance.choice(list(atoms))
        return atom, lambda facts: atoms[atom](facts)
    word, combine = chance.choice([("AND", all), ("and", all), ("OR", any), ("or", any)])
    parts = [random_formula(chance, atoms, depth - 1) for _ in range(chance.randint(2, 3))]
    text = f" {word} ".join(text for text, _ in parts)
    return f"({text})", lambda facts: combine(test(facts) for _, test in parts)


@pytest.mark.parametrize("seed", range(3))
def test_stored_clauses_admit_exactly_whom_the_formula_does(db, seed):
    chance = random.Random(seed)
    users = [create_user(name=f"user{n}") for n in range(8)]
    facts = {user: {"everyone", "members", f"user:{user}"} for user in users}
    for bit in range(3):  # Between them the users are in every combination of groups.
        members = [user for n, user in enumerate(users) if n >> bit & 1]
        group(f"group{bit}", group(f"inner{bit}", *members))
        for user in members:
            facts[user].add(f"group:group{bit}")
    facts[None] = {"everyone"}
    words = ["everyone", "members", "nobody", "user:user0", "user:user5"]
    words += [f"group:group{bit}" for bit in range(3)]
    atoms = {word: lambda true, word=word: word in true for word in words}

    tests, named = {}, {}
    for n in range(3):
        text, test = random_formula(chance, atoms)
        audience = create_named(name=f"Named {n}", owner=None, formula=text)
        named[audience] = dict(atoms)
        tests[audience.pk] = test
        atoms[audience.reference] = lambda true, key=audience.pk: tests[key](true)
    interned = [random_formula(chance, atoms) for _ in range(40)]
    interned = [(audience_for(text).pk, test) for text, test in interned]

    for audience, earlier_atoms in 2 * list(named.items()):
        for user, true in facts.items():
            cases = [*tests.items(), *interned]
            admitted = passed(identify(user), [key for key, _ in cases])
            assert [key in admitted for key, _ in cases] == [test(true) for _, test in cases]
        text, tests[audience.pk] = random_formula(chance, earlier_atoms)
        redefine(audience=audience, formula=text)
    assert access_problems() == []
