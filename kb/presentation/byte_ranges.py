"""Answering a request for one range of a file's bytes, as players and resumed downloads make."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from django.http import HttpRequest

_ONE_RANGE = re.compile(r"bytes=\s*([0-9]{0,30})-([0-9]{0,30})\s*", re.IGNORECASE)
_BLOCK = 2**16


def range_asked_for(request: HttpRequest, size: int, etag: str) -> range | None:
    """The bytes wanted: None for the whole file, and an empty range if the file has none of them.

    Several ranges, a malformed one, or one for another state of the file all get the whole.
    """
    found = _ONE_RANGE.fullmatch(request.headers.get("Range", ""))
    if not found or request.headers.get("If-Range", etag) != etag:
        return None
    first, last = found.groups()
    if not first:
        return range(max(size - int(last), 0), size) if last else None
    if last and int(last) < int(first):
        return None
    return range(min(int(first), size), min(int(last) + 1, size) if last else size)


def read_range(file: BinaryIO, wanted: range) -> Iterator[bytes]:
    file.seek(wanted.start)
    for start in wanted[::_BLOCK]:
        yield file.read(min(_BLOCK, wanted.stop - start))
