"""The units that may follow a number, with their exact sizes."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Literal

from apps.engine.working.units import KN_PER_KIP, MM_PER_INCH, UNITS, UnitSystem

Kind = Literal["length", "area", "force", "moment", "stress", "ratio"]

INCH = Fraction(str(MM_PER_INCH))
KIP = Fraction(str(KN_PER_KIP))
KSI = KIP * 1000 / INCH**2
KGF = Fraction("0.00980665")

# In mm, mm², kN, kN·m and MPa. Spellings are in lower case, without spaces, full stops or hyphens.
_SPELLINGS: dict[Kind, dict[str, Fraction | int]] = {
    "length": {
        "mm millimetre millimetres millimeter millimeters": 1,
        "cm": 10,
        "m metre metres meter meters": 1000,
        '" in inch inches': INCH,
        "' ft foot feet": 12 * INCH,
    },
    "area": {"mm2 sqmm": 1, "cm2 sqcm": 100, "m2 sqm": 10**6, "in2 sqin": INCH**2},
    "force": {"kn": 1, "n": Fraction(1, 1000), "mn": 1000, "kip kips k": KIP, "lb lbs lbf": KIP / 1000, "kgf": KGF},
    "moment": {
        "knm": 1,
        "nm knmm": Fraction(1, 1000),
        "nmm": Fraction(1, 10**6),
        "kipft kft ftkip ftkips": KIP * 12 * INCH / 1000,
        "kipin inkip inkips": KIP * INCH / 1000,
    },
    "stress": {"mpa n/mm2": 1, "gpa kn/mm2": 1000, "ksi kip/in2": KSI, "psi": KSI / 1000, "kgf/cm2": KGF * 10},
}
SIZES: dict[str, tuple[Kind, Fraction]] = {
    spelling: (kind, Fraction(size))
    for kind, units in _SPELLINGS.items()
    for spellings, size in units.items()
    for spelling in spellings.split()
}


def unit_name(kind: Kind, system: UnitSystem) -> str:
    """The unit in which a calculation holds this kind of number."""
    return "" if kind == "ratio" else str(getattr(UNITS[system], kind))


def normalise_unit(unit: str) -> str:
    return re.sub(r"[\s^.·*-]", "", unit.lower().replace("²", "2"))


def system_unit_size(kind: Kind, system: UnitSystem) -> Fraction:
    return Fraction(1) if kind == "ratio" else SIZES[normalise_unit(unit_name(kind, system))][1]
