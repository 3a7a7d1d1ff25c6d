"""Which records are private by default. In doubt, a person is taken to be alive."""

import heapq
from collections import defaultdict
from collections.abc import Iterator

from kb.exchange.formats.gedcom.kin import Family
from kb.exchange.formats.gedcom.names_and_dates import read_date
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.formats.gedcom.vocabulary import EVENTS

LONGEST_LIFE = 110
_YEAR = 365.25
# How many years after a parent or a partner somebody can have been born.
_AFTER_PARENT, _AFTER_PARTNER = 70, 50
_ENDS = ("DEAT", "BURI", "CREM", "PROB")


def is_restricted(structure: Structure) -> bool:
    return structure.first("RESN") is not None


def private_records(tree: Tree, families: dict[str, Family], living: set[str]) -> set[str]:
    """Return the xrefs of the records to import as private.

    They are the living, the restricted, submitters, families with a private partner, and whatever
    only private records point to.
    """
    records = tree.records
    private = living | {x for x, r in records.items() if is_restricted(r) or r.tag == "SUBM"}
    private |= {xref for xref, family in families.items() if private.intersection(family.partners)}
    pointed_at = {s.pointer for record in records.values() for s in record.walk()}
    waiting = [x for x, r in records.items() if r.tag in ("INDI", "FAM") or x not in pointed_at]
    public = set()
    while waiting:
        xref = waiting.pop()
        if xref in records and xref not in private and xref not in public:
            public.add(xref)
            waiting += _open_pointers(records[xref])
    return records.keys() - public


def _open_pointers(structure: Structure) -> Iterator[str]:
    for child in structure.children:
        if not is_restricted(child):
            if child.pointer:
                yield child.pointer
            yield from _open_pointers(child)


def possibly_living(tree: Tree, families: dict[str, Family], *, today: int) -> set[str]:
    """Return the xrefs of the people who may be alive.

    They have no death, and their own or their relatives' dates allow a birth within a lifetime.
    """
    people = {xref: record for xref, record in tree.records.items() if record.tag == "INDI"}
    born_by = [(day, xref) for xref, person in people.items() for day in _event_days(person)]
    gaps: dict[str, list[tuple[str, int]]] = defaultdict(list)
    for xref, family in families.items():
        days, partners = list(_event_days(tree.records[xref])), family.partners
        for partner in partners:
            born_by += [(day, partner) for day in days]
            gaps[partner] += [(other, _AFTER_PARTNER) for other in partners]
            for child in family.children:
                gaps[partner].append((child, _AFTER_PARENT))
                gaps[child].append((partner, 0))
    # A relative's dates never overrule a person's own.
    limit = today - LONGEST_LIFE * _YEAR
    recent = {x for x, person in people.items() if any(d >= limit for d in _birth_days(person))}
    heapq.heapify(born_by)
    too_old = set()
    while born_by and born_by[0][0] < limit:
        day, xref = heapq.heappop(born_by)
        if xref not in too_old and xref not in recent:
            too_old.add(xref)
            for relative, years in gaps[xref]:
                heapq.heappush(born_by, (day + years * _YEAR, relative))
    return {xref for xref, person in people.items() if xref not in too_old and not _died(person)}


def _died(person: Structure) -> bool:
    """Whether a person has a dated death, burial or the like, or a DEAT that is not empty.

    Some programs write an empty DEAT for everyone, and a grave can be bought in advance.
    """
    return any(
        end.value.upper() not in ("N", "NO")
        and (end.text("DATE") or (end.tag == "DEAT" and (end.value or end.children)))
        for end in person.all(*_ENDS)
    )


def _birth_days(person: Structure) -> Iterator[float]:
    for birth in person.all("BIRT", "CHR"):
        if (text := birth.text("DATE")) and (day := read_date(text).low) is not None:
            yield day


def _event_days(record: Structure) -> Iterator[float]:
    for event in record.children:
        text = event.text("DATE") if event.tag in EVENTS else ""
        if text and (day := read_date(text).high) is not None:
            yield day
