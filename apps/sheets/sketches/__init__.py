"""Scale drawings of a member: its cross-section, its connection and its failure paths."""

from __future__ import annotations

from apps.engine.report import Report
from apps.sheets.sketches.cross_section import cross_section
from apps.sheets.sketches.gusset_connection import gusset_connection
from apps.sheets.sketches.pins_and_rods import pin_end, threaded_end
from apps.sheets.sketches.sketch import Sketch
from apps.sheets.sketches.splice import splice_connection


def general_sketches(report: Report, ratio: float | None = None) -> tuple[Sketch, Sketch]:
    """The cross-section and the connection. Each is scaled to fit the page, unless a scale of 1:`ratio` is given."""
    tie = report.tie
    if tie.splice:
        connection = splice_connection(tie, tie.splice, ratio)
    elif tie.pin:
        connection = pin_end(tie, tie.pin, ratio)
    elif tie.bolts or tie.welds:
        connection = gusset_connection(tie, ratio)
    else:
        connection = threaded_end(tie, ratio)
    return cross_section(tie, ratio), connection
