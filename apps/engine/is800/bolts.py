"""Bearing-type bolts (10.3) and high-strength friction grip (HSFG) bolts (10.4)."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine.calcfile import Slip
from apps.engine.errors import InputError
from apps.engine.geometry.holes import pitches
from apps.engine.is800.tables import GAMMA_MB, bolt_strength
from apps.engine.procedure.bolted import Bearing
from apps.engine.procedure.threads import THREAD_AREAS
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.expressions import PI, ROOT_3, Expr, Symbol, maximum, minimum, times, total
from apps.engine.working.work import Strength, Working

MAX_FRICTION = 0.55
BEARING_FACTORS = {"oversize": 0.7, "short": 0.7, "long": 0.5}


def group_strength(work: Working, tie: Tie, bolts: BoltGroup, plies: Sequence[Bearing]) -> Strength:
    Vdsb = _shear(work, tie, bolts)
    bearing = [_bearing(work, tie, bolts, ply, str(n) if len(plies) > 1 else "") for n, ply in enumerate(plies, 1)]
    Vdb = work.force("V_db", minimum(Vdsb, *bearing), "Design strength of one bolt", "10.3.2")
    Vd = work.force("V_d", Symbol("n", bolts.count) * Vdb, "Design strength of the bolt group")
    return Strength(
        Vd, "10.3", {"shear": Vdsb.value, "bearing": min(each.value for each in bearing), "bolts": bolts.count}
    )


def _fub(bolts: BoltGroup) -> Symbol:
    return Symbol("f_ub", bolt_strength(bolts.grade.group, bolts.diameter))


def _shear(work: Working, tie: Tie, bolts: BoltGroup) -> Symbol:
    areas: list[Expr] = []
    if threaded := bolts.threaded_planes:
        areas.append(
            Symbol("n_n", threaded)
            * work.area("A_nb", THREAD_AREAS[bolts.diameter], "Net area of the bolt at the threads")
        )
    if plain := bolts.planes - threaded:
        shank = work.area("A_sb", PI * Symbol("d", bolts.diameter) ** 2 / 4, "Area of the bolt shank")
        areas.append(Symbol("n_s", plain) * shank)
    long_joint = _long_joint(work, bolts)
    strength = _fub(bolts) * total(areas)
    for reduction in (long_joint, _large_grip(work, bolts, long_joint), _packing(work, tie)):
        strength = strength * reduction if reduction else strength
    return work.resistance("V_dsb", strength / (ROOT_3 * GAMMA_MB), "Shear strength of one bolt", "10.3.3")


def _long_joint(work: Working, bolts: BoltGroup) -> Symbol | None:
    lj, d = Symbol("l_j", bolts.length), Symbol("d", bolts.diameter)
    if not work.branch(
        lj, ">", 15 * d, "mm", yes="This is a long joint", no="This is not a long joint", clause="10.3.3.1"
    ):
        return None
    return work.ratio("β_lj", maximum(1.075 - lj / (200 * d), 0.75), "Reduction factor for a long joint", "10.3.3.1")


def _large_grip(work: Working, bolts: BoltGroup, long_joint: Symbol | None) -> Symbol | None:
    lg, d = Symbol("l_g", bolts.grip), Symbol("d", bolts.diameter)
    if not work.branch(lg, ">", 5 * d, "mm", yes="The grip is large", no="The grip is not large", clause="10.3.3.2"):
        return None
    reduction = 8 * d / (3 * d + lg)
    return work.ratio(
        "β_lg",
        minimum(reduction, long_joint) if long_joint else reduction,
        "Reduction factor for a large grip",
        "10.3.3.2",
    )


def _packing(work: Working, tie: Tie) -> Symbol | None:
    tpk = Symbol("t_pk", tie.packing)
    if not tie.packing or not work.branch(
        tpk,
        ">",
        6,
        "mm",
        yes="The packing reduces the shear strength",
        no="The packing needs no reduction",
        clause="10.3.3.3",
    ):
        return None
    if tie.packing >= 80:
        field = "connection.packing.thickness" if tie.calc.connection.packing else "connection.splice.other"
        raise InputError(field, "Packing of 80 mm or more leaves the bolts no shear strength (10.3.3.3).")
    return work.ratio("β_pk", 1 - 0.0125 * tpk, "Reduction factor for packing", "10.3.3.3")


def _bearing(work: Working, tie: Tie, bolts: BoltGroup, ply: Bearing, number: str) -> Symbol:
    d0 = Symbol("l_s" if bolts.hole.along > bolts.hole.across else "d_0", bolts.hole.along)
    fu = Symbol("f_u", ply.steel.fu)
    terms = [Symbol("e", ply.end) / (3 * d0)]
    if spacings := pitches(bolts.holes):
        terms.append(Symbol("p", min(spacings)) / (3 * d0) - 0.25)
    kb = work.ratio(
        f"k_b{number}", minimum(*terms, _fub(bolts) / fu, 1), f"Bearing factor for the {ply.name}", "10.3.4"
    )
    strength = 2.5 * kb * Symbol("d", bolts.diameter) * times(ply.layers, Symbol("t", ply.thickness)) * fu / GAMMA_MB
    words = f"Bearing strength of one bolt on the {ply.name}"
    if factor := BEARING_FACTORS.get(bolts.hole_type.split("_")[0]):
        strength, words = factor * strength, f"{words}, reduced for an oversize or slotted hole"
    return work.resistance(f"V_dpb{number}", strength, words, "10.3.4")


def slip_strength(work: Working, tie: Tie, bolts: BoltGroup, slip: Slip) -> Strength:
    if slip.mu > MAX_FRICTION:
        raise InputError("connection.bolts.slip.mu", f"The slip factor may be at most {MAX_FRICTION} (10.4.3).")
    Anb = Symbol("A_nb", THREAD_AREAS[bolts.diameter])
    F0 = work.resistance("F_0", 0.7 * _fub(bolts) * Anb, "Proof load of one bolt", "10.4.3")
    hole_factor = {"standard": 1.0, "long_slot_along": 0.7}.get(bolts.hole_type, 0.85)
    Kh = work.ratio("K_h", hole_factor, "Factor for the type of hole", "10.4.3")
    gamma = work.ratio(
        "γ_mf", 1.1 if slip.at == "service" else 1.25, f"Partial safety factor for no slip at {slip.at} load", "10.4.3"
    )
    strength = Symbol("μ_f", slip.mu) * Symbol("n_e", bolts.planes) * Kh * F0
    if long_joint := _long_joint(work, bolts):
        strength *= long_joint
    Vdsf = work.force("V_dsf", strength / gamma, "Slip resistance of one bolt, with $n_e$ faying surfaces", "10.4.3")
    Vd = work.force("V_df", Symbol("n", bolts.count) * Vdsf, "Slip resistance of the bolt group")
    return Strength(Vd, "10.4.3", {"slip": Vdsf.value})
