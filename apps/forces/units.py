"""Units of force and length, as programs spell them."""

from __future__ import annotations

from dataclasses import dataclass

from apps.engine.working.units import KN_PER_KIP, MM_PER_INCH, UnitSystem

GRAVITY = 9.80665


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    system: UnitSystem
    size: float  # In the system's own unit: kN or kip; mm or in.


def _spelled(units: dict[Unit, str]) -> dict[str, Unit]:
    return {word: unit for unit, others in units.items() for word in (unit.name.casefold(), *others.split())}


# A plain "ton" or "t" is left out: it may be metric, short or long.
FORCES = _spelled(
    {
        Unit("kN", "SI", 1): "kns kilonewton kilonewtons",
        Unit("kip", "US", 1): "kips k kipf",
        Unit("N", "SI", 1e-3): "newt newton newtons",
        Unit("MN", "SI", 1e3): "mns",
        Unit("daN", "SI", 1e-2): "dns",
        Unit("kgf", "SI", GRAVITY / 1000): "kg",
        Unit("tonnef", "SI", GRAVITY): "tonf tf mton mtons tonne tonnes",
        Unit("lb", "US", 1e-3): "lbs lbf poun pound pounds",
    }
)
LENGTHS = _spelled(
    {
        Unit("mm", "SI", 1): "mms",
        Unit("cm", "SI", 10): "cms",
        Unit("m", "SI", 1000): "met mete meter meters metre metres",
        Unit("in", "US", 1): "inch inche inches",
        Unit("ft", "US", 12): "fee feet foot",
    }
)
FORCE_NAMES = tuple(dict.fromkeys(unit.name for unit in FORCES.values()))
LENGTH_NAMES = tuple(dict.fromkeys(unit.name for unit in LENGTHS.values()))


def force_unit(text: str) -> Unit | None:
    return FORCES.get(text.replace(" ", "").strip(".()[]").casefold())


def length_unit(text: str) -> Unit | None:
    return LENGTHS.get(text.strip(" .()[]").casefold())


def force_scale(unit: Unit, system: UnitSystem) -> float:
    return _scale(unit, system, KN_PER_KIP)


def length_scale(unit: Unit, system: UnitSystem) -> float:
    return _scale(unit, system, MM_PER_INCH)


def _scale(unit: Unit, system: UnitSystem, si_per_us: float) -> float:
    if unit.system == system:
        return unit.size
    return unit.size * si_per_us if system == "SI" else unit.size / si_per_us


def tidy(value: float) -> float:
    """Removes the floating-point noise of a unit conversion."""
    return float(f"{value:.12g}")
