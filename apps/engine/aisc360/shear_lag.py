"""The shear lag factor U: Table D3.1, and B3 of the 1999 Specification."""

from __future__ import annotations

from apps.engine.aisc360.editions import edition_of
from apps.engine.errors import InputError
from apps.engine.geometry.holes import fewest_in_a_line
from apps.engine.procedure.shear_lag import (
    calculated_factors,
    connected_share,
    connection_length,
    eccentricity,
    side_welds_only,
)
from apps.engine.procedure.tubes import slot_sides, slotted_tube_lag, weld_length
from apps.engine.procedure.welded import weld_spacing
from apps.engine.tie import Ply, Slot, Tie, WeldGroup
from apps.engine.working.expressions import PI, Expr, Symbol, maximum
from apps.engine.working.numbers import show
from apps.engine.working.work import Working, holds

SIDES = "connection.welds.sides"
CASE_7_FAMILIES = ("W", "M", "S", "HP", "WT", "MT", "ST")
CAP_1999 = 0.9
# A welded plate: from this ratio of length to width, this U.
BANDS_1999 = ((2.0, 1.0, "of 2 or more"), (1.5, 0.87, "from 1.5 to 2"), (1.0, 0.75, "from 1 to 1.5"))


def _case(number: int) -> str:
    return f"Table D3.1, case {number}"


def open_section_lag(work: Working, tie: Tie, Ag: Symbol) -> Symbol:
    """U for a section that is connected by only some of its elements, with bolts or with side welds."""
    if edition_of(tie.calc).year == 1999:
        return _tabulated_1999(work, tie) if tie.calc.options.tabulated_u else _computed_1999(work, tie, Ag)
    allowed = calculated_factors(work, tie, Ag)
    if tie.bolts and (tabulated := _tabulated(work, tie)):
        allowed.append(tabulated)
    return work.ratio("U", maximum(*allowed), "Shear lag factor, the largest of the permitted values", "D3")


def _length(work: Working, tie: Tie) -> Symbol:
    if tie.welds and edition_of(tie.calc).year == 1999:
        return work.length("l", max(tie.welds.sides), "Length of the connection, taken as the longer weld")
    return connection_length(work, tie)


def _tabulated(work: Working, tie: Tie) -> Symbol | None:
    bolts, section = fewest_in_a_line(tie.member.holes), tie.section
    if section.shape == "angle" and bolts >= 3:
        return work.ratio(
            "U_8", 0.8 if bolts >= 4 else 0.6, f"Shear lag factor for an angle with {bolts} bolts in a line", _case(8)
        )
    if section.family not in CASE_7_FAMILIES:
        return None
    if tie.calc.connection.connected in ("web", "stem"):
        return (
            work.ratio("U_7", 0.7, f"Shear lag factor for a web with {bolts} bolts in a line", _case(7))
            if bolts >= 4
            else None
        )
    if bolts < 3:
        return None
    wide = _wide_flange(work, tie)
    return work.ratio(
        "U_7", 0.9 if wide else 0.85, f"Shear lag factor for a flange with {bolts} bolts in a line", _case(7)
    )


def _wide_flange(work: Working, tie: Tie) -> bool:
    section = tie.section
    of_parent = " of the shape that the tee is cut from" if section.parent_depth else ""
    depth = Symbol("h_p" if section.parent_depth else "h", section.parent_depth or section.depth)
    yes, no = (f"The flange is {kind} compared with the depth ${depth.name}${of_parent}" for kind in ("wide", "narrow"))
    return work.branch(Symbol("b_f", section.width), "≥", 2 * depth / 3, work.units.length, yes=yes, no=no)


def _computed_1999(work: Working, tie: Tie, Ag: Symbol) -> Symbol:
    if tie.bolts and not tie.bolts.length:
        work.assume("B3 gives no $U$ for one row of bolts, so only the area of the connected element is counted.")
        U = connected_share(work, tie, Ag, "U", "B3")
    else:
        x, l = eccentricity(work, tie), _length(work, tie)
        _refuse_short(work, tie, l, x, "its eccentricity")
        U = work.ratio("U", 1 - x / l, "Shear lag factor", "B3")
    if work.branch(
        U, "≤", CAP_1999, "", yes="The upper limit does not govern", no="The upper limit governs", clause="B3"
    ):
        return U
    return work.ratio("U", CAP_1999, "Shear lag factor, at its upper limit", "B3")


