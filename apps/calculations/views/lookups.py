"""From a request to what it names, always within the project that the access helper has granted."""

from __future__ import annotations

import re

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from apps.calculations.models import Calculation, Revision
from apps.projects.access import Role, project_for


def calculation_for(
    request: HttpRequest, project_id: int, calculation_id: int, need: Role = Role.VIEWER
) -> Calculation:
    """Its `project` is the one from `project_for`, with the asker's role."""
    return get_object_or_404(project_for(request, project_id, need).calculations, pk=calculation_id)


def revision_of(calculation: Calculation, number: int | None) -> Revision:
    return get_object_or_404(calculation.revisions, number=calculation.version if number is None else number)


def whole_number(text: str) -> int | None:
    """None for anything that could not be a key in the database."""
    return int(text) if re.fullmatch("[0-9]{1,18}", text.strip()) else None


def posted_ids(request: HttpRequest, name: str) -> list[int]:
    """In the order sent, each once."""
    return list(dict.fromkeys(pk for pk in map(whole_number, request.POST.getlist(name)) if pk is not None))
