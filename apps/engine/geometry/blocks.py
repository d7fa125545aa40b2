"""The possible block shear failures of a ply: every block that contains all its bolts or welds."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from apps.engine.figures import Block, Face, Path, ShearPlane, TensionPlane
from apps.engine.geometry.holes import lines_of
from apps.engine.geometry.net_paths import SAME, diagonals_of
from apps.engine.working.numbers import show


class LineEnd(NamedTuple):
    """Where a line of bolts or a weld stops. A weld has no holes."""

    x: float
    y: float
    holes: int


class Span(NamedTuple):
    """A piece of a block: the lines in it, and whether each side is a free edge or a shear plane."""

    ends: Sequence[LineEnd]
    to_low_edge: bool
    to_high_edge: bool


def bolted_blocks(face: Face, holes: Path, hole_width: float) -> list[Block]:
    ends = [LineEnd(line.xs[-1], line.y, len(line.xs)) for line in lines_of(holes)]
    blocks = []
    for name, spans in _block_shapes(face, ends):
        block = _block(face, name, spans, hole_width)
        blocks.append(block)
        # With a steep diagonal, a longer shear plane and a straight tension plane can be weaker.
        if any(s > g for plane in block.tension for s, g in plane.diagonals):
            blocks.append(_block(face, f"{name}, with a straight tension plane", spans, hole_width, square=True))
    if face.name == "flange":
        blocks.append(_whole_element(face, _tension_plane(face, Span(ends, True, True), hole_width)))
    return blocks


def welded_blocks(face: Face, weld_lines: Sequence[tuple[float, float]]) -> list[Block]:
    ends = [LineEnd(length, y, 0) for y, length in weld_lines]
    low_inside, high_inside = ends[0].y > face.low, ends[1].y < face.high
    if not any(end.x for end in ends):
        return []
    if low_inside and high_inside:
        return [_block(face, name, spans, 0.0) for name, spans in _block_shapes(face, ends, "weld")]
    if low_inside or high_inside:
        return [_block(face, "From the inner weld to the edge", [Span(ends, high_inside, low_inside)], 0.0)]
    return [_whole_element(face, _tension_plane(face, Span(ends, True, True), 0.0))] if face.ribs else []


def _block_shapes(face: Face, ends: list[LineEnd], line: str = "bolt line") -> list[tuple[str, list[Span]]]:
    shapes = []
    if len(ends) > 1:
        shapes.append((f"Between the outer {line}s", [Span(ends, False, False)]))
    if face.high_free:
        shapes.append((f"From the {line} at $y$ = {show(ends[0].y)} to the edge", [Span(ends, False, True)]))
    if face.low_free:
        shapes.append((f"From the {line} at $y$ = {show(ends[-1].y)} to the opposite edge", [Span(ends, True, False)]))
    if face.low_free and face.high_free:
        for gap in range(1, len(ends)):
            name = f"Two outer strips, beyond $y$ = {show(ends[gap - 1].y)} and {show(ends[gap].y)}"
            shapes.append((name, [Span(ends[:gap], True, False), Span(ends[gap:], False, True)]))
    return shapes


def _block(face: Face, name: str, spans: list[Span], hole_width: float, square: bool = False) -> Block:
    shear: list[ShearPlane] = []
    tension = []
    crossed = None
    for span in spans:
        plane = _square_plane(face, span) if square else _tension_plane(face, span, hole_width)
        tension.append(plane)
        sides = ((span.ends[0], span.to_low_edge, plane.path[0]), (span.ends[-1], span.to_high_edge, plane.path[-1]))
        for end, to_edge, (x, _) in sides:
            if not to_edge:
                shared = 0.5 if end.holes and x - end.x <= SAME else 0.0
                shear.append(ShearPlane(end.y, x, end.holes - shared, face.thickness))
        for rib in () if face.folded else face.ribs:
            if plane.path[0][1] < rib.low and rib.high < plane.path[-1][1]:
                crossed = rib
                shear.append(_along_rib(plane.path, rib.low, rib.high))
    return Block(name, tuple(shear), tuple(tension), crossed)


def _whole_element(face: Face, plane: TensionPlane) -> Block:
    shear = tuple(_along_rib(plane.path, rib.low, rib.high) for rib in face.ribs)
    name = f"The whole {face.name}, shearing along the {face.ribs[0].name}{'s' if len(shear) > 1 else ''}"
    return Block(name, shear, (plane,), whole=True)


def _along_rib(path: Path, low: float, high: float) -> ShearPlane:
    """A rib's shear plane. It runs up to where the tension path starts on it, or where the path crosses it."""
    y = (low + high) / 2
    if low <= path[0][1] + SAME or high >= path[-1][1] - SAME:
        return ShearPlane(y, path[0 if low <= path[0][1] + SAME else -1][0], 0, high - low)
    (x1, y1), (x2, y2) = next(pair for pair in pairwise(path) if pair[0][1] <= y <= pair[1][1])
    return ShearPlane(y, x1 + (x2 - x1) * (y - y1) / (y2 - y1), 0, high - low)


def _tension_plane(face: Face, span: Span, hole_width: float) -> TensionPlane:
    if not span.ends[0].holes:
        return _plane(face, span, tuple((end.x, end.y) for end in span.ends), 0, ())
    through = _shortest_tear(face, span, hole_width)
    halves = (not span.to_low_edge) + (not span.to_high_edge)
    return _plane(face, span, through, len(through) - halves / 2, diagonals_of(face, through))


def _square_plane(face: Face, span: Span) -> TensionPlane:
    x = max(end.x for end in span.ends)
    on_plane = [x - end.x <= SAME for end in span.ends]
    halves = (on_plane[0] and not span.to_low_edge) + (on_plane[-1] and not span.to_high_edge)
    return _plane(face, span, tuple((x, end.y) for end in span.ends), sum(on_plane) - halves / 2, ())


def _plane(
    face: Face, span: Span, through: Path, holes: float, diagonals: tuple[tuple[float, float], ...]
) -> TensionPlane:
    low = ((through[0][0], face.low),) if span.to_low_edge and through[0][1] > face.low else ()
    high = ((through[-1][0], face.high),) if span.to_high_edge and through[-1][1] < face.high else ()
    path = low + through + high
    return TensionPlane(path, face.across(path[0][1], path[-1][1]), holes, diagonals)


def _shortest_tear(face: Face, span: Span, hole_width: float) -> Path:
    """The weakest route through the holes that end the lines. It may pass in front of a hole, but never behind."""
    ends = [(end.x, end.y) for end in span.ends]
    if max(ends)[0] - min(ends)[0] <= SAME:
        return tuple(ends)
    best: list[tuple[float, Path]] = []
    for index, (x, y) in enumerate(ends):
        starts = index == 0 or (span.to_low_edge and all(other <= x for other, _ in ends[:index]))
        routes: list[tuple[float, Path]] = [(0.0, ())] if starts else []
        steepest = float("inf")
        for before in range(index - 1, -1, -1):
            slope = (x - ends[before][0]) / (y - ends[before][1])
            if slope <= steepest + SAME:
                gain = (x - ends[before][0]) ** 2 / (4 * face.across(ends[before][1], y))
                routes.append((best[before][0] + gain, best[before][1]))
                steepest = min(steepest, slope)
        cost, path = min(routes)
        best.append((cost - hole_width, (*path, (x, y))))
    finishes = [
        route
        for index, route in enumerate(best)
        if index == len(ends) - 1 or (span.to_high_edge and all(x <= ends[index][0] for x, _ in ends[index:]))
    ]
    return min(finishes)[1]
