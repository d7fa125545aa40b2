import csv

import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from apps.catalogues import lookup
from apps.catalogues.models import CatalogueSection
from apps.catalogues.own import add_sections

HEAD = "Name;Shape;Units;Depth;Width;Thickness;Flange thickness;Root radius;Toe radius;Flange taper;Area;Mass;r min"
GOOD = "UA 120;angle;mm;120;80;8;;11;5.5;;1550;12.2;"


def grid(*lines):
    return [line.split(";") for line in lines]


@pytest.mark.parametrize(
    "lines",
    [
        (HEAD, GOOD),
        ("Stock list", "", HEAD.upper() + ";Price", "", GOOD + ";9"),
        (HEAD, GOOD.replace(".", ",")),
        ("Area (cm²);Type;Section;h [mm];b;t;r1;r2;Mass, kg/m", "15.5;L;UA 120;120;80;8;11;5.5;12.2"),
        (
            "name;shape;long_leg_cm;short_leg_cm;t_mm;r1_mm;r2_mm;area_cm2;mass_kg_m",
            "UA 120;angle;12;8;8;11;5.5;15.5;12.2",
        ),
        (
            "Name;Shape;d;b;t;tf;r1;r2;Area;Mass",
            ";;mm;mm;mm;mm;mm;mm;cm2;kg/m",
            "UA 120;angle;120;80;8;0;11;5.5;15.5;12.2",
        ),
    ],
)
def test_tables_in_different_layouts_read_the_same(owner, lines):
    outcome = add_sections(grid(*lines), owner)
    assert outcome.stored, outcome
    assert [row.number for row in outcome.rows] == list(range(1, len(lines) + 1))
    assert all(row.reason for row in outcome.rows if row.status == "skipped")
    section = lookup.find("ua120")
    assert (section.area, section.mass, section.depth, section.toe_radius) == (1550, 12.2, 120, 5.5)
    # EN 10056-1 tabulates these for the 120x80x8.
    assert (section.x_bar, section.y_bar, section.r_min) == pytest.approx((18.7, 38.3, 17.4), rel=0.01)


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("B;angle;mm;120;80;8;;;;;15.5;;", "Area: The dimensions give 1536 mm²"),
        ("B;angle;mm;120;80;8;;;;;;;1.74", "Minimum radius of gyration: The dimensions give"),
        ("B;angle;mm;120;80;8;;;;;;14;", "Mass: The dimensions give 12.06 kg/m"),
        ("B;angle;mm;80;120;8", "Short leg: The short leg cannot be longer"),
        ("B;angle;in;120;80;8", "Is the unit right?"),
        ("B;angle;;120;80;8", "Units: give mm or in"),
        ("B;zed;mm;120;80;8", "Shape: give one of"),
        ("B;angle;mm;120;80;8;10", "this shape has no flange thickness"),
        ("B;angle;mm;120;80;-8", "Thickness: This must be from"),
        ("B;angle;mm;120;80;1e999", "Thickness: This number is out of range"),
        ("B;channel;mm;200;75;6;11;11;3;96", "For a slope of 98°, enter 8"),
        ("B;channel;mm;200;75;6", "Mean flange thickness: This field is required"),
        ("isa 90x60x6;angle;mm;90;60;6", "already have ISA 90x60x6"),
        ("CHS 77x3;pipe;mm;77;;3", "already have CHS 77x3"),
        ("ua-120;angle;mm;120;80;10", "Row 2 has this name too"),
        ("B\0;angle;mm;120;80;8", "Name: "),
        ("--;angle;mm;120;80;8", "Name: Give a name"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_added(owner, line, reason):
    outcome = add_sections(grid(HEAD, GOOD, line), owner)
    assert [row.status for row in outcome.rows] == ["skipped", "added", "refused"]
    assert reason in outcome.rows[2].reason
    assert not outcome.stored
    assert not CatalogueSection.objects.exists()
    assert "1 row is refused" in render_to_string("catalogues/outcome.html", {"outcome": outcome})


def test_a_tapered_channel_comes_out_as_the_standard_tabulates_it(owner):
    add_sections(grid(HEAD, "Like MC 200;channel;mm;200;75;6.2;11.4;11;3.2;6"), owner)
    section = lookup.find("Like MC 200")
    assert (section.area, section.x_bar, section.ry) == pytest.approx((2840, 22.0, 22.1), rel=0.015)


def test_two_columns_for_one_property_must_agree(owner):
    outcome = add_sections(grid("Name;Shape;Units;D;B;t;T", "B;channel;mm;200;75;6;11"), owner)
    assert "“t” and “T”" in outcome.rows[1].reason


def test_a_preview_stores_nothing_and_a_second_import_changes_nothing(owner):
    assert add_sections(grid(HEAD, GOOD, GOOD), owner, store=False).added == 1
    assert not CatalogueSection.objects.exists()
    add_sections(grid(HEAD, GOOD), owner)
    assert add_sections(grid(HEAD, GOOD), owner).rows[1].reason == "Already there."
    assert add_sections(grid(HEAD, GOOD.replace("1550", "1540")), owner).refused == 1
    assert lookup.find("UA 120").area == 1550


@pytest.mark.parametrize(
    ("lines", "fault"),
    [((), "Missing: Name"), (("Name;Depth;Thickness",), "Missing: Shape."), ((HEAD, *[GOOD] * 2000), "2,000 rows")],
)
def test_a_table_that_cannot_be_used_says_why(owner, lines, fault):
    assert fault in add_sections(grid(*lines), owner).fault


def test_the_template_can_be_imported(owner, client_for):
    text = client_for(owner).get(reverse("catalogues:own_template")).content.decode()
    assert add_sections(csv.reader(text.splitlines()), owner).added == 3
    tube = lookup.find("Example tube")
    assert (tube.area, tube.mass) == pytest.approx((3.1416 * 5.017 * 0.233, 3.1416 * 5 * 0.25 * 490 / 144), rel=1e-3)


CELLS = st.sampled_from([None, "", 0, 1, 3, 8, 14.9, 20, 75, 200, "1/2", "1e9", "\ud800", float("nan"), True])


@settings(max_examples=200, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(["L", "C", "I", "T", "RHS", "CHS"]), st.dictionaries(st.integers(0, 9), CELLS, max_size=4))
def test_any_cells_are_added_or_refused_with_a_reason(owner, shape, changes):
    default = [200, None if shape == "CHS" else 100, 8, 12 if shape in ("C", "I", "T") else None, *[None] * 6]
    row = ["B", shape, "mm", *(changes.get(place, cell) for place, cell in enumerate(default))]
    outcome = add_sections([HEAD.split(";"), row], owner, store=False).rows[1]
    assert (outcome.status, bool(outcome.reason)) in (("added", False), ("refused", True))
