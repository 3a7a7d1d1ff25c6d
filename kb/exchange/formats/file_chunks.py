"""A file's bytes, in chunks, unpacked if they are gzip."""

import gzip
import os
import zlib
from collections.abc import Callable, Generator, Iterator
from io import BufferedReader, RawIOBase
from pathlib import Path
from typing import Any

from kb.exchange.formats import FormatError
from kb.values.translation import gettext as _

CHUNK_BYTES = 256 * 1024
MAX_UNPACKED_BYTES = 8 * 1024**3
# Real RDF packs about 10 to 50 times. Small files are exempt, since they can do no harm.
MAX_PACKING_RATIO = 300
SMALL_BYTES = 32 * 1024**2

Progress = Callable[[int, int], None]


def read_chunks(path: Path, on_progress: Progress | None = None) -> Generator[bytes, None, None]:
    """Yield the content. Progress is in bytes of the file as stored: done, then total."""
    with _opened(path) as file:
        total = os.fstat(file.fileno()).st_size
        position = file.tell if file.seekable() else lambda: 0
        stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
        size = 0
        while chunk := _next_chunk(stream):
            size += len(chunk)
            if stream is not file:
                _check_unpacked(size, packed=position())
            if on_progress:
                on_progress(position(), total)
            yield chunk


def whole_file(path: Path, limit: int, on_progress: Progress | None = None) -> bytes:
    chunks, size = [], 0
    for chunk in read_chunks(path, on_progress):
        size += len(chunk)
        if size > limit:
            raise FormatError(
                _("The file holds more than %(limit)s MB. Divide it.") % {"limit": limit // 2**20}
            )
        chunks.append(chunk)
    return b"".join(chunks)


def _opened(path: Path) -> BufferedReader:
    if os.path.isdir(path):
        raise FormatError(_("This is a folder. Name a file inside it."))
    try:
        return path.open("rb")
    except FileNotFoundError:
        raise FormatError(_("There is no such file.")) from None
    except OSError as error:
        raise FormatError(
            _("The file cannot be opened: %(reason)s.") % {"reason": error.strerror}
        ) from None


def _next_chunk(stream: gzip.GzipFile | BufferedReader) -> bytes:
    try:
        return stream.read(CHUNK_BYTES)
    except EOFError:
        raise FormatError(_("The gzip file is cut off. Download or copy it again.")) from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise FormatError(_("The gzip file is damaged (%(reason)s).") % {"reason": error}) from None
    except OSError as error:
        raise FormatError(
            _("The file cannot be read: %(reason)s.") % {"reason": error.strerror}
        ) from None


def _check_unpacked(size: int, *, packed: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise FormatError(
            _("The file unpacks to more than %(limit)s GiB.")
            % {"limit": MAX_UNPACKED_BYTES // 1024**3}
        )
    if size > SMALL_BYTES and packed and size > packed * MAX_PACKING_RATIO:
        raise FormatError(
            _(
                "The file unpacks to more than %(limit)s times its size. If you trust it, unpack "
                "it first."
            )
            % {"limit": MAX_PACKING_RATIO}
        )


class _ChunkStream(RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(rest))
        buffer[:size], self._rest = rest[:size], rest[size:]
        return size


def as_stream(chunks: Iterator[bytes]) -> BufferedReader:
    """A file object over chunks, whose many small reads run no Python code."""
    return BufferedReader(_ChunkStream(chunks), CHUNK_BYTES)


def as_unbuffered_stream(chunks: Iterator[bytes]) -> RawIOBase:
    """A file object that takes the next chunk only when its reader needs it."""
    return _ChunkStream(chunks)
