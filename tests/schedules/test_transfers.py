import csv
import io

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from apps.catalogues import lookup
from apps.engine.errors import InputError
from apps.projects.batched_writing import building
from apps.projects.models import Project
from apps.schedules import project_file
from apps.schedules.models import Schedule
from apps.transfers.signals import parts_of
from tests.calculations.helpers import text_of
from tests.forces.truss import FORCES, fixture, forces_of, workbook
from tests.schedules.engineer import members, states

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "x;=1+1", "<b>सेतु</b>"]


def download(engineer, url):
    return b"".join(engineer.client.get(url).streaming_content)


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_an_export_and_the_template_read_back(engineer, designed, project, kind):
    assert forces_of(download(engineer, designed.url(kind))) == FORCES
    template = download(engineer, reverse(f"schedules:{kind}_template", args=[project.pk]))
    assert forces_of(template) == {"T1": (180, 0), "D1": (45, 9)}


def test_text_never_becomes_a_formula_or_markup(engineer):
    schedule = engineer.imports("Member\tTension kN\tGroup\n" + "".join(f"{name}\t5\t{name}\n" for name in FORMULAS))
    cells = [
        row[0]
        for row in load_workbook(io.BytesIO(download(engineer, schedule.url("xlsx")))).active.iter_rows(min_row=2)
    ]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in FORMULAS]
    rows = list(csv.reader(io.StringIO(download(engineer, schedule.url("csv")).decode("utf-8-sig"))))
    assert [row[0] for row in rows[1:]] == ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "x;'=1+1", "<b>सेतु</b>"]
    for route in ("schedule", "groups"):
        assert b"<b>" not in engineer.client.get(schedule.url(route)).content


def assert_travelled(engineer, original):
    copy = Schedule.objects.exclude(pk=original.pk).get()
    assert states(copy) == states(original)
    assert all(
        it.calculation.project == copy.project and not it.own_detail for it in members(copy).values() if it.calculation
    )
    assert [group.detail for group in copy.groups.all()] == [group.detail for group in original.groups.all()]
    engineer.project = copy.project
    engineer.imports(fixture("template.csv").replace(b"182.5", b"400"), schedule=copy)
    assert (states(copy)["1"], states(original)["1"]) == ("fail", "pass")


def test_schedules_travel_in_a_project_file(engineer, designed, project):
    engineer.imports(fixture("template.csv"), schedule=designed)
    file = io.BytesIO(download(engineer, reverse("transfers:export_project", args=[project.pk])))
    file.name = "roof.tiesheet"
    engineer.client.post(reverse("transfers:import_project"), {"file": file})
    assert_travelled(engineer, designed)


def test_schedules_travel_with_a_duplicate(engineer, designed, project):
    engineer.client.post(reverse("projects:duplicate", args=[project.pk]), {"name": "Copy"})
    assert_travelled(engineer, designed)


@pytest.mark.parametrize(
    ("part", "changes"),
    [
        ("members", {"calculation": 99}),
        ("members", {"calculation": 1}),
        ("members", {"group": 99}),
        ("members", {"name": "2"}),
        ("members", {"tension": -1}),
        ("groups", {"detail": {"member": 1}}),
        ("groups", {"section": {"section": "x"}}),
    ],
)
def test_a_damaged_part_is_refused(designed, project, part, changes):
    calculations = list(project.calculations.order_by("pk"))
    parts = parts_of(project, {it.pk: place for place, it in enumerate(calculations)})
    parts["schedules"]["schedules"][0][part][0] |= changes
    with pytest.raises(InputError), building(Project(owner=project.owner, name="Copy")) as builder:
        project_file.unpack(builder, parts, calculations)


def test_a_firms_sections_come_through_the_same_reader(engineer):
    url = reverse("schedules:import_sections")
    rows = list(
        csv.reader(io.StringIO(engineer.client.get(reverse("catalogues:own_template")).content.decode("utf-8-sig")))
    )
    file = io.BytesIO(workbook([["Cover"]], rows))
    file.name = "sections.xlsx"
    assert "added" in text_of(engineer.client.post(url, {"uploads": file}))
    assert lookup.find(rows[1][0]).name == rows[1][0]
    assert "Nothing was added" in text_of(engineer.client.post(url, {"pasted": "a,b\n1,2\n"}))
