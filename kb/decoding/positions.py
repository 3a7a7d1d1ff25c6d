"""Finding out whether a file says where it was made."""

import math
import mmap
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from PIL import ExifTags, Image

_IN_XMP = re.compile(
    rb"""GPS(?:Latitude|Longitude|Coordinates)(?:\s*=\s*["']|[^<>"']{0,3}>)\s*[-+]?\d"""
)
_EXIF = re.compile(rb"Exif\x00\x00(?:II\*\x00|MM\x00\*)")
_LARGEST_EXIF = 2**16
_MOST_BLOCKS = 2_000


def in_bytes(path: Path) -> bool:
    """Look for metadata anywhere in the file, as in the photographs inside a PDF."""
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        starts = [found.start() for found in islice(_EXIF.finditer(data), _MOST_BLOCKS)]
        return bool(_IN_XMP.search(data)) or any(
            _in_exif_block(data[start : start + _LARGEST_EXIF]) for start in starts
        )


def in_picture(picture: Image.Image) -> bool:
    """Look in the metadata that the decoder found, which may have been compressed."""
    with suppress(Exception):  # Broken metadata does not spoil a picture.
        if _in_exif(picture.getexif()):
            return True
    xmp = picture.info.get("xmp") or b""
    with suppress(ValueError):
        # ImageMagick's form in a PNG: three lines of heading, and then hexadecimal digits.
        xmp = xmp or bytes.fromhex(
            "".join(picture.info.get("Raw profile type xmp", "").split()[2:])
        )
    return isinstance(xmp, bytes) and bool(_IN_XMP.search(xmp))


def _in_exif_block(block: bytes) -> bool:
    with suppress(Exception):
        exif = Image.Exif()
        exif.load(block)
        return _in_exif(exif)
    return False


def _in_exif(exif: Image.Exif) -> bool:
    """A camera that has no fix writes the tags all the same, as zeros or as 0/0."""
    gps = exif.get_ifd(ExifTags.IFD.GPSInfo)
    angles = (gps.get(tag, ()) for tag in (ExifTags.GPS.GPSLatitude, ExifTags.GPS.GPSLongitude))
    parts = (part for angle in angles for part in (angle if isinstance(angle, tuple) else [angle]))
    return any(number and not math.isnan(number) for number in map(float, parts))
