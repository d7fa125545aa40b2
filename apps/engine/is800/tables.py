"""The tables and constants of IS 800:2007, in N, mm and MPa."""

from __future__ import annotations

from apps.engine.calcfile import Bolts, Calc
from apps.engine.errors import InputError
from apps.engine.figures import HoleSize
from apps.engine.procedure.holes import Holes
from apps.engine.procedure.threads import THREAD_AREAS
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import Units

# 2.2.4.1.
E = Symbol("E_s", 200_000)
G = Symbol("G", 76_900)

# Table 5.
GAMMA_M0 = Symbol("γ_m0", 1.10)
GAMMA_M1 = Symbol("γ_m1", 1.25)
GAMMA_MB = Symbol("γ_mb", 1.25)

# Table 19: up to this diameter, the clearance of a standard hole, an oversize hole and a short slot.
CLEARANCES = ((14, 1, 3, 4), (22, 2, 4, 6), (24, 2, 6, 8), (39, 3, 8, 10))
# Table 21: up to this thickness of the thicker part, the minimum size of fillet weld.
MIN_FILLETS = ((10, 3), (20, 5), (32, 6), (50, 10))


def bolt_strength(grade: str, diameter: float) -> float:
    strengths = {"4.6": 400, "4.8": 420, "5.6": 500, "5.8": 520, "6.8": 600, "10.9": 1040}
    return (800 if diameter <= 16 else 830) if grade == "8.8" else strengths[grade]


def holes(calc: Calc, bolts: Bolts, units: Units) -> Holes:
    d = bolts.diameter
    if d not in THREAD_AREAS:
        sizes = ", ".join(f"{size:g}" for size in THREAD_AREAS)
        raise InputError(
            "connection.bolts.diameter", f"There is no standard bolt of this size. Choose from {sizes} mm."
        )
    standard, oversize, short_slot = next(row[1:] for row in CLEARANCES if d <= row[0])
    width = d + (oversize if bolts.hole_type == "oversize" else standard)
    length = {"short": d + short_slot, "long": 2.5 * d}.get(bolts.hole_type.split("_")[0], width)
    return Holes(HoleSize.oriented(length, width, bolts.hole_type), 2.0 if bolts.punched else 0.0)
