"""Storing a confirmed reading as a schedule's forces, all or nothing."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from django.contrib.auth.models import User

from apps.accounts.people import printed_name
from apps.engine.calcfile import Json
from apps.engine.working.numbers import show
from apps.forces import records
from apps.forces.envelope import moment_text, tidy
from apps.schedules import checking, grouping, member_rows, status
from apps.schedules.checking import ScheduleError
from apps.schedules.models import MOST_MEMBERS, Change, Import, Member, Pending, Schedule

GREATEST_FORCE = 1e7
LENGTHS = (0.001, 1e6)
ON_THE_SHEET = ("tension", "tension_case", "compression", "compression_case", "moment", "label")
COMPARED = ("tension", "compression", "model_length", "model_section")
WRITTEN = (*ON_THE_SHEET, "source", "model_section", "model_length", "position", "group", "gone", "pending")


@dataclass(frozen=True, slots=True)
class Confirmed:
    reading: records.Reading
    files: str
    factor: float = 1.0
    wind_compression: bool = False
    section_names: Json = field(default_factory=dict)
    answers: Json = field(default_factory=dict)


def refuse_many(members: int) -> None:
    if members > MOST_MEMBERS:
        raise ScheduleError(f"A schedule holds at most {MOST_MEMBERS:,} members, and this would have {members:,}.")


def store(schedule: Schedule, user: User, confirmed: Confirmed) -> None:
    """Call it while `checking.changing`. Details stay, and members whose forces have changed are checked again."""
    old = {member.name: member for member in status.members_of(schedule)}
    read = confirmed.reading.members
    refuse_many(len(old.keys() | {found.id for found in read}))
    last = schedule.imports.first()
    # The same forces under another factor or another cause of compression make another sheet.
    recast = last is not None and last.factor != confirmed.factor
    reversed_anew = schedule.wind_compression != confirmed.wind_compression
    schedule.wind_compression = confirmed.wind_compression
    schedule.section_names |= confirmed.section_names
    schedule.save(update_fields=["wind_compression", "section_names"])

    members = []
    for position, found in enumerate(read):
        fresh = _member(schedule, found, position, confirmed)
        if member := old.pop(found.id, None):
            _update(member, fresh, recast or (reversed_anew and fresh.compression > 0))
        else:
            fresh.change = Change.NEW if last else Change.NONE
        members.append(member or fresh)
    for member in old.values():
        member.change, member.before, member.gone = Change.NONE if member.gone else Change.GONE, _before(member), True
    pairs = zip(members, read, strict=True)
    grouping.place(
        schedule, [(member, found.group) for member, found in pairs if member.tension and not member.group_id]
    )
    checking.write([*(member for member in members if member.pk), *old.values()], *WRITTEN, "change", "before")
    member_rows.insert([member for member in members if not member.pk])
    _record(schedule, user, confirmed)
    checking.start_check(schedule, user, schedule.url("imports"))


def _member(schedule: Schedule, found: records.Member, position: int, confirmed: Confirmed) -> Member:
    units, system = schedule.unit_names, confirmed.reading.units
    tension, compression = (
        tidy(units.force_from(system, force) * confirmed.factor) for force in (found.tension, found.compression)
    )
    length = tidy(units.length_from(system, found.length)) if found.length else None
    if max(tension, compression) > GREATEST_FORCE:
        force = show(max(tension, compression))
        raise ScheduleError(f"Member {found.id} has a force of {force} {units.force}. Is the unit right?")
    if length and not LENGTHS[0] <= length <= LENGTHS[1]:
        raise ScheduleError(f"Member {found.id} has a length of {show(length)} {units.length}. Is the unit right?")
    return Member(
        schedule=schedule,
        position=position,
        name=found.id,
        label=found.label,
        tension=tension,
        tension_case=found.tension_case,
        compression=compression,
        compression_case=found.compression_case,
        moment=moment_text(found),
        source=_source(found, confirmed),
        model_section=found.section,
        model_length=length,
    )


def _source(found: records.Member, confirmed: Confirmed) -> str:
    member = f"member {found.id}" + (f" ({found.label})" if found.label else "")
    sentences = [", ".join(filter(None, (found.file, member, found.tension_case and f"case {found.tension_case}")))]
    if found.compression_case:
        sentences.append(f"Compression from case {found.compression_case}")
    if confirmed.factor != 1:
        sentences.append(f"The file's forces are multiplied by {show(confirmed.factor)}")
    if found.moment:
        sentences.append(f"Moments of up to {moment_text(found)} in the file are left out")
    return ". ".join(sentences) + "."


def _update(member: Member, fresh: Member, recast: bool) -> None:
    """A member that has not changed keeps its source, so that its calculation, checked or issued, is not disturbed."""
    member.before, length = _before(member), member.length
    # An export of forces alone does not take away what an earlier one gave.
    fresh.model_section = fresh.model_section or member.model_section
    fresh.model_length = fresh.model_length or member.model_length
    changed = not all(_same(getattr(member, name), getattr(fresh, name)) for name in COMPARED)
    member.change = Change.NEW if member.gone else Change.CHANGED if changed else Change.NONE
    member.position, member.gone, member.model_section = fresh.position, False, fresh.model_section
    if not _same(member.model_length, fresh.model_length):
        member.model_length = fresh.model_length
    if recast or length != member.length or not all(_same(getattr(member, n), getattr(fresh, n)) for n in ON_THE_SHEET):
        for name in (*ON_THE_SHEET, "source"):
            setattr(member, name, getattr(fresh, name))
        if member.calculation_id:
            member.pending = member.pending or Pending.FORCES


def _same(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-9)
    return first == second


def _before(member: Member) -> Json:
    return {name: getattr(member, name) for name in COMPARED} | {"state": status.state_of(member)}


def _record(schedule: Schedule, user: User, confirmed: Confirmed) -> None:
    reading = confirmed.reading
    Import.objects.create(
        schedule=schedule,
        files=confirmed.files,
        layout=reading.layout,
        sign_rule=reading.sign_rule,
        file_unit=reading.file_unit,
        factor=confirmed.factor,
        cases=[case.name for case in reading.cases if case.chosen],
        cases_left_out=[case.name for case in reading.cases if not case.chosen],
        answers=confirmed.answers,
        rows_used=reading.ledger.used,
        rows_skipped=reading.ledger.skipped_rows,
        notes=list(reading.notes),
        imported_by_name=printed_name(user),
    )
