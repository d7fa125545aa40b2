"""The clauses that the shared procedures need from a standard."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from apps.engine.calcfile import Slip
from apps.engine.procedure.bolted import Bearing
from apps.engine.procedure.loads import Loading
from apps.engine.tie import BoltGroup, Ply, Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Demand, Strength, Working


class BlockAreas(NamedTuple):
    gross_shear: Symbol
    net_shear: Symbol
    gross_tension: Symbol | None  # Derived only where the standard names it.
    net_tension: Symbol


class PlateRules(NamedTuple):
    gross_yield: Callable[[Working, Tie, Ply, Symbol], Strength]
    net_rupture: Callable[[Working, Tie, Ply, Symbol, Symbol], Strength]  # Of a flat ply, from A_g and A_n.
    block_shear: Callable[[Working, Tie, Ply, BlockAreas], Strength]
    block_symbols: tuple[str, str, str | None, str]
    hole_symbol: str  # The width deducted for a hole.
    net_clause: str
    # Yielding of the net section, from A_n. It gives None for a connection that does not need the check.
    net_yield: Callable[[Working, Tie, Ply, Symbol], Strength | None] | None = None
    ruptures_without_holes: bool = True  # Whether a welded plate is checked for rupture.


class BoltRules(NamedTuple):
    plates: PlateRules
    group_strength: Callable[[Working, Tie, BoltGroup, Sequence[Bearing]], Strength]
    slip_strength: Callable[[Working, Tie, BoltGroup, Slip], Strength]
    service_force: Callable[[Working, Tie, Loading], Demand]
    lug_clause: str
    lug_start_is_advisory: bool
