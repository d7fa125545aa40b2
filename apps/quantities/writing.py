"""Writes numbers for a form, so that reading them gives back exactly the same value."""

from __future__ import annotations

from fractions import Fraction

from apps.engine.working.numbers import show_inches
from apps.engine.working.units import UnitSystem
from apps.quantities.reading import read_exactly
from apps.quantities.units import Kind, system_unit_size, unit_name

SHORT_FIGURES = 7
ZERO_BELOW = 1e-90


def write(value: float, kind: Kind, system: UnitSystem) -> str:
    """The value as text, such as `1-1/8` or `19.05`.

    A value that is a round number only in the other system is written in that system's unit: `20 mm` on a US form.
    """
    if abs(value) < ZERO_BELOW:
        return "0"
    if kind == "length" and system == "US" and value * 32 % 1 == 0 and abs(value) < 1e9:
        return "-" * (value < 0) + show_inches(abs(value))
    if float(short := _short(value)) == value:
        return short
    other: UnitSystem = "US" if system == "SI" else "SI"
    scale = system_unit_size(kind, other) / system_unit_size(kind, system)
    short = _short(float(Fraction(value) / scale))
    return f"{short} {unit_name(kind, other)}" if float(Fraction(short) * scale) == value else repr(value)


def convert(text: str, kind: Kind, old: UnitSystem, new: UnitSystem) -> str:
    """The text for the same quantity in the other system of units."""
    return write(
        float(read_exactly(text, kind, old) * system_unit_size(kind, old) / system_unit_size(kind, new)), kind, new
    )


def _short(value: float) -> str:
    return f"{value:.{SHORT_FIGURES}g}"
