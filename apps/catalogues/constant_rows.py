"""The table of buckling and bending properties on a section's page."""

from __future__ import annotations

from operator import attrgetter
from typing import NamedTuple

from apps.catalogues.families import SHAPE_NAMES, is_european
from apps.catalogues.labels import format_number, with_axis_names
from apps.engine.geometry.constants import Constant, constants_of
from apps.engine.geometry.section import Section, Shape
from apps.engine.geometry.tabulated import unit_of
from apps.engine.working.units import UNITS

ALL = tuple(SHAPE_NAMES)
OPEN: tuple[Shape, ...] = ("angle", "channel", "i_section", "tee")
NOT_ROUND: tuple[Shape, ...] = (*OPEN, "rect_hollow")
MM_PER_CM = 10

# The attribute of `SectionConstants`, its label, its symbol, the power of length in its unit, and the shapes it is for.
ROWS: tuple[tuple[str, str, str, int, tuple[Shape, ...]], ...] = (
    ("ix", "Second moment of area about x", "I_x", 4, ALL),
    ("iy", "Second moment of area about y", "I_y", 4, NOT_ROUND),
    ("sx", "Elastic modulus about x", "S_x", 3, ALL),
    ("sx_back", "Elastic modulus about x, to the heel", "S_x", 3, ("angle",)),
    ("sx_back", "Elastic modulus about x, to the flange", "S_x", 3, ("tee",)),
    ("sy", "Elastic modulus about y", "S_y", 3, NOT_ROUND),
    ("sy_back", "Elastic modulus about y, to the heel", "S_y", 3, ("angle",)),
    ("sy_back", "Elastic modulus about y, to the back of the web", "S_y", 3, ("channel",)),
    ("zx", "Plastic modulus about x", "Z_x", 3, ALL),
    ("zy", "Plastic modulus about y", "Z_y", 3, NOT_ROUND),
    ("j", "Torsion constant", "J", 4, ALL),
    ("cw", "Warping constant", "C_w", 6, OPEN),
    ("xo", "Centroid to shear centre, along x", "x_o", 1, ("angle", "channel")),
    ("yo", "Centroid to shear centre, along y", "y_o", 1, ("angle", "tee")),
    ("ro", "Polar radius of gyration about the shear centre", "r_o", 1, OPEN),
    ("h", "Flexural constant", "H", 0, ("angle", "channel", "tee")),
    ("ho", "Distance between flange centroids", "h_o", 1, ("channel", "i_section")),
    ("rts", "Effective radius of gyration", "r_ts", 1, ("channel", "i_section")),
    ("tan_alpha", "Slope of the principal axes", "tan α", 0, ("angle",)),
    ("i_major", "Second moment of area about the major axis", "I_w", 4, ("angle",)),
    ("i_minor", "Second moment of area about the minor axis", "I_z", 4, ("angle",)),
    ("r_major", "Radius of gyration about the major axis", "r_w", 1, ("angle",)),
    ("beta_w", "Asymmetry about the major axis", "β_w", 1, ("angle",)),
    ("heel.z", "Major axis to heel", "z", 1, ("angle",)),
    ("long_toe.z", "Major axis to toe of long leg", "z", 1, ("angle",)),
    ("short_toe.z", "Major axis to toe of short leg", "z", 1, ("angle",)),
    ("heel.w", "Minor axis to heel", "w", 1, ("angle",)),
    ("long_toe.w", "Minor axis to toe of long leg", "w", 1, ("angle",)),
    ("short_toe.w", "Minor axis to toe of short leg", "w", 1, ("angle",)),
)
# Metric pages use the symbols of IS 800 and IS 808, in which Z is also the elastic modulus.
METRIC_SYMBOLS = {
    **{"S_x": "Z_ex", "S_y": "Z_ey", "Z_x": "Z_px", "Z_y": "Z_py", "J": "I_t", "C_w": "I_w"},
    **{"I_w": "I_u", "I_z": "I_v", "r_w": "r_u", "w": "u", "z": "v"},
}
EUROPEAN_SYMBOLS = METRIC_SYMBOLS | {
    **{"I_x": "I_y", "I_y": "I_z", "S_x": "W_el,y", "S_y": "W_el,z", "Z_x": "W_pl,y", "Z_y": "W_pl,z"},
    **{"x_o": "y_0", "y_o": "z_0", "r_o": "i_0", "r_w": "i_u"},
}
AMERICAN_ONLY = ("h", "rts", "beta_w")  # Eurocode 3 has no use for these.


class ConstantRow(NamedTuple):
    label: str
    symbol: str
    subscript: str
    value: str
    unit: str
    origin: str


def constant_rows(section: Section) -> list[ConstantRow]:
    left_out = AMERICAN_ONLY if is_european(section) else ()
    return [_row(section, *row[:4]) for row in ROWS if section.shape in row[4] and row[0] not in left_out]


def _row(section: Section, attribute: str, label: str, symbol: str, power: int) -> ConstantRow:
    found = attrgetter(attribute)(constants_of(section))
    value, origin = found if isinstance(found, Constant) else Constant(abs(found), "from the dimensions")
    length_unit = UNITS[section.units].length
    if is_european(section):
        symbol = EUROPEAN_SYMBOLS.get(symbol, symbol)
    elif section.units == "SI":
        symbol = METRIC_SYMBOLS.get(symbol, symbol)
    if section.units == "SI" and power > 1:  # Metric tables give these in centimetres.
        value, length_unit = value / MM_PER_CM**power, "cm"
    symbol, _, subscript = symbol.partition("_")
    return ConstantRow(
        with_axis_names(label, is_european(section)),
        symbol,
        subscript,
        format_number(value),
        unit_of(length_unit, power),
        origin,
    )
