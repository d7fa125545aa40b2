"""The project's list of calculations, with renaming and archiving."""

from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations import saving
from apps.calculations.forms import RenameForm
from apps.calculations.listing import Listing
from apps.calculations.member_status import attach_statuses
from apps.calculations.views.lookups import calculation_for
from apps.engine.errors import InputError
from apps.projects.access import Role, project_for
from apps.projects.models import Project


@require_safe
def calculation_list(request: HttpRequest, project_id: int) -> HttpResponse:
    project, listing = project_for(request, project_id), Listing.from_query(request.GET)
    views = listing.views(project)
    page = listing.page(project, request.GET.get("page"), next(count for key, _, count in views if key == listing.show))
    attach_statuses(page)
    empty = not listing.search and not any(count for _, _, count in views)
    context = {"project": project, "listing": listing, "sort": listing.sort, "views": views, "page": page}
    return render(request, "calculations/list.html", context | {"tab": "calculations", "empty": empty})


@require_POST
def set_archived(request: HttpRequest, project_id: int, calculation_id: int, *, archived: bool) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR)
    return archive_or_restore(request, calculation.project, [calculation.pk], archived=archived)


def rename(request: HttpRequest, project_id: int, calculation_id: int) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR)
    initial = {"title": calculation.title, "based_on": calculation.version}
    form = RenameForm(request.POST.copy() if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        try:
            saving.rename(calculation, signed_in(request), **form.cleaned_data)
        except saving.Conflict as conflict:
            form.data["based_on"] = str(conflict.latest.number)  # type: ignore[index]
            form.add_error(None, f"{conflict} Rename again to apply this title to their version.")
        except InputError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, f"Renamed to “{calculation.title}”.")
            return redirect(calculation.project)
    context = {"project": calculation.project, "calculation": calculation, "form": form}
    return render(request, "calculations/rename.html", context)


def archive_or_restore(request: HttpRequest, project: Project, ids: list[int], *, archived: bool) -> HttpResponse:
    count = project.calculations.filter(pk__in=ids).update(archived=archived)
    project.touch()
    messages.success(request, f"{'Archived' if archived else 'Restored'} {count} calculation{pluralize(count)}.")
    return back_to_list(request, project)


def back_to_list(request: HttpRequest, project: Project) -> HttpResponse:
    """Keep the search, filter and sort order from the form's URL."""
    return redirect(reverse("calculations:list", args=[project.pk], query=request.GET))
