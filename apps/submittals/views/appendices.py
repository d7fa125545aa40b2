"""The page for a project's design basis and appendices."""

from __future__ import annotations

from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations.views.attachments import attachment, file_stem
from apps.calculations.views.lookups import posted_ids
from apps.projects.access import Role, project_for
from apps.projects.models import Project
from apps.submittals import appendices
from apps.submittals.forms import AppendixForm, DesignBasisForm
from apps.submittals.models import Appendix, AppendixPdf


@require_safe
def appendix_list(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    return _page(request, project, DesignBasisForm(None, appendices.design_basis_of(project)), _rows(None, project))


@require_POST
def save(request: HttpRequest, project_id: int) -> HttpResponse:
    """Every button of the page saves all of it, so that attaching or deleting a file never loses what was typed."""
    project, data = project_for(request, project_id, Role.EDITOR), request.POST.copy()
    for deleted in project.appendices.filter(pk__in=posted_ids(request, "delete")):
        deleted.delete()
        messages.success(request, f"Deleted “{deleted.title}”. Finished packages keep their copy of it.")
    upload = attach_uploads(request, project)
    form, rows = DesignBasisForm(data, appendices.design_basis_of(project)), _rows(data, project)
    if all([each.is_valid() for each in (form, *rows)]):  # noqa: C419 - Every row needs its errors.
        _save_rows(project, rows)
        _save_design_basis(project, form, data)
        rows = _rows(None, project)
    for error in upload.errors:
        form.add_error("uploads", error)
    if form.errors or any(row.errors for row in rows):
        return _page(request, project, form, rows)
    messages.success(request, "Saved. New packages start with this design basis and these appendices.")
    return redirect("submittals:appendices", project_id)


def attach_uploads(request: HttpRequest, project: Project) -> appendices.Upload:
    upload = appendices.attach_all(project, signed_in(request), request.FILES.getlist("uploads"))
    for note in upload.notes:
        messages.success(request, note)
    return upload


@require_safe
def appendix_pdf(request: HttpRequest, project_id: int, appendix_id: int) -> FileResponse:
    appendix = get_object_or_404(project_for(request, project_id).appendices, pk=appendix_id)
    content = bytes(get_object_or_404(AppendixPdf, appendix=appendix).content)
    return attachment(BytesIO(content), f"{file_stem(appendix.title)}.pdf", "application/pdf")


def _rows(data: QueryDict | None, project: Project) -> list[AppendixForm]:
    return [AppendixForm(data, appendix, place) for place, appendix in enumerate(project.appendices.all(), 1)]


def _save_rows(project: Project, rows: list[AppendixForm]) -> None:
    for position, row in enumerate(sorted(rows, key=AppendixForm.order)):
        row.appendix.title, row.appendix.position = row.value_to_save("title"), position
    Appendix.objects.bulk_update([row.appendix for row in rows], ["title", "position"])
    project.touch()


def _save_design_basis(project: Project, form: DesignBasisForm, data: QueryDict) -> None:
    if "text" not in form.changed_data:
        return
    if not appendices.save_design_basis(project, form.cleaned_data["text"], form.cleaned_data["based_on"]):
        form.theirs = appendices.design_basis_of(project)
        form.add_error("text", "Someone has changed this since you opened the page. Save again to replace their text.")
    # If the page is shown again, it continues from the version that is now stored.
    stored = appendices.design_basis_of(project)
    data["based_on"], data[form["text"].html_initial_name] = str(stored.version), stored.text


def _page(request: HttpRequest, project: Project, form: DesignBasisForm, rows: list[AppendixForm]) -> HttpResponse:
    context = {"project": project, "tab": "packages", "form": form, "rows": rows}
    return render(request, "submittals/appendices.html", context)
