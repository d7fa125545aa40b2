"""What a reading holds besides the envelope: forces by case, moments, positions, lengths and groups."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.forces.truss import fixture, reading_of, workbook

SAP_FORCES = [["Frame", "Station", "OutputCase", "P"], ["Text", "m", "Text", "KN"], [1, 0, "U", 5], [1, 4.5, "U", 5]]
SAP_MODEL = [
    [
        ["Joint", "CoordSys", "XorR", "GlobalX", "GlobalY", "GlobalZ"],
        ["Text", "Text", *"mmmm"],
        [1, "GLOBAL", 0, 0, 0, 0],
        [2, "OWN", 99, 4, 0, 3],
    ],
    [["Frame", "JointI", "JointJ"], ["Text"] * 3, [1, 1, 2]],
    [
        ["GroupName", "ObjectType", "ObjectLabel"],
        ["Text"] * 3,
        ["ALL", "Frame", 1],
        ["Supports", "Joint", 1],
        ["Web", "Frame", 1],
        ["Web", "Frame", 2],
    ],
    [["Joint", "OutputCase", "X", "Y", "Z"], ["Text", "Text", *"mmm"], [2, "U", 0.1, 0, 0]],
]
ETABS_MODEL = [
    [["UniqueName", "Story", "X", "Y", "Z"], [None, None, *"mmm"], [1, "Base", 0, 0, 0], [2, "L1", 4, 0, 3]],
    [["Unique Name", "Story", "BraceBay", "UniquePtI", "UniquePtJ"], [1, "L1", "D1", 1, 2]],
    [["TABLE: Link Object Connectivity"], ["Unique Name", "UniquePtI", "UniquePtJ"], [1, 2, 1]],
    [["Group Name", "Object Type", "Object Unique Name"], ["Deck", "Area", 1], ["Web", "Frame", 1]],
]


def test_the_roof_truss_has_its_positions_groups_and_signed_cases():
    columns = {"member": "Member", "case": "Load Case", "force": "Axial Force", "group": "Group"}
    reading = reading_of(fixture("roof_truss.csv"), columns=columns, sign="positive")
    chord = next(member for member in reading.members if member.id == "TC1")
    assert (chord.start, chord.end, chord.group) == ((0, 1000, 0), (2250, 1405, 0), "Top chord")
    assert (chord.length, chord.length_source) == (pytest.approx(2286.16, abs=0.01), "coordinates")
    forces = {case: found.axial.maximum for case, found in chord.forces.by_case().items()}
    assert forces == {"DL": -39.87, "LL": -45.56, "WL+X": 67.69, "WL-X": 55}
    assert [case.kind for case in reading.cases] == ["dead", "live", "wind", "wind"]


@pytest.mark.parametrize("model", [SAP_MODEL, ETABS_MODEL])
def test_joint_connectivity_and_group_tables(model):
    reading = reading_of(workbook(SAP_FORCES, *model))
    member = reading.members[0]
    assert (member.start, member.end, member.length, member.group) == ((0, 0, 0), (4000, 0, 3000), 5000, "Web")
    assert (reading.vertical_axis, reading.notes) == ("Z", ())


def test_staad_tables_of_nodes_and_beams_in_other_files():
    nodes, beams = "Node\tX ft\tY ft\tZ ft\n1\t0\t0\t0\n2\t10\t0\t0\n", "Beam\tNode A\tNode B\n1\t1\t2\n"
    assert reading_of(fixture("staad_grid.tsv"), nodes, beams).members[0].end == (3048, 0, 0)


def test_the_last_station_is_a_length_only_if_the_first_is_zero():
    reading = reading_of(workbook([*SAP_FORCES, [2, 0.2, "U", 5], [2, 3.8, "U", 5], [3, 0, "U", 5]]))
    assert [(it.length, it.length_source) for it in reading.members] == [(4500, "stations"), (None, ""), (None, "")]
    assert "last station: 1." in reading.notes[0]


@pytest.mark.parametrize(
    ("rows", "length", "end", "note"),
    [
        ("A,5,0,0,3,4,\n", 5000, (3000, 4000, 0), None),
        ("A,5,0,0,3,4,4.5\n", 4500, (3000, 4000, 0), "its ends are 5"),
        ("A,5,0,0,3,4,\nA,6,0,0,3,5,\n", None, None, "more than one position"),
        ("A,5,0,0,3,x,\n", None, None, "could not be read"),
    ],
)
def test_coordinates_in_the_template(rows, length, end, note):
    reading = reading_of(f"Member,Tension kN,Start X (m),Start Y (m),End X (m),End Y (m),Length (m)\n{rows}")
    assert (reading.members[0].length, reading.members[0].end) == (length, end)
    assert note in reading.notes[-1] if note else len(reading.notes) == 1  # That it has no column of compression.


def test_coordinates_wait_for_their_unit():
    table = "Member,Tension kN,Start X,Start Y,End X,End Y\nA,5,0,0,3,4\n"
    assert (reading_of(table).lacks_length_unit, reading_of(table).members[0].end) == (True, None)
    assert reading_of(table, length_unit="m").members[0].length == 5000


def test_moments_keep_the_programs_axes_and_units():
    table = "Frame,OutputCase,CaseType,P,M2,M3\n,,,Kip,Kip-in,Kip-ft\n1,A,,5,1,-2\n1,A,,4,0,7\n1,B,,1,?,0\n"
    cases = reading_of(table + "1,RS,LinRespSpec,3,1,2\n").members[0].forces.by_case()
    assert (cases["A"].axial, cases["A"].moments) == ((4, 5), {("M2", "Kip-in"): (0, 1), ("M3", "Kip-ft"): (-2, 7)})
    assert [case.has_unreadable_moment for case in cases.values()] == [False, True, False]
    assert (cases["RS"].axial, cases["RS"].moments["M3", "Kip-ft"]) == ((-3, 3), (-2, 2))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.sampled_from("XY"), st.sampled_from("ABC"), st.integers(-99, 99)), min_size=1))
def test_each_case_keeps_its_signed_extremes_in_any_order_of_rows(rows):
    reading = reading_of("Frame,OutputCase,P kN\n" + "".join(f"{m},{c},{f}\n" for m, c, f in rows))
    found = {(it.id, case): forces.axial for it in reading.members for case, forces in it.forces.by_case().items()}
    listed = {(m, c): [row[2] for row in rows if row[:2] == (m, c)] for m, c, _ in rows}
    assert found == {key: (min(forces), max(forces)) for key, forces in listed.items()}
