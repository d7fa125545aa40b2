"""Stock sizes of plates, rods, pins and welds, and the steps to which dimensions are rounded."""

from __future__ import annotations

import math
from typing import NamedTuple

from apps.engine.working.units import UnitSystem

ROUNDING_SLACK = 1e-6
THROATS = (3, 4, 5, 6, 7, 8, 10, 12)  # In mm, under a standard that specifies a fillet by its throat.


class Stock(NamedTuple):
    step: float  # Dimensions are multiples of this.
    thicknesses: tuple[float, ...]
    thinnest_gusset: float
    thickest_usual_gusset: float
    smallest_usual_bolt: float
    widths: tuple[float, ...]  # Of flats.
    rods: tuple[float, ...]
    pins: tuple[float, ...]
    pin_clearance: float
    fillets: tuple[float, ...]
    usual_fillet: float  # Smaller ones are for parts too thin to take it.
    longest_weld: float
    connector_step: float
    usual_connector_spacing: float  # Where the standard has no rule.

    def up(self, size: float) -> float:
        return math.ceil(size / self.step - ROUNDING_SLACK) * self.step

    def down(self, size: float) -> float:
        return math.floor(size / self.step + ROUNDING_SLACK) * self.step

    def nearest(self, size: float) -> float:
        return self.down(size + self.step / 2)


def _inches(denominator: int, *numerators: int) -> tuple[float, ...]:
    return tuple(numerator / denominator for numerator in numerators)


STOCK: dict[UnitSystem, Stock] = {
    "SI": Stock(
        step=5,
        thicknesses=(6, 8, 10, 12, 16, 20, 25, 32, 40, 50),
        thinnest_gusset=8,
        thickest_usual_gusset=25,
        smallest_usual_bolt=16,
        widths=(40, 50, 60, 65, 75, 80, 90, 100, 110, 120, 130, 140, 150, 160, 180, 200, 250, 300, 350, 400),
        rods=(10, 12, 16, 20, 22, 24, 27, 30, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64, 72, 80, 90, 100),
        pins=tuple(range(20, 401, 5)),
        pin_clearance=1,
        fillets=(3, 4, 5, 6, 8, 10, 12, 14, 16),
        usual_fillet=5,
        longest_weld=900,
        connector_step=50,
        usual_connector_spacing=1000,
    ),
    "US": Stock(
        step=1 / 4,
        thicknesses=_inches(16, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32),
        thinnest_gusset=3 / 8,
        thickest_usual_gusset=1,
        smallest_usual_bolt=3 / 4,
        widths=_inches(2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 24, 28, 32),
        rods=_inches(8, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32),
        pins=_inches(4, *range(3, 65)),
        pin_clearance=1 / 32,
        fillets=_inches(16, 2, 3, 4, 5, 6, 7, 8, 10),
        usual_fillet=3 / 16,
        longest_weld=36,
        connector_step=3,
        usual_connector_spacing=36,
    ),
}
