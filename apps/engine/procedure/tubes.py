"""Shear lag of a slotted tube, by case 5 of AISC 360-22's Table D3.1. Also used for IS 800, which has no rule."""

from __future__ import annotations

from apps.engine.errors import InputError
from apps.engine.tie import Slot, Tie
from apps.engine.working.expressions import PI, Symbol, asin, sin
from apps.engine.working.numbers import show
from apps.engine.working.work import Working


def weld_length(work: Working, tie: Tie) -> Symbol:
    assert tie.welds is not None
    first, second = tie.welds.sides
    if first == second:
        return work.length("l", first, "Length of the connection, equal to that of the side welds")
    return work.length(
        "l",
        (Symbol("l_1", first) + Symbol("l_2", second)) / 2,
        "Length of the connection, taken as the mean length of the side welds",
    )


def slot_sides(slot: Slot) -> tuple[Symbol, Symbol]:
    """A rectangular tube's sides parallel to the gusset and across it. H and B alone are its long and short sides."""
    subscript = "_s" if slot.in_plane < slot.across else ""
    return Symbol(f"H{subscript}", slot.in_plane), Symbol(f"B{subscript}", slot.across)


def slotted_tube_lag(work: Working, tie: Tie, slot: Slot, clause: str) -> Symbol:
    l = weld_length(work, tie)
    tp, t = Symbol("t_p", tie.gussets[0].face.thickness), Symbol("t", tie.section.thickness)
    words = "Eccentricity of each half of the tube, from the gusset's face"
    if tie.section.shape == "round_hollow":
        D = Symbol("D_o", slot.in_plane)
        theta = work.step("θ", PI / 2 - asin(tp / D), "rad", "Half the angle that each half of the tube spans", clause)
        x = work.length("x̄", (D / 2) * sin(theta) / theta - tp / 2, words, clause)
        return work.ratio("U", 1 / (1 + (x / l) ** 3.2) ** 10, "Shear lag factor", clause)
    H, B = slot_sides(slot)
    b = work.length("b", (B - tp) / 2, "Projection of each half of the tube from the face of the gusset")
    x = work.length("x̄", b - (2 * b**2 + t * H - 2 * t**2) / (2 * H + 4 * b - 4 * t), words, clause)
    if l.value <= x.value:
        message = f"The welds must be longer than the tube's eccentricity, {show(x.value)} {work.units.length}."
        raise InputError("connection.welds.sides", message)
    return work.ratio("U", 1 - x / l, "Shear lag factor", clause)
