import pytest

from accounts.audiences import audience_for
from accounts.checks import access_problems
from accounts.errors import BadFormula, UnknownName
from accounts.models import EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, Audience
from accounts.users import create_user
from tests.accounts.helpers import admits, group

pytestmark = pytest.mark.django_db


def clauses(audience):
    return set(audience.parts.values_list("clause__formula", flat=True))


def test_the_built_in_audiences_have_fixed_keys():
    found = [audience_for(text).pk for text in ("everyone", "MEMBERS", "group:Sysadmins")]
    assert found == [EVERYONE, MEMBERS, SYSADMINS_AUDIENCE]
    assert access_problems() == []


def test_one_formula_is_one_row_however_it_is_spelt(ann, bob):
    audience = audience_for("user:BOB or user:ann OR user:Ann")
    assert audience == audience_for("(user:ann OR user:bob)")
    assert audience.reference == "user:ann OR user:bob"


def test_or_is_multiplied_out_over_and(ann, bob):
    group("staff")
    audience = audience_for("group:staff OR (user:ann AND user:bob)")
    assert clauses(audience) == {"group:staff OR user:ann", "group:staff OR user:bob"}


def test_a_clause_that_follows_from_another_is_dropped(ann, bob):
    assert clauses(audience_for("user:ann AND (user:ann OR user:bob)")) == {"user:ann"}
    assert clauses(audience_for("members AND (user:ann OR user:bob)")) == {"user:ann OR user:bob"}


def test_everyone_members_and_nobody(ann):
    for formula, expected in {
        "everyone": (True, True),
        "members": (False, True),
        "nobody": (False, False),
    }.items():
        audience = audience_for(formula)
        assert (admits(audience, None), admits(audience, ann)) == expected


def test_an_unknown_name_stores_nothing(ann):
    with pytest.raises(UnknownName, match="no group called “staf”"):
        audience_for("user:ann OR group:staf")
    assert Audience.objects.count() == 3


def test_a_formula_that_multiplies_out_too_far_is_refused():
    names = [f"user:{create_user(name=f'user{n}')}" for n in range(40)]
    pairs = [f"({names[n]} AND {names[n + 1]})" for n in range(0, 40, 2)]
    with pytest.raises(BadFormula, match="too intricate"):
        audience_for(" OR ".join(pairs))
    assert Audience.objects.count() == 3
    assert audience_for(" OR ".join(pairs[:8])).parts.count() == 256


def test_a_formula_longer_than_an_index_entry_is_interned():
    users = [create_user(name=f"{n}".rjust(64, "x")) for n in range(120)]
    formula = " OR ".join(f"user:{user}" for user in users)
    assert audience_for(formula) == audience_for(formula)
    assert admits(audience_for(formula), users[-1])
