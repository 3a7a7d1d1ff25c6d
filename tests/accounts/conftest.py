import pytest

from accounts.models import SYSADMINS_PRINCIPAL, Group
from accounts.users import create_user


@pytest.fixture
def ann(db):
    return create_user(name="ann")


@pytest.fixture
def bob(db):
    return create_user(name="bob")


@pytest.fixture
def sysadmins(db):
    return Group.objects.get(principal=SYSADMINS_PRINCIPAL)
