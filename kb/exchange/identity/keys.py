"""Pairing rows by a key, and noticing when the keys were dealt out anew."""

from collections import Counter
from collections.abc import Sequence

from kb.exchange.identity.matching import Pairs, Portrait, grouped, pair_by_name, unpadded, unpaired


def pair_by_key(new: Sequence[Portrait], old: Sequence[Portrait], *, running: bool) -> Pairs:
    """Pair by `number`, except where names and facts show that rows have changed their numbers.

    `running` says that the numbers only count the rows, so that they are weak evidence.
    """
    by_number = {each.number: each for each in old}
    keyed = {each: by_number[each.number] for each in new if each.number in by_number}
    pairs = {a: b for a, b in keyed.items() if a.name == b.name and a.facts == b.facts}
    by_content = pair_by_name(*unpaired(new, old, pairs))
    by_content = {
        row: known
        for row, known in by_content.items()
        if not row.facts or row.mostly_agrees_with(known) or row.is_of_the_same_time(known)
    }
    in_use = {each.number for each in new}
    renumbered = not keyed or any(
        _has_moved(row, known, keyed.get(row), running=running)
        for row, known in by_content.items()
        if row.number != known.number and (row in keyed or known.number in in_use)
    )
    if renumbered:
        pairs |= by_content
    taken = set(pairs.values())
    names = Counter(each.name for each in new) | Counter(each.name for each in old)
    for row, known in keyed.items():
        if row in pairs or known in taken:
            continue
        alike = (row.is_named_like(known), row.mostly_agrees_with(known))
        if renumbered:
            is_same = all(alike) and not row.is_of_another_time(known)
        elif running and row.facts and known.facts:
            # A date may be corrected by any number of years, but only a lone name shows that.
            is_lone = alike[0] and names[row.name] == names[known.name] == 1
            is_same = is_lone or (any(alike) and not row.is_of_another_time(known))
        else:
            is_same = True
        if is_same:
            pairs[row] = known
    return pairs | _pair_respelt(*unpaired(new, old, pairs))


def _pair_respelt(new: list[Portrait], old: list[Portrait]) -> Pairs:
    """Pair rows whose key a spreadsheet has padded or trimmed, as from `1` to `0001`."""

    def likeness(portrait: Portrait) -> tuple[str, str]:
        return portrait.name, unpadded(portrait.number)

    before = grouped(old, likeness)
    return {
        rows[0]: before[alike][0]
        for alike, rows in grouped(new, likeness).items()
        if len(rows) == len(before.get(alike, ())) == 1
    }


def _has_moved(row: Portrait, known: Portrait, keyed: Portrait | None, *, running: bool) -> bool:
    """Whether a row is `known` under a new number, and no edit of the record `keyed` by it."""
    if keyed is None:
        return True
    nearer_by = len(row.facts & known.facts) - len(row.facts & keyed.facts)
    if keyed.name != row.name:
        return nearer_by >= 0
    if running:
        return nearer_by > 0 or row.is_of_another_time(keyed)
    # Two namesakes with real keys that swap a single value are more likely being corrected.
    return row.facts == known.facts and len(row.facts - keyed.facts) > 2
