"""AISC 360-22, 360-16 and the 1999 LRFD Specification."""

from __future__ import annotations

from apps.engine.aisc360 import loads, tables
from apps.engine.aisc360.editions import EDITIONS, Edition
from apps.engine.aisc360.guidance import GUIDANCE
from apps.engine.aisc360.sequence import check_tie
from apps.engine.aisc360.sizing import SIZING
from apps.engine.materials import AMERICAN, BOLT_GRADES
from apps.engine.standard import Standard
from apps.engine.supported import MEMBER_FEATURES, SHAPE_NAMES

STRUT_FEATURES = ("member.buckling.kz", "member.stitches", "load.second_order")


def _standard(edition: Edition) -> Standard:
    old = edition.year == 1999
    own_features = (
        {"options.tabulated_u", "options.exempt_from_minimum_force"}
        if old
        else {"connection.bolts.slip", "options.ubs", *STRUT_FEATURES, *MEMBER_FEATURES}
    )
    grades = [name for name, grade in BOLT_GRADES.items() if grade.group in edition.shear_stress["US"]]
    return Standard(
        name=edition.name,
        methods=("LRFD",) if old else ("LRFD", "ASD"),
        unit_systems=("US", "SI"),
        # Hollow sections had a specification of their own until 2005.
        shapes=tuple(shape for shape in SHAPE_NAMES if not (old and shape.endswith("hollow"))),
        features=frozenset(
            {"connection.pin", "connection.pin.eyebar", "load.combinations", "load.seismic", *own_features}
        ),
        catalogue=AMERICAN,
        bolt_grades=tuple(sorted(grades, key=lambda name: name != "A325")),
        bolt_diameters={system: tuple(row.diameter for row in rows) for system, rows in tables.BOLT_SIZES.items()},
        electrodes=("E70", "E60", "E80", "E90", "E100", "E110"),
        default_electrode="E70",
        combinations=edition.combinations,
        basis=lambda calc: edition.title if old else f"{edition.title}, {calc.method}",
        holes=tables.holes,
        check=check_tie,
        sizing=SIZING,
        guidance=GUIDANCE,
        one_leg_buckling="truss",
        load_table=lambda method, annex: loads.TABLES[edition.combinations[0], method == "ASD"],
        slot_clearance=("US", 1 / 16),
        uses_a500_2021=edition.year >= 2022,
    )


STANDARDS = tuple(map(_standard, EDITIONS.values()))
