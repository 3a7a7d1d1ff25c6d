"""Moorland and coast in layers, like a print. The buildings are sketches, and not to scale."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from PIL import Image, ImageFilter

from kb.demo.art.canvas import Canvas, Colour, Point, curve, mix, path

_LAMP = (255, 214, 130)


@dataclass(frozen=True)
class Light:
    """The colours of a time of day, and where the sun or moon stands."""

    zenith: Colour
    horizon: Colour
    far: Colour
    near: Colour
    bloom: Colour
    sun: Point


DUSK = Light(
    (74, 92, 132), (252, 208, 150), (176, 140, 156), (40, 34, 54), (176, 106, 160), (78, 29)
)
HEATHER = Light(
    (122, 164, 196), (246, 236, 214), (160, 168, 196), (74, 40, 82), (206, 130, 190), (22, 15)
)
MORNING = Light(
    (136, 178, 196), (252, 236, 196), (170, 192, 180), (38, 66, 52), (226, 200, 100), (24, 25)
)
SNOW = Light(
    (22, 32, 62), (112, 132, 166), (92, 110, 148), (214, 222, 236), (70, 78, 104), (72, 15)
)


class _Land:
    def __init__(self, light: Light, seed: int, width: int) -> None:
        self.light, self.chance = light, Random(seed)
        self.canvas = Canvas(self._sky(), (width, width * 3 // 4))
        self.dark = mix(light.zenith, (16, 14, 22), 0.85)
        self.canvas.oval(*light.sun, 3, 3, (255, 246, 220))

    def tone(self, depth: float) -> Colour:
        return mix(self.light.far, self.light.near, depth)

    def hill(self, skyline: list[Point], depth: float) -> None:
        """Mist lies at its foot."""
        for n in range(9):
            lower = [(x, y + n * 1.1) for x, y in skyline]
            foot = [(x, 75 if n == 8 else y + 1.3) for x, y in reversed(lower)]
            haze = n * 0.022 * (1 - depth)
            self.canvas.shape([*lower, *foot], mix(self.tone(depth), self.light.horizon, haze))

    def distance(self, *levels: float) -> None:
        for n, level in enumerate(levels):
            tops = [(x, level + self.chance.uniform(-2.6, 2.6)) for x in range(-10, 130, 17)]
            self.hill(curve(tops), n * 0.16)

    def tree(self, x: float, y: float, length: float, lean: float = 0, forks: int = 7) -> None:
        end = x + length * math.sin(lean), y - length * math.cos(lean)
        self.canvas.line([(x, y), end], self.dark, length * 0.017 * (forks + 1))
        for side in (-1, 1) if forks else ():
            turn = side * self.chance.uniform(0.2, 0.6) + 0.05
            self.tree(*end, length * self.chance.uniform(0.66, 0.84), lean + turn, forks - 1)

    def wall(self, course: list[Point]) -> None:
        for row in range(4):
            for x, y in course:
                stone = mix(self.dark, self.light.far, self.chance.uniform(0.12, 0.42))
                across = x + self.chance.uniform(-0.4, 0.4)
                self.canvas.oval(across, y - row * 0.6, 0.75, 0.36, stone)

    def foreground(self, skyline: list[Point]) -> None:
        self.hill(skyline, 1)
        for _ in range(900):
            x, top = self.chance.choice(skyline)
            x, y = x + self.chance.uniform(-2, 2), self.chance.uniform(top + 0.5, 77)
            tall = 0.5 + (y - top) * 0.13
            tip = x + self.chance.uniform(-0.3, 0.7) * tall, y - tall
            colour = mix(self.light.near, self.light.bloom, self.chance.uniform(0.15, 0.9))
            self.canvas.line([(x, y), tip], mix(colour, self.light.near, 0.5), 0.1)
            self.canvas.oval(*tip, tall * 0.1, tall * 0.2, colour)

    def birds(self, x: float, y: float) -> None:
        for _ in range(6):
            a, b = x + self.chance.uniform(-9, 9), y + self.chance.uniform(-4, 4)
            wings = [(-0.9, -0.2), (-0.4, -0.35), (0, 0), (0.4, -0.45), (0.9, -0.4)]
            self.canvas.line([(a + u, b + v) for u, v in wings], self.dark, 0.13)

    def house(self, x: float, ground: float, bays: int, bay: float) -> None:
        """Two storeys of stone with sash windows, a chimney at each end and a door midway."""
        box, wide, top = self.canvas.box, bays * bay, ground - bay * 2.3
        stone, trim = mix((128, 110, 96), self.dark, 0.35), (226, 216, 200)
        box(x, top, wide, bay * 2.6, stone)
        for n in range(1, 15):
            box(x, top + n * bay * 0.16, wide, 0.03, (*self.dark, 45))
        for left in (x + bay * 0.2, x + wide - bay * 0.65):
            box(left, top - bay * 1.2, bay * 0.45, bay, mix(stone, self.dark, 0.5))
        eaves = [(x + wide + bay * 0.12, top), (x - bay * 0.12, top)]
        ridge = [(x + bay * 0.15, top - bay * 0.75), (x + wide - bay * 0.15, top - bay * 0.75)]
        self.canvas.shape([*eaves, *ridge], self.dark)
        for n in range(bays * 2):
            left, head = x + (n % bays + 0.27) * bay, top + (0.25 + n // bays * 1.05) * bay
            if n == bays + bays // 2:
                box(left - bay * 0.1, head, bay * 0.66, bay, trim)
                box(left + bay * 0.03, head + bay * 0.12, bay * 0.4, bay * 0.88, self.dark)
                gable = [(-0.2, 0), (0.23, -0.26), (0.66, 0)]
                self.canvas.shape([(left + u * bay, head + v * bay) for u, v in gable], trim)
                continue
            box(left - bay * 0.03, head - bay * 0.03, bay * 0.5, bay * 0.7, trim)
            glass = _LAMP if self.chance.random() < 0.5 else mix(self.dark, self.light.zenith, 0.4)
            for pane in range(12):
                corner = left + pane % 3 * bay * 0.155, head + pane // 3 * bay * 0.165
                box(*corner, bay * 0.12, bay * 0.13, glass)

    def tower(self, x: float, ground: float, wide: float, colour: Colour) -> None:
        top = ground - wide * 3
        self.canvas.box(x, top, wide, wide * 3.6, colour)
        for n in range(4):
            self.canvas.box(x + n * wide * 0.28, top - wide * 0.14, wide * 0.16, wide, colour)
        self.canvas.box(x + wide * 0.4, top + wide * 0.5, wide * 0.2, wide * 0.5, self.light.far)

    def _sky(self) -> Image.Image:
        light = self.light
        sky = Canvas(Image.new("RGB", (1, 1), light.horizon), (160, 120))
        for y in range(42):
            sky.box(0, y, 100, 1, mix(light.zenith, light.horizon, min(1, y / 36) ** 1.3))
        for radius in range(22, 2, -1):
            sky.oval(*light.sun, radius, radius, (255, 236, 196, 9))
        for _ in range(26):
            middle = self.chance.uniform(0, 100), self.chance.uniform(4, 28)
            size = self.chance.uniform(7, 20), self.chance.uniform(0.4, 1.3)
            sky.oval(*middle, *size, (*light.horizon, 50))
        return sky.image.filter(ImageFilter.GaussianBlur(1.6))


def _parsonage(land: _Land) -> None:
    land.distance(35, 40, 46)
    land.hill(path("-2,52 20,53 50,55 80,54 102,50"), 0.62)
    land.tree(19, 58, 8)
    land.tree(72, 57, 5.5)
    land.house(29, 56, 5, 7)
    land.hill(path("-2,58 25,56.4 60,56.4 102,59"), 0.8)
    land.wall(curve([(x, 62 + math.sin(x / 19)) for x in range(-4, 112, 9)]))
    land.foreground(path("-2,62 20,63 45,65 75,63 102,61"))
    land.birds(60, 17)


def _village(land: _Land) -> None:
    land.distance(33, 38, 43)
    land.tower(60, 45, 4.6, mix(land.dark, land.light.far, 0.2))
    land.hill(path("-2,57 25,53 55,45.5 80,45 102,48"), 0.55)
    land.tree(76, 47, 3.6)
    for n in range(6):
        land.house(53 - n * 7.6, 47.4 + n * 1.9, 3, 2.3 + n * 0.06)
    land.hill(path("-2,61 22,57 55,48.6 80,49 102,53"), 0.72)
    land.wall(path("40,64 46,62 52,59.6 58,58 65,57 72,56.5 79,56.6 86,57 93,58 101,59"))
    land.foreground(path("-2,63 25,62 55,66 80,67 102,64"))
    land.birds(44, 20)


def _moor(land: _Land) -> None:
    land.distance(31, 36, 41, 47)
    land.house(57, 48, 3, 3.2)
    land.tree(71, 49, 4.2, 0.15)
    land.hill(path("-2,57 25,55 50,49.4 68,48 102,52"), 0.74)
    track = "61,48.6 61,48.6 55,53 58,57 44,63 44,63 51,63 61,57 56.6,53 62,48.6"
    land.canvas.shape(path(track), mix(land.tone(0.74), land.light.horizon, 0.4))
    land.foreground(path("-2,55 18,57 45,62 75,62 102,58"))
    land.birds(42, 19)


def _coast(land: _Land) -> None:
    light = land.light
    for n in range(36):
        land.canvas.box(0, 39 + n, 100, 1, mix(light.far, (44, 92, 116), (n / 35) ** 0.6))
    for _ in range(260):
        y = land.chance.uniform(39.3, 68)
        x = light.sun[0] + land.chance.gauss(0, 1.5 + (y - 39) * 0.3)
        land.canvas.box(x, y, land.chance.uniform(0.5, 2.6), 0.1, (*light.horizon, 170))
    land.tower(70, 32, 3.6, land.tone(0.6))
    land.canvas.box(61, 29.6, 26, 4, land.tone(0.6))
    cliff = "48,47 48,47 53,43 55,36 59,32 75,31 102,33 102,33 102,56 102,56 80,50 48,47"
    land.canvas.shape(path(cliff), land.tone(0.5))
    for n in range(6):
        land.house(60 + n * 6.8, 48 + n * n * 0.2 + n * 0.4, 3, 1.8 + n * 0.1)
    for x, y, size in ((36, 52, 1.0), (13, 44, 0.5)):
        for outline, colour in (
            (((-4, 0), (4, 0), (3, 1.2), (-3, 1.2)), land.dark),
            (((0, -0.4), (0, -9), (3.8, -0.4)), (160, 84, 60)),
            (((-0.4, -0.4), (-0.4, -7.6), (-3.8, -0.4)), (250, 242, 224)),
        ):
            land.canvas.shape([(x + u * size, y + v * size) for u, v in outline], colour)
    land.foreground(path("-2,68 25,67 55,64 80,58 102,54"))
    land.birds(50, 18)


SCENES: dict[str, Callable[[_Land], None]] = {
    "parsonage": _parsonage,
    "village": _village,
    "moor": _moor,
    "coast": _coast,
}


def view(scene: str, light: Light, width: int = 640) -> Image.Image:
    land = _Land(light, seed=len(scene), width=width)
    SCENES[scene](land)
    return land.canvas.finished()
