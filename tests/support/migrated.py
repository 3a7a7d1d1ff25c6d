"""Migrates once for each state of the schema's code. Test databases and sites start as copies."""

import fcntl
import hashlib
import shutil
import sqlite3
from contextlib import closing
from datetime import date
from types import SimpleNamespace

import psycopg
import pytest
from django.db import connection

from tests.support.site import DATABASE_URL, ROOT, Site

_SHAPED_BY = ("*/migrations/*.py", "*/models/*.py", "kb/storage/*.py", "constraints.txt")
_PREFIX = "claimbook_migrated_"


@pytest.fixture(scope="session")
def migrated(request, tmp_path_factory):
    """What `Site` takes as a template. It is kept in pytest's cache, or on the database server."""
    cache = getattr(request.config, "cache", None)
    folder = cache.mkdir("migrated") if cache else tmp_path_factory.mktemp("migrated")
    name = _PREFIX + _fingerprint()
    kept = SimpleNamespace(data=folder / ("no-files" if DATABASE_URL else name), database=name)
    with (folder / "lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        (_keep_on_server if DATABASE_URL else _keep_in_folder)(kept, tmp_path_factory)
    return kept


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix, migrated):
    """Django still runs `migrate` on the test database, and finds nothing to do."""
    if DATABASE_URL:
        connection.settings_dict["TEST"]["TEMPLATE"] = migrated.database
        yield
        return
    with closing(sqlite3.connect(connection.creation._get_test_db_name(), uri=True)) as memory:
        with closing(sqlite3.connect(migrated.data / "claimbook.sqlite3")) as source:
            source.backup(memory)
        yield


@pytest.fixture(scope="session")
def site_template(migrated, tmp_path_factory):
    """A site with no background work left, made once."""
    with closing(Site(tmp_path_factory.mktemp("template"), template=migrated)) as template:
        template.run("work", "--once")
        yield template


def _fingerprint():
    digest = hashlib.sha256(str(date.today()).encode())  # History begins when a site is made.
    for path in sorted(path for pattern in _SHAPED_BY for path in ROOT.glob(pattern)):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]


def _keep_in_folder(kept, tmp_path_factory):
    if kept.data.exists():
        return
    for older in kept.data.parent.glob(f"{_PREFIX}*"):
        shutil.rmtree(older)
    with closing(Site(tmp_path_factory.mktemp("migrating"))) as site:
        site.python("pass")
        partial = shutil.copytree(site.data, kept.data.with_suffix(".partial"))
    partial.rename(kept.data)


def _keep_on_server(kept, tmp_path_factory):
    kept.data.mkdir(exist_ok=True)
    with psycopg.connect(DATABASE_URL, dbname="postgres", autocommit=True) as server:
        query = "SELECT d.datname FROM pg_database d WHERE starts_with(d.datname, %s)"
        found = [name for (name,) in server.execute(query, [_PREFIX])]
        if kept.database in found:
            return
        for older in found:
            server.execute(f"DROP DATABASE {older}")
        with closing(Site(tmp_path_factory.mktemp("migrating"))) as site:
            site.python("pass")
            server.execute(f"ALTER DATABASE {site.database} RENAME TO {kept.database}")
