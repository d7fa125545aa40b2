"""Writes drawings as one DXF at full size, side by side, with layers and DIMENSION entities.

Importing ezdxf is slow, so import this module only when a DXF is needed.
"""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Sequence
from io import StringIO
from typing import NamedTuple

from ezdxf import units, zoom
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from apps.drawing import pens
from apps.drawing.canvas import Canvas
from apps.drawing.elements import Dimension, Hole, Stroke
from apps.drawing.hidden_lines import visible_parts
from apps.drawing.paper import Box, Point, text_width

STYLE = "TIESHEET"  # The name of both the text style and the dimension style.
# Sizes on the paper, in points.
CAPITAL_HEIGHT = 5.4
LINE_SPACING = 11.0
VIEW_GAP = 30.0
MIN_VIEW_WIDTH = 100.0
LINETYPES = {"HIDDEN": (2.5, -1.5), "CENTER": (7.0, -1.5, 1.2, -1.5)}
# Each layer's AutoCAD colour number, linetype, and line weight in hundredths of a millimetre.
LAYERS: dict[pens.Layer, tuple[int, str, int]] = {
    "MEMBER": (7, "Continuous", 35),
    "PLATES": (3, "Continuous", 25),
    "HOLES": (1, "Continuous", 25),
    "BOLTS": (6, "Continuous", 25),
    "WELDS": (30, "Continuous", 25),
    "HIDDEN": (8, "HIDDEN", 18),
    "CENTRE": (8, "CENTER", 13),
    "WHITMORE": (150, "HIDDEN", 18),
    "DIMENSIONS": (4, "Continuous", 13),
    "NOTES": (7, "Continuous", 18),
}
DECIMAL, ARCHITECTURAL = 2, 4  # Values of DIMLUNIT.


class View(NamedTuple):
    canvas: Canvas
    caption: str


def dxf_document(
    views: Sequence[View], notes: Sequence[str], *, inches: bool, length_text: Callable[[float], str]
) -> bytes:
    """The views, which must share one scale, with the notes below. The last view keeps its own coordinates.

    A dimension whose text is what `length_text` gives for its length is left for the CAD program to measure.
    """
    [scale] = {view.canvas.scale for view in views}
    document = _new_document(1 / scale, inches=inches)
    space = document.modelspace()
    extent, shift = views[-1].canvas.bounds, 0.0
    for at, (canvas, caption) in enumerate(reversed(views)):
        bounds = canvas.bounds
        width = max(bounds.right - bounds.left, MIN_VIEW_WIDTH)
        if at:
            shift = extent.left - VIEW_GAP - width - bounds.left
        writer = _Writer(space, scale, shift)
        writer.draw(canvas, length_text)
        bottom = writer.paragraphs([caption], (bounds.left, bounds.bottom + LINE_SPACING), width)
        extent = Box.union(extent, Box(bounds.left + shift, bounds.top, bounds.left + shift + width, bottom))
    writer = _Writer(space, scale, 0.0)
    bottom = writer.paragraphs(notes, (extent.left, extent.bottom + LINE_SPACING), extent.right - extent.left)
    zoom.window(space, writer.point((extent.left, bottom)), writer.point((extent.right, extent.top)))
    document.write(output := StringIO())
    return document.encode(output.getvalue())


def _new_document(point: float, *, inches: bool) -> Drawing:
    """`point` is the length on the object of one point on the paper."""
    document = new("R2010", units=units.IN if inches else units.MM)
    document.header["$LUNITS"] = ARCHITECTURAL if inches else DECIMAL
    document.header["$LTSCALE"] = point
    for name, dashes in LINETYPES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for layer, (colour, linetype, weight) in LAYERS.items():
        document.layers.add(layer, color=colour, linetype=linetype, lineweight=weight)
    document.styles.add(STYLE, font="arial.ttf")
    sizes = {"dimtxt": CAPITAL_HEIGHT, "dimtsz": 1.5, "dimasz": 3, "dimexo": 1.5, "dimexe": 2, "dimgap": 1.5}
    # Inches are shown to 1/32, without zero feet. Millimetres are shown to 0.1, without a trailing zero.
    numbers = (ARCHITECTURAL, 5, 3) if inches else (DECIMAL, 1, 8)
    style = {
        **sizes,
        **dict(zip(("dimlunit", "dimdec", "dimzin"), numbers, strict=True)),
        "dimscale": point,
        "dimlfac": 1,
        "dimdsep": ord("."),
        "dimfrac": 2,  # Fractions are not stacked.
        "dimtxsty": STYLE,
        "dimtad": 0,
        "dimtih": 1,  # Text is horizontal, both inside and outside the extension lines.
        "dimtoh": 1,
        "dimtmove": 2,  # Moving the text leaves the dimension line where it is.
    }
    document.dimstyles.add(STYLE, dxfattribs=style).copy_to_header(document)
    return document


