"""Yielding, rupture and block shear of a flat part: 6.2, 6.3.1 and 6.4.1."""

from __future__ import annotations

from apps.engine.is800.tables import GAMMA_M0, GAMMA_M1
from apps.engine.materials import Steel
from apps.engine.procedure.rules import BlockAreas, PlateRules
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import ROOT_3, Expr, Symbol, minimum
from apps.engine.working.work import Strength, Working


def yielding(area: Expr, steel: Steel) -> Expr:
    return area * Symbol("f_y", steel.fy) / GAMMA_M0


def rupturing(area: Expr, steel: Steel, factor: Expr | float = 0.9) -> Expr:
    return factor * area * Symbol("f_u", steel.fu) / GAMMA_M1


def gross_yield(work: Working, tie: Tie, ply: Ply, Ag: Symbol) -> Strength:
    return Strength(work.resistance("T_dg", yielding(Ag, ply.steel), "Design strength in yielding", "6.2"), "6.2")


def net_rupture(work: Working, tie: Tie, ply: Ply, Ag: Symbol, An: Symbol, clause: str = "6.3.1") -> Strength:
    Tdn = work.resistance("T_dn", rupturing(An, ply.steel), "Design strength in rupture", clause)
    return Strength(Tdn, clause, {"An": An.value})


def block_shear(work: Working, tie: Tie, ply: Ply, areas: BlockAreas) -> Strength:
    steel = ply.steel
    Avg, Avn, Atg, Atn = areas
    return block_strength(work, steel, Avg, Avn, Atg, Atn, "6.4.1" if tie.bolts else "6.4.2")


def block_strength(
    work: Working, steel: Steel, Avg: Symbol, Avn: Symbol, Atg: Symbol | None, Atn: Symbol | None, clause: str
) -> Strength:
    shear_yield = Avg * Symbol("f_y", steel.fy) / (ROOT_3 * GAMMA_M0)
    shear_rupture = 0.9 * Avn * Symbol("f_u", steel.fu) / (ROOT_3 * GAMMA_M1)
    if Atg and Atn:
        Tdb1 = work.resistance(
            "T_db1", shear_yield + rupturing(Atn, steel), "Yielding in shear with rupture in tension", clause
        )
        Tdb2 = work.resistance(
            "T_db2", shear_rupture + yielding(Atg, steel), "Rupture in shear with yielding in tension", clause
        )
    else:
        Tdb1 = work.resistance("T_db1", shear_yield, "Yielding in shear", clause)
        Tdb2 = work.resistance("T_db2", shear_rupture, "Rupture in shear", clause)
    return Strength(work.force("T_db", minimum(Tdb1, Tdb2), "Design strength, the smaller of the two", clause), clause)


RULES = PlateRules(gross_yield, net_rupture, block_shear, ("A_vg", "A_vn", "A_tg", "A_tn"), "d_h", "6.3.1")
