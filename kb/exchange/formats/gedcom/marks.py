"""The lines with which a file asks for privacy, and those that hold an identity number."""

import re

from kb.exchange.formats.gedcom.structures import Structure

_MARKS = {
    *("_HID", "_HIDE", "_HIDDEN", "_PRIV", "_PRIVATE", "__PRIVATE", "_PRIVACY", "_ISPRIVATE"),
    *("_LIV", "_LIVING", "__LIVING", "_LVG", "_ALIV", "_ALIVE", "_RESN", "_SECRET"),
    *("_CONF_FLAG", "_CONFIDENTIAL", "_SENSITIVE"),
}
_NO = {"N", "NO", "0", "F", "FALSE", "OFF", "NONE", "PUBLIC", "NEIN", "NON", "NEE"}
_YES = {"Y", "YES", "1", "TRUE"}
_FLAGS = {"_FLAG", "_FLAGS", "_FLGS"}
_PRIVATE_FLAG = re.compile(
    r"(?<!not )\b(?:privat|living|confidential|hidden|sensitive|invisible)", re.IGNORECASE
)
_ASKING = {"RESN", "_CONF", *_MARKS, *_FLAGS}
# A claim is made from these together with the line above, so a mark on one covers that line.
_PARTS = {
    *("DATE", "PLAC", "TYPE", "GIVN", "SURN", "NICK", "_MARNM", "_AKA"),
    *("TITL", "ABBR", "AUTH", "PUBL", "PAGE", "DATA", "TEXT", "FILE"),
}
_NUMBERS = {"SSN", "IDNO", "_SSN", "_IDNO", "_SIN", "_NIN", "_BSN", "_CPR"}
_TYPED = {"EVEN", "FACT", "REFN", "EXID", "_ATTR", "_FACT", "_EVEN"}
_NUMBER_TYPE = re.compile(
    r"\b(?:ssn|sin|nino?|bsn|cpr|dni|nif|cpf|pesel|ahv|idno|id (?:card|n[ou]\w*)|passport n\w*)\b"
    r"|soc\w*\W+sec|(?:social|national) insurance|national id|identi(?:ty|fication) (?:n|card)"
    r"|personal (?:id|number|code)|tax (?:id|file|number)|driv\w*'?s? licen|^passport$"
    r"|personnummer|f[øö]dselsnummer|henkilötunnus|burgerservice|sozialversicherung|ausweis"
    r"|sécurité sociale|codice fiscale",
    re.IGNORECASE,
)
SOCIAL_SECURITY_NUMBER = re.compile(r"(?<![\w-])\d{3}-\d\d-\d{4}(?![\w-])")
# Finds the tags that make it worth parsing kept lines again.
MAY_BE_MARKED = re.compile(
    rf"(?m)^(?:\d+ )?(?:{'|'.join(sorted(_ASKING | _NUMBERS | _TYPED))})(?: |$)"
)


def is_restricted(structure: Structure) -> bool:
    """Whether a line or a record has `RESN` or a vendor's mark, or is an identity number."""
    has_parts = structure.tag not in ("INDI", "FAM")
    for child in structure.children:
        if child.tag in _ASKING and is_mark(child):
            return True
        if has_parts and child.children and child.tag in _PARTS and is_restricted(child):
            return True
    return structure.tag in _NUMBERS or (structure.tag in _TYPED and _holds_number(structure))


def is_mark(line: Structure) -> bool:
    """Whether a line asks that the line above it be private. An unknown value does."""
    value = line.value.strip().upper()
    if line.tag in _FLAGS:
        return bool(_PRIVATE_FLAG.search(value)) or any(map(is_mark, line.children))
    if line.tag == "_CONF":  # also short for confidence and confirmation
        return value in _YES and not line.children
    return line.tag == "RESN" or (line.tag in _MARKS and value not in _NO)


def _holds_number(line: Structure) -> bool:
    return bool(_NUMBER_TYPE.search(line.text("TYPE")) or SOCIAL_SECURITY_NUMBER.search(line.value))
