"""Compressive strength of the member (chapter E) and of its gusset (J4.4)."""

from __future__ import annotations

import math
from functools import partial

from apps.engine.aisc360 import buckling_modes
from apps.engine.aisc360.editions import edition_of
from apps.engine.aisc360.elasticity import Material, material_of
from apps.engine.aisc360.factors import COMPRESSION, available
from apps.engine.errors import InputError
from apps.engine.figures import ColumnCurve
from apps.engine.procedure import buckling
from apps.engine.procedure.buckling import Column, Mode
from apps.engine.procedure.elements import Element, effective_area, elements_of
from apps.engine.procedure.member_properties import Axis, Properties
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import Expr, Number, Symbol, minimum, sqrt, times, total
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working

RECOMMENDED_STRUT_SLENDERNESS = 200
CORNER_ALLOWANCE = 3  # B4.1b(d): the flat of a tube's wall is its side less 3t.
# Tables B4.1a and E7.1: λr over √(E/Fy), then c1 and c2.
ELEMENTS = {
    "leg": (0.45, 0.22, 1.49),
    "flange": (0.56, 0.22, 1.49),
    "stem": (0.75, 0.22, 1.49),
    "web": (1.49, 0.18, 1.31),
    "wall": (1.40, 0.20, 1.38),
}


def check_compression(work: Working, properties: Properties, demand: Demand) -> Column:
    tie, steel = properties.tie, material_of(work, properties.tie)
    work.part("Compression: buckling modes")
    flexure: dict[Axis, Mode]
    if buckling.restraint_of(tie).truss:
        mode, eccentric = buckling_modes.angle_mode(work, properties, steel)
        flexure, unmodified = {"y": mode}, None
    else:
        (flexure, unmodified), eccentric = buckling_modes.flexural_modes(work, properties, steel), False
    if properties.is_single_angle:
        mode, twist = flexure["y"], buckling_modes.angle_twisting_mode(work, properties, steel, flexure["y"])
    else:
        modes = [*flexure.values(), buckling_modes.twisting_mode(work, properties, steel, flexure)]
        mode, twist = buckling.governing_mode(work, list(filter(None, modes)), "$F_e$"), None
    work.part("Compression: strength")
    Fn = nominal_stress(work, tie, steel, mode.stress)
    Ae = _effective_area(work, properties, steel, Fn)
    clause = "E7" if Ae is not properties.gross_area else "E3" if mode.slenderness else "E4"
    Pn = work.resistance("P_n1" if twist else "P_n", Fn * Ae, "Nominal compressive strength", clause)
    if twist:
        twisting_stress = nominal_stress(work, tie, steel, twist.stress, "2")
        words = "Nominal strength in flexural-torsional buckling, on the gross area"
        twisting = work.resistance("P_n2", twisting_stress * properties.gross_area, words, "E4")
        if twisting.value < Pn.value * (1 - 1e-9):
            mode, Fn, Ae, clause = twist, twisting_stress, properties.gross_area, "E4"
        Pn = work.force("P_n", minimum(Pn, twisting), f"{mode.name} governs")
    slenderness = buckling.greatest_slenderness(flexure)
    values = {"slenderness": slenderness.value, "stress": Fn.value, "area": Ae.value}
    strength = available(work, tie, Pn, COMPRESSION, clause)._replace(values=values)
    buckling.record_compression(work, tie, strength, mode, demand)
    curve = partial(_column_curve, tie, steel, mode, strength.symbol.value / Pn.value, Ae.value, demand)
    return Column(strength, Ae, slenderness, buckling.for_both_axes(flexure), curve, unmodified, eccentric)


def nominal_stress(work: Working, tie: Tie, steel: Material, Fe: Symbol, suffix: str = "") -> Symbol:
    name, ratio = ("F_n" if edition_of(tie.calc).year >= 2022 else "F_cr") + suffix, steel.Fy / Fe
    if work.branch(ratio, "≤", 2.25, "", yes="Buckling is inelastic", no="Buckling is elastic", clause="E3"):
        return work.stress(name, Number(0.658) ** ratio * steel.Fy, "Nominal stress", "E3-2")
    return work.stress(name, 0.877 * Fe, "Nominal stress", "E3-3")


def _effective_area(work: Working, properties: Properties, steel: Material, Fn: Symbol) -> Symbol:
    if properties.section.shape == "round_hollow":
        return _round_tube_area(work, properties, steel)
    losses = [_lost_area(work, element, steel, Fn) for element in elements_of(properties, CORNER_ALLOWANCE)]
    if any(losses):
        return effective_area(work, properties, total(filter(None, losses)), "E7")
    return properties.gross_area


