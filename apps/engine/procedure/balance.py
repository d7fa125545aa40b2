"""How far an angle's welds are from balanced about its centroid."""

from __future__ import annotations

from apps.engine.tie import Tie, WeldGroup
from apps.engine.working.entries import Value
from apps.engine.working.expressions import Expr, Symbol
from apps.engine.working.work import Working


def centroid_from_heel(tie: Tie) -> float:
    return tie.section.y_bar if tie.calc.connection.connected == "long_leg" else tie.section.x_bar


def balanced_toe(length: Expr, c: Expr, b: Expr, end: bool) -> Expr:
    """The part of the total weld `length` that is needed at the toe of a leg `b` wide, to balance about `c`."""
    return length * c / b - b / 2 if end else length * c / b


def weld_balance(work: Working, tie: Tie, welds: WeldGroup) -> dict[str, Value]:
    if tie.section.shape != "angle" or not any(welds.sides):
        return {}
    work.part("Balance of the welds")
    c = work.length("c_h", centroid_from_heel(tie), "Distance from the heel to the centroid of the angle")
    heel, toe, b = Symbol("l_1", welds.sides[0]), Symbol("l_2", welds.sides[1]), Symbol("b_w", welds.width)
    length, moment = (heel + toe + b, toe * b + b**2 / 2) if welds.end else (heel + toe, toe * b)
    eccentricity = work.length(
        "e_w", moment / length - c, "Eccentricity of the welds from that centroid, positive towards the toe"
    )
    for_toe = balanced_toe(length, c, b, welds.end)
    if for_toe.value < 0:
        work.remark("The side welds are too short to balance the end weld, even with no weld at the toe.")
        return {"eccentricity": eccentricity.value}
    at_toe = work.length("l_2b", for_toe, "Length at the toe for balanced welds of the same total length")
    at_heel = work.length("l_1b", heel + toe - at_toe, "Length at the heel for balanced welds")
    return {"eccentricity": eccentricity.value, "balanced": [at_heel.value, at_toe.value]}
