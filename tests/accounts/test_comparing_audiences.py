import pytest

from accounts.algebra import AudienceAlgebra, implies
from accounts.audiences import audience_for, create_named
from accounts.formulas import parse

NAMED = "audience:0190f0e0-0000-7000-8000-000000000001"


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ("members", "everyone"),
        ("nobody", "user:ann"),
        ("group:staff", "members"),
        ("user:ann", "user:ann OR user:bob"),
        ("user:ann OR user:bob", "user:ann OR user:bob OR group:staff"),
        ("group:a AND group:b", "group:a"),
        ("group:a AND group:b AND group:c", "group:a AND (group:b OR user:ann)"),
        (f"{NAMED} AND members", NAMED),
    ],
)
def test_a_narrower_formula_implies_a_wider_one_and_not_the_reverse(narrow, wide):
    assert implies(parse(narrow), parse(wide))
    assert not implies(parse(wide), parse(narrow))


@pytest.mark.parametrize(("one", "other"), [("user:ann", "group:staff"), (NAMED, "members")])
def test_who_is_in_an_audience_today_proves_nothing(one, other):
    assert not implies(parse(one), parse(other))
    assert not implies(parse(other), parse(one))


def test_two_audiences_combine_into_the_narrower_or_into_their_conjunction(world):
    ann, members = audience_for(str(world.ann.principal)), audience_for("members")
    named = create_named(name="Kin", owner=world.ann.principal, formula="everyone")
    algebra = AudienceAlgebra()

    assert algebra.both(members.pk, ann.pk) == algebra.both(ann.pk, None) == ann.pk
    assert algebra.both(named.pk, members.pk) == audience_for(f"members AND {named.reference}").pk
