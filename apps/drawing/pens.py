"""Line and fill styles. Each pen is a set of SVG attributes, and the pens still differ in black and white."""

from __future__ import annotations

INK = "#1b2330"
ACCENT = "#b3261e"
BLUE = "#1f4e8c"


def pen(stroke: str = "none", width: float = 0, fill: str = "none", dashes: str = "") -> str:
    attributes = f'fill="{fill}" stroke="{stroke}" stroke-width="{width}"'
    return f'{attributes} stroke-dasharray="{dashes}"' if dashes else attributes


CUT = pen(INK, 0.7, "#aebccd")  # Steel that the section cuts.
STEEL = pen(INK, 0.7, "#e3e9f0")  # Steel seen from outside.
BEHIND = pen("#6b7480", 0.5, "#f6f3ea")  # The gusset or other part that the member is connected to.
HOLE = pen(INK, 0.6, "#fff")
SOLID = pen(fill=INK)
PAPER = pen(fill="#fff")
EDGE = pen(INK, 0.5)
HIDDEN = pen(INK, 0.45, dashes="2.5 1.5")
CENTRE = pen("#6b7480", 0.3, dashes="7 1.5 1.2 1.5")
THIN = pen("#56606e", 0.3)
TICK = pen(INK, 0.7)
