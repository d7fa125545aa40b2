"""What the design search needs from AISC 360: usual sizes, and the checks in separate groups."""

from __future__ import annotations

from apps.engine.aisc360 import bolts, detailing, loads, member, welds
from apps.engine.aisc360.compression import RECOMMENDED_STRUT_SLENDERNESS, nominal_stress
from apps.engine.aisc360.elasticity import material_of
from apps.engine.aisc360.factors import COMPRESSION, available
from apps.engine.aisc360.plates import rules_for
from apps.engine.aisc360.sequence import stability_rules
from apps.engine.calcfile import Calc
from apps.engine.geometry.section import Section
from apps.engine.procedure.buckling import euler_stress
from apps.engine.procedure.loads import Loading, connection_forces
from apps.engine.procedure.member import check_yield
from apps.engine.procedure.screening import SlendernessBounds, lowest_slenderness
from apps.engine.procedure.stability import check_slenderness, check_stability
from apps.engine.standard import Sizing
from apps.engine.tie import Tie
from apps.engine.working.expressions import Number, Symbol
from apps.engine.working.units import Units
from apps.engine.working.work import Demand, Working


def _spacings(d: float, units: Units) -> tuple[tuple[float, float], ...]:
    """A pitch of 3 in. is usual for all common bolt sizes. The last pair stands for the minimum allowed."""
    usual = max(3 * d, units.pick(si=75, us=3))
    return (usual, 2 * d), (max(usual, 4 * d), 2.5 * d), (0, 0)


def _member(work: Working, tie: Tie, loading: Loading) -> None:
    if "member.yield" not in work.checks:
        check_yield(work, tie, rules_for(tie), loading.demand)
    check_stability(work, tie, stability_rules(tie), loading)


def _fasteners(work: Working, tie: Tie, loading: Loading, joint: Demand) -> None:
    if tie.bolts:
        bolts.check_bolts(work, tie, tie.bolts, joint)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, joint)


def _details(work: Working, tie: Tie, loading: Loading) -> None:
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)


def _is_too_slender(calc: Calc, section: Section, loading: Loading) -> bool:
    limit = RECOMMENDED_STRUT_SLENDERNESS if calc.member.buckling else member.RECOMMENDED_SLENDERNESS
    return section.shape != "rod" and _lowest_slenderness(calc, section) > 1.001 * limit


def _lowest_slenderness(calc: Calc, section: Section) -> float:
    if calc.member.buckling and calc.member.buckling.truss:  # E5 never gives less than L/r about a geometric axis.
        return (calc.member.length or 0) / max(section.rx, section.ry)
    return lowest_slenderness(calc, section)


def _highest_stress(tie: Tie, section: Section) -> float:
    """E3 for flexure, with no slender element."""
    work = Working(tie.units)
    steel = material_of(work, tie)
    Fe = Symbol("F_e", euler_stress(steel.E, Number(_lowest_slenderness(tie.calc, section))).value)
    return available(work, tie, nominal_stress(work, tie, steel, Fe), COMPRESSION, "").symbol.value


SIZING = Sizing(
    usual_diameters={"US": (5 / 8, 3 / 4, 7 / 8, 1), "SI": (16, 20, 22, 24)},
    usual_grades=("A325",),
    spacings=_spacings,
    angles="L",
    connectors="intermediate connectors",
    lag_depends_on_gauge=False,
    loading=loads.required_strength,
    plates=rules_for,
    rupture=lambda work, tie, Ag: member.member_rupture(work, tie, Ag, rules_for(tie)),
    slenderness=lambda work, tie, loading: check_slenderness(work, tie, stability_rules(tie), loading),
    member=_member,
    connection_demand=lambda work, tie, loading, yield_strength: (
        connection_forces(work, loading, loading.demand).larger
    ),
    fasteners=_fasteners,
    details=_details,
    bounds=SlendernessBounds(_is_too_slender, _highest_stress),
    connectors_add_strength=True,
)
