from __future__ import annotations

from django.http import FileResponse, HttpRequest
from django.views.decorators.http import require_safe

from apps.calculations.views.attachments import attachment, file_stem
from apps.editor.usual import usual
from apps.engine.standards import STANDARDS
from apps.projects.access import project_for
from apps.schedules import exporting
from apps.schedules.models import Schedule
from apps.schedules.views.lookups import schedule_for


@require_safe
def export(request: HttpRequest, project_id: int, schedule_id: int, kind: str) -> FileResponse:
    schedule = schedule_for(request, project_id, schedule_id)
    name = f"{file_stem(schedule.project.job_number, schedule.name)}.{kind}"
    return attachment(
        exporting.spreadsheet(exporting.schedule_rows(schedule), kind), name, exporting.CONTENT_TYPES[kind]
    )


@require_safe
def template(request: HttpRequest, project_id: int, kind: str) -> FileResponse:
    project = project_for(request, project_id)
    section = usual(STANDARDS[project.standard]).sections["angle"]
    rows = exporting.template_rows(Schedule(units=project.units).unit_names, section)
    return attachment(exporting.spreadsheet(rows, kind), f"Member forces.{kind}", exporting.CONTENT_TYPES[kind])
