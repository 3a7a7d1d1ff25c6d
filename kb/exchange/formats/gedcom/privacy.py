"""Which records are private by default. In doubt, a person is taken to be alive.

`lifetimes.py` weighs the dates, `marks.py` reads requests for privacy, and `private_text.py` looks
at what the remaining text says.
"""

from collections.abc import Iterator

from kb.exchange.formats.gedcom.kin import Family
from kb.exchange.formats.gedcom.life_dates import LONGEST_LIFE
from kb.exchange.formats.gedcom.lifetimes import verdicts
from kb.exchange.formats.gedcom.marks import is_restricted
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure

__all__ = ["LONGEST_LIFE", "is_restricted", "possibly_living", "private_records"]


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
    judged = verdicts(tree, families, today=today)
    return {xref for xref, verdict in judged.items() if verdict.may_be_living}
