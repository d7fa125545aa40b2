"""What the design search needs from IS 800: usual sizes, and the checks in separate groups."""

from __future__ import annotations

from apps.engine.is800 import detailing, loads, member, sequence, welds
from apps.engine.is800.plates import RULES
from apps.engine.procedure import lugs
from apps.engine.procedure.bolt_group import check_bolts
from apps.engine.procedure.loads import ConnectionForces, Loading
from apps.engine.procedure.member import check_yield
from apps.engine.procedure.stability import check_slenderness, check_stability
from apps.engine.standard import Sizing
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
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


SIZING = Sizing(
    usual_diameters={"SI": (12, 16, 20, 24)},
    usual_grades=("4.6", "8.8"),
    # Bearing grows with both distances, so a wider spacing can save a bolt. The last is the closest allowed.
    spacings=lambda d, units: ((3 * d, 2 * d), (3.75 * d, 2.75 * d), (0, 0)),
    angles="ISA",
    lag_depends_on_gauge=True,
    loading=loads.design_loading,
    plates=lambda tie: RULES,
    rupture=member.rupture,
    slenderness=lambda work, tie, loading: check_slenderness(work, tie, sequence.STABILITY, loading),
    member=_member,
    connection_demand=_connection_demand,
    fasteners=_fasteners,
    details=_details,
    lug_shares=lugs.shares,
)
