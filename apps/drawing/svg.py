"""Writes a drawing's elements as SVG."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby

from apps.drawing.elements import Hole, Label, Stroke
from apps.drawing.paper import BASELINE, TEXT_SIZE, Box, Point

FONT = "Tiesheet Text, serif"


def svg_document(title: str, bounds: Box, strokes: Iterable[Stroke | Hole], labels: Iterable[Label], font: str) -> str:
    left, top, right, bottom = bounds
    width, height = right - left, bottom - top
    # Neighbouring strokes with the same pen share one element, because each element slows the PDF down.
    paths = "".join(
        f'<path {pen.attributes}{_data_key(key)} d="{"".join(map(_path_data, run))}"/>'
        for (pen, key), run in groupby(strokes, key=lambda stroke: (stroke.pen, stroke.key))
    )
    texts = "".join(
        f'<text x="{box.centre[0]:.2f}" y="{box.top + BASELINE:.2f}" fill="{colour}"{_data_key(key)}>'
        f"{escape(text)}</text>"
        for text, box, colour, key in labels
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width:.2f}pt" height="{height:.2f}pt" '
        f'viewBox="{left:.2f} {top:.2f} {width:.2f} {height:.2f}"><title>{escape(title)}</title>'
        f'<g stroke-linejoin="round">{paths}</g>'
        f'<g font-family="{escape(font)}" font-size="{TEXT_SIZE:g}" text-anchor="middle">{texts}</g></svg>'
    )


def _data_key(key: str) -> str:
    return f' data-key="{escape(key)}"' if key else ""


def _path_data(stroke: Stroke | Hole) -> str:
    if isinstance(stroke, Hole):
        a, b, c, d = (f"{x:.2f} {y:.2f}" for x, y in stroke.tangent_points)
        arc = f"A{stroke.radius:.2f} {stroke.radius:.2f} 0 0 1 "
        return f"M{a}L{b}{arc}{c}L{d}{arc}{a}Z"
    end = "Z" if stroke.closed else ""
    return "".join([_polyline(path) + end for path in stroke.paths])


def _polyline(points: Sequence[Point]) -> str:
    return "M" + "L".join([f"{x:.2f} {y:.2f}" for x, y in points])
