"""The European and British sections."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from apps.catalogues.tables.files import Row, rows
from apps.catalogues.tables.hollow_sections import EUROPEAN_SOURCES
from apps.catalogues.tables.is808 import half_of
from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.shapes import fillet_toes
from apps.engine.geometry.tabulated import Tabulated

ANGLES = "L EN"  # L is the family of the American angles.
ANGLE_FILES = ("L_equal", "L_unequal")
CHANNELS = ("UPN", "UPE", "PFC")
I_SECTIONS = ("IPE", "HEA", "HEB", "HEM", "UB", "UC")
RECTANGULAR_TUBES = ("HFSHS", "HFRHS", "CFSHS", "CFRHS")
ROUND_TUBES = ("HFCHS", "CFCHS")
TABULATED_COLUMNS = {
    "ix": "Ix_mm4",
    "iy": "Iy_mm4",
    "i_major": "Iu_mm4",
    "i_minor": "Iv_mm4",
    "sx": "Welx_mm3",
    "sy": "Wely_mm3",
    "zx": "Wplx_mm3",
    "zy": "Wply_mm3",
    "j": "It_mm4",
    "cw": "Iw_mm6",
    "tan_alpha": "tan_alpha",
}
# The table of round tubes has one column for both axes.
ROUND_COLUMNS = {
    **dict.fromkeys(("Ix_mm4", "Iy_mm4"), "I_mm4"),
    **dict.fromkeys(("rx_mm", "ry_mm"), "r_mm"),
    **dict.fromkeys(("Welx_mm3", "Wely_mm3"), "Wel_mm3"),
    **dict.fromkeys(("Wplx_mm3", "Wply_mm3"), "Wpl_mm3"),
    **dict.fromkeys(("depth_mm", "width_mm"), "diameter_mm"),
}


def sections() -> Iterator[Section]:
    for section, _ in _sections_and_rows():
        yield section
        if section.family == "IPE":
            yield tee_from(section)


def tee_from(beam: Section) -> Section:
    return half_of(beam, "Tee EN", "EN 10365")


@cache
def unconfirmed_sizes() -> frozenset[str]:
    """The names of the sizes that were not found in a published table of properties."""
    return frozenset(section.name for section, row in _sections_and_rows() if row["compared"] != "yes")


def _sections_and_rows() -> Iterator[tuple[Section, Row]]:
    for file in ANGLE_FILES:
        yield from ((_angle(row), row) for row in rows(f"en/{file}"))
    for family in (*CHANNELS, *I_SECTIONS):
        yield from ((_flanged(row, family), row) for row in rows(f"en/{family}"))
    for family in RECTANGULAR_TUBES:
        yield from ((_tube(row, family, "rect_hollow"), row) for row in rows(f"en/{family}"))
    round_tubes = [Row(row | {new: row[old] for new, old in ROUND_COLUMNS.items()}) for row in rows("en/CHS")]
    for family in ROUND_TUBES:
        named = (Row(row, label=f"{family} {row['size']}") for row in round_tubes)
        yield from ((_tube(row, family, "round_hollow"), row) for row in named)


def _section(row: Row, family: str, shape: Shape, source: str, sizes: tuple[str, str, str]) -> Section:
    depth, width, thickness = map(row.number, sizes)
    rx, ry = row.number("rx_mm"), row.number("ry_mm")
    is_tube = shape in ("rect_hollow", "round_hollow")
    tabulated = {name: float(row[column]) for name, column in TABULATED_COLUMNS.items() if column in row}
    if shape == "channel":
        tabulated["eo"] = round(row.number("x0_mm") - row.number("xbar_mm"), 9)
    return Section(
        name=row["label"],
        shape=shape,
        units="SI",
        area=row.number("A_mm2"),
        mass=row.number("mass_kg_m"),
        depth=depth,
        width=width,
        thickness=thickness,
        rx=rx,
        ry=ry,
        r_min=row.optional("rv_mm") or min(rx, ry),
        flange_thickness=row.optional("tf_mm"),
        nominal_thickness=thickness if is_tube else 0.0,
        root_radius=row.optional("inner_radius_mm" if is_tube else "root_radius_mm"),
        toe_radius=row.optional("outer_radius_mm" if is_tube else "toe_radius_mm"),
        flange_slope=math.degrees(math.atan(row.optional("flange_slope_percent") / 100)),
        x_bar=row.optional("xbar_mm"),
        y_bar=row.optional("ybar_mm"),
        family=family,
        source=source,
        hot_finished=family.startswith("HF"),
        tabulated=Tabulated(**tabulated),
    )


def _angle(row: Row) -> Section:
    angle = _section(row, ANGLES, "angle", "its dimensions in EN 10056-1", ("long_leg_mm", "short_leg_mm", "t_mm"))
    return replace(angle, k=fillet_toes(angle)[0])


def _flanged(row: Row, family: str) -> Section:
    shape: Shape = "channel" if family in CHANNELS else "i_section"
    section = _section(row, family, shape, "its dimensions in EN 10365", ("depth_mm", "width_mm", "tw_mm"))
    k, k1 = fillet_toes(section)
    x_bar = section.x_bar or section.tabulated.zy / section.area
    return replace(section, k=k, k1=k1, x_bar=x_bar, y_bar=section.depth / 2 - section.tabulated.zx / section.area)


def _tube(row: Row, family: str, shape: Shape) -> Section:
    return _section(row, family, shape, EUROPEAN_SOURCES[family[:2]], ("depth_mm", "width_mm", "t_mm"))
