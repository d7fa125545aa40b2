"""The moment in a member whose bolts or welds lie off its centroid, in the plane of the gusset."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Expr, Symbol, minimum
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working


class EccentricityRules(NamedTuple):
    clause: str  # The clause that requires the moment to be designed for.
    plate_shape_factor: float  # A plate's moment capacity over its moment at first yield. Other shapes take 1.
    interaction: Callable[[Working, Symbol, Symbol], Symbol]  # Combines the axial and moment ratios.


def check_eccentricity(work: Working, tie: Tie, rules: EccentricityRules, demand: Demand) -> None:
    """The member takes the whole moment, so that the force passes through the centroid of the fasteners."""
    if not (offset := fastener_offset(tie)):
        return
    fasteners = "bolts" if tie.bolts else "welds"
    where = f"the centroid of the {fasteners} lies {show(offset)} {work.units.length} from that of the member"
    if is_connected_like_an_angle(tie):
        work.leave_out(
            f"The moment in the plane of the connection: {where}. It is neglected, as {rules.clause} permits for "
            "angles and similar members under static load."
        )
    elif demand.force is None:
        work.leave_out(f"The moment in the plane of the connection, as no force is given: {where}.")
    else:
        _check_cross_section(work, tie, rules, demand.force, offset)
        work.assume(f"The member carries the whole moment that arises because {where}.")
        work.leave_out(
            "Lateral-torsional buckling, and the effect of the holes on bending, under the moment from the "
            "eccentric connection."
        )


def is_connected_like_an_angle(tie: Tie) -> bool:
    return (tie.section.shape, tie.calc.connection.connected) in (("tee", "stem"), ("channel", "flanges"))


def fastener_offset(tie: Tie) -> float:
    ply, section = tie.member, tie.section
    if section.shape == "angle" or tie.slot or not (tie.bolts or tie.welds):
        return 0.0
    centroid = 0.0
    if is_connected_like_an_angle(tie):
        centroid = ply.face.low + (section.y_bar if section.shape == "tee" else section.x_bar)
    weighted = [*((y, 1.0) for _, y in ply.holes), *ply.weld_lines]
    if tie.welds and tie.welds.end:
        weighted.append((sum(y for y, _ in ply.weld_lines) / 2, tie.welds.width))
    offset = abs(sum(y * weight for y, weight in weighted) / sum(weight for _, weight in weighted) - centroid)
    return offset if offset > 1e-6 * ply.face.high else 0.0


def _check_cross_section(work: Working, tie: Tie, rules: EccentricityRules, force: Symbol, offset: float) -> None:
    work.part("Eccentric connection")
    e = work.length("e_0", offset, "Distance from the member's centroid to that of the fasteners", rules.clause)
    yielding = Symbol("N_y", work.checks["member.yield"].capacity or 0.0)
    rupture = Symbol("N_u", work.checks.get("member.rupture", work.checks["member.yield"]).capacity or 0.0)
    words = "Axial ratio, from the design strengths in yielding $N_y$ and rupture $N_u$"
    axial = work.ratio("i_N", force / minimum(yielding, rupture), words)
    modulus = work.length("z", _modulus_per_area(tie), "Elastic section modulus per unit area, in the gusset's plane")
    capacity = yielding * modulus
    words = "Moment ratio, based on the moment at first yield"
    if tie.section.shape == "plate":
        capacity = rules.plate_shape_factor * capacity
        words = f"Moment ratio, where a plate resists {show(rules.plate_shape_factor)} times its moment at first yield"
    bending = work.ratio("i_M", force * e / capacity, words)
    title = "Tension and moment from the eccentric connection"
    advice = "Centre the bolts or welds on the member, or use a larger section."
    interaction = rules.interaction(work, axial, bending)
    work.rule(
        "member.eccentricity", title, interaction, "≤", 1, rules.clause, if_broken=advice, depends_on=Depends.LENGTH
    )


def _modulus_per_area(tie: Tie) -> Expr:
    section = tie.section
    if section.shape == "plate":
        return Symbol("b", section.depth) / 6
    if tie.calc.connection.connected == "web":
        return Symbol("r_x", section.rx) ** 2 / (Symbol("h", section.depth) / 2)
    return Symbol("r_y", section.ry) ** 2 / (Symbol("b_f", section.width) / 2)
