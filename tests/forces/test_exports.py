"""Layouts seen in real exports. Each table in exports/ has a NAME.expect.json with its flags and its right reading."""

import io
import json
import struct
import zipfile
from pathlib import Path

import pytest

from apps.engine.errors import InputError
from apps.forces.workbook_process import XLS_ERROR
from tests.forces.test_command import run
from tests.forces.truss import fixture, forces_of, reading_of, workbook

EXPORTS = Path(__file__).parent / "exports"
AXIAL = {"columns": {"member": "1", "force": "2"}, "sign": "positive"}


@pytest.mark.parametrize("path", sorted(EXPORTS.glob("*.expect.json")), ids=lambda path: path.name.split(".")[0])
def test_exported_table(capsys, path):
    case = json.loads(path.read_text())
    more_files = [str(EXPORTS / name) for name in case.get("more_files", [])]
    _, result = run(capsys, EXPORTS / case["file"], *more_files, *case["flags"], "--json")
    if "error" in case:
        assert result["error"]["field"] == case["error"]["field"]
        assert case["error"]["says"] in result["error"]["message"]
        return
    pairs = zip(result["members"], case["members"], strict=True)
    found = [{key: member[key] for key in expected} for member, expected in pairs]
    for member in (*found, *case["members"]):
        member["section"] = member.get("section", "").removeprefix("ST ")
    assert (result["unit"], found) == (case["unit"], case["members"])
    assert result["cases"] == case.get("cases", result["cases"])
    assert not [note for note in result["notes"] if not note.startswith(("Columns taken", "Rows that name no"))]


@pytest.mark.parametrize(
    "heading", ["Peak (mm)", "Peak kN-m", "Axial (MPa)", "Load (kN/m)", "Axial (N/mm2)", "Deflection", "Shear (kN)"]
)
def test_a_column_that_is_not_an_axial_force_is_refused(heading):
    with pytest.raises(InputError, match=r"not a unit of force|does not hold axial forces"):
        reading_of(f"Member,{heading}\nA,5\n", unit="kN", **AXIAL)


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("Node,L/C,Fx kN,Fy kN,Fz kN\n1,1,5,6,0\n", "support reactions"),
        ("Support reactions\nName,N (kN)\nA,5\n", "support reactions"),
        ("TABLE: Joint Displacements\nJoint,OutputCase,U1\n1,A,5\n", "displacements"),
        ("Frame,Joint,OutputCase,F1,F2,F3\n1,1,A,5,0,3\n", "joint forces in global axes"),
        ("Frame,JointI,JointJ,Length\n1,1,2,3\n", "has no results"),
        ("Beam\tAnalysis Property\tDesign Property\n1\tISA50X50X6\tISA50X50X6\n", "has no results"),
        ("* Roof\n\nSTAAD TRUSS\nJOINT COORDINATES\n1 0 0 0\n", "STAAD.Pro input file"),
        ("$ File roof.e2k\n\n$ PROGRAM INFORMATION\n  PROGRAM ETABS\n", "ETABS model file"),
    ],
)
def test_a_file_without_member_forces_is_named_for_what_it_is(capsys, tmp_path, table, says):
    (path := tmp_path / "table.txt").write_text(table)
    assert says in run(capsys, path, "--json", "--tension", "positive", "--unit", "kN")[1]["error"]["message"]


def test_a_binary_model_is_named(capsys, tmp_path):
    (path := tmp_path / "roof.SDB").write_bytes(b"\x01\x02")
    assert "model file from SAP2000" in run(capsys, path)[1]


@pytest.mark.parametrize("error", ["#REF!", "#DIV/0!", "#N/A", "#NAME?", "=B9*2"])
@pytest.mark.parametrize("column", [0, 1, 2])
def test_a_formula_error_is_never_a_name_or_a_zero(error, column):
    row = ["A", 10, 12]
    row[column] = error
    with pytest.raises(InputError, match=r"row 2: .*formula error"):
        reading_of(workbook([["Member", "Tension (kN)", "Compression (kN)"], row]))


