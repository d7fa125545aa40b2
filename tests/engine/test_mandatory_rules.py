"""A mandatory rule that the input shows to be broken fails. The expected figures are model-worked from the clauses."""

import pytest

from apps.engine.design.documents import put
from apps.engine.errors import InputError
from tests.engine.examples import cases, run

EXAMPLES = {name.partition("/")[2]: case["calc"] for name, case in cases("corrections", "full").items()}
REVERSED, PAIR = "is-bolts-under-compression", "is-stitches-reversed-pair"
END_WELD, SLENDER = "is-end-fillet-thin-throat", "is-minimum-force-slender-tie"
IS_HOLE, US_HOLE = "is-oversize-hole-typed-bearing", "us-hole-override-slip"
FLAT, SLOTTED = "us-overmatched-E110-on-A36", "us-v13-IIC5-HSS-slot-gap"
US_PAIR = {"member.arrangement": "back_to_back", "member.length": 96, "load.compression": 20}


def checked(name, changes=None):
    document = EXAMPLES[name]
    for path, value in (changes or {}).items():
        document = put(document, path, value)
    return run(document)


def about(value):
    return pytest.approx(value, rel=3e-3)


def test_a_tie_that_goes_slack_puts_no_compression_on_its_bolts():
    assert checked(REVERSED, {"load": {"dead": -10, "wind": 100}}).checks["bolts.group"].demand == about(1.5 * 110)
    slack = checked(REVERSED, {"load": {"dead": 1, "wind": 100, "reversal": "wind"}})
    assert (slack.compression, slack.carried_compression) == (about(149.1), 0)


@pytest.mark.parametrize(
    ("load", "force"),
    [({"dead": -30, "wind": 50}, 80), ({"tension": 64, "service_tension": 40, "compression": 70}, 70)],
)
def test_slip_at_service_load_takes_the_compression(load, force):
    report = checked(REVERSED, {"load": load, "connection.bolts.slip": {"mu": 0.5, "at": "service"}})
    assert report.checks["bolts.slip"].demand == about(force)


def test_a_compression_above_the_yield_strength_fails():
    # 929 × 250 / 1.1 = 211 kN.
    assert checked(REVERSED, {"load.compression": 220}).checks["member.compression_yield"].status == "fail"
    assert "member.compression_yield" not in checked(REVERSED, {"load.compression": 200}).checks


def test_a_lug_yields_under_compression_and_ruptures_only_under_tension():
    pulled = checked("is-lug-angle-450kN")
    pushed = checked("is-lug-angle-450kN", {"load": {"tension": pulled.demand, "compression": 2 * pulled.demand}})
    assert pushed.checks["lug.section"].demand == about(2 * pulled.checks["lug.section"].demand)
    assert pushed.checks["lug.block_shear"].demand == about(pulled.checks["lug.block_shear"].demand)


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"member.length": 900}, 300),  # Two tacks between the ends.
        ({"member.length": 900, "member.properties.r_min": 30}, 0.6 * 30 * 9.79),
        ({"member.length": None}, 40 * 9.79),
        ({"load": {"tension": 80}}, 1000),
        ({"load": {"tension": 80}, "connection.gusset.thickness": 16}, 32 * 6),
        ({"load": {"tension": 80}, "connection.gusset.thickness": 16, "options.exposed": True}, 16 * 6),
    ],
)
def test_is_tack_spacing(changes, limit):
    assert checked(PAIR, changes).requirements["stitch_spacing"] == about(limit)


def test_aisc_connectors_of_a_pair_in_compression_follow_e6():
    # L4X4X1/2 has rx = 1.21 and rz = 0.776: 0.75 × 96 / 1.21 × 0.776 = 46.2 in.
    check = checked(US_HOLE, US_PAIR | {"member.stitch_spacing": 48}).checks["detailing.stitch"]
    assert (check.status, check.values["limit"]) == ("fail", about(46.18))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (PAIR, {"connection.bolts.per_line": 1}),
        (US_HOLE, US_PAIR | {"connection.bolts.slip": None, "connection.bolts.grade": "A307"}),
    ],
)
def test_the_ends_of_a_pair_in_compression_must_be_held(name, changes):
    assert checked(name, changes).checks["detailing.strut_ends"].status == "fail"


@pytest.mark.parametrize(
    ("name", "diameter", "kind", "status"),
    [
        (IS_HOLE, 22, "standard", "pass"),
        (IS_HOLE, 22.5, "oversize", "pass"),
        (IS_HOLE, 25, "oversize", "fail"),
        (US_HOLE, 13 / 16, "standard", "pass"),
        (US_HOLE, 15 / 16, "oversize", "pass"),
        (US_HOLE, 1, "oversize", "fail"),
    ],
)
@pytest.mark.parametrize("called", ["standard", "oversize"])
def test_a_hole_is_classified_by_its_size(name, diameter, kind, status, called):
    report = checked(name, {"connection.bolts.hole_diameter": diameter, "connection.bolts.hole_type": called})
    assert (report.tie.bolts.hole_type, report.checks["detailing.hole_size"].status) == (kind, status)


def test_an_oversize_hole_in_an_is_bearing_connection_warns():
    assert checked(IS_HOLE).checks["detailing.hole_use"].status == "warn"
    assert checked(IS_HOLE, {"connection.bolts.slip": {"mu": 0.5}}).checks["detailing.hole_use"].status == "pass"


