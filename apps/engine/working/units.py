"""The two systems of units. A calculation stays in its file's own system from end to end."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

UnitSystem = Literal["SI", "US"]

MM_PER_INCH = 25.4
KN_PER_KIP = 4.4482216152605
MPA_PER_KSI = KN_PER_KIP * 1000 / MM_PER_INCH**2
KG_M_PER_LB_FT = 0.45359237 / 0.3048


@dataclass(frozen=True, slots=True)
class Units:
    system: UnitSystem
    length: str
    area: str
    stress: str
    force: str
    mass: str
    raw_force: str  # What a stress times an area gives.
    raw_per_force: float
    moment: str
    lengths_per_arm: float  # Millimetres in a metre, or inches in a foot.

    @property
    def length_in_text(self) -> str:
        """In a sentence, "in." needs its full stop so that it is not read as a word."""
        return "in." if self.system == "US" else self.length

    def times_length(self, force: str) -> str:
        """The unit of a force times a length, such as N·mm or kip-in."""
        return f"{force}{'·' if self.system == 'SI' else '-'}{self.length}"

    def pick(self, *, si: float, us: float) -> float:
        """The figure that a standard prints for this system."""
        return si if self.system == "SI" else us

    def system_of(self, length: float) -> UnitSystem:
        """The system in which a size is a round number: SI for 5 mm and US for 3/16 in., in whichever it is given."""
        millimetres = SI.length_from(self.system, length)
        metric = _is_multiple(millimetres, 0.1) and not _is_multiple(millimetres, MM_PER_INCH / 32)
        return "SI" if metric else "US"

    def length_from(self, system: UnitSystem, value: float) -> float:
        return self._convert(system, value, MM_PER_INCH)

    def stress_from(self, system: UnitSystem, value: float) -> float:
        return self._convert(system, value, MPA_PER_KSI)

    def force_from(self, system: UnitSystem, value: float) -> float:
        return self._convert(system, value, KN_PER_KIP)

    def mass_from(self, system: UnitSystem, value: float) -> float:
        return self._convert(system, value, KG_M_PER_LB_FT)

    def _convert(self, system: UnitSystem, value: float, si_per_us: float) -> float:
        if system == self.system:
            return value
        return value * si_per_us if self.system == "SI" else value / si_per_us


def _is_multiple(value: float, step: float) -> bool:
    return math.isclose(value, round(value / step) * step, rel_tol=1e-4)


SI = Units("SI", "mm", "mm²", "MPa", "kN", "kg/m", "N", 1000.0, "kN·m", 1000.0)
US = Units("US", "in", "in²", "ksi", "kip", "lb/ft", "kip", 1.0, "kip-ft", 12.0)
UNITS: dict[UnitSystem, Units] = {"SI": SI, "US": US}
