"""The pages that upload a force table, preview it and import it into a schedule."""

from __future__ import annotations

from dataclasses import replace
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from apps.accounts.people import signed_in
from apps.engine.errors import InputError
from apps.engine.working.numbers import show
from apps.engine.working.units import UNITS
from apps.forces import errors, mapping
from apps.forces.records import SIGN_RULES, File
from apps.projects.access import Role, project_for
from apps.schedules import checking, importing, listing, preview, sections, status, uploads
from apps.schedules.checking import ScheduleError
from apps.schedules.confirm_form import CaseChoices, ConfirmForm
from apps.schedules.forms import ReadingForm, TableForm
from apps.schedules.models import Import, Schedule, Upload
from apps.schedules.preview import Preview
from apps.schedules.views.lookups import page, schedule_for

BASIS = ("standard", "method", "annex", "units")
CHANGES_SHOWN = 500
IMPORTS_SHOWN = 20


@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest, project_id: int, schedule_id: int | None = None) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    schedule = None if schedule_id is None else get_object_or_404(project.schedules, pk=schedule_id)
    form = TableForm(request.POST, request.FILES) if request.method == "POST" else TableForm()
    if form.is_valid():
        return redirect(uploads.store(project, schedule, signed_in(request), form.cleaned_data["files"]))
    return render(request, "schedules/upload.html", {"project": project, "schedule": schedule, **upload_context(form)})


def upload_context(form: TableForm) -> dict[str, Any]:
    limits = {"megabytes": errors.MAX_FILE_BYTES // 10**6, "rows": errors.MAX_ROWS, "files": errors.MAX_FILES}
    return {"form": form, "limits": limits}


@require_http_methods(["GET", "HEAD", "POST"])
def confirm(request: HttpRequest, project_id: int, upload_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    upload = Upload.objects.filter(project=project, user=signed_in(request), pk=upload_id).first()
    if not upload:
        messages.info(request, "That upload is no longer waiting: it was imported already, or is over a day old.")
        return redirect("schedules:list", project_id)
    schedule = upload.schedule or Schedule(**{name: getattr(project, name) for name in BASIS})
    schedule.project, files = project, uploads.files_of(upload)
    seen, last = _preview(request, schedule, files), schedule.imports.first() if schedule.pk else None
    posted = request.POST if request.POST.get("seen") == seen.fingerprint else None
    cases = CaseChoices(seen.reading, schedule, posted, last) if seen.reading else None
    wanted = "import" in request.POST
    form = ConfirmForm(request.POST if wanted else None, schedule, _initial(request, schedule, files, last), cases)
    context: dict[str, Any] = {"project": project, "schedule": upload.schedule, "preview": seen, "cases": cases}
    if cases:
        context["file_units"] = UNITS[cases.reading.units]
        context["preview"], context["not_combined"] = _combined_preview(seen, cases, request.POST.get("forces", ""))
    if "HX-Request" in request.headers:
        return render(request, "schedules/preview_members.html", context)

    members = seen.reading.members if seen.reading else ()
    names = sections.match_all((member.section for member in members), schedule.standard, schedule.section_names)
    if wanted and cases and not posted:
        form.add_error(None, "The way that the table is read has changed. Review the forces again, then import.")
    if wanted and cases and form.is_valid():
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
        "signs": [(sign, SIGN_RULES[sign]) for sign in mapping.SIGNS[:2]],
        "units": schedule.unit_names,
    }
    return render(request, "schedules/preview.html", context)


def _combined_preview(seen: Preview, cases: CaseChoices, forces: str) -> tuple[Preview, str]:
    """Basic load cases are previewed combined. Also returns the reason, if they cannot be."""
    try:
        return replace(seen, reading=cases.combined) if forces == "basic" else seen, ""
    except InputError as error:
        return seen, error.message


def _preview(request: HttpRequest, schedule: Schedule, files: list[File]) -> Preview:
    if request.method != "POST":
        last = schedule.imports.first() if schedule.pk else None
        return preview.initial_preview(files, last.answers if last else {}, last.cases_left_out if last else [])
    answers = request.POST.dict() | ({"by_columns": "on"} if "choose_columns" in request.POST else {})
    if "tension_is" in request.POST:
        answers["sign"] = request.POST["tension_is"]
    # The cases that were ticked belong to the reading that listed them.
    same = "seen" in request.POST and request.POST["seen"] == Preview(ReadingForm(answers)).fingerprint
    return preview.build(files, answers, frozenset(request.POST.getlist("cases")) if same else None)


def _initial(request: HttpRequest, schedule: Schedule, files: list[File], last: Import | None) -> dict[str, Any]:
    """Whether forces are factored is asked at every import."""
    if "name" in request.POST:
        return request.POST.dict()
    return {
        "name": schedule.name or PurePath(files[0].name).stem[: errors.MAX_NAME_LENGTH],
        "moments": schedule.moments,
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
    confirmed = importing.Confirmed(
        **form.confirmed,
        files=", ".join(upload.files.values_list("name", flat=True)),
        section_names={name.exported: name.answered(request.POST.get(name.field, "")) for name in names},
        answers=seen.form.answers,
    )
    again, schedule.name = bool(schedule.pk), form.cleaned_data["name"]
    if again:
        status.record_edits(schedule)
    changes = importing.Changes(schedule, confirmed)
    with transaction.atomic():
        if not Upload.objects.filter(pk=upload.pk).delete()[0]:
            raise ScheduleError("This upload has just been imported.")
        schedule.save(update_fields=["name"] if again else None)
        with checking.changing(schedule):
            importing.store(schedule, signed_in(request), changes)
    return schedule.url("imports" if again else "design" if request.POST["import"] == "design" else "schedule")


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
