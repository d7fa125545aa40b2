"""What a finished drawing consists of, in paper coordinates. The SVG and the DXF are both written from these.

An element's `key` names the inputs that it shows, separated by spaces. It becomes the SVG attribute `data-key`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from apps.drawing.paper import Box, Point
from apps.drawing.pens import INK, Pen


class Stroke(NamedTuple):
    """An open line, or a closed outline followed by any holes in it."""

    pen: Pen
    paths: Sequence[Sequence[Point]]
    closed: bool = False
    key: str = ""


class Hole(NamedTuple):
    """A circle, or a slot with round ends, that fills its box."""

    pen: Pen
    box: Box
    key: str = ""

    @property
    def radius(self) -> float:
        return min(self.box.right - self.box.left, self.box.bottom - self.box.top) / 2

    @property
    def tangent_points(self) -> tuple[Point, Point, Point, Point]:
        """Clockwise. The straight sides run from the first to the second, and from the third to the fourth."""
        (left, top, right, bottom), radius = self.box, self.radius
        if bottom - top > right - left + 1e-9:
            return (right, top + radius), (right, bottom - radius), (left, bottom - radius), (left, top + radius)
        return (left + radius, top), (right - radius, top), (right - radius, bottom), (left + radius, bottom)


class Label(NamedTuple):
    text: str
    box: Box
    colour: str = INK
    key: str = ""


class Dimension(NamedTuple):
    """The horizontal or vertical distance between two points. Its lines and its label are also in the drawing."""

    start: Point
    end: Point
    on_line: Point  # A point on the dimension line.
    is_vertical: bool
    label: Label
