"""The checks of a bolt group, for standards that take the lower of its shear and bearing strengths and then slip."""

from __future__ import annotations

from collections.abc import Sequence

from apps.engine.calcfile import Load
from apps.engine.errors import InputError
from apps.engine.procedure.bolted import bearings
from apps.engine.procedure.loads import Combination, ConnectionForces, Loading, cases_of, service_loads
from apps.engine.procedure.lugs import check_lugs
from apps.engine.procedure.rules import BoltRules
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol, maximum
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working


def check_bolts(
    work: Working,
    tie: Tie,
    rules: BoltRules,
    group: BoltGroup,
    loading: Loading,
    joint: ConnectionForces,
    direct: Symbol | None,
) -> None:
    work.part("Bolts")
    demand = direct_force(work, joint.larger, direct, "F_c")
    strength = rules.group_strength(work, tie, group, bearings(tie, group))
    work.strength_check(
        "bolts.group", "Bolts in shear and bearing", strength, demand, depends_on=Depends.LENGTH | Depends.PLATE
    )
    slip_demand = None
    if (given := tie.calc.connection.bolts) and given.slip:
        work.part("Slip resistance")
        slip_demand = rules.service_force(work, tie, loading) if given.slip.at == "service" else joint.larger
        demand = direct_force(work, slip_demand, direct, "F_sc")
        work.strength_check(
            "bolts.slip",
            "Slip resistance",
            rules.slip_strength(work, tie, group, given.slip),
            demand,
            depends_on=Depends.LENGTH,
        )
    if tie.lug and direct:
        check_lugs(work, tie, rules, tie.lug, direct, joint, slip_demand)


def direct_force(work: Working, demand: Demand, share: Symbol | None, name: str) -> Demand:
    """The part of the force that does not pass through lug angles."""
    return work.share_of(demand, name, share, "Force carried by the member's own bolts") if share else demand


def service_force(work: Working, tie: Tie, loading: Loading, table: Sequence[Combination], clause: str) -> Demand:
    """The force for slip at service load. Its share is that of the service tension in the design tension."""
    load, design = tie.calc.load, loading.demand
    if design.force is None:
        work.assume("With no load, the slip resistance at service load is compared with the design force.")
        return design
    force = _service_tension(work, load, design.force, table, clause)
    share = force.value / design.force.value if force.value and design.force.value else 1.0
    if loading.carried_compression:
        larger = maximum(force, _service_compression(work, load, loading, table, clause))
        force = work.force("F_s", larger, "Service force for slip, the larger of the tension and the compression")
    return Demand(force, share)


def _service_tension(work: Working, load: Load, design: Symbol, table: Sequence[Combination], clause: str) -> Symbol:
    if service_loads(load):
        case = max(cases_of(load, table), key=lambda case: case.maximum.value)
        tension = case.maximum if case.maximum.value > 0 else 0.0
        return work.force("T_s", tension, "Maximum service tension", clause)
    if load.service_tension is None:
        raise InputError(
            "load.service_tension", "Slip at service load needs the service force as well as the design force."
        )
    if load.service_tension > design.value:
        raise InputError("load.service_tension", f"This is more than the design tension, {show(design.value)} kN.")
    return work.force("T_s", load.service_tension, "Service tension, as entered")


def _service_compression(
    work: Working, load: Load, loading: Loading, table: Sequence[Combination], clause: str
) -> Symbol:
    if service_loads(load):
        compression = max(0.0, -min(case.minimum for case in cases_of(load, table)))
        return work.force("C_s", compression, "Maximum compression of the service combinations", clause)
    work.assume(
        "No service compression is known, so slip is checked for the design compression, which is on the safe side. "
        "Enter service loads to avoid this."
    )
    return work.force("C_s", loading.compression, "Service compression, taken as the design compression")
