import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.engine.errors import InputError
from apps.forces.envelope import moments_note
from tests.forces.truss import FORCES, LENGTHS, fixture, forces_of, reading_of, workbook

RISA = {"columns": {"member": "Member Label", "case": "LC", "force": "Axial"}, "sign": "negative"}
ROBOT = {"columns": {"member": "1", "force": "FX"}, "sign": "negative"}
STAAD_HEADINGS = "Beam\tL/C\tNode\tFx kN\n"


@pytest.mark.parametrize(
    ("name", "layout", "options"),
    [
        ("staad_grid.tsv", "STAAD.Pro beam", {}),
        ("staad_grid.xls", "STAAD.Pro beam", {}),
        ("staad_output.anl", "STAAD.Pro output", {}),
        ("sap2000.xlsx", "SAP2000", {}),
        ("sap2000.csv", "SAP2000", {}),
        ("sap2000_report.txt", "SAP2000", {}),
        ("etabs.xlsx", "ETABS", {}),
        ("template.csv", "Tension and compression", {}),
        ("risa.csv", "Table with chosen", RISA),
        ("robot.csv", "Table with chosen", ROBOT),
    ],
)
def test_each_layout_gives_the_truss(name, layout, options):
    reading = reading_of(fixture(name), **options)
    assert reading.layout.startswith(layout)
    assert reading.unit == "kN"
    assert forces_of(fixture(name), **options) == FORCES


@pytest.mark.parametrize("name", ["staad_grid.tsv", "staad_output.anl", "sap2000_report.txt", "template.csv"])
def test_every_row_is_accounted_for(name):
    assert reading_of(fixture(name)).ledger.total == fixture(name).count(b"\n")


@pytest.mark.parametrize(
    "name", ["staad_output.anl", "sap2000.xlsx", "sap2000_report.txt", "etabs.xlsx", "template.csv"]
)
def test_sections_and_lengths_come_from_the_other_tables(name):
    members = reading_of(fixture(name)).members
    assert {member.id: member.length for member in members} == LENGTHS
    assert [member.section.upper()[-7:] for member in members] == ["75X75X6", "75X75X6", "90X90X8", "50X50X6"]


def test_a_second_file_gives_sections_and_lengths():
    details = "Member,Section,Length (ft)\n1,L4X4X1/2,10\n"
    first = reading_of(fixture("staad_grid.tsv"), details).members[0]
    assert (first.section, first.length, first.file) == ("L4X4X1/2", 3048, "file1")


def test_lengths_with_no_unit_are_left_out_until_it_is_given():
    table = "Member,Tension kN,Length\nA,10,3\n"
    assert reading_of(table).lacks_length_unit
    assert reading_of(table).members[0].length is None
    assert reading_of(table, length_unit="m").members[0].length == 3000


def test_a_member_with_two_lengths_gets_neither():
    reading = reading_of("Member,Tension kN,Length m\nA,10,3\nA,12,4\n")
    assert reading.members[0].length is None
    assert any("more than one length" in note for note in reading.notes)


@pytest.mark.parametrize("name", ["staad_grid.tsv", "staad_output.anl"])
def test_forces_keep_their_cases(name):
    diagonal = reading_of(fixture(name)).members[3]
    assert (diagonal.tension_case, diagonal.compression_case) == ("101 1.5(DL+LL)", "102 1.5(DL+WL)")


def test_only_chosen_cases_count():
    reading = reading_of(fixture("sap2000.csv"), cases=frozenset({"ULS 2"}))
    assert [(member.tension, member.compression) for member in reading.members] == [
        (96.25, 0),
        (151.5, 0),
        (0, 88.2),
        (0, 12.3),
    ]
    assert reading.ledger.skipped["Load case not chosen"].count == 8
    assert reading.ledger.skipped["A mode shape, not a force"].count == 4
    assert [(case.name, case.combination, case.chosen) for case in reading.cases] == [
        ("ULS 1", True, False),
        ("ULS 2", True, True),
    ]


def test_moments_are_mentioned():
    assert "The maximum moment is 0.25 kN-m, in member 2." in moments_note(reading_of(fixture("staad_grid.tsv")))


def test_etabs_labels_that_repeat_by_storey_stay_apart():
    assert [member.label for member in reading_of(fixture("etabs.xlsx")).members][::2] == ["Story2 D1", "Story1 D1"]
    table = "Story,Brace,Output Case,Station,P\n,,,m,kip\nS2,D1,U,0,5\nS1,D1,U,0,-7\n"
    assert forces_of(table) == {"S2 D1": (5, 0), "S1 D1": (0, 7)}


def test_a_response_spectrum_acts_both_ways():
    assert forces_of("Frame,OutputCase,CaseType,P\nText,Text,Text,KN\n1,EQ,LinRespSpec,40\n") == {"1": (40, 40)}


def test_round_off_is_not_compression():
    assert forces_of("Frame,OutputCase,P (kN)\n1,A,40\n1,B,-2.9E-14\n") == {"1": (40, 0)}


@pytest.mark.parametrize(
    ("unit", "name", "value"),
    [("N", "kN", 2), ("Tonf", "kN", 19613.3), ("Kgf", "kN", 19.6133), ("Lb", "kip", 2), ("Kip", "kip", 2000)],
)
def test_forces_are_converted_within_their_system(unit, name, value):
    reading = reading_of(f"Frame,OutputCase,P\nText,Text,{unit}\n1,A,2000\n")
    assert (reading.unit, reading.members[0].tension) == (name, value)


