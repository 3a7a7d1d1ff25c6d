"""Profiles in black with bronzed hair, in oval frames. They are imagined, and are no likenesses."""

import math
from collections.abc import Callable, Sequence

from PIL import Image

from kb.demo.art.canvas import Canvas, Colour, Point, curve, mix, paper, path

_INK, _LINEN, _GILT = (30, 26, 28), (250, 246, 235), (190, 152, 82)
_BRONZE = (190, 152, 82, 150)
_HEAD = (
    "39,65 33,60 28,52 26.5,42 29,31 36,23 45,19.5 54,20 61,24 65,29 67,35 67.5,40 66.8,43"
    " {nose} 68.2,55.3 68,56.8 69.1,58.8 67.2,60.2 68.3,61.6 66.6,63.8 67,66.8 65.5,69.5 61.5,70.2"
    " 57.5,70.8 55.5,74 55.5,82 39,82 40.5,72 39,65"
)
_FINE_NOSE, _STRONG_NOSE = "68.5,47 71.6,52.3 71.2,54.2", "70,46.6 73.2,52.6 72.2,54.8"
_GOWN = (
    "55,78 58,86 64,93 68.5,101 69,108 69,108 58,107 46,103 34,103 25,105 25,105 28,96 35,87 40,78"
)
_COAT = (
    "56,72 61,80 67,89 71,100 71,108 71,108 58,107 46,103 34,103 23,104 23,104 26,91 33,80 35,76"
    " 35,76 36,67 36,67 44,68"
)


class _Sitter:
    """Draws within the frame, facing either way."""

    def __init__(self, canvas: Canvas, facing: int) -> None:
        self._canvas, self._facing = canvas, facing

    def shape(self, written: str, colour: Colour = _INK) -> None:
        self._canvas.shape(self._placed(path(written)), colour)

    def stroke(self, points: list[Point], colour: Colour = _BRONZE, width: float = 0.25) -> None:
        self._canvas.line(self._placed(points), colour, width)

    def spot(self, x: float, y: float, radius: float, colour: Colour = _INK) -> None:
        self._canvas.oval(*self._placed([(x, y)])[0], radius, radius, colour)

    def coil(self, x: float, y: float, radius: float) -> None:
        self.spot(x, y, radius * 0.86)
        turns = ((radius * step / 70, step / 4) for step in range(8, 60))
        self.stroke([(x + far * math.cos(a), y + far * math.sin(a)) for far, a in turns])

    def _placed(self, points: list[Point]) -> list[Point]:
        return [(50 + (x - 47) * 0.76 * self._facing, 60 + (y - 60) * 0.76) for x, y in points]


def _lady(sitter: _Sitter, knot: Point) -> None:
    sitter.shape(_HEAD.format(nose=_FINE_NOSE))
    sitter.shape(_GOWN)
    sitter.shape("64.5,29 63,23 55,18.4 44,17.8 34,22 27,31 25.3,43 30,56 45,50 64.5,29")
    for n in range(7):
        parting, sweep = (62 - n * 2.7, 26.5 - n * 1.05), (51 - n * 2.4, 45 - n * 3)
        sitter.stroke(curve([parting, sweep, (knot[0] + 6, knot[1] + 5 - n * 1.6)]))
    sitter.coil(*knot, 9.5)
    sitter.shape(
        "39.2,78.5 39.2,78.5 47,81.5 56,81 56,81 58.6,87 58.6,87 47,87 36.3,83.6 36.3,83.6", _LINEN
    )
    for x, y in path("37.6,84.3 47,87.2 57.6,87.2")[::2]:
        sitter.spot(x, y, 1.05, _LINEN)
    sitter.spot(57.4, 84, 1.3, _GILT)
    sitter.stroke(path("33,100 37,93 45,92 51,101"))


def _low_knot(sitter: _Sitter) -> None:
    _lady(sitter, (24, 48))


def _high_comb(sitter: _Sitter) -> None:
    sitter.shape("33,25 26,13 26,13 32,9.5 39,10 39,10 39,22", _GILT)
    _lady(sitter, (28, 25))
    for x, y in ((63, 28), (60, 33), (57, 38.5)):
        sitter.coil(x, y, 3.6)


def _ringlets(sitter: _Sitter) -> None:
    _lady(sitter, (24, 35))
    for x, length in ((33.5, 7), (41, 6), (48, 5)):
        for n in range(length):
            sitter.coil(x - n * 0.35, 49 + n * 3.9, 3.5 - n * 0.15)


