"""Build a section, and calculate its properties, from its dimensions."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache

from apps.engine import calcfile
from apps.engine.errors import InputError
from apps.engine.geometry import properties
from apps.engine.geometry.outlines import fillet_reach, flange_taper, outline, outstand
from apps.engine.geometry.section import NOT_TABULATED, Section, Shape
from apps.engine.working.numbers import show, show_inches
from apps.engine.working.units import SI, UNITS, UnitSystem

STEEL_KG_PER_M3 = 7850
SOURCE = "its dimensions"
MAX_SIZE_TO_THICKNESS = 10_000
FLANGED_NAMES = {"channel": "Channel", "tee": "Tee", "i_section": "I-section"}


@lru_cache(maxsize=2048)
def from_dimensions(spec: calcfile.Dimensions, units: UnitSystem, field: str) -> Section:
    """Raises `InputError` on `field.<key>` if no such section can exist."""
    try:
        return measured(_dimensioned(spec, units))
    except InputError as error:
        raise InputError(f"{field}.{error.field}", error.message) from None


def _dimensions_only(
    name: str, shape: Shape, units: UnitSystem, depth: float, width: float, thickness: float
) -> Section:
    """A section with its main dimensions, and every property still 0."""
    return Section(name, shape, units, 0, 0, depth, width, thickness, 0, 0, 0, source=SOURCE)


def measured(section: Section) -> Section:
    """The section with every property recalculated from its dimensions."""
    area = _area_properties(section)
    x_bar, y_bar = _eccentricities(section, area)
    k, k1 = fillet_toes(section)
    mass = mass_of(area.area, section.units)
    section = replace(section, area=area.area, mass=mass, rx=area.rx, ry=area.ry, r_min=area.r_min)
    return replace(section, x_bar=x_bar, y_bar=y_bar, k=k, k1=k1, tabulated=NOT_TABULATED)


def european_tube(tube: Section, hot_finished: bool) -> Section:
    """The tube with the corner radii that EN 10210-2 (hot finished) or EN 10219-2 (cold formed) gives for design."""
    tube, wall = replace(tube, hot_finished=hot_finished), tube.thickness
    if tube.shape != "rect_hollow":
        return tube
    wall_mm = SI.length_from(tube.units, wall)
    outer = 1.5 if hot_finished else 2 if wall_mm <= 6 else 2.5 if wall_mm <= 10 else 3
    inner = 1 if hot_finished else outer - 1
    message = f"The wall is too thick for the short side, as the corner radius is {outer:g}t."
    _require(2 * outer * wall <= tube.width, "thickness", message)
    return measured(replace(tube, toe_radius=outer * wall, root_radius=inner * wall))


def mass_of(area: float, units: UnitSystem) -> float:
    square_metres = area * (SI.length_from(units, 1.0) / 1000) ** 2
    return UNITS[units].mass_from("SI", square_metres * STEEL_KG_PER_M3)


def fillet_toes(section: Section) -> tuple[float, float]:
    """The distances k and k1 to the toes of the root fillet."""
    if section.shape == "angle":
        return section.thickness + section.root_radius, 0.0
    if section.shape not in FLANGED_NAMES:
        return 0.0, 0.0
    reach = fillet_reach(section.root_radius, section.flange_slope)
    web_face = section.thickness if section.shape == "channel" else section.thickness / 2
    k = section.flange_thickness + flange_taper(section) + reach
    return k, web_face + reach * math.cos(math.radians(section.flange_slope))


def _area_properties(section: Section) -> properties.AreaProperties:
    width, depth, wall = section.width, section.depth, section.thickness
    match section.shape:
        case "plate":
            return properties.of_rectangle(width, depth)
        case "rod":
            return properties.of_circle(depth)
        case "round_hollow":
            return properties.of_circle(depth).without(properties.of_circle(depth - 2 * wall))
        case "rect_hollow":
            outer, inner = section.corner_radii
            hole = properties.of_rectangle(width - 2 * wall, depth - 2 * wall, inner)
            return properties.of_rectangle(width, depth, outer).without(hole)
        case _:
            return properties.of_outline(outline(section))


def _eccentricities(section: Section, area: properties.AreaProperties) -> tuple[float, float]:
    if section.shape in ("plate", "angle"):
        return area.x, area.y
    if section.shape not in FLANGED_NAMES:
        return 0.0, 0.0
    (polygon,) = outline(section)
    x_bar = area.x if section.shape == "channel" else properties.half_centroid(polygon, 0, section.width / 2)
    if section.shape == "tee":
        return x_bar, section.depth - area.y
    return x_bar, section.depth / 2 - properties.half_centroid(polygon, 1, section.depth / 2)


def _dimensioned(spec: calcfile.Dimensions, units: UnitSystem) -> Section:
    match spec:
        case calcfile.Plate(width=width, thickness=thickness):
            _require(thickness <= width, "thickness", "A plate cannot be thicker than it is wide.")
            return _dimensions_only(
                _name("Plate", units, width, thickness), "plate", units, width, thickness, thickness
            )
        case calcfile.Rod(diameter=diameter):
            return _dimensions_only(_name("Rod", units, diameter), "rod", units, diameter, diameter, diameter)
        case calcfile.Angle():
            return _angle(spec, units)
        case calcfile.Flanged():
            return _flanged(spec, units)
        case _:
            return _hollow(spec, units)


def _angle(spec: calcfile.Angle, units: UnitSystem) -> Section:
    sizes = spec.long_leg, spec.short_leg, spec.thickness
    flat = spec.short_leg - spec.thickness
    _require(spec.short_leg <= spec.long_leg, "short_leg", "The short leg cannot be longer than the long leg.")
    _require(flat > 0, "thickness", "The thickness must be less than the short leg.")
    _require_plausible_thickness(spec.thickness, spec.long_leg, "thickness")
    _require(spec.toe_radius <= spec.thickness, "toe_radius", "The toe radius cannot be more than the thickness.")
    _require(spec.toe_radius < flat, "toe_radius", "The toe radius does not fit on the short leg.")
    _require(spec.root_radius + spec.toe_radius < flat, "root_radius", "The fillet does not fit on the short leg.")
    section = _dimensions_only(_name("Angle", units, *sizes), "angle", units, *sizes)
    return replace(section, root_radius=spec.root_radius, toe_radius=spec.toe_radius)


def _flanged(spec: calcfile.Flanged, units: UnitSystem) -> Section:
    sizes = spec.depth, spec.width, spec.web_thickness
    name = _name(FLANGED_NAMES[spec.shape], units, *sizes, spec.flange_thickness)
    section = _dimensions_only(name, spec.shape, units, *sizes)
    web, flanges = ("stem", 1) if spec.shape == "tee" else ("web", 2)
    clear = spec.depth / flanges - spec.flange_thickness
    _require(outstand(section) > 0, "web_thickness", f"The {web} must be thinner than the flange is wide.")
    _require(clear > 0, "flange_thickness", f"The flange is too thick: it leaves no depth for the {web}.")
    _require_plausible_thickness(spec.web_thickness, max(sizes), "web_thickness")
    _require_plausible_thickness(spec.flange_thickness, max(sizes), "flange_thickness")
    _require(spec.root_radius < clear, "root_radius", f"The fillet does not fit on the {web}.")
    _require(spec.root_radius < outstand(section), "root_radius", "The fillet does not fit on the flange.")
    return replace(section, flange_thickness=spec.flange_thickness, root_radius=spec.root_radius)


def _hollow(spec: calcfile.RectHollow | calcfile.RoundHollow, units: UnitSystem) -> Section:
    wall = spec.thickness
    if isinstance(spec, calcfile.RoundHollow):
        depth = width = spec.diameter
        name = _name("Round tube", units, depth, wall)
        _require(2 * wall < depth, "thickness", "The wall must be thinner than half the diameter.")
    else:
        width, depth = sorted((spec.width, spec.depth))
        name = _name("Tube", units, depth, width, wall)
        fits = 4 * wall <= width
        message = "The wall cannot be thicker than a quarter of the short side, as the corner radius is 2t."
        _require(fits, "thickness", message)
    _require_plausible_thickness(wall, depth, "thickness")
    return replace(_dimensions_only(name, spec.shape, units, depth, width, wall), nominal_thickness=wall)


def _name(kind: str, units: UnitSystem, *sizes: float) -> str:
    return f"{kind} " + "x".join(show_inches(size) if units == "US" else show(size) for size in sizes)


def _require_plausible_thickness(thickness: float, size: float, key: str) -> None:
    message = f"This is less than 1/{MAX_SIZE_TO_THICKNESS:,} of the section's size. Are both in the same unit?"
    _require(thickness * MAX_SIZE_TO_THICKNESS >= size, key, message)


def _require(condition: bool, key: str, message: str) -> None:
    if not condition:
        raise InputError(key, message)
