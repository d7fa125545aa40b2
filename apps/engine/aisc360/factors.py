"""Converts a nominal strength to the available strength: φ under LRFD, Ω under ASD."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Strength, Working


class Factors(NamedTuple):
    phi: float
    omega: float


YIELDING = Factors(0.90, 1.67)
COMPRESSION = FLEXURE = Factors(0.90, 1.67)
RUPTURE = Factors(0.75, 2.00)
SHEAR_YIELDING = Factors(1.00, 1.50)


def available(work: Working, tie: Tie, nominal: Symbol, factors: Factors, clause: str) -> Strength:
    if tie.calc.method == "ASD":
        name, formula = nominal.name.replace("_n", "_c"), nominal / Symbol("Ω", factors.omega)
        return Strength(work.step(name, formula, nominal.unit, "Allowable strength", clause), clause)
    formula = Symbol("φ", factors.phi) * nominal
    return Strength(work.step(f"φ{nominal.name}", formula, nominal.unit, "Design strength", clause), clause)
