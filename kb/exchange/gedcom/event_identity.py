"""Which of a record's earlier events each of its events is, whatever their order."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from kb.exchange.gedcom.sketches import RecordSketch
from kb.exchange.identity.matching import Pairs, Portrait, pair_by_facts, pair_identical, unpaired


def event_numbers(
    new: RecordSketch, old: RecordSketch, xrefs: Mapping[str, str]
) -> Iterator[tuple[RecordSketch, str, bool]]:
    """Yield each event of `new`, its number in the document, and whether that is in doubt.

    `xrefs` leads from the file's to the document's.
    """
    by_tag: dict[str, tuple[list[RecordSketch], list[RecordSketch]]] = defaultdict(lambda: ([], []))
    for side, record in enumerate((new, old)):
        for event in record.events:
            by_tag[event.sort][side].append(event)
    for events, known in by_tag.values():
        pairs = _paired(events, known, xrefs)
        used = {each.number for each in known}
        gone = any(each.present for each in set(known).difference(pairs.values()))
        # The first birth and death are no events, so numbers for those start at two.
        first = min((int(each.number) for each in events), default=1)
        free = (number for number in map(str, count(first)) if number not in used)
        for event in events:
            if event in pairs:
                yield event, pairs[event].number, False
            else:
                yield event, next(free), gone


def _paired(
    events: list[RecordSketch], known: list[RecordSketch], xrefs: Mapping[str, str]
) -> Pairs:
    present = [each for each in known if each.present]
    ours = {_in_full(each, xrefs): each for each in events}
    theirs = {_in_full(each, {}): each for each in present}
    pairs: Pairs = {ours[a]: theirs[b] for a, b in pair_identical([*ours], [*theirs]).items()}
    if len(pairs) == len(events):
        return pairs
    pairs |= _alike(events, present, pairs)
    if len(events) == len(present) and all(a.number == b.number for a, b in pairs.items()):
        left, gone = unpaired(events, present, pairs)
        by_number = {each.number: each for each in gone}
        edits = ((each, by_number[each.number]) for each in left if each.number in by_number)
        pairs |= {a: b for a, b in edits if not _are_two(a, b)}
    return pairs | _alike(events, [each for each in known if not each.present], pairs)


def _alike(events: Sequence[Portrait], known: Sequence[Portrait], pairs: Pairs) -> Pairs:
    found = pair_by_facts(*unpaired(events, known, pairs))
    return {a: b for a, b in found.items() if a.name == b.name or a.facts == b.facts}


def _in_full(event: RecordSketch, xrefs: Mapping[str, str]) -> Portrait:
    links = {hash((label, xrefs.get(to.number, to.number))) for label, to in event.links}
    return Portrait(event.number, event.name, event.details | links)


def _are_two(new: Portrait, old: Portrait) -> bool:
    """Whether nothing is left of an event that had several values. Each value is two facts."""
    return min(len(new.facts), len(old.facts)) > 2 and new.facts.isdisjoint(old.facts)