def _tabulated_1999(work: Working, tie: Tie) -> Symbol:
    bolts = fewest_in_a_line(tie.member.holes) if tie.bolts else 0
    if bolts < 2:
        raise InputError("options.tabulated_u", "The Commentary's values are for two or more bolts in a line.")
    flange = tie.section.family in CASE_7_FAMILIES and tie.calc.connection.connected in ("flange", "flanges")
    U = 0.75 if bolts == 2 else 0.9 if flange and _wide_flange(work, tie) else 0.85
    return work.ratio("U", U, f"Shear lag factor, as tabulated for {bolts} bolts in a line", "Commentary B3")


def _refuse_short(
    work: Working, tie: Tie, l: Symbol, needed: Expr, what: str, *, equal_is_enough: bool = False
) -> None:
    if not holds(l.value, "≥" if equal_is_enough else ">", needed.value):
        amount = f"{show(needed.value)} {work.units.length}"
        message = f"{tie.calc.standard} gives no shear lag factor for a connection shorter than {what}, {amount}."
        raise InputError(SIDES if tie.welds else "connection.bolts", message)


def welded_plate_lag(work: Working, tie: Tie, ply: Ply, welds: WeldGroup) -> Symbol:
    old, width = edition_of(tie.calc).year == 1999, ply.face.high - ply.face.low
    if welds.end:
        return work.ratio(
            "U", 1.0, "Shear lag factor for a plate that is welded across its end", "B3" if old else _case(1)
        )
    l = _length(work, tie)
    if old:
        w = Symbol("b_w", weld_spacing(tie, ply))
        _refuse_short(work, tie, l, w, "the distance between its welds", equal_is_enough=True)
        ratio = work.ratio("k", l / w, "Ratio of the weld length to the distance between the welds")
        U, band = next((U, band) for start, U, band in BANDS_1999 if ratio.value >= start - 1e-9)
        return work.ratio("U", U, f"Shear lag factor of a plate, for $k$ {band}", "B3")
    between_covers = bool(tie.splice and tie.splice.cover and tie.splice.cover.count == 2 and ply.key != "cover")
    if between_covers:
        work.remark("The plate lies between two cover plates, so it has no eccentricity.")
        return side_welds_only(work, "U", l, Symbol("b", width), None)
    x = work.length("x̄", Symbol("t", ply.face.thickness) / 2, "Eccentricity of a lapped plate")
    _refuse_short(work, tie, l, x, "its eccentricity")
    return side_welds_only(work, "U", l, Symbol("b", width), x)


def tube_lag(work: Working, tie: Tie, slot: Slot) -> Symbol:
    if edition_of(tie.calc).year == 2022:
        return slotted_tube_lag(work, tie, slot, _case(5))
    l, (H, B) = weld_length(work, tie), slot_sides(slot)
    _refuse_short(work, tie, l, H, "the tube's depth in the gusset's plane", equal_is_enough=True)
    if tie.section.shape == "rect_hollow":
        x = work.length("x̄", (B**2 + 2 * B * H) / (4 * (B + H)), "Eccentricity of each half of the tube", _case(6))
        _refuse_short(work, tie, l, x, "its eccentricity")
        return work.ratio("U", 1 - x / l, "Shear lag factor", _case(6))
    D = Symbol("D_o", slot.in_plane)
    if work.branch(
        l,
        "≥",
        1.3 * D,
        work.units.length,
        yes="The connection is long enough to have no shear lag",
        no="Shear lag applies",
        clause=_case(5),
    ):
        return work.ratio("U", 1.0, "Shear lag factor", _case(5))
    x = work.length("x̄", D / PI, "Eccentricity of each half of the tube", _case(5))
    return work.ratio("U", 1 - x / l, "Shear lag factor", _case(5))
