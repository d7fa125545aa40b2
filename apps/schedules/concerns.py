"""What a schedule knows against its members' saved verdicts. These answer the signals of `member_status`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.db.models import Q, QuerySet

from apps.calculations.member_status import Concern
from apps.calculations.models import Revision
from apps.engine.calcfile import Json, parse
from apps.engine.errors import InputError
from apps.projects.models import Project
from apps.schedules import details, status
from apps.schedules.models import Member, Schedule


def concerns_of(revisions: Sequence[Revision], **_: Any) -> dict[int, list[Concern]]:
    members = Member.objects.filter(calculation__in={revision.calculation_id for revision in revisions})
    schedules = Schedule.objects.filter(pk__in=members.values("schedule")).in_bulk()
    if not schedules:
        return {}
    status.take_in_edits(*schedules.values())
    uncombined = set(status.uncombined_schedules().filter(pk__in=schedules).values_list("pk", flat=True))
    by_calculation = {member.calculation_id: member for member in members}
    of_members = [(it, by_calculation[it.calculation_id]) for it in revisions if it.calculation_id in by_calculation]
    earlier = [revision.pk for revision, _member in of_members if revision.number != revision.calculation.version]
    inputs = dict(Revision.objects.filter(pk__in=earlier).values_list("pk", "calc"))
    found = {}
    for revision, member in of_members:
        if revision.pk in inputs:
            out_of_date = not _is_current(inputs[revision.pk], schedules[member.schedule_id], member)
        else:
            out_of_date = bool(member.pending)
        applies = {
            status.GONE: member.gone,
            status.UNCOMBINED: member.schedule_id in uncombined,
            status.OUT_OF_DATE: out_of_date,
        }
        found[revision.pk] = [concern for concern, holds in applies.items() if holds]
    return found


def flagged_calculations(project: Project, **_: Any) -> QuerySet[Any]:
    status.take_in_edits(*project.schedules.all())
    flagged = Q(gone=True) | ~Q(pending="") | Q(schedule__in=status.uncombined_schedules())
    return Member.objects.filter(flagged, schedule__project=project, calculation__isnull=False).values("calculation")


def _is_current(document: Json, schedule: Schedule, member: Member) -> bool:
    """Whether an earlier version was calculated for the forces and the length that the member has now."""
    try:
        calc = parse(document)
        details.require_basis(schedule, calc)
    except InputError:
        return False
    return details.carries(schedule, calc, member) and calc.member.length == member.length
