import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

WAS_MIGRATED = "import sys; print('django.core.management.commands.migrate' in sys.modules)"


def test_commands_that_start_together_share_one_key_and_one_database(make_site):
    site = make_site(empty=True)
    code = "from django.conf import settings; print(settings.SECRET_KEY)"
    with ThreadPoolExecutor() as pool:
        keys = set(pool.map(site.python, [code] * 3))
    key_file = site.data / "secret_key"
    assert keys == {key_file.read_text()}
    assert stat.S_IMODE(key_file.stat().st_mode) == 0o600
    assert stat.S_IMODE(site.data.stat().st_mode) == 0o700
    site.add_user("ann")


def test_a_prepared_site_is_not_migrated_again(site):
    assert site.python(WAS_MIGRATED) == "False"


def test_a_missing_migration_is_applied(site):
    site.run("migrate", "sessions", "zero")
    code = "from django.contrib.sessions.models import Session; print(Session.objects.count())"
    assert site.python(code) == "0"


def test_a_preparation_that_was_cut_short_is_repeated(site):
    with closing(site.connect()) as database:
        database.execute("DELETE FROM django_migrations WHERE app = 'claimbook'")
    assert site.python(WAS_MIGRATED) == "True"


def test_help_lists_the_commands_and_creates_no_database(make_site):
    site = make_site(empty=True)
    assert "adduser" in site.run().stdout
    assert "--port" in site.run("help", "serve").stdout
    assert not (site.data / "claimbook.sqlite3").exists()
