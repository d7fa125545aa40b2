"""A drawing to one scale. Callers give the object's own coordinates, with y upwards.

Draw the shapes first, then the dimensions from the innermost outwards, then the notes and weld symbols. Each is
placed clear of what is already there, and the drawing grows to fit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import Literal

from apps.drawing import pens
from apps.drawing.elements import Dimension, Hole, Label, Stroke
from apps.drawing.paper import TEXT_HEIGHT, Box, Point, Segment, encloses, text_width, with_winding
from apps.drawing.pens import Pen
from apps.drawing.svg import FONT, svg_document
from apps.drawing.weld_symbols import FilletSymbol

Side = Literal["above", "below", "left", "right"]
CLEARANCE = 1.0  # Around a label.
DIMENSION_GAP = 7.0  # The gap between a dimension line and the nearest thing already drawn.
DIRECTIONS: dict[Side, Point] = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0)}
NOTE_BEARINGS = (0, 40, -40, 75, -75)  # The directions that a note tries, in degrees from the requested side.
WELD_BEARINGS = (35, 20, 50)  # A weld symbol's arrow always slopes.
LONGEST_CLEAR_LEADER = 150  # A leader longer than this may cross a label, so that the search ends.


def fit(width: float, height: float, max_width: float, max_height: float) -> float:
    """The largest scale, in points per unit of length, at which an object fits a space measured in points."""
    return min(max_width / width, max_height / height)


class Canvas:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.shapes: list[Stroke | Hole] = []  # In drawing order: a filled shape hides those before it.
        self.overlays: list[Stroke] = []
        self.dimensions: list[Dimension] = []
        self.labels: list[Label] = []
        self._annotations: dict[tuple[Pen, bool, str], list[Sequence[Point]]] = {}
        self._segments: list[Segment] = []
        self._areas: list[list[Point]] = []
        self._holes: list[Box] = []
        self._occupied: list[Box] = []

    def shape(self, *polygons: Sequence[Point], pen: Pen = pens.CUT, keep_clear: bool = True) -> None:
        """A closed outline, then any holes in it. Notes stay off it unless `keep_clear` is false."""
        # Outlines run one way and holes the other, so that shapes which overlap can share one path.
        rings = [with_winding(self._on_paper(polygon), clockwise=not at) for at, polygon in enumerate(polygons)]
        self.shapes.append(Stroke(pen, rings, closed=True))
        for ring in rings:
            self._segments += pairwise([*ring, ring[0]])
        if keep_clear:
            self._areas.append(rings[0])
        self._occupied.append(Box.around(rings[0]))

    def line(self, *points: Point, pen: Pen = pens.EDGE, on_top: bool = False) -> None:
        """A line `on_top` is not drawn over by dimensions."""
        path = self._on_paper(points)
        (self.overlays if on_top else self.shapes).append(Stroke(pen, [path]))
        self._segments += pairwise(path)
        self._occupied.append(Box.around(path))

    def hole(self, centre: Point, width: float, height: float, pen: Pen = pens.HOLE, key: str = "") -> None:
        """A circle, or a slot with round ends."""
        [(x, y)], dx, dy = self._on_paper([centre]), width * self.scale / 2, height * self.scale / 2
        box = Box(x - dx, y - dy, x + dx, y + dy)
        self.shapes.append(Hole(pen, box, key))
        self._holes.append(box)
        self._occupied.append(box)

    def force(self, y: float, side: Literal["left", "right"], text: str, *, pulls: bool = True) -> None:
        """A force arrow at height `y`, with its text above it. It points away from the drawing if it `pulls`."""
        sign, level = DIRECTIONS[side][0], -y * self.scale
        near = self._dimension_offset(side, Box(0, level - 12, 0, level + 4)) - 3 * sign
        far = near + sign * max(24.0, text_width(text))
        tail, tip = (near, far) if pulls else (far, near)
        self._arrow((tail, level), (tip, level), pens.TICK, pens.SOLID, 6)
        self._occupied.append(Box(min(near, far), level - 2.2, max(near, far), level + 2.2))
        self.label(((near + far) / 2 / self.scale, y + 1 / self.scale), text, "above")

    def dimension(self, side: Side, points: Sequence[Point], texts: Sequence[str], keys: Sequence[str] = ()) -> None:
        """A chain of dimensions between successive points, each with its text, outside everything on that side."""
        marks = self._on_paper(points)
        dx, dy = direction = DIRECTIONS[side]
        span = Box.around(marks)
        overhang = 0.0 if dx else max(0.0, max(map(text_width, texts)) - span.right + span.left) / 2
        level = self._dimension_offset(side, span._replace(left=span.left - overhang, right=span.right + overhang))
        feet = [(level, y) if dx else (x, level) for x, y in marks]
        for (x, y), (foot_x, foot_y) in zip(marks, feet, strict=True):
            self._annotate(pens.DIMENSION_LINE, (x + 1.5 * dx, y + 1.5 * dy), (foot_x + 2 * dx, foot_y + 2 * dy))
            self._annotate(pens.DIMENSION_TICK, (foot_x - 1.5, foot_y + 1.5), (foot_x + 1.5, foot_y - 1.5))
        self._occupied.append(Box.around(feet).grown(2))
        gaps = zip(pairwise(feet), pairwise(marks), texts, keys or [""] * len(texts), strict=True)
        # Label the longest dimensions first, so that only the short ones have their text moved.
        for line, (start, end), text, key in sorted(gaps, key=lambda gap: -math.dist(*gap[0])):
            self._annotate(pens.DIMENSION_LINE, *line, key=key)
            if text:
                label = Label(text, self._place_dimension_text(text, Box.around(line), direction), key=key)
                self._write(label)
                self.dimensions.append(Dimension(start, end, line[0], bool(dx), label))

    def note(self, point: Point, text: str, side: Side = "above", colour: str = pens.INK, key: str = "") -> None:
        """Text in the nearest clear space towards `side`, with a leader to the point."""
        [target] = self._on_paper([point])
        for reach, end, ray in _search(target, side, NOTE_BEARINGS, 8):
            box = _beside(text, end, ray)
            leader = (target, box.grown(CLEARANCE).nearest(target))
            if self._has_room(box, leader, reach):
                self._annotate(pens.THIN, *leader, key=key)
                self._add(Stroke(pens.SOLID, [Box.around([target]).grown(0.7).corners], closed=True))
                self._write(Label(text, box, colour, key))
                return

    def weld_symbol(self, point: Point, symbol: FilletSymbol, side: Literal["above", "below"], direction: int) -> None:
        """A symbol in the nearest clear space towards `side`, to the right (1) or left (-1) of the weld at `point`."""
        [target] = self._on_paper([point])
        turn = direction if side == "above" else -direction
        for reach, junction, _ in _search(target, side, [turn * bearing for bearing in WELD_BEARINGS], 14):
            box = symbol.box(junction, direction)
            if self._has_room(box, (target, junction), reach):
                self._arrow(junction, target, pens.SYMBOL, pens.WELD, 4.5)
                strokes, labels = symbol.drawn(junction, direction)
                for stroke in strokes:
                    self._add(stroke)
                self._areas.append(box.corners)
                self._occupied.append(box)
                self.labels += labels
                return

    def label(self, point: Point, text: str, side: Side, colour: str = pens.INK, key: str = "") -> None:
        """Text just beyond a point, with no leader."""
        places = _outwards(text, self._on_paper([point])[0], DIRECTIONS[side])
        self._write(Label(text, next(box for box in places if self._clear_of_labels(box)), colour, key))

    @property
    def annotations(self) -> list[Stroke]:
        """The lines of dimensions, leaders, arrows and weld symbols."""
        return [Stroke(pen, paths, closed, key) for (pen, closed, key), paths in self._annotations.items()]

    @property
    def bounds(self) -> Box:
        return Box.union(*self._occupied).grown(2)

    def svg(self, title: str, font: str = FONT) -> str:
        """The drawing at its true size, safe to put in a page. `title` is what a screen reader says of it."""
        strokes = [*self.shapes, *self.annotations, *self.overlays]
        # A line that passes behind a label is broken there.
        if crossed := [label.box.corners for label in self.labels if label.box.is_crossed_by_any(self._segments)]:
            strokes.append(Stroke(pens.PAPER, crossed, closed=True))
        return svg_document(title, self.bounds, strokes, self.labels, font)

    def _on_paper(self, points: Sequence[Point]) -> list[Point]:
        scale = self.scale
        return [(x * scale, -y * scale) for x, y in points]

    def _dimension_offset(self, side: Side, marks: Box) -> float:
        left, top, right, bottom = marks.grown(-0.01)
        if side in ("left", "right"):
            near = Box.union(marks, *[box for box in self._occupied if box.top < bottom and top < box.bottom])
            return near.left - DIMENSION_GAP if side == "left" else near.right + DIMENSION_GAP
        near = Box.union(marks, *[box for box in self._occupied if box.left < right and left < box.right])
        return near.top - DIMENSION_GAP if side == "above" else near.bottom + DIMENSION_GAP

    def _place_dimension_text(self, text: str, span: Box, direction: Point) -> Box:
        """Beside the middle of its line. If there is no room, it moves along the line, or outwards on a leader."""
        dx, dy = direction
        places = _outwards(text, span.centre, direction)
        home = next(places)
        half = (TEXT_HEIGHT if dx else text_width(text)) / 2
        for nudge in (0, -half / 2, half / 2, -half, half):
            x, y = nudge * abs(dy), nudge * abs(dx)
            box = Box(home.left + x, home.top + y, home.right + x, home.bottom + y)
            if self._clear_of_labels(box) and not any(map(box.overlaps, self._holes)):
                return box
        box = next(box for box in places if self._clear_of_labels(box))
        self._annotate(pens.DIMENSION_LINE, span.centre, box.nearest(span.centre))
        return box

    def _arrow(self, tail: Point, tip: Point, line: Pen, head: Pen, size: float) -> None:
        dx, dy = ((end - start) * size / math.dist(tail, tip) for start, end in zip(tail, tip, strict=True))
        x, y = neck = tip[0] - dx, tip[1] - dy
        self._annotate(line, tail, neck)
        self._add(Stroke(head, [[tip, (x - dy / 3, y + dx / 3), (x + dy / 3, y - dx / 3)]], closed=True))

    def _annotate(self, pen: Pen, start: Point, end: Point, key: str = "") -> None:
        self._annotations.setdefault((pen, False, key), []).append((start, end))
        self._segments.append((start, end))

    def _add(self, stroke: Stroke) -> None:
        self._annotations.setdefault((stroke.pen, stroke.closed, stroke.key), []).extend(stroke.paths)
        for path in stroke.paths:
            self._segments += pairwise(path)

    def _write(self, label: Label) -> None:
        self.labels.append(label)
        self._occupied.append(label.box)

    def _clear_of_labels(self, box: Box) -> bool:
        room = box.grown(CLEARANCE)
        return not any(room.overlaps(label.box) for label in self.labels)

    def _has_room(self, box: Box, leader: Segment, reach: float) -> bool:
        room = box.grown(CLEARANCE)
        return self._clear_of_labels(box) and not (
            (reach < LONGEST_CLEAR_LEADER and any(label.box.is_crossed_by_any([leader]) for label in self.labels))
            or room.is_crossed_by_any(self._segments)
            or any(map(room.overlaps, self._holes))
            or any(encloses(area, box.centre) for area in self._areas)
        )


def _search(target: Point, side: Side, bearings: Sequence[int], nearest: int) -> Iterator[tuple[int, Point, Point]]:
    """Places further and further from the target: the distance to each, the place and its direction."""
    heading = math.atan2(*reversed(DIRECTIONS[side]))
    rays = [(math.cos(angle), math.sin(angle)) for angle in (heading + math.radians(bearing) for bearing in bearings)]
    for reach in count(nearest, 6):
        for dx, dy in rays:
            yield reach, (target[0] + dx * reach, target[1] + dy * reach), (dx, dy)


def _beside(text: str, point: Point, direction: Point) -> Box:
    """The box that lies in that direction from the point, and touches it."""
    dx, dy = (max(-1.0, min(1.0, 2 * part)) for part in direction)
    return Box.of_text(text, point[0] + dx * text_width(text) / 2, point[1] + dy * TEXT_HEIGHT / 2)


def _outwards(text: str, point: Point, direction: Point) -> Iterator[Box]:
    for reach in count(2, 3):
        yield _beside(text, (point[0] + direction[0] * reach, point[1] + direction[1] * reach), direction)
