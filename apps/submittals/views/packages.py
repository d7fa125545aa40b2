from __future__ import annotations

from dataclasses import dataclass
from io import BytesIO
from typing import TypeVar

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations.listing import Listing
from apps.calculations.member_status import attach_statuses
from apps.calculations.models import Calculation
from apps.calculations.views.attachments import attachment, file_stem
from apps.calculations.views.lookups import posted_ids, whole_number
from apps.jobs.models import Job
from apps.projects.access import Role, project_for
from apps.projects.models import Project
from apps.submittals import packages
from apps.submittals.forms import PackageForm
from apps.submittals.models import Package, PackagePdf, Printing
from apps.submittals.package_status import package_statuses
from apps.submittals.pdfs.cache import SheetUnavailableError
from apps.submittals.pdfs.unprintable import warn_of_unprintable_package
from apps.submittals.views.appendices import attach_uploads
from apps.submittals.views.downloads import marked, name_warning

PAGE_SIZE = 50
ITEMS_PAGE_SIZE = 200

Form = TypeVar("Form", bound=PackageForm)


@dataclass(frozen=True, slots=True)
class Row:
    calculation: Calculation
    included: bool = True
    printing: str = Printing.FULL


@require_safe
def package_list(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    page = Paginator(_with_member_counts(project).order_by("-created_at", "-pk"), PAGE_SIZE).get_page(
        request.GET.get("page")
    )
    statuses = package_statuses(page)
    context = {"project": project, "tab": "packages", "page": page, "rows": [(it, statuses[it.pk]) for it in page]}
    return render(request, "submittals/packages.html", context)


def new_package(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    if request.method != "POST":
        return selection_page(request, project, [])
    form, rows = posted_form(PackageForm, request, project), _posted_rows(request, project)
    warn_of_unprintable_package(form, project, [row.calculation for row in rows if row.included], form.appendix_titles)
    try:
        rows = _in_order(request, rows)
        if form.is_valid():
            entries = [packages.Entry(row.calculation, row.printing) for row in rows if row.included]
            options = {name: form.cleaned_data[name] for name in ("title", "description", "as_issued")}
            return redirect(packages.start(project, signed_in(request), entries, **options, **form.own_material()))
    except packages.PackageError as refusal:
        form.add_error(None, str(refusal))
    return _form_page(request, project, form, rows)


def posted_form(kind: type[Form], request: HttpRequest, project: Project) -> Form:
    """Uploaded files are stored with the project and ticked first, so that they survive any error in the form."""
    data, upload = request.POST.copy(), attach_uploads(request, project)
    for appendix in upload.added:
        data.appendlist("appendices", str(appendix.pk))
    form = kind(project, data)
    form.upload_errors = upload.errors
    return form


def selection_page(request: HttpRequest, project: Project, ids: list[int]) -> HttpResponse:
    """The package form, with the selected calculations or, if none is selected, all that the list was showing."""
    if like := whole_number(request.GET.get("like", "")):
        return _selection_like(request, project, get_object_or_404(project.packages, pk=like))
    calculations = _by_id(project, ids) if ids else Listing.from_query(request.GET).calculations(project)
    rows = [Row(calculation) for calculation in calculations[: packages.MAX_SHEETS + 1]]
    if len(rows) > packages.MAX_SHEETS:
        messages.warning(request, f"A package holds at most {packages.MAX_SHEETS:,} sheets. Select fewer.")
        return redirect(project)
    return _form_page(request, project, PackageForm(project), rows)


@require_safe
def package(request: HttpRequest, project_id: int, package_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    package = get_object_or_404(_with_member_counts(project), pk=package_id)
    bulky = [f"{owner}__{name}" for owner in ("revision", "revision__calculation") for name in ("calc", "sections")]
    items = package.items.select_related("revision__calculation").defer(*bulky)
    page = Paginator(items, ITEMS_PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"project": project, "tab": "packages", "package": package, "job": package.job, "page": page}
    status = package_statuses([package])[package.pk]
    rows = [(item, status.members[item.revision_id]) for item in page]
    return render(request, "submittals/package.html", context | {"package_status": status, "rows": rows})


@require_safe
def package_pdf(request: HttpRequest, project_id: int, package_id: int) -> HttpResponseBase:
    project = project_for(request, project_id)
    package = get_object_or_404(project.packages, pk=package_id)
    try:
        content = marked(bytes(get_object_or_404(PackagePdf, package=package).content), (), imported=package.imported)
    except SheetUnavailableError as reason:
        messages.error(request, str(reason))
        return redirect(package)
    concerns = package_statuses([package])[package.pk].concerns
    warning = name_warning(concerns[0][0].label if concerns else "", imported=package.imported)
    name = f"{file_stem(project.job_number, package.title)} {timezone.localdate(package.created_at)}{warning}.pdf"
    return attachment(BytesIO(content), name, "application/pdf")


@require_POST
def delete_package(request: HttpRequest, project_id: int, package_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.EDITOR)
    package = get_object_or_404(project.packages, pk=package_id)
    if package.pages and not project.is_owner:
        raise PermissionDenied("A finished package may be the record of what was sent. Only the owner can delete it.")
    Job.objects.filter(package=package).delete()
    package.delete()
    messages.success(request, f"Deleted the package “{package.title}”.")
    return redirect("submittals:packages", project_id)


def _selection_like(request: HttpRequest, project: Project, earlier: Package) -> HttpResponse:
    """The earlier package's calculations in the same order, followed by the others, unticked."""
    printings = dict(earlier.items.values_list("revision__calculation_id", "printing"))
    rows = [Row(it, not it.archived, printings[it.pk]) for it in _by_id(project, list(printings))]
    others = Listing.from_query(request.GET).calculations(project).exclude(pk__in=printings)
    rows += [Row(calculation, included=False) for calculation in others[: packages.MAX_SHEETS]]
    appendices = list(earlier.appendices.exclude(appendix=None).values_list("appendix", flat=True))
    initial = {"title": earlier.title, "design_basis": earlier.design_basis, "appendices": appendices}
    return _form_page(request, project, PackageForm(project, initial=initial), rows)


def _with_member_counts(project: Project) -> QuerySet[Package]:
    return project.packages.select_related("job").annotate(members=Count("items"))


def _by_id(project: Project, ids: list[int]) -> list[Calculation]:
    found = project.calculations.defer("calc", "sections").in_bulk(ids)
    return [found[pk] for pk in ids if pk in found]


def _posted_rows(request: HttpRequest, project: Project) -> list[Row]:
    included = set(posted_ids(request, "include"))
    return [
        Row(calculation, calculation.pk in included, request.POST.get(f"printing-{calculation.pk}", ""))
        for calculation in _by_id(project, posted_ids(request, "row"))
    ]


def _in_order(request: HttpRequest, rows: list[Row]) -> list[Row]:
    """Sort by the position typed in each row. If two have the same position, the row that was moved gets it."""
    places = {}
    for listed_at, row in enumerate(rows, 1):
        place = whole_number(request.POST.get(f"place-{row.calculation.pk}", ""))
        if row.printing not in Printing.values:
            raise packages.PackageError(f"Choose how to print “{row.calculation.title}”.")
        if place is None:
            raise packages.PackageError(f"“{row.calculation.title}” needs a whole number as its position.")
        places[row] = (place, place - listed_at)
    return sorted(rows, key=places.__getitem__)


def _form_page(request: HttpRequest, project: Project, form: PackageForm, rows: list[Row]) -> HttpResponse:
    attach_statuses(row.calculation for row in rows)
    context = {"project": project, "tab": "packages", "form": form, "rows": rows, "printings": Printing.choices}
    return render(request, "submittals/new_package.html", context)
