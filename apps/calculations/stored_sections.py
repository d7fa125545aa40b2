"""Reads section properties from an uploaded file, and compares stored properties with the catalogue."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import fields, replace

from pydantic import TypeAdapter, ValidationError

from apps.calculations.labels import label_of
from apps.catalogues.lookup import find
from apps.engine.calcfile import Calc, Json
from apps.engine.check import check
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section

NUMBERS = tuple(field.name for field in fields(Section) if field.type == "float")
ESSENTIAL = ("area", "mass", "depth", "width", "thickness", "rx", "ry", "r_min")
SMALLEST, LARGEST = 1e-4, 1e7
LONGEST_TEXT = 500
FROM_A_FILE = "An uploaded file"

_SECTION = TypeAdapter(Section)


def read_sections(document: Json, calc: Calc) -> dict[str, Section]:
    """The sections that `calc` names. If one differs from the catalogue, its source on the sheet says so."""
    sections = {name: _read(name, document[name]) for name in calc.section_names().values() if name in document}
    marked = {name: _with_source(name, section) for name, section in sections.items()}
    if marked != sections and len(marked) == len(set(calc.section_names().values())):
        _require_usable(calc, marked)
    return marked


def catalogue_differences(sections: Mapping[str, Section]) -> dict[str, list[str]]:
    """The properties that differ from the catalogue's, for each section that is in the catalogue."""
    listed = {name: find(name) for name in sections}
    found = {name: _differences(sections[name], theirs) for name, theirs in listed.items() if theirs}
    return {name: differences for name, differences in found.items() if differences}


def _differences(ours: Section, theirs: Section) -> list[str]:
    theirs = theirs.in_units(ours.units)
    keys = [key for key in NUMBERS if not math.isclose(getattr(ours, key), getattr(theirs, key), rel_tol=1e-9)]
    keys += [key for key in ("name", "shape") if getattr(ours, key) != getattr(theirs, key)]
    keys += ["tabulated_properties"] if ours.tabulated.differences(theirs.tabulated) else []
    return [label_of("", key).lower() for key in keys]


def _with_source(name: str, section: Section) -> Section:
    if not (theirs := find(name)):
        return replace(section, source=f"{FROM_A_FILE}; not in this catalogue")
    if differences := _differences(section, theirs):
        return replace(section, source=f"{FROM_A_FILE}; differs from this catalogue in {', '.join(differences)}")
    return replace(section, source=theirs.source, family=theirs.family)


def _read(name: str, properties: object) -> Section:
    try:
        section = _SECTION.validate_json(json.dumps(properties), strict=True)
    except ValidationError as error:
        key = ".".join(map(str, error.errors()[0]["loc"]))
        raise InputError(
            "sections", f"The properties of {name} cannot be read: {key or 'the entry'} is invalid."
        ) from None
    for key in NUMBERS:
        if not (SMALLEST if key in ESSENTIAL else 0) <= getattr(section, key) <= LARGEST:
            raise InputError("sections", f"The {key} of {name} is out of range.")
    if not section.tabulated.is_in_range():
        raise InputError("sections", f"A tabulated property of {name} is out of range.")
    if max(map(len, (section.name, section.family, section.source))) > LONGEST_TEXT:
        raise InputError("sections", f"The description of {name} is over {LONGEST_TEXT} characters long.")
    return section


def _require_usable(calc: Calc, sections: Mapping[str, Section]) -> None:
    """The engine assumes that a section is physically possible, but one from a file may not be."""
    try:
        check(calc, sections)
    except InputError:
        raise
    except (ArithmeticError, AssertionError, LookupError, ValueError):
        raise InputError("sections", "The section properties in the file are not those of a real section.") from None
