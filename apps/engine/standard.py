"""What a standard must provide. Each package beside this one fills in a `Standard`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from apps.engine.calcfile import Bolts, Calc, Method
from apps.engine.geometry.figures import HoleSize
from apps.engine.geometry.section import Shape
from apps.engine.tie import Tie
from apps.engine.working.units import Units, UnitSystem
from apps.engine.working.work import Working

if TYPE_CHECKING:
    from apps.engine.procedure.sizing import Sizing


class Holes(NamedTuple):
    nominal: HoleSize  # As the standard tabulates them.
    allowance: float  # What net areas lose beyond that.


class Actions(NamedTuple):
    """What the loads come to."""

    tension: float | None
    compression: float
    needs_compression_check: bool


@dataclass(frozen=True)
class Standard:
    # What it covers. Forms offer just this, and `offers.refuse_uncovered` refuses the rest. A default comes first.
    name: str
    methods: tuple[Method, ...]
    unit_systems: tuple[UnitSystem, ...]
    shapes: tuple[Shape, ...]
    features: frozenset[str]  # Those keys of `offers.FEATURES` that it has a rule for.
    bolt_grades: tuple[str, ...]
    bolt_diameters: Mapping[UnitSystem, tuple[float, ...]]
    electrodes: tuple[str, ...]
    default_electrode: str | None
    combinations: tuple[str, ...]
    # Its clauses.
    basis: Callable[[Calc], str]
    holes: Callable[[Calc, Bolts, Units], Holes]
    check: Callable[[Working, Tie], Actions]
    sizing: Sizing

    # What it assumes of materials and workmanship.
    slot_clearance: tuple[UnitSystem, float] = ("SI", 2.0)  # The default, converted exactly to a file's units.
    uses_a500_2021: bool = False  # That edition raised the yield stress of round tubes to that of rectangular ones.
