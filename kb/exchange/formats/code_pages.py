"""Detecting and decoding the code page of text that is not UTF-8."""

import codecs
import re
import unicodedata

from charset_normalizer import from_bytes

from kb.exchange.formats.questions import OptionNeeded
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

CODE_PAGES = {
    "windows-1252": gettext_noop("Western European"),
    "windows-1250": gettext_noop("Central European"),
    "windows-1251": gettext_noop("Cyrillic"),
    "windows-1253": gettext_noop("Greek"),
    "windows-1254": gettext_noop("Turkish"),
    "windows-1257": gettext_noop("Baltic"),
    "macintosh": gettext_noop("Mac Roman"),
    "cp850": gettext_noop("DOS"),
}
# These share most letters with Windows-1252, so they are rivals only if one language fits.
_ALPHABETS = {
    "windows-1250": (
        *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž"),
        *("áéíóöőúüű", "ăâîşţ", "čćđšž"),
    ),
    "windows-1254": ("çğıi̇öşüâîû",),
    "windows-1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
}
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_PUNCTUATION = re.compile("[\u2018\u2019\u201c\u201d\u201e\u2013\u2014\u2026\xa0«»°·ºª]")
_SIGNS = set("£€¥§©®±½¼¾²³µ¿¡•™\xd7№")
_SAMPLE_WORDS = 2000


def decode_as(data: bytes, encoding: str) -> str:
    """Decode with an encoding that the user named."""
    try:
        return data.decode(codecs.lookup(encoding).name).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise OptionNeeded(
            _("The text is not valid %(encoding)s.") % {"encoding": encoding},
            option="encoding",
            line=line,
        ) from None
    except (LookupError, ValueError):
        message = _("The encoding “%(encoding)s” is unknown. Try one such as windows-1252.") % {
            "encoding": encoding
        }
        raise OptionNeeded(message, option="encoding") from None


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def is_damaged_utf8(data: bytes) -> bool:
    """Whether most of what is not ASCII is good UTF-8, which no code page gives by chance."""
    text = data.decode(errors="replace")
    bad = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - bad >= max(bad, 1)


def accented_words(data: bytes) -> list[bytes]:
    words = dict.fromkeys(word for word in _WORD.findall(data) if not word.isascii())
    return list(words)[:_SAMPLE_WORDS]


def reads_well(words: list[bytes], encoding: str) -> bool:
    """Whether the words come out shaped like words."""
    try:
        text = b" ".join(words).decode(encoding)
    except UnicodeDecodeError:
        return False
    parts = _PUNCTUATION.sub(" ", text).split()
    if sum(not _is_word(part) for part in parts) > len(parts) // 20:
        return False
    letters = {c for c in text.lower() if c.isalpha() and not c.isascii()}
    return encoding not in _ALPHABETS or any(letters <= set(a) for a in _ALPHABETS[encoding])


def _is_word(word: str) -> bool:
    word = word.strip("".join(_SIGNS))
    if word.isascii():
        return True
    if not word.isalpha():
        return False
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
    if scripts == {"LATIN"}:
        shaped = not re.search(r"[^\0-\x7f]{5}", word) and bool(re.search("[A-Za-z]|^.$", word))
    else:
        shaped = len(scripts) == 1 and len(word) > 1
    rest = re.sub("^Ma?c(?=[A-Z])", "", word).replace("ß", "")[1:]
    return shaped and (not rest or rest.islower() or word.replace("ß", "").isupper())


def find_code_page(data: bytes) -> str:
    """Return the one code page in which the text reads well, or else raise `OptionNeeded`."""
    words = accented_words(data)
    fitting = [name for name in CODE_PAGES if reads_well(words, name)]
    readings = {b" ".join(words).decode(name): name for name in reversed(fitting)}
    if len(readings) == 1:
        return fitting[0]
    names = list(readings.values())[::-1]
    if not names:
        likely = [match.encoding for match in from_bytes(data[:200_000])][:2]
        names = ["windows-1252", *(name for name in likely if name != "cp1252")]
    telling = max(words, key=lambda word: len({word.decode(n, "replace") for n in names}))
    reading = _("“%(word)s” in %(encoding)s")
    shown = ", ".join(
        reading % {"word": telling.decode(name, "replace")[:40], "encoding": name} for name in names
    )
    raise OptionNeeded(
        _(
            "The file is not UTF-8 and its encoding is unclear. One word reads %(list)s. Name the "
            "right encoding, or save the file as UTF-8."
        )
        % {"list": shown},
        option="encoding",
        line=len(data[: data.find(telling) + 1].splitlines()),
    )
