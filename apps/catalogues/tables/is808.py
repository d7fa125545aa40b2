"""The rolled sections of IS 808 whose properties are tabulated, and tees cut from beams."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from apps.catalogues.tables.files import Row, rows
from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.shapes import fillet_toes, measured
from apps.engine.geometry.tabulated import Tabulated

SOURCE = "IS 808:2021"
CM, CM2, CM3, CM4 = 10, 10**2, 10**3, 10**4
# The warping constant is not read: the table's is up to 40% more than thin-walled theory gives.
TABULATED_COLUMNS = {
    "ix": ("ix_cm4", CM4),
    "iy": ("iy_cm4", CM4),
    "i_major": ("iu_cm4", CM4),
    "i_minor": ("iv_cm4", CM4),
    "sx": ("zx_cm3", CM3),
    "sy": ("zy_cm3", CM3),
    "zx": ("zpx_cm3", CM3),
    "zy": ("zpy_cm3", CM3),
    "j": ("it_cm4", CM4),
}


def sections() -> Iterator[Section]:
    yield from map(_equal_angle, rows("is808/isa-equal-angles"))
    for row in rows("is808/ismc"):
        channel = _flanged(row, "ISMC", "channel")
        y_bar = channel.depth / 2 - row.number("zpx_cm3", CM3) / channel.area
        yield replace(channel, x_bar=row.number("cy_cm", CM), y_bar=y_bar)
    for family in ("ISMB", "ISWB"):
        for row in rows(f"is808/{family.lower()}"):
            yield from _beam_and_tee(row, family)


def _section(row: Row, name: str, family: str, shape: Shape, *size_columns: str) -> Section:
    depth, width, thickness = map(row.number, size_columns)
    area = row.number("area_cm2", CM2)
    # The tables' own radii of gyration are ten times too small in some rows.
    radii = {axis: math.sqrt(row.number(f"i{axis}_cm4", CM4) / area) for axis in "xyv" if f"i{axis}_cm4" in row}
    section = Section(
        name=name,
        shape=shape,
        units="SI",
        area=area,
        mass=row.number("mass_kg_m"),
        depth=depth,
        width=width,
        thickness=thickness,
        rx=radii["x"],
        ry=radii.get("y", radii["x"]),
        r_min=min(radii.values()),
        flange_thickness=row.optional("flange_mm"),
        root_radius=row.number("root_radius_mm"),
        toe_radius=row.number("toe_radius_mm"),
        flange_slope=0.0 if shape == "angle" else row.number("flange_slope_deg") - 90,
        family=family,
        source=SOURCE,
        tabulated=_tabulated(row),
    )
    k, k1 = fillet_toes(section)
    return replace(section, k=k, k1=k1)


def _tabulated(row: Row) -> Tabulated:
    values = {name: row.number(column, scale) for name, (column, scale) in TABULATED_COLUMNS.items() if column in row}
    if "iy" not in values:  # An equal angle is the same about both axes.
        values |= {"iy": values["ix"], "sy": values["sx"], "zy": values["zx"]}
    return Tabulated(**values)


def _equal_angle(row: Row) -> Section:
    angle = _section(row, row["is808_designation"], "ISA", "angle", "leg_a_mm", "leg_b_mm", "thickness_mm")
    return replace(angle, x_bar=row.number("cx_cm", CM), y_bar=row.number("cx_cm", CM))


def _flanged(row: Row, family: str, shape: Shape) -> Section:
    # A heavier section of the same depth has its mass added to its name: ISMC 150x17.7.
    name, _, heavier = row["section"].partition(" (")
    name += f"x{row.number('mass_kg_m'):g}" if heavier else ""
    return _section(row, name, family, shape, "depth_mm", "flange_width_mm", "web_mm")


def _beam_and_tee(row: Row, family: str) -> tuple[Section, Section]:
    beam = _flanged(row, family, "i_section")
    beam = replace(beam, x_bar=row.number("zpy_cm3", CM3) / beam.area)
    tee = half_of(beam)
    return replace(beam, y_bar=tee.y_bar), tee


def half_of(beam: Section, family: str = "Tee", standard: str = SOURCE) -> Section:
    """The tee that is made by cutting a beam along the middle of its web."""
    half = measured(replace(beam, shape="tee", depth=beam.depth / 2, parent_depth=beam.depth))
    article = "an" if beam.name[0] in "HIN" else "a"
    return replace(
        half,
        name=f"Tee {beam.name}",
        area=beam.area / 2,
        mass=beam.mass / 2,
        ry=beam.ry,
        r_min=min(half.rx, beam.ry),
        x_bar=beam.x_bar,
        family=family,
        source=f"half of {article} {beam.name} in {standard}",
    )
