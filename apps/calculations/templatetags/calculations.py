from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django import template

from apps.calculations.member_status import MAX_RECHECKS_PER_PAGE, MemberStatus, status_of, statuses_of
from apps.calculations.models import Calculation, Revision
from apps.calculations.rechecking import recheck
from apps.calculations.stored_sections import catalogue_differences
from apps.engine.report import GoverningForces
from apps.engine.working.numbers import show
from apps.sheets.equations import figures_between

register = template.Library()


@register.filter
def member_status(saved: Calculation | Revision) -> MemberStatus:
    """The status of a revision, or of a calculation's latest revision."""
    return status_of(saved.current if isinstance(saved, Calculation) else saved)


@register.filter
def with_statuses(revisions: Iterable[Revision]) -> list[tuple[Revision, MemberStatus]]:
    by_id = {revision.pk: revision for revision in revisions}
    statuses = statuses_of(by_id, MAX_RECHECKS_PER_PAGE)
    return [(revision, statuses[pk]) for pk, revision in by_id.items()]


@register.filter
def governing_forces(revision: Revision) -> dict[str, str]:
    """The `demand` and `capacity` to show beside its utilisation, each with its unit."""
    demand, capacity, unit = GoverningForces.from_result(revision.result)
    figures = figures_between(demand or 0.0, capacity)
    forces = {"demand": demand, "capacity": capacity}
    return {name: "–" if it is None else f"{show(it, figures)} {unit}" for name, it in forces.items()}


@register.simple_tag
def saved_warnings(calculation: Calculation) -> dict[str, Any]:
    """Whether the saved results now differ, and which stored sections differ from the catalogue."""
    recheck([calculation])
    return {"disputed": calculation.disputed, "sections": catalogue_differences(calculation.kept_sections)}
