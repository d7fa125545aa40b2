"""The columns of a table of sections, found by their headings."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from apps.engine.geometry.section import Shape
from apps.engine.working.units import UnitSystem

TEXT_FIELDS = ("name", "shape", "units", "source")
# Neither rz nor rzz is here: it is the minimum radius in American tables and the maximum in Indian ones.
_HEADINGS = {
    "name": "name, section, section name, designation, label",
    "shape": "shape, type, kind",
    "units": "units, unit",
    "source": "source",
    "depth": "depth, height, long leg, long side, diameter, outside diameter, od, d, h",
    "width": "width, short leg, short side, flange width, b, bf",
    "thickness": "thickness, web thickness, stem thickness, web, wall, wall thickness, design wall, t, tw, tdes, "
    "design wall thickness",
    "flange_thickness": "flange thickness, mean flange thickness, tf",
    "nominal_thickness": "nominal wall, nominal wall thickness, nominal thickness, tnom",
    "root_radius": "root radius, r1",
    "toe_radius": "toe radius, r2",
    "flange_slope": "flange taper, flange slope, taper",
    "area": "area, ag",
    "mass": "mass, weight",
    "rx": "rx, radius of gyration about x",
    "ry": "ry, radius of gyration about y",
    "r_min": "r min, rv, minimum radius of gyration, least radius of gyration",
    "x_bar": "x bar",
    "y_bar": "y bar",
}
_SHAPES: dict[Shape, str] = {
    "angle": "angle, equal angle, unequal angle, L",
    "channel": "channel, C",
    "i_section": "I-section, I, beam, wide flange",
    "tee": "tee, T, T-section",
    "rect_hollow": "rectangular hollow, rectangular hollow section, rect hollow, square hollow, RHS, SHS, box",
    "round_hollow": "round hollow, round hollow section, circular hollow, CHS, pipe",
}
SYSTEMS: dict[str, UnitSystem] = {
    **dict.fromkeys(("si", "mm", "metric"), "SI"),
    **dict.fromkeys(("us", "in", "inch", "inches", "imperial"), "US"),
}
UNIT = r"(?:mm|cm|m|in|inches)\.?\^?[2²]?|kg[/_]m|lb[/_]ft|deg|degrees|°"
_WITH_UNIT = re.compile(rf"(.+?)[\s_,(\[]+({UNIT})[)\]]?")
MAX_HEADING_LENGTH = 60


def normalised(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


FIELDS = {normalised(heading): field for field, headings in _HEADINGS.items() for heading in headings.split(",")}
SHAPES = {normalised(word): shape for shape, words in _SHAPES.items() for word in words.split(",")}
SHAPE_CHOICES = ", ".join(words.split(",")[0] for words in _SHAPES.values())


class Column(NamedTuple):
    position: int
    heading: str
    field: str
    unit: str


def columns_of(cells: Sequence[str]) -> list[Column]:
    """The cells that are known headings, each with any unit written after it."""
    found = []
    for position, heading in enumerate(cells):
        with_unit = _WITH_UNIT.fullmatch(heading.lower()) if len(heading) <= MAX_HEADING_LENGTH else None
        words, unit = with_unit.groups() if with_unit else (heading, "")
        if field := FIELDS.get(normalised(words)):
            found.append(Column(position, heading, field, unit.replace("_", "/")))
    return found


def with_units_row(columns: Sequence[Column], cells: Sequence[str]) -> list[Column] | None:
    """If `cells` is a row of units below the headings, the columns with those units. Otherwise None."""
    units = {column: "".join(cells[column.position : column.position + 1]).lower().strip("()[]") for column in columns}
    if not any(units.values()) or not all(re.fullmatch(UNIT, unit) for unit in units.values() if unit):
        return None
    if any(column.unit and unit and column.unit != unit for column, unit in units.items()):
        return None
    return [column._replace(unit=column.unit or unit) for column, unit in units.items()]
