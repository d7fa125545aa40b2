"""Files as people save them read the same as clean ones, or the message says why not."""

import io
import random
import zipfile

import pytest
from openpyxl import Workbook

from apps.engine.errors import InputError
from apps.forces import errors, workbooks
from tests.forces.truss import FORCES, fixture, forces_of, reading_of, workbook

HEADINGS = "Member;Tension (kN);Compression (kN)\n"


def rows_of(name):
    return [line.split("\t" if name.endswith("tsv") else ",") for line in fixture(name).decode().splitlines()]


def joined(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def with_numbers(cell):
    try:
        return float(cell)
    except ValueError:
        return cell or None


VARIANTS = {
    "utf-8 mark": lambda rows: joined(rows).encode("utf-8-sig"),
    "utf-16": lambda rows: joined(rows, "\t").encode("utf-16"),
    "utf-16 unmarked": lambda rows: joined(rows, "\t").encode("utf-16-be"),
    "code page": lambda rows: ("Träger, Halle 2\n" + joined(rows)).encode("cp1252"),
    "old line ends": lambda rows: joined(rows).replace("\n", "\r"),
    "decimal commas": lambda rows: joined(rows, ";").replace(".", ","),
    "declared separator": lambda rows: "sep=|\n" + joined(rows, "|"),
    "title rows": lambda rows: "Roof truss\nJob 12, revision B\n\n" + joined(rows),
    "blank rows": lambda rows: joined(rows).replace("\n", "\n\n,,\n"),
    "note below": lambda rows: joined(rows) + "\nChecked against the drawings\n",
    "upper case": lambda rows: joined(rows).upper(),
    "lower case": lambda rows: joined(rows).lower(),
    "moved columns": lambda rows: joined(row[::-1] for row in rows),
    "added column": lambda rows: joined([["Remarks", *rows[0]], *(["", *row] for row in rows[1:])]),
    "padded and quoted": lambda rows: joined(([f'" {cell} "' for cell in row] for row in rows), ", "),
    "true minus": lambda rows: joined(rows).replace(",-", ",−"),
    "repeated headings": lambda rows: joined(rows) * 2,
    "workbook of text": lambda rows: workbook([["Cover sheet"]], rows),
    "workbook, offset": lambda rows: workbook([[], *([None, *map(with_numbers, row)] for row in rows)]),
}


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name", ["staad_grid.tsv", "sap2000.csv", "template.csv"])
def test_variants_give_the_same_forces(name, variant):
    assert forces_of(VARIANTS[variant](rows_of(name))) == FORCES


def test_a_text_report_with_decimal_commas():
    assert forces_of(fixture("sap2000_report.txt").replace(b".", b",")) == FORCES


@pytest.mark.parametrize(
    ("rows", "options", "tension"),
    [
        ("A;1,234;0,5", {}, 1.234),
        ("A;1,234;0.5", {}, 1234),
        ("A;1.234;0\nB;7,25;0", {}, 1234),
        ("A;1.234,5;0", {}, 1234.5),
        ("A;1\u202f234,5;0", {}, 1234.5),
        ("A;1,23,456.5;0", {}, 123456.5),
        ("A;1,2E+02;0", {}, 120),
        ("A;1,234;0", {"decimal": "comma"}, 1.234),
        ("A;1,234;0", {"decimal": "point"}, 1234),
    ],
)
def test_the_decimal_mark_comes_from_evidence_or_an_answer(rows, options, tension):
    assert forces_of(HEADINGS + rows, **options)["A"][0] == tension


@pytest.mark.parametrize(
    "row",
    [
        "B;nan;0",
        "B;1e999;0",
        "B;1_0;0",
        "B;12 T;0",
        "B;(12);0",
        "B;-12;0",
        "B;1;-2",
        "B;1,5;0",
        "B;;",
        "B;;0",
        "B",
        ";5;0",
        "B;1;2;3",
        "B" * 101 + ";1;0",
    ],
)
@pytest.mark.parametrize("below", ["", "C;3;0\n"])
def test_a_bad_row_is_refused_by_its_number(row, below):
    with pytest.raises(InputError, match="At row 3: "):
        reading_of(f"{HEADINGS}A;1.5;0\n{row}\n{below}")


def test_a_workbook_names_the_sheet_and_the_row():
    with pytest.raises(InputError, match="sheet “Sheet1”, row 4: the force is a formula error"):
        reading_of(workbook([[], [], ["Frame", "OutputCase", "P kN"], [1, "A", "=1+1"]]))


def test_an_open_quotation_mark_does_not_swallow_rows():
    with pytest.raises(InputError, match="Row 2 opens a quotation mark"):
        reading_of('Member,Tension kN,Note\nA,1,"six\nB,900,x\n')


def test_a_file_cut_off_in_a_force_is_refused():
    with pytest.raises(InputError, match="cut short"):
        reading_of(fixture("sap2000.csv").split(b"2.5,")[0])


def test_an_assumed_code_page_is_stated_and_can_be_chosen():
    table = "Member,Tension kN\nПояс,5\n".encode("cp1251")
    assert "Western European" in reading_of(table).notes[0]
    assert forces_of(table, encoding="cp1251") == {"Пояс": (5, 0)}


@pytest.mark.parametrize(
    ("module", "limit", "content", "words"),
    [
        (errors, "MAX_FILE_BYTES", "template.csv", "MB"),
        (errors, "MAX_ROWS", "template.csv", "rows"),
        (errors, "MAX_ROWS", "sap2000.xlsx", "rows"),
        (errors, "MAX_COLUMNS", "sap2000.xlsx", "columns"),
        (workbooks, "MAX_UNPACKED_BYTES", "sap2000.xlsx", "Unpacked"),
    ],
)
def test_limits(monkeypatch, module, limit, content, words):
    monkeypatch.setattr(module, limit, 3)
    with pytest.raises(InputError, match=words):
        reading_of(fixture(content))


def test_a_stray_cell_in_the_far_corner_is_refused():
    book, saved = Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(saved)
    with pytest.raises(InputError, match="far from its table"):
        reading_of(saved.getvalue())


def test_other_kinds_of_file_are_named():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("forces.csv", "x")
    for content, words in [(b"", "empty"), (b"%PDF-1.7", "PDF"), (archive.getvalue(), "not a workbook")]:
        with pytest.raises(InputError, match=words):
            reading_of(content)


@pytest.mark.parametrize(
    "name", ["staad_grid.tsv", "staad_output.anl", "sap2000_report.txt", "template.csv", "staad_grid.xls"]
)
def test_damage_gives_a_reading_or_a_refusal(name):
    chance, refused = random.Random(6), 0
    for _ in range(8 if name.endswith("xls") else 300):
        content = bytearray(fixture(name))
        for _ in range(4):
            at = chance.randrange(len(content))
            content[at : at + chance.randrange(9)] = chance.choice(
                [b"", b"\0", b'"', b"\n", b"\t", b"\xff", b"e999", b"-"]
            )
        try:
            assert all(0 <= force < 1e20 for pair in forces_of(bytes(content)).values() for force in pair)
        except InputError:
            refused += 1
    assert refused
