"""Compression and bending: branches that the worked examples do not reach, and what is refused."""

import copy
import math

import pytest

from apps.engine.errors import InputError
from apps.engine.report import AxialSummary
from tests.engine.examples import cases, run

CASES = {name.split("/")[1]: case["calc"] for name, case in cases("struts", "bending").items()}


def checked(name, changes=None):
    """A worked example with these keys changed. None removes a key."""
    document = copy.deepcopy(CASES[name])
    for path, value in (changes or {}).items():
        *parents, key = path.split(".")
        node = document
        for parent in parents:
            node = node.setdefault(parent, {})
        node.pop(key, None) if value is None else node.update({key: value})
    return run(document)


def about(value):
    return pytest.approx(value, rel=3e-3)


@pytest.mark.parametrize(
    ("name", "changes", "missing"),
    [
        ("is-double-angle", {}, ["buckling.kx", "buckling.ky"]),
        ("is-angle-two-bolts-fixed", {"connection.gusset.buckling": None}, ["buckling.restraint"]),
        ("us-angle-E14A", {"member.length": None}, ["length", "buckling.truss"]),
    ],
)
def test_without_its_restraint_a_strut_is_incomplete_and_names_what_is_missing(name, changes, missing):
    report = checked(name, changes | {"member.buckling": None})
    assert (report.verdict, report.missing_inputs) == ("incomplete", tuple(f"member.{key}" for key in missing))
    assert missing[-1].removeprefix("buckling.") in report.verdict_notes[0]
    assert report.axial.compression.capacity is None


def test_a_plain_strut_prints_nothing_about_tension_but_keeps_it_in_the_result():
    strut, reversing = checked("us-angle-E14A", {"load.tension": 0}), checked("us-angle-E14A")
    assert not [part.title for part in strut.parts if any(word in part.title for word in ("Rupture", "Yield", "Block"))]
    assert {check.key for check in strut.strengths} == {"member.compression", "bolts.group", "gusset.yield"}
    assert (strut.checks.keys(), strut.capacity) == (reversing.checks.keys(), reversing.capacity)
    assert strut.axial.tension is None and reversing.axial.tension.demand == 30


def test_the_minimum_connection_force_of_a_plain_strut_is_a_compression():
    report = checked("is-angle-two-bolts-fixed")
    assert report.checks["bolts.group"].demand == about(0.3 * 4000 * 250 / 1100)
    assert report.checks["gusset.rupture"].demand == 0


def test_a_result_of_the_first_release_gives_both_sides():
    stored = {"verdict": "incomplete", "demand": 80, "compression": 40, "capacity": 160, "checks": {}}
    tension, compression, member_only = AxialSummary.from_result(stored)
    assert (tension.ratio, compression.demand, compression.ratio, member_only) == (0.5, 40, None, False)
    assert AxialSummary.from_result(stored | {"verdict": "pass"}).compression is None  # A tie that goes slack.


def test_each_case_in_a_list_acts_only_with_its_own_sign():
    report = checked("is-wind-one-way", {"load": {"dead": [10, 20], "wind": [-50, 30]}})
    assert (report.demand, report.compression) == (about(1.5 * (20 + 30)), about(1.5 * 50 - 0.9 * 10))


def test_a_member_without_its_connection_says_so():
    report = checked("us-member-only-C15-lrfd")
    assert report.member_only and report.as_json()["member_only"] and "Member only" in report.verdict_notes[0]
    # 0.9 × 0.8 × 0.9 × 2130 × 410 / 1.25.
    elsewhere = {"elsewhere": {"net_ratio": 0.9, "shear_lag": 0.8}}
    assert checked("is-channel", {"connection": elsewhere}).checks["member.rupture"].capacity == about(452.7)


def test_a_force_at_the_elastic_buckling_load_fails_with_a_finite_ratio():
    # Pe1 = π² × 29,000 × 36.6 / 168² = 371.2 kip about y, and Pc = 252.5 kip.
    check = checked("us-W10x33-B1-H4-lrfd", {"load.compression": 400}).checks["member.compression_bending"]
    assert (check.status, check.utilisation) == ("fail", about(400 / 252.52))


def test_the_connections_moment_comes_from_the_larger_force_when_buckling_is_not_checked():
    # H1-1a on the cross-section: 60 / 97.2 + 8/9 × 60 × 1.5 / 145.8.
    changes = {"load": {"tension": 5, "compression": 60}, "member.lateral_length": 0}
    check = checked("us-plate-bolts-off-centre-J1.7", changes).checks["member.eccentricity"]
    assert (check.status, check.demand) == ("fail", about(1.166))


def test_a_long_flat_in_tension_within_its_kern_does_not_buckle_laterally():
    changes = {"member.length": 240, "connection.bolts.lines": [0.5], "load.tension": 40}
    assert checked("us-plate-bolts-off-centre-J1.7", changes).checks["member.bending_x"].capacity == about(145.8 / 12)


def test_a_tee_bolted_by_its_stem_is_bent_unless_declared_concentric():
    # The line of bolts is 60 mm from the flange's face.
    pulled = {"load": {"tension": 100}}
    report = checked("is-tee", pulled | {"options": None})
    assert report.checks["member.bending_x"].demand == about(100 * (60 - report.tie.section.y_bar) / 1000)
    assert "member.bending_x" not in checked("is-tee", pulled).checks


