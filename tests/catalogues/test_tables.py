import itertools
import json
import lzma
import sqlite3
from collections import Counter
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from apps.catalogues import spelling, tables
from apps.catalogues.drawing import draw
from apps.catalogues.families import FAMILIES, OWN
from apps.catalogues.labels import PROPERTIES, calculated_from_dimensions
from apps.catalogues.tables import is_sizes
from apps.catalogues.tables.files import rows
from apps.engine.geometry.section import NOT_TABULATED
from apps.engine.geometry.shapes import mass_of

SECTIONS = tables.all_sections()
RELEASED = Path(__file__).parent.parent / "fixtures" / "released" / "1.0.0"
PUBLISHED = [name for name, family in FAMILIES.items() if family.catalogue != OWN]
# AISC's kdes allows for a larger fillet than its areas count, most of all on light shapes.
TOLERANCES = {"ISMC": 0.02, "ISLB": 0.02, "W": 0.02, "WT": 0.02, "Pipe": 0.035}
TOLERANCES |= dict.fromkeys(("L", "C", "S", "ST", "HP"), 0.032) | dict.fromkeys(("M", "MT", "MC"), 0.05)
# The flange thickness of a UPN is measured at half the width, and the outline takes it at half the outstand.
TOLERANCES |= {"UPN": 0.025}
# The taper of an MC is not tabulated.
WIDER = {("MC", field): 0.12 for field in ("ry", "r_min", "x_bar")}
# The weights in these names are less than their tabulated areas give.
WIDER |= {(name, "mass"): 0.07 for name in ("C3X3.5", "M4X4.08", "M3X2.9")}


@pytest.mark.parametrize("family", PUBLISHED)
def test_every_row_agrees_with_its_own_dimensions(family):
    members = [section for section in SECTIONS.values() if section.family == family]
    assert members
    for section in members:
        calculated = calculated_from_dimensions(section)
        if not section.nominal_thickness:
            calculated = replace(calculated, mass=mass_of(section.area, section.units))
        assert section.shape == FAMILIES[family].shape
        assert (section.k, section.k1 > 0) == (pytest.approx(calculated.k, rel=0.002), section.flange_thickness > 0)
        for field, *_ in PROPERTIES[section.shape]:
            tolerance = WIDER.get((family, field)) or WIDER.get((section.name, field)) or TOLERANCES.get(family, 0.01)
            assert getattr(section, field) == pytest.approx(getattr(calculated, field), rel=tolerance), (section, field)


def test_no_row_is_lost_and_every_name_is_distinct():
    counts = Counter(section.family for section in tables.listed_sections().values())
    expected = {"ISA": 72 + 130, "ISMC": 20, "ISMB": 14, "ISWB": 14, "Tee": 28, "L": 137, "C": 32, "MC": 40, "W": 289}
    expected |= {"M": 16, "S": 28, "HP": 22, "WT": 289, "MT": 14, "ST": 28, "HSS": 525, "HSS round": 189, "Pipe": 51}
    expected |= {"ISMPC": 20, "ISLC": 15, "ISJC": 5, "ISLB": 21, "ISJB": 4, "ISHB": 17, "ISSC": 9, "NPB": 70}
    expected |= {"WPB": 118, "PBP": 29, "CHS": 81, "SHS": 62, "RHS": 26}
    expected |= {"L EN": 90 + 66, "UPN": 18, "UPE": 14, "PFC": 16, "IPE": 18, "HEA": 24, "HEB": 24, "HEM": 24}
    expected |= {"UB": 107, "UC": 46, "HFSHS": 106, "HFRHS": 112, "CFSHS": 148, "CFRHS": 163}
    expected |= {"HFCHS": 137, "CFCHS": 137, "Tee EN": 18}
    assert counts == expected
    assert all(tables.published(spelling.terms(name)) is section for name, section in SECTIONS.items())


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        # AISC Design Examples D.1 to D.4.
        ("W8X21", {"area": 6.16, "ry": 1.26, "y_bar": 0.831}),
        ("L4X4X1/2", {"area": 3.75, "r_min": 0.776, "x_bar": 1.18}),
        ("WT6X20", {"area": 5.84, "rx": 1.57, "y_bar": 1.09, "parent_depth": 11.9}),
        ("HSS6X4X3/8", {"area": 6.18, "ry": 1.55, "thickness": 0.349, "nominal_thickness": 0.375}),
        ("L6X4X5/16", {"thickness": 0.3125}),
        ("HP8X36", {"y_bar": 8.02 / 2 - 33.6 / 10.6, "x_bar": 15.2 / 10.6}),
        # The source has 2.59, 20.7 and 4.96 mm for these radii.
        ("ISMC 300", {"ry": (311e4 / 4620) ** 0.5, "x_bar": 23.5}),
        ("ISWB 500", {"rx": (52200e4 / 12100) ** 0.5, "r_min": (2980e4 / 12100) ** 0.5}),
        ("Tee ISMB 300", {"area": 2930, "depth": 150, "parent_depth": 300, "mass": 23.01}),
        ("ISA 90x60x6", {"area": 144 * 6 + 0.2146 * 7.5**2}),
        ("CHS 76.1x3.2", {"area": 3.14159 * 72.9 * 3.2}),
        ("SHS 72x72x4", {"area": 72**2 - 64**2 - 0.8584 * (8**2 - 4**2)}),
    ],
)
def test_known_figures(name, figures):
    assert {field: getattr(SECTIONS[name], field) for field in figures} == pytest.approx(figures, rel=1e-4)


