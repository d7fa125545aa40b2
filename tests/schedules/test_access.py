from functools import cache

import pytest
from django.test import Client
from django.urls import reverse

from apps.projects.models import Project, Role
from apps.schedules import urls
from apps.schedules.models import Member
from tests.calculations.helpers import make
from tests.forces.truss import fixture

READING = {"list", "xlsx_template", "csv_template", "schedule", "groups", "imports", "xlsx", "csv"}
READING |= {"drawing", "materials", "materials_xlsx", "materials_csv"}
POSTED = {"act", "check", "sign_off", "by_force", "edit_detail", "copy_detail", "delete"}
ROUTES = [route for route in (*urls.of_a_project, *urls.of_a_schedule) if hasattr(route, "name")]


@pytest.fixture
def client_for(client_for):
    """Each person signs in once for all the routes."""
    return cache(client_for)


def url_of(route, schedule, project_id):
    member = Member.objects.get(name="1")
    ids = {"group_id": member.group_id, "member_id": member.pk, "upload_id": 1}
    within = [schedule.pk] if route in urls.of_a_schedule else []
    return reverse(
        f"schedules:{route.name}", args=[project_id, *within, *(ids[name] for name in route.pattern.converters)]
    )


def test_every_view_checks_the_role(designed, check_access):
    for route in ROUTES:
        url = url_of(route, designed, designed.project_id)
        if route.name not in POSTED:
            check_access(url, Role.VIEWER if route.name in READING else Role.EDITOR)
        if route.name not in READING | {"share"}:
            check_access(url, Role.EDITOR, "post")


def test_a_schedule_is_not_reached_through_another_project(designed, client_for, stranger):
    own, client = Project.objects.create(owner=stranger, name="Own"), client_for(stranger)
    for route in urls.of_a_schedule:
        ask = client.post if route.name in POSTED else client.get
        assert ask(url_of(route, designed, own.pk)).status_code == 404, route.name


def test_another_projects_calculation_and_members_are_not_taken(engineer, schedule, stranger):
    foreign = make(Project.objects.create(owner=stranger, name="Own"), stranger)
    group = schedule.groups.first()
    engineer.does(schedule, "copy_detail", group.pk, calculation=foreign.pk)
    group.refresh_from_db()
    assert not group.detail
    other = engineer.imports(fixture("template.csv"))
    engineer.does(other, "act", action="leave_out", member=schedule.members.first().pk)
    assert not Member.objects.filter(left_out=True).exists()


@pytest.mark.django_db
def test_importing_sections_needs_an_account():
    assert Client().post(reverse("schedules:import_sections")).url.startswith("/sign-in/")
