"""The bending and torsion properties that a catalogue lists for a section."""

from __future__ import annotations

import math
from dataclasses import dataclass

MAX_VALUE = 1e20
# The power of length in each property's unit.
LENGTH_POWERS = {
    **dict.fromkeys(("h", "tan_alpha"), 0),
    **dict.fromkeys(("ro", "eo", "ho", "kdes", "design_wall"), 1),
    **dict.fromkeys(("sx", "sy", "zx", "zy"), 3),
    **dict.fromkeys(("ix", "iy", "i_major", "i_minor", "j"), 4),
    "cw": 6,
}

SYMBOLS = {name: name.capitalize() for name in ("ix", "iy", "sx", "sy", "zx", "zy", "j", "cw", "h")}
SYMBOLS |= {name: name for name in ("ro", "eo", "ho", "kdes")}
SYMBOLS |= {"i_major": "major I", "i_minor": "minor I", "tan_alpha": "tan α", "design_wall": "design wall thickness"}
SUPERSCRIPTS = {1: "", 3: "³", 4: "⁴", 6: "⁶"}


def unit_of(length_unit: str, power: int) -> str:
    """Such as mm⁴. It is empty for a ratio."""
    return length_unit + SUPERSCRIPTS[power] if power else ""


@dataclass(frozen=True, slots=True)
class Tabulated:
    """A value that is not listed is 0. Checks read these through `constants_of`, which calculates the missing ones."""

    ix: float = 0.0
    iy: float = 0.0
    i_major: float = 0.0
    i_minor: float = 0.0
    sx: float = 0.0
    sy: float = 0.0
    zx: float = 0.0
    zy: float = 0.0
    j: float = 0.0
    cw: float = 0.0
    ro: float = 0.0
    h: float = 0.0
    tan_alpha: float = 0.0
    eo: float = 0.0  # From the back of a channel's web to its shear centre.
    ho: float = 0.0
    kdes: float = 0.0
    design_wall: float = 0.0

    def __bool__(self) -> bool:
        return any(getattr(self, name) for name in LENGTH_POWERS)

    def values(self) -> dict[str, float]:
        """The listed values, by name."""
        return {name: value for name in LENGTH_POWERS if (value := getattr(self, name))}

    def scaled(self, length_scale: float) -> Tabulated:
        return Tabulated(**{name: value * length_scale ** LENGTH_POWERS[name] for name, value in self.values().items()})

    def is_in_range(self) -> bool:
        """Whether values from a file could belong to a real section."""
        return self.h <= 1 and all(1 / MAX_VALUE <= value <= MAX_VALUE for value in self.values().values())

    def differences(self, other: Tabulated) -> list[str]:
        """The names of the values that differ. There are none if this has no values, as when version 1.0.0 saved it."""
        if not self:
            return []
        return [name for name in LENGTH_POWERS if not math.isclose(getattr(self, name), getattr(other, name))]
