"""Finds a request's schedule, and renders the parts that all of a schedule's pages share."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from apps.projects.access import Role, project_for
from apps.schedules import status
from apps.schedules.checking import ScheduleError
from apps.schedules.models import Schedule


def schedule_for(request: HttpRequest, project_id: int, schedule_id: int, need: Role = Role.VIEWER) -> Schedule:
    """The schedule, brought up to date with its calculations. Its `project` has the user's role."""
    schedules = project_for(request, project_id, need).schedules
    schedule = get_object_or_404(schedules.select_related("job").defer("job__arguments"), pk=schedule_id)
    status.refresh(schedule)
    return schedule


def page(request: HttpRequest, schedule: Schedule, template: str, **context: Any) -> HttpResponse:
    frame: dict[str, Any] = {
        "project": schedule.project,
        "schedule": schedule,
        "units": schedule.unit_names,
        "tab": template,
    }
    frame["has_drawing"] = schedule.members.exclude(ends=[]).exists()
    frame["uncombined"] = status.UNCOMBINED if status.is_uncombined(schedule) else None
    return render(request, f"schedules/{template}.html", frame | context)


@contextmanager
def explained(request: HttpRequest) -> Iterator[None]:
    """Shows a `ScheduleError` as a message. The view continues after the block."""
    try:
        yield
    except ScheduleError as refusal:
        messages.error(request, str(refusal))
