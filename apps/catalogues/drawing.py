"""A section's dimensioned drawing."""

from __future__ import annotations

import math

from django.utils.safestring import SafeString, mark_safe

from apps.catalogues.families import is_european
from apps.catalogues.labels import format_number, with_axis_names
from apps.drawing import pens
from apps.drawing.canvas import Canvas, fit
from apps.engine.figures import Point
from apps.engine.geometry.outlines import flange_taper, outline, outstand
from apps.engine.geometry.section import Section
from apps.engine.working.numbers import show_inches
from apps.engine.working.units import UNITS

DRAWING_SIZE_POINTS = 150
AXIS_OVERRUN_POINTS = 5
MIDDLE_OF_AN_ARC = 1 - math.sqrt(0.5)  # From the corner, along either edge, in radii.


def drawing(section: Section) -> SafeString:
    return mark_safe(draw(section).svg(f"{section.name}, dimensioned in {UNITS[section.units].length}", font="inherit"))


def draw(section: Section) -> Canvas:
    canvas = Canvas(fit(section.width, section.depth, DRAWING_SIZE_POINTS, DRAWING_SIZE_POINTS))
    canvas.shape(*outline(section), keep_clear=not section.nominal_thickness)
    _axes(canvas, section)
    _centroid_dimensions(canvas, section)
    _overall_dimensions(canvas, section)
    if section.shape == "angle":
        _angle_notes(canvas, section)
    elif section.flange_thickness:
        _flanged_notes(canvas, section)
    else:
        _hollow_notes(canvas, section)
    return canvas


def _centroid(section: Section) -> Point:
    x = section.x_bar if section.shape in ("angle", "channel") else section.width / 2
    heights = {"angle": section.y_bar, "tee": section.depth - section.y_bar}
    return x, heights.get(section.shape, section.depth / 2)


def _axes(canvas: Canvas, section: Section) -> None:
    (x, y), over = _centroid(section), AXIS_OVERRUN_POINTS / canvas.scale
    canvas.line((-over, y), (section.width + over, y), pen=pens.CENTRE)
    canvas.line((x, -over), (x, section.depth + over), pen=pens.CENTRE)
    major, minor = (with_axis_names(axis, is_european(section)) for axis in "xy")
    canvas.label((section.width + over, y), major, "right", pens.BLUE)
    if section.shape == "tee":
        canvas.label((x, -over), minor, "below", pens.BLUE)
    else:
        canvas.label((x, section.depth + over), minor, "above", pens.BLUE)


def _centroid_dimensions(canvas: Canvas, section: Section) -> None:
    x, y = _centroid(section)
    if section.shape in ("angle", "channel"):
        canvas.dimension("below", [(0, 0), (x, 0)], [format_number(section.x_bar)])
    if section.shape in ("angle", "tee"):
        canvas.dimension(
            "left", [(0, 0 if section.shape == "angle" else section.depth), (0, y)], [format_number(section.y_bar)]
        )


def _overall_dimensions(canvas: Canvas, section: Section) -> None:
    width, depth = section.width, section.depth
    if section.shape == "round_hollow":
        canvas.dimension("below", [(0, depth / 2), (width, depth / 2)], [f"Ø {_size(width, section)}"])
        return
    foot = outstand(section) if section.shape == "tee" else 0
    canvas.dimension("left", [(foot, 0), (0, depth)], [_size(depth, section)])
    level = depth if section.shape == "tee" else 0
    canvas.dimension("above" if level else "below", [(0, level), (width, level)], [_size(width, section)])


def _angle_notes(canvas: Canvas, section: Section) -> None:
    t = section.thickness
    canvas.note((t, 0.72 * section.depth), f"t = {_size(t, section)}", "right")
    if section.root_radius:
        middle = t + MIDDLE_OF_AN_ARC * section.root_radius
        canvas.note((middle, middle), f"R {format_number(section.root_radius)}", "right")


def _flanged_notes(canvas: Canvas, section: Section) -> None:
    web_face, underside = section.width - outstand(section), section.depth - section.flange_thickness
    web = "stem" if section.shape == "tee" else "web"
    canvas.note((web_face, 0.28 * section.depth), f"{web} {format_number(section.thickness)}", "right")
    if section.root_radius:
        inset = MIDDLE_OF_AN_ARC * section.root_radius
        fillet = web_face + inset, underside - flange_taper(section) - inset
        canvas.note(fillet, f"R {format_number(section.root_radius)}", "below")
    canvas.note(
        (section.width - outstand(section) / 2, underside), f"flange {format_number(section.flange_thickness)}", "right"
    )


def _hollow_notes(canvas: Canvas, section: Section) -> None:
    along = (1 + math.sqrt(0.5)) / 2
    point = (section.width * (along if section.shape == "round_hollow" else 1), section.depth * along)
    canvas.note(point, f"t = {_size(section.thickness, section)}", "right")


def _size(value: float, section: Section) -> str:
    """American angles and rectangular tubes are dimensioned in fractions of an inch."""
    by_fractions = section.units == "US" and section.shape in ("angle", "rect_hollow") and value * 16 % 1 == 0
    return show_inches(value) if by_fractions else format_number(value)
