"""What a file says did not happen: denied events, disproven facts and couples who never married."""

import re

from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.formats.gedcom.vocabulary import ATTRIBUTES, EVENTS
from kb.values import fold

_NO = ("N", "NO")
# The value of these is an answer, so “NATI NO” is a Norwegian.
_HAVE_A_VALUE = {*ATTRIBUTES, "EVEN", "FACT", "RESI"}
PROOF_TAGS = ("_PROOF", "STAT", "_STAT")
_DISPROVEN = re.compile(r"disprove[nd]|proven false|refuted|rejected|widerlegt")
_STATUS_TAGS = ("_MSTAT", "_STAT", "STAT", "_UST", "_MTYPE", "_TYPE", "TYPE")
_UNMARRIED_FLAGS = ("_NMR", "_NMAR", "_NOMARR", "_COML")
_SIGNS_OF_MARRIAGE = (
    *("MARR", "MARB", "MARC", "MARL", "MARS", "DIV", "DIVF", "ANUL", "SLGS", "_MARRIED", "_MARR"),
)
_SAYING = (*_STATUS_TAGS, "EVEN")
_MARRIED = re.compile(r"marri|wedd|spouse|divorc|widow|heirat")
_UNMARRIED = re.compile(
    r"(?:myheritage rel )?(?:"
    r"(?:unmarried |domestic |life )?partner(?:s|ship)?|friends?|single"
    r"|(?:not|never|un) ?married(?: couple)?|no marriage|unwed|common law(?: marriage)?"
    r"|cohabit\w*|(?:living|lived) together|de facto|extra ?(?:marital|conjugal)(?: relation)?"
    r"|unverheiratet|nicht verheiratet|lebensgemeinschaft|non maries?|union libre|concubinage"
    r"|ongehuwd|samenwonend?|sambo(?:er)?|union de hecho|convivenza)"
)


def plain_words(text: str) -> str:
    """Return a value without case, accents and punctuation, as programs differ in those."""
    return " ".join(re.findall(r"[^\W_]+", fold(text)))


def is_disproven(line: Structure) -> bool:
    return any(
        _DISPROVEN.fullmatch(plain_words(mark.value))
        if mark.tag in PROOF_TAGS
        else mark.tag == "_FLGS" and mark.first("__REJECTED")
        for mark in line.children
    )


def says_no(event: Structure) -> bool:
    return event.tag not in _HAVE_A_VALUE and event.value.upper() in _NO


def is_denied(line: Structure) -> bool:
    """Whether a line is an event or a fact that the file denies, or marks as disproven."""
    return line.tag in EVENTS and (says_no(line) or is_disproven(line))


def is_partnership(event: Structure) -> bool:
    """Whether a family's event is the start of a life together that was no marriage."""
    return event.tag in ("MARR", "EVEN") and any(
        _UNMARRIED.fullmatch(plain_words(text)) for text in (event.value, event.text("TYPE"))
    )


def unmarried_marks(family: Structure) -> list[Structure]:
    """Return the lines by which a family's partners are not married, if they are not.

    A status speaks of the couple, and settles it. An event gives way to a wedding, and an
    engagement to any sign of one.
    """
    if statuses := [line for line in family.children if _is_unmarried_status(line)]:
        return statuses
    weddings = [line for line in family.all("MARR") if line.value or line.children]
    if any(not (is_denied(line) or is_partnership(line)) for line in weddings):
        return []
    # A NO with a date only denies a wedding within that period.
    never = [no for no in family.all("NO") if no.value.upper() == "MARR" and not no.text("DATE")]
    others = [line for line in family.all("EVEN") if is_partnership(line) and not is_denied(line)]
    marks = weddings + never + others
    if marks or not family.first("ENGA") or family.all(*_SIGNS_OF_MARRIAGE):
        return marks
    if any(
        _MARRIED.search(plain_words(f"{c.value} {c.text('TYPE')}")) for c in family.all(*_SAYING)
    ):
        return []
    return [line for line in family.all("ENGA") if not is_denied(line)]


def _is_unmarried_status(line: Structure) -> bool:
    if line.tag in _UNMARRIED_FLAGS:
        return line.value.upper() not in _NO
    if line.tag in ("_MARRIED", "_MARR"):
        return line.value.upper() in _NO
    return line.tag in _STATUS_TAGS and bool(_UNMARRIED.fullmatch(plain_words(line.value)))
