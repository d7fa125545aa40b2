"""Grades of steel, bolt and electrode."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from apps.engine.calcfile import Strengths
from apps.engine.errors import InputError
from apps.engine.working.units import UNITS, Units, UnitSystem

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class SteelGrade:
    name: str
    specification: str
    units: UnitSystem
    fy: tuple[tuple[float, float], ...]  # (greatest thickness, yield stress), thinnest first.
    fu: float
    use: str
    round_fy: float | None = None  # Of a round hollow section, where it differs: ASTM A500 before 2021.
    plate_grade: str | None = None  # What plates default to, where this grade is not made as plate.
    full_wall: bool = False  # Hollow sections count their nominal wall (AISC 360, B4.2).


@dataclass(frozen=True, slots=True)
class BoltGrade:
    """A grade's names. Its strengths are clauses of the standards, and stand there."""

    name: str
    specification: str
    family: str  # "IS 800" or "AISC"
    group: str  # The row of the standard's table that it takes.
    pretensionable: bool


class Steel(NamedTuple):
    """The strengths of one part, in the calculation's units."""

    name: str
    fy: float
    fu: float
    source: str = ""  # Where the two figures come from, unless they were entered.


def _is2062(name: str, thin: float, middle: float, thick: float, fu: float) -> SteelGrade:
    bands = ((math.nextafter(20, 0), thin), (40.0, middle), (math.inf, thick))
    return SteelGrade(name, "IS 2062", "SI", bands, fu, "Shapes, plates and bars")


def _yst(name: str, fy: float, fu: float) -> SteelGrade:
    return SteelGrade(name, "IS 1161, IS 4923", "SI", ((math.inf, fy),), fu, "Hollow sections", plate_grade="E250")


def _astm(name: str, fy: float, fu: float, use: str, up_to: float = math.inf) -> SteelGrade:
    return SteelGrade(name, "ASTM", "US", ((up_to, fy),), fu, use)


def _astm_shape(name: str, fy: float, fu: float, use: str, round_fy: float | None = None) -> SteelGrade:
    return SteelGrade(name, "ASTM", "US", ((math.inf, fy),), fu, use, round_fy, "A572-50", name == "A1085")


STEEL_GRADES = {
    grade.name: grade
    for grade in (
        _is2062("E250", 250, 240, 230, 410),
        _is2062("E300", 300, 290, 280, 440),
        _is2062("E350", 350, 330, 320, 490),
        _is2062("E410", 410, 390, 380, 540),
        _is2062("E450", 450, 430, 420, 570),
        _yst("YSt210", 210, 330),
        _yst("YSt240", 240, 410),
        _yst("YSt310", 310, 450),
        SteelGrade("A36", "ASTM", "US", ((8.0, 36), (math.inf, 32)), 58, "Shapes, plates and bars"),
        _astm("A572-42", 42, 60, "Shapes and plates"),
        _astm("A572-50", 50, 65, "Shapes and plates"),
        _astm("A572-55", 55, 70, "Shapes and plates"),
        _astm("A572-60", 60, 75, "Shapes and plates"),
        _astm("A572-65", 65, 80, "Shapes and plates"),
        _astm("A529-50", 50, 65, "Shapes and plates"),
        _astm("A529-55", 55, 70, "Shapes and plates"),
        _astm("A588", 50, 70, "Weathering shapes and plates", up_to=4),
        _astm_shape("A992", 50, 65, "Shapes"),
        _astm_shape("A913-50", 50, 65, "Shapes"),
        _astm_shape("A913-60", 60, 75, "Shapes"),
        _astm_shape("A913-65", 65, 80, "Shapes"),
        _astm_shape("A913-70", 70, 90, "Shapes"),
        _astm_shape("A500-B", 46, 58, "Hollow sections", round_fy=42),
        _astm_shape("A500-C", 50, 62, "Hollow sections", round_fy=46),
        _astm_shape("A1085", 50, 65, "Hollow sections"),
        _astm_shape("A847", 50, 70, "Weathering hollow sections"),
        _astm_shape("A53-B", 35, 60, "Pipe"),
        _astm("F1554-36", 36, 58, "Rods"),
        _astm("F1554-55", 55, 75, "Rods"),
        _astm("F1554-105", 105, 125, "Rods"),
        _astm("A193-B7", 105, 125, "Rods", up_to=2.5),
        _astm("A449", 92, 120, "Rods", up_to=1),
    )
}
BOLT_GRADES = {
    grade.name: grade
    for grade in (
        BoltGrade("4.6", "IS 1367", "IS 800", "4.6", False),
        BoltGrade("5.6", "IS 1367", "IS 800", "5.6", False),
        BoltGrade("8.8", "IS 1367", "IS 800", "8.8", True),
        BoltGrade("10.9", "IS 1367", "IS 800", "10.9", True),
        BoltGrade("A307", "ASTM A307", "AISC", "A307", False),
        BoltGrade("A325", "ASTM F3125", "AISC", "120", True),
        BoltGrade("F1852", "ASTM F3125", "AISC", "120", True),
        BoltGrade("F3148", "ASTM F3148", "AISC", "144", True),
        BoltGrade("A490", "ASTM F3125", "AISC", "150", True),
        BoltGrade("F2280", "ASTM F3125", "AISC", "150", True),
        BoltGrade("F3043", "ASTM F3043", "AISC", "200", True),
        BoltGrade("F3111", "ASTM F3111", "AISC", "200", True),
    )
}
ELECTRODES: dict[str, tuple[UnitSystem, float]] = {
    "E41": ("SI", 410),
    "E51": ("SI", 510),
    "E60": ("US", 60),
    "E70": ("US", 70),
    "E80": ("US", 80),
    "E90": ("US", 90),
    "E100": ("US", 100),
    "E110": ("US", 110),
}
OTHER_SPELLINGS = {"FE410": "E250", "A325M": "A325", "A490M": "A490", "A53": "A53B"}


