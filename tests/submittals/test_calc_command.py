import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from apps.submittals.pdfs.render import render_each
from tests.calculations.helpers import TIE, document, pdf_pages

pytestmark = pytest.mark.django_db


@pytest.fixture
def calc(tmp_path):
    """Run the command on documents, or on bytes. Gives its exit status and its output."""

    def run(*contents, flags=()):
        files = [tmp_path / f"{number}.json" for number in range(len(contents))]
        for file, content in zip(files, contents, strict=True):
            if content is not None:
                file.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        output = StringIO()
        try:
            call_command("calc", *map(str, files), *map(str, flags), stdout=output, stderr=StringIO())
        except SystemExit as stop:
            return stop.code, output.getvalue()
        return 0, output.getvalue()

    return run


def test_json_is_one_line_for_each_file_in_order_and_a_bad_file_does_not_stop_the_rest(calc):
    status, output = calc(document(connection__bolts__pich=50), None, b"{", TIE, flags=["--json"])
    misspelt, absent, broken, good = map(json.loads, output.splitlines())
    assert status == 2
    assert misspelt["error"]["field"] == "connection.bolts.pich"
    assert "cannot be read" in absent["error"]["message"]
    assert "not JSON" in broken["error"]["message"]
    assert (good["verdict"], good["capacity"]) == ("pass", pytest.approx(226.3, abs=0.05))


@pytest.mark.parametrize(
    ("load", "status", "verdict"),
    [
        ({"tension": 225}, 0, "PASS"),
        ({"tension": 230}, 1, "FAIL"),
        ({}, 0, "NO LOAD"),
        ({"tension": 100, "compression": 10}, 0, "INCOMPLETE"),
    ],
)
def test_the_exit_status_and_the_first_line_follow_the_verdict(calc, load, status, verdict):
    got, output = calc(document(load=load, member__length=2000))
    assert got == status
    assert f"0.json: {verdict}" in output.splitlines()[0]
    assert "226.3 kN" in output


def test_bad_input_outranks_a_failure_and_takes_one_line(calc):
    status, output = calc(document(member__section="ISA 1x1x1\n"), document(load__tension=230))
    assert status == 2
    assert "error: member.section:" in output.splitlines()[0]
    assert "FAIL" in output.splitlines()[1]


def test_a_count_may_be_written_with_a_point(calc):
    assert calc(document(format=1.0, connection__bolts__per_line=5.0), flags=["--json"]) == calc(TIE, flags=["--json"])


def test_a_title_cannot_steer_the_terminal(calc):
    assert "Tie [2J" in calc(document(title="Tie\x1b[2J"))[1]


def test_several_files_make_one_package_in_the_order_given(calc, tmp_path, monkeypatch):
    monkeypatch.setattr("apps.submittals.pdfs.render.render_each", lambda orders: reversed(list(render_each(orders))))
    out = tmp_path / "out.pdf"
    assert calc(TIE, document(title="Tie T2", load__tension=230), flags=["--pdf", out, "--summary"])[0] == 1
    *_, first, second = pdf_pages(out.read_bytes())
    assert "Tie T1" in first
    assert "226.3" in first
    assert "Tie T2" in second


def test_no_pdf_is_written_that_would_lack_a_member_or_replace_a_calc_file(calc, tmp_path):
    assert calc(TIE, b"{", flags=["--pdf", tmp_path / "out.pdf"])[0] == 2
    assert not (tmp_path / "out.pdf").exists()
    with pytest.raises(CommandError, match="overwrite"):
        calc(TIE, flags=["--pdf", tmp_path / "0.json"])
