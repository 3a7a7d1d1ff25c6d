"""Opening ZIP files, such as workbooks and GEDZIP, only if they unpack to a sensible size."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from kb.exchange.formats import FormatError
from kb.exchange.formats.file_chunks import CHUNK_BYTES, MAX_PACKING_RATIO, SMALL_BYTES
from kb.values.translation import gettext as _

MAX_MEMBERS = 100_000


def first_bytes(path: Path) -> bytes:
    """Return a file's first 8 bytes, or none for a pipe, whose reader would lose them."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(8)
    except OSError:
        return b""  # reading it properly names the cause


def is_zip(path: Path) -> bool:
    return first_bytes(path).startswith(b"PK\x03\x04")


@contextmanager
def open_zip(path: Path, limit: int) -> Iterator[ZipFile]:
    """Open a ZIP file, refusing one that is damaged, encrypted or too large when unpacked.

    The sizes that the archive states can be trusted: zipfile reads no further than they say.
    """
    try:
        archive = ZipFile(path)
    except (BadZipFile, OSError, ValueError, NotImplementedError):
        raise FormatError(_("The archive is cut off or damaged. Save or copy it again.")) from None
    with archive:
        members = archive.infolist()
        size = sum(member.file_size for member in members)
        if len(members) > MAX_MEMBERS:
            raise FormatError(
                _("The archive holds more than %(limit)s files.") % {"limit": f"{MAX_MEMBERS:,}"}
            )
        if size > limit:
            raise FormatError(
                _("The archive unpacks to more than %(limit)s MB.")
                % {"limit": f"{limit // 2**20:,}"}
            )
        if size > max(SMALL_BYTES, path.stat().st_size * MAX_PACKING_RATIO):
            raise FormatError(
                _("The archive unpacks to over %(limit)s times its size.")
                % {"limit": MAX_PACKING_RATIO}
            )
        if any(member.flag_bits & 1 for member in members):
            raise FormatError(_("The archive has a password. Save it without one."))
        if any(member.compress_type not in (0, 8) for member in members):
            raise FormatError(_("The archive is packed in an unusual way. Save it as a plain ZIP."))
        yield archive


def member_chunks(archive: ZipFile, name: str) -> Iterator[bytes]:
    try:
        with archive.open(name) as member:
            while chunk := member.read(CHUNK_BYTES):
                yield chunk
    except (BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError):
        raise FormatError(
            _("“%(name)s” in the archive is damaged. Save or copy it again.") % {"name": name}
        ) from None
