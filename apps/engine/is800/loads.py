"""Load combinations (Table 4) and the minimum force on a connection (10.7)."""

from __future__ import annotations

import math
from collections.abc import Sequence

from apps.engine.calcfile import Load
from apps.engine.procedure.loads import (
    Combination,
    ConnectionForces,
    Loading,
    combinations,
    connection_forces,
    design_force,
)
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol, maximum
from apps.engine.working.work import Demand, Working

MIN_SHARE = 0.3
REQUIRED_MEMBER_HINT = (
    "That force is based on the member provided. If the member is larger than strength requires, 10.7 lets you base "
    'it on the member required: choose that under Method (options.minimum_force: "required_member").'
)

TABULATED = combinations(
    "1.5D + 1.5L + 1.5L_r|1.5S",
    *(
        line.replace("W", lateral)
        for lateral in "WE"
        for line in (
            "1.2D + 1.2L + 1.2L_r|1.2S + 0.6W",
            "1.2D + 1.2L + 1.2L_r|1.2S + 1.2W",
            "1.5D + 1.5W",
            "0.9D + 1.5W",
        )
    ),
)
# The footnote to Table 4: dead load takes a factor of 0.9 where it reduces the stress from other loads.
RELIEVING_DEAD_LOAD = combinations(
    "0.9D + 1.5L + 1.5L_r|1.5S", *(f"0.9D + 1.2L + 1.2L_r|1.2S + 1.2{lateral}" for lateral in "WE")
)
STRENGTH = TABULATED + RELIEVING_DEAD_LOAD
SERVICE = combinations(
    "D + L + L_r|S", "D + 0.8L + 0.8L_r|0.8S + 0.8W", "D + W", "D + 0.8L + 0.8L_r|0.8S + 0.8E", "D + E"
)


def design_loading(work: Working, tie: Tie) -> Loading:
    return design_force(work, tie.calc.load, strength_combinations(tie.calc.load), "Table 4", "T")


def strength_combinations(load: Load) -> tuple[Combination, ...]:
    """Combinations with 0.9 times the dead load are included only if an imposed load opposes the dead load."""
    imposed = [force for given in (load.live, load.roof_live, load.snow) for force in _values(given)]
    return STRENGTH if any(dead * force < 0 for dead in _values(load.dead) for force in imposed) else TABULATED


def _values(given: float | Sequence[float] | None) -> Sequence[float]:
    return given if isinstance(given, Sequence) else [given or 0.0]


def has_minimum_force(tie: Tie) -> bool:
    options = tie.calc.options
    applies = not options.exempt_from_minimum_force and options.minimum_force == "provided_member"
    return applies and bool(tie.bolts or tie.welds)


def minimum_connection_force(work: Working, tie: Tie, Tdg: Symbol) -> Symbol | None:
    if tie.calc.options.exempt_from_minimum_force:
        work.assume("The member is declared exempt from the minimum connection force of 10.7.")
        return None
    if tie.calc.options.minimum_force == "required_member":
        work.assume(
            "The minimum connection force of 10.7 is 0.3 times the capacity of the smallest member that strength "
            "requires. That capacity is taken as the design force, so the minimum does not govern."
        )
        return None
    return work.force(
        "T_min",
        MIN_SHARE * Tdg,
        "Minimum force on the connection, from the member's design strength in yielding",
        "10.7",
    )


def connection_design_forces(work: Working, loading: Loading, minimum: Symbol | None) -> ConnectionForces:
    tension = loading.demand
    if minimum and not work.prints_tension:
        larger = maximum(Symbol("C", loading.compression), minimum)
        return ConnectionForces(
            tension, Demand(work.force("F_j", larger, "Design compression on the connection", "10.7"))
        )
    if minimum and tension.force:
        tension = Demand(work.force("T_j", maximum(tension.force, minimum), "Design tension on the connection", "10.7"))
    return connection_forces(work, loading, tension)


def explain_failure_under_minimum_force(work: Working, minimum: Symbol, loading: Loading) -> None:
    assert loading.demand.force is not None
    failed = (check for check in work.checks.values() if check.status == "fail" and check.demand and check.share)
    at_minimum = any(math.isclose((check.demand or 0) / (check.share or 1), minimum.value) for check in failed)
    if at_minimum and minimum.value > loading.demand.force.value:
        work.note_beside_verdict(f"The connection fails under the minimum force of 10.7. {REQUIRED_MEMBER_HINT}")
