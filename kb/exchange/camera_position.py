"""Storing a picture without the place where it was taken.

The position is overwritten where it stands. No byte moves and no pixel is decoded, so the picture
and its other metadata stay exactly as they were, in JPEG, PNG, WebP, TIFF and HEIC alike.
"""

import mmap
import re
import shutil
import struct
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.media import check_file
from kb.models import FileDetails, FileKind

_MOST_BLOCKS = 100
_MOST_GPS_TAGS = 64
_LONGEST_VALUE = 2**12
_GPS_DIRECTORY, _ENTRY = 0x8825, 12
# The bytes of one value, by TIFF's number for its type.
_TYPE_SIZES = {3: 2, 4: 4, 5: 8, 8: 2, 9: 4, 10: 8, 11: 4, 12: 8}
_TIFF = rb"(?=II\*\x00|MM\x00\*)"
# What comes before EXIF data: in JPEG and HEIC, in PNG, in WebP, and in HEIC without a marker.
_EXIF = re.compile(rb"(?:Exif\x00\x00|eXIf|EXIF.{4}|\x00{4})" + _TIFF, re.DOTALL)
_IN_XMP = re.compile(
    rb"""(?:GPS|Gps)\w{0,12}(?:Latitude|Longt?itude|Altitude|Coordinates)"""
    rb"""(?:\s{0,9}=\s{0,9}["']|>)([^<"']{1,80})"""
)
# A phone's moving photograph ends in a short film, which has a position of its own.
_IN_FILM = re.compile(rb"([-+]\d\d\.\d{3,9}[-+]\d{3}\.\d{3,9})")
_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def copy_without_position(source: Path, target: Path, name: str) -> FileDetails | None:
    """Write the picture to `target` with its position blanked, and return the copy's details.

    The copy is examined again. None means that it is no picture, or holds a position still.
    """
    shutil.copyfile(source, target)
    blank_position(target)
    with suppress(Invalid):
        details = check_file(target, name)
        if details.kind == FileKind.PICTURE and not details.holds_position:
            return details
    return None


def blank_position(path: Path) -> None:
    """Overwrite the position in the file itself. The same bytes always give the same result."""
    with path.open("r+b") as file, mmap.mmap(file.fileno(), 0) as data:
        for start in [0, *(found.end() for found in islice(_EXIF.finditer(data), _MOST_BLOCKS))]:
            with suppress(struct.error):  # Broken EXIF data, which the examination will judge.
                _blank_gps(data, start)
        for pattern, blank in ((_IN_XMP, _spaces), (_IN_FILM, _zeros)):
            for span in [found.span(1) for found in islice(pattern.finditer(data), _MOST_BLOCKS)]:
                data[slice(*span)] = blank(data[slice(*span)])
        if data[:8] == _PNG_SIGNATURE:
            _mend_checksums(data)


def position_warning(names: Iterable[str]) -> str:
    """What an import says of the files that it stores with their position."""
    message = _(
        "These originals hold the camera's position, which anyone who can download them can read: "
        "%(names)s. Replacing a published file leaves the old one in the history until it is "
        "taken down."
    )
    return message % {"names": ", ".join(names)}


def _spaces(text: bytes) -> bytes:
    return b" " * len(text)


def _zeros(text: bytes) -> bytes:
    return re.sub(rb"\d", b"0", text)


def _blank_gps(data: mmap.mmap, start: int) -> None:
    """Empty the GPS directory of each page of the TIFF structure at `start`, values and all."""
    if not (order := {b"II*\x00": "<", b"MM\x00*": ">"}.get(data[start : start + 4])):
        return
    for directory in list(_gps_directories(data, start, order)):
        (count,) = struct.unpack_from(f"{order}H", data, directory)
        if count > _MOST_GPS_TAGS:
            continue
        for entry in range(directory + 2, directory + 2 + count * _ENTRY, _ENTRY):
            _tag, type, values, offset = struct.unpack_from(f"{order}HHII", data, entry)
            if 4 < (length := values * _TYPE_SIZES.get(type, 1)) <= _LONGEST_VALUE:
                _clear(data, start + offset, length)
        _clear(data, directory, 2 + count * _ENTRY)


def _gps_directories(data: mmap.mmap, start: int, order: str) -> Iterator[int]:
    link, seen = start + 4, set()
    while (offset := struct.unpack_from(f"{order}I", data, link)[0]) and offset not in seen:
        seen.add(offset)
        if len(seen) > _MOST_BLOCKS or start + offset + 2 > len(data):
            return
        (count,) = struct.unpack_from(f"{order}H", data, start + offset)
        link = start + offset + 2 + count * _ENTRY
        if count > _LONGEST_VALUE or link + 4 > len(data):
            return
        for tag, value in struct.iter_unpack(f"{order}H6xI", data[start + offset + 2 : link]):
            if tag == _GPS_DIRECTORY and value:
                yield start + value


def _clear(data: mmap.mmap, start: int, length: int) -> None:
    if start + length <= len(data):
        data[start : start + length] = bytes(length)


def _mend_checksums(data: mmap.mmap) -> None:
    start = len(_PNG_SIGNATURE)
    while (end := start + 8 + int.from_bytes(data[start : start + 4])) + 4 <= len(data):
        if not (kind := data[start + 4 : start + 8]).isalpha() or kind == b"IEND":
            return
        if kind in (b"eXIf", b"iTXt", b"tEXt"):
            data[end : end + 4] = zlib.crc32(data[start + 4 : end]).to_bytes(4)
        start = end + 4
