import sqlite3
from contextlib import contextmanager
from uuid import uuid4

import pytest
from django.db import connection

from accounts import _batches
from accounts.audiences import audience_for, create_named, redefine
from accounts.checks import access_problems
from accounts.errors import AccountError, BadFormula, UnknownName
from accounts.users import create_user
from tests.accounts.helpers import admits, group


@pytest.fixture
def family(ann):
    return create_named(name="Family", owner=ann.principal, formula="user:ann")


@contextmanager
def few_variables(monkeypatch, most=25):
    if connection.vendor != "sqlite":
        yield
        return
    monkeypatch.setattr(connection.features, "max_query_params", most)
    usual = connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, most)
    try:
        yield
    finally:
        connection.connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, usual)


def test_a_bare_reference_gives_the_named_row(family):
    assert family.reference == f"audience:{family.uuid}"
    assert audience_for(f"({family.reference.upper()})") == family
    assert audience_for("user:ann") != family


def test_an_edit_reaches_every_audience_that_mentions_it(family, ann, bob):
    group("staff", ann, bob)
    wider = create_named(name="Wider", owner=None, formula=family.reference)
    both = audience_for(f"{wider.reference} AND {family.reference} AND group:staff")
    redefine(audience=family, formula="user:bob")
    for audience in (family, wider, both):
        assert admits(audience, bob) and not admits(audience, ann)
    assert access_problems() == []


def test_an_edit_reaches_more_audiences_than_a_statement_has_variables(family, bob, monkeypatch):
    wider = [create_named(name="Wider", owner=None, formula=family.reference) for _n in range(30)]
    widest = [create_named(name="Widest", owner=None, formula=each.reference) for each in wider]
    monkeypatch.setattr(_batches, "_KEYS", 7)
    with few_variables(monkeypatch):
        redefine(audience=family, formula="user:bob")
    assert all(admits(each, bob) for each in widest)
    assert access_problems() == []


def test_it_can_be_emptied_and_opened_again(family, ann):
    redefine(audience=family, formula="nobody")
    assert not admits(family, ann)
    redefine(audience=family, formula="everyone")
    assert admits(family, None)


def test_a_cycle_is_refused_and_changes_nothing(family):
    wider = create_named(name="Wider", owner=None, formula=family.reference)
    widest = create_named(name="Widest", owner=None, formula=wider.reference)
    for looping in (family, widest):
        with pytest.raises(BadFormula, match="itself"):
            redefine(audience=family, formula=looping.reference, name="Other")
    family.refresh_from_db()
    assert (family.name, family.formula) == ("Family", "user:ann")


def test_renaming_keeps_the_formula(family):
    redefine(audience=family, name=" Close  family ")
    assert (family.name, family.formula) == ("Close family", "user:ann")


@pytest.mark.parametrize("name", [" ", "x" * 201, "a\0"])
def test_a_bad_name_is_refused(family, name):
    with pytest.raises(AccountError) as refusal:
        redefine(audience=family, name=name)
    assert refusal.value.field == "name"


def test_an_interned_audience_can_be_neither_edited_nor_referred_to(ann):
    interned = audience_for("user:ann")
    with pytest.raises(AccountError, match="named"):
        redefine(audience=interned, formula="everyone")
    for uuid in (interned.uuid, uuid4()):
        with pytest.raises(UnknownName):
            audience_for(f"audience:{uuid}")


def test_a_dependant_pushed_over_the_limit_closes_rather_than_block_the_edit(family, ann, bob):
    names = [f"user:{create_user(name=f'user{n}')}" for n in range(16)]
    pairs = [f"({names[n]} AND {names[n + 1]})" for n in range(0, 16, 2)]
    dependant = audience_for(" OR ".join([family.reference, *pairs]))
    group("staff", ann)
    redefine(audience=family, formula="user:ann AND group:staff")
    assert admits(family, ann) and not admits(dependant, ann)
    assert access_problems() == []
    redefine(audience=family, formula="user:ann")
    assert admits(dependant, ann)
