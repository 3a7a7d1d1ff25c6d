"""Pairing rows by a key, and noticing when the keys were dealt out anew."""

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
    by_content = {a: b for a, b in by_content.items() if not a.facts or a.mostly_agrees_with(b)}
    in_use = {each.number for each in new}
    renumbered = not keyed or any(
        _has_moved(row, known, keyed.get(row), running=running)
        for row, known in by_content.items()
        if row.number != known.number and (row in keyed or known.number in in_use)
    )
    if renumbered:
        pairs |= by_content
    taken = set(pairs.values())
    for row, known in keyed.items():
        if row in pairs or known in taken:
            continue
        alike = (row.is_named_like(known), row.mostly_agrees_with(known))
        if all(alike) if renumbered else any(alike) or not (running and row.facts and known.facts):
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
    if keyed.name != row.name:
        return len(row.facts & known.facts) >= len(row.facts & keyed.facts)
    # Two namesakes that swap a single value are more likely being corrected.
    several_values = len(row.facts - keyed.facts) > 2
    return row.facts == known.facts and (running or several_values)
