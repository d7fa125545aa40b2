"""The elastic constants of steel."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.materials import Steel
from apps.engine.tie import Tie
from apps.engine.working.expressions import Expr, Symbol, sqrt
from apps.engine.working.work import Working

E_KSI = 29_000
G_KSI = 11_200


class Material(NamedTuple):
    Fy: Symbol
    E: Symbol
    G: Symbol

    def limit(self, coefficient: float) -> Expr:
        """A width-to-thickness limit of Table B4.1."""
        return coefficient * sqrt(self.E / self.Fy)


def material_of(work: Working, tie: Tie, steel: Steel | None = None) -> Material:
    """The rounded metric figures are not used, so that a file's units never change a result."""
    units = tie.units
    converted = ", converted exactly" if units.system == "SI" else ""
    work.assume(f"$E_s$ is 29,000 ksi and $G$ is 11,200 ksi{converted}.")
    E, G = Symbol("E_s", units.stress_from("US", E_KSI)), Symbol("G", units.stress_from("US", G_KSI))
    return Material(Symbol("F_y", (steel or tie.steel).fy), E, G)
