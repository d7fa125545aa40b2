"""The Eurocode's rules that no worked example reaches. Each expected value is worked here from the clause."""

import copy
import math
import random
from contextlib import suppress

import pytest

from apps.engine.errors import InputError
from apps.engine.working.entries import Step
from tests.engine.examples import run
from tests.engine.generators import random_reports
from tests.engine.test_properties import assert_sound
from tests.engine.test_symbols import clashes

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
    assert entered.basis.endswith("with the recommended values and entered factors")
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
        (bolts(pitch=99) | {"load__compression": 5}, "plate_buckling", None),
        (bolts(pitch=160) | {"load__compression": 640}, "plate_buckling", "fail"),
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
        ({"member__steel": "S355H"}, "member.steel"),
        ({"connection__gusset": {"thickness": 10, "steel": "S355H"}}, "connection.gusset.steel"),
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
    assert any("(EN 1998)" in words for words in check(load__includes_seismic=True).not_checked)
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


def strut(section, compression=50, **changes):
    member = {"section": section, "steel": "S275", "length": 2000, "buckling": {"kx": 1, "ky": 1}}
    connection = {"elsewhere": {"net_ratio": 1, "shear_lag": 1}}
    return check(member=member, connection=connection, load={"tension": 0, "compression": compression}, **changes)


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


LAMBDA_1 = math.pi * math.sqrt(210_000 / 275)
ONE_BOLT = BOLTS | {"lines": [55], "per_line": 1}


@pytest.mark.parametrize(
    ("section", "changes", "key"),
    [
        ("L 100x100x10", {"connection__elsewhere": None, "connection__bolts": ONE_BOLT}, "single_bolt"),
        ("L 100x100x10", {"load__moment_x": 0.5}, "buckling_with_bending"),
        ("L 150x150x10", {"options__concentric": True}, "shifted_centroid"),
        ("PFC 200x90x30", {"connection__connected": "web"}, "buckling_with_bending"),
        (
            "PFC 200x90x30",
            {"connection__connected": "web", "connection__gusset__thickness": 10},
            "buckling_with_bending",
        ),
    ],
)
def test_a_strut_beyond_the_rules_is_never_a_pass(section, changes, key):
    changes = {"connection__connected": "long_leg"} | changes
    report = strut(section, **changes)
    assert (report.verdict, report.checks[f"member.{key}"].status) == ("incomplete", "warn")
    assert report.checks[f"member.{key}"].words in report.verdict_notes
    assert strut(section, compression=5000, **changes).verdict == "fail"


def test_a_concentric_angle_takes_its_plain_slenderness():
    report = strut("L 100x100x10", connection__connected="long_leg", options__concentric=True)
    assert report.checks["member.compression"].values["lambda"] == pytest.approx(2000 / 19.5 / LAMBDA_1, rel=3e-3)
    assert report.verdict == "pass"


def test_a_length_factor_below_one_warns_for_a_web_angle():
    report = strut("L 100x100x10", connection__connected="long_leg", member__buckling={"kx": 0.85, "ky": 1})
    assert report.checks["detailing.length_factor"].status == "warn"


def test_a_pair_with_distant_packs_is_two_single_members():
    pair = {"connection__connected": "long_leg", "member__arrangement": "back_to_back"}
    single = strut("L 100x100x10", connection__connected="long_leg").checks["member.compression"].capacity
    close, distant = (strut("L 100x100x10", **pair, member__stitch_spacing=spacing) for spacing in (290, 300))
    assert close.requirements["stitch_spacing"] == pytest.approx(15 * 19.5, rel=3e-3)
    assert distant.checks["member.compression"].capacity == pytest.approx(2 * single)
    assert close.checks["member.compression"].capacity > 2.2 * single


@pytest.mark.parametrize(
    ("section", "changes", "alpha"),
    [
        ("HEB 200", {}, 0.49),
        ("HEB 200", {"member__steel": "S460N"}, 0.21),
        ("IPE 160", {}, 0.34),
        ("IPE 160", {"member__steel": "S460N"}, 0.13),
        ("HFSHS 100x100x5", {}, 0.21),
        ("SHS 100x100x5", {}, 0.49),
        ({"shape": "round_hollow", "diameter": 100, "thickness": 5}, {"member__hot_finished": True}, 0.21),
        ({"shape": "rod", "diameter": 40}, {}, 0.49),
    ],
)
def test_buckling_curves(section, changes, alpha):
    values = strut(section, **changes).checks["member.compression"].values
    assert values["chi"] == pytest.approx(chi(values["lambda"], alpha))


def test_a_tube_by_its_dimensions_has_the_corners_of_its_process():
    tube = {"shape": "rect_hollow", "depth": 200, "width": 100, "thickness": 8}
    areas = [strut(tube, member__hot_finished=hot).tie.area for hot in (True, False)]
    assert areas == pytest.approx([4480, 4320], rel=2e-3)  # Makers' tables.


