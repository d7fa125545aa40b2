"""Basic load cases combined by a standard, and factored cases marked for wind. Expected values are worked in place."""

import random
from itertools import product

import pytest

from apps.engine.calcfile import parse
from apps.engine.check import check
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS
from apps.forces import load_cases
from apps.forces.design_forces import combined, factored
from apps.forces.moments import moment_scale
from tests.forces.test_command import run
from tests.forces.truss import ROOF_FLAGS, ROOF_TRUSS, reading_of

IS_800 = STANDARDS["IS 800:2007"].load_table("", "")


def table_of(forces):
    rows = (
        f"1,{case},{value}\n"
        for case, given in forces.items()
        for value in (given if isinstance(given, list) else [given])
    )
    return reading_of("Frame,OutputCase,P (kN)\n" + "".join(rows))


def member_under(table=IS_800, **loads):
    """Each keyword is a case, with its kind and its force."""
    reading = table_of({case: force for case, (_, force) in loads.items()})
    return combined(reading, {case: kind for case, (kind, _) in loads.items()}, table).members[0]


def envelope(member):
    return round(member.tension, 6), member.tension_case, round(member.compression, 6), member.compression_case


def test_dead_cases_add_and_live_cases_add_where_they_are_adverse():
    member = member_under(D1=("dead", 12), D2=("dead", -2), L1=("live", 20), L2=("live", 4), L3=("live", -30))
    assert envelope(member) == (51, "1.5 (D1 + D2) + 1.5 (L1 + L2)", 36, "0.9 (D1 + D2) + 1.5 L3")


def test_wind_cases_are_alternatives_and_keep_their_sign():
    loads = {"DL": ("dead", 10), "W1": ("wind", -40), "W2": ("wind", -30)}
    assert envelope(member_under(**loads)) == (15, "1.5 DL", 51, "0.9 DL + 1.5 W1")
    reversible = member_under(**loads | {"W2": ("wind_both_ways", -30)})
    assert envelope(reversible) == (60, "1.5 DL − 1.5 W2", 51, "0.9 DL + 1.5 W1")


def test_earthquake_cases_are_alternatives_and_act_both_ways():
    member = member_under(DL=("dead", 10), EX=("seismic", 20), EZ=("seismic", -30))
    assert envelope(member) == (60, "1.5 DL − 1.5 EZ", 36, "0.9 DL + 1.5 EZ")


def test_a_force_that_varies_along_the_member_is_taken_at_its_worse_end():
    member = member_under(DL=("dead", [10, 12]), WL=("wind", -20))
    assert (member.tension, member.compression) == (18, 21)


@pytest.mark.parametrize(("method", "tension", "compression"), [("LRFD", 12 + 32, 30 - 9), ("ASD", 30, 18 - 6)])
def test_asce_7(method, tension, compression):
    table = STANDARDS["AISC 360-22"].load_table(method, "")
    member = member_under(table, D=("dead", 10), L=("live", 20), W=("wind", -30))
    assert (member.tension, member.compression) == pytest.approx((tension, compression))


def test_the_envelope_is_that_of_every_way_to_apply_the_cases_and_is_the_sheets():
    chance = random.Random(13)
    kinds = {"D1": "dead", "D2": "dead", "L1": "live", "L2": "live", "W1": "wind", "W2": "wind", "E1": "seismic"}
    factors = [
        (1.5, 1.5, 0),
        (0.9, 1.5, 0),
        (1.2, 1.2, 0.6),
        (1.2, 1.2, 1.2),
        (0.9, 1.2, 1.2),
        (1.5, 0, 1.5),
        (0.9, 0, 1.5),
    ]
    for _ in range(60):
        it = {case: chance.choice([0, chance.randint(-50, 50), chance.randint(-50, 50)]) for case in kinds}
        member = member_under(**{case: (kinds[case], force) for case, force in it.items()})
        live, lateral = (0, it["L1"], it["L2"], it["L1"] + it["L2"]), (0, it["W1"], it["W2"], it["E1"], -it["E1"])
        sums = [a * (it["D1"] + it["D2"]) + b * L + c * W for (a, b, c), L, W in product(factors, live, lateral)]
        expected = pytest.approx((max(0, *sums), -min(0, *sums)), abs=1e-9)
        assert (member.tension, member.compression) == expected
        rod = {"member": {"section": {"shape": "rod", "diameter": 24}, "steel": "E250"}, "connection": {}}
        report = check(parse({"format": 1, "standard": "IS 800:2007", "load": member.service_loads, **rod}))
        assert (report.demand, report.compression) == expected


def test_moments_are_combined_too():
    reading = reading_of("Frame,OutputCase,P (kN),M3 (kN-m)\n1,DL,5,2\n1,DL,5,-1\n1,WL,0,-4\n")
    [member] = combined(reading, {"DL": "dead", "WL": "wind"}, IS_800).members
    assert list(member.moments.values()) == [1.5 * 1 + 1.5 * 4]


