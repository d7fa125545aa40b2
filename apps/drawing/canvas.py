"""A drawing to one scale. Callers give the object's own coordinates, with y upwards.

Draw the shapes first, then the dimensions from the innermost outwards, then the notes. Each is placed clear of what is
already there, and the drawing grows to fit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from html import escape
from itertools import count, groupby, pairwise
from typing import Literal, NamedTuple

from apps.drawing import pens
from apps.drawing.paper import BASELINE, TEXT_HEIGHT, TEXT_SIZE, Box, Point, Segment, encloses, text_width, with_winding

Side = Literal["above", "below", "left", "right"]
FONT = "Tiesheet Text, serif"
CLEARANCE = 1.0  # Around a label.
DIMENSION_GAP = 7.0  # The gap between a dimension line and the nearest thing already drawn.
DIRECTIONS: dict[Side, Point] = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0)}
_BEARINGS = (0, 40, -40, 75, -75)  # The directions that a note tries, in degrees from the requested side.


class Label(NamedTuple):
    text: str
    box: Box
    colour: str


def fit(width: float, height: float, max_width: float, max_height: float) -> float:
    """The largest scale, in points per unit of length, at which an object fits a space measured in points."""
    return min(max_width / width, max_height / height)


class Canvas:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.labels: list[Label] = []
        self._paths: list[tuple[str, str]] = []
        self._on_top: list[tuple[str, str]] = []
        self._annotations: dict[str, list[str]] = {pens.THIN: [], pens.TICK: [], pens.SOLID: []}
        self._segments: list[Segment] = []
        self._areas: list[list[Point]] = []
        self._holes: list[Box] = []
        self._occupied: list[Box] = []

    def shape(self, *polygons: Sequence[Point], pen: str = pens.CUT, keep_clear: bool = True) -> None:
        """A closed outline, then any holes in it. Notes stay off it unless `keep_clear` is false."""
        # Outlines run one way and holes the other, so that shapes which overlap can share one path.
        rings = [with_winding([*map(self._to_paper, polygon)], clockwise=not at) for at, polygon in enumerate(polygons)]
        self._paths.append((pen, "".join(_path(ring) + "Z" for ring in rings)))
        for ring in rings:
            self._segments += pairwise([*ring, ring[0]])
        if keep_clear:
            self._areas.append(rings[0])
        self._occupied.append(Box.round(rings[0]))

    def line(self, *points: Point, pen: str = pens.EDGE, on_top: bool = False) -> None:
        """A line `on_top` is not drawn over by dimensions."""
        path = [self._to_paper(point) for point in points]
        (self._on_top if on_top else self._paths).append((pen, _path(path)))
        self._segments += pairwise(path)
        self._occupied.append(Box.round(path))

    def hole(self, centre: Point, width: float, height: float, pen: str = pens.HOLE) -> None:
        """A circle, or a slot with round ends."""
        x, y = self._to_paper(centre)
        radius = min(width, height) * self.scale / 2
        dx, dy = width * self.scale / 2 - radius, height * self.scale / 2 - radius
        turn = f"A{radius:.2f} {radius:.2f} 0 0 1 "
        nx, ny = (radius, 0.0) if dy else (0.0, -radius)
        a, b = (x - dx + nx, y - dy + ny), (x + dx + nx, y + dy + ny)
        c, d = (x + dx - nx, y + dy - ny), (x - dx - nx, y - dy - ny)
        self._paths.append((pen, f"{_path([a, b])}{turn}{_pair(c)}L{_pair(d)}{turn}{_pair(a)}Z"))
        box = Box(x - dx - radius, y - dy - radius, x + dx + radius, y + dy + radius)
        self._holes.append(box)
        self._occupied.append(box)

    def force(self, y: float, side: Literal["left", "right"], text: str) -> None:
        """A force arrow at height `y`, pointing away from the drawing, with its text above it."""
        sign, level = DIRECTIONS[side][0], -y * self.scale
        tail = self._dimension_offset(side, Box(0, level - 12, 0, level + 4)) - 3 * sign
        tip = tail + sign * max(24.0, text_width(text))
        head = [(tip, level), (tip - 6 * sign, level - 2.2), (tip - 6 * sign, level + 2.2)]
        self._annotate(pens.TICK, (tail, level), (tip - 6 * sign, level))
        self._annotations[pens.SOLID].append(_path(head) + "Z")
        self._occupied.append(Box.round([(tail, level), *head]))
        self.label(((tail + tip) / 2 / self.scale, y + 1 / self.scale), text, "above")

    def dimension(self, side: Side, points: Sequence[Point], texts: Sequence[str]) -> None:
        """A chain of dimensions between successive points, each with its text, outside everything on that side."""
        marks = [self._to_paper(point) for point in points]
        dx, dy = direction = DIRECTIONS[side]
        span = Box.round(marks)
        overhang = 0.0 if dx else max(0.0, max(map(text_width, texts)) - span.right + span.left) / 2
        level = self._dimension_offset(side, span._replace(left=span.left - overhang, right=span.right + overhang))
        feet = [(level, y) if dx else (x, level) for x, y in marks]
        self._annotate(pens.THIN, min(feet), max(feet))
        for (x, y), (foot_x, foot_y) in zip(marks, feet, strict=True):
            self._annotate(pens.THIN, (x + 1.5 * dx, y + 1.5 * dy), (foot_x + 2 * dx, foot_y + 2 * dy))
            self._annotate(pens.TICK, (foot_x - 1.5, foot_y + 1.5), (foot_x + 1.5, foot_y - 1.5))
        self._occupied.append(Box.round(feet).grown(2))
        # Label the longest dimensions first, so that only the short ones have their text moved.
        for (start, end), text in sorted(zip(pairwise(feet), texts, strict=True), key=lambda one: -math.dist(*one[0])):
            if text:
                self._dimension_text(text, Box.round([start, end]), direction)

    def note(self, point: Point, text: str, side: Side = "above", colour: str = pens.INK) -> None:
        """Text in the nearest clear space towards `side`, with a leader to the point."""
        target = self._to_paper(point)
        heading = math.atan2(*reversed(DIRECTIONS[side]))
        rays = [(math.cos(angle), math.sin(angle)) for angle in (heading + math.radians(b) for b in _BEARINGS)]
        for reach in count(8, 6):
            for dx, dy in rays:
                box = _beside(text, (target[0] + dx * reach, target[1] + dy * reach), (dx, dy))
                leader = (target, box.grown(CLEARANCE).nearest(target))
                crosses = reach < 150 and any(label.box.is_crossed(leader) for label in self.labels)
                if not crosses and self._clear_of_labels(box) and self._clear_of_shapes(box):
                    self._annotate(pens.THIN, *leader)
                    dot = Box.round([target]).grown(0.7)
                    self._annotations[pens.SOLID].append(_rectangle(dot))
                    self._write(text, box, colour)
                    return

    def label(self, point: Point, text: str, side: Side, colour: str = pens.INK) -> None:
        """Text just beyond a point, with no leader."""
        places = _outwards(text, self._to_paper(point), DIRECTIONS[side])
        self._write(text, next(box for box in places if self._clear_of_labels(box)), colour)

    @property
    def bounds(self) -> Box:
        lefts, tops, rights, bottoms = zip(*self._occupied, strict=True)
        return Box(min(lefts), min(tops), max(rights), max(bottoms)).grown(2)

    def svg(self, title: str, font: str = FONT) -> str:
        """The drawing at its true size, safe to put in a page. `title` is what a screen reader says of it."""
        left, top, right, bottom = self.bounds
        width, height = right - left, bottom - top
        strokes = [
            (pen, "".join(data for _, data in run)) for pen, run in groupby(self._paths, key=lambda path: path[0])
        ]
        strokes += [(pen, "".join(data)) for pen, data in self._annotations.items()] + self._on_top
        # A line that passes behind a label is broken there.
        crossed = [label.box for label in self.labels if any(map(label.box.is_crossed, self._segments))]
        strokes.append((pens.PAPER, "".join(map(_rectangle, crossed))))
        paths = "".join(f'<path {pen} d="{data}"/>' for pen, data in strokes if data)
        texts = "".join(
            f'<text x="{box.centre[0]:.2f}" y="{box.top + BASELINE:.2f}" fill="{colour}">{escape(text)}</text>'
            for text, box, colour in self.labels
        )
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width:.2f}pt" height="{height:.2f}pt" '
            f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}"><title>{escape(title)}</title>'
            f'<g stroke-linejoin="round">{paths}</g>'
            f'<g font-family="{escape(font)}" font-size="{TEXT_SIZE:g}" text-anchor="middle">{texts}</g></svg>'
        )

    def _to_paper(self, point: Point) -> Point:
        return point[0] * self.scale, -point[1] * self.scale

    def _dimension_offset(self, side: Side, marks: Box) -> float:
        dx, dy = DIRECTIONS[side]
        span = marks.grown(-0.01)
        if dx:
            near = [box for box in self._occupied if box.top < span.bottom and span.top < box.bottom]
            return dx * (max(dx * edge for box in (marks, *near) for edge in (box.left, box.right)) + DIMENSION_GAP)
        near = [box for box in self._occupied if box.left < span.right and span.left < box.right]
        return dy * (max(dy * edge for box in (marks, *near) for edge in (box.top, box.bottom)) + DIMENSION_GAP)

    def _dimension_text(self, text: str, span: Box, direction: Point) -> None:
        """Put the text beside the middle of its line. If there is no room, move it along, or outwards on a leader."""
        dx, dy = direction
        places = _outwards(text, span.centre, direction)
        home = next(places)
        half = (TEXT_HEIGHT if dx else text_width(text)) / 2
        for nudge in (0, -half / 2, half / 2, -half, half):
            x, y = nudge * abs(dy), nudge * abs(dx)
            box = Box(home.left + x, home.top + y, home.right + x, home.bottom + y)
            if self._clear_of_labels(box) and not any(map(box.overlaps, self._holes)):
                self._write(text, box)
                return
        box = next(box for box in places if self._clear_of_labels(box))
        self._annotate(pens.THIN, span.centre, box.nearest(span.centre))
        self._write(text, box)

    def _annotate(self, pen: str, start: Point, end: Point) -> None:
        self._annotations[pen].append(_path([start, end]))
        self._segments.append((start, end))

    def _write(self, text: str, box: Box, colour: str = pens.INK) -> None:
        self.labels.append(Label(text, box, colour))
        self._occupied.append(box)

    def _clear_of_labels(self, box: Box) -> bool:
        room = box.grown(CLEARANCE)
        return not any(room.overlaps(label.box) for label in self.labels)

    def _clear_of_shapes(self, box: Box) -> bool:
        room = box.grown(CLEARANCE)
        return not (
            any(map(room.is_crossed, self._segments))
            or any(map(room.overlaps, self._holes))
            or any(encloses(area, box.centre) for area in self._areas)
        )


def _beside(text: str, point: Point, direction: Point) -> Box:
    """The box that lies in that direction from the point, and touches it."""
    dx, dy = (max(-1.0, min(1.0, 2 * part)) for part in direction)
    return Box.of_text(text, point[0] + dx * text_width(text) / 2, point[1] + dy * TEXT_HEIGHT / 2)


def _outwards(text: str, point: Point, direction: Point) -> Iterator[Box]:
    for reach in count(2, 3):
        yield _beside(text, (point[0] + direction[0] * reach, point[1] + direction[1] * reach), direction)


def _pair(point: Point) -> str:
    return f"{point[0]:.2f} {point[1]:.2f}"


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(map(_pair, points))


def _rectangle(box: Box) -> str:
    return _path([(box.left, box.top), (box.right, box.top), (box.right, box.bottom), (box.left, box.bottom)]) + "Z"
