"""Load combinations (Table 4) and the minimum force on a connection (10.7)."""

from __future__ import annotations

import math

from apps.engine.calcfile import Load
from apps.engine.procedure.loads import (
    ConnectionForces,
    Loading,
    cases_of,
    combinations,
    connection_forces,
)
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol, maximum
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Working

MIN_SHARE = 0.3
REQUIRED_MEMBER_HINT = (
    "That force is based on the member provided. If the member is larger than strength requires, 10.7 lets you base "
    'it on the member required: choose that under Method (options.minimum_force: "required_member").'
)

STRENGTH = combinations(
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
LIGHT_DEAD_LOAD = combinations("0.9D + 1.5L + 1.5L_r|1.5S")
SERVICE = combinations(
    "D + L + L_r|S", "D + 0.8L + 0.8L_r|0.8S + 0.8W", "D + W", "D + 0.8L + 0.8L_r|0.8S + 0.8E", "D + E"
)


def warn_of_relieving_dead_load(work: Working, load: Load, loading: Loading) -> None:
    """Table 4 factors dead load by 0.9 only with wind or earthquake. Note where 0.9 would govern without them."""
    if not load.dead or loading.demand.force is None:
        return
    cases = cases_of(load, LIGHT_DEAD_LOAD)
    tension, compression = max(case.maximum.value for case in cases), -min(case.minimum for case in cases)
    for kind, force, tabulated in (
        ("tension", tension, loading.demand.force.value),
        ("compression", compression, loading.compression),
    ):
        if force > tabulated:
            work.leave_out(
                f"A factor of 0.9 on the dead load that relieves the imposed load. It would give a {kind} of "
                f"{show(force)} kN. Table 4 gives that factor only in combination with wind, earthquake or "
                "erection loads."
            )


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
    if minimum and tension.force:
        tension = Demand(work.force("T_j", maximum(tension.force, minimum), "Design tension on the connection", "10.7"))
    return connection_forces(work, loading, tension)


def explain_failure_under_minimum_force(work: Working, minimum: Symbol, loading: Loading) -> None:
    assert loading.demand.force is not None
    failed = (check for check in work.checks.values() if check.status == "fail" and check.demand and check.share)
    at_minimum = any(math.isclose((check.demand or 0) / (check.share or 1), minimum.value) for check in failed)
    if at_minimum and minimum.value > loading.demand.force.value:
        work.note_beside_verdict(f"The connection fails under the minimum force of 10.7. {REQUIRED_MEMBER_HINT}")
