"""The sections, steels and bolts that forms start with, for each catalogue."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from apps.engine.calcfile import Json
from apps.engine.geometry.section import Shape
from apps.engine.standard import Standard


class Usual(NamedTuple):
    sections: Mapping[Shape, str]
    steels: Mapping[Shape, str]
    bolt_grade: str
    slip_factor: str
    lug: str
    search_hint: str  # What to type in a section field.
    example_load: Json  # In kN.


def _steels(bars: str, flanged: str, hollow: str) -> dict[Shape, str]:
    return {
        "plate": bars,
        "rod": bars,
        "angle": bars,
        "channel": flanged,
        "tee": flanged,
        "i_section": flanged,
        "rect_hollow": hollow,
        "round_hollow": hollow,
    }


_BY_CATALOGUE = {
    "IS": Usual(
        sections={
            "angle": "ISA 100x75x8",
            "channel": "ISMC 150",
            "tee": "Tee ISMB 300",
            "i_section": "ISMB 300",
            "rect_hollow": "RHS 122x61x4.5",
            "round_hollow": "CHS 88.9x4.8",
        },
        steels=_steels("E250", "E250", "YSt310"),
        bolt_grade="8.8",
        slip_factor="0.2",
        lug="ISA 75x75x8",
        search_hint="90 60 6, or ismc 150",
        example_load={"tension": 225},
    ),
    "AISC": Usual(
        sections={
            "angle": "L4X4X3/8",
            "channel": "C8X11.5",
            "tee": "WT6X20",
            "i_section": "W8X21",
            "rect_hollow": "HSS6X4X1/4",
            "round_hollow": "HSS5.000X0.250",
        },
        steels=_steels("A572-50", "A992", "A500-C"),
        bolt_grade="A325",
        slip_factor="0.3",
        lug="L3X3X5/16",
        search_hint="l4x4, or w8",
        example_load={"dead": 60, "live": 110},
    ),
    "EN": Usual(
        sections={
            "angle": "L 100x75x8",
            "channel": "UPN 160",
            "tee": "Tee IPE 300",
            "i_section": "IPE 300",
            "rect_hollow": "HFRHS 120x60x5",
            "round_hollow": "HFCHS 88.9x5",
        },
        steels=_steels("S355", "S355", "S355H"),
        bolt_grade="8.8",
        slip_factor="0.2",
        lug="L 80x80x8",
        search_hint="80 80 8, or ipe 200",
        example_load={"tension": 225},
    ),
}


def usual(standard: Standard) -> Usual:
    return _BY_CATALOGUE[standard.catalogue]
