"""Bolts in shear (1-8 3.6.1), as a group (3.7) and against slip (3.9)."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine.calcfile import Slip
from apps.engine.en1993.annexes import GAMMA_M2_CONNECTIONS, GAMMA_M3, GAMMA_M3_SER
from apps.engine.en1993.bearing import BearingValue, bearing_values, is_single_lap_with_one_row
from apps.engine.en1993.tables import BOLT_CLASSES, SLIP_HOLE_FACTORS, normal_clearance
from apps.engine.errors import InputError
from apps.engine.procedure.bolted import Bearing
from apps.engine.procedure.threads import THREAD_AREAS
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.expressions import PI, Expr, Number, Symbol, maximum, minimum, times, total
from apps.engine.working.numbers import exceeds
from apps.engine.working.work import Strength, Working

MAX_SLIP_FACTOR = 0.5
SHEAR, GROUP = "1-8 Table 3.4", "1-8 3.7"


def group_strength(work: Working, tie: Tie, bolts: BoltGroup, plies: Sequence[Bearing]) -> Strength:
    Fv = _shear(work, tie, bolts)
    groups, bearings = [], []
    for number, ply in enumerate(plies, 1):
        work.remark(f"Bearing on the {ply.name}:")
        bearings.append(bearing_values(work, bolts, ply))
        groups.append(_group(work, bolts, ply, Fv, bearings[-1], f"F_Rd,{number}" if len(plies) > 1 else "F_Rd"))
    FRd = groups[0]
    if len(plies) > 1:
        work.assume(
            "The rule for a bolt group (1-8 3.7) is applied to each ply in turn, and the lowest result is used."
        )
        FRd = work.force("F_Rd", minimum(*groups), "Design resistance of the group", GROUP)
    if FRd.value <= 0:
        message = "A bolt is so close to an edge or to another bolt that it has no bearing resistance (1-8 Table 3.4)."
        raise InputError("connection.bolts", message)
    _state_assumptions(work, bolts, plies)
    values = {
        "shear": Fv.value,
        "bearing": min(each[0].resistance.value for each in bearings),
        "max_bearing": min(each[-1].resistance.value for each in bearings),
        "total_bearing": min(sum(count * Fb.value for count, Fb in each) for each in bearings),
        "bolts": bolts.count,
    }
    return Strength(FRd, GROUP, values)


def _state_assumptions(work: Working, bolts: BoltGroup, plies: Sequence[Bearing]) -> None:
    if is_single_lap_with_one_row(bolts):
        work.assume(
            "A connection in single shear that is one bolt long is a single lap joint with one row of bolts "
            "(1-8 3.6.1(10)). It must have washers under both the head and the nut."
        )
    if any(ply.face.ribs and not ply.face.low_free for bearing in plies for ply, _ in bearing.parts):
        work.assume("For bearing, an edge that runs into a leg or flange is not a free edge, so it has no $e_2$.")
    if bolts.hole_type.endswith("along"):
        work.assume("1-8 Table 3.4 has no rule for a slot along the force: $α_b$ takes the slot's length as $d_0$.")


def _group(work: Working, bolts: BoltGroup, ply: Bearing, Fv: Symbol, values: list[BearingValue], name: str) -> Symbol:
    highest = Symbol("F_b,Rd,max", values[-1].resistance.value) if len(values) > 1 else values[0].resistance
    words = f"Resistance of the group on the {ply.name}"
    if work.branch(
        Fv,
        "≥",
        highest,
        "kN",
        yes="No bolt is weaker in shear than in bearing, so the bearing resistances are added",
        no="A bolt is weaker in shear than in bearing, so every bolt takes the lowest resistance",
        clause=GROUP,
    ):
        terms = (
            times(count, Symbol(f"F_b,Rd,{number}", Fb.value) if len(values) > 1 else Fb)
            for number, (count, Fb) in enumerate(values, 1)
        )
        return work.force(name, total(terms), words, GROUP)
    return work.force(name, Symbol("n", bolts.count) * minimum(Fv, values[0].resistance), words, GROUP)


def _shear(work: Working, tie: Tie, bolts: BoltGroup) -> Symbol:
    fub, alpha_v = BOLT_CLASSES[bolts.grade.group]
    areas: list[Expr] = []
    if threaded := bolts.threaded_planes:
        As = work.area("A_s", THREAD_AREAS[bolts.diameter], "Tensile stress area of the bolt")
        alpha = work.ratio("α_v", alpha_v, f"For a shear plane through the thread of class {bolts.grade.group}", SHEAR)
        areas.append(times(threaded, alpha) * As)
    if plain := bolts.planes - threaded:
        shank = work.area("A_b", PI * Symbol("d", bolts.diameter) ** 2 / 4, "Area of the bolt's shank")
        areas.append(times(plain, Number(0.6)) * shank)
    resistance = total(areas) * Symbol("f_ub", fub)
    for reduction in (_long_joint(work, bolts), _packing(work, tie, bolts), _clearance(work, bolts)):
        resistance = reduction * resistance if reduction else resistance
    words = "Shear resistance of one bolt" + (", on both planes" if bolts.planes == 2 else "")
    return work.resistance("F_v,Rd", resistance / GAMMA_M2_CONNECTIONS, words, SHEAR)


def _long_joint(work: Working, bolts: BoltGroup) -> Symbol | None:
    Lj, d = Symbol("L_j", bolts.length), Symbol("d", bolts.diameter)
    if not work.branch(Lj, ">", 15 * d, "mm", yes="A long joint", no="Not a long joint", clause="1-8 3.8"):
        return None
    return work.ratio("β_Lf", maximum(1 - (Lj - 15 * d) / (200 * d), 0.75), "Reduction for a long joint", "1-8 3.8")


def _packing(work: Working, tie: Tie, bolts: BoltGroup) -> Symbol | None:
    tp, d, clause = Symbol("t_p", tie.packing), Symbol("d", bolts.diameter), "1-8 3.6.1(12)"
    if not tie.packing or not work.branch(tp, ">", d / 3, "mm", yes="Thick packing", no="Thin packing", clause=clause):
        return None
    return work.ratio("β_p", 9 * d / (8 * d + 3 * tp), "Reduction for packing", clause)


def has_extra_clearance(bolts: BoltGroup) -> bool:
    """Whether these are M12 or M14 bolts in holes with up to 2 mm of clearance."""
    normal = bolts.diameter + normal_clearance(bolts.diameter)
    return bolts.hole_type == "standard" and exceeds(bolts.hole.across, normal)


def _clearance(work: Working, bolts: BoltGroup) -> Symbol | None:
    if not has_extra_clearance(bolts) or bolts.grade.group in ("4.6", "5.6"):
        return None
    return work.ratio("β_c", 0.85, "Reduction for an M12 or M14 bolt in a 2 mm clearance hole", "1-8 3.6.1(5)")


def slip_strength(work: Working, tie: Tie, bolts: BoltGroup, slip: Slip) -> Strength:
    if slip.mu > MAX_SLIP_FACTOR:
        raise InputError("connection.bolts.slip.mu", f"The maximum slip factor is {MAX_SLIP_FACTOR} (1-8 Table 3.7).")
    clause, fub = "1-8 3.9.1", Symbol("f_ub", BOLT_CLASSES[bolts.grade.group][0])
    Fp = work.resistance(
        "F_p,C", 0.7 * fub * Symbol("A_s", THREAD_AREAS[bolts.diameter]), "Preload of one bolt", clause
    )
    ks = work.ratio("k_s", SLIP_HOLE_FACTORS[bolts.hole_type], "Factor for the kind of hole", "1-8 Table 3.6")
    name, gamma = ("F_s,Rd,ser", GAMMA_M3_SER) if slip.at == "service" else ("F_s,Rd", GAMMA_M3)
    resistance = ks * Symbol("n", bolts.planes) * Symbol("μ", slip.mu) * Fp / gamma
    Fs = work.force(name, resistance, "Slip resistance of one bolt, with $n$ friction surfaces", clause)
    group = work.force(f"Σ{name}", Symbol("n_b", bolts.count) * Fs, "Slip resistance of the $n_b$ bolts")
    work.assume("The bolts are preloaded with controlled tightening, and the surfaces are prepared to EN 1090-2.")
    return Strength(group, clause, {"bolt": Fs.value})
