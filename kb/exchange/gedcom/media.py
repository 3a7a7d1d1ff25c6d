"""Storing the files of a GEDZIP that its tree names."""

import hashlib
import tempfile
import unicodedata
from contextlib import suppress
from functools import partial
from pathlib import Path, PureWindowsPath
from zipfile import ZipFile

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.camera_position import position_warning
from kb.exchange.documents.staged_files import Chunks, staging, value_of
from kb.exchange.formats.gedcom.media_paths import match_media
from kb.exchange.formats.gedcom.reader import MAX_ARCHIVE_BYTES, Tree
from kb.exchange.formats.zips import member_chunks, open_zip
from kb.exchange.reader_context import Reading
from kb.exchange.uploads import MAX_UPLOAD_BYTES, ErasedFile
from kb.media.decoder import DecoderFailed, DecodersBusy
from kb.media.details import examine
from kb.models import FileDetails
from kb.values import Literal


def store_media(reading: Reading, tree: Tree) -> dict[str, Literal]:
    """Stage the archive's files that the tree names, and return their values by path."""
    with staging(reading) as staged:
        archive = staged.keep_open(open_zip(reading.path, MAX_ARCHIVE_BYTES))
        members = {
            unicodedata.normalize("NFC", _real_name(each.filename)): each
            for each in archive.infolist()
            if each.file_size and not each.filename.startswith("__MACOSX/")
        }
        tree.media = match_media(tree, members)
        files, placed = {}, []
        for path in dict.fromkeys(tree.media.values()):
            member = members[path]
            if member.file_size > MAX_UPLOAD_BYTES:
                message = _("“%(name)s” in the archive is larger than %(limit)d MB.")
                raise Invalid(message % {"name": path, "limit": MAX_UPLOAD_BYTES // 2**20})
            chunks = partial(member_chunks, archive, member.filename)
            name, digest = PureWindowsPath(path).name, _digest(archive, member.filename)
            try:
                files[path] = value_of(staged.upload(name, digest, member.file_size, chunks))
            except ErasedFile:
                reading.warnings.append(_("A file that was erased on this site was left out."))
            else:
                placed += [path] * _holds_position(digest, chunks)
        if placed:
            reading.warnings.insert(0, position_warning(placed))
        return files


def _holds_position(digest: str, chunks: Chunks) -> bool:
    if known := FileDetails.objects.filter(pk=digest).first():
        return known.holds_position
    # A tree is imported even if its pictures cannot be examined now.
    with tempfile.NamedTemporaryFile() as file, suppress(DecoderFailed, DecodersBusy):
        file.writelines(chunks())
        file.flush()
        return examine(Path(file.name), digest).holds_position
    return False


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
