"""Access control for projects. Every view and download gets its project from `project_for`."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from apps.accounts.people import signed_in
from apps.projects.models import Project, Role

__all__ = ["Role", "project_for", "require_editor"]

ARCHIVED = "This project is archived, so it cannot be changed. Its owner can restore it."


def project_for(
    request: HttpRequest, project_id: int, need: Role = Role.VIEWER, *, even_archived: bool = False
) -> Project:
    """The project, with the user's `role` set.

    A stranger gets 404, so cannot tell that the project exists. A user whose role is too low gets 403.
    An archived project is read-only, so anything that needs more than a viewer's role also gets 403.
    """
    project = get_object_or_404(Project.objects, pk=project_id)
    if (role := project.role_of(signed_in(request))) is None:
        raise Http404("No Project matches the given query.")  # Django's words for a project that does not exist.
    project.role = role
    if project.role < need:
        if need == Role.OWNER:
            raise PermissionDenied("Only the project's owner can do this.")
        raise PermissionDenied("You can view this project but not change it. Its owner can make you an editor.")
    if project.archived and need > Role.VIEWER and not even_archived:
        raise PermissionDenied(ARCHIVED)
    return project


def require_editor(project_id: int, user: User | None) -> None:
    """Raise `PermissionDenied` unless the user may still change the project. Background jobs use this."""
    if user is None or not User.objects.filter(pk=user.pk, is_active=True).exists():
        raise PermissionDenied("The account that started this work is disabled or no longer exists.")
    project = Project.objects.visible_to(user).filter(pk=project_id).first()
    if project is None or project.role < Role.EDITOR:
        raise PermissionDenied("The person who started this work is no longer an editor of the project.")
    if project.archived:
        raise PermissionDenied(ARCHIVED)
