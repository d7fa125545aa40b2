from __future__ import annotations

from django.contrib import messages
from django.db.models import Count, Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from apps.calculations.models import Calculation
from apps.projects.access import Role, project_for
from apps.schedules import concerns, status
from apps.schedules.forms import NameForm, TableForm
from apps.schedules.models import Member
from apps.schedules.views.imports import upload_context
from apps.schedules.views.lookups import explained, page, schedule_for


@require_safe
def schedule_list(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    status.refresh(*project.schedules.all())
    members = status.with_states(Member.objects.filter(schedule__project=project))
    counts: dict[int, dict[str, int]] = {}
    for pk, state, count in members.order_by().values_list("schedule", "state").annotate(Count("pk")):
        counts.setdefault(pk, {})[state] = count
    rows = [
        (
            schedule,
            [(state, counts[schedule.pk][state]) for state in status.ACTIVE if state in counts.get(schedule.pk, {})],
        )
        for schedule in project.schedules.annotate(imported_at=Max("imports__imported_at")).order_by("name", "pk")
    ]
    context = {"project": project, "tab": "schedules", "rows": rows, **upload_context(TableForm())}
    return render(request, "schedules/list.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def settings(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    form = NameForm(request.POST or None, initial={"name": schedule.name})
    if form.is_valid():
        schedule.name = form.cleaned_data["name"]
        schedule.save(update_fields=["name"])
        return redirect(schedule)
    return page(request, schedule, "settings", form=form)


@require_POST
def delete(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    with explained(request), concerns.deleting(schedule):
        if "archive" in request.POST or status.is_uncombined(schedule):
            Calculation.objects.filter(pk__in=schedule.members.values("calculation")).update(archived=True)
        schedule.delete()
        messages.success(request, f"“{schedule.name}” is deleted.")
    return redirect("schedules:list", project_id)
