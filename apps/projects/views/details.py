"""Creating, changing, copying and archiving a project."""

from copy import copy

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from apps.accounts.forms import posted
from apps.accounts.logos import logo_response
from apps.accounts.people import signed_in
from apps.projects import creating
from apps.projects.access import Role, project_for
from apps.projects.forms import ProjectForm
from apps.projects.models import Project


def create(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    last = creating.latest_project(user)
    last_basis = {"standard": last.standard, "method": last.method, "annex": last.annex} if last else {}
    form = ProjectForm(*posted(request), instance=creating.new_project(user, **last_basis))
    if form.is_valid():
        return redirect(form.save_project())
    return render(request, "projects/create.html", {"form": form})


def settings(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id, Role.OWNER if request.method == "POST" else Role.VIEWER)
    # Use a copy: even an invalid form writes to its instance, and the page's heading shows the project.
    form = ProjectForm(*posted(request), instance=copy(project))
    if form.is_valid():
        form.save_project()
        messages.success(request, "The project's settings are saved.")
        return redirect("projects:settings", project_id)
    return render(request, "projects/settings.html", {"project": project, "tab": "settings", "form": form})


def logo(request: HttpRequest, project_id: int) -> HttpResponse:
    return logo_response(project_for(request, project_id).logo)


@require_POST
def duplicate(request: HttpRequest, project_id: int) -> HttpResponse:
    original = project_for(request, project_id)
    duplicated = creating.duplicate(original, signed_in(request))
    messages.success(request, f"This is your own copy of “{original.name}”. Enter its name and job number.")
    return redirect("projects:settings", duplicated.pk)


@require_POST
def archive(request: HttpRequest, project_id: int) -> HttpResponse:
    project = _set_archived(request, project_id, archived=True)
    messages.success(request, f"“{project.name}” is archived. You can restore it from the Archived list.")
    return redirect("projects:list")


@require_POST
def restore(request: HttpRequest, project_id: int) -> HttpResponse:
    project = _set_archived(request, project_id, archived=False)
    messages.success(request, f"“{project.name}” is restored.")
    return redirect(project)


def _set_archived(request: HttpRequest, project_id: int, *, archived: bool) -> Project:
    project = project_for(request, project_id, Role.OWNER, even_archived=True)
    project.archived = archived
    project.save(update_fields=["archived"])
    return project
