"""Lug angles, for which IS 800 10.12 and EN 1993-1-8 3.10.4 have the same rules."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from apps.engine.procedure.areas import net_area, require_positive
from apps.engine.procedure.block_shear import block_shear
from apps.engine.procedure.bolted import Bearing, bearing_on
from apps.engine.procedure.loads import ConnectionForces
from apps.engine.procedure.outstanding_parts import gross_parts, split
from apps.engine.procedure.plates import net_strengths
from apps.engine.procedure.rules import BoltRules, PlateRules
from apps.engine.tie import BoltGroup, LugAngles, Ply, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, minimum, times
from apps.engine.working.work import Demand, Strength, Working

# Factors on the outstanding part's force: for the lug and its bolts to the gusset, and for its bolts to the member.
FACTORS = {"angle": (1.2, 1.4), "channel": (1.1, 1.2)}


class LugShares(NamedTuple):
    """The shares of the force in a connection with lug angles."""

    direct: float
    to_gusset: float
    to_member: float


def shares(work: Working, tie: Tie) -> LugShares:
    direct = direct_share(work, tie).value
    to_gusset, to_member = FACTORS[tie.section.shape]
    return LugShares(direct, to_gusset * (1 - direct), to_member * (1 - direct))


def direct_share(work: Working, tie: Tie) -> Symbol:
    work.part("Sharing the force with the lug angles")
    Agc, Ago = gross_parts(work, tie, split(tie))
    work.assume("The connected and outstanding parts share the force in proportion to their gross areas.")
    return work.ratio("k_c", Agc / (Agc + Ago), "Share of the force that the member's own bolts carry")


def net_area_with_lugs(work: Working, tie: Tie, lug: LugAngles, Ag: Symbol, rules: PlateRules, clause: str) -> Symbol:
    assert tie.bolts is not None
    work.remark("With lug angles the whole section is effective.", clause)
    if tie.section.shape == "channel":
        work.assume("The whole section of a channel with lug angles is taken as effective, as that of an angle is.")
    holes = times(lug.count, Symbol(rules.hole_symbol, tie.bolts.deduction.across)) * Symbol(
        "t", lug.outstand.face.thickness
    )
    beside = work.area(
        "A_l", Ag - holes, "Gross area less one hole for each lug angle, assumed to lie on the critical net section"
    )
    return net_area(work, tie, tie.member, require_positive(tie, beside, tie.member), rules)


def check_lugs(
    work: Working,
    tie: Tie,
    rules: BoltRules,
    lug: LugAngles,
    direct: Symbol,
    joint: ConnectionForces,
    slip_demand: Demand | None,
) -> None:
    assert tie.bolts is not None
    to_gusset, to_member = FACTORS[tie.section.shape]
    work.part("Lug angle" + ("s" if lug.count > 1 else ""))
    outstanding = work.share_of(joint.larger, "F_o", 1 - direct, "Force in the outstanding part")
    on_lug = work.share_of(
        outstanding,
        "F_l",
        Symbol("k_g", to_gusset),
        "Force on the lug angle and its bolts to the gusset",
        rules.lug_clause,
    )
    on_member = work.share_of(
        outstanding,
        "F_m",
        Symbol("k_m", to_member),
        "Force on the bolts from the lug angle to the member",
        rules.lug_clause,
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
    _check_section(work, tie, rules, tie.bolts, lug, ConnectionForces(lug_tension, on_lug))
    legs = [(lug.gusset_leg, lug_tension), (lug.member_leg, member_tension), (lug.outstand, member_tension)]
    _check_blocks(work, tie, rules, legs)

    layers, gusset = tie.bolts.planes, tie.gussets[0]
    under_lug = gusset.holes[len(tie.bolts.holes) :][: len(lug.gusset_leg.holes)]
    on_gusset = bearing_on(gusset, 1)._replace(parts=((gusset, under_lug),))
    groups = {
        "gusset": (lug.gusset_leg, layers, on_gusset, on_lug, to_gusset, Depends.LUG_TO_GUSSET),
        "member": (lug.member_leg, 1, bearing_on(lug.outstand, 1), on_member, to_member, Depends.LUG_TO_MEMBER),
    }
    for name, (leg, planes, against, demand, factor, depends_on) in groups.items():
        work.part(f"Bolts from the lug angle to the {name}")
        bolts = _bolts(tie.bolts, lug, leg, planes, against)
        strength = rules.group_strength(work, tie, bolts, [bearing_on(leg, planes)._replace(name="lug angle"), against])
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
                rules.slip_strength(work, tie, bolts, given.slip),
                on_bolts,
                depends_on=depends_on,
            )


def _bolts(own: BoltGroup, lug: LugAngles, leg: Ply, planes: int, against: Bearing) -> BoltGroup:
    threaded = own.threaded_planes if planes == own.planes else min(own.threaded_planes, planes)
    grip = planes * leg.face.thickness + against.thickness
    return replace(own, holes=leg.holes, planes=planes, threaded_planes=threaded, sets=lug.count // planes, grip=grip)


def _check_section(
    work: Working, tie: Tie, rules: BoltRules, bolts: BoltGroup, lug: LugAngles, forces: ConnectionForces
) -> None:
    area = times(lug.count, Symbol("A_lug", lug.section.area)) if lug.count > 1 else lug.section.area
    Ag = work.area("A_g", area, "Gross area of the lug angle" + ("s" if lug.count > 1 else ""))
    holes = (
        2 * lug.count * Symbol(rules.plates.hole_symbol, bolts.deduction.across) * Symbol("t", lug.section.thickness)
    )
    An = require_positive(tie, work.area("A_n", Ag - holes, "Net area, with a hole in each leg"), lug.gusset_leg)
    Tdg = rules.plates.gross_yield(work, tie, lug.gusset_leg, Ag).symbol
    at_holes = [strength.symbol for _, strength in net_strengths(work, tie, lug.gusset_leg, Ag, An, rules.plates)]
    in_tension = minimum(Tdg, *at_holes)
    tension, larger = forces.tension.force, forces.larger.force
    if tension and larger and larger.value / Tdg.value > tension.value / in_tension.value:
        strength, demand = Tdg, forces.larger
        work.remark("Yielding under the compression governs the lug angle.")
    else:
        strength, demand = work.force("T_d", in_tension, "Design strength of the lug angle"), forces.tension
    work.strength_check(
        "lug.section",
        "Lug angle: section",
        Strength(strength, rules.lug_clause, {"An": An.value}),
        demand,
        depends_on=Depends.LUG_SECTION,
    )


def _check_blocks(work: Working, tie: Tie, rules: BoltRules, legs: list[tuple[Ply, Demand]]) -> None:
    """The lug's bolts pass through three legs. Show block shear for the one with the highest utilisation."""

    def rate(trial: Working, leg: Ply) -> Strength:
        strength = block_shear(trial, tie, leg, rules.plates)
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


def check_lug_detailing(work: Working, tie: Tie, rules: BoltRules, lug: LugAngles) -> None:
    bolts = Symbol("n", len(lug.gusset_leg.holes))
    work.rule(
        "detailing.lug_bolts",
        "Minimum number of bolts from the lug angle to the gusset",
        bolts,
        "≥",
        2,
        rules.lug_clause,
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
        rules.lug_clause,
        words=words,
        advisory=rules.lug_start_is_advisory,
        depends_on=Depends.LUG_TO_MEMBER,
        tolerated=True,
    )
