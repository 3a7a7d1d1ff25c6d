"""Exporting the family trees that a reader sees as GEDCOM, or as GEDZIP with their files."""

from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath
from typing import IO, Any, BinaryIO
from urllib.parse import unquote
from uuid import UUID
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.formats.gedcom.from_claims import Writer
from kb.exchange.formats.gedcom.things import TreeRecord
from kb.exchange.gedcom.collector import Gathering
from kb.exchange.uploads import path_of
from kb.lens import Lens
from kb.models import Upload
from kb.values import Kind, Literal

_CHOICES = {"version": ("5.5", "5.5.1", "7", "7.0"), "archive": ("yes", "no")}


def export_gedcom(
    lens: Lens,
    out: BinaryIO,
    *,
    document: str | None = None,
    options: Mapping[str, Any] | None = None,
) -> None:
    """Write the family trees that the lens shows, or one document's, as GEDCOM.

    The options are `version`, by default that of the tree, and `archive=yes` for GEDZIP.
    """
    given = {name: str(value) for name, value in (options or {}).items()}
    for name, value in given.items():
        if value not in _CHOICES.get(name, ()):
            message = _("A GEDCOM export takes version=5.5.1, version=7 and archive=yes.")
            raise Invalid(message, field=name)
    gathered = Gathering(lens, document)
    things, archive = list(gathered.loaded.values()), given.get("archive") == "yes"
    uploads = _uploads(things) if archive else {}
    writer = Writer(
        things,
        version=given.get("version", ""),
        names=gathered.predicate_names,
        files={str(each.uuid): (path, each.media_type) for path, each in uploads.items()},
    )
    if not archive:
        _write(writer.lines(), out)
        return
    with ZipFile(out, "w", ZIP_DEFLATED) as packed:
        with packed.open("gedcom.ged", "w") as member:
            _write(writer.lines(), member)
        for path, upload in uploads.items():
            packed.write(path_of(upload), path)


def _write(lines: Iterable[str], out: IO[bytes]) -> None:
    out.write("\ufeff".encode())
    for line in lines:
        out.write(f"{line}\n".encode())


def _uploads(things: list[TreeRecord]) -> dict[str, Upload]:
    """Return the records' uploads by their paths in the archive.

    A file keeps the path that it came with, if that is safe and free.
    """
    came_as = {
        said.target.text: unquote(thing.iri.partition("#file/")[2])
        for thing in things
        for claims in thing.claims.values()
        for said in claims
        if isinstance(said.target, Literal) and said.target.kind == Kind.FILE
    }
    found: dict[str, Upload] = {}
    for upload in Upload.objects.filter(uuid__among=list(map(UUID, came_as))).order_by("pk"):
        path = came_as[str(upload.uuid)]
        unsafe = path.startswith("/") or ".." in PurePosixPath(path).parts or ":" in path
        if not path or unsafe or path in found or path == "gedcom.ged":
            path = f"media/{upload.uuid}{PurePosixPath(upload.name).suffix}"
        found[path] = upload
    return found