@pytest.mark.parametrize(
    ("unit", "system", "scale"),
    [("kN-m", "SI", 1), ("N-mm", "SI", 1e-6), ("Kip-in", "US", 1 / 12), ("kip-ft", "SI", 1.355818), ("", "SI", None)],
)
def test_units_of_moment(unit, system, scale):
    assert moment_scale(unit, system) == pytest.approx(scale)


def test_cases_left_out_and_missing_rows_are_noted():
    reading = reading_of("Frame,OutputCase,P (kN)\n1,DL,5\n1,LL,5\n1,Crane,90\n2,DL,5\n")
    result = combined(reading, {"DL": "dead", "LL": "live"}, IS_800)
    assert [member.tension for member in result.members] == [15, 7.5]
    assert "left out of the combinations: Crane" in result.notes[0]
    assert result.notes[1].endswith("no force in them: 2.")


def test_a_kind_that_the_standard_does_not_combine_is_refused():
    with pytest.raises(InputError, match="no wind load"):
        combined(table_of({"WL": 5}), {"WL": "wind"}, IS_800[:1])


def test_compression_is_from_wind_only_if_no_other_case_gives_any():
    reading = reading_of("Frame,OutputCase,P (kN)\n1,G,9\n1,W,-5\n1,E,0\n2,G,-1\n2,W,-5\n2,E,3\n")
    marks = [(it.wind_only, it.earthquake) for it in factored(reading, ["W"], ["E"]).members]
    assert marks == [(True, False), (False, True)]


@pytest.mark.parametrize(
    "files",
    [
        [f"Member,Tension (kN)\n1,{force}\n" for force in (40, 73, 60)],
        ["Member,Tension (kN)\n1,40\n1,73\n"],
        ["Member,Load type,Tension (kN)\n1,DL,40\n1,LL,73\n"],
    ],
)
def test_separate_unfactored_loads_never_share_a_factor(files):
    with pytest.raises(InputError, match="must be combined"):
        load_cases.require_one_unfactored_case(reading_of(*files))


def test_stations_of_one_case_may_share_a_factor():
    reading = reading_of("Frame,Station (m),OutputCase,P (kN)\n1,0,A,40\n1,3,A,73\n")
    load_cases.require_one_unfactored_case(reading)
    assert reading.members[0].tension == 73


@pytest.mark.parametrize(
    ("forces", "doubt"),
    [
        ({"DL": 40, "LL": 73, "WL": 60, "1.5DL": 60}, "basic loads: LL"),
        ({"DEAD": 40, "LIVE": 73, "ENVELOPE": 73}, "basic loads: LIVE"),
        ({"1.5DL": 60, "1.5LL": 110, "1.5WL": 90}, "combine two loads"),
        ({"DL": 40, "Crane": 73, "Temp": 20}, "combine two loads"),
        ({"DL": 40, "LL": 73, "SLS DL+LL": 113}, "service combinations: SLS"),
        ({"DL": 40, "LL": 73, "1.5(DL+LL)": 170}, None),
        ({"ULS 1": 40, "ULS 2": 73, "SLS": 50}, None),
        ({"101": 40, "102": 73}, None),
    ],
)
def test_cases_that_may_not_be_combinations(forces, doubt):
    found = load_cases.doubt_about_combinations(table_of(forces))
    assert doubt in found if doubt else not found


def test_the_command_names_the_combinations(capsys):
    _, result = run(capsys, ROOF_TRUSS, *ROOF_FLAGS, "--standard", "IS 800:2007", "--json")
    member = result["members"][3]
    assert (member["tension_case"], member["compression_case"]) == ("1.5 DL + 1.5 LL", "0.9 DL + 1.5 WL+X")
    assert (member["start"], member["end"]) == ([6750, 0, 0], [9000, 0, 0])


@pytest.mark.parametrize(
    ("flags", "field"),
    [
        ([], "standard"),
        (["--standard=BS 5950"], "standard"),
        (["--standard=AISC 360-22"], "method"),
        (["--standard=IS 800:2007", "--method=ASD"], "method"),
        (["--standard=IS 800:2007", "--annex=UK"], "annex"),
        (["--standard=IS 800:2007", "--load=DL=heavy"], "load"),
        (["--standard=IS 800:2007", "--load=DL=live"], "load"),
        (["--standard=IS 800:2007", "--load=EQ=seismic"], "load"),
        (["--standard=IS 800:2007", "--case=DL"], "load"),
    ],
)
def test_bad_flags_are_named(capsys, flags, field):
    status, result = run(capsys, ROOF_TRUSS, *ROOF_FLAGS, *flags, "--json")
    assert (status, result["error"]["field"]) == (2, field)
