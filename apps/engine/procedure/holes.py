"""The limit on a hole whose diameter was entered."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from apps.engine.calcfile import Bolts, Calc
from apps.engine.figures import HoleSize
from apps.engine.tie import BoltGroup, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import Units
from apps.engine.working.work import Working


class Holes(NamedTuple):
    nominal: HoleSize  # As the standard tabulates them.
    allowance: float  # Added to the nominal size when net areas are calculated.
    max_standard: float = 0.0  # A round hole of an entered size up to this is not oversize, even above `nominal`.


def check_hole_size(
    work: Working, tie: Tie, bolts: BoltGroup, holes: Callable[[Calc, Bolts, Units], Holes], clause: str
) -> None:
    given = tie.calc.connection.bolts
    if given is None or given.hole_diameter is None:
        return
    oversize = holes(tie.calc, given.model_copy(update={"hole_type": "oversize"}), tie.units).nominal.across
    kind = "larger" if bolts.hole_type == "oversize" else "no larger"
    work.rule(
        "detailing.hole_size",
        "Maximum hole diameter",
        Symbol("d_hole", bolts.hole.across, work.units.length),
        "≤",
        Symbol("d_max", oversize),
        clause,
        words=f"The hole is {kind} than a standard hole, so it is calculated as {bolts.hole_type}.",
        if_broken="The standard permits no round hole larger than an oversize hole.",
        depends_on=Depends.BOLT,
        field="connection.bolts.hole_diameter",
    )
