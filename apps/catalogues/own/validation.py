"""Build one of the firm's own sections, and check its stated properties against its dimensions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from apps.catalogues.families import own_family
from apps.catalogues.labels import DIMENSIONS, PROPERTIES, calculated_from_dimensions, format_number
from apps.engine import calcfile
from apps.engine.errors import InputError
from apps.engine.geometry.outlines import fillet_reach, flange_taper, outstand
from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.shapes import fillet_toes, from_dimensions
from apps.engine.working.units import SI, UNITS, UnitSystem

TOLERANCE = 0.05
MIN_SIZE_MM, MAX_SIZE_MM = 10, 2500
MAX_TAPER_DEGREES = 15
MAX_NOMINAL_WALL = 1.2  # As a multiple of the design wall thickness.
# Calc file keys that have a different name in `Section`.
FIELDS = {"long_leg": "depth", "diameter": "depth", "short_leg": "width", "web_thickness": "thickness"}


def build(name: str, shape: Shape, units: UnitSystem, values: Mapping[str, float], source: str) -> Section:
    """`values` and any errors are keyed by the fields of `Section`. A property that is not given is calculated."""
    _check_sizes(shape, units, values)
    try:
        section = from_dimensions(_dimensions(shape, values), units, "")
    except InputError as error:
        field = error.field.removeprefix(".")
        raise InputError(FIELDS.get(field, field), error.message) from None
    if section.flange_thickness:
        section = _tapered(section, values.get("flange_slope", 0), values.get("toe_radius", 0))
    if "nominal_thickness" in values:
        section = _with_nominal_wall(section, values["nominal_thickness"])
    calculated = calculated_from_dimensions(section)
    stated: dict[str, Any] = {each.field: values[each.field] for each in PROPERTIES[shape] if each.field in values}
    _check_against_dimensions(stated, calculated)
    section = replace(calculated, **stated)
    if shape == "round_hollow":
        section = replace(section, rx=section.r_min, ry=section.r_min)
    origin = "the firm's own catalogue" + (f" ({source})" if source else "")
    r_min = min(section.r_min, section.rx, section.ry)
    return replace(section, name=name, r_min=r_min, family=own_family(shape).name, source=origin)


def _check_sizes(shape: Shape, units: UnitSystem, values: Mapping[str, float]) -> None:
    for field in ("depth", "width"):
        if field in values and not MIN_SIZE_MM <= SI.length_from(units, values[field]) <= MAX_SIZE_MM:
            minimum, maximum = (
                format_number(UNITS[units].length_from("SI", size)) for size in (MIN_SIZE_MM, MAX_SIZE_MM)
            )
            raise InputError(
                field, f"This must be from {minimum} to {maximum} {UNITS[units].length}. Is the unit right?"
            )
    if shape == "rect_hollow" and values["width"] > values["depth"]:
        raise InputError("width", "The short side cannot be longer than the long side.")


def _dimensions(shape: Shape, values: Mapping[str, float]) -> calcfile.Dimensions:
    model: type[calcfile.Dimensions] = calcfile.Flanged
    match shape:
        case "angle":
            model = calcfile.Angle
        case "rect_hollow":
            model = calcfile.RectHollow
        case "round_hollow":
            model = calcfile.RoundHollow
    sizes = {key: values[FIELDS.get(key, key)] for key in model.model_fields if FIELDS.get(key, key) in values}
    return model.model_validate({"shape": shape, **sizes})


def _tapered(section: Section, slope: float, toe_radius: float) -> Section:
    if slope > MAX_TAPER_DEGREES:
        raise InputError("flange_slope", f"The maximum taper is {MAX_TAPER_DEGREES}°. For a slope of 98°, enter 8.")
    section = replace(section, flange_slope=slope, toe_radius=toe_radius)
    if flange_taper(section) >= section.flange_thickness:
        raise InputError("flange_slope", "With this taper the flange has no thickness left at its tip.")
    if fillet_toes(section)[0] >= section.depth / (1 if section.shape == "tee" else 2):
        raise InputError(
            "flange_slope", "With this taper the flange and its fillet leave no depth for the web or stem."
        )
    if toe_radius > section.flange_thickness or fillet_reach(section.root_radius + toe_radius, slope) > outstand(
        section
    ):
        raise InputError("toe_radius", "The toe radius does not fit on the flange.")
    return section


def _with_nominal_wall(section: Section, wall: float) -> Section:
    if not section.thickness <= wall <= MAX_NOMINAL_WALL * section.thickness:
        raise InputError("nominal_thickness", f"This must be from 1 to {MAX_NOMINAL_WALL} times the design wall.")
    if wall * (2 if section.shape == "round_hollow" else 4) >= section.width:
        raise InputError("nominal_thickness", "This wall is too thick for the section.")
    return replace(section, nominal_thickness=wall)


def _check_against_dimensions(stated: Mapping[str, float], calculated: Section) -> None:
    optional = [each.label.lower() for each in DIMENSIONS[calculated.shape] if not getattr(calculated, each.field)]
    hint = f" Did you leave out the {' or '.join(optional)}?" if optional else ""
    errors = []
    for section_field in PROPERTIES[calculated.shape]:
        expected = getattr(calculated, section_field.field)
        gap = abs(stated.get(section_field.field, expected) / expected - 1)
        if gap > TOLERANCE:
            gives = f"The dimensions give {format_number(expected)} {section_field.unit(calculated.units)}"
            message = f"{gives}, and {format_number(stated[section_field.field])} differs by more than {TOLERANCE:.0%}."
            errors.append((section_field.field, message + (hint if gap < 0.3 else " Is the unit right?")))
    if errors:
        raise InputError(*errors[0], [InputError(*error) for error in errors[1:]])
