"""The labels and units of each shape's dimensions and properties."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Literal, NamedTuple

from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.shapes import measured
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS, UnitSystem

Kind = Literal["length", "area", "mass", "slope"]


class SectionField(NamedTuple):
    field: str  # The attribute of `Section`.
    label: str
    kind: Kind = "length"

    def unit(self, system: UnitSystem) -> str:
        return "°" if self.kind == "slope" else str(getattr(UNITS[system], self.kind))


ROOT, TOE = SectionField("root_radius", "Root radius"), SectionField("toe_radius", "Toe radius")
WALLS = SectionField("thickness", "Design wall thickness"), SectionField("nominal_thickness", "Nominal wall thickness")
AREA_AND_MASS = SectionField("area", "Area", "area"), SectionField("mass", "Mass", "mass")
RADII = (
    SectionField("rx", "Radius of gyration about x"),
    SectionField("ry", "Radius of gyration about y"),
    SectionField("r_min", "Minimum radius of gyration"),
)


def _flanged(web: str) -> tuple[SectionField, ...]:
    return (
        SectionField("depth", "Depth"),
        SectionField("width", "Flange width"),
        SectionField("thickness", f"{web} thickness"),
        SectionField("flange_thickness", "Mean flange thickness"),
        ROOT,
        TOE,
        SectionField("flange_slope", "Flange taper", "slope"),
    )


def _open(x_bar: str, y_bar: str) -> tuple[SectionField, ...]:
    return *AREA_AND_MASS, *RADII, SectionField("x_bar", x_bar), SectionField("y_bar", y_bar)


DIMENSIONS: dict[Shape, tuple[SectionField, ...]] = {
    "angle": (
        SectionField("depth", "Long leg"),
        SectionField("width", "Short leg"),
        SectionField("thickness", "Thickness"),
        ROOT,
        TOE,
    ),
    "channel": _flanged("Web"),
    "i_section": _flanged("Web"),
    "tee": _flanged("Stem"),
    "rect_hollow": (SectionField("depth", "Long side"), SectionField("width", "Short side"), *WALLS),
    "round_hollow": (SectionField("depth", "Outside diameter"), *WALLS),
}
PROPERTIES: dict[Shape, tuple[SectionField, ...]] = {
    "angle": _open("Back of long leg to centroid", "Back of short leg to centroid"),
    "channel": _open("Back of web to centroid", "Flange face to centroid of half-section"),
    "i_section": _open("Web centre line to centroid of half-section", "Flange face to centroid of half-section"),
    "tee": _open("Stem centre line to centroid of half-section", "Flange face to centroid"),
    "rect_hollow": (*AREA_AND_MASS, *RADII),
    "round_hollow": (*AREA_AND_MASS, SectionField("r_min", "Radius of gyration")),
}
DETAILING = (
    SectionField("k", "Outer face to toe of fillet, k"),
    SectionField("k1", "Along flange to toe of fillet, k₁"),
    SectionField("gauge", "Workable flange gauge"),
    SectionField("parent_depth", "Depth of the parent section"),
)
CORNERS = SectionField("toe_radius", "Outer corner radius"), SectionField("root_radius", "Inner corner radius")


def calculated_from_dimensions(section: Section) -> Section:
    """The properties that the dimensions give, to compare with stated ones. A tube's mass is for its nominal wall."""
    calculated = measured(section)
    if section.nominal_thickness > section.thickness:
        return replace(calculated, mass=measured(replace(section, thickness=section.nominal_thickness)).mass)
    return calculated


def with_axis_names(label: str, european: bool) -> str:
    """The Eurocodes call the major axis y and the minor axis z, where the other standards have x and y."""
    return re.sub(r"\b[xy]\b", lambda axis: {"x": "y", "y": "z"}[axis[0]], label) if european else label


def format_number(value: float) -> str:
    """Four significant figures at most, without trailing zeros."""
    return show(float(f"{value:.4g}")) if value < 1000 else f"{value:.0f}"
