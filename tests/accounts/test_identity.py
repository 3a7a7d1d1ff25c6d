from django.contrib.auth.models import AnonymousUser
from guardian.shortcuts import assign_perm, get_objects_for_user

from accounts.audiences import audience_for
from accounts.groups import set_members
from accounts.identity import OPERATOR, VISITOR, identify, passed, passes
from accounts.models import EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, User
from tests.accounts.helpers import admits, group, principals


def test_identifying_is_one_query(ann, django_assert_num_queries):
    inner = group("inner", ann)
    outer = group("outer", inner)
    with django_assert_num_queries(1):
        identity = identify(ann)
    assert identity.principal_ids == {each.pk for each in principals(ann, inner, outer)}
    assert (identity.user_id, identity.is_sysadmin) == (ann.pk, False)


def test_the_clauses_are_those_that_guardian_reports(ann, bob, sysadmins):
    group("outer", group("inner", ann))
    set_members(group=sysadmins, members=principals(bob))
    audience_for("group:outer AND (user:ann OR user:bob) AND (group:inner OR group:sysadmins)")
    assign_perm("accounts.change_audience", ann, audience_for("user:bob"))
    for user in (ann, bob):
        granted = get_objects_for_user(
            user, "accounts.pass_audience", with_superuser=False, accept_global_perms=False
        )
        assert len(granted) >= 3
        assert identify(user).clause_ids == {MEMBERS, *(clause.pk for clause in granted)}


def test_anyone_not_signed_in_and_active_is_a_visitor(ann):
    User.objects.filter(pk=ann.pk).update(is_active=False)
    assert identify(None) == identify(AnonymousUser()) == identify(ann) == VISITOR


def test_removal_from_a_group_counts_at_once(ann):
    staff = group("staff", ann)
    audience = audience_for("group:staff")
    assert admits(audience, ann)
    set_members(group=staff, members=[])
    assert not admits(audience, ann)


def test_many_audiences_are_checked_in_one_query(ann, bob, django_assert_num_queries):
    mine, both = audience_for("user:ann").pk, audience_for("user:ann AND user:bob").pk
    identity, absent = identify(ann), 10**6
    with django_assert_num_queries(1):
        admitted = passed(identity, [EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, mine, both, absent])
    assert admitted == {EVERYONE, MEMBERS, mine}


def test_the_operator_is_a_member_and_a_sysadmin(db):
    assert passes(OPERATOR, MEMBERS) and passes(OPERATOR, SYSADMINS_AUDIENCE)
