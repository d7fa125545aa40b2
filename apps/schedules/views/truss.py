"""The pages that show a schedule as a whole: its drawing and its bill of materials."""

from __future__ import annotations

from django.http import FileResponse, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from apps.calculations.views.attachments import attachment, file_stem
from apps.schedules import drawing, exporting, materials, status
from apps.schedules.views.lookups import page, schedule_for


@require_safe
def drawing_page(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id)
    return page(request, schedule, "drawing", drawing=drawing.drawing_of(schedule, request.GET.get("view", "")))


@require_safe
def materials_page(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id)
    unchecked = status.members_of(schedule, *status.ACTIVE).exclude(state__in=status.CHECKED).count()
    return page(request, schedule, "materials", bill=materials.bill_for(schedule), unchecked=unchecked)


@require_safe
def materials_file(request: HttpRequest, project_id: int, schedule_id: int, kind: str) -> FileResponse:
    schedule = schedule_for(request, project_id, schedule_id)
    name = f"{file_stem(schedule.project.job_number, f'{schedule.name} materials')}.{kind}"
    rows = exporting.material_rows(materials.bill_for(schedule))
    return attachment(exporting.spreadsheet(rows, kind), name, exporting.CONTENT_TYPES[kind])
