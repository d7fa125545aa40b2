"""The one way from a request to a project: every view and download goes through it."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from apps.accounts.people import signed_in
from apps.projects.models import Project, Role

__all__ = ["Role", "project_for", "require_editor"]

ARCHIVED = "This project is archived, so it cannot be changed. Its owner can restore it."


def project_for(
    request: HttpRequest, project_id: int, need: Role = Role.VIEWER, *, even_archived: bool = False
) -> Project:
    """The project, with the asker's `role` set.

    A stranger gets 404, so learns nothing. Too low a role gets 403, as does needing more than
    a viewer's role in an archived project, which is read-only.
    """
    project = get_object_or_404(Project.objects.visible_to(signed_in(request)), pk=project_id)
    if project.role < need:
        if need == Role.OWNER:
            raise PermissionDenied("Only the project's owner can do this.")
        raise PermissionDenied("You can view this project but not change it. Its owner can make you an editor.")
    if project.archived and need > Role.VIEWER and not even_archived:
        raise PermissionDenied(ARCHIVED)
    return project


def require_editor(project_id: int, user: User | None) -> None:
    """Raise `PermissionDenied` unless the user may still change the project. For work that outlasts its request."""
    if user is None or not User.objects.filter(pk=user.pk, is_active=True).exists():
        raise PermissionDenied("The account that started this work is disabled or no longer exists.")
    project = Project.objects.visible_to(user).filter(pk=project_id).first()
    if project is None or project.role < Role.EDITOR:
        raise PermissionDenied("The person who started this work is no longer an editor of the project.")
    if project.archived:
        raise PermissionDenied(ARCHIVED)
