"""The background job that brings members' calculations up to date. It stores its progress, so it can resume."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.db import transaction

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.calculations.rechecking import recheck
from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.jobs import running
from apps.schedules import details, member_rows, status
from apps.schedules.models import Member, Pending, Schedule

BATCH = 200
Preparer = Callable[[Schedule, Member], saving.Prepared | None]


class ScheduleError(Exception):
    """Says why a change cannot be made, in words for the engineer."""


@contextmanager
def changing(schedule: Schedule) -> Iterator[None]:
    """Makes one change at a time, in a transaction. A job that was cancelled cannot be resumed after it."""
    status.record_edits(schedule)
    with transaction.atomic():
        if Schedule.objects.select_for_update().get(pk=schedule.pk).busy:
            raise ScheduleError("This schedule is being checked or designed. Wait for that to finish, or cancel it.")
        Schedule.objects.filter(pk=schedule.pk).update(job=None)
        schedule.job = None
        yield
        schedule.project.touch()


def start_job(
    schedule: Schedule, user: User, handler: running.Handler, arguments: Json, label: str, next_url: str = ""
) -> None:
    """Call it inside `changing`."""
    arguments = arguments | {"schedule": schedule.pk}
    next_url = next_url or schedule.get_absolute_url()
    schedule.job = running.start(schedule.project, user, handler, arguments, label=label, next_url=next_url)
    schedule.save(update_fields=["job"])


def start_check(schedule: Schedule, user: User, next_url: str = "") -> int:
    """Call it inside `changing`. Returns the number of members to be checked."""
    if count := len(due(schedule)):
        start_job(schedule, user, check, {}, f"Checking {counted(count)}", next_url)
    return count


def counted(number: int, noun: str = "member") -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def due(schedule: Schedule) -> list[int]:
    """The members that are out of date or in doubt, or that have no calculation though their group has a detail."""
    detailed = {group.pk for group in schedule.groups.all() if group.detail}
    owed = status.members_of(schedule, *status.TO_CHECK).values_list("pk", "calculation", "group")
    return [pk for pk, calculation, group in owed if calculation or group in detailed]


def check(progress: running.Progress) -> None:
    schedule = schedule_of(progress)
    status.record_edits(schedule)
    unverified = list(status.members_of(schedule, "unverified").values_list("calculation", flat=True))
    for start in range(0, len(unverified), BATCH):
        progress.update(start, len(unverified), "Rechecking results that another version saved")
        recheck(Calculation.objects.filter(pk__in=unverified[start : start + BATCH]).only("verified_with"))
    members = due(schedule)
    for start in range(0, len(members), BATCH):
        store(progress, schedule, members[start : start + BATCH], prepare, (start, len(members)))


def schedule_of(progress: running.Progress) -> Schedule:
    schedules = Schedule.objects.select_related("project").filter(job=progress.job)
    if not (schedule := schedules.filter(pk=progress.job.arguments["schedule"]).first()):
        raise running.JobError("The schedule has changed since this was started. Start it again from the schedule.")
    return schedule


def prepare(schedule: Schedule, member: Member) -> saving.Prepared | None:
    """The member's next version. None if neither it nor its group has a detail."""
    group, calculation = member.group, member.calculation
    if group and group.detail and (member.pending == Pending.DETAIL or not calculation):
        detail, sections, note = group.detail, group.sections_used, f"The detail of group “{group.name}”"
    elif calculation:
        calc = calculation.parsed
        details.require_basis(schedule, calc)
        detail, sections, note = details.detail_of(calc), calculation.kept_sections, "Updated from the schedule"
        if group and member.pending in (Pending.SETTINGS, Pending.DETAIL):
            detail = details.with_group_settings(detail, group, sections)
    else:
        return None
    return saving.prepare(details.calc_for(schedule, detail, member, sections), sections, note=note)


def store(
    progress: running.Progress, schedule: Schedule, pks: Sequence[int], preparer: Preparer, steps: tuple[int, int]
) -> None:
    """Check a batch of members outside any transaction, then store the results and the progress in one."""
    if not (user := progress.job.user):
        raise running.JobError("The account that started this job no longer exists. Start it again from the schedule.")
    live = schedule.members.filter(pk__in=pks).exclude(calculation__archived=True)
    members = list(live.select_related("calculation").prefetch_related("group"))
    checked = []
    for member in members:
        try:
            member.problem = ""
            if prepared := preparer(schedule, member):
                checked.append((member, prepared))
        except InputError as error:
            member.problem = error.message
    done = steps[0] + len(pks)
    try:
        with transaction.atomic():
            progress.update(done, steps[1], checkpoint=progress.checkpoint | {"members": done})
            save(schedule, user, checked)
            for member in members:
                if member.problem:
                    Member.objects.filter(pk=member.pk).update(problem=member.problem)
    except saving.Conflict as conflict:
        raise running.JobError(f"{conflict} Their version is kept. Try again to continue from it.") from None


def save(schedule: Schedule, user: User, checked: Sequence[tuple[Member, saving.Prepared]]) -> None:
    old = [(member.calculation, item, member.calculation.version) for member, item in checked if member.calculation]
    saving.save_many(user, old)
    new = [(member, item) for member, item in checked if not member.calculation]
    made = saving.create_many(schedule.project, user, [item for _, item in new])
    for (member, _), calculation in zip(new, made, strict=True):
        member.calculation = calculation
    for member, _ in checked:
        assert member.calculation
        member.seen_version, member.pending = member.calculation.version, Pending.NOTHING
        member.own_detail = not member.group or details.differs(member.calculation.parsed, member.group.detail, member)
    fields = ("calculation", "seen_version", "pending", "own_detail", "problem")
    member_rows.update([member for member, _ in checked], *fields)
