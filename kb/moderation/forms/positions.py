"""Numbering a form's fields so that adding, removing or moving one leaves the others alone."""

from collections.abc import Sequence

STEP = 100


def positions_for(present: Sequence[float | None]) -> list[float]:
    """Rising numbers for fields that now have these, or none. As many as can keep their own."""
    kept = _longest_rise(present)
    numbers: list[float] = []
    for place in (*kept, len(present)):
        count = place - len(numbers)
        high = present[place] if place < len(present) else None
        low = numbers[-1] if numbers else 0 if high is None else high - STEP * (count + 1)
        step = STEP if high is None else (high - low) // (count + 1)
        if count and step < 1:
            return [STEP * (each + 1) for each in range(len(present))]
        numbers += [int(low // 1 + step * (each + 1)) for each in range(count)]
        if high is not None:
            numbers.append(high)
    return numbers


def _longest_rise(numbers: Sequence[float | None]) -> list[int]:
    """The places of the longest run of rising numbers, which need not be neighbours."""
    runs: list[tuple[float, list[int]]] = []
    for place, number in enumerate(numbers):
        if number is not None:
            before = max((run for last, run in runs if last < number), key=len, default=[])
            runs.append((number, [*before, place]))
    return max((run for _last, run in runs), key=len, default=[])
