"""Tables as engineers set them out, where a row could be lost or misread without a word."""

import pytest

from apps.engine.errors import InputError
from tests.forces.truss import FORCES, fixture, forces_of, reading_of, workbook

AXIAL = {"member": "1", "force": "2"}
NATURE = AXIAL | {"sense": "3"}


@pytest.mark.parametrize("title", ["WEST END OF SHED", "30M SPAN", "1. ROOF", "MEMBER END FORCES", "STRUCTURE TYPE B"])
def test_a_jobs_title_in_a_page_banner_loses_no_force(title):
    lines = fixture("staad_output.anl").decode().splitlines()
    banner = f"\f   {title}        -- PAGE NO.   7\n * EAST END OF ROOF"
    assert forces_of("\n".join(f"{line}\n{banner}" for line in lines)) == FORCES


@pytest.mark.parametrize(
    ("case", "kind", "forces"),
    [
        ("Modal", "", (5, 0)),
        ("Modal 12", "", (5, 0)),
        ("Eigen", "Modal - Ritz", (5, 0)),
        ("Modal EQX Max", "", (70, 0)),
        ("TH", "Linear Modal History", (70, 0)),
        ("RS", "LinRespSpec", (70, 70)),
        ("RS", "Response Spectrum", (70, 70)),
    ],
)
def test_only_mode_shapes_are_skipped(case, kind, forces):
    assert forces_of(f"Frame,OutputCase,CaseType,P (kN),V2\n1,Dead,,5,0\n1,{case},{kind},70,0\n") == {"1": forces}


def test_a_programs_member_may_be_named_like_a_total():
    assert forces_of("Frame,OutputCase,P (kN)\nMAX,ULS,12\nTotal,,99\n") == {"MAX": (12, 0)}


def test_a_row_below_a_total_is_not_given_to_the_last_member():
    with pytest.raises(InputError, match="row 4: the row names no member"):
        forces_of("Bar,N (kN)\nA,10\nMax,50\n,60\n", columns=AXIAL, sign="positive")


@pytest.mark.parametrize(
    ("rows", "sign"),
    [
        ("A,100,T\nB,80,C\nZ,0,", ""),
        ("A,100,Tensile\nB,80,(Comp.)\nZ,0,-", "positive"),
        ("A,100,T\nB,-80,C\nZ,0,", "positive"),
        ("A,-100,T\nB,80,C\nZ,0,", "negative"),
    ],
)
def test_forces_marked_t_or_c(rows, sign):
    forces = forces_of(f"Member,Force (kN),Nature\n{rows}\n", columns=NATURE, sign=sign)
    assert forces == {"A": (100, 0), "B": (0, 80), "Z": (0, 0)}


@pytest.mark.parametrize(
    ("row", "sign", "cause"),
    [
        ("A,100,", "", "neither T nor C"),
        ("A,100,T/C", "", "neither T nor C"),
        ("A,-100,T", "", "Say whether tension is positive"),
        ("A,-100,T", "positive", "its sign says otherwise"),
    ],
)
def test_a_mark_that_leaves_the_sense_in_doubt_is_refused(row, sign, cause):
    with pytest.raises(InputError, match=cause):
        forces_of(f"Member,Force (kN),Nature\n{row}\n", columns=NATURE, sign=sign)


def test_a_column_of_units_must_agree_with_the_unit_that_is_used():
    table = "Member,Tension,Unit\nA,100,kN\n"
    assert forces_of(table, unit="kN") == {"A": (100, 0)}
    with pytest.raises(InputError, match="row 3: the row is in kip, but the table is read in kN"):
        forces_of(table + "B,100,kips\n", unit="kN")


def test_chosen_columns_are_followed_into_other_units_but_not_into_other_forces():
    sheets = [[["Bar", f"Axial ({unit})"], [unit, 2000]] for unit in ("kN", "N", "SLS")]
    assert forces_of(workbook(*sheets), columns=AXIAL, sign="positive") == {"kN": (2000, 0), "N": (2, 0)}


def test_one_of_two_signed_forces_may_be_empty():
    table, options = "Bar,T (kN),C (kN)\nA,10,\nB,-,-4\n", {"columns": AXIAL | {"second_force": "3"}}
    assert forces_of(table, sign="positive", **options) == {"A": (10, 0), "B": (0, 4)}
    with pytest.raises(InputError, match="row 4"):
        forces_of(table + "D,,\n", sign="positive", **options)


def test_compression_keeps_its_own_case():
    table = "Member,Tension (kN),Case,Compression (kN),Compression case\nA,10,Snow,4,Wind\nB,0,,3,Wind\n"
    reading = reading_of(table)
    assert [(it.tension_case, it.compression_case) for it in reading.members] == [("Snow", "Wind"), ("", "Wind")]
    assert [case.name for case in reading.cases] == ["Snow", "Wind"]
    assert forces_of(table, cases=frozenset(["Snow"])) == {"A": (10, 0)}
    assert forces_of(table, cases=frozenset(["Wind"])) == {"A": (0, 4), "B": (0, 3)}


def test_other_words_for_tension_compression_and_none():
    table = "Member,Tensile force (kN),Compressive force (kN)\nA,10,NIL\nB,--,4\n"
    assert forces_of(table) == {"A": (10, 0), "B": (0, 4)}


def test_compression_under_a_short_heading_is_asked_about():
    with pytest.raises(InputError) as refusal:
        forces_of("Member,Tension (kN),C (kN)\nA,10,30\n")
    assert refusal.value.field == "columns"


def test_a_robot_envelope_over_two_pages():
    headings = "Bar/Node/Case;FX (kN)\n"
    table = f"{headings}1/1/101 (C);10,50>>\nRoof truss;Page : 2\n{headings}1/2/102 (C);-20,50<<\n"
    assert forces_of(table, columns=AXIAL, sign="negative") == {"1": (20.5, 10.5)}


@pytest.mark.parametrize("force", ["1,250", "12,5", "1,250.5"])
def test_a_comma_in_a_number_is_seen_though_the_last_cell_is_empty(force):
    with pytest.raises(InputError, match="row 3: the row has 4 cells under 3 headings"):
        forces_of(f"Member,Tension (kN),Compression (kN)\nA,10,\nB,{force},\n")


def test_a_separator_may_end_every_row():
    assert forces_of("Member,Tension (kN),Compression (kN)\nA,10,5,\nB,20,,\n") == {"A": (10, 5), "B": (20, 0)}


@pytest.mark.parametrize(("length", "inches"), [("12'-6\"", 150), ("12’ 6 1/2”", 150.5), ("9'", 108), ("2.5", 30)])
def test_lengths_in_feet_and_inches(length, inches):
    reading = reading_of(workbook([["Member", "Tension (kip)", "Length (ft)"], ["A", 10, length]]))
    assert reading.members[0].length == inches
