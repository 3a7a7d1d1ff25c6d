"""The sizes in which copies are made. A size is a width in pixels."""

from kb.decoding.limits import scale_for
from kb.models import FileDetails

# The sizes of a set come from one decoding. Workers make all but the last ahead of any request.
SIZE_SETS = ((160, 320, 640), (1280, 2048), (4096,))
SIZES = tuple(size for sizes in SIZE_SETS for size in sizes)


def nearest_size(width: int) -> int:
    return min(SIZES, key=lambda size: (abs(size - width), -size))


def sizes_of(details: FileDetails) -> tuple[int, ...]:
    """The sizes that differ for this file: none past the first that holds the whole picture."""
    if details.pages == 1 and details.width and details.height:
        for count, size in enumerate(SIZES, 1):
            if scale_for(details.width, details.height, size) == 1:
                return SIZES[:count]
    return SIZES
