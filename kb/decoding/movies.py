"""Reading the headers of an MP4 or QuickTime file. Its sound and frames are never decoded."""

import mmap
import re
from collections.abc import Iterator
from pathlib import Path

_POSITION = re.compile(rb"\xa9xyz.{4}[-+]\d|location\.ISO6709|\x00\x00.{2}loci\x00{4}", re.DOTALL)
_TRACK = re.compile(rb"hdlr.{8}(soun|vide)", re.DOTALL)
_MOST_BOXES = 2_000


def examine(path: Path) -> Iterator[dict[str, bool]]:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        headers = list(_headers(data))
        if any(_POSITION.search(data, *header) for header in headers):
            yield {"holds_position": True}
        # A phone gives a voice recording the same signature as a film.
        if {track for header in headers for track in _TRACK.findall(data, *header)} == {b"soun"}:
            yield {"only_sound": True}


def _headers(data: mmap.mmap) -> Iterator[tuple[int, int]]:
    """Where the boxes other than the sound and frames lie."""
    start = 0
    for _box in range(_MOST_BOXES):
        length = int.from_bytes(data[start : start + 4])
        if length == 1:
            length = int.from_bytes(data[start + 8 : start + 16])
        end = min(start + length, len(data)) if length else len(data)
        if data[start + 4 : start + 8] != b"mdat":
            yield start, end
        if (start := end) == len(data):
            return
