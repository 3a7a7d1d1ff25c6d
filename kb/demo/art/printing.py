"""Things with lettering: a PDF, title pages and the society's badge.

Pillow has no face with serifs, so words for pictures are set in a PDF's Times and then rendered.
"""

from collections.abc import Sequence
from contextlib import closing

import pypdfium2
from PIL import Image, ImageOps

from kb.demo.art.canvas import Canvas, Colour, paper

_INK = (44, 34, 30)
_FACES = ("Times-Roman", "Times-Italic")


def leaflet(*pages: tuple[str, Sequence[str]], footer: str) -> bytes:
    """A PDF whose text can be searched. Each page is a heading and its lines."""
    drawn = []
    for number, (heading, lines) in enumerate(pages, 1):
        marks = ["0.98 0.96 0.91 rg 0 0 420 595 re f 0.36 0.2 0.38 rg 0 470 420 125 re f"]
        marks += ["1 g", _set(heading, 48, 500, 30), "0.15 g"]
        marks += [_set(line, 48, 420 - 23 * row, 15) for row, line in enumerate(lines)]
        marks.append(_set(f"{number}  ·  {footer}", 48, 44, 10, italic=True))
        drawn.append("\n".join(marks))
    return _pdf(drawn, 420, 595)


def title_page(title: Sequence[str], author: str, publisher: str, year: str) -> Image.Image:
    sheet = Canvas(paper((110, 160), (243, 233, 208), (196, 168, 120)), (440, 640))
    for inset, width in ((7, 0.5), (8.4, 0.15)):
        left, right, foot = inset, 100 - inset, 145.4 - inset
        corners = [(left, inset), (right, inset), (right, foot), (left, foot), (left, inset)]
        sheet.line(corners, _INK, width)
    for row, words in enumerate(title):
        _letter(sheet, words, 47 - 6 * len(title) + 12 * row, 9.6, (122, 36, 34))
    _letter(sheet, "by", 68, 4.6, _INK, italic=True)
    _letter(sheet, author, 77, 6, _INK)
    sheet.line([(34, 94), (66, 94)], _INK, 0.15)
    sheet.shape([(46.5, 94), (50, 92.6), (53.5, 94), (50, 95.4)], _INK)
    for row, words in enumerate(("LONDON:", publisher, year)):
        _letter(sheet, words, 112 + 6.4 * row, 3.9, _INK)
    return sheet.finished()


def badge(colour: Colour) -> Image.Image:
    """A round badge with a B, on a clear ground."""
    cream = (248, 238, 214)
    sheet = Canvas(Image.new("RGB", (1, 1), colour), (160, 160))
    sheet.oval(50, 50, 44, 44, cream)
    sheet.oval(50, 50, 42, 42, colour)
    _letter(sheet, "B", 50, 72, cream)
    disc = Canvas(Image.new("RGB", (1, 1)), (160, 160))
    disc.oval(50, 50, 49.5, 49.5, (255, 255, 255))
    sheet.image.putalpha(disc.image.convert("L"))
    return sheet.image.resize((160, 160), Image.Resampling.LANCZOS)


def _letter(
    sheet: Canvas, words: str, y: float, size: float, colour: Colour, italic: bool = False
) -> None:
    """Centre one line across the sheet, and about `y`."""
    height = round(size * sheet.unit)
    line = _pdf([_set(words, 4, height // 2, height, italic)], sheet.image.width, height * 2)
    with closing(pypdfium2.PdfDocument(line)) as document:
        ink = ImageOps.invert(document[0].render().to_pil().convert("L"))
    ink = ink.crop(ink.getbbox())
    corner = (sheet.image.width - ink.width) // 2, round(y * sheet.unit - ink.height / 2)
    sheet.image.paste(colour, corner, ink)


def _set(words: str, x: int, y: int, size: int, italic: bool = False) -> str:
    return f"BT /F{int(italic)} {size} Tf {x} {y} Td <{words.encode('cp1252').hex()}> Tj ET"


def _pdf(pages: Sequence[str], width: int, height: int) -> bytes:
    fonts = " ".join(
        f"/F{n} << /Type /Font /Subtype /Type1 /BaseFont /{face} /Encoding /WinAnsiEncoding >>"
        for n, face in enumerate(_FACES)
    )
    kids = " ".join(f"{3 + 2 * n} 0 R" for n in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
    ]
    for marks in pages:
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {width} {height}]"
            f" /Resources << /Font << {fonts} >> >> /Contents {len(objects) + 2} 0 R >>",
            f"<< /Length {len(marks)} >>\nstream\n{marks}\nendstream",
        ]
    body, offsets = "%PDF-1.4\n", ["0000000000 65535 f \n"]
    for number, content in enumerate(objects, 1):
        offsets.append(f"{len(body):010} 00000 n \n")
        body += f"{number} 0 obj\n{content}\nendobj\n"
    trailer = f"trailer\n<< /Size {len(offsets)} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"
    return f"{body}xref\n0 {len(offsets)}\n{''.join(offsets)}{trailer}".encode()
