"""A schedule that version 1.0.0 stored opens as it was."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.schedules.models import Schedule
from tests.calculations.helpers import run_tasks
from tests.forces.truss import fixture
from tests.operations.release import RELEASED
from tests.schedules.engineer import members, states


def test_its_members_keep_their_states_until_it_is_imported_again(engineer):
    upload = SimpleUploadedFile("project.tiesheet", (RELEASED / "1.0.0" / "project.tiesheet").read_bytes())
    engineer.client.post(reverse("transfers:import_project"), {"file": upload})
    run_tasks()
    schedule = Schedule.objects.get()
    assert (states(schedule)["1"], states(schedule)["2"], states(schedule)["3"]) == ("pass", "pass", "slack")
    assert engineer.client.get(schedule.url("materials")).status_code == 200
    version = members(schedule)["1"].calculation.version
    engineer.project = schedule.project
    engineer.imports(fixture("template.csv"), schedule=schedule)
    assert (members(schedule)["1"].calculation.version, members(schedule)["3"].group.name) == (version, "Chords")
