"""The page for a project's design basis and appendices."""

from __future__ import annotations

from io import BytesIO

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations.views.attachments import attachment, file_stem
from apps.projects.access import Role, project_for
from apps.projects.models import Project
from apps.submittals import appendices
from apps.submittals.forms import AppendixForm, DesignBasisForm, UploadForm
from apps.submittals.models import Appendix, AppendixPdf


@require_safe
def appendix_list(request: HttpRequest, project_id: int) -> HttpResponse:
    return _page(request, project_for(request, project_id))


@require_POST
def save_design_basis(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    form = DesignBasisForm(data := request.POST.copy())
    if not form.is_valid():
        return _page(request, project, basis_form=form)
    if not appendices.save_design_basis(project, form.cleaned_data["text"], form.cleaned_data["based_on"]):
        data["based_on"] = str(appendices.design_basis_of(project).version)
        form.add_error(None, "Someone has changed the design basis since you opened it. Save again to replace theirs.")
        return _page(request, project, basis_form=form, conflict=True)
    messages.success(request, "Saved the design basis. New packages start with it.")
    return redirect("submittals:appendices", project_id)


@require_POST
def attach(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    if (form := UploadForm(request.POST, request.FILES)).is_valid():
        for error in attach_uploads(request, project).errors:
            form.add_error("uploads", error)
    return _page(request, project, upload_form=form) if form.errors else redirect("submittals:appendices", project_id)


def attach_uploads(request: HttpRequest, project: Project) -> appendices.Upload:
    upload = appendices.attach_all(project, signed_in(request), request.FILES.getlist("uploads"))
    for note in upload.notes:
        messages.success(request, note)
    return upload


@require_POST
def arrange(request: HttpRequest, project_id: int) -> HttpResponse:
    """Save the titles and the order. An appendix that was added since the page was opened goes last."""
    project = project_for(request, project_id, Role.EDITOR)
    listed = list(project.appendices.all())
    rows = [AppendixForm(request.POST, it, place) for place, it in enumerate(listed, 1)]
    if not all([row.is_valid() for row in rows]):  # noqa: C419 - Every row needs its errors.
        return _page(request, project, rows=rows)
    for position, row in enumerate(sorted(rows, key=AppendixForm.order)):
        row.appendix.title, row.appendix.position = row.cleaned_data["title"], position
    with transaction.atomic():
        Appendix.objects.bulk_update(listed, ["title", "position"])
        project.touch()
    messages.success(request, "Saved the titles and the order of the appendices.")
    return redirect("submittals:appendices", project_id)


@require_safe
def appendix_pdf(request: HttpRequest, project_id: int, appendix_id: int) -> FileResponse:
    appendix = get_object_or_404(project_for(request, project_id).appendices, pk=appendix_id)
    content = bytes(get_object_or_404(AppendixPdf, appendix=appendix).content)
    return attachment(BytesIO(content), f"{file_stem(appendix.title)}.pdf", "application/pdf")


@require_POST
def delete_appendix(request: HttpRequest, project_id: int, appendix_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    appendix = get_object_or_404(project.appendices, pk=appendix_id)
    appendix.delete()
    project.touch()
    messages.success(request, f"Deleted “{appendix.title}”. Finished packages keep their copy of it.")
    return redirect("submittals:appendices", project_id)


def _page(request: HttpRequest, project: Project, **given: forms.Form | list[AppendixForm] | bool) -> HttpResponse:
    basis = appendices.design_basis_of(project)
    context = {
        "project": project,
        "tab": "packages",
        "basis": basis,
        "basis_form": DesignBasisForm(initial={"text": basis.text, "based_on": basis.version}),
        "upload_form": UploadForm(),
        "rows": [AppendixForm(None, it, place) for place, it in enumerate(project.appendices.all(), 1)],
    }
    return render(request, "submittals/appendices.html", context | given)
