"""The Eurocode's rules that no worked example reaches. Each expected value is worked here from the clause."""

import copy
import math

import pytest

from apps.engine.errors import InputError
from apps.engine.working.entries import Step
from tests.engine.examples import run
from tests.engine.generators import random_reports

EN = "EN 1993:2005"
PLATE = {"shape": "plate", "width": 200, "thickness": 12}
BOLTS = {"diameter": 20, "grade": "8.8", "lines": [-50, 50], "per_line": 2, "pitch": 70, "end": 50}
ANGLE = {"member__section": "L 100x100x10", "connection__connected": "long_leg", "connection__bolts__lines": [55]}


def check(**changes):
    """A bolted S275 plate. A change to None removes the key."""
    document = {"format": 1, "standard": EN, "member": {"section": PLATE, "steel": "S275"}}
    document = copy.deepcopy(document | {"connection": {"bolts": BOLTS}, "load": {"tension": 100}})
    for path, value in changes.items():
        *parents, key = path.split("__")
        node = document
        for parent in parents:
            node = node.setdefault(parent, {})
        node.pop(key) if value is None else node.update({key: copy.deepcopy(value)})
    return run(document)


def welded(**welds):
    return {"connection__bolts": None, "connection__welds": {"throat": 4, "sides": [200, 200]} | welds}


def bolts(**changes):
    return {f"connection__bolts__{key}": value for key, value in changes.items()}


@pytest.mark.parametrize(
    ("annex", "loads", "tension", "compression"),
    [
        ("recommended", {"dead": 100}, 135, 0),
        ("recommended", {"dead": 100, "live": 10, "snow": 50, "wind": 20}, 135 + 10.5 + 75 + 18, 0),
        ("UK", {"dead": 100, "live": 10, "snow": 50, "wind": 20}, 135 + 10.5 + 75 + 15, 0),
        ("recommended", {"dead": 10, "live": 50, "roof_live": 10}, 13.5 + 75, 0),
        ("UK", {"dead": 10, "live": 50, "roof_live": 20}, 13.5 + 75 + 21, 0),
        ("UK", {"dead": 10, "roof_live": 30, "snow": 20, "wind": 10}, 13.5 + 45, 5),
        ("recommended", {"dead": 20, "live": -40}, 27, 60 - 20),
        ("recommended", {"dead": -20, "wind": 50}, 75 - 20, 75 + 27),
        ("recommended", {"wind": 50}, 75, 75),
    ],
)
def test_combinations(annex, loads, tension, compression):
    report = check(annex=annex, load=loads)
    assert (report.demand, report.compression) == pytest.approx((tension, compression))


def test_a_tie_that_dead_load_compresses_does_not_go_slack():
    assert check(load={"dead": 20, "wind": 50, "reversal": "wind"}).verdict == "pass"
    assert check(load={"dead": -20, "wind": 50, "reversal": "wind"}).verdict == "incomplete"


def test_category_b_takes_the_characteristic_combination():
    report = check(load={"dead": 50, "live": 40, "snow": 30}, **bolts(slip={"mu": 0.4, "at": "service"}))
    slip = report.checks["bolts.slip"]
    assert (slip.demand, slip.capacity) == pytest.approx((50 + 28 + 30, 4 * 0.4 * 0.7 * 0.8 * 245 / 1.1))
    assert "member.net_yield" not in report.checks


def test_category_c_checks_the_net_section_of_every_ply():
    splice = {"other": PLATE, "covers": 2, "cover": PLATE | {"thickness": 8}}
    report = check(connection__splice=splice, **bolts(slip={"mu": 0.5}, hole_type="oversize"))
    capacities = [report.checks[f"{ply}.net_yield"].capacity for ply in ("member", "other", "cover")]
    assert capacities == pytest.approx([152 * t * 0.275 for t in (12, 12, 16)])
    assert report.checks["bolts.slip"].values["bolt"] == pytest.approx(0.85 * 2 * 0.5 * 137.2 / 1.25)
    assert report.verdict == "pass"


def test_entered_factors_change_sections_but_not_bolts_and_are_marked():
    usual, entered = check(), check(partial_factors={"m0": 1.1, "m2": 1.4})
    assert entered.checks["member.yield"].capacity == pytest.approx(2400 * 0.275 / 1.1)
    assert entered.checks["member.rupture"].capacity == pytest.approx(0.9 * 156 * 12 * 0.43 / 1.4)
    assert entered.checks["bolts.group"].capacity == usual.checks["bolts.group"].capacity
    assert entered.basis.endswith("with the recommended values and entered partial factors")
    assert "UK National Annex" in check(annex="UK").basis


