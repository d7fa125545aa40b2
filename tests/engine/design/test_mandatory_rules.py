"""Designs keep to the rules for compression, tacks and end welds."""

import pytest

from tests.engine.design.problems import american, indian, solve

REVERSED = {"load": {"tension": 64, "compression": 115}, "member.length": 1200}


@pytest.mark.parametrize(("joint", "key"), [("bolts", "bolts.group"), ("welds", "welds.group")])
def test_a_connection_is_designed_for_the_compression(joint, key):
    designs = solve(indian(REVERSED | {f"connection.{joint}": {}})).designs
    assert designs
    for design in designs:
        assert design.report.verdict == "incomplete"
        assert design.report.checks[key].capacity >= 115
        assert design.report.tie.area * 250 / 1100 >= 115


def test_one_detail_for_several_members_carries_the_largest_compression():
    members = [
        ({"tension": 100}, 2000),
        ({"tension": 10, "compression": 20}, 2000),
        ({"tension": 5, "compression": 180}, 1500),
    ]
    assert solve(indian(), wanted=1, members=members).designs[0].report.checks["bolts.group"].capacity >= 180


def test_a_pair_in_compression_is_given_close_tacks():
    pair = {"member.arrangement": "back_to_back"}
    tie = solve(indian(REVERSED | pair), wanted=1).designs[0].report.tie
    assert tie.calc.member.stitch_spacing <= min(40 * tie.section.r_min, 1200 / 3)
    tie = solve(american(pair | {"load.compression": 50}), wanted=1).designs[0].report.tie
    assert tie.calc.member.stitch_spacing / tie.section.r_min <= 0.75 * 120 / min(tie.section.rx, tie.section.ry)


def test_every_end_weld_has_a_throat_of_half_the_thickness():
    ties = [
        design.report.tie
        for force in (100, 300, 500)
        for design in solve(indian({"load.tension": force, "connection.welds": {}})).designs
    ]
    end_welded = [tie for tie in ties if tie.welds.end]
    assert end_welded
    assert all(0.7 * tie.welds.size >= 0.5 * tie.section.thickness for tie in end_welded)
