"""The families of sections, which the catalogue pages filter by and a design chooses from."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.geometry.section import Section, Shape
from apps.engine.materials import AMERICAN, EUROPEAN, INDIAN
from apps.engine.standards import STANDARDS

OWN = "own"
CATALOGUES = {INDIAN: "Indian", AMERICAN: "American", EUROPEAN: "European", OWN: "Our own"}
SHAPE_NAMES: dict[Shape, str] = {
    "angle": "Angle",
    "channel": "Channel",
    "i_section": "I-section",
    "tee": "Tee",
    "rect_hollow": "Rectangular hollow section",
    "round_hollow": "Round hollow section",
}


class Family(NamedTuple):
    name: str  # As in `Section.family`, and in a design file's `choose`.
    title: str
    shape: Shape
    catalogue: str


def own_family(shape: Shape) -> Family:
    words = SHAPE_NAMES[shape] if shape == "i_section" else SHAPE_NAMES[shape].lower()
    return Family(f"Own {words.removesuffix(' section')}", f"Our own {words}s", shape, OWN)


FAMILIES = {
    family.name: family
    for family in (
        Family("ISA", "Angles", "angle", INDIAN),
        Family("ISMC", "Medium channels", "channel", INDIAN),
        Family("ISMPC", "Medium channels with parallel flanges", "channel", INDIAN),
        Family("ISLC", "Light channels", "channel", INDIAN),
        Family("ISJC", "Junior channels", "channel", INDIAN),
        Family("ISMB", "Medium beams", "i_section", INDIAN),
        Family("ISWB", "Wide-flange beams", "i_section", INDIAN),
        Family("ISLB", "Light beams", "i_section", INDIAN),
        Family("ISJB", "Junior beams", "i_section", INDIAN),
        Family("ISHB", "Heavy beams", "i_section", INDIAN),
        Family("ISSC", "Column sections", "i_section", INDIAN),
        Family("NPB", "Narrow parallel-flange beams", "i_section", INDIAN),
        Family("WPB", "Wide parallel-flange beams", "i_section", INDIAN),
        Family("PBP", "Parallel-flange bearing piles", "i_section", INDIAN),
        Family("Tee", "Tees cut from beams", "tee", INDIAN),
        Family("CHS", "Circular hollow sections", "round_hollow", INDIAN),
        Family("SHS", "Square hollow sections", "rect_hollow", INDIAN),
        Family("RHS", "Rectangular hollow sections", "rect_hollow", INDIAN),
        Family("L", "Angles", "angle", AMERICAN),
        Family("C", "Standard channels", "channel", AMERICAN),
        Family("MC", "Miscellaneous channels", "channel", AMERICAN),
        Family("W", "Wide-flange shapes", "i_section", AMERICAN),
        Family("M", "Miscellaneous shapes", "i_section", AMERICAN),
        Family("S", "Standard beams", "i_section", AMERICAN),
        Family("HP", "Bearing piles", "i_section", AMERICAN),
        Family("WT", "Tees cut from W shapes", "tee", AMERICAN),
        Family("MT", "Tees cut from M shapes", "tee", AMERICAN),
        Family("ST", "Tees cut from S shapes", "tee", AMERICAN),
        Family("HSS", "Rectangular and square HSS", "rect_hollow", AMERICAN),
        Family("HSS round", "Round HSS", "round_hollow", AMERICAN),
        Family("Pipe", "Pipes", "round_hollow", AMERICAN),
        Family("L EN", "Angles", "angle", EUROPEAN),
        Family("UPN", "Channels with tapered flanges", "channel", EUROPEAN),
        Family("UPE", "Channels with parallel flanges", "channel", EUROPEAN),
        Family("PFC", "British parallel flange channels", "channel", EUROPEAN),
        Family("IPE", "I-sections", "i_section", EUROPEAN),
        Family("HEA", "Light H-sections", "i_section", EUROPEAN),
        Family("HEB", "H-sections", "i_section", EUROPEAN),
        Family("HEM", "Heavy H-sections", "i_section", EUROPEAN),
        Family("UB", "British universal beams", "i_section", EUROPEAN),
        Family("UC", "British universal columns", "i_section", EUROPEAN),
        Family("Tee EN", "Tees cut from I-sections", "tee", EUROPEAN),
        Family("HFCHS", "Hot finished circular hollow sections", "round_hollow", EUROPEAN),
        Family("HFSHS", "Hot finished square hollow sections", "rect_hollow", EUROPEAN),
        Family("HFRHS", "Hot finished rectangular hollow sections", "rect_hollow", EUROPEAN),
        Family("CFCHS", "Cold formed circular hollow sections", "round_hollow", EUROPEAN),
        Family("CFSHS", "Cold formed square hollow sections", "rect_hollow", EUROPEAN),
        Family("CFRHS", "Cold formed rectangular hollow sections", "rect_hollow", EUROPEAN),
        *map(own_family, SHAPE_NAMES),
    )
}


def catalogue_of(standard: str | None) -> str | None:
    """The catalogue that a standard names as its own. None if Tiesheet has no such standard."""
    return STANDARDS[standard].catalogue if standard in STANDARDS else None


def is_european(section: Section) -> bool:
    return section.family in FAMILIES and FAMILIES[section.family].catalogue == EUROPEAN


def is_available(family: str, standard: str | None) -> bool:
    """Whether a family is in the standard's catalogue. The firm's own sections are in every catalogue."""
    catalogue = catalogue_of(standard)
    return not catalogue or FAMILIES[family].catalogue in (OWN, catalogue)
