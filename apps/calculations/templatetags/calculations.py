from __future__ import annotations

from typing import Any

from django import template

from apps.calculations.member_status import MemberStatus, status_of
from apps.calculations.models import Calculation, Revision
from apps.calculations.provenance import departures
from apps.calculations.verifying import verify

register = template.Library()


@register.filter
def member_status(saved: Calculation | Revision) -> MemberStatus:
    """Of a revision, or of a calculation's latest. A long list uses `attach_statuses` or `statuses_of`."""
    return status_of(saved.current if isinstance(saved, Calculation) else saved)


@register.simple_tag
def doubts(calculation: Calculation) -> dict[str, Any]:
    """What someone opening a saved calculation should be told of its results and its sections."""
    verify([calculation])
    return {"disputed": calculation.disputed, "sections": departures(calculation.kept_sections)}
