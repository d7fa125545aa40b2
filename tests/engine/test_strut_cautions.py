"""Inputs with which a strut or a bent member could pass, though something that can govern is not checked."""

import pytest

from apps.engine.errors import InputError
from tests.engine.examples import run

ELSEWHERE = {"elsewhere": {"net_ratio": 1, "shear_lag": 1}}
PINNED = {"kx": 1, "ky": 1}
STRUT = {"tension": 0, "compression": 20}
BOLTS = {"diameter": 16, "grade": "8.8", "lines": [0], "per_line": 3, "pitch": 50, "end": 35}


def checked(section, load, connection=ELSEWHERE, options=None, **member):
    member = {"section": section, "steel": "E250", "length": 600, "buckling": PINNED} | member
    document = {"format": 1, "standard": "IS 800:2007", "member": member, "load": load, "connection": connection}
    return run(document | {"options": options or {}})


def plate(width, thickness):
    return {"shape": "plate", "width": width, "thickness": thickness}


def spliced_to(other, covers=2, **splice):
    return {"bolts": BOLTS, "splice": {"other": other, "covers": covers, "cover": plate(70, 10), **splice}}


def says(sentences, words):
    return any(words in sentence for sentence in sentences)


@pytest.mark.parametrize("section", ["ISMB 200", "ISMC 200", plate(100, 10)])
def test_two_moments_give_the_same_interaction_with_no_force_as_with_almost_none(section):
    load = {"tension": 0, "moment_x": 2, "moment_y": 0.2}
    without = checked(section, load, length=3000).checks["member.tension_bending"]
    slight = checked(section, load | {"compression": 1e-6}, length=3000).checks["member.compression_bending"]
    assert without.demand == pytest.approx(slight.demand)


@pytest.mark.parametrize("moment", [-3, -1, -0.2, 0.2, 1])
@pytest.mark.parametrize(("connected", "lines"), [("flange", [-40, 40]), ("stem", [90])])
def test_the_eccentricity_of_a_connection_never_relieves_a_moment(connected, lines, moment):
    connection = {"connected": connected, "bolts": BOLTS | {"lines": lines}, "gusset": {"thickness": 10}}
    load = {"tension": 10, "compression": 10, "moment_x": moment}
    eccentric = checked("Tee ISMB 300", load, connection).checks
    concentric = checked("Tee ISMB 300", load, connection, {"concentric": True}).checks
    for key in ("member.bending_x", "member.tension_bending", "member.compression_bending"):
        assert eccentric[key].utilisation >= concentric[key].utilisation


@pytest.mark.parametrize(("load", "buckling"), [(STRUT | {"moment_x": 1}, PINNED), (STRUT, {"kx": 2, "ky": 1})])
def test_a_tube_that_is_wider_than_it_is_deep_is_refused_where_its_axes_matter(load, buckling):
    tube = {"shape": "rect_hollow", "depth": 50, "width": 100, "thickness": 4}
    assert checked(tube, STRUT).verdict == "pass"
    with pytest.raises(InputError) as refusal:
        checked(tube, load, buckling=buckling)
    assert refusal.value.field == "member.section.depth"


@pytest.mark.parametrize(
    ("connection", "words"),
    [
        (spliced_to(plate(100, 12)), "thinner"),
        (spliced_to(plate(70, 16)), "narrower"),
        (spliced_to(plate(100, 16), other_steel={"fy": 200, "fu": 410}), "lower yield strength"),
    ],
)
@pytest.mark.parametrize(("load", "buckling"), [(STRUT, PINNED), ({"tension": 20, "moment_x": 1}, None)])
def test_a_weaker_plate_beyond_a_splice_is_refused(connection, words, load, buckling):
    with pytest.raises(InputError, match=words) as refusal:
        checked(plate(100, 16), load, connection, buckling=buckling)
    assert refusal.value.field == "connection.splice.other"


def test_a_force_that_is_declared_to_reverse_is_incomplete_until_its_compression_is_given():
    load = {"tension": 50, "reversal": "other"}
    report = checked("ISMB 200", load)
    assert (report.verdict, report.missing_inputs) == ("incomplete", ("load.compression",))
    assert checked("ISMB 200", load, buckling=None).missing_inputs[-1] == "load.compression"
    assert checked("ISMB 200", load | {"compression": 0}).verdict == "pass"


def test_a_slack_tie_with_a_buckling_check_says_that_its_compression_is_not_checked():
    report = checked("ISMB 200", {"dead": 50, "wind": [-400], "reversal": "wind"})
    assert says(report.verdict_notes, "compression of 555 kN is not checked")  # 1.5 × 400 − 0.9 × 50


def test_the_eccentricity_of_a_lapped_plate_is_given_beside_the_verdict():
    lap = {"bolts": BOLTS, "gusset": {"thickness": 12}}
    assert says(checked(plate(100, 16), STRUT, lap).verdict_notes, "eccentricity of 14 mm")
    assert says(checked(plate(100, 16), STRUT, spliced_to(plate(100, 16), 1)).verdict_notes, "eccentricity of 13 mm")
    assert not checked(plate(100, 16), STRUT, spliced_to(plate(100, 16))).verdict_notes
    assert not checked(plate(100, 16), STRUT | {"moment_y": 0.28}, lap).verdict_notes
    assert not checked(plate(100, 16), {"tension": 20}, lap).verdict_notes


def test_a_long_effective_length_asks_for_the_lateral_length():
    load, buckling = STRUT | {"moment_x": 5}, {"kx": 1, "ky": 2}
    assert says(checked("ISMB 200", load, buckling=buckling).verdict_notes, "lateral length")
    assert not says(checked("ISMB 200", load, buckling=buckling, lateral_length=600).verdict_notes, "lateral length")


def test_a_member_without_its_connection_says_where_the_force_acts():
    by_web = ELSEWHERE | {"connected": "web", "gusset": {"thickness": 10}}
    assert says(checked("ISMC 150", STRUT).assumptions, "through the centroid")
    assert not says(checked("ISMC 150", STRUT, by_web).assumptions, "through the centroid")


def test_a_concentric_force_that_changes_nothing_is_listed():
    by_leg = ELSEWHERE | {"connected": "long_leg"}
    report = checked("ISA 75x75x6", STRUT, by_leg, {"concentric": True}, buckling={"restraint": "fixed"})
    assert says(report.assumptions, "do not affect any check of this calculation: the concentric force")


@pytest.mark.parametrize(("length", "noted"), [(1500, False), (3000, True)])
def test_a_eurocode_angle_says_when_its_strength_holds_only_for_a_web_member(length, noted):
    # 0.35 + 0.7 λ is less than λ from λ = 1.17. With i_v = 15.6 mm and λ_1 = 86.8, that is from about 1580 mm.
    member = {"section": "L 80x80x8", "steel": "S275", "length": length, "buckling": PINNED}
    connection = {"connected": "long_leg", "bolts": BOLTS | {"lines": [45]}, "gusset": {"thickness": 10}}
    report = run({"format": 1, "standard": "EN 1993:2005", "member": member, "load": STRUT, "connection": connection})
    assert says(report.verdict_notes, "too high for a chord") == noted
