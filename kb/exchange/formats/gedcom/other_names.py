"""The names that programs put in lines of their own making: married names, nicknames and so on."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from kb.exchange.formats.gedcom.denials import is_disproven
from kb.exchange.formats.gedcom.names_and_dates import name_parts, shown_name
from kb.exchange.formats.gedcom.structures import Structure

# These often hold a surname alone.
_SURNAMES = {"_MARNM", "_MARN", "_MARRNAME", "_MARRIEDNAME", "_FORMERNAME", "_BIRN", "_ADPN"}
_WHOLE_NAMES = {
    *("NICK", "_NICK", "_RUFNAME", "_CALL", "ALIA", "_ALIA", "AKA", "_AKA", "_AKAN", "_OTHN"),
    *("ROMN", "FONE", "TRAN", "_HEB", "_HEBN", "_RELN", "_RNAME", "_CURN", "_FKAN"),
}


class OtherName(NamedTuple):
    """`line` stands under `holder`, and `name` is the NAME that it belongs to or borrows from."""

    text: str
    line: Structure
    holder: Structure
    name: Structure


def other_names(person: Structure) -> Iterator[OtherName]:
    names = person.all("NAME")
    main = next((name for name in names if shown_name(name)), Structure("NAME"))
    for holder, name in ((person, main), *zip(names, names, strict=True)):
        for line in holder.children:
            is_name = line.tag in _WHOLE_NAMES or line.tag in _SURNAMES
            if is_name and not is_disproven(line) and (text := _text(line, name)):
                yield OtherName(text, line, holder, name)
    for name in names:
        yield from _with_titles(name)


def _with_titles(name: Structure) -> Iterator[OtherName]:
    """The name with the prefix and suffix that only the lines below it have."""
    if not (name.children and (lines := name.all("NPFX", "NSFX")) and (shown := shown_name(name))):
        return
    lacking = [line for line in lines if not _words(line.value) <= _words(shown)]
    before, after = ([e.value for e in lacking if e.tag == tag] for tag in ("NPFX", "NSFX"))
    for line in lacking:
        yield OtherName(" ".join(" ".join([*before, shown, *after]).split()), line, name, name)


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))


def _text(line: Structure, name: Structure) -> str:
    given = name_parts(name)[0]
    is_whole = "/" in line.value or not given or given.split()[0] in line.value.split()
    if line.tag in _SURNAMES and line.value and not is_whole:
        return shown_name(Structure("NAME", f"{given} /{line.value}/"))
    return shown_name(line)
