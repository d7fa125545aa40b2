"""Uploading and duplicating calculations, and exporting and importing projects."""

from __future__ import annotations

from tempfile import TemporaryFile

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations import saving
from apps.calculations.views.attachments import attachment, file_stem
from apps.calculations.views.lookups import calculation_for
from apps.engine.errors import InputError
from apps.projects.access import Role, project_for
from apps.transfers import duplicating, uploads
from apps.transfers.forms import ProjectFileForm
from apps.transfers.project_file import exporting, importing, layout


def upload(request: HttpRequest, project_id: int) -> HttpResponse:
    project, faults = project_for(request, project_id, Role.EDITOR), list[str]()
    if request.method == "POST":
        prepared, faults = uploads.prepare_all(request.FILES.getlist("files"))
        if not faults:
            made = saving.create_many(project, signed_in(request), prepared)
            messages.success(request, f"Added {len(made)} drafts." if len(made) > 1 else "Added as a draft.")
            return redirect(made[0] if len(made) == 1 else project)
    context = {"project": project, "faults": faults, "max_files": uploads.MAX_FILES}
    return render(request, "transfers/upload.html", context)


@require_safe
def export_project(request: HttpRequest, project_id: int) -> FileResponse:
    project = project_for(request, project_id)
    file = TemporaryFile()  # noqa: SIM115 - The response closes it.
    if not exporting.export_project(project, file):
        messages.warning(
            request, "The exported file is too large to import again. Use a backup, which has no size limit."
        )
    file.seek(0)
    name = f"{file_stem(project.job_number, project.name)} {timezone.localdate()}{layout.SUFFIX}"
    return attachment(file, name, "application/zip")


def import_project(request: HttpRequest) -> HttpResponse:
    form = ProjectFileForm(request.POST, request.FILES) if request.method == "POST" else ProjectFileForm()
    if form.is_valid():
        try:
            project = importing.import_project(form.cleaned_data["file"], signed_in(request))
        except InputError as error:
            form.add_error("file", f"Nothing was imported. {error}")
        else:
            messages.success(request, "Imported the project and its history. Its sign-offs are marked as imported.")
            return redirect(project)
    return render(
        request, "transfers/import_project.html", {"form": form, "max_megabytes": layout.MAX_FILE_BYTES // 10**6}
    )


@require_POST
def duplicate(request: HttpRequest, project_id: int, calculation_id: int) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR)
    try:
        copy = duplicating.duplicate(calculation, signed_in(request))
    except InputError as error:
        messages.error(request, f"“{calculation.title}” cannot be copied until its inputs are corrected. {error}")
        return redirect(calculation)
    messages.success(request, f"This is a copy of “{calculation.title}”.")
    return redirect(copy)
