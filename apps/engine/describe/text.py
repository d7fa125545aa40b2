"""Sizes and steels as plain text, in the units of the calculation."""

from __future__ import annotations

from apps.engine.materials import Steel
from apps.engine.tie import Tie
from apps.engine.working.numbers import show, show_feet_and_inches, show_inches

Rows = list[tuple[str, str | None]]


def number_text(tie: Tie, value: float) -> str:
    """A dimension without its unit. Inches are written as fractions where they are exact."""
    size = show_inches(abs(value)) if tie.units.system == "US" else show(abs(value))
    return f"−{size}" if value < 0 else size


def size_text(tie: Tie, value: float) -> str:
    return f"{number_text(tie, value)} {tie.units.length_in_text}"


def member_length_text(tie: Tie, length: float) -> str:
    """A US length is also given in feet and inches."""
    in_units = f"{show(length)} {tie.units.length_in_text}"
    if tie.units.system != "US":
        return in_units
    on_drawings = show_feet_and_inches(length)
    return f"{on_drawings} ({in_units})" if "'" in on_drawings else in_units


def length_text(tie: Tie, value: float | None) -> str | None:
    return size_text(tie, value) if value else None


def dimensions_text(tie: Tie, **dimensions: float) -> str:
    return (
        ", ".join(f"{name} = {number_text(tie, value)}" for name, value in dimensions.items() if value)
        + f" {tie.units.length_in_text}"
    )


def steel_text(tie: Tie, steel: Steel) -> str:
    source = f" ({steel.source})" if steel.source else ""
    f = "F" if tie.calc.method else "f"  # AISC 360 writes Fy, and the other standards write fy.
    return f"{steel.name}{source}: {f}y = {show(steel.fy)}, {f}u = {show(steel.fu)} {tie.units.stress}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
