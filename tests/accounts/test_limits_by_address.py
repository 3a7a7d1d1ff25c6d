import time

import pytest

from accounts.models import User
from tests.accounts.helpers import is_signed_in, sign_in, sign_up

pytestmark = pytest.mark.django_db


@pytest.fixture
def wait(monkeypatch):
    """The clock stands still but for this, so that a minute holds all that a test sends."""
    now = [time.time()]
    monkeypatch.setattr(time, "time", lambda: now[0])
    return lambda seconds: now.insert(0, now[0] + seconds)


def test_thirty_failed_sign_ins_hold_an_address_up_for_a_minute(client, member, wait):
    for number in range(30):
        assert "not correct" in sign_in(client, f"stranger{number}").text
    wait(59)
    assert "Too many failed" in sign_in(client).text
    assert not is_signed_in(client)
    wait(1)
    sign_in(client)
    assert is_signed_in(client)


def test_the_thirty_first_sign_up_from_an_address_waits_a_minute(client, wait):
    def join(name):
        return sign_up(client, name, f"{name}@example.org").status_code

    assert {join(f"newcomer{number}") for number in range(30)} == {302}
    wait(59)
    assert (join("late"), User.objects.count()) == (429, 30)
    wait(1)
    assert (join("late"), User.objects.count()) == (302, 31)
