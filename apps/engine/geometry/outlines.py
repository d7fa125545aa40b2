"""The outline of a section, fillets included.

The origin is the lower left corner of the section's bounding box, x runs right and y up, and `depth` is along y.
An angle's heel is at the origin with its long leg upright, a channel's back is on the left, and a tee's flange
is at the top. The outer polygon runs anticlockwise and a hole clockwise; the first point is not repeated.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from apps.engine.figures import Path, Point
from apps.engine.geometry.section import Section

SEGMENTS_PER_ARC = 24


class Corner(NamedTuple):
    x: float
    y: float
    radius: float = 0.0


def outline(section: Section) -> list[Path]:
    """Closed polygons: the outer one, then the hole if there is one."""
    width, depth, wall = section.width, section.depth, section.thickness
    match section.shape:
        case "plate":
            return [_box(0, width, depth, 0)]
        case "rod":
            return [_circle(depth / 2, depth / 2)]
        case "round_hollow":
            return [_circle(depth / 2, depth / 2), _circle(depth / 2, depth / 2 - wall)[::-1]]
        case "rect_hollow":
            outer, inner = section.corner_radii
            return [_box(0, width, depth, outer), _box(wall, width, depth, inner)[::-1]]
        case "angle":
            return [_rounded(_angle(section))]
        case _:
            return [_rounded(_flanged(section))]


def outline_with_full_toes(section: Section) -> list[Path]:
    """A flanged section as IS 808 calculates it, with the whole toe radius even where the tip is too thin for it.

    The polygon may then cross itself, so it is for properties and not for drawing.
    """
    return [_rounded(_flanged(section), shrink_to_fit=False)]


def fillet_reach(radius: float, slope: float) -> float:
    """The distance from the web-to-flange corner to either toe of its fillet. The flange tapers by `slope` degrees."""
    return radius * math.tan(math.radians(90 - slope) / 2)


def flange_taper(section: Section) -> float:
    """How much thicker than its mean a flange is at the web, and thinner at its tip."""
    return outstand(section) / 2 * math.tan(math.radians(section.flange_slope))


def outstand(section: Section) -> float:
    """The flange outstand: from the face of the web or stem to the tip of the flange."""
    return (section.width - section.thickness) / (1 if section.shape == "channel" else 2)


def _angle(section: Section) -> list[Corner]:
    t, toe = section.thickness, section.toe_radius
    return [
        Corner(0, 0),
        Corner(section.width, 0),
        Corner(section.width, t, toe),
        Corner(t, t, section.root_radius),
        Corner(t, section.depth, toe),
        Corner(0, section.depth),
    ]


def _flanged(section: Section) -> list[Corner]:
    width, depth, taper = section.width, section.depth, flange_taper(section)
    web_face = width - outstand(section)
    upper = [
        Corner(web_face, depth - section.flange_thickness - taper, section.root_radius),
        Corner(width, depth - section.flange_thickness + taper, section.toe_radius),
        Corner(width, depth),
    ]
    lower = [Corner(web_face, 0)] if section.shape == "tee" else [c._replace(y=depth - c.y) for c in upper[::-1]]
    right = lower + upper
    if section.shape == "channel":
        return [*right, Corner(0, depth), Corner(0, 0)]
    return right + [corner._replace(x=width - corner.x) for corner in right[::-1]]


def _box(inset: float, width: float, depth: float, radius: float) -> Path:
    right, top = width - inset, depth - inset
    points = ((inset, inset), (right, inset), (right, top), (inset, top))
    return _rounded([Corner(x, y, radius) for x, y in points])


def _circle(centre: float, radius: float) -> Path:
    steps = 4 * SEGMENTS_PER_ARC
    angles = (math.tau * step / steps for step in range(steps))
    return tuple((centre + radius * math.cos(angle), centre + radius * math.sin(angle)) for angle in angles)


def _rounded(corners: list[Corner], shrink_to_fit: bool = True) -> Path:
    following = corners[1:] + corners[:1]
    arcs = (_arc(corners[n - 1], corner, following[n], shrink_to_fit) for n, corner in enumerate(corners))
    return tuple(point for arc in arcs for point in arc)


def _arc(before: Corner, corner: Corner, after: Corner, shrink_to_fit: bool) -> list[Point]:
    if not corner.radius:
        return [(corner.x, corner.y)]
    heading = math.atan2(corner.y - before.y, corner.x - before.x)
    turn = math.remainder(math.atan2(after.y - corner.y, after.x - corner.x) - heading, math.tau)
    reach_per_radius = math.tan(abs(turn) / 2)
    reach = corner.radius * reach_per_radius
    if shrink_to_fit:  # The tip of a thin tapered flange can be shorter than its tabulated toe radius needs.
        reach = min(reach, math.dist(before[:2], corner[:2]), math.dist(corner[:2], after[:2]))
    radius = math.copysign(reach / reach_per_radius, turn)
    centre_x = corner.x - reach * math.cos(heading) - radius * math.sin(heading)
    centre_y = corner.y - reach * math.sin(heading) + radius * math.cos(heading)
    angles = (heading + turn * step / SEGMENTS_PER_ARC for step in range(SEGMENTS_PER_ARC + 1))
    return [(centre_x + radius * math.sin(angle), centre_y - radius * math.cos(angle)) for angle in angles]
