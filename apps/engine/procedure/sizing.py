"""What the design search asks of a standard: its shops' practice, and its checks a few at a time."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from apps.engine.procedure.loads import Loading
from apps.engine.procedure.rules import PlateRules
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import Units, UnitSystem
from apps.engine.working.work import Demand, Strength, Working


class LugShares(NamedTuple):
    """Of the force on a joint with lugs."""

    direct: float
    to_gusset: float
    to_member: float


class Sizing(NamedTuple):
    usual_diameters: Mapping[UnitSystem, tuple[float, ...]]
    usual_grades: tuple[str, ...]  # The cheapest first.
    spacings: Callable[[float, Units], Sequence[tuple[float, float]]]  # A bolt's pitches and ends, the usual first.
    angles: str  # The family that lugs come from.
    lag_depends_on_gauge: bool  # Whether shear lag changes with where the bolt lines lie.
    loading: Callable[[Working, Tie], Loading]
    plates: Callable[[Tie], PlateRules]
    rupture: Callable[[Working, Tie, Symbol], Strength]  # Of the member, from its gross area.
    slenderness: Callable[[Working, Tie, Loading], None]
    joint_demand: Callable[[Working, Tie, Loading, Symbol], Demand]  # On the fasteners, given the yield strength.
    fasteners: Callable[[Working, Tie, Loading, Demand], None]  # Under that force.
    details: Callable[[Working, Tie, Loading], None]
    lug_shares: Callable[[Working, Tie], LugShares] | None = None
