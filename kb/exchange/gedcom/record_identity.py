"""Which of a document's records each record of a tree is, and whether xrefs may be trusted."""

from collections import Counter
from collections.abc import Mapping

from kb.exchange.gedcom.pairing import TreePairing
from kb.exchange.gedcom.sketches import FAMILY, PERSON, RecordSketch

ByXref = Mapping[str, RecordSketch]


def recognise(new: ByXref, old: ByXref) -> dict[RecordSketch, RecordSketch]:
    """Lead from each new record to the old one that it surely is."""
    for xref, known in old.items():
        known.sort = known.sort or (new[xref].sort if xref in new else "")
    # A document that was deleted has only records that left it.
    present = {xref: known for xref, known in old.items() if known.present} or old
    untouched = {
        each: present[xref]
        for xref, each in new.items()
        if xref in present and _wording(each) == _wording(present[xref])
    }
    if len(untouched) == len(new):
        return untouched
    if pairs := _only_renumbered(new, present):
        return pairs
    renumbered = _renumbered_sorts(new, present, untouched)
    pairing = TreePairing(list(new.values()), list(present.values()))
    # Records that once left the file get their turn after those that are in it.
    for candidates in (present, old) if len(old) > len(present) else (present,):
        pairing.old = list(candidates.values())
        pairing.by_uid()
        for each in sorted(
            new.values(), key=lambda each: (each.sort != PERSON, each.sort != FAMILY)
        ):
            held = None if each.sort in renumbered else candidates.get(each.number)
            if held and (each in untouched or not pairing.is_no_edit(each, held)):
                pairing.pair(each, held)
        pairing.by_content()
        pairing.twins()
    return pairing.pairs


def _wording(sketch: RecordSketch) -> tuple[object, ...]:
    links = {(label, other.number) for label, other in sketch.links}
    families = {(label, other.number) for label, other in sketch.backlinks if other.sort == FAMILY}
    return sketch.sort, sketch.details, sketch.uids, sketch.stamps, links, families


def _only_renumbered(new: ByXref, old: ByXref) -> dict[RecordSketch, RecordSketch]:
    """All the pairs if the two trees differ in nothing but xrefs and order, or else none."""
    said = [Counter(frozenset(each.details) for each in tree.values()) for tree in (new, old)]
    if said[0] != said[1]:
        return {}
    pairing = TreePairing(list(new.values()), list(old.values()))
    pairing.by_uid()
    pairing.twins()
    pairs = pairing.pairs
    same = len(pairs) == len(new) and all(
        {(label, pairs[other]) for label, other in each.links} == set(known.links)
        for each, known in pairs.items()
    )
    return pairs if same else {}


def _renumbered_sorts(
    new: ByXref, old: ByXref, untouched: dict[RecordSketch, RecordSketch]
) -> set[str]:
    """The sorts of record whose xrefs were dealt out anew. If people's were, all were."""
    trial = TreePairing(list(new.values()), list(old.values()))
    for each, known in untouched.items():
        trial.pair(each, known)
    trial.by_uid()
    trial.by_content()
    trial.twins()
    moved = {each: known for each, known in trial.pairs.items() if each.number != known.number}
    paired = Counter(each.sort for each in trial.pairs)
    counts = Counter(each.sort for each, known in moved.items() if known.number not in new)
    sorts = {sort for sort, count in counts.items() if count * 2 > paired[sort]}
    for each, known in moved.items():
        if each.sort in sorts:
            continue
        if successor := new.get(known.number):
            # Unless the record under the old xref is an edit, and the other a new namesake.
            if each.uids & known.uids or (
                trial.closeness(each, known) > trial.closeness(successor, known)
            ):
                sorts.add(each.sort)
        elif each.number in old:
            sorts.add(each.sort)
    return {each.sort for each in new.values()} if PERSON in sorts else sorts
