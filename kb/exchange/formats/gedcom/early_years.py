"""Which records' years of one or two digits are years of the first century.

GEDCOM writes 85 CE as “85”, and people write 1985 so too.
"""

from collections import defaultdict

from kb.exchange.formats.gedcom.kin import Family
from kb.exchange.formats.gedcom.names_and_dates import read_date
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.formats.gedcom.vocabulary import EVENTS
from kb.values.days import day_number

_END_OF_DOUBT = day_number(250, 1, 1)


def ancient_records(tree: Tree, families: dict[str, Family]) -> set[str]:
    """Return the xrefs of the people and families that the file shows to be ancient.

    Their sure dates are all before 250. If they have none, a close relative must be ancient.
    """
    found: set[str] = set()
    doubtful: set[str] = set()
    for xref, record in tree.records.items():
        dates = _dates(record)
        sure = [day for date in map(read_date, dates) if (day := date.high or date.low) is not None]
        if sure and max(sure) < _END_OF_DOUBT:
            found.add(xref)
        elif not sure and (dates or record.tag == "FAM"):
            doubtful.add(xref)
    neighbours = defaultdict(list)
    for xref, family in families.items():
        for member in family.partners + family.children:
            neighbours[xref].append(member)
            neighbours[member].append(xref)
    waiting = list(found)
    while waiting:
        reached = doubtful.intersection(neighbours[waiting.pop()])
        doubtful -= reached
        found |= reached
        waiting += reached
    return found


def _dates(record: Structure) -> list[str]:
    return [date for line in record.children if line.tag in EVENTS and (date := line.text("DATE"))]