class _Writer(NamedTuple):
    space: Modelspace
    scale: float
    shift: float  # To the right, in points.

    def point(self, point: Point) -> Point:
        return round((point[0] + self.shift) / self.scale, 9), round(-point[1] / self.scale, 9)

    def draw(self, canvas: Canvas, length_text: Callable[[float], str]) -> None:
        for at, shape in enumerate(canvas.shapes):
            if isinstance(shape, Hole):
                self._hole(shape)
            else:
                later = canvas.shapes[at + 1 :]
                self._stroke(shape, [it for it in later if isinstance(it, Stroke) and it.closed and it.pen.is_filled])
        for stroke in (*canvas.annotations, *canvas.overlays):
            if stroke.pen.layer != "DIMENSIONS":
                self._stroke(stroke, [])
        for dimension in canvas.dimensions:
            self._dimension(dimension, length_text)
        of_dimensions = {dimension.label for dimension in canvas.dimensions}
        for label in canvas.labels:
            if label not in of_dimensions:
                self._text(label.text, label.box.centre, TextEntityAlignment.MIDDLE_CENTER)

    def paragraphs(self, paragraphs: Sequence[str], corner: Point, width: float) -> float:
        """Write text down from a top left corner, wrapped to a width. Returns the level below its last line."""
        x, y = corner
        for paragraph in paragraphs:
            for line in textwrap.wrap(paragraph, int(width / text_width("n"))):
                self._text(line, (x, y), TextEntityAlignment.TOP_LEFT)
                y += LINE_SPACING
        return y

    def _stroke(self, stroke: Stroke, covers: Sequence[Stroke]) -> None:
        attributes = {"layer": stroke.pen.layer}
        is_solid = stroke.pen.attributes == pens.SOLID.attributes
        for path in stroke.paths:
            if is_solid:
                hatch = self.space.add_hatch(color=256, dxfattribs=attributes)  # 256 is the layer's colour.
                hatch.paths.add_polyline_path(list(map(self.point, path)))
            if is_solid or stroke.pen.is_stroked:
                whole = [*path, path[0]] if stroke.closed else path
                for part in visible_parts(whole, [cover.paths for cover in covers]):
                    closed = stroke.closed and part[0] == part[-1]
                    points = map(self.point, part[:-1] if closed else part)
                    self.space.add_lwpolyline(list(points), close=closed, dxfattribs=attributes)

    def _hole(self, hole: Hole) -> None:
        attributes = {"layer": hole.pen.layer}
        corners = list(map(self.point, hole.tangent_points))
        if math.dist(*corners[:2]) < 1e-6:
            radius = round(hole.radius / self.scale, 9)
            self.space.add_circle(self.point(hole.box.centre), radius, dxfattribs=attributes)
        else:
            # A bulge of -1 is a clockwise semicircle.
            outline = [(*corner, bulge) for corner, bulge in zip(corners, (0, -1, 0, -1), strict=True)]
            self.space.add_lwpolyline(outline, format="xyb", close=True, dxfattribs=attributes)

    def _dimension(self, dimension: Dimension, length_text: Callable[[float], str]) -> None:
        start, end, text = self.point(dimension.start), self.point(dimension.end), dimension.label.text
        entity = self.space.add_linear_dim(
            base=self.point(dimension.on_line),
            p1=start,
            p2=end,
            location=self.point(dimension.label.box.centre),
            text=_literal(text),
            angle=90 if dimension.is_vertical else 0,
            text_rotation=0,
            dimstyle=STYLE,
            dxfattribs={"layer": "DIMENSIONS"},
        )
        entity.render()
        # ezdxf cannot write feet and inches, so it drew our text. "<>" makes a CAD program measure it when edited.
        measured = length_text(abs(end[dimension.is_vertical] - start[dimension.is_vertical]))
        if text in (measured, f"⌀{measured}"):
            entity.dimension.dxf.text = _literal(text.replace(measured, "<>"))

    def _text(self, text: str, point: Point, alignment: TextEntityAlignment) -> None:
        attributes = {"layer": "NOTES", "style": STYLE}
        entity = self.space.add_text(_literal(text), height=CAPITAL_HEIGHT / self.scale, dxfattribs=attributes)
        entity.set_placement(self.point(point), align=alignment)


def _literal(text: str) -> str:
    """Text that a CAD program shows as typed: it would read %%, ^ and \\U+ as the start of a code."""
    printable = "".join(character if character.isprintable() else " " for character in text)
    if "%%" in printable:
        printable = printable.replace("%", "%%%")
    return printable.replace("^", "^ ").replace("\\", "\\U+005C").replace("⌀", "%%c")
