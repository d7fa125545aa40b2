"""A line drawing of a truss, with its members labelled and shaded by utilisation."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape
from itertools import product
from typing import Literal, NamedTuple

from apps.drawing import pens
from apps.drawing.paper import TEXT_HEIGHT, TEXT_SIZE, Box, Point, text_width
from apps.drawing.projection import Vector, View
from apps.drawing.svg import FONT
from apps.engine.working.numbers import show_ratio

Condition = Literal["pass", "fail", "doubtful", "unchecked"]

MARGIN = 22.0
KEY_HEIGHT = 18.0
MIN_WIDTH = 560.0  # What the key needs.
LABEL_OFFSET = 7.0  # From a member's centre line to the middle of its text.
CROSS = 4.0
LETTER = 5.0  # A typical width.
MAX_JOINTS_MARKED = 400


class Bar(NamedTuple):
    mark: str
    start: Vector
    end: Vector
    condition: Condition
    utilisation: float | None = None
    description: str = ""  # For a tooltip and a screen reader.
    link: str = ""


class Shade(NamedTuple):
    """The shades differ in width or dashes too, so that they can be told apart in black and white."""

    name: str
    pen: pens.Pen


PASSING = {
    0.5: Shade("Up to 0.50", pens.pen("#8fb3dc", 1.4)),
    0.75: Shade("to 0.75", pens.pen("#4f86c2", 2)),
    0.9: Shade("to 0.90", pens.pen(pens.BLUE, 2.6)),
    math.inf: Shade("to 1.00", pens.pen("#0d2240", 3.4)),
}
OTHERS: dict[Condition, Shade] = {
    "unchecked": Shade("Not checked", pens.pen("#7b8591", 1, dashes="1.5 2")),
    "doubtful": Shade("Incomplete or in doubt", pens.pen("#a86a00", 2, dashes="6 3")),
    "fail": Shade("Fails", pens.pen(pens.ACCENT, 3.4)),
}
ORDER: tuple[Condition, ...] = ("fail", "doubtful", "pass", "unchecked")


class Drawing(NamedTuple):
    svg: str
    unlabelled: int  # Members that are too short or too crowded to label in this view.


def draw_truss(bars: Sequence[Bar], view: View, max_width: float, max_height: float, font: str = FONT) -> Drawing:
    """Sizes are in points. Where members overlap, the one in the worst condition is drawn on top and labelled."""
    worst_first = sorted(bars, key=lambda bar: (ORDER.index(bar.condition), -(bar.utilisation or 0)))
    lines, width, height = _on_paper(worst_first, view, max_width, max_height)
    labels, members, texts = _Labels(), [], []
    for bar, (start, end) in zip(worst_first, lines, strict=True):
        members.append(_member(bar, start, end))
        texts.append(labels.place(bar, start, end))
    joints = dict.fromkeys(_pair(point) for line in lines for point in line)
    dots = "".join(f"M{joint}h.01" for joint in joints) if len(joints) <= MAX_JOINTS_MARKED else ""
    title = escape(f"The truss{view.title and f', {view.title}'}, with each member shaded by its utilisation")
    role = "group" if any(bar.link for bar in bars) else "img"
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="{role}" aria-label="{title}" width="{width:.0f}pt" '
        f'height="{height:.0f}pt" viewBox="0 0 {width:.0f} {height:.0f}">{"".join(reversed(members))}'
        f'<g font-family="{escape(font)}" font-size="{TEXT_SIZE:g}" fill="{pens.INK}" pointer-events="none">'
        f'<path {pens.pen(pens.INK, 4.4)} stroke-linecap="round" d="{dots}"/>'
        f'<g text-anchor="middle">{"".join(texts)}</g>{"".join(_key(bars, height - KEY_HEIGHT / 2))}</g></svg>'
    )
    return Drawing(svg, texts.count(""))


def _on_paper(
    bars: Sequence[Bar], view: View, max_width: float, max_height: float
) -> tuple[list[tuple[Point, Point]], float, float]:
    """Each member's ends on the paper, and the drawing's width and height."""
    lines = [(view.project(bar.start), view.project(bar.end)) for bar in bars]
    left, bottom, right, top = Box.around(point for line in lines for point in line)
    room = max_width - 2 * MARGIN, max_height - 2 * MARGIN - KEY_HEIGHT
    scale = 1 / (max((right - left) / room[0], (top - bottom) / room[1]) or 1)
    width = max((right - left) * scale + 2 * MARGIN, MIN_WIDTH)

    def placed(point: Point) -> Point:
        return width / 2 + (point[0] - (left + right) / 2) * scale, MARGIN + (top - point[1]) * scale

    height = (top - bottom) * scale + 2 * MARGIN + KEY_HEIGHT
    return [(placed(start), placed(end)) for start, end in lines], width, height


def _shade(bar: Bar) -> Shade:
    if bar.condition != "pass":
        return OTHERS[bar.condition]
    return next(shade for limit, shade in PASSING.items() if round(bar.utilisation or 0, 2) <= limit)


def _member(bar: Bar, start: Point, end: Point) -> str:
    line = f"M{_pair(start)}L{_pair(end)}"
    drawn = f'<path {_shade(bar).pen} d="{line}"/>'
    if bar.condition == "fail":
        drawn += "".join(_cross(_between(start, end, fraction)) for fraction in (0.2, 0.8))
    if not bar.link:
        return drawn
    target = f'<path class="target" stroke="transparent" stroke-width="12" d="{line}"/>'
    return f'<a href="{escape(bar.link)}"><title>{escape(bar.description or bar.mark)}</title>{target}{drawn}</a>'


def _cross(centre: Point) -> str:
    x, y = centre
    corners = f"M{_pair((x - CROSS, y - CROSS))}l{2 * CROSS} {2 * CROSS}m0 {-2 * CROSS}l{-2 * CROSS} {2 * CROSS}"
    return f'<path {pens.pen("#fff", 3.6)} d="{corners}"/><path {pens.pen(pens.INK, 1.4)} d="{corners}"/>'


def _key(bars: Sequence[Bar], y: float) -> Iterator[str]:
    present = {bar.condition for bar in bars}
    x = MARGIN + text_width("Utilisation:") + 6
    yield f'<text x="{MARGIN}" y="{y + 2.8:.1f}">Utilisation:</text>'
    for shade in (*PASSING.values(), *(shade for condition, shade in OTHERS.items() if condition in present)):
        yield f'<path {shade.pen} d="M{_pair((x, y))}h18"/><text x="{x + 22:.1f}" y="{y + 2.8:.1f}">{shade.name}</text>'
        if shade is OTHERS["fail"]:
            yield _cross((x + 9, y))
        x += 30 + text_width(shade.name)


class _Labels:
    """Writes each member's mark and utilisation along it, clear of the labels that are already there."""

    def __init__(self) -> None:
        self._taken: defaultdict[tuple[int, int], list[Point]] = defaultdict(list)  # Points along each line of text.

    def place(self, bar: Bar, start: Point, end: Point) -> str:
        """The label as SVG, or "" if there is no room. A failing member is labelled even if it is short."""
        start, end = sorted((start, end), key=lambda point: (round(point[0], 1), -point[1]))
        fails, length = bar.condition == "fail", math.dist(start, end)
        ratio = "" if bar.utilisation is None else show_ratio(bar.utilisation)
        result = f"FAILS {ratio}".strip() if fails else ratio
        both = f"{bar.mark} {result}".strip()
        angle = math.atan2(end[1] - start[1], end[0] - start[0])
        layouts = ({-1: bar.mark, 1: result}, {1: both}, {-1: both})  # By side: -1 is above the member.
        for fraction, lines in product((0.5, 0.3, 0.7), layouts):
            fits = max(map(text_width, lines.values())) + 4 <= 2 * min(fraction, 1 - fraction) * length
            centre = _between(start, end, fraction)
            points = (point for side in lines for point in _along(lines[side], side, centre, angle))
            if (fits or fails) and self._claim(list(points)):
                colour = f' fill="{pens.ACCENT}" font-weight="700"' if fails else ""
                texts = (f'<text y="{2.8 + side * LABEL_OFFSET:.1f}">{escape(lines[side])}</text>' for side in lines)
                turned = f"translate({_pair(centre)}) rotate({math.degrees(angle):.1f})"
                return f'<g transform="{turned}"{colour}>{"".join(texts)}</g>'
        return ""

    def _claim(self, points: Sequence[Point]) -> bool:
        squares = [(int(x // TEXT_HEIGHT), int(y // TEXT_HEIGHT)) for x, y in points]
        for point, (column, row) in zip(points, squares, strict=True):
            for square in product((column - 1, column, column + 1), (row - 1, row, row + 1)):
                if any(math.dist(point, other) < TEXT_HEIGHT for other in self._taken.get(square, ())):
                    return False
        for point, square in zip(points, squares, strict=True):
            self._taken[square].append(point)
        return True


def _along(text: str, side: int, centre: Point, angle: float) -> Iterator[Point]:
    """Points along the middle of a line of text, about a letter apart."""
    cos, sin, offset = math.cos(angle), math.sin(angle), side * LABEL_OFFSET
    count = math.ceil(text_width(text) / LETTER)
    for index in range(count):
        reach = (index - (count - 1) / 2) * LETTER
        yield centre[0] + reach * cos - offset * sin, centre[1] + reach * sin + offset * cos


def _between(start: Point, end: Point, fraction: float) -> Point:
    return start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction


def _pair(point: Point) -> str:
    return f"{point[0]:.1f} {point[1]:.1f}"
