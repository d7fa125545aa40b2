"""Joints and loads that are unusual but possible, and must not pass unremarked."""

import pytest

from tests.engine.examples import run


def plate(width, thickness):
    return {"shape": "plate", "width": width, "thickness": thickness}


def indian(section, connection, load=None, steel="E250"):
    member = {"section": section, "steel": steel}
    return run({"format": 1, "standard": "IS 800:2007", "member": member, "connection": connection, "load": load or {}})


def american(section, connection, load=None, standard="AISC 360-22"):
    basis = {"format": 1, "standard": standard, "method": "LRFD"}
    return run(basis | {"member": {"section": section, "steel": "A36"}, "connection": connection, "load": load or {}})


def left_out(report, words):
    return [line for line in report.not_checked if words in line]


M20 = {"diameter": 20, "grade": "8.8", "lines": [-40, 40], "per_line": 3, "pitch": 60, "end": 40}
A325 = {"diameter": 0.75, "grade": "A325", "lines": [-1.5, 1.5], "per_line": 3, "pitch": 3, "end": 1.5}


@pytest.mark.parametrize("standard", ["AISC 360-22", "AISC LRFD 1999"])
def test_an_end_weld_alone_pulls_on_no_more_than_its_own_width(standard):
    splice = {"other": plate(10, 0.1875), "covers": 1, "cover": plate(4, 0.75)}
    welds = {"size": 0.625, "sides": [0, 0], "end": True}
    report = american(plate(12, 0.1875), {"welds": welds, "splice": splice}, {"tension": 55}, standard)
    for key in ("member.rupture", "other.rupture"):
        assert report.checks[key].capacity == pytest.approx(0.75 * 58 * 4 * 0.1875)
    assert report.verdict == "fail"


def test_a_cover_between_the_widths_of_its_plates_is_welded_along_its_own_edges():
    splice = {"other": plate(80, 16), "covers": 1, "cover": plate(140, 8)}
    checks = indian(plate(200, 16), {"welds": {"size": 8, "sides": [100, 100]}, "splice": splice}).checks
    assert checks["detailing.weld_max_size"].values["limit"] == 8 - 1.5
    assert checks["detailing.side_welds"].values["limit"] == 140
    assert checks["detailing.weld_spacing"].status == "fail"


def test_a_tie_that_gravity_load_compresses_is_incomplete_whatever_the_wind():
    load = {"dead": 10, "roof_live": -10, "wind": 5, "reversal": "wind"}  # 1.2 × 10 - 1.6 × 10 with no wind.
    assert american(plate(6, 0.5), {"bolts": A325}, load).verdict == "incomplete"


@pytest.mark.parametrize("dead", [0.3, 7.7, 40.1, 33.3])
def test_loads_that_cancel_are_not_compression(dead):
    report = indian(plate(160, 10), {"bolts": M20}, {"dead": dead, "live": 0.1 - 0.6 * dead, "snow": -0.1})
    assert (str(report.compression), report.verdict) == ("0.0", "pass")


@pytest.mark.parametrize(
    ("load", "tension", "compression"),
    [
        ({"dead": 100, "live": -95}, 150, 52.5),  # 1.5 × 95 − 0.9 × 100
        ({"dead": -100, "live": 245}, 277.5, 150),  # 1.5 × 245 − 0.9 × 100
        ({"dead": 100, "live": -50, "wind": 50}, 225, 30),  # 1.2 × (50 + 50) − 0.9 × 100
        ({"dead": 40, "live": 35}, 112.5, 0),
        ({"dead": 40, "live": -10}, 60, 0),
    ],
)
def test_dead_load_that_relieves_imposed_load_takes_a_factor_of_0_9(load, tension, compression):
    report = indian(plate(160, 10), {"bolts": M20}, load)
    assert (report.demand, report.compression) == pytest.approx((tension, compression))


@pytest.mark.parametrize("thicknesses", [(20, 8), (8, 20)])
def test_the_thinner_plate_of_a_splice_sets_the_slenderness(thicknesses):
    own, other = (plate(100, thickness) for thickness in thicknesses)
    bolts = {"diameter": 20, "grade": "4.6", "lines": [0], "per_line": 3, "pitch": 60, "end": 40}
    connection = {"bolts": bolts, "splice": {"other": other, "covers": 2, "cover": plate(100, 8)}}
    member = {"section": own, "steel": "E250", "length": 2000}
    calc = {"standard": "IS 800:2007", "member": member, "connection": connection, "load": {"tension": 100}}
    slenderness = run({"format": 1} | calc).checks["member.slenderness"]
    assert (slenderness.status, slenderness.demand) == ("fail", pytest.approx(2000 * 12**0.5 / 8))


def test_the_minimum_weld_size_and_throat_allow_for_a_wide_slot():
    """A 5 mm fillet over a 4 mm gap has a leg of 1 mm, and a 5/16 in. fillet over 1/4 in. has 1/16 in."""

    def checks(standard, member, clearance, size, length, gusset):
        welds = {"size": size, "sides": [length, length]}
        connection = {"connected": "slot", "slot_clearance": clearance, "welds": welds, "gusset": {"thickness": gusset}}
        return run({"format": 1, **standard, "member": member, "connection": connection}).checks

    tube = {"section": {"shape": "round_hollow", "diameter": 114.3, "thickness": 5.4}, "steel": "E250"}
    metric = checks({"standard": "IS 800:2007"}, tube, 8, 5, 150, 12)
    box = {"section": "HSS6X6X1/2", "steel": "A500-C"}
    inch = checks({"standard": "AISC 360-22", "method": "LRFD"}, box, 1 / 2, 5 / 16, 12, 1 / 2)
    sizes = [(it["detailing.weld_size"].status, it["detailing.weld_size"].capacity) for it in (metric, inch)]
    assert sizes == [("fail", 1), ("fail", 1 / 16)]
    assert metric["detailing.weld_throat"].capacity == pytest.approx(0.7)


