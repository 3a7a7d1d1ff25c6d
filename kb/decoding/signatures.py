"""Telling a file's type from its first bytes, whatever it is called."""

import re
from pathlib import Path

PDF = "application/pdf"
_START = 1024
_SIGNATURES = {
    rb"\xff\xd8\xff": "image/jpeg",
    rb"\x89PNG\r\n\x1a\n": "image/png",
    rb"GIF8[79]a": "image/gif",
    rb"RIFF....WEBP": "image/webp",
    rb"II[*+]\x00|MM\x00[*+]": "image/tiff",
    rb"....ftyp(hei[cxms]|hev[cx]|m[is]f1(?!.{4,24}avif))": "image/heic",
    rb"RIFF....WAVE": "audio/wav",
    rb"fLaC[\x00\x80]": "audio/flac",
    rb"OggS\x00.{22,300}\x80theora": "video/ogg",
    rb"OggS\x00.{22,300}(\x01vorbis|OpusHead|\x7fFLAC)": "audio/ogg",
    rb"....ftypM4[AB] ": "audio/mp4",
    rb"....ftyp(iso[m2-6]|mp4[12]|avc1|M4V |dash|MSNV|XAVC)": "video/mp4",
    rb"....ftypqt  ": "video/quicktime",
    rb"\x1a\x45\xdf\xa3.{1,60}\x42\x82.webm": "video/webm",
    # A tag, or a frame of the third layer with a possible bit rate.
    rb"ID3[\x02-\x04]\x00|\xff[\xe2\xe3\xf2\xf3\xfa\xfb][\x10-\xeb]": "audio/mpeg",
    rb"(\xef\xbb\xbf)?[\s\x00]*%PDF-": PDF,
}


def type_of(path: Path) -> str:
    """The media type that the file's bytes bear out, or "" if it is none that the site shows."""
    with path.open("rb") as file:
        start = file.read(_START)
    found = (kind for mark, kind in _SIGNATURES.items() if re.match(mark, start, re.DOTALL))
    return next(found, "")


def is_drawn(media_type: str) -> bool:
    return media_type == PDF or media_type.startswith("image/")


def is_played(media_type: str) -> bool:
    return media_type.startswith(("audio/", "video/"))