def test_calculated_angles_have_their_listed_masses():
    listed = [row for row in rows("is-sizes/angles") if row["mass_kg_m"]]
    assert len(listed) == 127
    for row in listed:
        angle = SECTIONS["ISA {long_leg_mm}x{short_leg_mm}x{t_mm}".format(**row)]
        assert angle.mass == pytest.approx(row.number("mass_kg_m"), rel=0.006), angle.name


def test_the_stored_properties_of_beams_and_channels_are_those_of_their_outlines():
    """If this fails, run scripts/build_section_properties.py."""
    for name in (row["name"] for file in is_sizes.FLANGED_FILES for row in rows(file)):
        stored, calculated = SECTIONS[name], is_sizes.calculated(SECTIONS[name])
        for field in is_sizes.PROPERTY_COLUMNS:
            assert getattr(stored, field) == pytest.approx(getattr(calculated, field), rel=1e-5), (name, field)


@pytest.mark.parametrize(
    ("name", "mass", "rx", "ry"),
    [
        # As Osdag's tables give them from IS 808, IS 1161 and IS 4923.
        ("ISA 120x80x10", 15.12, 38.1, 22.8),
        ("ISJB 200", 9.92, 78.5, 11.6),
        ("ISLB 300", 37.72, 123, 27.9),
        ("ISLB(P) 200", 21.06, 81.9, 20.5),
        ("ISSC 200", 60.24, 84.9, 44.6),
        ("NPB 200x100x22.36", 22.36, 82.6, 22.3),
        ("CHS 76.1x2.9", 5.24, 25.9, 25.9),
        ("SHS 63.5x63.5x3.6", 6.51, 24.2, 24.2),
        ("SHS 88.9x88.9x4.5", 11.52, 34.1, 34.1),
        ("RHS 127x50x4.6", 11.69, 43.1, 20.5),
    ],
)
def test_calculated_properties_agree_with_published_ones(name, mass, rx, ry):
    section = SECTIONS[name]
    assert (mass_of(section.area, "SI"), section.rx, section.ry) == pytest.approx((mass, rx, ry), rel=0.01)


def test_the_sections_of_version_1_0_0_keep_their_names_and_properties(tmp_path):
    database = tmp_path / "released.sqlite3"
    database.write_bytes(lzma.decompress((RELEASED / "tiesheet.sqlite3.xz").read_bytes()))
    with closing(sqlite3.connect(database)) as connection:
        stored = connection.execute("SELECT name, properties FROM catalogues_cataloguesection WHERE NOT own").fetchall()
    assert len(stored) > 2000
    for name, properties in stored:
        assert replace(SECTIONS[name], tabulated=NOT_TABULATED).as_json() == pytest.approx(json.loads(properties))
    assert "SHS 60x60x4" not in tables.listed_sections()


def test_an_unequal_angle_is_less_eccentric_by_its_long_leg():
    angles = [each for each in SECTIONS.values() if each.shape == "angle" and each.depth > each.width]
    assert angles
    assert all(angle.x_bar < angle.y_bar and angle.r_min < angle.ry < angle.rx for angle in angles)


def test_no_labels_collide_in_a_drawing():
    for section in list(SECTIONS.values())[::9]:
        labels = draw(section).labels
        assert len(labels) >= 4
        assert not any(one.box.overlaps(other.box) for one, other in itertools.combinations(labels, 2)), section.name
