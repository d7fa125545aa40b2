"""Removes the parts of a line that later shapes cover. An SVG hides them with fills, but a DXF has only lines."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from apps.drawing.paper import Box, Point, Segment, encloses

Outline = Sequence[Sequence[Point]]  # A closed outline, then any holes in it.
TOLERANCE = 1e-6  # Points. A line this close to a shape's edge is on the edge, and stays visible.


def visible_parts(path: Sequence[Point], covers: Sequence[Outline]) -> list[list[Point]]:
    extent = Box.around(path).grown(TOLERANCE)
    covers = [cover for cover in covers if Box.around(cover[0]).overlaps(extent)]
    edges = [edge for cover in covers for ring in cover for edge in pairwise([*ring, ring[0]])]
    parts: list[list[Point]] = []
    for segment in pairwise(path):
        joins_this_segment = False
        for start, end in pairwise(_split(segment, edges)):
            middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
            if any(_covers(cover, middle) for cover in covers):
                continue
            if not parts or parts[-1][-1] != start:
                parts.append([start])
            elif joins_this_segment:
                parts[-1].pop()
            parts[-1].append(end)
            joins_this_segment = True
    return parts


def _split(segment: Segment, edges: Sequence[Segment]) -> Iterator[Point]:
    """The segment's two ends and, between them in order, the points where an edge meets it."""
    (x, y), end = segment
    dx, dy = end[0] - x, end[1] - y
    fractions = set()
    for (x1, y1), (x2, y2) in edges:
        if cross := dx * (y2 - y1) - dy * (x2 - x1):
            along = ((x1 - x) * (y2 - y1) - (y1 - y) * (x2 - x1)) / cross
            along_edge = ((x1 - x) * dy - (y1 - y) * dx) / cross
            if TOLERANCE < along < 1 - TOLERANCE and -TOLERANCE <= along_edge <= 1 + TOLERANCE:
                fractions.add(round(along, 12))
    yield x, y
    yield from ((x + along * dx, y + along * dy) for along in sorted(fractions))
    yield end


def _covers(cover: Outline, point: Point) -> bool:
    around = (
        (point[0] + TOLERANCE * math.cos(angle), point[1] + TOLERANCE * math.sin(angle)) for angle in (0.5, 2.6, 4.7)
    )
    return all(sum(encloses(ring, near) for ring in cover) % 2 for near in around)
