"""The background jobs that design a schedule's groups, or its members one by one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial

from django.contrib.auth.models import User
from django.db import transaction

from apps.calculations import saving
from apps.calculations.sizing import sizing_record
from apps.catalogues import lookup
from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.jobs import running
from apps.schedules import checking, design_tasks, details, grouping
from apps.schedules.bulk_design import BulkDesigner, Parts, Result, Task, parts_of
from apps.schedules.checking import counted
from apps.schedules.models import Group, Member, Schedule

BATCH = 50


def start(
    schedule: Schedule, user: User, members: Sequence[Member], choices: Json, *, by_group: bool, same_parts: bool
) -> None:
    """Call it inside `checking.changing`. By group, the whole of each of these members' groups is designed."""
    arguments = {"choices": choices, "same_parts": same_parts}
    if by_group:
        groups = list(dict.fromkeys(member.group_id for member in members if member.group_id))
        label = f"Designing {counted(len(groups), 'group')}"
        checking.start_job(schedule, user, design_groups, arguments | {"groups": groups}, label)
    else:
        pks = [member.pk for member in members]
        checking.start_job(
            schedule, user, design_members, arguments | {"members": pks}, f"Designing {counted(len(pks))}"
        )


def design_groups(progress: running.Progress) -> None:
    schedule, choices, pks = checking.schedule_of(progress), *map(progress.job.arguments.get, ("choices", "groups"))
    groups, designer = schedule.groups.in_bulk(), BulkDesigner(lookup)
    tasks: dict[int, Task | InputError] = {}
    for pk in pks:
        try:
            members = list(grouping.members_in(groups[pk]).select_related("calculation", "group"))
            tasks[pk] = _task(schedule, choices, groups[pk], members)
        except InputError as error:
            tasks[pk] = error
    others = [group.detail for pk, group in groups.items() if pk not in tasks]
    parts = _parts(progress, designer, (task for task in tasks.values() if isinstance(task, Task)), others)
    for done in range(progress.checkpoint.get("groups", 0), len(pks)):
        group, task = groups[pks[done]], tasks[pks[done]]
        result = designer.design(task, parts) if isinstance(task, Task) else Result(None, problem=task.message)
        with transaction.atomic():
            progress.update(done + 1, len(pks), checkpoint={"groups": done + 1, "parts": parts})
            _store_result(group, choices, result)
    checking.check(progress)


def design_members(progress: running.Progress) -> None:
    schedule, choices, pks = checking.schedule_of(progress), *map(progress.job.arguments.get, ("choices", "members"))
    designer = BulkDesigner(lookup)
    others = list(schedule.groups.values_list("detail", flat=True)) if len(pks) < schedule.members.count() else []
    parts = _parts(progress, designer, _member_tasks(schedule, choices, set(pks)), others)
    preparer = partial(_design_member, designer, choices, parts)
    for start in range(progress.checkpoint.get("members", 0), len(pks), BATCH):
        checking.store(progress, schedule, pks[start : start + BATCH], preparer, (start, len(pks)))


def _task(schedule: Schedule, choices: Json, group: Group | None, members: Sequence[Member]) -> Task:
    if not members:
        raise InputError("member", "The group has no members to design.")
    return design_tasks.task_for(schedule, design_tasks.design_file(schedule, choices, group, members), group, members)


def _member_tasks(schedule: Schedule, choices: Json, pks: set[int]) -> Iterable[Task]:
    for member in schedule.members.select_related("calculation").prefetch_related("group").iterator(500):
        if member.pk in pks:
            with suppress(InputError):  # It is reported when this member is designed.
                yield _task(schedule, choices, member.group, [member])


def _parts(progress: running.Progress, designer: BulkDesigner, tasks: Iterable[Task], others: Sequence[Json]) -> Parts:
    """The set of parts for this job. `others` are the details of the groups that it leaves as they are."""
    if not progress.job.arguments.get("same_parts"):
        return {}
    if "parts" not in progress.checkpoint:
        progress.update(0, 1, "Choosing one set of bolts, welds and gussets")
        used = [parts_of(detail) for detail in others]
        in_use = {path: value for parts in used for path, value in parts.items()}
        is_one_set = all(parts.items() <= in_use.items() for parts in used)
        parts = designer.choose_parts(list(tasks), in_use if is_one_set else None)
        progress.update(0, 1, checkpoint=progress.checkpoint | {"parts": parts})
    return dict(progress.checkpoint["parts"])


def _store_result(group: Group, choices: Json, result: Result) -> None:
    problem = result.problem
    if result.design:
        try:
            grouping.set_detail(group, design_tasks.detail_from(result.design, choices, group), result.design.sections)
        except InputError as error:
            problem = error.message
    Group.objects.filter(pk=group.pk).update(problem=problem, note=result.note)


def _design_member(
    designer: BulkDesigner, choices: Json, parts: Parts, schedule: Schedule, member: Member
) -> saving.Prepared | None:
    found, outcome, member.problem, note = designer.design(_task(schedule, choices, member.group, [member]), parts)
    if not found:
        return None
    calc = details.calc_for(schedule, design_tasks.detail_from(found, choices, member.group), member, found.sections)
    sizing = sizing_record(outcome, found) if outcome and outcome.designs and "section" in choices["member"] else None
    return saving.prepare(calc, found.sections, sizing=sizing, note=f"Designed in the schedule. {note}".rstrip(". "))
