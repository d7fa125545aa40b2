import json

import pytest
from django.core.management import call_command

from tests.forces.truss import FILES, FORCES


def run(capsys, name, *flags):
    try:
        call_command("forces", str(FILES / name), *flags)
        status = 0
    except SystemExit as stop:
        status = stop.code
    printed = capsys.readouterr()
    return status, json.loads(printed.out) if "--json" in flags else printed.out + printed.err


def forces_in(result):
    return {member["id"]: (member["tension"], member["compression"]) for member in result["members"]}


def test_json(capsys):
    status, result = run(capsys, "staad_grid.tsv", "--json")
    assert (status, result["unit"], forces_in(result)) == (0, "kN", FORCES)
    assert result["rows"] == {"used": 16, "skipped": {"Title, headings or units": 1}}


def test_summary(capsys):
    _, summary = run(capsys, "sap2000.xlsx")
    assert "SAP2000 element forces, in kN. Tension is positive." in summary
    assert ["4", "35.6", "ULS", "1", "12.3", "ULS", "2"] in [line.split() for line in summary.splitlines()]


@pytest.mark.parametrize("name", ["risa.csv", "robot.csv"])
def test_another_table_needs_its_sign(capsys, name):
    status, result = run(capsys, name, "--json")
    assert (status, result["error"]["field"]) == (2, "sign")
    assert "--tension" in result["error"]["message"]
    assert forces_in(run(capsys, name, "--json", "--tension", "negative")[1]) == FORCES


def test_columns_by_heading_or_number(capsys):
    flags = ["--json", "--columns", "member=member label,force=4", "--tension", "negative"]
    assert forces_in(run(capsys, "risa.csv", *flags)[1]) == FORCES


def test_a_case_by_its_number(capsys):
    assert forces_in(run(capsys, "staad_grid.tsv", "--json", "--case", "102")[1])["1"] == (96.25, 0)
    status, message = run(capsys, "staad_grid.tsv", "--case", "10")
    assert status == 2
    assert "101 1.5(DL+LL); 102 1.5(DL+WL)" in message


def test_a_missing_file(capsys):
    status, result = run(capsys, "none.csv", "--json")
    assert (status, result["error"]["field"]) == (2, "file")


def test_basic_load_cases_are_not_enveloped(capsys, tmp_path):
    (table := tmp_path / "basic.csv").write_text("Frame,OutputCase,P (kN)\n1,DL,66\n1,LL,73\n")
    status, result = run(capsys, table, "--json")
    assert (status, result["error"]["field"]) == (2, "factored")
    assert "DL, LL" in result["error"]["message"]
    assert forces_in(run(capsys, table, "--json", "--case", "DL")[1]) == {"1": (66, 0)}
    assert forces_in(run(capsys, table, "--json", "--factored")[1]) == {"1": (73, 0)}
