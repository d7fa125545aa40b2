"""Bolt and weld sizes: Tables J3.1, J3.3, J3.4, J3.5 and J2.4."""

from __future__ import annotations

import math
from typing import NamedTuple

from apps.engine.aisc360.editions import edition_of
from apps.engine.calcfile import Bolts, Calc
from apps.engine.errors import InputError
from apps.engine.figures import HoleSize
from apps.engine.procedure.holes import Holes
from apps.engine.working.numbers import show_inches
from apps.engine.working.units import UNITS, Units, UnitSystem


class BoltSize(NamedTuple):
    diameter: float
    standard: float
    oversize: float
    short_slot: float
    long_slot: float
    edge: float
    sheared_edge: float  # 1999 only.
    oversize_extra: float  # Added to the edge distance.
    short_slot_extra: float
    pretension: tuple[float, float, float]  # Groups 120; 144 and 150; 200. 0 where none is tabulated.


BOLT_SIZES: dict[UnitSystem, tuple[BoltSize, ...]] = {
    "US": (
        BoltSize(1 / 2, 9 / 16, 5 / 8, 11 / 16, 1.25, 3 / 4, 7 / 8, 1 / 16, 1 / 8, (12, 15, 0)),
        BoltSize(5 / 8, 11 / 16, 13 / 16, 7 / 8, 1.5625, 7 / 8, 1.125, 1 / 16, 1 / 8, (19, 24, 0)),
        BoltSize(3 / 4, 13 / 16, 15 / 16, 1, 1.875, 1, 1.25, 1 / 16, 1 / 8, (28, 35, 0)),
        BoltSize(7 / 8, 15 / 16, 1.0625, 1.125, 2.1875, 1.125, 1.5, 1 / 16, 1 / 8, (39, 49, 0)),
        BoltSize(1, 1.125, 1.25, 1.3125, 2.5, 1.25, 1.75, 1 / 8, 1 / 8, (51, 64, 90)),
        BoltSize(1.125, 1.25, 1.4375, 1.5, 2.8125, 1.5, 2, 1 / 8, 3 / 16, (64, 80, 113)),
        BoltSize(1.25, 1.375, 1.5625, 1.625, 3.125, 1.625, 2.25, 1 / 8, 3 / 16, (81, 102, 143)),
        BoltSize(1.375, 1.5, 1.6875, 1.75, 3.4375, 1.71875, 2.40625, 1 / 8, 3 / 16, (97, 121, 0)),
        BoltSize(1.5, 1.625, 1.8125, 1.875, 3.75, 1.875, 2.625, 1 / 8, 3 / 16, (118, 148, 0)),
    ),
    "SI": (
        # The table's 72 kN for a Group 150 M12 is above 0.7 Fu As, so that lower figure is used.
        BoltSize(12, 14, 16, 18, 30, 18, 21, 2, 3, (49, 61, 0)),
        BoltSize(16, 18, 20, 22, 40, 22, 28, 2, 3, (91, 114, 0)),
        BoltSize(20, 22, 24, 26, 50, 26, 34, 2, 3, (142, 179, 0)),
        BoltSize(22, 24, 28, 30, 55, 28, 38, 2, 3, (176, 221, 0)),
        BoltSize(24, 27, 30, 32, 60, 30, 42, 3, 3, (205, 257, 0)),
        BoltSize(27, 30, 35, 37, 67, 34, 48, 3, 5, (267, 334, 0)),
        BoltSize(30, 33, 38, 40, 75, 38, 52, 3, 5, (326, 408, 0)),
        BoltSize(36, 39, 44, 46, 90, 46, 64, 3, 5, (475, 595, 0)),
    ),
}
PRETENSION_COLUMN = {"120": 0, "144": 1, "150": 1, "200": 2}
# Up to this thickness, the minimum size of fillet weld.
MIN_FILLETS: dict[UnitSystem, tuple[tuple[float, float], ...]] = {
    "US": ((1 / 4, 1 / 8), (1 / 2, 3 / 16), (3 / 4, 1 / 4), (math.inf, 5 / 16)),
    "SI": ((6, 3), (13, 5), (19, 6), (math.inf, 8)),
}


# Up to this yield stress of the base metal, the matching electrode, in ksi. Each limit lies just above a grade
# (55, 65, 70, 90), so that the grade's rounded metric strength is in the same row.
MATCHING_ELECTRODES = ((56, 70), (66, 80), (71, 90), (91, 100), (math.inf, 110))
ELECTRODE_LEVEL = 10


def bolt_size(calc: Calc, diameter: float, units: Units) -> BoltSize:
    """The row for an inch or a metric bolt, in the calculation's units."""
    for system, rows in BOLT_SIZES.items():
        scale = units.length_from(system, 1.0)
        for row in rows:
            if math.isclose(row.diameter * scale, diameter, rel_tol=1e-4):
                if system == "US" and edition_of(calc).year == 1999:
                    row = row._replace(standard=row.diameter + 1 / 16)
                return row if system == units.system else _converted(row, scale, units.force_from(system, 1.0))
    sizes = ", ".join(show_inches(row.diameter) for row in BOLT_SIZES[units.system])
    raise InputError(
        "connection.bolts.diameter", f"There is no standard bolt of this size. Choose from {sizes} {units.length}."
    )


def _converted(row: BoltSize, length: float, force: float) -> BoltSize:
    first, second, third = (tension * force for tension in row.pretension)
    return BoltSize._make([*(size * length for size in row[:-1]), (first, second, third)])


def holes(calc: Calc, bolts: Bolts, units: Units) -> Holes:
    row = bolt_size(calc, bolts.diameter, units)
    width = row.oversize if bolts.hole_type == "oversize" else row.standard
    length = {"short": row.short_slot, "long": row.long_slot}.get(bolts.hole_type.split("_")[0], width)
    system = units.system_of(row.diameter)
    allowance = units.length_from(system, UNITS[system].pick(si=2, us=1 / 16))
    return Holes(HoleSize.oriented(length, width, bolts.hole_type), allowance)