def test_a_thicker_ply_can_give_less():
    def capacity(t):
        return check(member__section__thickness=t, **bolts(end=30, pitch=90)).checks["bolts.group"].capacity

    per_mm = 2.5 * 0.43 * 20 / 1.25
    assert capacity(5) == pytest.approx(2 * (30 / 66 + 1) * per_mm * 5)
    assert capacity(6) == pytest.approx(4 * 30 / 66 * per_mm * 6)
    assert capacity(6) < capacity(5)


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        (bolts(hole_type="oversize"), 0.8 * 2.5 * 50 / 72),
        (bolts(hole_type="long_slot_across"), 0.6 * 2.5 * 50 / 66),
        (bolts(lines=[-72, 72]), (2.8 * 28 / 22 - 1.7) * 50 / 66),
        (bolts(lines=[-15, 15], stagger=50, pitch=100), (1.4 * math.hypot(30, 50) / 22 - 1.7) * 50 / 66),
        (bolts(per_line=1), 1.5),
        (bolts(grade="4.6", end=80, pitch=100), 2.5 * 400 / 430),
    ],
)
def test_bearing(changes, factor):
    assert check(**changes).checks["bolts.group"].values["bearing"] == pytest.approx(factor * 0.43 * 20 * 12 / 1.25)


def test_shear_through_the_shank_and_of_class_10_9():
    assert check(**bolts(grade="10.9")).checks["bolts.group"].values["shear"] == pytest.approx(0.5 * 245 / 1.25)
    shank = check(**bolts(grade="10.9", threaded_planes=0))
    assert shank.checks["bolts.group"].values["shear"] == pytest.approx(0.6 * 100 * math.pi / 1.25)


def test_block_tearing_is_eccentric_when_the_bolts_are_off_centre():
    shear = 2 * (120 - 33) * 12 * 0.275 / math.sqrt(3)
    for lines, factor in (([-30, 30], 1), ([-20, 40], 0.5)):
        paths = check(**bolts(lines=lines)).checks["member.block_shear"].values["paths"]
        assert pytest.approx(factor * 38 * 12 * 0.43 / 1.25 + shear) in paths


@pytest.mark.parametrize(
    ("changes", "key", "status"),
    [
        (bolts(pitch=48), "pitch", "fail"),
        (bolts(pitch=48.4), "pitch", "pass"),
        (bolts(end=26), "end", "fail"),
        (bolts(lines=[-74, 74]), "edge", "fail"),
        (bolts(lines=[-26, 26]), "gauge", "fail"),
        (bolts(lines=[-14, 14], stagger=45, pitch=90), "gauge", "pass"),
        (bolts(lines=[-14, 14], stagger=44, pitch=90), "stagger", "fail"),
        (bolts(lines=[-13, 13], stagger=50, pitch=100), "gauge", "fail"),
        (bolts(pitch=170), "max_pitch", None),
        (bolts(pitch=170) | {"options__exposed": True}, "max_pitch", "fail"),
        (bolts(pitch=170) | {"load__compression": 5}, "max_pitch", "fail"),
        (bolts(pitch=100) | {"load__compression": 5}, "plate_buckling", "warn"),
        (bolts(lines=[0]) | {"load__compression": 5}, "max_edge", None),
        (bolts(lines=[0]) | {"options__exposed": True}, "max_edge", "fail"),
        (bolts(end=90) | {"options__exposed": True}, "max_end", "fail"),
        (bolts(hole_type="oversize"), "hole_type", "fail"),
        (
            bolts(hole_diameter=23, slip={"mu": 0.3, "at": "service"}) | {"load__service_tension": 70},
            "hole_type",
            "fail",
        ),
        (bolts(hole_type="short_slot_across"), "hole_type", "warn"),
        (bolts(hole_type="long_slot_along", end=46, pitch=90), "end", "fail"),
        (bolts(diameter=12, hole_diameter=14), "clearance", "fail"),
        (welded(throat=2.9), "weld_size", "fail"),
        (welded(throat=9), "weld_max_size", "fail"),
        (welded(throat=6, sides=[35, 200]), "weld_length", "fail"),
        (welded() | {"connection__gusset": {"thickness": 3}}, "welded_thickness", "fail"),
    ],
)
def test_detailing(changes, key, status):
    found = check(**changes).checks.get(f"detailing.{key}")
    assert (found and found.status) == status


PER_MM = 4 * 0.43 / (math.sqrt(3) * 0.85 * 1.25)


@pytest.mark.parametrize(
    ("changes", "capacity"),
    [
        (welded(), 400 * PER_MM),
        (welded(throat=None, size=4 * math.sqrt(2)), 400 * PER_MM),
        (welded(end=True), 600 * PER_MM),
        (welded(end=True) | {"options__weld_method": "directional"}, (400 + 200 * math.sqrt(1.5)) * PER_MM),
        (welded(sides=[900, 900]), 0.9 * 1800 * PER_MM),
        (welded(sides=[29, 200], end=True), 400 * PER_MM),
        (welded() | {"connection__packing": {"thickness": math.sqrt(2)}}, 300 * PER_MM),
        (welded() | {"connection__gusset": {"thickness": 10, "steel": "S235"}}, 1600 * 0.36 / math.sqrt(3)),
    ],
)
def test_welds(changes, capacity):
    report = check(**changes)
    assert report.checks["welds.group"].capacity == pytest.approx(capacity)
    assert not {"member.rupture", "gusset.rupture"} & set(report.checks)


