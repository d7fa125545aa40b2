"""The clauses that the shared procedures need from a standard."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from apps.engine.materials import Steel
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Strength, Working


class BlockAreas(NamedTuple):
    gross_shear: Symbol
    net_shear: Symbol
    gross_tension: Symbol | None  # Derived only where the standard names it.
    net_tension: Symbol


class PlateRules(NamedTuple):
    gross_yield: Callable[[Working, Tie, Ply, Symbol], Strength]
    net_rupture: Callable[[Working, Tie, Ply, Symbol, Symbol], Strength]  # Of a flat ply, from A_g and A_n.
    block_shear: Callable[[Working, Tie, Steel, BlockAreas], Strength]
    block_symbols: tuple[str, str, str | None, str]
    hole_symbol: str  # The width deducted for a hole.
    net_clause: str
