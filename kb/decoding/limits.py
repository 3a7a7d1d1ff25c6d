"""The limits on one decoding task, and the exception by which a task gives up."""

MAX_PIXELS = 120_000_000
MAX_MEMORY_BYTES = 2 * 2**30
MAX_PROCESSOR_SECONDS = 30
MAX_SECONDS = 90
MAX_PAGES = 10_000
MAX_TEXT_PAGES = 2_000
MAX_PAGE_CHARACTERS = 20_000
MAX_FILE_CHARACTERS = 3_000_000
# A copy is at most this many times as tall as its size, which keeps a scroll's thumbnail small.
TALLEST = 3

DAMAGED, TOO_MANY_PIXELS, TOO_COSTLY, LOCKED = "damaged", "too_many_pixels", "too_costly", "locked"
OUT_OF_MEMORY_STATUS = 9


class Undecodable(Exception):
    """The file cannot be shown. The one argument is the problem, from those above."""


def scale_for(width: float, height: float, size: int) -> float:
    """By how much a picture shrinks for its copy of this size. It is never enlarged."""
    return min(size / width, TALLEST * size / height, 1)
