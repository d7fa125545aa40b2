"""Geometry on the paper: in points, with y downwards as in SVG."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]
Segment = tuple[Point, Point]

TEXT_SIZE = 8.0
TEXT_HEIGHT = 8.0
BASELINE = 6.5  # From the top of a label's box.
# Character widths in ems, slightly overestimated so that they suit both serif and sans-serif fonts.
_WIDTHS = {
    **dict.fromkeys(" .,:;'ijl", 0.29),
    **dict.fromkeys('()-/ftrI"', 0.4),
    **dict.fromkeys("0123456789acegksvxyz°", 0.56),
    **dict.fromkeys("bdhnopqu", 0.6),
    **dict.fromkeys("mwMW@%", 0.97),
}
_DEFAULT_WIDTH = 0.76


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Box:
        """The bounding box of the points."""
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def union(cls, *boxes: Box) -> Box:
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @classmethod
    def of_text(cls, text: str, x: float, y: float) -> Box:
        """The space that a label takes when centred on (x, y)."""
        half = text_width(text) / 2
        return cls(x - half, y - TEXT_HEIGHT / 2, x + half, y + TEXT_HEIGHT / 2)

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def overlaps(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def is_crossed_by_any(self, segments: Iterable[Segment]) -> bool:
        left, top, right, bottom = self
        for (x1, y1), (x2, y2) in segments:
            if (x1 <= left >= x2) or (x1 >= right <= x2) or (y1 <= top >= y2) or (y1 >= bottom <= y2):
                continue
            sides = [(x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x in (left, right) for y in (top, bottom)]
            if min(sides) < 0 < max(sides):
                return True
        return False

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


@lru_cache(maxsize=1024)
def text_width(text: str) -> float:
    return TEXT_SIZE * sum(_WIDTHS.get(character, _DEFAULT_WIDTH) for character in text)


def encloses(polygon: Sequence[Point], point: Point) -> bool:
    x, y = point
    crossings = sum(
        (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
        for (x1, y1), (x2, y2) in pairwise([*polygon, polygon[0]])
    )
    return crossings % 2 == 1


def with_winding(polygon: list[Point], *, clockwise: bool) -> list[Point]:
    twice_area = sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in pairwise([*polygon, polygon[0]]))
    return polygon if (twice_area > 0) == clockwise else polygon[::-1]
