"""The tables and constants of EN 1993-1-1, EN 1993-1-8 and EN 1090-2, in N, mm and MPa."""

from __future__ import annotations

from apps.engine.calcfile import Bolts, Calc
from apps.engine.errors import InputError
from apps.engine.figures import HoleSize
from apps.engine.materials import Steel
from apps.engine.procedure.holes import Holes
from apps.engine.working.expressions import Expr, Symbol, sqrt
from apps.engine.working.units import Units

E = Symbol("E_s", 210_000)
G = Symbol("G", 81_000)
MAX_YIELD_STRENGTH = 460
BOLT_DIAMETERS = (12, 14, 16, 18, 20, 22, 24, 27, 30, 36)
# 1-8 Table 3.1 and Table 3.4: fub, and αv for a shear plane through the thread.
BOLT_CLASSES = {"4.6": (400, 0.6), "5.6": (500, 0.6), "8.8": (800, 0.6), "10.9": (1000, 0.5)}
# EN 1090-2: up to this diameter, the clearance of a normal hole, an oversize hole and a short slot.
CLEARANCES = ((12, 1, 3, 4), (14, 1, 4, 4), (22, 2, 4, 6), (24, 2, 6, 8), (36, 3, 8, 10))
# 1-8 3.6.1(5) allows this clearance for M12 and M14 too, on conditions.
SMALL_BOLT_CLEARANCE = 2
# 1-8 Table 3.6.
SLIP_HOLE_FACTORS = {
    "standard": 1.0,
    "oversize": 0.85,
    "short_slot_across": 0.85,
    "long_slot_across": 0.7,
    "short_slot_along": 0.76,
    "long_slot_along": 0.63,
}
# 1-8 Table 4.1: up to this yield strength, βw.
CORRELATION_FACTORS = ((235, 0.8), (275, 0.85), (355, 0.9))


def epsilon(steel: Steel) -> Expr:
    return sqrt(235 / Symbol("f_y", steel.fy))


def correlation_factor(steel: Steel) -> float:
    return next((factor for limit, factor in CORRELATION_FACTORS if steel.fy <= limit), 1.0)


def normal_clearance(diameter: float) -> float:
    return next(row[1] for row in CLEARANCES if diameter <= row[0])


def holes(calc: Calc, bolts: Bolts, units: Units) -> Holes:
    d = bolts.diameter
    if d not in BOLT_DIAMETERS:
        sizes = ", ".join(map(str, BOLT_DIAMETERS))
        raise InputError(
            "connection.bolts.diameter", f"There is no standard bolt of this size. Choose from {sizes} mm."
        )
    normal, oversize, short_slot = next(row[1:] for row in CLEARANCES if d <= row[0])
    width = d + (oversize if bolts.hole_type == "oversize" else normal)
    length = {"short": d + short_slot, "long": 2.5 * d}.get(bolts.hole_type.split("_")[0], width)
    return Holes(HoleSize.oriented(length, width, bolts.hole_type), 0.0, d + SMALL_BOLT_CLEARANCE)
