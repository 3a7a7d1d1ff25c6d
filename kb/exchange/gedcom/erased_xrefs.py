"""Which records of a tree are erased ones, and the xrefs under which a put leaves them out."""

from collections.abc import Mapping

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.vocabulary import term_of
from kb.exchange.gedcom.sketches import CHILD, FAMILY, PARTNER, RecordSketch
from kb.exchange.identity.erased_records import STAND_IN, ErasedRecords, Traits

_DATES = [details.date for details in v.VITAL.values()]


def erased_xrefs(
    erased: ErasedRecords,
    base: str,
    new: Mapping[str, RecordSketch],
    pairs: Mapping[RecordSketch, RecordSketch],
) -> dict[str, str]:
    """Lead from the file's xref of each erased record to its old one, or else to a stand-in."""

    def traits(sketch: RecordSketch, term: str = "") -> Traits:
        if sketch.sort == FAMILY:
            return Traits(term, "", _members(sketch, pairs, base), sketch.uids)
        return Traits(term, sketch.name, {d for d in sketch.days if d[0] in _DATES}, sketch.uids)

    # A recognised record is not suspected for its number, nor for what it was like before.
    ours = {traits(e, "" if e in pairs else term_of(base, e.number)): e for e in new.values()}
    holds = bool(pairs) and all(a.number == b.number for a, b in pairs.items())
    fields = [*_DATES, *v.MEMBERS.values()]
    tombs = {term_of(base, xref): xref for xref in new}
    tombs = {term: tombs[term] for term in erased.tombstones(tombs)}
    xrefs = {}
    for found in sorted(erased.among(ours, fields, numbers_hold=holds), key=lambda t: t.term):
        sketch = ours[found]
        if sketch in pairs and (
            sketch.sort == FAMILY or erased.among([traits(pairs[sketch])], fields)
        ):
            continue
        first = erased.first_term(found, tombs.keys() & {found.term} or tombs)
        xrefs[sketch.number] = tombs.pop(first) if first else STAND_IN + sketch.number
    return xrefs


def _members(
    family: RecordSketch, pairs: Mapping[RecordSketch, RecordSketch], base: str
) -> set[tuple[str, str]]:
    husbands = family.members(v.MEMBERS["HUSB"])
    roles = {
        "HUSB": husbands,
        "WIFE": [each for each in family.members(PARTNER) if each not in husbands],
        "CHIL": family.members(CHILD),
    }
    return {
        (v.MEMBERS[role], term_of(base, pairs[each].number) if each in pairs else "someone new")
        for role, members in roles.items()
        for each in members
    }
