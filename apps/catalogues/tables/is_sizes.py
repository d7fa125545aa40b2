"""The rolled sections of IS 808 that are listed by their dimensions, with properties from their outlines."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from apps.catalogues.tables.files import Row, rows
from apps.engine.calcfile import Angle
from apps.engine.geometry.outlines import outline_with_full_toes
from apps.engine.geometry.properties import of_outline
from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.shapes import fillet_toes, from_dimensions, measured

SOURCE = "its dimensions in IS 808:2021"
FLANGED_FILES: dict[str, Shape] = {"is-sizes/channels": "channel", "is-sizes/beams": "i_section"}
# Written by scripts/build_section_properties.py.
PROPERTY_COLUMNS = {"area": "area_mm2", "rx": "rx_mm", "ry": "ry_mm", "x_bar": "x_bar_mm", "y_bar": "y_bar_mm"}


def sections() -> Iterator[Section]:
    yield from map(_angle, rows("is-sizes/angles"))
    for name, shape in FLANGED_FILES.items():
        yield from (_flanged(row, shape) for row in rows(name))


def dimensions_of(row: Row, shape: Shape) -> Section:
    """A beam or channel with its dimensions and listed mass, and every other property still 0."""
    return Section(
        name=row["name"],
        shape=shape,
        units="SI",
        area=0,
        mass=row.number("mass_kg_m"),
        depth=row.number("depth_mm"),
        width=row.number("width_mm"),
        thickness=row.number("tw_mm"),
        rx=0,
        ry=0,
        r_min=0,
        flange_thickness=row.number("tf_mm"),
        root_radius=row.number("root_radius_mm"),
        toe_radius=row.number("toe_radius_mm"),
        flange_slope=row.number("flange_slope_deg") - 90,
        family=row["family"],
        source=SOURCE,
    )


def calculated(section: Section) -> Section:
    """The values for the property columns."""
    whole = of_outline(outline_with_full_toes(section))
    return replace(measured(section), area=whole.area, rx=whole.rx, ry=whole.ry)


def _flanged(row: Row, shape: Shape) -> Section:
    section = dimensions_of(row, shape)
    properties: dict[str, Any] = {field: float(row[column]) for field, column in PROPERTY_COLUMNS.items()}
    k, k1 = fillet_toes(section)
    return replace(section, r_min=min(properties["rx"], properties["ry"]), k=k, k1=k1, **properties)


def _angle(row: Row) -> Section:
    sizes = {size: row.number(f"{size}_mm") for size in ("long_leg", "short_leg", "root_radius", "toe_radius")}
    spec = Angle.model_validate({"shape": "angle", "thickness": row.number("t_mm"), **sizes})
    angle = from_dimensions(spec, "SI", "section")
    return replace(angle, name=f"ISA {angle.depth:g}x{angle.width:g}x{angle.thickness:g}", family="ISA", source=SOURCE)
