"""Storing the files of a GEDZIP that its tree names."""

import hashlib
import unicodedata
from pathlib import Path
from zipfile import ZipFile

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid
from kb.exchange.formats.gedcom.media_paths import match_media
from kb.exchange.formats.gedcom.reader import MAX_ARCHIVE_BYTES, Tree
from kb.exchange.formats.zips import member_chunks, open_zip
from kb.exchange.reader_context import Reading
from kb.exchange.uploads import MAX_UPLOAD_BYTES, ErasedFile, store_upload
from kb.models import Upload
from kb.values import Literal, literal_from_json


def store_media(reading: Reading, tree: Tree) -> dict[str, Literal]:
    """Store the archive's files that the tree names, and return their values by path.

    All are checked before the first is stored.
    """
    with open_zip(reading.path, MAX_ARCHIVE_BYTES) as archive:
        members = {
            unicodedata.normalize("NFC", _real_name(each.filename)): each
            for each in archive.infolist()
            if each.file_size and not each.filename.startswith("__MACOSX/")
        }
        tree.media = match_media(tree, members)
        digests = {}
        for path in dict.fromkeys(tree.media.values()):
            if members[path].file_size > MAX_UPLOAD_BYTES:
                message = _("“%(name)s” in the archive is larger than %(limit)d MB.")
                raise Invalid(message % {"name": path, "limit": MAX_UPLOAD_BYTES // 2**20})
            digests[path] = _digest(archive, members[path].filename)
        by = User.objects.filter(pk=reading.lens.reader.user_id or 0).first()
        files = {}
        for path, digest in digests.items():
            # Using the same upload again keeps a second import from changing the claim.
            same = Upload.objects.filter(digest=digest, name=Path(path).name, uploader=by)
            try:
                upload = same.order_by("pk").first() or store_upload(
                    by=by, name=path, chunks=member_chunks(archive, members[path].filename)
                )
            except ErasedFile:
                reading.warnings.append(_("A file that was erased on this site was left out."))
                continue
            files[path] = literal_from_json({"file": str(upload.uuid)})
        return files


def _real_name(name: str) -> str:
    """Decode a ZIP member's name as UTF-8, which many programs write without flagging it."""
    try:
        return name.encode("cp437").decode()
    except UnicodeError:
        return name


def _digest(archive: ZipFile, name: str) -> str:
    digest = hashlib.sha256()
    for chunk in member_chunks(archive, name):
        digest.update(chunk)
    return digest.hexdigest()
