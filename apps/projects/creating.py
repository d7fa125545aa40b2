"""Creates a project, either empty or as a copy."""

from copy import copy as shallow_copy
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone

from apps.accounts.people import profile_of
from apps.projects.batched_writing import building
from apps.projects.models import MAX_NAME_LENGTH, Project
from apps.projects.signals import project_duplicated

COPY_SUFFIX = " (copy)"


def new_project(owner: User, **fields: Any) -> Project:
    """An unsaved project, with its owner's firm and logo unless others are given."""
    profile = profile_of(owner)
    return Project(owner=owner, **{"firm": profile.firm, "logo": profile.logo} | fields)


def duplicate(original: Project, user: User) -> Project:
    """A copy of the project and its contents, owned by the user and shared with nobody."""
    copy = shallow_copy(original)
    copy.pk = None
    copy._state.adding = True
    if len(original.name + COPY_SUFFIX) <= MAX_NAME_LENGTH:
        copy.name += COPY_SUFFIX
    copy.owner = user
    copy.archived = False
    copy.created_at = copy.updated_at = timezone.now()
    with building(copy) as builder:
        project_duplicated.send(Project, original=original, copy=copy, user=user, builder=builder)
    return copy


def latest_project(user: User) -> Project | None:
    """The newest of the projects in which the user has their highest role. Most engineers keep to one standard."""
    return Project.objects.visible_to(user).order_by("role", "pk").last()


def usual_standard(user: User, **_: object) -> str | None:
    return project.standard if (project := latest_project(user)) else None
