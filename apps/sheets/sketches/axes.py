"""The axes of a cross-section, named as the working names them."""

from __future__ import annotations

import math
from collections.abc import Sequence

from apps.drawing import pens
from apps.drawing.canvas import Side
from apps.drawing.paper import Box, with_winding
from apps.engine.figures import Path
from apps.engine.geometry.properties import of_outline
from apps.engine.materials import AMERICAN, INDIAN
from apps.engine.standards import standard_named
from apps.engine.tie import Tie
from apps.sheets.sketches.sketch import Sketch

AXIS = pens.pen(pens.BLUE, 0.45, dashes="7 1.5 1.2 1.5", layer="CENTRE")
PRINCIPAL_AXIS = pens.pen(pens.ACCENT, 0.45, dashes="7 1.5 1.2 1.5", layer="CENTRE")
OVERRUN = 5.0  # Points beyond the section.
DOWNWARDS = -math.pi / 2  # The upright axis is labelled at its foot, clear of the gusset's dimension.
X_KEYS = "member.buckling.kx load.moment_x"
Y_KEYS = "member.buckling.ky load.moment_y"


def draw_axes(sketch: Sketch, tie: Tie, outlines: Sequence[Sequence[Path]], steel: Box, *, x_is_upright: bool) -> None:
    """Draw the axes through the centroid of the member's outlines, and across all the `steel` in the drawing."""
    # An outline must run anticlockwise. `with_winding` takes y as downwards, so its clockwise is that direction.
    rings = [tuple(with_winding(list(ring), clockwise=not at)) for it in outlines for at, ring in enumerate(it)]
    area = of_outline(rings)
    extent = steel.grown(sketch.points(OVERRUN))

    def draw(angle: float, name: str, pen: pens.Pen, colour: str, key: str = "") -> None:
        dx, dy = math.cos(angle), math.sin(angle)
        ahead, behind = (_reach(extent, area.x, area.y, sign * dx, sign * dy) for sign in (1, -1))
        end = (area.x + ahead * dx, area.y + ahead * dy)
        sketch.line((area.x - behind * dx, area.y - behind * dy), end, pen=pen)
        at_top_or_bottom = math.isclose(end[1], extent.bottom if dy > 0 else extent.top)
        side: Side = ("above" if dy > 0 else "below") if at_top_or_bottom else "right" if dx > 0 else "left"
        sketch.label(end, name, side, colour, key)

    x, y = (tie.notation.plain(f"r_{axis}")[-1] for axis in "xy")
    draw(DOWNWARDS if x_is_upright else 0.0, x, AXIS, pens.BLUE, X_KEYS)
    draw(0.0 if x_is_upright else DOWNWARDS, y, AXIS, pens.BLUE, Y_KEYS)
    catalogue = standard_named(tie.calc.standard).catalogue
    if tie.section.shape == "angle" and tie.calc.member.arrangement != "back_to_back":
        major, minor = "wz" if catalogue == AMERICAN else "uv"
        for name, angle in ((major, area.principal_angle), (minor, area.principal_angle + math.pi / 2)):
            draw(angle % math.pi, name, PRINCIPAL_AXIS, pens.ACCENT)
        sketch.legend += f" The principal axes are {major} (major) and {minor} (minor)."
    if catalogue == INDIAN:
        sketch.legend += " IS 800 calls the x axis z."


def _reach(box: Box, x: float, y: float, dx: float, dy: float) -> float:
    """The distance from a point inside the box to its edge, in the given direction."""
    across = ((box.right if dx > 0 else box.left) - x) / dx if abs(dx) > 1e-9 else math.inf
    upwards = ((box.bottom if dy > 0 else box.top) - y) / dy if abs(dy) > 1e-9 else math.inf
    return min(across, upwards)
