"""The buttons under the list of calculations: package, review, check, issue, archive and restore."""

from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from apps.calculations.views.lists import archive_or_restore, back_to_list
from apps.calculations.views.lookups import posted_ids
from apps.projects.access import Role, project_for
from apps.projects.models import Project
from apps.submittals.views import packages, reviews, signoff


@require_POST
def choose(request: HttpRequest, project_id: int) -> HttpResponse:
    """Apply the chosen action to the selected calculations."""
    project = project_for(request, project_id, Role.EDITOR)
    action, ids = request.POST.get("action", ""), posted_ids(request, "calculation")
    if action == "package":
        return packages.selection_page(request, project, ids)
    if ids and action in ("check", "issue", *reviews.STEPS):
        return confirmation_page(request, project, ids, action)
    if ids and action in ("archive", "restore"):
        return archive_or_restore(request, project, ids, archived=action == "archive")
    messages.warning(request, "Tick at least one calculation first.")
    return back_to_list(request, project)


def confirmation_page(request: HttpRequest, project: Project, calculation_ids: list[int], action: str) -> HttpResponse:
    """The page that confirms a step of review or sign-off. An unknown action is taken as a check."""
    if action in reviews.STEPS:
        return reviews.confirmation_page(request, project, calculation_ids, action)
    return signoff.confirmation_page(request, project, calculation_ids, "issue" if action == "issue" else "check")