def test_an_end_weld_needs_half_the_thickness_and_its_profile_is_stated():
    check = checked(END_WELD).checks["detailing.end_weld_throat"]
    assert (check.status, check.values) == ("fail", {"provided": 3.5, "limit": 6})
    enough = checked(END_WELD, {"connection.welds.size": 9})
    assert enough.verdict == "pass"
    assert any("at least 18 mm along the force" in words for words in enough.assumptions)
    over_packing = checked(END_WELD, {"connection.welds.size": 9, "connection.packing": {"thickness": 2}})
    assert over_packing.checks["detailing.end_weld_throat"].status == "fail"


@pytest.mark.parametrize(("steel", "credited"), [("A36", 80), ("A572-65", 90), ("A913-70", 100)])
def test_an_electrode_counts_at_most_one_level_above_matching(steel, credited):
    report = checked(FLAT, {"member.steel": steel, "connection.gusset.steel": steel})
    assert report.checks["welds.group"].capacity == about(0.75 * 0.6 * credited * 0.3125 * 0.7071 * 10)
    assert f"calculated as E{credited}" in report.verdict_notes[0]
    assert not checked(FLAT, {"connection.welds.electrode": "E80"}).verdict_notes


def test_only_a_slot_wider_than_the_default_takes_from_its_fillets():
    usual = checked(SLOTTED, {"connection.slot_clearance": 1 / 16})
    assert usual.checks["welds.group"].capacity == about(1.392 * 6 * 24)
    with pytest.raises(InputError, match="half the slot's clearance"):
        checked(SLOTTED, {"connection.slot_clearance": 0.75})


@pytest.mark.parametrize(
    ("standard", "grade", "fy", "source"),
    [
        ("AISC 360-16", "A500-B", 42, "before 2021"),
        ("AISC 360-16", "A500-C", 46, "before 2021"),
        ("AISC 360-22", "A500-B", 46, "2021 edition"),
        ("AISC 360-22", "A500-C", 50, "2021 edition"),
    ],
)
def test_round_a500_follows_its_edition_and_the_sheet_names_it(standard, grade, fy, source):
    report = checked("us-A500B-round-360-22", {"standard": standard, "member.steel": grade})
    assert report.tie.steel.fy == fy
    assert source in next(given.value for given in report.inputs[0].givens if given.label == "Steel")


def test_a_failure_under_the_minimum_force_names_the_option():
    assert "required_member" in checked(SLENDER, {"options": {}}).verdict_notes[0]
    assert not checked(SLENDER, {"options": {}, "load.tension": 200}).verdict_notes


def test_the_1999_minimum_connection_strength_fails_unless_exempt():
    # Two 1/2 in. A307 bolts: 2 × 0.75 × 24 × 0.196 = 7.07 kip.
    bolts = {"diameter": 0.5, "grade": "A307", "lines": [2.5], "per_line": 2, "pitch": 3, "end": 1.5}
    weak = {"standard": "AISC LRFD 1999", "connection.bolts": bolts, "load.tension": 5}
    assert checked(US_HOLE, weak).verdict == "fail"
    assert checked(US_HOLE, weak | {"options.exempt_from_minimum_force": True}).verdict == "pass"


def test_bolts_off_the_centre_of_a_plate_bend_it():
    # Block shear gives Td = 0.9 × 1780 × 410 / (√3 × 1.25) + 600 × 250 / 1.1 = 439.7 kN.
    # Md = 1.2 × 66,667 × 250 / 1.1 = 18.18 kN m; 250 / 439.7 + 250 × 0.04 / 18.18 = 1.119.
    plate = {"member.section": {"shape": "plate", "width": 200, "thickness": 10}, "connection.connected": None}
    bolts = {"diameter": 20, "grade": "8.8", "lines": [40], "per_line": 4, "pitch": 70, "end": 45}
    report = checked(IS_HOLE, plate | {"connection.bolts": bolts, "load.tension": 250})
    check = report.checks["member.eccentricity"]
    assert (check.status, check.values["provided"]) == ("fail", about(1.119))


def test_unequal_welds_on_a_plate_bend_it():
    # e = 2 × (9 − 3) / 12 = 1 in.; U = 108 / 124 × (1 − 0.5 / 6) = 0.798, so yield governs at 129.6 kip.
    # φMn = 0.9 × 36 × 4 = 129.6 kip-in.; 80 / 129.6 + 8/9 × 80 / 129.6 = 1.166.
    check = checked(FLAT, {"connection.welds.sides": [9, 3], "load.tension": 80}).checks["member.eccentricity"]
    assert (check.status, check.values["provided"]) == ("fail", about(1.166))


def test_a_gusset_of_known_width_is_checked_at_a_single_bolt():
    report = checked(REVERSED, {"connection.bolts.per_line": 1, "connection.gusset.width": 60})
    assert report.checks["gusset.rupture"].capacity == about(0.9 * (60 - 18) * 8 * 410 / 1250)


@pytest.mark.parametrize(("size", "failed"), [(3, {"end_weld_throat"}), (4, set()), (5, {"weld_max_size"})])
def test_a_thin_web_may_take_the_fillet_that_its_end_weld_requires(size, failed):
    # A 5.4 mm web needs 0.5 × 5.4 / 0.7 = 3.86 mm, and no whole size lies between that and 5.4 − 1.5.
    channel = {"shape": "channel", "depth": 150, "width": 75, "web_thickness": 5.4, "flange_thickness": 9}
    welds = {"size": size, "sides": [200, 200], "end": True}
    changes = {"member.section": channel, "connection.connected": "web", "connection.welds": welds, "load.tension": 99}
    checks = checked(END_WELD, changes).checks
    assert {key.removeprefix("detailing.") for key, check in checks.items() if check.status == "fail"} == failed
