"""What differs between the editions, as tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from apps.engine.calcfile import Calc
from apps.engine.working.units import UnitSystem

# Topic: its clause in 360-22, 360-16 and the 1999 LRFD Specification.
CLAUSES = {
    "net_area": ("B4.3b", "B4.3b", "B2"),
    "slenderness": ("D1", "D1", "B7"),
    "yield": ("D2(a)", "D2(a)", "D1(a)"),
    "rupture": ("D2(b)", "D2(b)", "D1(b)"),
    "effective_area": ("D3", "D3", "B3"),
    "connectors": ("D4", "D4", "D2"),
    "built_up_struts": ("E6.2", "E6.2", "E4"),
    "interaction": ("H1.2", "H1.2", "H1.1"),
    "pin": ("D5.1", "D5.1", "D3.1"),
    "pin_details": ("D5.2", "D5.2", "D3.1"),
    "eyebar": ("D6.1", "D6.1", "D3.2"),
    "eyebar_details": ("D6.2", "D6.2", "D3.2"),
    "pin_bearing": ("J7", "J7", "J8"),
    "balance": ("J1.7", "J1.7", "J1.8"),
    "weld_limits": ("J2.2b", "J2.2b", "J2.2b"),
    "weld_strength": ("J2.4", "J2.4", "J2.4"),
    "holes": ("J3.3", "J3.2", "J3.2"),
    "minimum_spacing": ("J3.4", "J3.3", "J3.3"),
    "minimum_edge": ("J3.5", "J3.4", "J3.4"),
    "maximum_spacing": ("J3.6", "J3.5", "J3.5"),
    "bolt_strength": ("J3.7", "J3.6", "J3.6"),
    "slip": ("J3.9", "J3.8", "J3.8"),
    "bearing": ("J3.11", "J3.10", "J3.10"),
    "plate_yield": ("J4.1(a)", "J4.1(a)", "J5.2(a)"),
    "plate_rupture": ("J4.1(b)", "J4.1(b)", "J5.2(b)"),
    "shear_yield": ("J4.2(a)", "J4.2(a)", "J5.3"),
    "shear_rupture": ("J4.2(b)", "J4.2(b)", "J4.1"),
    "base_metal": ("J4.2", "J4.2", "J4.1"),
    "block_shear": ("J4.3", "J4.3", "J4.3"),
    "welded_fillers": ("J5.1", "J5.1", "J6"),
    "bolted_fillers": ("J5.2", "J5.2", "J6"),
}

Stresses = Mapping[str, tuple[float, float]]  # Table J3.2. Bolt group: Fnv with threads in, and out of, the plane.
KSI_SINCE_2016: Stresses = {"A307": (27, 27), "120": (54, 68), "150": (68, 84), "200": (90, 113)}


@dataclass(frozen=True)
class Edition:
    name: str
    title: str
    year: int
    clauses: Mapping[str, str]
    shear_stress: Mapping[UnitSystem, Stresses]
    long_joint: tuple[float, float, float]  # Beyond this length, in inches and in mm, bolt shear takes this factor.
    combinations: tuple[str, str]  # The default first.


def _clauses(column: int) -> dict[str, str]:
    return {topic: numbers[column] for topic, numbers in CLAUSES.items()}


EDITIONS = {
    edition.name: edition
    for edition in (
        Edition(
            name="AISC 360-22",
            title="ANSI/AISC 360-22",
            year=2022,
            clauses=_clauses(0),
            shear_stress={
                "US": {**KSI_SINCE_2016, "144": (65, 81)},
                "SI": {"A307": (190, 190), "120": (370, 470), "144": (450, 560), "150": (470, 580), "200": (620, 780)},
            },
            long_joint=(38, 950, 0.833),
            combinations=("ASCE 7-22", "ASCE 7-16"),
        ),
        Edition(
            name="AISC 360-16",
            title="ANSI/AISC 360-16",
            year=2016,
            clauses=_clauses(1),
            shear_stress={
                "US": KSI_SINCE_2016,
                "SI": {"A307": (186, 186), "120": (372, 469), "150": (469, 579), "200": (620, 779)},
            },
            long_joint=(38, 950, 0.833),
            combinations=("ASCE 7-16", "ASCE 7-22"),
        ),
        Edition(
            name="AISC LRFD 1999",
            title="AISC LRFD Specification, 1999",
            year=1999,
            clauses=_clauses(2),
            shear_stress={
                "US": {"A307": (24, 24), "120": (48, 60), "150": (60, 75)},
                "SI": {"A307": (165, 165), "120": (330, 414), "150": (414, 520)},
            },
            long_joint=(50, 1270, 0.8),
            combinations=("ASCE 7-16", "ASCE 7-22"),
        ),
    )
}


def edition_of(calc: Calc) -> Edition:
    return EDITIONS[calc.standard]


def cite(calc: Calc, topic: str) -> str:
    return EDITIONS[calc.standard].clauses[topic]