def test_the_minimum_weld_size_allows_for_thin_packing():
    splice = {"other": plate(150, 12), "covers": 2, "cover": plate(100, 8)}
    size = indian(plate(150, 16), {"welds": {"size": 5, "sides": [150, 150]}, "splice": splice}).checks
    assert (size["detailing.weld_size"].status, size["detailing.weld_size"].capacity) == ("fail", 5 - 4)


def test_holes_far_apart_on_different_lines_break_the_greatest_pitch():
    metric = {"diameter": 20, "grade": "8.8", "holes": [[40, -40], [900, 40]]}
    inch = {"diameter": 0.75, "grade": "A325", "holes": [[2, -1.5], [30, 1.5]]}
    assert indian(plate(160, 10), {"bolts": metric}).checks["detailing.max_pitch"].status == "fail"
    assert american(plate(6, 0.5), {"bolts": inch}).checks["detailing.max_pitch"].status == "fail"


@pytest.mark.parametrize(
    ("steel", "gusset", "statuses"),
    [("E250", 22, ("pass", "pass")), ("E250", 24, ("pass", "fail")), ("E410", 10, ("fail", "pass"))],
)
def test_only_thin_mild_steel_may_be_punched(steel, gusset, statuses):
    connection = {"bolts": M20 | {"punched": True}, "gusset": {"thickness": gusset}}  # 5600 / 240 = 23.3 mm.
    checks = indian(plate(160, 10), connection, steel=steel).checks
    assert (checks["detailing.punched_steel"].status, checks["detailing.punched_thickness"].status) == statuses


def test_fasteners_off_the_centre_line_are_pointed_out():
    assert left_out(indian(plate(200, 10), {"bolts": M20 | {"lines": [0, 60]}}), "lies 30 mm from that of the member")
    assert left_out(indian(plate(100, 10), {"welds": {"size": 6, "sides": [300, 100]}}), "lies 25 mm from")
    assert not left_out(indian(plate(160, 10), {"bolts": M20}), "from that of the member")


@pytest.mark.parametrize(("in_short_leg", "warned"), [(1, True), (4, False)])
def test_a_token_bolt_in_the_second_leg_warns(in_short_leg, warned):
    holes = [[2 + 3 * n, 3.5] for n in range(6)] + [[2 + 3 * n, -2.5] for n in range(in_short_leg)]
    bolts = {"diameter": 0.75, "grade": "A325", "holes": holes}
    report = american("L6X4X1/2", {"connected": "both_legs", "bolts": bolts})
    assert ("detailing.leg_bolts" in report.checks) == warned


@pytest.mark.parametrize(("bolts", "warned"), [(2, True), (3, False)])
def test_the_1999_edition_warns_of_a_joint_under_ten_kips(bolts, warned):
    group = A325 | {"diameter": 0.5, "grade": "A307", "lines": [0], "per_line": bolts}  # 3.53 kips each.
    report = american(plate(3, 0.5), {"bolts": group}, {"tension": 2}, "AISC LRFD 1999")
    assert ("detailing.minimum_force" in report.checks) == warned


def test_bolts_are_described_as_they_are():
    friction = A325 | {"slip": {"mu": 0.3}}
    assert american(plate(6, 0.5), {"bolts": friction}).joint_name == "6 × 3/4 in. A325 slip-critical bolts"
    document = {"format": 1, "standard": "AISC 360-22", "method": "ASD", "units": "SI"}
    inch_bolts = M20 | {"diameter": 19.05, "grade": "A325"}
    document |= {"member": {"section": plate(160, 12), "steel": "A36"}, "connection": {"bolts": inch_bolts}}
    assert run(document).joint_name == "6 × 19.05 mm A325 bolts"


def test_a_gusset_welded_along_its_own_edges_has_shear_lag_and_base_metal():
    welds = {"size": 0.4375, "sides": [6, 6], "electrode": "E110"}
    gusset = {"thickness": 0.5, "width": 8}
    checks = american("W12X40", {"connected": "web", "welds": welds, "gusset": gusset}).checks
    lag = 3 * 6**2 / (3 * 6**2 + 8**2) * (1 - 0.25 / 6)
    assert checks["gusset.rupture"].capacity == pytest.approx(0.75 * 58 * lag * 8 * 0.5)
    assert checks["welds.base_metal"].capacity == pytest.approx(0.6 * 36 * 12 * 0.5)


def test_a_gusset_on_a_stem_can_tear_out_to_its_edge():
    tee = {"shape": "tee", "depth": 8, "width": 7, "web_thickness": 0.5, "flange_thickness": 1}
    connection = {"connected": "stem", "welds": {"size": 0.25, "sides": [8, 10]}, "gusset": {"thickness": 0.375}}
    block = american(tee, connection).checks["gusset.block_shear"]
    assert block.capacity == pytest.approx(0.75 * (0.6 * 36 * 10 + 58 * 7) * 0.375)


@pytest.mark.parametrize(("length", "warned"), [(3, True), (3000, False)])
def test_a_length_in_metres_warns(length, warned):
    member = {"section": plate(160, 10), "steel": "E250", "length": length}
    report = run({"format": 1, "standard": "IS 800:2007", "member": member, "connection": {"bolts": M20}})
    assert ("detailing.length" in report.checks) == warned
