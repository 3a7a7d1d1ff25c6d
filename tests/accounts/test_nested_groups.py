import random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.checks import access_problems
from accounts.errors import GroupCycle
from accounts.groups import add_member, may_manage, members_of, set_members
from accounts.identity import OPERATOR, VISITOR, identify
from accounts.models import User
from accounts.principals import users_in
from accounts.users import create_user
from tests.accounts.helpers import group, principals

pytestmark = pytest.mark.django_db


def test_membership_reaches_through_any_depth(ann):
    outer = inner = group("level0", ann)
    for depth in range(1, 30):
        outer = group(f"level{depth}", outer)
    assert list(users_in([outer.principal.pk])) == [ann]
    set_members(group=inner, members=[])
    assert not ann.groups.exists()


def test_leaving_by_one_path_keeps_the_other(ann):
    left, right = group("left", ann), group("right", ann)
    both = group("both", left, right)
    set_members(group=left, members=[])
    assert {each.name for each in ann.groups.all()} == {"right", "both"}
    assert list(members_of(both)) == principals(left, right)


def test_a_cycle_is_refused_and_changes_nothing(ann, bob):
    inner = group("inner", ann)
    outer = group("outer", group("middle", inner))
    for looping in (outer, inner):
        with pytest.raises(GroupCycle, match="inner") as refusal:
            set_members(group=inner, members=principals(bob, looping), managers=principals(bob))
        assert refusal.value.field == "members"
    assert list(members_of(inner)) == principals(ann)
    assert not inner.managers.exists()


def test_users_in_counts_each_active_user_once(ann, bob):
    staff = group("staff", ann, bob)
    User.objects.filter(pk=bob.pk).update(is_active=False)
    assert list(users_in([staff.principal.pk, ann.principal.pk])) == [ann]
    assert not users_in([])


def test_a_manager_need_not_be_a_member(ann, bob):
    staff = group("staff", bob, managers=[ann])
    assert may_manage(identify(ann), staff)
    assert staff.principal.pk not in identify(ann).principal_ids
    assert not may_manage(identify(bob), staff)
    assert not may_manage(VISITOR, staff)
    assert may_manage(OPERATOR, staff)


def test_a_group_can_manage_another(ann):
    staff = group("staff", managers=[group("board", group("chair", ann))])
    assert may_manage(identify(ann), staff)


def test_managers_stay_unless_they_are_replaced(ann, bob):
    staff = group("staff", managers=[ann])
    set_members(group=staff, members=principals(ann, bob))
    assert staff.memberships.get(manager=True).member == ann.principal
    set_members(group=staff, members=principals(ann, bob), managers=principals(bob))
    assert staff.memberships.get(manager=True).member == bob.principal
    assert not may_manage(identify(ann), staff)


def test_the_superuser_flag_follows_the_sysadmins_group(ann, sysadmins):
    operators = group("operators", ann)
    add_member(group=sysadmins, member=operators.principal)
    ann.refresh_from_db()
    assert ann.is_superuser and ann.is_staff and identify(ann).is_sysadmin
    set_members(group=operators, members=[])
    ann.save()  # This copy was read before the change and must not undo it.
    ann.refresh_from_db()
    assert not ann.is_superuser and not identify(ann).is_sysadmin


def test_the_number_of_queries_does_not_follow_the_number_of_members():
    users = [create_user(name=f"user{n}") for n in range(60)]
    counts = []
    for size in (2, 60):
        staff = group(f"staff{size}")
        with CaptureQueriesContext(connection) as queries:
            set_members(group=staff, members=principals(*users[:size]))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_random_edits_keep_membership_equal_to_reachability():
    chance = random.Random(7)
    users = [create_user(name=f"user{n}") for n in range(5)]
    direct = {group(f"group{n}"): [] for n in range(6)}

    def inside(holders):
        return {each for holder in holders for each in (holder, *inside(direct.get(holder, [])))}

    refused = 0
    for _ in range(80):
        target = chance.choice(list(direct))
        members = chance.sample([*users, *direct], chance.randint(0, 3))
        if target in inside(members):
            refused += 1
            with pytest.raises(GroupCycle):
                set_members(group=target, members=principals(*members))
        else:
            set_members(group=target, members=principals(*members))
            direct[target] = members
        for each, listed in direct.items():
            assert set(users_in([each.principal.pk])) == inside(listed) & set(users)
    assert refused
    assert access_problems() == []
