"""The revisions that a request names, always within one project."""

from __future__ import annotations

from django.db.models import QuerySet
from django.http import Http404, HttpRequest

from apps.calculations.models import Revision
from apps.calculations.views.lookups import posted_ids
from apps.projects.models import Project


def posted_revisions(request: HttpRequest, project: Project) -> list[Revision]:
    ids = posted_ids(request, "revision")
    revisions = revisions_in(project, Revision.objects.filter(pk__in=ids))
    if not revisions or len(revisions) != len(ids):
        raise Http404
    return revisions


def revisions_in(project: Project, revisions: QuerySet[Revision]) -> list[Revision]:
    ours = revisions.filter(calculation__project=project).select_related("calculation")
    return list(ours.order_by("calculation__sort_title", "pk"))
