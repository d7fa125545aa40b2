"""The bending moments of an export: their axes and their units."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Literal

from apps.engine.working.units import UnitSystem
from apps.forces.records import Reading
from apps.forces.units import force_scale, force_unit, length_scale, length_unit

LocalAxis = Literal["y", "z"]  # CSI's programs call these 2 and 3.

MOMENT_UNITS: dict[UnitSystem, str] = {"SI": "kN·m", "US": "kip-ft"}
_LEVER_ARMS: dict[UnitSystem, float] = {"SI": 1000, "US": 12}  # A metre in mm, and a foot in inches.
_UNIT = re.compile(r"([a-z]+?)[-·.* ]?(mm|cm|m|in|ft)", re.IGNORECASE)


def local_axis(heading: str) -> LocalAxis:
    """The member's axis about which a column of moments acts: z for M3, Mz or MOM-Z.

    Other headings are shared out so that a pair, such as Mx and My, has one of each. The engineer confirms the axes.
    """
    return "z" if re.search("[3z]|(?<!ma)x|major|strong", heading, re.IGNORECASE) else "y"


def moment_scale(unit: str, system: UnitSystem) -> float | None:
    """The factor from a unit such as "kip-in" to the system's unit of moment, or None if the unit is unknown."""
    found = _UNIT.fullmatch(unit.strip())
    if not found or not (force := force_unit(found[1])) or not (length := length_unit(found[2])):
        return None
    return force_scale(force, system) * length_scale(length, system) / _LEVER_ARMS[system]


def describe_axes(names: Iterable[str], major: str, axes: tuple[str, str]) -> str:
    """`major` is the model's local axis that is each section's x axis. `axes` are the standard's names for x and y."""
    return " and ".join(f"{name} is about {axes[local_axis(name) != major][0]}" for name in dict.fromkeys(names))


def reason_not_checkable(reading: Reading) -> str:
    """Why the file's moments cannot be checked, or "" if they can."""
    if unknown := [axis.name for axis in reading.moment_axes if moment_scale(axis.unit, reading.units) is None]:
        return f"To have the moments checked, give the unit of {unknown[0]} in its heading, such as kN-m."
    if unreadable := next((member for member in reading.members if member.forces.has_unreadable_moment), None):
        return f"A moment of member {unreadable.id} could not be read. To have the moments checked, correct the file."
    return ""
