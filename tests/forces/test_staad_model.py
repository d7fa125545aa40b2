"""The input that a STAAD.Pro output repeats."""

import pytest

from tests.forces.truss import reading_of

MODEL = """UNIT METER KN
JOINT COORDINATES
1 0 0 0; 2 4 3 0
MEMBER INCIDENCES
1 1 2; 2 2 1
START GROUP DEFINITION
JOINT
_SUPPORTS 1
MEMBER
_TRUSS 1 TO 2
_TIES 1
END GROUP DEFINITION
MEMBER PROPERTY INDIAN
1 2 TABLE ST ISA90X90X8
"""


def read(more_input, loads=(1,)):
    echo = "".join(f"{number:6}. {line}\n" for number, line in enumerate((MODEL + more_input).splitlines(), 1))
    rows = "".join(f"1 {load} 1 -4.00 0.00 0.00 0.00 1.00 2.00\n2 4.00 0.00 0.00 0.00 3.00 5.00\n" for load in loads)
    return reading_of(f"{echo}MEMBER END FORCES STRUCTURE TYPE = SPACE\nALL UNITS ARE -- KN METE (LOCAL )\n{rows}")


@pytest.mark.parametrize(
    ("line", "section"),
    [
        ("_TIES TA LD ISA75X50X6 SP 0.01", "LD ISA75X50X6"),
        ("2 _TIES TABLE ST ISA50X50X6", "ST ISA50X50X6"),
        ("_TIES TABLE ST ISA50X50X6\n1 TABLE ST ISA65X65X6", "ST ISA65X65X6"),
        ("1 TABLE 'ISA EQUAL' SD 'ISA 50X50X6' SP 0.008", "SD ISA 50X50X6"),
        ("1 TABLE 'SHS' ST '60X60X4'", "ST SHS 60X60X4"),
        ("1 TABLE ST TUBE DT 0.05 WT 0.1 TH 0.0032", "RHS 100x50x3.2"),
        ("1 TABLE ST PIPE OD 0.0761 ID 0.0697", "CHS 76.1x3.2"),
        ("UNIT MMS\n1 TABLE ST PIPE OD 20 ID 0", "ROD 20"),
        ("UNIT INCH\n1 TABLE ST TUBE TH 0.25 WT 4 DT 6", "HSS6x4x0.25"),
        ("1 TABLE TC ISMB200 WP 0.2 TH 0.01", "TC ISMB200 WP 0.2 TH 0.01"),
        ("1 PRIS YD 0.02", ""),
        ("1 UPTABLE 1 MINE", ""),
        ("1 TAPERED 0.3 0.006 0.5 0.15 0.01", ""),
        ("_UNKNOWN TABLE ST ISA50X50X6", ""),
        ("* A comment that ends in a dash -\n1 TABLE ST ISA50X50X6", "ST ISA50X50X6"),
    ],
)
def test_the_last_property_given_to_a_member_is_its_section(line, section):
    assert read(line).members[0].section == section


def test_geometry_and_the_smallest_group():
    reading = read("")
    member = reading.members[0]
    assert (member.start, member.end, member.length) == ((0, 0, 0), (4000, 3000, 0), 5000)
    assert (member.group, reading.vertical_axis, read("SET Z UP").vertical_axis) == ("TIES", "Y", "Z")


def test_kinds_of_load_come_from_their_types_and_their_parts():
    loads = """LOAD R1 LOADTYPE Dead TITLE OWN
LOAD 1 LOADTYPE Dead TITLE WL
REFERENCE LOAD
R1 1.0
LOAD 2 LOADTYPE Wind TITLE GUST
LOAD 3 LOADTYPE None TITLE A
REPEAT LOAD
1 0.9 2 1.5
LOAD COMB 4 1.5 WL
1 1.5
LOAD COMB 5 B
3 1.0
LOAD 6 C
REFERENCE LOAD
R1 1.5
LOAD 7 LOADTYPE Roof Live
"""
    cases = read(loads, range(1, 8)).cases
    assert [(case.name, case.combination, case.kind, case.wind_or_earthquake) for case in cases] == [
        ("1 WL", False, "dead", False),
        ("2 GUST", False, "wind", True),
        ("3 A", True, "combination", True),
        ("4 1.5 WL", True, "combination", False),
        ("5 B", True, "combination", True),
        ("6 C", True, "combination", False),
        ("7", False, "roof_live", False),
    ]


def test_end_moments_are_brought_to_one_sign_along_the_member():
    forces = read("").members[0].forces.by_case()["1"]
    assert forces.axial == (4, 4)
    assert forces.moments == {("MOM-Y", "kN-m"): (-1, 3), ("MOM-Z", "kN-m"): (-2, 5)}
