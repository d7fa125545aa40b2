"""Bad input is refused with its field and its cause."""

import copy

import pytest

from apps.engine.errors import InputError
from tests.engine.examples import cases, run

EXAMPLES = {name.split("/")[1]: case["calc"] for name, case in cases("core", "full").items()}
ANGLE, US_ANGLE, PLATE = "is-angle-225kN-roof-tie", "us-angle-D2-lrfd", "us-plate-staggered-D9"
OLD, TUBE, SPLICE, PIN = "us-angle-block-shear-1999", "us-HSS6x4-slotted-D4", "is-splice-300kN", "us-pin-D7"
LUG = {"section": "ISA 75x75x8", "gusset_bolts": 4, "member_bolts": 5}
BOLTS = "connection.bolts"


def changed(name, changes):
    document = copy.deepcopy(EXAMPLES[name])
    for path, value in changes.items():
        *parents, key = path.split(".")
        node = document
        for parent in parents:
            node = node.setdefault(parent, {})
        node[key] = value
    return document


@pytest.mark.parametrize(
    ("name", "changes", "field", "cause"),
    [
        (ANGLE, {"format": 2}, "format", "reads format 1"),
        (ANGLE, {"format": True}, "format", "whole number"),
        (ANGLE, {"standard": "EN 1993"}, "standard", "IS 800:2007"),
        (ANGLE, {"member.lenght": 3}, "member.lenght", "no such key"),
        (ANGLE, {"member.length": -3}, "member.length", "greater than zero"),
        (ANGLE, {"member.length": "3 m"}, "member.length", "a number"),
        (ANGLE, {"member.length": float("nan")}, "member.length", "finite"),
        (ANGLE, {"member.section": "ISA 1x1x1"}, "member.section", "not in the catalogues"),
        (ANGLE, {"member.section": {"shape": "zed"}}, "member.section", "with a shape"),
        (ANGLE, {"member.steel": "E999"}, "member.steel", "E250"),
        (ANGLE, {"member.steel": {"fy": 400, "fu": 250}}, "member.steel.fu", "less than the yield"),
        (ANGLE, {"method": "LRFD"}, "method", "leave this out"),
        (ANGLE, {"units": "US"}, "units", "SI"),
        (ANGLE, {"load.dead": 10}, "load.tension", "not both"),
        (ANGLE, {"load.tension": -5}, "load.tension", "at least 0"),
        (ANGLE, {"connection.connected": "web"}, "connection.connected", "long_leg"),
        (ANGLE, {"connection.connected": "both_legs"}, f"{BOLTS}.lines", "Both legs need holes"),
        (ANGLE, {f"{BOLTS}.lines": [95]}, f"{BOLTS}.lines", "not wholly on the long leg"),
        (ANGLE, {f"{BOLTS}.lines": [20]}, f"{BOLTS}.lines", "cuts the short leg"),
        (ANGLE, {f"{BOLTS}.lines": [50, 60]}, f"{BOLTS}.lines", "overlap"),
        (ANGLE, {f"{BOLTS}.lines": [50, 55], f"{BOLTS}.stagger": 25}, f"{BOLTS}.lines", "run through each other"),
        (ANGLE, {f"{BOLTS}.pitch": 22}, f"{BOLTS}.pitch", "overlap"),
        (ANGLE, {f"{BOLTS}.end": 11}, f"{BOLTS}.end", "breaks through"),
        (ANGLE, {f"{BOLTS}.per_line": 401}, f"{BOLTS}.per_line", "at most 400"),
        (ANGLE, {f"{BOLTS}.per_line": 201, f"{BOLTS}.lines": [40, 80]}, f"{BOLTS}.per_line", "402 holes"),
        (ANGLE, {f"{BOLTS}.holes": [[40, 50]]}, f"{BOLTS}.lines", "not both"),
        (ANGLE, {f"{BOLTS}.diameter": 21}, f"{BOLTS}.diameter", "no standard bolt"),
        (ANGLE, {f"{BOLTS}.grade": "A325"}, f"{BOLTS}.grade", "IS 800"),
        (ANGLE, {f"{BOLTS}.threaded_planes": 2}, f"{BOLTS}.threaded_planes", "single shear"),
        (ANGLE, {f"{BOLTS}.hole_diameter": 19}, f"{BOLTS}.hole_diameter", "smaller than the bolt"),
        (ANGLE, {f"{BOLTS}.slip.mu": 0.3}, f"{BOLTS}.grade", "high-strength"),
        (ANGLE, {f"{BOLTS}.slip.mu": 0.6, f"{BOLTS}.grade": "8.8"}, f"{BOLTS}.slip.mu", "0.55"),
        (ANGLE, {"connection.welds": {"size": 5, "sides": [99, 99]}}, "connection.welds", "shares its force"),
        (ANGLE, {"connection.gusset.end": 5}, "connection.gusset.end", "breaks through"),
        (ANGLE, {"connection.gusset.width": 20}, "connection.gusset.width", "not wholly on the gusset"),
        (ANGLE, {"connection.lug": LUG, "member.arrangement": "star"}, "connection.lug", "single or back to back"),
        (ANGLE, {"options.tabulated_u": True}, "options.tabulated_u", "no rule"),
        (US_ANGLE, {"method": None}, "method", "LRFD or ASD"),
        (US_ANGLE, {"member.steel": {"fy": 345, "fu": 450}}, "member.steel.fu", "MPa"),
        (US_ANGLE, {"connection.lug": LUG}, "connection.lug", "no rule for lug angles"),
        (US_ANGLE, {"options.rupture_method": "alpha"}, "options.rupture_method", "no rule"),
        (US_ANGLE, {"member.properties.area": 0.3}, "member.properties.area", "No net area"),
        (PLATE, {f"{BOLTS}.holes": [[2.0 + 3 * n, 0] for n in range(401)]}, f"{BOLTS}.holes", "at most 400"),
        (PLATE, {f"{BOLTS}.holes": [[2, 0], [5]]}, f"{BOLTS}.holes", "Item 2"),
        (PLATE, {f"{BOLTS}.holes": [[2, 0], [2, 0]]}, f"{BOLTS}.holes", "overlap"),
        (PLATE, {"member.arrangement": "star"}, "member.arrangement", "single"),
        (OLD, {"method": "ASD"}, "method", "LRFD"),
        (OLD, {f"{BOLTS}.slip.mu": 0.3}, f"{BOLTS}.slip", "slip-critical"),
        ("us-plate-welded-1999-7in", {"connection.welds.sides": [5, 5]}, "connection.welds.sides", "shorter than"),
        (TUBE, {"standard": "AISC LRFD 1999"}, "member.section", "no rule"),
        (TUBE, {"standard": "AISC 360-16", "connection.welds.sides": [5, 5]}, "connection.welds.sides", "shorter than"),
        (TUBE, {"connection.gusset": None}, "connection.gusset.thickness", "without its gusset"),
        (TUBE, {"connection.gusset.thickness": 3}, "connection.gusset.thickness", "has room for"),
        (SPLICE, {"connection.splice.cover.width": 100}, "connection.splice.cover.width", "not wholly on the cover"),
        (SPLICE, {"connection.splice.covers": 0}, "connection.splice.cover", "lap joint"),
        (PIN, {"standard": "IS 800:2007", "method": None}, "connection.pin", "no rule"),
        (PIN, {"connection.pin.hole_diameter": 1.125}, "connection.pin.hole_diameter", "1/16"),
    ],
)
def test_refusal(name, changes, field, cause):
    with pytest.raises(InputError) as caught:
        run(changed(name, changes))
    assert caught.value.field == field
    assert cause in caught.value.message


def test_every_fault_of_type_or_range_is_reported_at_once():
    with pytest.raises(InputError) as caught:
        run(changed(ANGLE, {"member.length": 0, f"{BOLTS}.pitch": "wide"}))
    assert [fault.field for fault in caught.value.faults] == ["member.length", f"{BOLTS}.pitch"]


@pytest.mark.parametrize("steel", ["e250", "Fe 410", "E 250"])
def test_a_grade_is_found_however_it_is_spelled(steel):
    assert run(changed(ANGLE, {"member.steel": steel, f"{BOLTS}.grade": 4.6})).tie.steel.fy == 250
