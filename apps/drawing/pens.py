"""Line and fill styles. The pens still differ when printed in black and white."""

from __future__ import annotations

from typing import Literal, NamedTuple

INK = "#1b2330"
ACCENT = "#b3261e"
BLUE = "#1f4e8c"

Layer = Literal["MEMBER", "PLATES", "HOLES", "BOLTS", "WELDS", "HIDDEN", "CENTRE", "WHITMORE", "DIMENSIONS", "NOTES"]


class Pen(NamedTuple):
    attributes: str  # For an SVG element.
    layer: Layer  # In a DXF.
    is_stroked: bool
    is_filled: bool

    def __str__(self) -> str:
        return self.attributes

    def on(self, layer: Layer) -> Pen:
        return self._replace(layer=layer)


def pen(stroke: str = "none", width: float = 0, fill: str = "none", dashes: str = "", layer: Layer = "NOTES") -> Pen:
    attributes = f'fill="{fill}" stroke="{stroke}" stroke-width="{width}"'
    if dashes:
        attributes += f' stroke-dasharray="{dashes}"'
    return Pen(attributes, layer, is_stroked=stroke != "none", is_filled=fill != "none")


CUT = pen(INK, 0.7, "#aebccd", layer="MEMBER")  # Steel that the section cuts.
STEEL = pen(INK, 0.7, "#e3e9f0", layer="MEMBER")  # Steel seen from outside.
BEHIND = pen("#6b7480", 0.5, "#f6f3ea", layer="PLATES")  # The gusset or other part that the member is connected to.
HOLE = pen(INK, 0.6, "#fff", layer="HOLES")
BOLT = HOLE.on("BOLTS")
SOLID = pen(fill=INK)
WELD = SOLID.on("WELDS")
PAPER = pen(fill="#fff")
EDGE = pen(INK, 0.5, layer="MEMBER")
HIDDEN = pen(INK, 0.45, dashes="2.5 1.5", layer="HIDDEN")
CENTRE = pen("#6b7480", 0.3, dashes="7 1.5 1.2 1.5", layer="CENTRE")
THIN = pen("#56606e", 0.3)
TICK = pen(INK, 0.7)
DIMENSION_LINE = THIN.on("DIMENSIONS")
DIMENSION_TICK = TICK.on("DIMENSIONS")
SYMBOL = pen(INK, 0.5, layer="WELDS")
