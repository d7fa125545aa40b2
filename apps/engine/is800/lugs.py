"""Lug angles (10.12)."""

from __future__ import annotations

from dataclasses import replace

from apps.engine.is800.bolts import group_strength, slip_strength
from apps.engine.is800.outstanding_parts import gross_parts, split
from apps.engine.is800.plates import RULES, gross_yield, net_rupture
from apps.engine.procedure.areas import require_positive
from apps.engine.procedure.block_shear import block_shear
from apps.engine.procedure.bolted import Bearing, bearing_on
from apps.engine.procedure.loads import ConnectionForces
from apps.engine.tie import BoltGroup, LugAngles, Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, minimum, times
from apps.engine.working.work import Demand, Strength, Working

# Factors on the outstanding part's force: for the lug and its bolts to the gusset, and for its bolts to the member.
FACTORS = {"angle": (1.2, 1.4), "channel": (1.1, 1.2)}


def direct_share(work: Working, tie: Tie) -> Symbol:
    work.part("Sharing the force with the lug angles")
    Agc, Ago = gross_parts(work, tie, split(tie))
    work.assume("The connected and outstanding parts share the force in proportion to their gross areas.")
    return work.ratio("k_c", Agc / (Agc + Ago), "Share of the force that the member's own bolts carry")


def check_lugs(
    work: Working, tie: Tie, lug: LugAngles, direct: Symbol, joint: ConnectionForces, slip_demand: Demand | None
) -> None:
    assert tie.bolts is not None
    to_gusset, to_member = FACTORS[tie.section.shape]
    work.part("Lug angle" + ("s" if lug.count > 1 else ""))
    outstanding = work.share_of(joint.larger, "F_o", 1 - direct, "Force in the outstanding part")
    on_lug = work.share_of(
        outstanding, "F_l", Symbol("k_g", to_gusset), "Force on the lug angle and its bolts to the gusset", "10.12"
    )
    on_member = work.share_of(
        outstanding, "F_m", Symbol("k_m", to_member), "Force on the bolts from the lug angle to the member", "10.12"
    )
    lug_tension, member_tension = on_lug, on_member
    if joint.larger.force and joint.tension.force and joint.larger.force.value > joint.tension.force.value:
        words = "for rupture and block shear"
        lug_tension = work.share_of(
            joint.tension, "T_l", to_gusset * (1 - direct), f"Tension in the lug angle, {words}"
        )
        member_tension = work.share_of(
            joint.tension, "T_m", to_member * (1 - direct), f"Tension between the lug angle and the member, {words}"
        )
    _check_section(work, tie, tie.bolts, lug, ConnectionForces(lug_tension, on_lug))
    legs = [(lug.gusset_leg, lug_tension), (lug.member_leg, member_tension), (lug.outstand, member_tension)]
    _check_blocks(work, tie, legs)

    layers, gusset = tie.bolts.planes, tie.gussets[0]
    groups = {
        "gusset": (lug.gusset_leg, layers, bearing_on(gusset, 1), on_lug, to_gusset, Depends.LUG_TO_GUSSET),
        "member": (lug.member_leg, 1, bearing_on(lug.outstand, 1), on_member, to_member, Depends.LUG_TO_MEMBER),
    }
    for name, (leg, planes, against, demand, factor, depends_on) in groups.items():
        work.part(f"Bolts from the lug angle to the {name}")
        bolts = _bolts(tie.bolts, lug, leg, planes, against)
        strength = group_strength(work, tie, bolts, [bearing_on(leg, planes)._replace(name="lug angle"), against])
        work.strength_check(
            f"lug.{name}_bolts", f"Lug angle: bolts to the {name}", strength, demand, depends_on=depends_on
        )
        if slip_demand and (given := tie.calc.connection.bolts) and given.slip:
            on_bolts = work.share_of(
                slip_demand, f"F_s{name[0]}", factor * (1 - direct), "Force on these bolts for the slip check"
            )
            work.strength_check(
                f"lug.{name}_slip",
                f"Lug angle: slip at the {name}",
                slip_strength(work, tie, bolts, given.slip),
                on_bolts,
                depends_on=depends_on,
            )


