"""Geometry on the paper: in points, with y downwards as in SVG."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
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
    **dict.fromkeys("()-/ftrI", 0.4),
    **dict.fromkeys("0123456789abcdeghknopqsuvxyz°", 0.56),
    **dict.fromkeys("mwMW@%", 0.97),
}
_DEFAULT_WIDTH = 0.76


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def round(cls, points: Iterable[Point]) -> Box:
        """The bounding box of the points."""
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def of_text(cls, text: str, x: float, y: float) -> Box:
        """The space that a label takes when centred on (x, y)."""
        half = text_width(text) / 2
        return cls(x - half, y - TEXT_HEIGHT / 2, x + half, y + TEXT_HEIGHT / 2)

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def joined(self, other: Box) -> Box:
        return Box(
            min(self.left, other.left),
            min(self.top, other.top),
            max(self.right, other.right),
            max(self.bottom, other.bottom),
        )

    def overlaps(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def is_crossed(self, segment: Segment) -> bool:
        (x1, y1), (x2, y2) = segment
        left, top, right, bottom = self
        if (x1 <= left >= x2) or (x1 >= right <= x2) or (y1 <= top >= y2) or (y1 >= bottom <= y2):
            return False
        sides = [(x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x in (left, right) for y in (top, bottom)]
        return min(sides) < 0 < max(sides)

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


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
