"""What the sheet adds for compression and bending."""

import math

import pytest

from apps.engine.figures import ColumnCurve
from apps.sheets.axial import axial_columns
from apps.sheets.sketches import column_curve, general_sketches
from apps.sheets.sketches.axes import PRINCIPAL_AXIS
from apps.sheets.sketches.cross_section import cross_section
from apps.sheets.sketches.sketch import SketchOptions
from tests.engine.examples import cases, run
from tests.engine.struts import random_struts
from tests.sheets.test_dxf import assert_sound
from tests.sheets.test_html import page, words
from tests.sheets.test_sketches import assert_legible, texts
from tests.sheets.ties import american, indian, report_of

CASES = {name.split("/")[1]: case["calc"] for name, case in cases("struts", "bending", "eurocode").items()}
ELSEWHERE = {"elsewhere": {"net_ratio": 1, "shear_lag": 1}}
EUROCODE = {"standard": "EN 1993:2005"}
THROAT = {"connected": "long_leg", "welds": {"throat": 4, "sides": [140, 60]}}


def axes_sketch(tie):
    return cross_section(tie, SketchOptions(), with_axes=True)


def sides(report):
    [table] = page(report).find_class("axial")
    return [[words(cell) for cell in row] for row in table]


@pytest.mark.parametrize("name", CASES)
def test_each_example_is_legible_and_has_a_curve_if_buckling_is_checked(name):
    report = run(CASES[name])
    assert_legible(report)
    captions = [words(caption) for caption in page(report).iter("figcaption")]
    assert sum("governing mode" in caption for caption in captions) == ("member.compression" in report.checks)


def test_tension_and_compression_are_side_by_side():
    # AISC Design Example E.14A: φPn = 52.9 kips. Three bolts give 3 × 0.75 × 54 × 0.4418 = 53.68 kips.
    heading, force, capacity, ratio = sides(run(CASES["us-angle-E14A"]))
    assert (heading[1:], force[1:], ratio[1:]) == (["Tension", "Compression"], ["30 kip", "50 kip"], ["0.56", "0.95"])
    assert [float(it.split()[0]) for it in capacity[1:]] == pytest.approx([53.68, 52.9], rel=0.002)
    assert not page(report_of("angle")).find_class("axial")


def test_compression_that_is_not_checked_has_no_capacity_and_names_the_missing_input():
    report = report_of("angle", load={"tension": 100, "compression": 20, "reversal": "wind"})
    assert sides(report)[2] == ["Capacity", "226.3 kN", "not checked"]
    assert "To complete the calculation" in words(page(report).find_class("findings")[0])
    assert {"x", "y", "T or C"} <= {text for sketch in general_sketches(report) for text in texts(sketch)}
    lines = [str(column).replace("\u00a0", " ") for column in axial_columns(report.axial, "kN")]
    assert lines == ["Tension 100 kN against 226.3 kN (0.44)", "Compression 20 kN, not checked"]


def test_a_member_without_its_connection_says_so_and_is_drawn_with_its_length():
    report = run(american("C15X50", ELSEWHERE, length=216))
    sheet = page(report)
    assert "Member only" in words(sheet.find_class("word")[0]) and "Member only" in words(sheet.find(".//footer"))
    assert texts(general_sketches(report)[1]) == ["18'-0\"", "T", "T"]
    assert_sound(report)
    assert_legible(run(american("C15X50", ELSEWHERE, length=None)))


def test_the_point_and_the_applied_stress_are_plotted_to_the_scale_of_the_axes():
    curve = ColumnCurve("Curve", "Flexure", "x", "y", ((0, 250), (50, 200), (200, 40)), (50, 200), 100)
    plot = column_curve.plot(curve)
    [dot] = [shape.box.centre for shape in plot.shapes if shape.pen == column_curve.POINT]
    [[[(_, level), _]]] = [shape.paths for shape in plot.shapes if shape.pen == column_curve.DEMAND]
    ticks = [label for label in plot.labels if label.text in ("50", "200", "100")]
    below = {label.text: label.box.centre[0] for label in ticks if label.box.top > 0}
    left = {label.text: label.box.centre[1] for label in ticks if label.box.right < 0}
    assert (*dot, level) == pytest.approx((below["50"], left["200"], left["100"]))


@pytest.mark.parametrize(
    ("kind", "x_is_upright"), [("i-web", False), ("i-flanges", True), ("tee-flange", True), ("short-leg-packed", False)]
)
def test_the_x_axis_is_across_the_depth_or_at_right_angles_to_an_angles_gusset(kind, x_is_upright):
    x, y = (label.box.centre for label in axes_sketch(report_of(kind).tie).labels[:2])
    assert (x[0] < y[0] and x[1] > y[1]) == x_is_upright


def test_an_angles_principal_axes_have_the_tabulated_slope_and_the_standards_names():
    sketch = axes_sketch(run(american("L6X4X1/2", ELSEWHERE | {"connected": "long_leg"})).tie)
    (x1, y1), (x2, y2) = next(shape for shape in sketch.shapes if shape.pen == PRINCIPAL_AXIS).paths[0]
    # AISC Manual Table 1-7 gives tan α = 0.440.
    assert math.atan2(y1 - y2, x2 - x1) == pytest.approx(math.atan(0.440), abs=0.01)
    assert [label.text for label in sketch.labels[:4]] == ["x", "y", "w", "z"]
    assert {"u", "v"} < set(texts(axes_sketch(run(indian("ISA 75x75x8", ELSEWHERE)).tie)))


def test_random_struts_are_legible_and_their_drawings_pass_the_audit():
    for at, (_, report) in enumerate(random_struts(3, 120)):
        assert_legible(report)
        if curve := report.column_curve:
            plot = column_curve.plot(curve)
            assert plot.bounds.right - plot.bounds.left < 315
        if at % 12 == 0:
            assert_sound(report)


def test_a_eurocode_drawing_has_the_eurocodes_axes_and_throat():
    assert {"y", "z"} < set(texts(general_sketches(run(CASES["en-strut-CHS244"]))[0]))
    assert "a4" in texts(general_sketches(run(indian("L 100x75x8", THROAT, steel="S355") | EUROCODE))[1])