def test_oversize_holes_are_deducted_from_the_cross_section():
    member = {"member__length": 300, "member__buckling": {"kx": 0.05, "ky": 0.05}, "load__compression": 50}
    assert check(**member).checks["member.compression"].capacity == pytest.approx(2400 * 0.275)
    oversize = check(**member, **bolts(hole_type="oversize"))
    assert oversize.checks["member.compression"].capacity == pytest.approx(152 * 12 * 0.275)


def test_a_gusset_buckles_on_curve_c():
    member = {"member__length": 500, "member__buckling": {"kx": 1, "ky": 1}, "load__compression": 50}
    report = check(**member, connection__gusset={"thickness": 10, "buckling": {"length": 200, "k": 1.2}})
    width = 100 + 2 * 70 * math.tan(math.pi / 6)
    expected = chi(240 * math.sqrt(12) / 10 / LAMBDA_1, 0.49) * width * 10 * 0.275
    assert report.checks["gusset.buckling"].capacity == pytest.approx(expected)


@pytest.mark.parametrize(("section", "changes"), [("CFCHS 400x4", {}), ("IPE 600", {"load__moment_x": 10})])
def test_class_4_is_refused_for_a_round_tube_and_in_bending(section, changes):
    with pytest.raises(InputError, match="class 4"):
        strut(section, **changes)


def test_a_strut_sheet_has_the_eurocodes_axes():
    report = strut("HEB 200", load__moment_x=10, load__moment_y=2, member__buckling={"kx": 1, "ky": 0.5})
    steps = {it.symbol.name: it.symbol.value for part in report.parts for it in part.entries if isinstance(it, Step)}
    assert [steps[name] for name in ("L_cr,y", "L_cr,z", "M_y,Ed", "M_z,Ed")] == [2000, 1000, 10, 2]
    assert (steps["i_y"], steps["i_z"]) == pytest.approx((85.4, 50.7), rel=2e-3)
    assert report.checks["member.bending_x"].title == "Bending about the y-y axis"
    inputs = {given.label: given.value for group in report.inputs for given in group.givens}
    assert inputs["Buckling length factors"] == "ky = 1, kz = 0.5"
    assert inputs["Design moment about y-y"] == "10 kN·m"


def random_struts(seed, count):
    """Random members and connections, each with a compression and sometimes with moments."""
    rng = random.Random(seed)
    for document, _ in random_reports(seed, count, standard=EN):
        factors = {key: rng.choice([0.5, 0.85, 1, 2]) for key in ("kx", "ky", "kz")}
        member = document["member"] | {"length": rng.choice([600, 2000, 5000]), "buckling": factors}
        if member["arrangement"] != "single" and rng.random() < 0.6:
            member["stitch_spacing"] = rng.choice([100, 900])
        load = {"tension": rng.choice([0, 80]), "compression": rng.choice([0, 20, 300, 300])}
        load |= {key: rng.choice([-2, 5]) for key in ("moment_x", "moment_y") if rng.random() < 0.3}
        document = document | {"member": member, "load": load, "options": {"concentric": rng.random() < 0.2}}
        with suppress(InputError):
            yield document, run(document)


def test_random_struts_are_sound_and_no_longer_one_is_stronger():
    checked = 0
    for document, report in random_struts(13, 250):
        assert_sound(report)
        assert clashes(report.parts) == {}, document
        strut, tie = report.checks["member.compression"], report.tie
        assert strut.capacity <= tie.components * tie.area * tie.steel.fy / 1000 * (1 + 1e-9), document
        longer = run(document | {"member": document["member"] | {"length": 1.5 * document["member"]["length"]}})
        assert longer.checks["member.compression"].capacity <= strut.capacity * (1 + 1e-9), document
        if interaction := report.checks.get("member.compression_bending"):
            assert report.partly_checked or interaction.utilisation >= strut.utilisation, document
        checked += 1
    assert checked > 120


def test_a_thin_gusset_is_checked_for_buckling_between_its_bolts():
    report = check(load__compression=50, connection__gusset={"thickness": 6})
    width = 100 + 2 * 70 * math.tan(math.pi / 6)
    expected = chi(0.6 * 70 * math.sqrt(12) / 6 / LAMBDA_1, 0.49) * width * 6 * 0.275
    assert report.checks["detailing.plate_buckling"].capacity == pytest.approx(expected)


def test_a_thin_pin_in_a_thick_plate_fails_in_shear():
    pin = {"diameter": 20, "hole_diameter": 21, "a": 60}
    report = check(connection={"pin": pin}, member__section__thickness=40, load__tension=270)
    assert (report.verdict, report.capacity) == ("fail", pytest.approx(2 * 0.6 * 100 * math.pi * 0.43 / 1.25))


def test_a_cold_formed_tube_cannot_be_declared_hot_finished():
    with pytest.raises(InputError, match="is cold formed"):
        strut("CFSHS 100x100x5", member__hot_finished=True)