def _bolts(own: BoltGroup, lug: LugAngles, leg: Ply, planes: int, against: Bearing) -> BoltGroup:
    threaded = own.threaded_planes if planes == own.planes else min(own.threaded_planes, planes)
    grip = planes * leg.face.thickness + against.thickness
    return replace(own, holes=leg.holes, planes=planes, threaded_planes=threaded, sets=lug.count // planes, grip=grip)


def _check_section(work: Working, tie: Tie, bolts: BoltGroup, lug: LugAngles, forces: ConnectionForces) -> None:
    area = times(lug.count, Symbol("A_lug", lug.section.area)) if lug.count > 1 else lug.section.area
    Ag = work.area("A_g", area, "Gross area of the lug angle" + ("s" if lug.count > 1 else ""))
    holes = 2 * lug.count * Symbol("d_h", bolts.deduction.across) * Symbol("t", lug.section.thickness)
    An = require_positive(tie, work.area("A_n", Ag - holes, "Net area, with a hole in each leg"), lug.gusset_leg)
    Tdg = gross_yield(work, tie, lug.gusset_leg, Ag).symbol
    Tdn = net_rupture(work, tie, lug.gusset_leg, Ag, An).symbol
    tension, larger = forces.tension.force, forces.larger.force
    if tension and larger and larger.value / Tdg.value > tension.value / min(Tdg.value, Tdn.value):
        strength, demand = Tdg, forces.larger
        work.remark("Yielding under the compression governs the lug angle.")
    else:
        strength, demand = work.force("T_d", minimum(Tdg, Tdn), "Design strength of the lug angle"), forces.tension
    work.strength_check(
        "lug.section",
        "Lug angle: section",
        Strength(strength, "10.12", {"An": An.value}),
        demand,
        depends_on=Depends.LUG_SECTION,
    )


def _check_blocks(work: Working, tie: Tie, legs: list[tuple[Ply, Demand]]) -> None:
    """The lug's bolts pass through three legs. Show block shear for the one with the highest utilisation."""

    def rate(trial: Working, leg: Ply) -> Strength:
        strength = block_shear(trial, tie, leg, RULES)
        assert strength is not None
        return strength

    leg, demand = min(legs, key=lambda pair: rate(Working(work.units), pair[0]).symbol.value / pair[1].share)
    work.remark(
        "Block shear is checked in both legs of the lug angle and in the member's outstanding part. The one "
        "with the highest utilisation is shown."
    )
    work.strength_check(
        "lug.block_shear",
        "Lug angle: block shear",
        rate(work, leg),
        demand,
        depends_on=Depends.LUG_TO_GUSSET | Depends.LUG_TO_MEMBER,
    )


def check_lug_detailing(work: Working, tie: Tie, lug: LugAngles) -> None:
    bolts = Symbol("n", len(lug.gusset_leg.holes))
    work.rule(
        "detailing.lug_bolts",
        "Minimum number of bolts from the lug angle to the gusset",
        bolts,
        "≥",
        2,
        "10.12",
        depends_on=Depends.LUG_TO_GUSSET,
    )
    reach, direct = Symbol("x_l", max(lug.member_leg.holes)[0], "mm"), Symbol("x_m", max(tie.member.holes)[0], "mm")
    words = (
        "Measured from the end of the member, the lug angle's bolts extend to $x_l$ and the member's own bolts to "
        "$x_m$."
    )
    title = "Lug angle's bolts start ahead of the member's bolts"
    work.rule(
        "detailing.lug_start",
        title,
        reach,
        ">",
        direct,
        "10.12",
        words=words,
        advisory=True,
        depends_on=Depends.LUG_TO_MEMBER,
        tolerated=True,
    )
