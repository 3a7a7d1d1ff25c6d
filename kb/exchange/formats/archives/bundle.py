"""The files of a folder or a ZIP, listed and read alike."""

import os
import re
import stat
import unicodedata
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path, PurePosixPath
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from kb.exchange.formats import FormatError
from kb.exchange.formats.archives.name_encodings import (
    declared_name,
    likely_encoding,
    undeclared_name,
)
from kb.exchange.formats.file_chunks import CHUNK_BYTES, MAX_PACKING_RATIO, SMALL_BYTES
from kb.exchange.formats.questions import OptionNeeded
from kb.values.translation import gettext as _

MAX_FILES = 5_000
MAX_UNPACKED_BYTES = 4 * 2**30
# What systems leave in folders. Names that start with a dot are passed over too.
_LITTER = re.compile(
    r"__MACOSX|(?:eh)?thumbs(?:_vista)?\.db(?::encryptable)?|desktop\.ini|Icon\r|~\$.*|@eaDir"
    r"|\$RECYCLE\.BIN|System Volume Information|Picasa\.ini|.*:Zone\.Identifier",
    re.I,
)
_ARCHIVES = {".zip", ".7z", ".rar", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".zst", ".gdz"}


@dataclass(eq=False)
class BundledFile:
    """`path` has slashes and composed accents. `fault` says why it cannot be read, if known."""

    path: str
    size: int
    origin: Path | ZipInfo
    fault: str = ""

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def title(self) -> str:
        """What to call a record of the file: its name without the extension or underscores."""
        return " ".join(PurePosixPath(self.name).stem.replace("_", " ").split()) or self.name


class Bundle:
    """`files` are in the order of their paths, with numbers in their natural order.

    `undeclared` has the bytes of the names that are in some code page, which a ZIP does not state,
    and `encoding` the one that they were read in.
    """

    def __init__(self, source: Path | ZipFile, *, file_limit: int, encoding: str = "") -> None:
        self._source, self._file_limit = source, file_limit
        self.files: list[BundledFile] = []
        members = source.infolist() if isinstance(source, ZipFile) else []
        self.undeclared = [raw for member in members if (raw := undeclared_name(member))]
        self.read_names(encoding or likely_encoding(self.undeclared))

    def read_names(self, encoding: str) -> None:
        """List the files, reading undeclared names in this encoding."""
        self.encoding, self.files = encoding, []
        source = self._source
        for file in self._members(source) if isinstance(source, ZipFile) else _walk(source):
            self.files.append(file)
            if len(self.files) > MAX_FILES:
                message = _("It holds more than %(limit)s files. Import them in several parts.")
                raise FormatError(message % {"limit": f"{MAX_FILES:,}"})
        self.files.sort(key=lambda file: (_natural(file.path), file.path))
        self._find_faults()

    def _members(self, archive: ZipFile) -> Iterator[BundledFile]:
        for member in archive.infolist():
            raw = undeclared_name(member)
            try:
                name = raw.decode(self.encoding, "replace") if raw else declared_name(member)
            except (LookupError, ValueError):
                message = _("“%(name)s” is not an encoding.") % {"name": self.encoding}
                raise OptionNeeded(message, option="names_encoding") from None
            parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")]
            if parts and not name.endswith(("/", "\\")) and not any(map(_is_litter, parts)):
                path = _tidy("/".join(parts))
                yield BundledFile(path, member.file_size, member, _packing_fault(member))

    def _find_faults(self) -> None:
        paths, unpacked = Counter(file.path for file in self.files), 0
        for file in self.files:
            if file.fault:
                pass
            elif file.suffix in _ARCHIVES:
                file.fault = _("“%(name)s” is an archive itself. Import it by itself.")
            elif not file.size:
                file.fault = _("“%(name)s” is empty.")
            elif file.size > self._file_limit:
                file.fault = _("“%(name)s” is larger than %(file)s MB.")
            elif paths[file.path] > 1:
                file.fault = _("Several files are called “%(name)s”. Rename them.")
            elif isinstance(file.origin, ZipInfo) and unpacked + file.size > MAX_UNPACKED_BYTES:
                file.fault = _("With “%(name)s” the archive unpacks to more than %(all)s MB.")
            else:
                unpacked += file.size
            file.fault %= {
                "name": file.path,
                "file": self._file_limit // 2**20,
                "all": f"{MAX_UNPACKED_BYTES // 2**20:,}",
                "ratio": MAX_PACKING_RATIO,
            }

    def chunks(self, file: BundledFile) -> Iterator[bytes]:
        """Yield the file's bytes, or raise `FormatError` with its name."""
        if file.fault:
            raise FormatError(file.fault)
        try:
            with self._opened(file) as stream:
                while chunk := stream.read(CHUNK_BYTES):
                    yield chunk
        except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError):
            message = _("“%(name)s” in the archive is damaged. Save or copy it again.")
            raise FormatError(message % {"name": file.path}) from None
        except OSError as error:
            message = _("“%(name)s” cannot be read: %(reason)s.")
            raise FormatError(message % {"name": file.path, "reason": error.strerror}) from None

    def _opened(self, file: BundledFile) -> IO[bytes]:
        if isinstance(file.origin, Path):
            return open(os.open(file.origin, os.O_RDONLY | os.O_NOFOLLOW), "rb")
        assert isinstance(self._source, ZipFile)
        # zipfile reads no further than the stated size, which has been checked.
        return self._source.open(file.origin)

    def copy(self, file: BundledFile, target: Path) -> Path:
        with target.open("wb") as out:
            out.writelines(self.chunks(file))
        return target


