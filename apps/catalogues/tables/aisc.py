"""The AISC Shapes Database."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from apps.catalogues.tables.files import Row, rows
from apps.engine.geometry.outlines import fillet_reach, flange_taper
from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.shapes import fillet_toes
from apps.engine.geometry.tabulated import Tabulated

SOURCE = "AISC Shapes Database v16.0"
TEES = {"W": "WT", "M": "MT", "S": "ST"}
# American Standard flanges taper by 1 in 6. That of an MC varies from size to size and is not tabulated.
SLOPES = dict.fromkeys(("C", "S", "ST"), math.degrees(math.atan(1 / 6)))
TABULATED_COLUMNS = {
    "ix": "Ix_in4",
    "iy": "Iy_in4",
    "i_minor": "Iz_in4",
    "sx": "Sx_in3",
    "sy": "Sy_in3",
    "zx": "Zx_in3",
    "zy": "Zy_in3",
    "j": "J_in4",
    "cw": "Cw_in6",
    "ro": "ro_in",
    "h": "H",
    "tan_alpha": "tan_alpha",
    "eo": "eo_in",
    "ho": "ho_in",
    "kdes": "kdes_in",
    "design_wall": "tdes_in",
}


def sections() -> Iterator[Section]:
    yield from map(_angle, rows("aisc/L"))
    for family in ("C", "MC"):
        yield from (_flanged(row, family, "channel") for row in rows(f"aisc/{family}"))
    for family in ("W", "M", "S", "HP"):
        yield from _i_sections_and_tees(family)
    yield from (_hollow(row, "HSS", "rect_hollow", "Ht_in", "B_in") for row in rows("aisc/HSS_rect"))
    for row in rows("aisc/HSS_round"):
        yield _hollow(row, "HSS round", "round_hollow", "OD_exact_in", "OD_exact_in")
    yield from (_hollow(row, "Pipe", "round_hollow", "OD_in", "OD_in") for row in rows("aisc/Pipe"))


@cache
def tee_names() -> dict[str, str]:
    """The name of the tee that is cut from each I-section."""
    return {row["cut_from"]: row["label"] for family in TEES.values() for row in rows(f"aisc/{family}")}


def _section(row: Row, family: str, shape: Shape, *size_columns: str) -> Section:
    depth, width, thickness = map(row.number, size_columns)
    rx = row.number("rx_in")
    ry = row.optional("ry_in") or rx
    return Section(
        name=row["label"],
        shape=shape,
        units="US",
        area=row.number("A_in2"),
        mass=row.number("weight_lb_ft"),
        depth=depth,
        width=width,
        thickness=thickness,
        rx=rx,
        ry=ry,
        r_min=row.optional("rz_in") or min(rx, ry),
        flange_thickness=row.optional("tf_in"),
        nominal_thickness=row.optional("tnom_in"),
        k=row.optional("kdes_in"),
        flange_slope=SLOPES.get(family, 0.0),
        x_bar=row.optional("xbar_in"),
        y_bar=row.optional("ybar_in"),
        parent_depth=row.optional("parent_d_in"),
        gauge=row.optional("gage_inner_in"),
        family=family,
        source=SOURCE,
        tabulated=_tabulated(row),
    )


def _tabulated(row: Row) -> Tabulated:
    values = {name: float(text) for name, column in TABULATED_COLUMNS.items() if (text := row.get(column))}
    if "iy" not in values:  # A round tube is the same about both axes.
        values |= {"iy": values["ix"], "sy": values["sx"], "zy": values["zx"]}
    return Tabulated(**values)


def _hollow(row: Row, family: str, shape: Shape, depth: str, width: str) -> Section:
    return _section(row, family, shape, depth, width, "tdes_in")


def _angle(row: Row) -> Section:
    angle = _section(row, "L", "angle", "long_leg_in", "short_leg_in", "t_exact_in")
    return replace(angle, root_radius=round(angle.k - angle.thickness, 9))


def _flanged(row: Row, family: str, shape: Shape) -> Section:
    section = _section(row, family, shape, "d_in", "bf_in", "tw_in")
    # No radius is tabulated: take the one whose fillet ends at kdes.
    reach = section.k - section.flange_thickness - flange_taper(section)
    section = replace(section, root_radius=round(reach / fillet_reach(1, section.flange_slope), 3))
    return replace(
        section,
        k1=row.optional("k1_in") or fillet_toes(section)[1],
        x_bar=section.x_bar or row.number("Zy_in3") / section.area,
        y_bar=section.y_bar or section.depth / 2 - row.number("Zx_in3") / section.area,
    )


def _i_sections_and_tees(family: str) -> Iterator[Section]:
    tee_rows = {row["cut_from"]: row for row in rows(f"aisc/{TEES[family]}")} if family in TEES else {}
    for row in rows(f"aisc/{family}"):
        parent = _flanged(row, family, "i_section")
        if parent.name in tee_rows:
            tee = replace(_flanged(tee_rows[parent.name], TEES[family], "tee"), k1=parent.k1)
            parent = replace(parent, y_bar=tee.y_bar)
            yield tee
        yield parent
