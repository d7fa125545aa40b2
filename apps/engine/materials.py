"""Grades of steel, bolt and electrode."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from apps.engine import grade_names
from apps.engine.calcfile import Strengths
from apps.engine.errors import InputError
from apps.engine.working.units import UNITS, Units, UnitSystem

T = TypeVar("T")

# The catalogues of sections and grades. Each standard names one as its own.
INDIAN, AMERICAN, EUROPEAN = "IS", "AISC", "EN"
TABLE_3_1 = "EN 1993-1-1 Table 3.1"
MAX_STRENGTH_KSI = 200


class Band(NamedTuple):
    max_thickness: float
    fy: float
    fu: float


class StrengthTable(NamedTuple):
    source: str
    bands: tuple[Band, ...]  # Thinnest first.


@dataclass(frozen=True, slots=True)
class SteelGrade:
    name: str
    specification: str
    catalogue: str
    units: UnitSystem
    tables: tuple[StrengthTable, ...]  # The product standard's comes first. A design standard may have its own.
    use: str
    round_fy: float | None = None  # For a round hollow section, where it differs: ASTM A500 before 2021.
    plate_grade: str | None = None  # The default for plates, where this grade is not made as plate.
    full_wall: bool = False  # Hollow sections are designed with their nominal wall (AISC 360, B4.2).

    def table(self, preferred_source: str | None = None) -> StrengthTable:
        return next((table for table in self.tables if table.source == preferred_source), self.tables[0])


@dataclass(frozen=True, slots=True)
class BoltGrade:
    """The names of a bolt grade. Each standard has its own table of strengths."""

    name: str
    specification: str
    group: str  # The row of the standard's table that applies.
    pretensionable: bool

    @property
    def is_property_class(self) -> bool:
        """Such as 8.8, as opposed to an American grade."""
        return self.name[0].isdigit()


class Steel(NamedTuple):
    """The strengths of one part, in the calculation's units."""

    name: str
    fy: float
    fu: float
    source: str = ""  # Where the strengths come from, unless they were entered.


def _table(source: str, limits: Sequence[float], yields: Sequence[float], fu: float) -> StrengthTable:
    return StrengthTable(source, tuple(Band(limit, fy, fu) for limit, fy in zip(limits, yields, strict=True)))


def _is2062(name: str, yields: tuple[float, float, float], fu: float) -> SteelGrade:
    table = _table("IS 2062:2011", (math.nextafter(20, 0), 40.0, math.inf), yields, fu)
    return SteelGrade(name, "IS 2062", INDIAN, "SI", (table,), "Shapes, plates and bars")


def _yst(name: str, fy: float, fu: float, specification: str = "IS 1161, IS 4923") -> SteelGrade:
    table = _table(specification, [math.inf], [fy], fu)
    return SteelGrade(name, specification, INDIAN, "SI", (table,), "Hollow sections", plate_grade="E250")


def _astm(name: str, fy: float, fu: float, use: str, up_to: float = math.inf) -> SteelGrade:
    return SteelGrade(name, "ASTM", AMERICAN, "US", (_table(f"ASTM {name.partition('-')[0]}", [up_to], [fy], fu),), use)


def _astm_shape(name: str, fy: float, fu: float, use: str, round_fy: float | None = None) -> SteelGrade:
    return replace(_astm(name, fy, fu, use), round_fy=round_fy, plate_grade="A572-50", full_wall=name == "A1085")


def _en10025(name: str, yields: Sequence[float], fu: float, *table_3_1: tuple[float, float]) -> SteelGrade:
    source = "EN 10025-3" if name.endswith("N") else "EN 10025-2"
    bands = tuple(Band(limit, *strengths) for limit, strengths in zip((40, 80), table_3_1, strict=True))
    tables = _table(source, (16, 40, 63, 80), yields, fu), StrengthTable(TABLE_3_1, bands)
    return SteelGrade(name, source, EUROPEAN, "SI", tables, "Sections, plates and bars")


