"""Scale drawings of a member: its cross-section, its connection and its failure paths."""

from __future__ import annotations

from apps.engine.report import Report
from apps.sheets.sketches.cross_section import cross_section
from apps.sheets.sketches.elevation import elevation
from apps.sheets.sketches.gusset_connection import gusset_connection
from apps.sheets.sketches.pins_and_rods import pin_end, threaded_end
from apps.sheets.sketches.sketch import Sketch, SketchOptions
from apps.sheets.sketches.splice import splice_connection

CHECKS_ABOUT_AN_AXIS = ("member.compression", "member.bending_x", "member.bending_y")


def general_sketches(report: Report, ratio: float | None = None) -> tuple[Sketch, Sketch]:
    """The cross-section and the connection. Each is scaled to fit the page, unless a scale of 1:`ratio` is given."""
    tie, compression = report.tie, bool(report.carried_compression)
    options = SketchOptions(ratio, bool(report.demand) or not compression, compression, tie.notation.axial_forces)
    if report.member_only:
        connection = elevation(tie, options)
    elif tie.splice:
        connection = splice_connection(tie, tie.splice, options)
    elif tie.pin:
        connection = pin_end(tie, tie.pin, options)
    elif tie.bolts or tie.welds:
        connection = gusset_connection(tie, options)
    else:
        connection = threaded_end(tie, options)
    with_axes = compression or any(key in report.checks for key in CHECKS_ABOUT_AN_AXIS)
    return cross_section(tie, options, with_axes=with_axes), connection
