"""The sizing section of the sheet, and the `design` command."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from apps.calculations.sizing import sizing_parts, sizing_record
from apps.engine.errors import InputError
from apps.engine.working.entries import Step, Table
from apps.sheets.html import sheet_html
from apps.sheets.titleblock import TitleBlock
from tests.engine.design.problems import american, indian, solve
from tests.engine.examples import run

M20 = {"connection.bolts": {"diameter": 20, "grade": "4.6"}}


def entries_for(document, place=0):
    outcome = solve(document)
    design = outcome.designs[place]
    (part,) = sizing_parts(json.loads(json.dumps(sizing_record(outcome, design))), design.report)
    return part.entries


@pytest.mark.parametrize(
    ("document", "area", "bolts"),
    [
        (indian(M20), 225e3 * 1.1 / 250, 225 / (400 * 245 / 3**0.5 / 1250)),
        (indian(M20 | {"limits.max_utilisation": 0.9}), 225e3 * 1.1 / 250 / 0.9, 225 / 45.264 / 0.9),
        (american({"connection.bolts.diameter": 0.75}), 100 / (0.9 * 50), 100 / (0.75 * 54 * 0.44179)),
        (american({"method": "ASD", "connection.welds": {}}), 100 * 1.67 / 50, None),
    ],
)
def test_it_works_the_area_and_the_bolts_as_a_hand_design_would(document, area, bolts):
    steps = {entry.symbol.name: entry.symbol.value for entry in entries_for(document) if isinstance(entry, Step)}
    assert steps["A_req"] == pytest.approx(area)
    assert steps.get("n_req") == (bolts and pytest.approx(bolts, rel=1e-4))


def test_a_heavier_choice_does_not_claim_to_be_the_lightest():
    (table,) = (entry for entry in entries_for(indian(M20), place=1) if isinstance(entry, Table))
    outcomes = {name: words for name, _, words in table.rows}
    assert outcomes["ISA 100x50x7"].startswith("Also passes")
    assert outcomes["ISA 80x50x8"].startswith("Yielding")


@pytest.mark.parametrize(
    "record",
    [
        {},
        {"format": 2},
        {"format": 1, "max_utilisation": 0},
        {"format": 1, "lighter": [1]},
        {"format": 1, "joint": "\0"},
    ],
)
def test_a_record_that_is_not_ours_is_refused(record):
    with pytest.raises(InputError, match="cannot read this sizing record"):
        sizing_parts(record, solve(indian(), wanted=1).designs[0].report)


def test_a_records_words_stay_text():
    report = solve(indian(), wanted=1).designs[0].report
    record = {"format": 1, "joint": "<script>", "lighter": [{"name": "<b>$x$", "mass": 1, "reason": "<img>"}]}
    html = sheet_html(report, TitleBlock(), extra_parts=sizing_parts(record, report))
    assert all(f"&lt;{tag}&gt;" in html for tag in ("script", "b", "img"))


@pytest.fixture
def command(db, tmp_path):
    def call(*documents, words=("--json",)):
        files = [tmp_path / f"{number}.json" for number in range(len(documents))]
        for file, document in zip(files, documents, strict=True):
            file.write_text(json.dumps(document))
        out, status = StringIO(), 0
        try:
            call_command("design", *map(str, files), *words, stdout=out)
        except SystemExit as stop:
            status = stop.code
        return status, out.getvalue()

    return call


def test_the_command_gives_a_line_for_each_file_and_the_worst_status(command):
    impossible, misspelt = indian({"load.tension": 9000}), indian({"member.lenght": 1})
    status, out = command(indian(M20), misspelt, impossible)
    found, refused, nothing = map(json.loads, out.splitlines())
    masses = [design["mass"] for design in found["designs"]]
    assert masses == sorted(masses)
    assert run(found["designs"][0]["calc"]).verdict == "pass"
    assert refused["error"]["field"] == "member.lenght"
    assert (nothing["designs"], nothing["obstacle"]["check"]) == ([], "member.yield")
    assert (status, command(impossible)[0], command(indian())[0]) == (2, 1, 0)


def test_the_command_explains_in_plain_text(command):
    _, out = command(indian(M20), indian({"connection.max_length": 60}), words=())
    for words in ("ISA 100x50x7", "990 mm²", "Lighter, and ruled out:", "NO DESIGN", "See connection.max_length"):
        assert words in out
