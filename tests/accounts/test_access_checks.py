import pytest

from accounts.audiences import audience_for, create_named
from accounts.checks import access_problems
from accounts.models import Audience, AudiencePart, GroupGrant, Membership, User, UserGrant
from tests.accounts.helpers import group

flattened = User.groups.through.objects


def nest_outer_in_inner():
    nesting = Membership.objects.get(member__name="inner")
    Membership.objects.create(group=nesting.member.group, member=nesting.group.principal)


def rewrite_family(formula):
    Audience.objects.filter(name="Family").update(formula=formula)


DAMAGE = {
    "lacks its access": lambda: flattened.filter(group__name="outer").delete(),
    "without being in it": lambda: flattened.update(user=User.objects.get(username="bob")),
    "Groups contain each other": nest_outer_in_inner,
    "superuser flag": lambda: User.objects.update(is_superuser=True),
    "manager mark": lambda: Membership.objects.update(manager=True),
    "another name": lambda: User.objects.filter(username="bob").update(username="rob"),
    "stored clauses": lambda: AudiencePart.objects.filter(audience__name="Family").delete(),
    "lacks its grant": lambda: GroupGrant.objects.all().delete(),
    "stray grant": lambda: UserGrant.objects.update(user=User.objects.get(username="bob")),
    "wrong list": lambda: Audience.uses.through.objects.all().delete(),
    "was altered": lambda: Audience.objects.filter(formula="group:outer").update(digest="0"),
    "cannot be read": lambda: rewrite_family("("),
    "include each other": lambda: rewrite_family(Audience.objects.get(name="Family").reference),
}


@pytest.mark.parametrize("report", DAMAGE)
def test_damage_is_named(ann, bob, report):
    group("outer", group("inner", ann))
    family = create_named(name="Family", owner=None, formula="user:ann")
    audience_for(f"{family.reference} AND group:outer")
    assert access_problems() == []
    DAMAGE[report]()
    assert any(report in problem for problem in access_problems())
