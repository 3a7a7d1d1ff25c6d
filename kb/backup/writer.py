"""Writing a backup of a live site: every table at one moment, and the uploaded files."""

import json
import os
import tempfile
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.apps import apps
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.utils import timezone

from kb import __version__
from kb.backup import archive
from kb.errors import Conflict, Invalid
from kb.exchange.uploads import path_of
from kb.ledger.moments import head
from kb.models import Upload
from kb.storage.lock import snapshot
from kb.storage.tables import last_key


def back_up(path: Path) -> int:
    """Save one moment of a live site, and return its changeset. `path` appears only when whole."""
    if path.is_dir() or not path.parent.is_dir():
        raise Invalid(f"{path}: give the name of a file, in a folder that exists.")
    migrations = sorted(MigrationLoader(connection).graph.leaf_nodes())
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".backup-") as scratch:
        partial = Path(scratch, "partial")
        partial.touch(mode=0o600)
        with partial.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as zipped, snapshot():
                number = head()
                models = archive.models_by_table(apps)
                manifest = {
                    "format": archive.FORMAT,
                    "version": archive.FORMAT_VERSION,
                    "release": __version__,
                    "time": timezone.now().isoformat(),
                    "changeset": number,
                    "migrations": migrations,
                    "tables": {table: _save_table(zipped, m) for table, m in models.items()},
                }
                _save_files(zipped)
                zipped.writestr(archive.MANIFEST, json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    return number


def _save_table(zipped: ZipFile, model: type[Model]) -> dict[str, Any]:
    table, columns, count = model._meta.db_table, archive.columns_of(model), 0
    converters = [archive.to_json(field) for field in columns.values()]
    stored = model._base_manager.order_by("pk").values_list(*(f.attname for f in columns.values()))
    rows = stored.iterator(chunk_size=archive.ROWS_PER_LINE)
    with zipped.open(archive.member_for_table(table), "w", force_zip64=True) as member:
        while batch := list(islice(rows, archive.ROWS_PER_LINE)):
            line = json.dumps(archive.converted(batch, converters), separators=(",", ":"))
            member.write(f"{line}\n".encode())
            count += len(batch)
    counter = archive.counter_of(model)
    return {"columns": [*columns], "rows": count, "last_key": counter and last_key(table, counter)}


def _save_files(zipped: ZipFile) -> None:
    for digest in Upload.objects.values_list("digest", flat=True).distinct().order_by("digest"):
        if not (source := path_of(Upload(digest=digest))).is_file():
            raise Conflict(f"An uploaded file is missing, so no backup was made: {source}")
        zipped.write(source, archive.member_for_file(digest), ZIP_STORED)
