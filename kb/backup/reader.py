"""Loading a backup into an empty site.

The tables are first made as they were when the backup was taken, and migrated once it is loaded.
So an old backup takes the same way forward as a site that was upgraded.
"""

import hashlib
import json
import re
import shutil
import tempfile
import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from accounts.models import User
from kb.background.jobs import enqueue
from kb.backup import archive
from kb.errors import Conflict, Invalid
from kb.exchange.uploads import path_of
from kb.models import Changeset, PageText, Upload
from kb.storage import index_updates, page_index
from kb.storage.bulk import insert_rows, refresh_statistics
from kb.storage.sql import execute
from kb.storage.tables import drop_tables, set_last_key

_FILE = re.compile(r"files/([0-9a-f]{64})")
_MAX_MANIFEST_BYTES = 2**24
_DAMAGE = (
    *(BadZipFile, EOFError, NotImplementedError, zlib.error),
    *(DataError, IntegrityError, KeyError, TypeError, ValueError),
)


def restore(path: Path) -> int:
    """Load a backup into an empty site, and return the number of its last changeset.

    If it fails, the site is still an empty one.
    """
    if User.objects.exists() or Changeset.objects.filter(number__gt=1).exists():
        raise Conflict(
            "This site has data of its own, and a backup is only restored into an empty one."
            " Point CLAIMBOOK_DATA, and DATABASE_URL if you use it, at a new place."
        )
    try:
        with ZipFile(path) as zipped:
            manifest = _manifest(zipped, path)
            _restore_files(zipped)
            try:
                _restore_tables(zipped, manifest)
            finally:
                call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    except _DAMAGE as error:
        message = f"{path} is damaged, or is not a backup of Claimbook: {error}."
        raise Invalid(f"{message} Nothing was restored.") from error
    if Upload.objects.exists():
        enqueue("tidy-copies")  # It finds that the copies are missing, and has them made.
    return int(manifest["changeset"])


def _manifest(zipped: ZipFile, path: Path) -> dict[str, Any]:
    with zipped.open(archive.MANIFEST) as member:
        manifest = json.loads(member.read(_MAX_MANIFEST_BYTES))
    if not isinstance(manifest, dict) or manifest.get("format") != archive.FORMAT:
        raise ValueError("its manifest is that of something else")
    known = MigrationLoader(None).disk_migrations
    if manifest["version"] > archive.FORMAT_VERSION or any(
        (app, name) not in known for app, name in manifest["migrations"]
    ):
        raise Conflict(f"{path} is from a later release ({manifest['release']}). Upgrade first.")
    return manifest


def _restore_files(zipped: ZipFile) -> None:
    Path(settings.MEDIA_ROOT).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=settings.MEDIA_ROOT) as scratch:
        partial = Path(scratch, "partial")
        for found in filter(None, map(_FILE.fullmatch, zipped.namelist())):
            with zipped.open(found[0]) as member, partial.open("w+b") as file:
                shutil.copyfileobj(member, file)
                file.seek(0)
                if hashlib.file_digest(file, "sha256").hexdigest() != found[1]:
                    raise ValueError(f"the file {found[1]} has other content than its name says")
            target = path_of(Upload(digest=found[1]))
            target.parent.mkdir(exist_ok=True)
            partial.replace(target)


def _restore_tables(zipped: ZipFile, manifest: dict[str, Any]) -> None:
    drop_tables({"django_", *(f"{app.label}_" for app in apps.get_app_configs())})
    then = MigrationExecutor(connection).migrate([tuple(m) for m in manifest["migrations"]])
    models = archive.models_by_table(then.apps)
    if models.keys() != manifest["tables"].keys():
        raise ValueError("it lists other tables than its release had")
    with transaction.atomic():
        for table in models:
            execute(f"DELETE FROM {connection.ops.quote_name(table)}")
        for table, model in models.items():
            _load(zipped, model, manifest["tables"][table])
        index_updates.index_names()
        if PageText._meta.db_table in models:
            page_index.index_pages(PageText.objects.order_by("pk").iterator())
        refresh_statistics(*models.values())


def _load(zipped: ZipFile, model: type[Model], described: dict[str, Any]) -> None:
    table, fields, count = model._meta.db_table, archive.columns_of(model), 0
    converters = [archive.to_database(fields[column]) for column in described["columns"]]
    with zipped.open(archive.member_for_table(table)) as member:
        for line in member:
            rows = archive.converted(json.loads(line), converters)
            insert_rows(model, described["columns"], rows)
            count += len(rows)
    if count != described["rows"]:
        raise ValueError(f"the table {table} has {count} rows, not {described['rows']}")
    if counter := archive.counter_of(model):
        set_last_key(table, counter, described["last_key"])
