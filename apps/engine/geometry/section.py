"""A cross-section's dimensions and properties. The engine receives catalogue sections only in this form."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from apps.engine.geometry.tabulated import Tabulated
from apps.engine.working.units import UNITS, UnitSystem

Shape = Literal["plate", "rod", "angle", "channel", "tee", "i_section", "rect_hollow", "round_hollow"]

LENGTHS = (
    "depth",
    "width",
    "thickness",
    "flange_thickness",
    "nominal_thickness",
    "k",
    "k1",
    "root_radius",
    "toe_radius",
    "x_bar",
    "y_bar",
    "rx",
    "ry",
    "r_min",
    "parent_depth",
    "gauge",
)
NOT_TABULATED = Tabulated()


@dataclass(frozen=True, slots=True)
class Section:
    """A single section, or one of a pair. The x axis is at right angles to `depth`. Unused dimensions are 0.

    | shape                   | depth           | width         | thickness   |
    |-------------------------|-----------------|---------------|-------------|
    | plate                   | its width       | its thickness | thickness   |
    | rod                     | diameter        | diameter      | diameter    |
    | angle                   | long leg        | short leg     | thickness   |
    | channel, tee, i_section | overall depth   | flange width  | web or stem |
    | rect_hollow             | long side       | short side    | design wall |
    | round_hollow            | diameter        | diameter      | design wall |
    """

    name: str
    shape: Shape
    units: UnitSystem
    area: float
    mass: float  # kg/m or lb/ft
    depth: float
    width: float
    thickness: float
    rx: float
    ry: float
    r_min: float
    flange_thickness: float = 0.0  # The mean, where a flange tapers.
    nominal_thickness: float = 0.0  # Of a hollow section's wall.
    k: float = 0.0  # From the heel, or a flange's outer face, to the toe of the fillet (kdes).
    k1: float = 0.0  # Along a flange to the toe of the fillet: from the web's centre line, or a channel's back.
    root_radius: float = 0.0  # For a rectangular tube, that of the inner corners. Read it through `corner_radii`.
    toe_radius: float = 0.0  # For a rectangular tube, that of the outer corners.
    flange_slope: float = 0.0  # Degrees of taper on a flange's inner face.
    # Eccentricity when connected by the long leg, web or stem: from an angle's or channel's back to its centroid;
    # from the centre line of a tee or I-section to the centroid of its half (Zy/A).
    x_bar: float = 0.0
    # Eccentricity when connected by the short leg or the flanges: from the outer face to the centroid of an angle
    # or tee, or of half a channel or I-section.
    y_bar: float = 0.0
    parent_depth: float = 0.0  # Of the shape that a tee is cut from.
    gauge: float = 0.0  # The tabulated flange gauge: between the lines, or from a channel's back.
    family: str = ""  # ISA, L, WT, ...; empty for a section given by its dimensions.
    source: str = ""  # Where the properties come from, for the sheet.
    hot_finished: bool = False  # True only for a tube that is known to be hot finished.
    tabulated: Tabulated = NOT_TABULATED  # Read these through `constants_of`.

    def __post_init__(self) -> None:
        if isinstance(self.tabulated, dict):  # As `as_json` stores it.
            object.__setattr__(self, "tabulated", Tabulated(**self.tabulated))

    def in_units(self, system: UnitSystem) -> Section:
        if system == self.units:
            return self
        target = UNITS[system]
        scale = target.length_from(self.units, 1.0)
        lengths: dict[str, Any] = {name: getattr(self, name) * scale for name in LENGTHS}
        mass = target.mass_from(self.units, self.mass)
        tabulated = self.tabulated.scaled(scale)
        return replace(self, units=system, area=self.area * scale**2, mass=mass, tabulated=tabulated, **lengths)

    @property
    def thickest(self) -> float:
        return max(self.thickness, self.flange_thickness, self.nominal_thickness)

    @property
    def corner_radii(self) -> tuple[float, float]:
        """The outer and inner corner radii of a rectangular tube: 2t and t, unless the section has its own."""
        return self.toe_radius or 2 * self.thickness, self.root_radius or self.thickness

    def as_json(self) -> dict[str, Any]:
        """The form in which a saved calculation stores the section. `Section(**stored)` reads it back."""
        stored = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "tabulated"}
        if not self.hot_finished:  # So that other sections are stored as version 1.0.0 stored them.
            del stored["hot_finished"]
        return stored | {"tabulated": self.tabulated.values()} if self.tabulated else stored


def without_tabulated(stored: dict[str, Any]) -> dict[str, Any]:
    """Stored sections, by name, as version 1.0.0 stored them. Gaining the tabulated values is not a change of input."""
    return {name: {key: section[key] for key in section if key != "tabulated"} for name, section in stored.items()}
