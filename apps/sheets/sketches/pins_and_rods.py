"""Ends with no bolts or welds: a pin plate, an eyebar and a threaded rod."""

from __future__ import annotations

import math

from apps.drawing import pens
from apps.engine.calcfile import Eyebar, Pin
from apps.engine.figures import Point
from apps.engine.tie import Tie
from apps.sheets.sketches.sketch import RUN_ON, Sketch, SketchOptions

ROOM = (180.0, 110.0)
ARC_STEPS = 32
PIN = "connection.pin"


def pin_end(tie: Tie, pin: Pin, options: SketchOptions) -> Sketch:
    half, radius, eyebar = tie.section.depth / 2, pin.hole_diameter / 2, pin.eyebar
    centre = eyebar.head_diameter / 2 if eyebar else (pin.a or 0.0) + radius
    upper = _eyebar_edge(eyebar, half) if eyebar else [(0.0, half), (centre + half, half)]
    reach = centre if eyebar else half
    sketch = Sketch(tie.units, (upper[-1][0], 2 * reach), ROOM, options)
    sketch.title = "Eyebar" if eyebar else "Pin plate"
    sketch.legend = f"Pin ⌀{sketch.text(pin.diameter)}."
    stop = upper[-1][0] + sketch.points(RUN_ON)

    sketch.shape([*((x, -y) for x, y in upper), *sketch.break_line(stop, -half, half), *upper[::-1]], pen=pens.STEEL)
    sketch.hole((centre, 0), pin.hole_diameter, pin.hole_diameter, key=f"{PIN}.hole_diameter")
    sketch.hole((centre, 0), pin.diameter, pin.diameter, pens.CUT.on("BOLTS"), f"{PIN}.diameter")
    sketch.line((-sketch.points(4), 0), (stop, 0), pen=pens.CENTRE)
    along = [(0, 0 if eyebar else -half), (centre - radius, 0), (centre + radius, 0)]
    sketch.measure("below", along, lambda start, _: f"{PIN}.hole_diameter" if start else f"{PIN}.a")
    sketch.measure("left", [(centre if eyebar or abs(y) < reach else 0, y) for y in (-reach, -radius, radius, reach)])
    if eyebar:
        sketch.size("left", (centre, -reach), (centre, reach), f"{PIN}.eyebar.head_diameter")
    sketch.size("right", (stop, -half), (stop, half), "member.section.width")
    if eyebar:
        text = f"R {sketch.size_text(eyebar.transition_radius)}"
        sketch.note(upper[-ARC_STEPS // 2], text, key=f"{PIN}.eyebar.transition_radius")
    sketch.axial_force(0)
    return sketch


def threaded_end(tie: Tie, options: SketchOptions) -> Sketch:
    """The thread is drawn by convention: its length is the detailer's choice."""
    half = tie.section.depth / 2
    thread, stop = 6 * half, 12 * half
    sketch = Sketch(tie.units, (stop, 2 * half), ROOM, options)
    sketch.title = "Threaded end"
    sketch.legend = "The length of the thread is not to scale."
    sketch.strip(0, stop, -half, half)
    for y in (-0.82 * half, 0.82 * half):
        sketch.line((0, y), (thread, y), pen=pens.THIN)
    sketch.line((thread, -half), (thread, half))
    sketch.line((-sketch.points(4), 0), (stop, 0), pen=pens.CENTRE)
    sketch.dimension(
        "right", [(stop, -half), (stop, half)], [f"⌀{sketch.size_text(2 * half)}"], ["member.section.diameter"]
    )
    sketch.axial_force(0)
    return sketch


def _eyebar_edge(eyebar: Eyebar, half: float) -> list[Point]:
    """The upper edge: from the tip of the head, around the head and along the transition to the body."""
    head, transition = eyebar.head_diameter / 2, eyebar.transition_radius
    meeting = math.asin(min((half + transition) / (head + transition), 1.0))
    far = head + (head + transition) * math.cos(meeting)
    steps = [step / ARC_STEPS for step in range(ARC_STEPS + 1)]
    round_head = (math.pi - (math.pi - meeting) * step for step in steps)
    down = (meeting + (math.pi / 2 - meeting) * step for step in steps)
    return [
        *((head + head * math.cos(angle), head * math.sin(angle)) for angle in round_head),
        *((far - transition * math.cos(angle), half + transition - transition * math.sin(angle)) for angle in down),
    ]
