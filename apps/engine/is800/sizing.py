"""What the design search needs from IS 800: usual sizes, and the checks in separate groups."""

from __future__ import annotations

import math
from functools import lru_cache

from apps.engine.calcfile import Calc
from apps.engine.geometry.section import Section
from apps.engine.is800 import compression, detailing, loads, member, sequence, welds
from apps.engine.is800.plates import RULES
from apps.engine.is800.tables import GAMMA_M0, E
from apps.engine.procedure import lugs
from apps.engine.procedure.bolt_group import check_bolts
from apps.engine.procedure.loads import ConnectionForces, Loading
from apps.engine.procedure.member import check_yield
from apps.engine.procedure.screening import SlendernessBounds, lowest_slenderness, rounded_down
from apps.engine.procedure.stability import check_slenderness, check_stability
from apps.engine.standard import Sizing
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import SI
from apps.engine.working.work import Demand, Working


def _connection_demand(work: Working, tie: Tie, loading: Loading, Tdg: Symbol) -> Demand:
    return loads.connection_design_forces(work, loading, loads.minimum_connection_force(work, tie, Tdg)).larger


def _member(work: Working, tie: Tie, loading: Loading) -> None:
    if "member.yield" not in work.checks:
        check_yield(work, tie, RULES, loading.demand)
    check_stability(work, tie, sequence.STABILITY, loading)


def _fasteners(work: Working, tie: Tie, loading: Loading, joint: Demand) -> None:
    if tie.bolts:
        check_bolts(work, tie, sequence.BOLT_RULES, tie.bolts, loading, ConnectionForces(joint, joint), None)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, joint)


def _details(work: Working, tie: Tie, loading: Loading) -> None:
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts, loading.compressed)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)


def _is_too_slender(calc: Calc, section: Section, loading: Loading) -> bool:
    return (
        not calc.options.pretensioned
        and lowest_slenderness(calc, section) > 1.001 * member.SLENDERNESS[loading.stressing][0]
    )


def _highest_stress(tie: Tie, section: Section) -> float:
    calc, fy = tie.calc, tie.steel.fy
    limiting = math.pi * math.sqrt(E.value / fy)
    relative = lowest_slenderness(calc, section) / limiting
    if restraint := calc.member.buckling and calc.member.buckling.restraint:
        k1, k2, k3 = compression.ANGLE_CONSTANTS[True, restraint]
        legs = (section.depth + section.width) / (2 * section.thickness * limiting)
        relative = math.sqrt(k1 + k2 * relative**2 + k3 * legs**2)
    best_class = "a" if section.shape in ("i_section", "rect_hollow", "round_hollow") else "c"
    return _reduction_factor(rounded_down(relative), best_class) * fy / GAMMA_M0.value


@lru_cache(maxsize=2000)
def _reduction_factor(slenderness: float, curve: str) -> float:
    alpha = Symbol("α", compression.IMPERFECTION_FACTORS[curve])
    return compression.reduction_factor(Working(SI), Symbol("λ", slenderness), alpha, "", "").value


SIZING = Sizing(
    usual_diameters={"SI": (12, 16, 20, 24)},
    usual_grades=("4.6", "8.8"),
    # Bearing grows with both distances, so a wider spacing can save a bolt. The last is the closest allowed.
    spacings=lambda d, units: ((3 * d, 2 * d), (3.75 * d, 2.75 * d), (0, 0)),
    angles="ISA",
    connectors="tack fasteners",
    lag_depends_on_gauge=True,
    loading=loads.design_loading,
    plates=lambda tie: RULES,
    rupture=member.rupture,
    slenderness=lambda work, tie, loading: check_slenderness(work, tie, sequence.STABILITY, loading),
    member=_member,
    connection_demand=_connection_demand,
    fasteners=_fasteners,
    details=_details,
    bounds=SlendernessBounds(_is_too_slender, _highest_stress),
    widest_connectors=lambda section, star, loading: min(600, 40 * section.r_min) if loading.compressed else 1000,
    lug_shares=lugs.shares,
)