def _lost_area(work: Working, element: Element, steel: Material, Fn: Symbol) -> Expr | None:
    (coefficient, c1, c2), name, ratio = ELEMENTS[element.kind], element.name, element.ratio
    yes, no = f"The {name} is not slender", f"The {name} is slender"
    if work.branch(ratio, "≤", steel.limit(coefficient), "", yes=yes, no=no, clause="Table B4.1a"):
        return None
    limit = Symbol("λ_r", steel.limit(coefficient).value) * sqrt(steel.Fy / Fn)
    yes, no = "Its whole width is effective at this stress", "Only part of its width is effective at this stress"
    if work.branch(ratio, "≤", limit, "", yes=yes, no=no, clause="E7.1"):
        return None
    words = f"Square root of the elastic local buckling stress over ${Fn.name}$"
    q = work.ratio("q", Symbol("c_2", c2) * limit / Symbol("λ_el", ratio.value), words, "E7-5")
    b, reduced = element.width, element.width * (1 - Symbol("c_1", c1) * q) * q
    formula = reduced if reduced.value < b.value else minimum(reduced, b)
    be = work.length(f"b_e{name[0]}", formula, f"Effective width of the {name}", "E7-3")
    return times(element.number, b - be) * element.thickness


def round_tube_ratio(properties: Properties, steel: Material) -> Expr:
    ratio = Symbol("D_o", properties.section.depth) / Symbol("t", properties.section.thickness)
    if ratio.value >= (limit := 0.45 * steel.E.value / steel.Fy.value):
        raise InputError(
            "member.section",
            f"AISC 360 has no rule for a round tube in compression or bending with D/t of {show(limit)} or more. "
            f"This one has {show(ratio.value)}.",
        )
    return ratio


def _round_tube_area(work: Working, properties: Properties, steel: Material) -> Symbol:
    ratio, Ag = round_tube_ratio(properties, steel), properties.gross_area
    yes, no = "The wall is not slender", "The wall is slender"
    if work.branch(ratio, "≤", 0.11 * steel.E / steel.Fy, "", yes=yes, no=no, clause="Table B4.1a"):
        return Ag
    share = 0.038 * steel.E / (steel.Fy * ratio) + Number(2) / 3
    return work.area("A_e", (share if share.value < 1 else minimum(share, 1)) * Ag, "Effective area", "E7-7")


def _column_curve(tie: Tie, steel: Material, mode: Mode, factor: float, area: float, demand: Demand) -> ColumnCurve:
    def stress_at(slenderness: float) -> float:
        Fe = Symbol("F_e", buckling.euler_stress(steel.E, Number(slenderness)).value)
        return factor * nominal_stress(Working(tie.units), tie, steel, Fe).value

    member = mode.slenderness.value if mode.slenderness else math.pi * math.sqrt(steel.E.value / mode.stress.value)
    return ColumnCurve(
        title="Column curve of E3",
        mode=mode.name,
        x_label="Effective slenderness, Lc/r" if mode.slenderness else "Equivalent slenderness, π√(E/Fe)",
        y_label=f"{'Allowable' if tie.calc.method == 'ASD' else 'Design'} stress, {tie.units.stress}",
        points=buckling.curve_points(stress_at, member, RECOMMENDED_STRUT_SLENDERNESS),
        member=(member, stress_at(member)),
        demand_stress=demand.force.value * tie.units.raw_per_force / area if demand.force else None,
    )


def gusset_buckling(work: Working, tie: Tie, ply: Ply, Ag: Symbol, slenderness: Symbol) -> Strength:
    steel = material_of(work, tie, ply.steel)
    stress = steel.Fy
    yes, no = "The gusset yields before it buckles", "The gusset is checked as a column"
    if not work.branch(slenderness, "≤", 25, "", yes=yes, no=no, clause="J4.4"):
        Fe = work.stress("F_eg", buckling.euler_stress(steel.E, slenderness), "Elastic buckling stress", "E3-4")
        stress = nominal_stress(work, tie, steel, Fe, "g")
    nominal = work.resistance("P_n", stress * Ag, "Nominal compressive strength", "J4.4")
    return available(work, tie, nominal, COMPRESSION, "J4.4")._replace(values={"stress": stress.value})
