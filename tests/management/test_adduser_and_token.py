from io import StringIO

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command

from accounts.models import User
from kb.web.setup import setup_path


def test_a_printed_token_signs_its_user_in(site):
    site.add_user("ann")
    result = site.run("token", "ann")
    [token] = result.stdout.splitlines()
    assert result.stderr == ""
    assert site.api().get("queue/").status_code == 401
    assert site.api().get("queue/", headers={"Authorization": f"Token {token}"}).status_code == 200


def test_a_name_in_use_is_refused_in_one_line(site):
    site.add_user("ann")
    result = site.run("adduser", "ann", check=False)
    assert result.returncode == 1
    [line] = result.stderr.splitlines()
    assert "ann" in line
    assert "Unexpected" not in line


def test_without_a_password_there_is_none(db):
    call_command("adduser", "ann")
    assert not User.objects.get(username="ann").has_usable_password()


@pytest.mark.parametrize("ending", ["", "\n", "\r\n"])
def test_the_password_loses_only_its_line_ending(db, monkeypatch, ending):
    monkeypatch.setattr("sys.stdin", StringIO(f" mill pond lane {ending}"))
    call_command("adduser", "ann", "--password-stdin")
    assert authenticate(username="ann", password=" mill pond lane ")


def test_an_empty_password_creates_nobody(db, monkeypatch):
    monkeypatch.setattr("sys.stdin", StringIO("\n"))
    with pytest.raises(CommandError, match="no password"):
        call_command("adduser", "ann", "--password-stdin")
    assert not User.objects.filter(username="ann").exists()


def test_only_admin_makes_a_sysadmin(db):
    call_command("adduser", "ann")
    assert setup_path()
    call_command("adduser", "bob", "--admin")
    assert setup_path() is None


def test_no_token_for_an_unknown_or_deactivated_user(db):
    with pytest.raises(CommandError, match="no user 'ann'"):
        call_command("token", "ann")
    call_command("adduser", "ann")
    User.objects.filter(username="ann").update(is_active=False)
    with pytest.raises(CommandError, match="deactivated"):
        call_command("token", "ann")
