"""The member from the side, for a calculation whose connection is designed elsewhere."""

from __future__ import annotations

from apps.drawing import pens
from apps.engine.tie import Tie
from apps.sheets.sketches.cross_section import member_extent
from apps.sheets.sketches.sketch import Sketch, SketchOptions

ROOM = (220.0, 60.0)
DEPTHS_SHOWN = 6  # Of a member whose length is not given.


def elevation(tie: Tie, options: SketchOptions) -> Sketch:
    extent, given = member_extent(tie), tie.calc.member.length
    half = (extent.bottom - extent.top) / 2
    length = given or 2 * half * DEPTHS_SHOWN
    sketch = Sketch(tie.units, (length, 2 * half), ROOM, options)
    sketch.title = "Elevation"
    sketch.legend = "Member only: the end connections are designed elsewhere."
    if given:
        sketch.rectangle(0, length, -half, half, pens.STEEL)
        sketch.measure("below", [(0, -half), (length, -half)], "member.length")
    else:
        ends = [*sketch.break_line(length, -half, half), *reversed(sketch.break_line(0, -half, half))]
        sketch.shape(ends, pen=pens.STEEL)
    sketch.axial_force(0, "left")
    sketch.axial_force(0)
    return sketch
