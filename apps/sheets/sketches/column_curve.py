"""The column curve, with this member's point and the stress that it must carry."""

from __future__ import annotations

import math
from html import escape

from apps.drawing import pens
from apps.drawing.canvas import Canvas
from apps.engine.figures import ColumnCurve, Point
from apps.engine.working.numbers import show

WIDTH, HEIGHT = 235.0, 88.0  # Of the plot, in points.
GRID = pens.pen("#d5dae1", 0.3)
CURVE = pens.pen(pens.BLUE, 1.1)
DEMAND = pens.pen(pens.ACCENT, 0.8, dashes="4 2")
POINT = pens.pen(pens.INK, 0.6, pens.INK)


def column_curve_html(curve: ColumnCurve) -> str:
    mode = curve.mode[0].lower() + curve.mode[1:]
    legend = f"The governing mode is {mode}. The dot is this member."
    if curve.demand_stress:
        legend += " The dashed line is the applied stress, which must not be above the dot."
    return (
        f'<figure class="sketch"><figcaption><b>{escape(curve.title)}</b>. {escape(legend)}</figcaption>'
        f'<div class="picture">{plot(curve).svg(curve.title)}</div></figure>'
    )


def plot(curve: ColumnCurve) -> Canvas:
    demand = curve.demand_stress or 0.0
    x_ticks = _ticks(curve.points[-1][0], 6)
    y_ticks = _ticks(max(demand, *(stress for _, stress in curve.points)), 5)

    def place(x: float, y: float) -> Point:
        return WIDTH * x / x_ticks[-1], HEIGHT * y / y_ticks[-1]

    canvas = Canvas(1.0)
    for x in x_ticks:
        canvas.line(place(x, 0), place(x, y_ticks[-1]), pen=GRID)
        canvas.label(place(x, 0), show(x), "below")
    for y in y_ticks[1:]:
        canvas.line(place(0, y), place(x_ticks[-1], y), pen=GRID)
        canvas.label(place(0, y), show(y), "left")
    canvas.line((0, HEIGHT), (0, 0), (WIDTH, 0))
    canvas.label((WIDTH / 2, -10), curve.x_label, "below")
    canvas.label((-20, HEIGHT + 10), curve.y_label, "right")
    canvas.line(*(place(*point) for point in curve.points), pen=CURVE)
    slenderness, stress = curve.member
    if demand:
        canvas.line(place(0, demand), place(x_ticks[-1], demand), pen=DEMAND)
        canvas.label(place(x_ticks[-1], demand), show(demand), "right", pens.ACCENT)
    x, y = place(slenderness, stress)
    canvas.line((x, 0), (x, y), pen=pens.HIDDEN)
    canvas.hole((x, y), 3.5, 3.5, POINT)
    # The label goes on the side of the dot that is away from the dashed line, where there is room for it.
    lift = -7 if demand > stress and y > 14 else 7
    is_near_end = x > 0.7 * WIDTH
    text = f"({show(slenderness)}, {show(stress)})"
    canvas.label((x, y + lift), text, "left" if is_near_end or (lift < 0 and x > 60) else "right")
    return canvas


def _ticks(largest: float, most_intervals: int) -> list[float]:
    """Round values from zero up to the first that is not below `largest`."""
    power = 10.0 ** math.floor(math.log10(largest / most_intervals))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if size * power * most_intervals >= largest)
    return [round(step * at, 12) for at in range(math.ceil(largest / step - 1e-9) + 1)]