def test_a_welded_angle_by_its_short_leg_counts_as_an_equal_angle():
    angle = {"shape": "angle", "long_leg": 100, "short_leg": 65, "thickness": 8}
    report = check(member__section=angle, connection__connected="short_leg", **welded())
    assert report.checks["member.yield"].capacity == pytest.approx(122 * 8 * 0.275)


@pytest.mark.parametrize(("per_line", "pitch", "beta"), [(2, 50, 0.4), (2, 120, 0.7), (3, 50, 0.5), (4, 82.5, 0.6)])
def test_each_angle_of_a_pair_takes_beta(per_line, pitch, beta):
    report = check(**ANGLE, **bolts(per_line=per_line, pitch=pitch), member__arrangement="back_to_back")
    assert report.checks["member.rupture"].capacity == pytest.approx(beta * 2 * (1915.5 - 220) * 0.344, rel=1e-3)


def test_a_channel_by_its_web_takes_shear_lag():
    report = check(member__section="PFC 200x90x30", connection__connected="web", **bolts(lines=[-35, 35]))
    # Makers' tables: A = 37.9 cm², with the centroid 31.2 mm from the back.
    expected = 0.9 * (1 - 31.2 / 70) * (3790 - 44 * 7) * 0.344
    assert report.checks["member.rupture"].capacity == pytest.approx(expected, rel=3e-3)


def test_a_tube_grade_has_a_plate_grade_for_its_gusset():
    gusset = {"connection__connected": "slot", "connection__gusset": {"thickness": 20}}
    report = check(
        annex="UK", member__section="HFCHS 114.3x5", member__steel="S355J2H", **gusset, **welded(sides=[100, 100])
    )
    assert report.tie.gussets[0].steel[:3] == ("S355", 345, 470)
    assert report.checks["welds.base_metal"].capacity == pytest.approx(4 * 100 * 5 * 0.355 / math.sqrt(3))
    assert report.checks["detailing.slot_length"].status == "warn"


PIN = {"diameter": 40, "hole_diameter": 42, "a": 60}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"annex": "DE"}, "annex"),
        ({"annex": "UK", "standard": "IS 800:2007"}, "annex"),
        ({"partial_factors": {"m0": 1.1}, "standard": "IS 800:2007"}, "partial_factors"),
        ({"partial_factors": {"m0": 0.9}}, "partial_factors.m0"),
        ({"method": "LRFD"}, "method"),
        ({"units": "US"}, "units"),
        ({"load": {"dead": 10, "seismic": 5}}, "load.seismic"),
        ({"member__steel": {"fy": 690, "fu": 770}}, "member.steel"),
        ({"member__section__thickness": 81}, "member.steel"),
        (bolts(grade="4.8"), "connection.bolts.grade"),
        (bolts(grade="5.6", slip={"mu": 0.3}), "connection.bolts.grade"),
        (bolts(slip={"mu": 0.55}), "connection.bolts.slip.mu"),
        (bolts(diameter=33), "connection.bolts.diameter"),
        (bolts(lines=[-88, 88]), "connection.bolts"),
        (welded(electrode="E70"), "connection.welds.electrode"),
        (welded(size=6), "connection.welds.throat"),
        (welded(throat=None), "connection.welds.size"),
        (welded() | {"standard": "IS 800:2007"}, "connection.welds.throat"),
        (welded(sides=[25, 25]), "connection.welds.sides"),
        ({"connection": {"pin": PIN | {"a": 28}}}, "connection.pin.a"),
        ({"connection": {"pin": PIN}, "member__section__width": 70}, "connection.pin.hole_diameter"),
        (
            {"connection": {"pin": PIN | {"eyebar": {"head_diameter": 400, "transition_radius": 400}}}},
            "connection.pin.eyebar",
        ),
    ],
)
def test_refusals(changes, field):
    with pytest.raises(InputError) as refusal:
        check(**changes)
    assert refusal.value.field == field


def test_the_sheet_has_the_eurocodes_symbols_and_terms():
    report = check(load={"dead": 50, "live": 40}, connection__gusset={"thickness": 10})
    steps = {entry.symbol.name for part in report.parts for entry in part.entries if isinstance(entry, Step)}
    assert {"N_t,Ed", "A", "A_net", "N_pl,Rd", "N_u,Rd", "N_t,Rd", "V_eff,1,Rd", "F_v,Rd", "F_b,Rd"} <= steps
    assert report.checks["gusset.block_shear"].title == "Gusset: block tearing"


def test_no_sheet_cites_another_standard_except_for_shear_lag():
    for document, report in random_reports(12, 150, standard=EN):
        texts = [
            *report.assumptions,
            *report.not_checked,
            *(given.value for it in report.inputs for given in it.givens),
        ]
        texts += [
            getattr(entry, key, "") for part in report.parts for entry in part.entries for key in ("words", "clause")
        ]
        assert not [text for text in texts if "IS 800" in text or "HSFG" in text], document
        borrows = "U" in getattr(report.checks.get("member.rupture"), "values", {})
        assert any("AISC" in text for text in texts) == borrows, document
