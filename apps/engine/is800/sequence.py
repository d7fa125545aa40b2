"""The order of an IS 800 calculation."""

from __future__ import annotations

from apps.engine.is800 import bolts, detailing, loads, lugs, member, welds
from apps.engine.is800.plates import RULES
from apps.engine.procedure.bolted import bearings
from apps.engine.procedure.eccentricity import check_eccentricity
from apps.engine.procedure.loads import Actions, ConnectionForces, Loading, design_force
from apps.engine.procedure.member import RUPTURE, check_block_shear, check_rupture, check_squash_load, check_yield
from apps.engine.procedure.minimum_strength import check_minimum_strength
from apps.engine.procedure.plates import check_plates
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Demand, Working


def check_tie(work: Working, tie: Tie) -> Actions:
    loading = design_force(work, tie.calc.load, loads.STRENGTH, "Table 4", "T")
    loads.warn_of_relieving_dead_load(work, tie.calc.load, loading)
    Ag, yielding = check_yield(work, tie, RULES, loading.demand)
    work.part(RUPTURE)
    check_rupture(work, tie, member.rupture(work, tie, Ag), loading.demand)
    direct = lugs.direct_share(work, tie) if tie.lug else None
    check_block_shear(work, tie, RULES, _direct(work, loading.demand, direct, "T_c"))
    check_eccentricity(work, tie, member.ECCENTRICITY, loading.demand)
    check_squash_load(work, loading)
    member.check_slenderness(work, tie, loading)
    if tie.bolts or tie.welds:
        _check_connection(work, tie, loading, yielding.symbol, direct)
    return loading.actions


def _check_connection(work: Working, tie: Tie, loading: Loading, Tdg: Symbol, direct: Symbol | None) -> None:
    work.part("Design force on the connection")
    minimum = loads.minimum_connection_force(work, tie, Tdg)
    joint = loads.connection_design_forces(work, loading, minimum)
    if tie.bolts:
        check_bolts(work, tie, tie.bolts, loading, joint, direct)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, joint.larger)
    check_plates(work, tie, RULES, loading, joint)
    if tie.splice and loading.compressed:
        work.leave_out("The moments in a splice under compression, from its eccentricity (7.3.4.3) and from 10.7.")
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts, loading.actions.needs_compression_check)
    if tie.lug:
        lugs.check_lug_detailing(work, tie, tie.lug)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)
    if minimum and loading.demand.force is None:
        # With no load, the member that strength requires is unknown, so this can only be a warning.
        words = f"This connection will fail under the minimum force of 10.7. {loads.REQUIRED_MEMBER_HINT}"
        check_minimum_strength(work, minimum, "10.7", words, advisory=True)
    elif minimum:
        loads.explain_failure_under_minimum_force(work, minimum, loading)


def check_bolts(
    work: Working, tie: Tie, group: BoltGroup, loading: Loading, joint: ConnectionForces, direct: Symbol | None
) -> None:
    work.part("Bolts")
    demand = _direct(work, joint.larger, direct, "F_c")
    strength = bolts.group_strength(work, tie, group, bearings(tie, group))
    work.strength_check(
        "bolts.group", "Bolts in shear and bearing", strength, demand, depends_on=Depends.LENGTH | Depends.PLATE
    )
    slip_demand = None
    if (given := tie.calc.connection.bolts) and given.slip:
        work.part("Slip resistance")
        slip_demand = loads.service_force(work, tie, loading) if given.slip.at == "service" else joint.larger
        demand = _direct(work, slip_demand, direct, "F_sc")
        work.strength_check(
            "bolts.slip",
            "Slip resistance",
            bolts.slip_strength(work, tie, group, given.slip),
            demand,
            depends_on=Depends.LENGTH,
        )
    if tie.lug and direct:
        lugs.check_lugs(work, tie, tie.lug, direct, joint, slip_demand)


def _direct(work: Working, demand: Demand, share: Symbol | None, name: str) -> Demand:
    """The part of the force that does not pass through lug angles."""
    return work.share_of(demand, name, share, "Force carried by the member's own bolts") if share else demand
