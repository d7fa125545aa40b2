"""The page on which an import is confirmed."""

import pytest

from apps.schedules.models import Schedule, Upload
from tests.calculations.helpers import text_of
from tests.schedules.engineer import members

BASIC_CASES = "Frame,OutputCase,P (kN)\n1,DL,66\n1,LL,73\n1,WL,-40\n"


@pytest.mark.parametrize("words", ["Nature", "T/C", "Tension or compression"])
def test_the_preview_offers_the_column_of_t_or_c(engineer, words):
    page = engineer.client.get(engineer.upload(f"Member,Force (kN),{words}\nB,80,C\n"))
    preview = page.context["preview"]
    assert f"Axial force: Force (kN); Nature, T or C: {words}" in text_of(page)
    assert [(member.tension, member.compression) for member in preview.reading.members] == [(0, 80)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("STAAD TRUSS\nUNIT METER KN\nJOINT COORDINATES\n1 0 0 0; 2 3 0 0;\n", "STAAD.Pro input file"),
        ('TABLE:  "ELEMENT FORCES - FRAMES"\n   Frame=1   Station=0   P=12.5\n', "Export the tables to Excel"),
        ("Frame,AnalSect,DesignSect\n1,ISA50X50X6,ISA50X50X6\n", "together with the file of forces"),
    ],
)
def test_the_wrong_file_from_the_right_program_is_named(engineer, content, cause):
    assert cause in text_of(engineer.client.get(engineer.upload(content)))


@pytest.mark.parametrize("table", [BASIC_CASES, "Frame,OutputCase,P (kN)\n1,1,66\n1,2,73\n"])
@pytest.mark.parametrize("factor", ["1", "1.5"])
def test_several_unfactored_cases_are_refused(engineer, table, factor):
    page = engineer.confirm(engineer.upload(table), forces="service", factor=factor, factored="on")
    assert "cannot share one load factor" in text_of(page)
    assert (Schedule.objects.count(), Upload.objects.count()) == (0, 1)


def test_one_unfactored_case_takes_a_load_factor(engineer):
    schedule = engineer.imports(BASIC_CASES, forces="service", factor="1.5", cases=["DL"])
    assert members(schedule)["1"].tension == 99


def test_basic_cases_are_design_forces_only_when_confirmed(engineer):
    url = engineer.upload(BASIC_CASES)
    page = engineer.confirm(url)
    assert "These look like basic load cases, not load combinations: DL, LL, WL." in text_of(page)
    assert b'name="factored"' in page.content
    assert not Schedule.objects.exists()
    assert engineer.confirm(url, factored="on").status_code == 302
