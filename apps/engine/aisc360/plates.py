"""Yielding, rupture and block shear: D2, J4.1 and J4.3."""

from __future__ import annotations

from apps.engine.aisc360.editions import cite, edition_of
from apps.engine.aisc360.factors import RUPTURE, YIELDING, available
from apps.engine.aisc360.shear_lag import welded_plate_lag
from apps.engine.procedure.rules import BlockAreas, PlateRules
from apps.engine.procedure.welded import edge_welded
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import Expr, Symbol, minimum, times
from apps.engine.working.work import Strength, Working


def _is_member(ply: Ply) -> bool:
    return ply.key in ("member", "other")


def gross_yield(work: Working, tie: Tie, ply: Ply, Ag: Symbol) -> Strength:
    name, clause = ("P_n", cite(tie.calc, "yield")) if _is_member(ply) else ("R_n", cite(tie.calc, "plate_yield"))
    nominal = work.resistance(name, Symbol("F_y", ply.steel.fy) * Ag, "Nominal strength in yielding", clause)
    return available(work, tie, nominal, YIELDING, clause)


def rupture(work: Working, tie: Tie, ply: Ply, An: Symbol, U: Symbol | None) -> Strength:
    name, clause = ("P_n", cite(tie.calc, "rupture")) if _is_member(ply) else ("R_n", cite(tie.calc, "plate_rupture"))
    Ae = work.area("A_e", U * An, "Effective net area", cite(tie.calc, "effective_area")) if U else An
    nominal = work.resistance(name, Symbol("F_u", ply.steel.fu) * Ae, "Nominal strength in rupture", clause)
    values = {"An": An.value, "U": U.value if U else 1.0, "Ae": Ae.value}
    return available(work, tie, nominal, RUPTURE, clause)._replace(values=values)


def end_weld_rupture(work: Working, tie: Tie, ply: Ply, Ag: Symbol) -> Strength:
    clause = "B3" if edition_of(tie.calc).year == 1999 else "Table D3.1, case 3"
    area = times(ply.count, Symbol("b_w", ply.weld_spacing)) * Symbol("t", ply.face.thickness)
    words = "Area of the welded width $b_w$, which alone is effective when there is only a transverse weld"
    Aw = work.area("A_w", minimum(area, Ag) if area.value > Ag.value else area, words, clause)
    return rupture(work, tie, ply, Aw, work.ratio("U", 1.0, "Shear lag factor", clause))


def plate_rupture(work: Working, tie: Tie, ply: Ply, Ag: Symbol, An: Symbol) -> Strength:
    old = edition_of(tie.calc).year == 1999
    # The Whitmore section allows for a gusset's shear lag, unless the welds run along the gusset's own edges.
    if tie.welds and (ply.key != "gusset" or (not old and ply in edge_welded(tie))):
        if not any(tie.welds.sides):
            return end_weld_rupture(work, tie, ply, Ag)
        return rupture(work, tie, ply, An, welded_plate_lag(work, tie, ply, tie.welds))
    if _is_member(ply):
        U = work.ratio(
            "U", 1.0, "Shear lag factor where the whole width is connected", cite(tie.calc, "effective_area")
        )
        return rupture(work, tie, ply, An, U)
    if tie.bolts and old:
        words = "Effective net area of a connecting plate, at most 85% of its gross area"
        An = work.area("A_e", minimum(An, 0.85 * Ag), words, cite(tie.calc, "plate_rupture"))
    return rupture(work, tie, ply, An, None)


def block_shear(work: Working, tie: Tie, ply: Ply, areas: BlockAreas) -> Strength:
    steel = ply.steel
    Agv, Anv, _, Ant = areas
    Fy, Fu, clause = Symbol("F_y", steel.fy), Symbol("F_u", steel.fu), cite(tie.calc, "block_shear")
    Ubs = Symbol("U_bs", tie.calc.options.ubs)
    nominal = minimum(0.6 * Fu * Anv, 0.6 * Fy * Agv) + Ubs * Fu * Ant
    words = "Nominal strength, from rupture or yielding in shear plus rupture in tension"
    return available(work, tie, work.resistance("R_n", nominal, words, clause), RUPTURE, clause)


def block_shear_1999(work: Working, tie: Tie, ply: Ply, areas: BlockAreas) -> Strength:
    steel = ply.steel
    Agv, Anv, Agt, Ant = areas
    assert Agt is not None
    Fy, Fu, clause = Symbol("F_y", steel.fy), Symbol("F_u", steel.fu), cite(tie.calc, "block_shear")
    tension = work.resistance("R_t", Fu * Ant, "Rupture of the tension plane", clause)
    shear = work.resistance("R_v", 0.6 * Fu * Anv, "Rupture of the shear planes", clause)
    yes, no = (
        "The tension plane ruptures and the shear planes yield",
        "The shear planes rupture and the tension plane yields",
    )
    strength: Expr
    if work.branch(tension, "≥", shear, work.units.force, yes=yes, no=no, clause=clause):
        strength = work.resistance("R_yv", 0.6 * Fy * Agv, "Yielding of the shear planes", "J4-3a") + tension
    else:
        strength = shear + work.resistance("R_yt", Fy * Agt, "Yielding of the tension plane", "J4-3b")
    nominal = work.force(
        "R_n", minimum(strength, shear + tension), "Nominal strength, limited to rupture on all planes", clause
    )
    return available(work, tie, nominal, RUPTURE, clause)


def rules_for(tie: Tie) -> PlateRules:
    net_clause = cite(tie.calc, "net_area")
    if edition_of(tie.calc).year == 1999:
        return PlateRules(
            gross_yield, plate_rupture, block_shear_1999, ("A_gv", "A_nv", "A_gt", "A_nt"), "d_e", net_clause
        )
    return PlateRules(gross_yield, plate_rupture, block_shear, ("A_gv", "A_nv", None, "A_nt"), "d_e", net_clause)
