"""The width that a gusset needs."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine.design.stock import Stock
from apps.engine.figures import Face
from apps.engine.tie import Tie


def width_between_flanges(tie: Tie, stock: Stock) -> float | None:
    """A gusset on an I-section's web is as wide as the flat of the web allows."""
    if (tie.section.shape, tie.calc.connection.connected) != ("i_section", "web"):
        return None
    lower, upper = tie.member.face.ribs
    return max(stock.down(upper.toe_low - lower.toe_high), stock.step)


def width_covering(face: Face, lines: Sequence[float], spread: float, stock: Stock) -> float:
    """The width, centred on these lines, that covers the face and reaches `spread` beyond the outer lines."""
    middle = (min(lines) + max(lines)) / 2
    return stock.up(2 * max(middle - face.low, face.high - middle, max(lines) - middle + spread))


def width_for(tie: Tie, margin: float, stock: Stock) -> float:
    """The width, centred on the fasteners, that covers the Whitmore section, a margin and the connected element."""
    face, half = tie.member.face, 0.0
    for gusset in tie.gussets:
        lines = [y for _, y in gusset.holes] or [y for y, _ in gusset.weld_lines]
        middle = (min(lines) + max(lines)) / 2
        reach = [min(lines) - margin, max(lines) + margin]
        if gusset.whitmore:
            reach += [gusset.whitmore.low, gusset.whitmore.high]
        if tie.calc.member.arrangement == "star":
            reach.append(face.high + tie.gap / 2)
        elif not face.folded:
            reach += [face.low, face.high]
        half = max(half, *(abs(max(y, gusset.face.low) - middle) for y in reach))
    return stock.up(2 * half)