def test_an_error_elsewhere_costs_only_its_own_cell():
    reading = reading_of(workbook([["Member", "Tension kN", "Compression kN", "Section"], ["#1", 10, None, "#N/A"]]))
    assert [(member.id, member.tension, member.section) for member in reading.members] == [("#1", 10, "")]
    assert any("formula errors" in note for note in reading.notes)


def test_an_empty_force_is_refused_where_the_format_hides_errors():
    def ods(cell):
        def row(*cells):
            return f"<table:table-row>{''.join(cells)}</table:table-row>"

        def words(value):
            return f'<table:table-cell office:value-type="string" office:string-value="{value}"/>'

        rows = row(*map(words, ("Member", "Tension kN", "Compression kN"))) + row(words("A"), cell, words(12))
        with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
            archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
            archive.writestr("content.xml", f'<table:table table:name="S">{rows}</table:table>')
        return saved.getvalue()

    assert forces_of(ods("<table:table-cell/>")) == {"A": (0, 12)}
    with pytest.raises(InputError, match="may be a formula error"):
        reading_of(
            ods('<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"/>')
        )


def test_errors_are_detected_in_an_xls_file():
    assert not XLS_ERROR.search(fixture("staad_grid.xls"))
    assert XLS_ERROR.search(struct.pack("<5H2B", 0x0205, 8, 1, 1, 15, 0x17, 1))
    assert XLS_ERROR.search(struct.pack("<5H3B3xH", 0x0006, 30, 1, 1, 15, 2, 0, 0x07, 0xFFFF))


def test_brackets_and_units_in_cells():
    table = "Member,Axial (kN),Length\n(1),(2),(3)\nA,(12.25),2.5 m\nB,500 N,300mm\nC,(2) kN,10'\n"
    reading = reading_of(table, columns=AXIAL["columns"] | {"length": "3"}, sign="positive")
    found = [(member.tension, member.compression, member.length) for member in reading.members]
    assert found == [(0, 12.25, 2500), (0.5, 0, 300), (0, 2, 3048)]


def test_a_unit_in_one_cell_does_not_serve_another():
    assert forces_of("Member;Axial\nA;12,5 kN\nZ;0\n", **AXIAL) == {"A": (12.5, 0), "Z": (0, 0)}
    with pytest.raises(InputError, match="“7” has none"):
        reading_of("Member,Axial\nA,12 kN\nB,7\n", **AXIAL)
    with pytest.raises(InputError, match="not a plain number"):
        reading_of("Member,Axial kN\nA,12 mm\n", **AXIAL)


def test_units_above_the_headings_hold_for_their_own_table():
    table = ",kN\nMember,Axial\nA,5\n,N\nMember,Axial\nB,2000\n"
    assert forces_of(table, **AXIAL) == {"A": (5, 0), "B": (2, 0)}
    with pytest.raises(InputError, match="in kN, not kip"):
        reading_of(table, unit="kip", **AXIAL)


@pytest.mark.parametrize("heading", ["Barre/Noeud/Cas", "Pręt/Węzeł/Przypadek", "Çubuk/Düğüm/Durum"])
def test_robot_in_any_language(heading):
    assert forces_of(f"{heading};FX (kN)\n1/ 1/ 3 (C);7,5\n1/ 2/ 4 (C);-2,5\n", **AXIAL) == {"1": (7.5, 2.5)}


def test_names_that_repeat_by_storey_are_pointed_out_and_can_be_kept_apart():
    table = "Mark,P (kN),Storey\nD1,5,L1\nD2,6,\nD1,7,L2\n"
    assert "different storeys" in reading_of(table, **AXIAL).notes[0]
    forces = forces_of(table, columns=AXIAL["columns"] | {"storey": "3"}, sign="positive")
    assert forces == {"L1 D1": (5, 0), "L1 D2": (6, 0), "L2 D1": (7, 0)}


def test_the_apostrophe_that_guards_a_formula_is_not_part_of_a_name():
    table = "Member,Tension kN\n'-2+3,5\n''=A,6\n'B,7\n"
    assert list(forces_of(table)) == ["-2+3", "'=A", "'B"]
