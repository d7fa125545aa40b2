"""The pages that upload a force table, preview it and import it into a schedule."""

from __future__ import annotations

from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from apps.accounts.people import signed_in
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS
from apps.forces import errors, mapping
from apps.forces.records import File
from apps.projects.access import Role, project_for
from apps.schedules import checking, importing, listing, preview, sections, status, uploads
from apps.schedules.checking import ScheduleError
from apps.schedules.forms import ConfirmForm, ReadingForm, TableForm
from apps.schedules.models import Schedule, Upload
from apps.schedules.preview import Preview
from apps.schedules.views.lookups import page, schedule_for

CHANGES_SHOWN = 500
IMPORTS_SHOWN = 20


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest, project_id: int, schedule_id: int | None = None) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    schedule = None if schedule_id is None else get_object_or_404(project.schedules, pk=schedule_id)
    form = TableForm(request.POST, request.FILES) if request.method == "POST" else TableForm()
    if form.is_valid():
        return redirect(uploads.store(project, schedule, signed_in(request), form.cleaned_data["files"]))
    limits = {"megabytes": errors.MAX_FILE_BYTES // 10**6, "rows": errors.MAX_ROWS, "files": errors.MAX_FILES}
    context = {"project": project, "schedule": schedule, "form": form, "limits": limits}
    return render(request, "schedules/upload.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def confirm(request: HttpRequest, project_id: int, upload_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    upload = Upload.objects.filter(project=project, user=signed_in(request), pk=upload_id).first()
    if not upload:
        messages.info(request, "That upload is no longer waiting: it was imported already, or is over a day old.")
        return redirect("schedules:list", project_id)
    schedule = upload.schedule or Schedule(standard=project.standard, method=project.method, units=project.units)
    schedule.project, files = project, uploads.files_of(upload)
    seen = _preview(request, schedule, files)
    context: dict[str, Any] = {"project": project, "schedule": upload.schedule, "preview": seen}
    context["file_units"] = seen.reading and UNITS[seen.reading.units]
    if "HX-Request" in request.headers:
        return render(request, "schedules/preview_members.html", context)

    names = sections.match_all((member.section for member in seen.ties), schedule.standard, schedule.section_names)
    wanted = "import" in request.POST
    cases = seen.reading.cases if seen.reading else ()
    form = ConfirmForm(request.POST if wanted else None, schedule.method, _initial(request, schedule, files), cases)
    if wanted and form.is_valid() and seen.reading:
        try:
            return redirect(_store(request, upload, schedule, seen, form, names))
        except ScheduleError as refusal:
            form.add_error(None, str(refusal))
    context |= {
        "form": form,
        "file_names": ", ".join(file.name for file in files),
        "matched": [name for name in names if name.meaning],
        "doubtful": [(name, request.POST.get(name.field, "")) for name in names if not name.meaning],
        "role_fields": [seen.form[role] for role in mapping.ROLES],
        "units": schedule.unit_names,
    }
    return render(request, "schedules/preview.html", context)


def _preview(request: HttpRequest, schedule: Schedule, files: list[File]) -> Preview:
    if request.method != "POST":
        last = schedule.imports.first() if schedule.pk else None
        return preview.initial_preview(files, last.answers if last else {}, last.cases_left_out if last else [])
    answers = request.POST.dict() | ({"by_columns": "on"} if "choose_columns" in request.POST else {})
    # The cases that were ticked belong to the reading that listed them.
    same = "seen" in request.POST and request.POST["seen"] == Preview(ReadingForm(answers)).fingerprint
    return preview.build(files, answers, frozenset(request.POST.getlist("cases")) if same else None)


def _initial(request: HttpRequest, schedule: Schedule, files: list[File]) -> dict[str, Any]:
    """Whether forces are factored is asked at every import."""
    if "name" in request.POST:
        return request.POST.dict()
    last = schedule.imports.first() if schedule.pk else None
    return {
        "name": schedule.name or PurePath(files[0].name).stem[: errors.MAX_NAME_LENGTH],
        "wind_compression": schedule.wind_compression,
        "factor": show(last.factor) if last and last.factor != 1 else "",
    }


def _store(
    request: HttpRequest,
    upload: Upload,
    schedule: Schedule,
    seen: Preview,
    form: ConfirmForm,
    names: list[sections.Name],
) -> str:
    """Returns the URL to redirect to."""
    assert seen.reading
    if request.POST.get("seen") != seen.fingerprint:
        raise ScheduleError("The way that the table is read has changed. Review the forces again, then import.")
    if not seen.reading.members:
        raise ScheduleError("Choose at least one load case.")
    confirmed = importing.Confirmed(
        seen.reading,
        files=", ".join(upload.files.values_list("name", flat=True)),
        factor=form.cleaned_data["factor"],
        wind_compression=form.cleaned_data["wind_compression"],
        section_names={name.exported: name.answered(request.POST.get(name.field, "")) for name in names},
        answers=seen.form.answers,
    )
    again, schedule.name = bool(schedule.pk), form.cleaned_data["name"]
    with transaction.atomic():
        if not Upload.objects.filter(pk=upload.pk).delete()[0]:
            raise ScheduleError("This upload has just been imported.")
        schedule.save(update_fields=["name"] if again else None)
        with checking.changing(schedule):
            importing.store(schedule, signed_in(request), confirmed)
    return schedule.url("imports" if again else "schedule")


@require_safe
def history(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id)
    members = status.members_of(schedule)
    newly_failing = members.filter(state="fail").exclude(before={}).exclude(before__state="fail")
    changed = (members.exclude(change="") | newly_failing).order_by(listing.SORTS["verdict"], "position")
    return page(
        request,
        schedule,
        "imports",
        imports=list(schedule.imports.all()[:IMPORTS_SHOWN]),
        changed=listing.with_outcomes(changed)[:CHANGES_SHOWN],
        changes={change: members.filter(change=change).count() for change in ("changed", "new", "gone")},
        changed_count=changed.count(),
        newly_failing=newly_failing.count(),
        waiting=members.filter(state="stale").exists(),
    )
