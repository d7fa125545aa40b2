"""Area, centroid and second moments: of any outline, and in closed form for the plain shapes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apps.engine.figures import Path, Point

PLASTIC_MODULUS_TOLERANCE = 1e-7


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

    @property
    def principal_angle(self) -> float:
        """Anticlockwise from the x axis to the major principal axis, in radians."""
        return math.atan2(-2 * self.ixy, self.ix - self.iy) / 2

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
    return _area_and_centroid([_part_beyond(polygon, axis, middle)])[1 + axis] - middle


def plastic_modulus(polygons: Sequence[Path], axis: int) -> float:
    """Z about the line that halves the area, with distances from it measured along x (`axis` 0) or y (1)."""
    area, *centroid = _area_and_centroid(polygons)
    low, high = (extreme(point[axis] for point in polygons[0]) for extreme in (min, max))
    line = centroid[axis]
    # A binary search. It starts at the centroid, so a symmetric section needs only one step.
    while True:
        part_area, *moments = _area_and_moments([_part_beyond(polygon, axis, line) for polygon in polygons])
        excess = part_area - area / 2
        # Z is a minimum at the equal-area line, so this product bounds its error.
        modulus = 2 * (moments[axis] - part_area * line) - area * (centroid[axis] - line)
        if 2 * abs(excess) * (high - low) <= PLASTIC_MODULUS_TOLERANCE * modulus or not low < line < high:
            return modulus
        low, high = (line, high) if excess > 0 else (low, line)
        line = (low + high) / 2


def wagner_integral(polygon: Path) -> float:
    """∫ y (x² + y²) dA about the origin, by Green's theorem."""
    total = 0.0
    for (x1, y1), (x2, y2) in _edges([polygon]):
        x2y = x1 * x1 * (3 * y1 + y2) + 2 * x1 * x2 * (y1 + y2) + x2 * x2 * (y1 + 3 * y2)
        y3 = 3 * (y1 + y2) * (y1 * y1 + y2 * y2)
        total += (x1 * y2 - x2 * y1) * (x2y + y3)
    return total / 60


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


def _part_beyond(polygon: Path, axis: int, line: float) -> Path:
    part: list[Point] = []
    for start, end in _edges([polygon]):
        near, far = start[axis] - line, end[axis] - line
        if near >= 0:
            part.append(start)
        if near * far < 0:
            share = near / (near - far)
            part.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
    return tuple(part)


def _area_and_centroid(polygons: Sequence[Path]) -> tuple[float, float, float]:
    twice_area, x, y = _green_sums(polygons)
    return twice_area / 2, x / (3 * twice_area), y / (3 * twice_area)


def _area_and_moments(polygons: Sequence[Path]) -> tuple[float, float, float]:
    """The area, ∫ x dA and ∫ y dA."""
    twice_area, x, y = _green_sums(polygons)
    return twice_area / 2, x / 6, y / 6


def _green_sums(polygons: Sequence[Path]) -> tuple[float, float, float]:
    twice_area = x = y = 0.0
    for (x1, y1), (x2, y2) in _edges(polygons):
        cross = x1 * y2 - x2 * y1
        twice_area += cross
        x += cross * (x1 + x2)
        y += cross * (y1 + y2)
    return twice_area, x, y


def _edges(polygons: Sequence[Path]) -> Iterator[tuple[Point, Point]]:
    for polygon in polygons:
        yield from zip(polygon, polygon[1:] + polygon[:1], strict=True)