@contextmanager
def open_bundle(path: Path, *, file_limit: int, encoding: str = "") -> Iterator[Bundle]:
    """Open a folder or a ZIP. Nothing is ever written under a name that it gives."""
    if path.is_dir():
        yield Bundle(path, file_limit=file_limit)
        return
    try:
        archive = ZipFile(path)
    except (BadZipFile, OSError, ValueError, NotImplementedError):
        raise FormatError(_("The archive is cut off or damaged. Save or copy it again.")) from None
    with archive:
        yield Bundle(archive, file_limit=file_limit, encoding=encoding)


def shared_depth(files: Iterable[BundledFile]) -> int:
    """How many folders, from the top, hold all of these files."""
    levels = zip(*(file.path.split("/")[:-1] for file in files), strict=False)
    return sum(1 for _level in takewhile(lambda names: len(set(names)) == 1, levels))


def folder_listing(folder: Path) -> list[tuple[str, int, int]]:
    """The path, size and time of each file, as far as an import would look."""
    listed = []
    for file, _count in zip(_walk(folder), range(MAX_FILES + 1), strict=False):
        assert isinstance(file.origin, Path)
        listed.append((file.path, file.size, 0 if file.fault else file.origin.stat().st_mtime_ns))
    return sorted(listed)


def _walk(top: Path) -> Iterator[BundledFile]:
    waiting = [top]
    while waiting:
        place = waiting.pop()
        path, fault, size = _tidy(place.relative_to(top).as_posix()), "", 0
        try:
            found = place.stat() if place == top else place.lstat()
            if stat.S_ISDIR(found.st_mode):
                waiting += [each for each in place.iterdir() if not _is_litter(each.name)]
                continue
            fault, size = _kind_fault(found.st_mode), found.st_size
        except OSError:
            fault = _("“%(name)s” cannot be opened.")
        yield BundledFile(path, size, place, fault)


def _kind_fault(mode: int) -> str:
    if stat.S_ISLNK(mode):
        return _("“%(name)s” is a symbolic link, and links are not followed.")
    return "" if stat.S_ISREG(mode) else _("“%(name)s” is not an ordinary file.")


def _packing_fault(member: ZipInfo) -> str:
    if stat.S_ISLNK(mode := member.external_attr >> 16):
        return _kind_fault(mode)
    if member.flag_bits & 1:
        return _("“%(name)s” has a password. Save it without one.")
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        return _("“%(name)s” is packed in an unusual way. Save it in a plain ZIP.")
    if member.file_size > max(SMALL_BYTES, member.compress_size * MAX_PACKING_RATIO):
        return _("“%(name)s” unpacks to over %(ratio)s times its size.")
    return ""


def _is_litter(name: str) -> bool:
    return name.startswith(".") or bool(_LITTER.fullmatch(name))


def _tidy(path: str) -> str:
    # A name on disk that is not UTF-8 arrives with surrogates, which no database stores.
    text = re.sub("[\udc80-\udcff]", lambda m: os.fsencode(m[0]).decode("cp1252", "replace"), path)
    spaced = re.sub(r"\s", " ", unicodedata.normalize("NFC", text))
    return "".join(filter(str.isprintable, spaced))


def _natural(path: str) -> list[str]:
    parts = re.split(r"([0-9]+)", path.casefold())
    return [part.zfill(20) if place % 2 else part for place, part in enumerate(parts)]
