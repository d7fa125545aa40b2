"""Measurements of a hole pattern, and the test that it can exist."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from apps.engine.errors import InputError
from apps.engine.figures import Face, HoleSize, Path, Point
from apps.engine.working.numbers import show

TOUCH = 1e-9


class Line(NamedTuple):
    y: float
    xs: tuple[float, ...]  # From the ply's end.


@lru_cache(maxsize=4)
def lines_of(holes: Path) -> tuple[Line, ...]:
    """The bolt lines, in order of y. One check asks for them many times over."""
    by_y: dict[float, list[float]] = {}
    for x, y in holes:
        by_y.setdefault(y, []).append(x)
    return tuple([Line(y, tuple(sorted(by_y[y]))) for y in sorted(by_y)])


def pitches(holes: Path) -> list[float]:
    """Every spacing between neighbours in one line."""
    return [after - before for line in lines_of(holes) for before, after in pairwise(line.xs)]


def longest_gap(holes: Path) -> float:
    """Along the force: between neighbours in one line, or between successive holes on any lines. 0 for one row."""
    rows = sorted({x for x, _ in holes})
    return max([*pitches(holes), *(after - before for before, after in pairwise(rows))], default=0.0)


def end_distance(holes: Path) -> float:
    return min(holes)[0]


def fewest_in_a_line(holes: Path) -> int:
    return min(len(line.xs) for line in lines_of(holes))


def edge_distances(face: Face, holes: Path) -> list[float]:
    """From each free edge to the line beside it."""
    ys = [y for _, y in holes]
    edges = ((face.low_free, min(ys) - face.low), (face.high_free, face.high - max(ys)))
    return [distance for free, distance in edges if free]


def reversed_holes(holes: Path, lap: float) -> Path:
    """The same holes, from the end of a ply that points the other way."""
    return tuple((lap - x, y) for x, y in holes)


def distances_behind(holes: Path) -> list[tuple[bool, float]]:
    """For each hole: whether the ply's end is next behind it, and how far that end or the next hole's centre is."""
    behind = {}
    for line in lines_of(holes):
        behind[line.xs[0], line.y] = (True, line.xs[0])
        behind.update({(after, line.y): (False, after - before) for before, after in pairwise(line.xs)})
    return [behind[hole] for hole in holes]


def minimum_spacing(face: Face, holes: Path, size: HoleSize) -> tuple[float, float] | None:
    """The smallest centre-to-centre and the smallest clear distance between any two holes."""
    gaps = {(s, g) for s, g, _, _ in _neighbours(face, holes)}
    if not gaps:
        return None
    return min(math.hypot(s, g) for s, g in gaps), min(_clear_distance(s, g, size) for s, g in gaps)


def _neighbours(face: Face, holes: Path) -> Iterator[tuple[float, float, Point, Point]]:
    """(s, g, one hole, another) of the closest two in each line, and of the closest two between each two lines."""
    lines = lines_of(holes)
    for index, (y, xs) in enumerate(lines):
        if len(xs) > 1:
            s, before, after = min([(after - before, before, after) for before, after in pairwise(xs)])
            yield s, 0.0, (before, y), (after, y)
        for other_y, other_xs in lines[index + 1 :]:
            if xs[0] == other_xs[0]:
                s, x, other_x = 0.0, xs[0], xs[0]
            else:
                s, x, other_x = min([(abs(x - other_x), x, other_x) for x in xs for other_x in other_xs])
            yield s, face.across(y, other_y), (x, y), (other_x, other_y)


def _clear_distance(s: float, g: float, size: HoleSize) -> float:
    width = min(size)
    return math.hypot(max(s - (size.along - width), 0.0), max(g - (size.across - width), 0.0)) - width


class ErrorFields(NamedTuple):
    """The calc file keys that an error names for a pattern's position across, its end distance and its pitch."""

    across: str
    end: str
    pitch: str


def refuse_off_the_ply(face: Face, holes: Path, size: HoleSize, error_fields: ErrorFields, unit: str) -> None:
    if (end := end_distance(holes)) <= size.along / 2 + TOUCH:
        message = f"A {show(size.along)} {unit} hole at {show(end)} {unit} from the end breaks through that end."
        raise InputError(error_fields.end, message)
    for line in lines_of(holes):
        _refuse_off_the_face(face, line.y, size.across, error_fields.across, unit)


def refuse_impossible(face: Face, holes: Path, size: HoleSize, error_fields: ErrorFields, unit: str) -> None:
    refuse_off_the_ply(face, holes, size, error_fields, unit)
    for s, g, first, second in _neighbours(face, holes):
        if _clear_distance(s, g, size) <= TOUCH:
            field = error_fields.pitch if s and not g else error_fields.across
            raise InputError(field, f"The holes at {_point(first)} and {_point(second)} overlap.")
    for lower, upper in pairwise(lines_of(holes)):
        if face.across(lower.y, upper.y) <= size.across / 2:
            raise InputError(
                error_fields.across,
                f"The lines at y = {show(lower.y)} and {show(upper.y)} run through each other's holes. "
                "Make them one line, or move them apart.",
            )


def _refuse_off_the_face(face: Face, y: float, width: float, field: str, unit: str) -> None:
    def refusal(fault: str, low: float, high: float) -> InputError:
        return InputError(
            field, f"A {show(width)} {unit} hole at y = {show(y)} {fault} y = {show(low)} to {show(high)}."
        )

    if y - width / 2 <= face.low + TOUCH or y + width / 2 >= face.high - TOUCH:
        raise refusal(f"is not wholly on the {face.name}, which runs from", face.low, face.high)
    for rib in face.ribs:
        if y + width / 2 > rib.toe_low + TOUCH and y - width / 2 < rib.toe_high - TOUCH:
            raise refusal(f"cuts the {rib.name} or its fillet, which extend from", rib.toe_low, rib.toe_high)


def _point(point: Point) -> str:
    return f"({show(point[0])}, {show(point[1])})"