def test_an_entered_moment_cannot_cancel_that_of_the_connection():
    changes = {"options": None, "connection.connected": "flange", "load": {"tension": 0, "compression": 60}}
    alone = checked("us-WT7x34-E7", changes)
    moment = alone.checks["member.bending_x"].demand
    assert moment == about(60 * (1.29 + 0.25) / 12)
    opposed = checked("us-WT7x34-E7", changes | {"load.moment_x": -moment})
    assert opposed.checks["member.compression_bending"].demand >= alone.checks["member.compression_bending"].demand


def test_the_later_rule_for_an_angle_warns_and_never_governs():
    # ISA 60x60x6, ra = 18.4: λa = 0.917, χ = 0.650, Kf = 0.418 + 0.547 × 0.917 − 1.4 × 0.1125 = 0.762, so 78.0 kN.
    changes = {"member.buckling.restraint": "fixed", "load": {"tension": 0, "compression": 80}}
    report = checked("is-angle-one-bolt", changes)
    later = report.checks["member.later_rule"]
    assert (later.status, later.capacity) == ("warn", pytest.approx(78.0, rel=0.01)) and report.governing is not later
    assert "member.later_rule" not in checked("is-angle-one-bolt", changes | {"load.compression": 30}).checks


def test_a_thin_unequal_angle_twists_at_the_lowest_root_of_e4_4():
    thin = {"shape": "angle", "long_leg": 6, "short_leg": 4, "thickness": 0.125}
    bolts = {"diameter": 0.75, "grade": "A325", "lines": [3, -2.5], "per_line": 2, "pitch": 3, "end": 1.5}
    changes = {"member.section": thin, "member.buckling": {"kx": 1, "ky": 1}, "connection.connected": "both_legs"}
    report = checked("us-angle-E14A", changes | {"connection.bolts": bolts})
    # On the legs' mid-lines, about the geometric axes: the lowest root of the determinant of Timoshenko's equations.
    a, b, t, E, G, L = 5.9375, 3.9375, 0.125, 29_000, 11_200, 60
    A = (a + b) * t
    x, y = b**2 * t / 2 / A, a**2 * t / 2 / A
    Ix, Iy, Ixy = t * a**3 / 3 - A * y**2, t * b**3 / 3 - A * x**2, -A * x * y
    k, polar = math.pi**2 * E / L**2, (Ix + Iy) / A + x**2 + y**2
    twist = G * A * t**2 / 3 + k * (a**3 + b**3) * t**3 / 36

    def determinant(P):
        xx, yy, xy, u, v = k * Iy - P, k * Ix - P, k * Ixy, P * y, -P * x
        return (xx * yy - xy**2) * (twist - P * polar) - u**2 * yy - v**2 * xx + 2 * u * v * xy

    root = next(step / 1000 for step in range(1, 50_000) if determinant(step / 1000) < 0)
    check = report.checks["member.compression"]
    assert (check.values["mode"], check.capacity) == ("Flexural-torsional buckling", about(0.9 * 0.877 * root))


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("is-channel", {"member.length": None}, "member.length"),
        ("is-channel", {"member.buckling.ky": None}, "member.buckling.ky"),
        ("is-channel", {"member.buckling.kz": 1}, "member.buckling.kz"),
        ("is-channel", {"member.buckling.restraint": "fixed"}, "member.buckling.restraint"),
        ("is-channel", {"member.hot_finished": True}, "member.hot_finished"),
        ("is-channel", {"load": {"moment_x": 1}}, "load.tension"),
        ("is-channel", {"load": {"wind": []}}, "load.wind"),
        ("is-angle-one-bolt", {"member.buckling": {"kx": 1, "ky": 1}}, "member.buckling.kx"),
        ("is-angle-one-bolt", {"connection.gusset.buckling": {"length": 99, "k": 1}}, "connection.gusset.buckling"),
        ("is-angle-one-bolt", {"connection": {"elsewhere": {"net_ratio": 1, "shear_lag": 1}}}, "connection.connected"),
        ("is-angle-two-bolts-fixed", {"member.buckling": None}, "member.buckling"),
        ("is-double-angle", {"load.moment_y": 1}, "load.moment_y"),
        ("is-double-angle", {"member.stitches": "welded"}, "member.stitches"),
        ("is-star", {"load.moment_x": 1}, "load.moment_x"),
        ("us-angle-E14A", {"standard": "AISC LRFD 1999"}, "member.buckling"),
        ("us-angle-E14A", {"connection.elsewhere": {"net_ratio": 1, "shear_lag": 1}}, "connection.elsewhere"),
        ("us-channel-by-web", {"connection.gusset": None}, "connection.gusset.thickness"),
        ("us-flat", {"connection": {"pin": {"diameter": 2, "hole_diameter": 2.03, "a": 3}}}, "member.buckling"),
        (
            "us-HSS20-round-slender",
            {"member.section": {"shape": "round_hollow", "diameter": 40, "thickness": 0.125}},
            "member.section",
        ),
    ],
)
def test_inputs_that_do_not_fit_the_member_are_refused(name, changes, field):
    with pytest.raises(InputError) as refusal:
        checked(name, changes)
    assert refusal.value.field == field
