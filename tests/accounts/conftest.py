import pytest
from django.core.cache import cache

from accounts.models import SYSADMINS_PRINCIPAL, Group
from accounts.users import create_user
from tests.accounts.helpers import PASSWORD


@pytest.fixture
def ann(db):
    return create_user(name="ann")


@pytest.fixture
def bob(db):
    return create_user(name="bob")


@pytest.fixture
def sysadmins(db):
    return Group.objects.get(principal=SYSADMINS_PRINCIPAL)


@pytest.fixture
def member(db):
    return create_user(name="member", password=PASSWORD, email="member@example.org")


@pytest.fixture(autouse=True)
def fresh_rate_limits():
    cache.clear()
    yield
    cache.clear()