def _en_tube(name: str, yields: tuple[float, float], fu: float, table_3_1_fu: float) -> SteelGrade:
    source = "EN 10210-1, EN 10219-1"
    tables = _table(source, (16, 40), yields, fu), _table(TABLE_3_1, [40], yields[:1], table_3_1_fu)
    return SteelGrade(name, source, EUROPEAN, "SI", tables, "Hollow sections", plate_grade=name.removesuffix("H"))


STEEL_GRADES = {
    grade.name: grade
    for grade in (
        _is2062("E250", (250, 240, 230), 410),
        _is2062("E300", (300, 290, 280), 440),
        _is2062("E350", (350, 330, 320), 490),
        _is2062("E410", (410, 390, 380), 540),
        _is2062("E450", (450, 430, 420), 570),
        _yst("YSt210", 210, 330),
        _yst("YSt240", 240, 410),
        _yst("YSt310", 310, 450),
        _yst("YSt355", 355, 490, "IS 1161"),
        SteelGrade(
            "A36", "ASTM", AMERICAN, "US", (_table("ASTM A36", (8, math.inf), (36, 32), 58),), "Shapes, plates and bars"
        ),
        _astm("A572-42", 42, 60, "Shapes and plates"),
        _astm("A572-50", 50, 65, "Shapes and plates"),
        _astm("A572-55", 55, 70, "Shapes and plates"),
        _astm("A572-60", 60, 75, "Shapes and plates"),
        _astm("A572-65", 65, 80, "Shapes and plates"),
        _astm("A529-50", 50, 65, "Shapes and plates"),
        _astm("A529-55", 55, 70, "Shapes and plates"),
        _astm("A588", 50, 70, "Weathering shapes and plates", up_to=4),
        _astm("A709-36", 36, 58, "Shapes and plates for bridges", up_to=4),
        _astm("A709-50", 50, 65, "Shapes and plates for bridges", up_to=4),
        _astm("A709-50W", 50, 70, "Weathering shapes and plates for bridges", up_to=4),
        replace(_astm("A709-50S", 50, 65, "Shapes for bridges"), plate_grade="A709-50"),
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
        _en10025("S235", (235, 225, 215, 215), 360, (235, 360), (215, 360)),
        _en10025("S275", (275, 265, 255, 245), 410, (275, 430), (255, 410)),
        _en10025("S355", (355, 345, 335, 325), 470, (355, 490), (335, 470)),
        _en10025("S420N", (420, 400, 390, 370), 520, (420, 520), (390, 520)),
        _en10025("S460N", (460, 440, 430, 410), 540, (460, 540), (430, 540)),
        _en_tube("S235H", (235, 225), 360, 360),
        _en_tube("S275H", (275, 265), 410, 430),
        _en_tube("S355H", (355, 345), 470, 510),
    )
}
BOLT_GRADES = {
    grade.name: grade
    for grade in (
        BoltGrade("4.6", "IS 1367, EN ISO 898-1", "4.6", False),
        BoltGrade("4.8", "IS 1367", "4.8", False),
        BoltGrade("5.6", "IS 1367, EN ISO 898-1", "5.6", False),
        BoltGrade("5.8", "IS 1367", "5.8", False),
        BoltGrade("6.8", "IS 1367", "6.8", False),
        BoltGrade("8.8", "IS 1367, EN ISO 898-1", "8.8", True),
        BoltGrade("8.8S", "IS 3757", "8.8", True),
        BoltGrade("10.9", "IS 1367, EN ISO 898-1", "10.9", True),
        BoltGrade("10.9S", "IS 3757", "10.9", True),
        BoltGrade("A307", "ASTM A307", "A307", False),
        BoltGrade("A325", "ASTM F3125", "120", True),
        BoltGrade("F1852", "ASTM F3125", "120", True),
        BoltGrade("F3148", "ASTM F3148", "144", True),
        BoltGrade("A490", "ASTM F3125", "150", True),
        BoltGrade("F2280", "ASTM F3125", "150", True),
        BoltGrade("F3043", "ASTM F3043", "200", True),
        BoltGrade("F3111", "ASTM F3111", "200", True),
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


def look_up(table: Mapping[str, T], name: str, field: str, what: str, offered: Iterable[str] = ()) -> T:
    """The entry with that name, in any of its usual spellings. An error lists those `offered`, or else all."""
    if name in table:
        return table[name]
    wanted = grade_names.key(name)
    for known, entry in table.items():
        if grade_names.key(known) == wanted:
            return entry
    raise InputError(field, f"“{name}” is not {what}. Choose from {', '.join(offered or table)}.")


def steel_grade(name: str, field: str, catalogue: str = "") -> SteelGrade:
    return look_up(STEEL_GRADES, name, field, "a known grade of steel", steel_grades_of(catalogue))


@cache
def steel_grades_of(catalogue: str) -> tuple[str, ...]:
    return tuple(name for name, grade in STEEL_GRADES.items() if grade.catalogue == catalogue)


def bolt_grade(name: str, offered: Sequence[str], field: str, what: str) -> tuple[BoltGrade, grade_names.BoltType]:
    """The grade, and the type of connection that ends a name such as A325-X. A group, such as Group 120, is a grade."""
    grades = {each: BOLT_GRADES[each] for each in offered}
    if name in grades:
        return grades[name], ""
    plain, bolt_type = grade_names.split_bolt_type(name)
    for grade in grades.values():
        if grade_names.key(plain) == f"GROUP{grade.group}" and grade.group.isdigit():
            return replace(grade, name=f"Group {grade.group}"), bolt_type
    return look_up(grades, plain, field, what), bolt_type


def steel_for(
    choice: str | Strengths,
    thickness: float,
    units: Units,
    field: str,
    round_hollow: bool = False,
    a500_2021: bool = False,
    table: str | None = None,
) -> Steel:
    """The strengths of a part whose thickest element is `thickness`, from `table` if the grade is listed there."""
    if isinstance(choice, Strengths):
        return _entered_steel(choice, units, field)
    return _tabulated_steel(choice, thickness, units.system, field, round_hollow, a500_2021, table)


@lru_cache(maxsize=1024)
def _tabulated_steel(
    name: str, thickness: float, system: UnitSystem, field: str, round_hollow: bool, a500_2021: bool, table: str | None
) -> Steel:
    grade, units = steel_grade(name, field), UNITS[system]
    source, bands = grade.table(table)
    grade_units = UNITS[grade.units]
    thickness = round(grade_units.length_from(units.system, thickness), 9)
    band = next((band for band in bands if thickness <= band.max_thickness), None)
    if band is None:
        limit = f"{bands[-1].max_thickness:g} {grade_units.length}"
        raise InputError(field, f"{grade.name} is tabulated up to {limit} thick. Give fy and fu instead.")
    fy = band.fy
    if round_hollow and grade.round_fy:
        fy = fy if a500_2021 else grade.round_fy
        source += ", round, 2021 edition" if a500_2021 else ", round, editions before 2021"
    return Steel(grade.name, units.stress_from(grade.units, fy), units.stress_from(grade.units, band.fu), source)


def _entered_steel(strengths: Strengths, units: Units, field: str) -> Steel:
    if strengths.fu < strengths.fy:
        raise InputError(f"{field}.fu", "The tensile strength cannot be less than the yield stress.")
    _refuse_mpa_as_ksi(strengths.fu, units, f"{field}.fu")
    return Steel("as entered", strengths.fy, strengths.fu)


def electrode_strength(choice: str | float, units: Units) -> float:
    field = "connection.welds.electrode"
    if isinstance(choice, str):
        return units.stress_from(*look_up(ELECTRODES, choice, field, "a known electrode"))
    _refuse_mpa_as_ksi(choice, units, field)
    return choice


def _refuse_mpa_as_ksi(strength: float, units: Units, field: str) -> None:
    if units.system == "US" and strength > MAX_STRENGTH_KSI:
        raise InputError(field, f"This is more than {MAX_STRENGTH_KSI} ksi. Is it in MPa? This calculation is in ksi.")
