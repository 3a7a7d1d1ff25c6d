"""Composing NAME lines from today's claims about what a person is called."""

from collections.abc import Iterable
from itertools import chain

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.names_and_dates import (
    is_east_asian,
    shown_name,
    spaced_name,
    written_name,
)
from kb.exchange.formats.gedcom.other_names import other_names
from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.formats.gedcom.things import TreeRecord


def take_spellings(names: Iterable[str], kept: list[Structure]) -> dict[str, list[Structure]]:
    """Take the NAME lines out of `kept`, and return those that spell each of these names."""
    spellings = [line for line in kept if line.tag == "NAME" and shown_name(line)]
    kept[:] = [line for line in kept if line not in spellings]
    # Earlier imports put a space in every name.
    return {
        name: [line for line in spellings if name in (shown_name(line), spaced_name(line))]
        for name in names
    }


def nested_names(
    person: TreeRecord, spelt: dict[str, list[Structure]], kept: list[Structure], *, prune: bool
) -> set[str]:
    """Return the names that lines such as NICK say. `prune` removes those that say any other."""
    whole = Structure("INDI", children=[*chain.from_iterable(spelt.values()), *kept])
    if not spelt.get(person.name):
        whole.children.insert(0, name_line(person, person.name))
    found = set()
    for other in list(other_names(whole)):
        if other.text in spelt:
            found.add(other.text)
        elif prune:
            (kept if other.holder is whole else other.holder.children).remove(other.line)
    return found


def name_line(person: TreeRecord, name: str) -> Structure:
    surname = next((each for each in person.texts(v.SURNAME) if each in name), "")
    if not surname and not person.xref and " " in name and "," not in name:
        surname = name.split()[0 if is_east_asian(name) else -1]
    return Structure("NAME", written_name(name, surname))
