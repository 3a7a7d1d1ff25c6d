import pytest
from django.core.management import call_command
from django.db import IntegrityError

from accounts.errors import AccountError, NameTaken, UnknownName
from accounts.identity import identify
from accounts.models import Principal, User
from accounts.principals import find_principal
from accounts.users import create_user
from tests.accounts.helpers import group

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "name", ["", "a b", "a/b", "..", "-a", "a)", "a:b", "a@b", "ann\n", "аnn", "a\0", "a" * 65]
)
def test_a_name_that_is_unsafe_in_a_formula_or_url_is_refused(name):
    for create in (lambda: create_user(name=name), lambda: group(name)):
        with pytest.raises(AccountError) as refusal:
            create()
        assert refusal.value.field == "name"


def test_names_are_unique_in_any_case(ann):
    group("Staff")
    with pytest.raises(NameTaken):
        create_user(name="ANN")
    with pytest.raises(NameTaken):
        group("staff")


def test_a_user_and_a_group_may_share_a_name(ann):
    assert group("ann").principal != ann.principal


def test_names_are_found_in_any_case_and_shown_as_given(django_assert_num_queries):
    user = create_user(name="Ann.B")
    with django_assert_num_queries(1):
        found = find_principal(" USER:ann.b ")
        assert (str(found), found.name, found.user_id) == ("user:Ann.B", "Ann.B", user.pk)
    assert User.objects.get_by_natural_key("ANN.b") == user


@pytest.mark.parametrize("reference", ["ann", "user:", "user:bob", "group:ann", "user:\0", ""])
def test_an_unknown_reference_is_refused(ann, reference):
    with pytest.raises(UnknownName):
        find_principal(reference)


def test_a_name_cannot_change(ann):
    staff = group("staff")
    ann.username = staff.name = "other"
    for holder in (ann, staff):
        with pytest.raises(AccountError, match="cannot change"):
            holder.save()


def test_users_made_by_django_have_a_principal():
    assert str(User.objects.create_user("ann").principal) == "user:ann"
    call_command("createsuperuser", username="root", email="", interactive=False, verbosity=0)
    assert identify(find_principal("user:root").user).is_sysadmin


def test_the_database_refuses_a_principal_that_stands_for_nobody():
    with pytest.raises(IntegrityError):
        Principal.objects.create(name="x", key="user:x")


def test_an_account_without_a_password_cannot_use_one(ann):
    assert not ann.has_usable_password()
    assert create_user(name="bob", password="a long phrase").check_password("a long phrase")


@pytest.mark.parametrize("email", ["not an address", "ANN@example.org"])
def test_a_bad_or_taken_address_makes_no_account(email):
    create_user(name="ann", email="ann@example.org")
    with pytest.raises(AccountError) as refusal:
        create_user(name="bob", email=email)
    assert refusal.value.field == "email"
    assert User.objects.count() == 1