def _spelling(name: str) -> str:
    plain = re.sub(r"ASTM|GRADE|GR\.?|XX$|[\s_-]", "", name.upper())
    return OTHER_SPELLINGS.get(plain, plain)


def look_up(table: Mapping[str, T], name: str, field: str, what: str) -> T:
    """The entry of that name, however it is spaced or capitalised."""
    if name in table:
        return table[name]
    for known, entry in table.items():
        if _spelling(known) == _spelling(name):
            return entry
    raise InputError(field, f"“{name}” is not {what}. Choose from {', '.join(table)}.")


def steel_grade(name: str, field: str) -> SteelGrade:
    return look_up(STEEL_GRADES, name, field, "a known grade of steel")


def steel_for(
    choice: str | Strengths,
    thickness: float,
    units: Units,
    field: str,
    round_hollow: bool = False,
    a500_2021: bool = False,
) -> Steel:
    """The strengths of a part whose thickest element is `thickness`."""
    if isinstance(choice, Strengths):
        return _typed_steel(choice, units, field)
    grade = steel_grade(choice, field)
    own_units = UNITS[grade.units]
    own_thickness = round(own_units.length_from(units.system, thickness), 9)
    fy = next((stress for limit, stress in grade.fy if own_thickness <= limit), None)
    if fy is None:
        limit = f"{grade.fy[-1][0]:g} {own_units.length}"
        raise InputError(field, f"{grade.name} is tabulated up to {limit} thick. Give fy and fu instead.")
    source = _source(grade)
    if round_hollow and grade.round_fy:
        fy = fy if a500_2021 else grade.round_fy
        source += ", round, 2021 edition" if a500_2021 else ", round, editions before 2021"
    return Steel(grade.name, units.stress_from(grade.units, fy), units.stress_from(grade.units, grade.fu), source)


def _source(grade: SteelGrade) -> str:
    if grade.specification == "ASTM":
        return f"ASTM {grade.name.partition('-')[0]}"
    return "IS 2062:2011" if grade.specification == "IS 2062" else grade.specification


def _typed_steel(strengths: Strengths, units: Units, field: str) -> Steel:
    if strengths.fu < strengths.fy:
        raise InputError(f"{field}.fu", "The tensile strength cannot be less than the yield stress.")
    # No steel is this strong in ksi: the figures must be in MPa.
    if units.system == "US" and strengths.fu > 200:
        raise InputError(f"{field}.fu", "This is more than 200 ksi. Is it in MPa? This calculation is in ksi.")
    return Steel("as entered", strengths.fy, strengths.fu)


def electrode_strength(choice: str | float, units: Units) -> float:
    field = "connection.welds.electrode"
    if isinstance(choice, str):
        return units.stress_from(*look_up(ELECTRODES, choice, field, "a known electrode"))
    if units.system == "US" and choice > 200:
        raise InputError(field, "This is more than 200 ksi. Is it in MPa? This calculation is in ksi.")
    return choice
