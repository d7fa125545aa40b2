"""What a Eurocode calculation says of its steel, its axes and its limits."""

import pytest

from apps.engine import describe
from apps.engine.errors import InputError
from apps.sheets.sketches import general_sketches
from apps.sheets.sketches.cross_section import _x_is_upright
from apps.sheets.verdict import _not_given
from tests.engine.test_en1993 import ANGLE, bolts, check, welded

STRUT = {"member__length": 1500, "member__buckling": {"kx": 1, "ky": 1}, "load__compression": 50}


@pytest.mark.parametrize(("fu", "status"), [(439, "fail"), (440, "pass")])
def test_entered_steel_must_be_ductile(fu, status):
    report = check(connection__gusset={"thickness": 12, "steel": {"fy": 400, "fu": fu}})
    assert report.checks["detailing.ductility"].status == report.verdict == status


@pytest.mark.parametrize("change", [{"member__steel": "S999"}, {"connection__gusset": {"thickness": 8, "steel": "X"}}])
def test_an_unknown_grade_is_offered_only_european_grades(change):
    with pytest.raises(InputError, match=r"Choose from S235, [\w, ]+ S355H\.$"):
        check(**change)


@pytest.mark.parametrize(("spacing", "verdict"), [(300, "pass"), (1000, "incomplete")])
def test_class_4_channels_that_act_separately_have_a_shifted_centroid(spacing, verdict):
    # The web has c/t = 308 / 6 = 51, above 42 ε = 39.
    channel = {"shape": "channel", "depth": 330, "width": 100, "web_thickness": 6, "flange_thickness": 11}
    pair = {"member__section": channel, "member__arrangement": "back_to_back", "member__stitch_spacing": spacing}
    assert check(**pair, **STRUT, **welded(), connection__connected="web").verdict == verdict


def test_buckling_between_bolts_limits_the_compression_capacity():
    strut = STRUT | {"member__length": 200, "member__buckling": {"kx": 0.3, "ky": 0.3}}
    report = check(**strut, **bolts(pitch=160, per_line=4, grade="10.9"))
    # λ = 0.6 × 160 × √12 / (12 × 86.815) = 0.3192, and curve c gives χ = 0.9392.
    assert report.compression_capacity == pytest.approx(0.9392 * 200 * 12 * 0.275, rel=1e-3)


def test_the_sheet_uses_the_eurocodes_terms():
    report = check(connection__gusset={"thickness": 12}, load__compression=10)
    rows = {row.label: row.value for group in describe.inputs(report.tie, report.parts) for row in group.givens}
    assert rows["Holes"] == "22 mm, normal, drilled"
    assert "kx" not in " ".join(report.verdict_notes + report.not_checked)
    assert "Nt or Nc" in general_sketches(report)[1].html()
    assert _not_given(report) == ""


@pytest.mark.parametrize(("leg", "is_upright"), [("long_leg", False), ("short_leg", True)])
def test_an_angle_strut_is_drawn_with_y_y_at_right_angles_to_its_long_leg(leg, is_upright):
    angle = ANGLE | {"member__section": "L 150x100x10", "connection__connected": leg}
    assert _x_is_upright(check(**angle, **STRUT).tie) == is_upright
