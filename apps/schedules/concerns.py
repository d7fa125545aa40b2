"""A schedule's reasons not to rely on its members' saved verdicts. They answer the signals of `member_status`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db.models import Max, Q, QuerySet

from apps.calculations.member_status import BATCH, Concern, Note
from apps.calculations.models import Revision, StoredConcern
from apps.engine.calcfile import Json, parse
from apps.engine.errors import InputError
from apps.projects.models import Project
from apps.schedules import checking, details, status
from apps.schedules.models import Member, Schedule


def concerns_of(revisions: Sequence[Revision], **_: Any) -> dict[int, list[Concern | Note]]:
    members = Member.objects.filter(calculation__in={revision.calculation_id for revision in revisions})
    schedules = Schedule.objects.filter(pk__in=members.values("schedule")).in_bulk()
    if not schedules:
        return {}
    status.record_edits(*schedules.values(), among=members.filter(schedule__in=schedules))
    uncombined = set(status.uncombined_schedules().filter(pk__in=schedules).values_list("pk", flat=True))
    by_calculation = {member.calculation_id: member for member in members}
    of_members = [(it, by_calculation[it.calculation_id]) for it in revisions if it.calculation_id in by_calculation]
    earlier = [revision.pk for revision, _member in of_members if revision.number != revision.calculation.version]
    inputs = dict(Revision.objects.filter(pk__in=earlier).values_list("pk", "calc"))
    found = {}
    for revision, member in of_members:
        if revision.pk in inputs:
            out_of_date = bool(_outdated_inputs(inputs[revision.pk], schedules[member.schedule_id], member))
        else:
            out_of_date = bool(member.pending)
        applies: dict[Concern | Note, bool] = {
            status.GONE: member.gone,
            status.UNCOMBINED: member.schedule_id in uncombined,
            status.OUT_OF_DATE: out_of_date,
            status.NO_LENGTH: not member.length,
        }
        found[revision.pk] = [concern for concern, holds in applies.items() if holds]
    return found


def flagged_calculations(project: Project, **_: Any) -> QuerySet[Any]:
    status.record_edits(*project.schedules.all())
    flagged = Q(gone=True) | ~Q(pending="") | Q(schedule__in=status.uncombined_schedules())
    return Member.objects.filter(flagged, schedule__project=project, calculation__isnull=False).values("calculation")


def concerns_to_store(revisions: Sequence[Revision], **_: Any) -> dict[int, list[str]]:
    """By revision id. A detail that is out of date is not stored: the calculation is still true of its own detail."""
    members = Member.objects.filter(calculation__in={revision.calculation_id for revision in revisions})
    schedules = Schedule.objects.filter(pk__in=members.values("schedule")).in_bulk()
    status.record_edits(*schedules.values())
    uncombined = set(status.uncombined_schedules().filter(pk__in=schedules).values_list("pk", flat=True))
    by_calculation = {member.calculation_id: member for member in members}
    found = {}
    for revision in revisions:
        if member := by_calculation.get(revision.calculation_id):
            applies = {StoredConcern.GONE: member.gone, StoredConcern.UNCOMBINED: member.schedule_id in uncombined}
            outdated = _outdated_inputs(revision.calc, schedules[member.schedule_id], member)
            found[revision.pk] = [*(key for key, holds in applies.items() if holds), *outdated]
    return found


@contextmanager
def deleting(schedule: Schedule) -> Iterator[None]:
    """As `checking.changing`. It also stores the schedule's concerns on its calculations, which outlive it."""
    revisions = Revision.objects.filter(calculation__in=schedule.members.values("calculation"))

    def latest_changes() -> tuple[Json, Json]:
        return revisions.aggregate(Max("pk")), schedule.imports.aggregate(Max("pk"))

    # Reading every version is slow, so it is repeated under the lock only if something has changed.
    seen, found = latest_changes(), _ids_by_stored_concerns(revisions)
    with checking.changing(schedule):
        if latest_changes() != seen:
            found = _ids_by_stored_concerns(revisions)
        for keys, ids in found.items():
            for start in range(0, len(ids), BATCH):
                Revision.objects.filter(pk__in=ids[start : start + BATCH]).update(stored_concerns=keys)
        yield


def _ids_by_stored_concerns(revisions: QuerySet[Revision]) -> dict[str, list[int]]:
    ids, found = list(revisions.values_list("pk", flat=True)), defaultdict(list)
    for start in range(0, len(ids), BATCH):
        batch = Revision.objects.only("calculation", "calc", "stored_concerns").in_bulk(ids[start : start + BATCH])
        for pk, keys in concerns_to_store(list(batch.values())).items():
            if keys:
                batch[pk].add_concerns(keys)
                found[batch[pk].stored_concerns].append(pk)
    return found


def _outdated_inputs(document: Json, schedule: Schedule, member: Member) -> list[str]:
    """Which of a version's forces and length differ from those that the member has now."""
    try:
        calc = parse(document)
        details.require_basis(schedule, calc)
    except InputError:
        return [StoredConcern.OLD_FORCES]
    differs = {
        StoredConcern.OLD_FORCES: not details.has_forces_of(schedule, calc, member),
        StoredConcern.OLD_LENGTH: calc.member.length != member.length,
    }
    return [key for key, holds in differs.items() if holds]
