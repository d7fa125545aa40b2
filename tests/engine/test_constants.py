"""Buckling and bending properties, against closed forms and the published tables."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.catalogues.tables import all_sections
from apps.engine.errors import InputError
from apps.engine.geometry.constants import constants_of
from apps.engine.geometry.section import NOT_TABULATED, Section
from apps.engine.geometry.shapes import measured
from tests.engine.test_shapes import MODELS, make

SECTIONS = all_sections()


def values(section, names):
    return tuple(getattr(constants_of(section), name).value for name in names.split())


def test_a_plate_a_rod_and_a_round_tube():
    assert values(make("plate", 60, 12), "ix iy sx sy zx zy j cw h") == pytest.approx(
        (216_000, 8640, 7200, 1440, 10_800, 2160, 34_560, 0, 1)
    )
    assert values(make("rod", 20), "sx zy j") == pytest.approx((250 * math.pi, 8000 / 6, 5000 * math.pi))
    assert values(make("round_hollow", 100, 10), "zx j") == pytest.approx((488_000 / 6, 1_845_000 * math.pi))


def test_an_i_section_with_square_corners():
    ix, iy = (100 * 200**3 - 90 * 160**3) / 12, (40 * 100**3 + 160 * 10**3) / 12
    expected = (ix / 100, ix / 100, 2000 * 180 + 10 * 160**2 / 4, 104_000, 1_760_000 / 3, iy * 8100, 180, 1)
    beam = make("i_section", 200, 100, 10, 20)
    assert values(beam, "sx sx_back zx zy j cw ho h") == pytest.approx(expected)
    assert values(beam, "rts") == pytest.approx([math.sqrt(iy * 90 / (ix / 100))])


def test_a_tee_whose_equal_area_axis_is_in_its_flange():
    tee, y_bar = make("tee", 200, 100, 10, 20), (2000 * 10 + 1800 * 110) / 3800
    ix = 100 * 20**3 / 12 + 2000 * (y_bar - 10) ** 2 + 10 * 180**3 / 12 + 1800 * (110 - y_bar) ** 2
    zx = 1900 * 9.5 + 100 * 0.5 + 1800 * 91  # The axis is 19 below the top.
    assert values(tee, "sx sx_back zx xo yo") == pytest.approx((ix / (200 - y_bar), ix / y_bar, zx, 0, y_bar - 10))


def test_an_angle_with_square_corners():
    # Ix = 1,512,500, Iy = 412,500 and Ixy = -450,000 about the centroid, which is at (15, 35).
    angle, alpha = make("angle", 100, 60, 10), math.atan(900 / 1100) / 2
    radius = math.hypot(550_000, 450_000)
    assert values(angle, "tan_alpha i_major i_minor xo yo sy_back") == pytest.approx(
        (math.tan(alpha), 962_500 + radius, 962_500 - radius, 10, 30, 412_500 / 15)
    )
    # The equal-area axes are 25 from the back of the short leg and 7.5 from the back of the long leg.
    assert values(angle, "zx zy") == pytest.approx((750 * 37.5 + 150 * 7.5 + 600 * 20, 2812.5 + 312.5 + 500 * 27.5))

    def rotated(x, y):
        x, y = x - 15, y - 35
        return x * math.cos(alpha) + y * math.sin(alpha), y * math.cos(alpha) - x * math.sin(alpha)

    constants = constants_of(angle)
    assert (*constants.heel, *constants.long_toe, *constants.short_toe) == pytest.approx(
        (*rotated(0, 0), *rotated(5, 100), *rotated(60, 5))
    )
    cells = [rotated(x + 0.5, y + 0.5) for x in range(60) for y in range(100) if x < 10 or y < 10]
    beta_w = sum(z * (w * w + z * z) for w, z in cells) / (962_500 + radius) - 2 * rotated(5, 5)[1]
    assert constants.beta_w.value == pytest.approx(beta_w, rel=1e-6)


@pytest.mark.parametrize(("name", "beta_w"), [("L8X4X1/2", 5.48), ("L5X3X1/2", 2.99), ("L4X4X1/4", 0)])
def test_beta_w_agrees_with_the_aisc_commentary(name, beta_w):
    assert constants_of(SECTIONS[name]).beta_w.value == pytest.approx(beta_w, rel=0.01)


def test_the_heel_of_an_equal_angle_is_exactly_on_its_major_axis():
    for angle in (SECTIONS["L4X4X1/4"], make("angle", 75, 75, 6, 7, 3)):
        assert constants_of(angle).heel == (pytest.approx(-math.sqrt(2) * angle.x_bar), 0)


def allowed_ratios(family, name):
    """The limits on a calculated value divided by the tabulated one."""
    if name == "j" and family not in ("HSS", "HSS round", "Pipe"):
        # Thin-walled theory leaves out the fillets, and overstates very thick elements.
        return (0.5 if family == "M" else 0.66), (1.1 if family in ("W", "WT", "UC") else 1.02)
    # AISC's kdes overstates the fillets of M shapes, and the taper of an MC is not tabulated.
    wider = {("M", "zx"): 0.07, ("MC", "zx"): 0.06, ("MC", "zy"): 0.18}
    # The European channels' shear centres and warping constants allow for their fillets and taper.
    wider |= {(each, key): 0.06 for each in ("UPE", "PFC") for key in ("eo", "cw")}
    wider |= {("UPN", "eo"): 0.15, ("UPN", "cw"): 0.11}
    tolerance = wider.get((family, name), 0.03 if name in ("cw", "ro", "h", "eo", "tan_alpha") else 0.041)
    return 1 - tolerance, 1 + tolerance


@pytest.mark.parametrize("family", sorted({each.family for each in SECTIONS.values() if each.tabulated}))
def test_calculated_values_agree_with_every_tabulated_one(family):
    members = [each for each in SECTIONS.values() if each.family == family]
    for section in members[:: 5 if family.startswith(("HF", "CF")) else 1]:
        calculated = constants_of(replace(section, tabulated=NOT_TABULATED))
        for name, listed in section.tabulated.values().items():
            assert getattr(constants_of(section), name) == (listed, "tabulated")
            value, origin = getattr(calculated, name)
            low, high = allowed_ratios(family, name)
            assert origin != "tabulated"
            assert low <= value / listed <= high, (section.name, name)


def test_is_800_can_have_thin_walled_values_where_the_table_has_others():
    beam = SECTIONS["ISMB 200"]
    assert values(beam, "j j_thin_walled cw") == pytest.approx((107_000, (2e5 + 180 * 5.7**3) / 3, 136e4 * 190**2 / 4))


def test_values_follow_the_units_and_survive_storage():
    channel = SECTIONS["C15X33.9"].in_units("SI")
    expected = (315 * 25.4**4, 50.8 * 25.4**3, 358 * 25.4**6, 5.94 * 25.4, 0.92, (0.788 + 0.896) * 25.4)
    assert values(channel, "ix zx cw ro h xo") == pytest.approx(expected)
    assert Section(**channel.as_json()) == channel
    assert "tabulated" not in make("plate", 60, 12).as_json()


def test_a_section_with_changed_dimensions_loses_its_tabulated_values():
    full_wall = measured(replace(SECTIONS["HSS6X6X3/8"], thickness=0.375))
    assert not constants_of(full_wall).zx.is_tabulated
    assert constants_of(full_wall).zx.value > 1.05 * constants_of(SECTIONS["HSS6X6X3/8"]).zx.value


def test_a_property_that_the_shape_lacks_is_an_error():
    with pytest.raises(ValueError, match="not defined"):
        values(SECTIONS["WT6X20"], "rts")


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.sampled_from(list(MODELS)), st.lists(st.floats(-1, 3), min_size=5, max_size=5))
def test_any_section_has_consistent_values_in_both_systems_of_units(shape, exponents):
    try:
        section = make(shape, *sorted((10**each for each in exponents), reverse=True))
    except InputError:
        return
    sx, sy, zx, zy, j, h, i_minor, i_major = values(section, "sx sy zx zy j h i_minor i_major")
    # By the Cauchy-Schwarz inequality, Z cannot exceed A r.
    assert 0 < sx <= zx * 1.001 <= 1.002 * section.area * section.rx
    assert 0 < sy <= zy * 1.001 <= 1.002 * section.area * section.ry
    assert (j > 0, 0 < h <= 1, 0 < i_minor <= i_major * (1 + 1e-9)) == (True, True, True)
    assert values(section.in_units("US"), "zx j h") == pytest.approx((zx / 25.4**3, j / 25.4**4, h), rel=1e-5)
