"""The tables and constants of IS 800:2007, in N, mm and MPa."""

from __future__ import annotations

from apps.engine.calcfile import Bolts, Calc
from apps.engine.errors import InputError
from apps.engine.figures import HoleSize
from apps.engine.procedure.holes import Holes
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import Units

# Table 5.
GAMMA_M0 = Symbol("γ_m0", 1.10)
GAMMA_M1 = Symbol("γ_m1", 1.25)
GAMMA_MB = Symbol("γ_mb", 1.25)

# The tensile stress area of each bolt (IS 1367).
THREAD_AREAS: dict[float, float] = {
    12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245, 22: 303, 24: 353, 27: 459, 30: 561, 33: 694, 36: 817, 39: 976,
}  # fmt: skip
# Coarse metric threads: the largest diameter that has each pitch.
THREAD_PITCHES = (
    (6, 1.0), (8, 1.25), (10, 1.5), (12, 1.75), (16, 2.0), (22, 2.5), (27, 3.0), (33, 3.5), (39, 4.0), (45, 4.5),
    (52, 5.0), (60, 5.5), (100, 6.0),
)  # fmt: skip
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