def test_tables_in_different_units_are_brought_to_one():
    sheets = [[["Frame", "OutputCase", "P"], ["Text", "Text", unit], [unit, "A", 10]] for unit in ("KN", "Kip")]
    assert forces_of(workbook(*sheets))["Kip"][0] == pytest.approx(44.482216)


@pytest.mark.parametrize(
    ("table", "options", "field"),
    [
        ("Frame,OutputCase,P\n1,A,5\n", {}, "unit"),
        ("Frame,OutputCase,P (ton)\n1,A,5\n", {}, "unit"),
        ("Frame,OutputCase,P (kN)\n1,A,5\n", {"unit": "kip"}, "unit"),
        ("Frame,OutputCase,P (kN)\n1,A,5\n", {"sign": "negative"}, "sign"),
        ("Frame,OutputCase,P (kN),P (kip)\n1,A,5,1\n", {}, "columns"),
        ("Member,Axial kN\nA,5\n", {}, "columns"),
        ("Member,Axial kN\nA,5\n", {"columns": {"member": "1", "force": "2"}}, "sign"),
        ("Member,Axial kN\nA,5\n", {"columns": {"member": "1", "force": "Fx"}, "sign": "positive"}, "columns"),
        ("Member,Tension kN,Comp. kN\nA,5,9\n", {}, "columns"),
        ("Member;Tension kN\nA;1,234\n", {}, "decimal"),
        ("Member\tTension kN\nA\t1.234\n", {}, "decimal"),
        ('Member,Tension kN\nA,"1,234"\n', {}, "decimal"),
        (STAAD_HEADINGS + "1\t1\t1\t-5\n1\t1\t2\t5\n", {}, "start_node_first"),
    ],
)
def test_what_a_file_does_not_say_is_asked(table, options, field):
    with pytest.raises(InputError) as refusal:
        reading_of(table, **options)
    assert refusal.value.field == field


def test_end_forces_read_with_one_sign_draw_a_warning():
    reading = reading_of(fixture("staad_grid.tsv"), columns={"member": "Beam", "force": "Fx"}, sign="positive")
    assert any("at both ends" in note for note in reading.notes)


def test_a_second_table_that_is_not_read_is_pointed_out():
    reading = reading_of(workbook([["Member", "Tension kN"], ["A", 5]], [["Member", "Axial kN"], ["B", 900]]))
    assert "The table at sheet “Sheet2”, row 1 may hold forces, but was not read." in reading.notes


def test_columns_set_out_with_spaces():
    table = "Member     Tension (kN)   Case\nTop 1      12.5           Dead + live\nT2         7              Wind\n"
    assert forces_of(table) == {"Top 1": (12.5, 0), "T2": (7, 0)}


def test_filled_in_pairs_are_read_once_vouched_for():
    assert forces_of(STAAD_HEADINGS + "1\t1\t1\t-5\n1\t1\t2\t5\n", start_node_first=True) == {"1": (5, 0)}


@pytest.mark.parametrize(
    ("rows", "number"),
    [
        ("1\t1\t1\t-5\n", 2),
        ("\t\t2\t5\n1\t1\t1\t-5\n\t\t2\t5\n", 2),
        ("1\t1\t1\t-5\n\t2\t1\t-6\n\t\t2\t5\n\t\t2\t6\n", 3),
        ("1\t1\t1\t-5\n\t\t2\t5\n\t2\t2\t6\n\t\t1\t-6\n", 5),
    ],
)
def test_sorted_or_broken_pairs_are_refused(rows, number):
    with pytest.raises(InputError, match=rf"row {number}: .*unsorted"):
        reading_of(STAAD_HEADINGS + rows)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"(LOCAL )", b"(GLOBAL)", "not axial"),
        (b"   -182.50", b"**********", "row 31: .*too wide"),
        (b"-- KN ", b"-- XX ", "what unit"),
    ],
)
def test_staad_output_that_cannot_be_used(old, new, message):
    with pytest.raises(InputError, match=message):
        reading_of(fixture("staad_output.anl").replace(old, new))


def test_staad_output_with_no_forces_says_what_to_add():
    with pytest.raises(InputError, match="PRINT MEMBER FORCES"):
        reading_of(fixture("staad_output.anl").split(b"   MEMBER END FORCES")[0])


def test_staad_figures_that_run_together():
    output = fixture("staad_output.anl").replace(b"   -182.50      0.12", b"-182500.00-123456.12")
    assert forces_of(output)["1"] == (182500, 0)


def test_a_table_with_no_headings_is_read_by_column_numbers():
    options = {"columns": {"member": "2", "force": "1", "second_force": "3"}, "sign": "positive", "unit": "kN"}
    assert forces_of("12.5\tT1\t-3\n-4\tT2\t-9\n", **options) == {"T1": (12.5, 3), "T2": (0, 9)}


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(
        st.lists(st.integers(-99999, 99999).map(lambda n: n / 100), min_size=1, max_size=4), min_size=1, max_size=5
    )
)
def test_three_sign_rules_give_one_envelope(members):
    rows = [(name, case, force) for name, forces in enumerate(members) for case, force in enumerate(forces)]
    expected = {str(name): (max(0, *forces), -min(0, *forces)) for name, forces in enumerate(members)}
    assert forces_of("Frame,OutputCase,P kN\n" + "".join(f"{n},{c},{f}\n" for n, c, f in rows)) == expected
    assert forces_of(STAAD_HEADINGS + "".join(f"{n}\t{c}\t7\t{-f}\n\t\t3\t{f}\n" for n, c, f in rows)) == expected
    assert forces_of("LC;Member Label;Axial[kN]\n" + "".join(f"{c};{n};{-f}\n" for n, c, f in rows), **RISA) == expected
