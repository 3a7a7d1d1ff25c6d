"""A sheet to draw on with smooth edges, in units that do not depend on its size in pixels."""

from collections.abc import Sequence
from random import Random

from PIL import Image, ImageChops, ImageDraw

Point = tuple[float, float]
Colour = tuple[int, ...]

# Pillow's shapes have jagged edges, so they are drawn this many times too large and then reduced.
_FINE = 2


def mix(first: Colour, second: Colour, share: float) -> Colour:
    return tuple(round(a + (b - a) * share) for a, b in zip(first, second, strict=True))


def curve(points: Sequence[Point], steps: int = 8) -> list[Point]:
    """A Catmull-Rom curve through the points. One that is given twice makes a corner."""
    padded = [complex(*point) for point in (points[0], *points, points[-1])]
    along = [
        b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2
        for a, b, c, d in zip(padded, padded[1:], padded[2:], padded[3:], strict=False)
        for t in (step / steps for step in range(steps))
    ]
    return [*((point.real, point.imag) for point in along), points[-1]]


def path(written: str) -> list[Point]:
    """The curve through points that are written as "x,y x,y"."""
    pairs = (pair.split(",") for pair in written.split())
    return curve([(float(x), float(y)) for x, y in pairs])


def paper(size: tuple[int, int], colour: Colour, edge: Colour) -> Image.Image:
    """Toned paper, darker towards its edges."""
    shade = Image.radial_gradient("L").point(lambda level: level**3 // 255**2)
    sheet = Image.new("RGB", shade.size, colour)
    sheet.paste(edge, mask=shade)
    return sheet.resize(size, Image.Resampling.BILINEAR)


def grained(picture: Image.Image) -> Image.Image:
    specks = Image.frombytes("L", picture.size, Random(0).randbytes(picture.width * picture.height))
    return ImageChops.multiply(
        picture, specks.point(lambda level: 248 + level // 32).convert("RGB")
    )


class Canvas:
    """It is 100 units wide. A colour with a fourth number lets what is under it show through."""

    def __init__(self, ground: Image.Image, size: tuple[int, int]) -> None:
        self.image = ground.resize((size[0] * _FINE, size[1] * _FINE), Image.Resampling.BILINEAR)
        self.unit = self.image.width / 100
        self._pen = ImageDraw.Draw(self.image, "RGBA")

    def shape(self, points: Sequence[Point], colour: Colour) -> None:
        self._pen.polygon(self._scaled(points), colour)

    def box(self, x: float, y: float, width: float, height: float, colour: Colour) -> None:
        self._pen.rectangle(self._scaled([(x, y), (x + width, y + height)]), colour)

    def line(self, points: Sequence[Point], colour: Colour, width: float) -> None:
        self._pen.line(self._scaled(points), colour, max(1, round(width * self.unit)))

    def oval(self, x: float, y: float, across: float, down: float, colour: Colour) -> None:
        self._pen.ellipse(self._scaled([(x - across, y - down), (x + across, y + down)]), colour)

    def finished(self) -> Image.Image:
        return grained(self.image.reduce(_FINE))

    def _scaled(self, points: Sequence[Point]) -> list[Point]:
        return [(x * self.unit, y * self.unit) for x, y in points]
