"""Yielding, fracture and block tearing of a flat part: 1-1 6.2.3 and 1-8 3.10.2."""

from __future__ import annotations

from apps.engine.en1993.annexes import factors
from apps.engine.procedure.areas import require_positive
from apps.engine.procedure.eccentricity import UNSYMMETRIC, offset_of_fasteners
from apps.engine.procedure.rules import BlockAreas, PlateRules
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import ROOT_3, Expr, Symbol, times
from apps.engine.working.work import Strength, Working

YIELD, FRACTURE, NET_YIELD, BLOCK = "1-1 6.2.3(2)a", "1-1 6.2.3(2)b", "1-1 6.2.3(4)", "1-8 3.10.2"


def is_category_c(tie: Tie) -> bool:
    bolts = tie.calc.connection.bolts
    return bool(bolts and bolts.slip and bolts.slip.at == "ultimate")


def gross_yield(work: Working, tie: Tie, ply: Ply, A: Symbol) -> Strength:
    clause = YIELD
    if ply.key == "member" and tie.section.shape == "angle" and tie.calc.connection.welds:
        clause, A = "1-8 4.13", equal_angle_area(work, tie, A, "A_eq", "1-8 4.13")
    resistance = A * Symbol("f_y", ply.steel.fy) / factors(tie.calc).m0
    return Strength(work.resistance("N_pl,Rd", resistance, "Plastic resistance of the gross section", clause), clause)


def equal_angle_area(work: Working, tie: Tie, area: Symbol, name: str, clause: str) -> Symbol:
    """An unequal angle that is connected by its short leg counts as the equal angle with that leg."""
    section = tie.section
    if tie.calc.connection.connected != "short_leg" or section.depth == section.width:
        return area
    excess = (Symbol("h", section.depth) - Symbol("b", section.width)) * Symbol("t", section.thickness)
    work.assume("The equivalent equal angle is the real angle with its long leg cut to the length of the short leg.")
    words = "Connected by its short leg, the angle counts as an equal angle with that leg"
    return require_positive(tie, work.area(name, area - times(tie.components, excess), words, clause), tie.member)


def ultimate(tie: Tie, ply: Ply, area: Expr) -> Expr:
    return area * Symbol("f_u", ply.steel.fu) / factors(tie.calc).m2


def net_rupture(work: Working, tie: Tie, ply: Ply, A: Symbol, Anet: Symbol) -> Strength:
    Nu = work.resistance("N_u,Rd", ultimate(tie, ply, 0.9 * Anet), "Ultimate resistance of the net section", FRACTURE)
    return Strength(Nu, FRACTURE, {"An": Anet.value})


def net_yield(work: Working, tie: Tie, ply: Ply, Anet: Symbol) -> Strength | None:
    if not is_category_c(tie):
        return None
    words = "Plastic resistance of the net section, for a category C connection"
    resistance = Anet * Symbol("f_y", ply.steel.fy) / factors(tie.calc).m0
    return Strength(work.resistance("N_net,Rd", resistance, words, NET_YIELD), NET_YIELD, {"An": Anet.value})


def block_shear(work: Working, tie: Tie, ply: Ply, areas: BlockAreas) -> Strength:
    return block_tearing(work, tie, ply, areas.net_shear, areas.net_tension)


def block_tearing(work: Working, tie: Tie, ply: Ply, Anv: Symbol, Ant: Symbol | None) -> Strength:
    if tie.welds:
        work.assume("1-8 3.10.2 is written for bolts. Its equations are used around welds too, with gross areas.")
    shear = Symbol("f_y", ply.steel.fy) * Anv / (ROOT_3 * factors(tie.calc).m0)
    if Ant is None:
        return Strength(work.resistance("V_pl,Rd", shear, "Plastic shear resistance", "1-1 6.2.6"), "1-1 6.2.6")
    if reason := _why_eccentric(tie, ply):
        work.assume(f"Block tearing takes equation (3.10), for an eccentric load, because {reason}.")
        name, tension, words = "V_eff,2,Rd", ultimate(tie, ply, 0.5 * Ant), "under an eccentric load, equation (3.10)"
    else:
        name, tension, words = "V_eff,1,Rd", ultimate(tie, ply, Ant), "under a concentric load, equation (3.9)"
    return Strength(work.resistance(name, tension + shear, f"Resistance to block tearing {words}", BLOCK), BLOCK)


def _why_eccentric(tie: Tie, ply: Ply) -> str:
    """The connection decides this, and not the shape of the block. Empty for a concentric load."""
    if tie.section.shape == "angle":
        return "the member is an angle"
    if ply.key == "lug":
        return "a lug is an angle"
    if (tie.section.shape, tie.calc.connection.connected) in UNSYMMETRIC:
        return f"the {tie.section.shape} is connected by its {tie.calc.connection.connected}"
    lines = {round(y, 6) for _, y in tie.member.holes}
    if offset_of_fasteners(tie) or lines != {-y for y in lines}:
        return f"the {'bolts' if tie.bolts else 'welds'} are not symmetric about the centre line"
    return ""


RULES = PlateRules(
    gross_yield,
    net_rupture,
    block_shear,
    block_symbols=("A_gv", "A_nv", None, "A_nt"),
    hole_symbol="d_0",
    net_clause="1-1 6.2.2.2",
    net_yield=net_yield,
    ruptures_without_holes=False,
)
