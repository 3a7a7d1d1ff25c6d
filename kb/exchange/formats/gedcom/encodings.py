"""Which character set a GEDCOM file is really in, whatever its CHAR line says."""

import re
import unicodedata
from collections.abc import Callable

import ansel

from kb.exchange.formats import code_pages
from kb.exchange.formats.questions import OptionNeeded
from kb.values.translation import gettext as _

ansel.register()

_DECLARED = {
    **dict.fromkeys(("ANSI", "WINDOWS", "IBM WINDOWS", "LATIN1", "ISO-8859-1"), "windows-1252"),
    **dict.fromkeys(("IBMPC", "IBM", "IBM DOS", "MSDOS", "DOS"), "cp437"),
    **{f"{prefix}125{n}": f"windows-125{n}" for prefix in ("WINDOWS-", "CP") for n in range(9)},
    "MACINTOSH": "macintosh",
    "ANSEL": "gedcom",
}


def find_encoding(values: bytes, declared: str, warn: Callable[[str], None]) -> str:
    """Return the codec to read a file with, and warn if its CHAR line says otherwise.

    `values` is all of the file's text, after lines that CONC divides have been joined.
    """
    if values.isascii():
        return "utf-8"
    named = _DECLARED.get(declared.upper())
    if code_pages.is_utf8(values):
        found = "utf-8"
    elif code_pages.is_damaged_utf8(values) and not named:
        return "utf-8"
    elif named and _fits(values, named):
        return named
    elif _is_ansel(values):
        if code_pages.reads_well(words := code_pages.accented_words(values), "windows-1252"):
            raise OptionNeeded(
                _(
                    "The file's character set is unclear. One word reads “%(ansel)s” in ansel and "
                    "“%(windows)s” in windows-1252. Name the right encoding."
                )
                % {"ansel": decoded(words[0], "gedcom"), "windows": decoded(words[0], "cp1252")},
                option="encoding",
            )
        found = "gedcom"
    else:
        found = code_pages.find_code_page(values)
    if found != (named or declared.lower()) and declared:
        name = "ANSEL" if found == "gedcom" else found.upper()
        warn(
            _("The file says that it is in %(declared)s, but it was read as %(name)s.")
            % {"declared": declared[:80], "name": name}
        )
    elif found != "utf-8":
        warn(
            _("The file names no character set. It was read as %(encoding)s.")
            % {"encoding": found.replace("gedcom", "ANSEL")}
        )
    return found


def _fits(values: bytes, encoding: str) -> bool:
    """Whether to believe the declared encoding: yes, unless it reads badly and another well."""
    if encoding == "gedcom":
        western = code_pages.reads_well(code_pages.accented_words(values), "windows-1252")
        return _is_ansel(values) or (not western and "\ufffd" not in decoded(values, encoding))
    words = code_pages.accented_words(values)
    if code_pages.reads_well(words, encoding):
        return True
    rivals = (code_pages.reads_well(words, name) for name in code_pages.CODE_PAGES)
    return not _is_ansel(values) and not any(rivals)


def _is_ansel(values: bytes) -> bool:
    """Whether the text reads as ANSEL: nearly every accent combines into a real character."""
    text = decoded(b" ".join(code_pages.accented_words(values)), "gedcom")
    stray = len(re.findall("[\u0300-\u036f\ufffd]", text))
    # The two halves of a ligature's tie come together. Alone, they are Windows-1252's ë and ì.
    stray += abs(text.count("\ufe20") - text.count("\ufe21"))
    return stray <= sum(not letter.isascii() for letter in text) // 10


def decoded(data: bytes, encoding: str) -> str:
    return unicodedata.normalize("NFC", data.decode(encoding, "replace"))
