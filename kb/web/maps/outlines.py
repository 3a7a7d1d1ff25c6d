"""Cutting world-atlas into the squares that static/js/maps/outlines.js draws. No site runs this.

A square is a list of rings, each in the encoded polyline format, in steps of its level's unit.
`index.json` lists the levels, the squares that hold land, and where to write countries' names.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

Ring = list[tuple[float, float]]
# The scale's name, the zoom from which it is drawn, a square's side and the unit, in degrees.
LEVELS = (("110m", 0, 360, 0.05), ("50m", 4, 30, 0.01), ("10m", 8, 10, 0.0036))


def cut(package: Path, out: Path) -> None:
    levels = []
    for scale, zoom, side, unit in LEVELS:
        squares = defaultdict(list)
        for _name, rings in _countries(package / f"countries-{scale}.json"):
            for ring in rings:
                for square, part in _parts(ring, side):
                    if line := _encoded(part, unit):
                        squares[square].append(line)
        (out / scale).mkdir(exist_ok=True)
        for square, lines in squares.items():
            _write(out / scale / f"{square}.json", lines)
        levels.append(
            {"scale": scale, "zoom": zoom, "side": side, "unit": unit, "squares": sorted(squares)}
        )
    names = [_label(*country) for country in _countries(package / "countries-110m.json")]
    _write(out / "index.json", {"levels": levels, "names": names})


def _write(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, separators=(",", ":")) + "\n")


def _countries(path: Path) -> Iterator[tuple[str, list[Ring]]]:
    """Each country's name and rings, from TopoJSON."""
    topology = json.loads(path.read_text())
    (wide, high), (west, south) = (topology["transform"][key] for key in ("scale", "translate"))
    arcs = [
        [
            (x * wide + west, y * high + south)
            for x, y in accumulate(arc, lambda at, step: (at[0] + step[0], at[1] + step[1]))
        ]
        for arc in topology["arcs"]
    ]
    for shape in topology["objects"]["countries"]["geometries"]:
        polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape.get("arcs", [])
        rings = [
            [point for n in ring for point in (arcs[n] if n >= 0 else arcs[~n][::-1])]
            for polygon in polygons
            for ring in polygon
        ]
        yield shape["properties"]["name"], list(map(_unwrapped, rings))


def _unwrapped(ring: Ring) -> Ring:
    """The ring without jumps at the antimeridian. One that circles the pole is closed over it."""
    whole = [ring[0]]
    for x, y in ring[1:]:
        whole.append((x - 360 * round((x - whole[-1][0]) / 360), y))
    (start, _), (end, _) = whole[0], whole[-1]
    if abs(turn := end - start) < 180:
        return whole
    # Three times round, so that the cut to the pole is never in view.
    thrice = [(x + turn * lap, y) for lap in (-1, 0, 1) for x, y in whole]
    return [*thrice, (end + turn, -90), (start - turn, -90)]


def _parts(ring: Ring, side: int) -> Iterator[tuple[str, Ring]]:
    """The ring's share of each square, with a margin that keeps the cut edges out of sight."""
    margin = min(side / 100, 2)
    xs, ys = zip(*ring, strict=True)
    (left, right), (bottom, top) = (min(xs), max(xs)), (min(ys), max(ys))
    for shift in (0,) if right - left > 360 else (-360, 0, 360):
        for column, west in enumerate(range(-180, 180, side)):
            low, high = west - shift - margin, west - shift + side + margin
            if right < low or left > high:
                continue
            strip = _clipped(_clipped(ring, 0, low, 1), 0, high, -1)
            for row, south in enumerate(range(-90, 90, side)):
                if top >= south - margin and bottom <= south + side + margin:
                    part = _clipped(
                        _clipped(strip, 1, south - margin, 1), 1, south + side + margin, -1
                    )
                    yield f"{column}-{row}", [(x + shift, y) for x, y in part]


def _clipped(ring: Ring, axis: int, edge: float, sign: int) -> Ring:
    """What lies on one side of an edge, by Sutherland and Hodgman's method."""
    kept = []
    for before, point in pairwise([*ring[-1:], *ring]):
        was_inside, is_inside = (sign * (each[axis] - edge) >= 0 for each in (before, point))
        if was_inside != is_inside:
            share = (edge - before[axis]) / (point[axis] - before[axis])
            x, y = (start + share * (end - start) for start, end in zip(before, point, strict=True))
            kept.append((x, y))
        if is_inside:
            kept.append(point)
    return kept


def _encoded(ring: Ring, unit: float) -> str:
    points = [(round(x / unit), round(y / unit)) for x, y in ring]
    if len(set(points)) < 3:
        return ""
    letters = []
    for at, (before, point) in enumerate(pairwise([(0, 0), *points])):
        for step in (
            (point[1] - before[1], point[0] - before[0]) if point != before or not at else ()
        ):
            number = ~(step << 1) if step < 0 else step << 1
            while number >= 32:
                letters.append(chr((32 | number & 31) + 63))
                number >>= 5
            letters.append(chr(number + 63))
    return "".join(letters)


def _label(name: str, rings: list[Ring]) -> list[Any]:
    """The name, the centre of the country's largest part, and that part's breadth in degrees."""

    def crossed(ring: Ring) -> list[float]:
        return [x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(ring)]

    ring = max(rings, key=lambda ring: abs(sum(crossed(ring))))
    weights = crossed(ring)
    x, y = (
        sum((a[axis] + b[axis]) * w for (a, b), w in zip(pairwise(ring), weights, strict=True))
        / (3 * sum(weights))
        for axis in (0, 1)
    )
    return [
        name,
        round(y, 1),
        round((x + 180) % 360 - 180, 1),
        round(abs(sum(weights) / 2) ** 0.5, 1),
    ]


if __name__ == "__main__":
    cut(*map(Path, sys.argv[1:]))
