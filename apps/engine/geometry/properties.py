"""Area, centroid and second moments: of any outline, and in closed form for the plain shapes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.geometry.figures import Path, Point


class AreaProperties(NamedTuple):
    """Second moments are about axes through the centroid (x, y)."""

    area: float
    x: float
    y: float
    ix: float
    iy: float
    ixy: float = 0.0

    @property
    def rx(self) -> float:
        return math.sqrt(self.ix / self.area)

    @property
    def ry(self) -> float:
        return math.sqrt(self.iy / self.area)

    @property
    def r_min(self) -> float:
        # Written as a quotient, since the usual subtraction loses all precision on a very slender shape.
        i_major = (self.ix + self.iy) / 2 + math.hypot((self.ix - self.iy) / 2, self.ixy)
        return math.sqrt((self.ix * self.iy - self.ixy**2) / i_major / self.area)

    def without(self, hole: AreaProperties) -> AreaProperties:
        """The properties after a concentric hole is removed."""
        return self._replace(area=self.area - hole.area, ix=self.ix - hole.ix, iy=self.iy - hole.iy)


def of_outline(polygons: Sequence[Path]) -> AreaProperties:
    """The properties of closed polygons, by Green's theorem. A clockwise polygon counts as a hole."""
    area, x, y = _area_and_centroid(polygons)
    ix = iy = ixy = 0.0
    for (x1, y1), (x2, y2) in _edges([tuple((px - x, py - y) for px, py in polygon) for polygon in polygons]):
        cross = x1 * y2 - x2 * y1
        ix += cross * (y1 * y1 + y1 * y2 + y2 * y2)
        iy += cross * (x1 * x1 + x1 * x2 + x2 * x2)
        ixy += cross * (x1 * y2 + 2 * x1 * y1 + 2 * x2 * y2 + x2 * y1)
    return AreaProperties(area, x, y, ix / 12, iy / 12, ixy / 24)


def half_centroid(polygon: Path, axis: int, middle: float) -> float:
    """The distance from the line at `middle` to the centroid of the part beyond it, along x (`axis` 0) or y (1)."""
    part: list[Point] = []
    for start, end in _edges([polygon]):
        near, far = start[axis] - middle, end[axis] - middle
        if near >= 0:
            part.append(start)
        if near * far < 0:
            share = near / (near - far)
            part.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
    return _area_and_centroid([tuple(part)])[1 + axis] - middle


def of_circle(diameter: float) -> AreaProperties:
    moment = math.pi * diameter**4 / 64
    return AreaProperties(math.pi * diameter**2 / 4, diameter / 2, diameter / 2, moment, moment)


def of_rectangle(width: float, depth: float, corner_radius: float = 0.0) -> AreaProperties:
    # The piece that rounding removes from one corner: its area, and its first and second moments about the edge.
    area = (1 - math.pi / 4) * corner_radius**2
    first = (5 / 6 - math.pi / 4) * corner_radius**3
    second = (1 - 5 * math.pi / 16) * corner_radius**4

    def moment(along: float, across: float) -> float:
        return along * across**3 / 12 - 4 * (second - across * first + area * across**2 / 4)

    return AreaProperties(width * depth - 4 * area, width / 2, depth / 2, moment(width, depth), moment(depth, width))


def _area_and_centroid(polygons: Sequence[Path]) -> tuple[float, float, float]:
    twice_area = x = y = 0.0
    for (x1, y1), (x2, y2) in _edges(polygons):
        cross = x1 * y2 - x2 * y1
        twice_area += cross
        x += cross * (x1 + x2)
        y += cross * (y1 + y2)
    return twice_area / 2, x / (3 * twice_area), y / (3 * twice_area)


def _edges(polygons: Sequence[Path]) -> Iterator[tuple[Point, Point]]:
    for polygon in polygons:
        yield from zip(polygon, polygon[1:] + polygon[:1], strict=True)
