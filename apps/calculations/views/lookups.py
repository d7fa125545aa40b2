"""Looks up the objects and ids that a request names, always within a project that the user may access."""

from __future__ import annotations

import re

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from apps.calculations.models import Calculation, Revision
from apps.projects.access import Role, project_for


def calculation_for(
    request: HttpRequest, project_id: int, calculation_id: int, need: Role = Role.VIEWER
) -> Calculation:
    """The calculation's `project` comes from `project_for`, so it has the user's role."""
    return get_object_or_404(project_for(request, project_id, need).calculations, pk=calculation_id)


def revision_of(calculation: Calculation, number: int | None) -> Revision:
    return get_object_or_404(calculation.revisions, number=calculation.version if number is None else number)


def whole_number(text: str) -> int | None:
    """None for any text that could not be a database id."""
    return int(text) if re.fullmatch("[0-9]{1,18}", text.strip()) else None


def posted_ids(request: HttpRequest, name: str) -> list[int]:
    """The ids in the order sent, without duplicates."""
    return list(dict.fromkeys(pk for pk in map(whole_number, request.POST.getlist(name)) if pk is not None))
