"""Reading a PDF's pages, as pictures and as text."""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pypdfium2
from PIL import Image

from kb.decoding import limits

# A page counts as a picture of 300 dots an inch. A PDF measures in 72nds of an inch.
_DOTS_PER_POINT = 300 / 72
_LONGEST_SIDE = 1_000_000
_TRIAL_SIZE = 64
_END, _TAIL = b"%%EOF", 2**16
_HYPHEN_AT_LINE_END = re.compile("[\x02\ufffe\xad](\r\n)?")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def examine(path: Path) -> Iterator[dict[str, Any]]:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _TAIL, 0))
        if _END not in file.read():  # The library would show what is left of a file cut short.
            raise limits.Undecodable(limits.DAMAGED)
    _picture, (width, height) = draw(path, 1, _TRIAL_SIZE)
    yield {"width": width, "height": height, "pages": min(len(_open(path)), limits.MAX_PAGES)}


def draw(path: Path, page: int, size: int) -> tuple[Image.Image, tuple[int, int]]:
    """A page, drawn for a copy of `size`, and the full page's shape."""
    sheet = _open(path)[page - 1]
    dots = min(_DOTS_PER_POINT, _LONGEST_SIDE / max(sheet.get_size()))
    width, height = (math.ceil(round(side * dots, 3)) for side in sheet.get_size())
    drawn = sheet.render(scale=dots * limits.scale_for(width, height, size))
    return drawn.to_pil().convert("RGB"), (width, height)


def texts(path: Path) -> Iterator[tuple[int, str]]:
    """The number and words of each page that has any, as far as the limits allow."""
    document, room = _open(path), limits.MAX_FILE_CHARACTERS
    for index in range(min(len(document), limits.MAX_TEXT_PAGES)):
        try:
            sheet = document[index]
            found = sheet.get_textpage().get_text_range()
        except pypdfium2.PdfiumError:
            continue
        sheet.close()
        words = _UNPRINTABLE.sub(" ", _HYPHEN_AT_LINE_END.sub("", found)).split()
        if text := " ".join(words)[: min(limits.MAX_PAGE_CHARACTERS, room)]:
            yield index + 1, text
        if (room := room - len(text)) == 0:
            return


def _open(path: Path) -> Any:
    try:
        return pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError as error:
        locks = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
        raise limits.Undecodable(
            limits.LOCKED if error.err_code in locks else limits.DAMAGED
        ) from error
