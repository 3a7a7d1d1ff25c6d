"""The names in an old ZIP, which are in the code page of the computer that made it."""

import struct
from zipfile import ZipInfo

from kb.exchange.formats.code_pages import accented_words, is_utf8, reads_well

# Windows writes its old console's code page, and other programs the desktop's.
NAME_ENCODINGS = (
    *("cp850", "cp437", "cp1252", "cp866", "cp1251", "cp852", "cp1250", "mac_roman"),
    *("cp737", "cp857", "cp862", "cp932", "gbk", "cp949", "big5"),
)
_UTF8_FLAG = 0x800
_UNICODE_PATH = 0x7075
_SAMPLE = 200


def declared_name(member: ZipInfo) -> str:
    """The name, also if it is in UTF-8 without saying so, as many programs write it."""
    if member.flag_bits & _UTF8_FLAG:
        return member.filename
    try:
        return _unicode_path(member) or member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename


def _unicode_path(member: ZipInfo) -> str:
    """The name in Info-ZIP's extra field, which follows a version and a checksum."""
    extra = member.extra
    while len(extra) >= 4:
        kind, size = struct.unpack("<HH", extra[:4])
        if kind == _UNICODE_PATH:
            return extra[9 : 4 + size].decode(errors="replace")
        extra = extra[4 + size :]
    return ""


def undeclared_name(member: ZipInfo) -> bytes:
    """The bytes of a member's name, if nothing tells how to read them."""
    if member.flag_bits & _UTF8_FLAG or _unicode_path(member):
        return b""
    raw = member.orig_filename.encode("cp437")
    return b"" if is_utf8(raw) else raw


def likely_encoding(names: list[bytes]) -> str:
    """The first encoding in which the names read as words."""
    words = accented_words(b" ".join(names[:_SAMPLE]))
    fitting = (encoding for encoding in NAME_ENCODINGS if words and reads_well(words, encoding))
    return next(fitting, NAME_ENCODINGS[0])
