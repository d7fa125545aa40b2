import pytest

from apps.engine.errors import InputError
from apps.forces.load_cases import require_combinations, suggest
from tests.forces.truss import reading_of

NAMES = {
    ("dead", False): ["DL", "1 DEAD LOAD", "D", "SIDL", "Self-weight", "DL+SIDL", "Super Dead", "DL2"],
    ("live", False): ["LL", "2 Live", "Imposed load", "L", "LL 0.75 kN/m2"],
    ("roof_live", False): ["Lr", "Roof Live", "LL ROOF", "3 ROOF LIVE LOAD (RLL)"],
    ("snow", False): ["Snow", "SL", "S"],
    ("wind", True): ["WL+X", "WL-X", "Wind 90", "WX", "W", "W+X", "WIND +0.2 CPI", "WLZ"],
    ("seismic", True): ["EQX", "EQ-Z", "5 Seismic X", "ELX", "RSX", "Ex"],
    ("combination", False): [
        "101 1.5(DL+LL)",
        "1.4D",
        "1.4DLO",
        "Dead + live",
        "ULS 2",
        "COMB1",
        "D+L",
        "DSTL2",
        "3 (C)",
    ],
    ("combination", True): ["0.9DL+1.5WL", "1.2D+1.0W1", "Dead + wind", "D+0.7E", "ULS wind", "1.5(DL-EQX)"],
    ("", False): ["", "1", "LC1", "L1", "C2", "Temperature", "Grid D", "Crane", "Windows", "Unfactored"],
}


@pytest.mark.parametrize(("expected", "names"), NAMES.items())
def test_the_kind_is_suggested_by_the_name(expected, names):
    assert {name: suggest(name) for name in names} == dict.fromkeys(names, expected)


@pytest.mark.parametrize(
    ("name", "load_type", "kind"),
    [
        ("1", "Dead", "dead"),
        ("2 LL", "Roof Live", "roof_live"),
        ("3 WL", "Dead", "dead"),
        ("4", "Seismic-H", "seismic"),
    ],
)
def test_the_load_type_takes_priority_over_the_name(name, load_type, kind):
    assert suggest(name, load_type=load_type)[0] == kind


def cases(*names):
    return reading_of("Frame,OutputCase,P (kN)\n" + "".join(f"1,{name},5\n" for name in names)).cases


def test_basic_cases_need_a_combination_beside_them():
    for names in (["DL"], ["DL", "LL", "1.5(DL+LL)"], ["1", "2"]):
        require_combinations(cases(*names))
    with pytest.raises(InputError, match="combinations: DL, LL"):
        require_combinations(cases("DL", "LL", "Crane"))