def _cap(sitter: _Sitter) -> None:
    _lady(sitter, (30, 36))
    sitter.coil(63, 28, 3.8)
    sitter.coil(60, 34, 3.4)
    crown = "57,19 46,14 32,14 21,23 18,38 24,53 36,63 46,58 50,38 57,19"
    sitter.shape(crown, _LINEN)
    sitter.stroke(path(crown), _INK, 0.3)
    for x, y in path("58,20 52,36 48,54 40,63")[::2]:
        sitter.spot(x, y, 2.3, (170, 160, 145))
        sitter.spot(x, y, 2.1, _LINEN)
    sitter.stroke(path("50,15.5 44,33 39,50 32,59.5"), _GILT, 1.6)
    for n in range(4):
        sitter.stroke(
            path(f"{44 - n * 3},{22 + n * 9} {33 - n * 2},{20 + n * 9} {27 - n},{21 + n * 8}")
        )


def _gentleman(sitter: _Sitter, stock: float) -> None:
    sitter.shape(_HEAD.format(nose=_STRONG_NOSE))
    sitter.shape(_COAT)
    top = f"43,{stock} 43,{stock} 52,{stock + 2} 60,71 60,71"
    sitter.shape(f"{top} 60,76 63.5,80 62,83 66,89 65,94 65,94 55,82 44,73", _LINEN)
    sitter.stroke(path("47,72 53,75 59.6,75.5"), _INK, 0.2)
    sitter.stroke(path("37,76 46,82 52,90 52,90 56,89 56,89 64,103"))
    sitter.stroke(path("47,44 66,43.4"), _GILT, 0.3)
    sitter.stroke(path("68.6,41 69.3,44 68.8,47"), _GILT, 0.45)


def _clergyman(sitter: _Sitter) -> None:
    _gentleman(sitter, 63)
    for n in range(8):
        sitter.stroke(
            path(
                f"{31 + n},{50 - n * 3.6} {38 + n * 1.6},{47 - n * 3.7} {45 + n * 2},{48 - n * 3.4}"
            )
        )


def _tousled(sitter: _Sitter) -> None:
    _gentleman(sitter, 67)
    for x, y in path("63,23 54,19 42,20 32,27 28,40 31,54")[::4]:
        sitter.coil(x, y, 5.4)
    for n in range(5):
        sitter.coil(49 + n * 0.9, 46 + n * 3, 2.2)


STYLES: dict[str, Callable[[_Sitter], None]] = {
    "knot": _low_knot,
    "comb": _high_comb,
    "ringlets": _ringlets,
    "cap": _cap,
    "clergyman": _clergyman,
    "tousled": _tousled,
}


def silhouette(style: str, mount: Colour, facing: int) -> Image.Image:
    """`facing` is 1 for the right and -1 for the left."""
    canvas = Canvas(paper((130, 160), mount, mix(mount, _INK, 0.55)), (520, 640))
    middle = 61.5
    canvas.oval(50.6, middle + 1, 42.6, 52.6, (0, 0, 0, 60))
    for rim, colour in ((42, _GILT), (41.2, (226, 196, 130)), (40.4, _GILT), (38, (120, 90, 44))):
        canvas.oval(50, middle, rim, rim + 10, colour)
    for n in range(120):
        angle = n * math.tau / 120
        x, y = 50 + 39.3 * math.cos(angle), middle + 49.3 * math.sin(angle)
        canvas.oval(x, y, 0.62, 0.62, (240, 216, 156))
    for n in range(12):
        tone = mix((214, 196, 160), (240, 229, 203), (n / 11) ** 0.6)
        canvas.oval(50, middle, 37.5 - n * 0.8, 47.5 - n * 0.8, tone)
    STYLES[style](_Sitter(canvas, facing))
    return canvas.finished()


def on_a_wall(portraits: Sequence[Image.Image]) -> Image.Image:
    """Three portraits, hung side by side."""
    wall = paper((640, 480), (226, 214, 190), (170, 150, 120))
    for n, portrait in enumerate(portraits):
        x, y = 20 + n * 204, 90 if n == 1 else 140
        wall.paste((150, 134, 108), (x + 3, y + 4, x + 195, y + 240))
        wall.paste(portrait.resize((192, 236), Image.Resampling.LANCZOS), (x, y))
    return wall
