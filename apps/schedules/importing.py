"""Stores a confirmed reading as a schedule's forces, in one transaction."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User

from apps.accounts.people import printed_name
from apps.engine.calcfile import Json
from apps.engine.working.numbers import show
from apps.forces import records
from apps.forces.envelope import moment_text, moments_note
from apps.forces.load_cases import listed
from apps.forces.moments import moment_scale
from apps.forces.units import tidy
from apps.schedules import checking, details, grouping, member_rows, status
from apps.schedules.checking import ScheduleError
from apps.schedules.models import MAX_MEMBERS, Change, Import, Member, Moments, Schedule

MAX_FORCE = 1e7
LENGTHS = (0.001, 1e6)
FORCES = ("tension", "tension_case", "compression", "compression_case", "wind_only", "earthquake", "service_loads")
ON_THE_SHEET = (*FORCES, "moments", "moment", "label")
COMPARED = ("tension", "compression", "model_length", "model_section")
WRITTEN = (
    *ON_THE_SHEET,
    "source",
    "model_section",
    "model_length",
    "typed_length",
    "ends",
    "position",
    "gone",
    "pending",
)


@dataclass(frozen=True, slots=True)
class Confirmed:
    reading: records.Reading  # From `design_forces`.
    files: str
    factor: float = 1.0
    case_kinds: dict[str, str] = field(default_factory=dict)
    wind_cases: list[str] = field(default_factory=list)
    earthquake_cases: list[str] = field(default_factory=list)
    moments: str = Moments.UNSAID
    section_names: Json = field(default_factory=dict)
    answers: Json = field(default_factory=dict)


def check_member_count(members: int) -> None:
    if members > MAX_MEMBERS:
        raise ScheduleError(f"A schedule holds at most {MAX_MEMBERS:,} members, and this would have {members:,}.")


class Changes:
    """What an import will do to a schedule's members. Work it out before the transaction, to keep that short."""

    def __init__(self, schedule: Schedule, confirmed: Confirmed) -> None:
        self.confirmed, self.based_on = confirmed, _snapshot(schedule)
        old = {member.name: member for member in status.members_of(schedule)} if schedule.pk else {}
        read = confirmed.reading.members
        check_member_count(len(old.keys() | {found.id for found in read}))
        last = schedule.imports.first() if schedule.pk else None
        # A sheet states the load factor and what is done with moments, so it changes with them.
        new_factor = last is not None and last.factor != confirmed.factor
        self.new: list[Member] = []
        existing = list(old.values())
        self.ungrouped: list[tuple[Member, str]] = []
        for position, found in enumerate(read):
            fresh = new_member(schedule, found, position, confirmed)
            if member := old.pop(found.id, None):
                _update(member, fresh, new_factor or (schedule.moments != confirmed.moments and bool(fresh.moment)))
            else:
                fresh.change = Change.NEW if last else Change.NONE
                self.new.append(member := fresh)
            if not member.group_id:
                self.ungrouped.append((member, found.group))
        for member in old.values():
            member.change, member.before = Change.NONE if member.gone else Change.GONE, _before(member)
            member.gone = True
        self.update_existing = member_rows.prepared_update(existing, *WRITTEN, "change", "before")


def store(schedule: Schedule, user: User, changes: Changes) -> None:
    """Call it inside `checking.changing`. Details stay, and members whose forces have changed are checked again."""
    confirmed = changes.confirmed
    if _snapshot(schedule) != changes.based_on:  # A colleague changed the schedule in the meantime.
        schedule.refresh_from_db(fields=["moments", "section_names"])
        changes = Changes(schedule, confirmed)
    schedule.moments, schedule.ties_only = confirmed.moments, False
    schedule.vertical_axis = confirmed.reading.vertical_axis or schedule.vertical_axis
    schedule.section_names |= confirmed.section_names
    schedule.save(update_fields=["moments", "ties_only", "vertical_axis", "section_names"])
    changes.update_existing()
    grouping.place(schedule, changes.ungrouped)
    member_rows.update([member for member, _ in changes.ungrouped if member.pk], "group")
    member_rows.insert(schedule, changes.new)
    record_of(schedule, confirmed, printed_name(user)).save()
    checking.start_check(schedule, user, schedule.url("imports"))


def _snapshot(schedule: Schedule) -> list[Any]:
    """Everything that `Changes` relies on and that a colleague could change."""
    if not schedule.pk:
        return []
    members = schedule.members.order_by("pk").values_list("pk", "group", "calculation", "pending", "typed_length")
    return [*schedule.imports.values_list("pk"), *members]


def new_member(schedule: Schedule, found: records.Member, position: int, confirmed: Confirmed) -> Member:
    """An unsaved member, in the schedule's units."""
    units, system = schedule.unit_names, confirmed.reading.units

    def force(value: float) -> float:
        converted = tidy(units.force_from(system, value) * confirmed.factor)
        if abs(converted) > MAX_FORCE:
            raise ScheduleError(
                f"Member {found.id} has a force of {show(abs(converted))} {units.force}. Is the unit right?"
            )
        return converted

    length = tidy(units.length_from(system, found.length)) if found.length else None
    if length and not LENGTHS[0] <= length <= LENGTHS[1]:
        raise ScheduleError(f"Member {found.id} has a length of {show(length)} {units.length}. Is the unit right?")
    ends = (found.start, found.end) if found.start and found.end else ()
    moments = _moments(schedule, found, confirmed)
    return Member(
        position=position,
        name=found.id,
        label=found.label,
        tension=force(found.tension),
        tension_case=found.tension_case,
        compression=force(found.compression),
        compression_case=found.compression_case,
        wind_only=found.wind_only,
        earthquake=found.earthquake,
        service_loads={
            key: list(map(force, load)) if isinstance(load, list) else force(load)
            for key, load in found.service_loads.items()
        },
        moments=moments,
        moment=moment_text(found, confirmed.factor),
        source=_source(found, confirmed, states_moments=not moments),
        model_section=found.section,
        model_length=length,
        ends=[[tidy(units.length_from(system, value)) for value in end] for end in ends],
    )


def _moments(schedule: Schedule, found: records.Member, confirmed: Confirmed) -> dict[str, float]:
    """Empty if they cannot be checked: a unit is unknown, or a moment could not be read."""
    moments: dict[str, float] = {}
    for axis, size in found.moments.items():
        scale = moment_scale(axis.unit, schedule.unit_names.system)
        if scale is None or found.forces.has_unreadable_moment:
            return {}
        moments[axis.name] = max(moments.get(axis.name, 0), tidy(size * scale * confirmed.factor))
    return moments


def _source(found: records.Member, confirmed: Confirmed, *, states_moments: bool) -> str:
    member = f"member {found.id}" + (f" ({found.label})" if found.label else "")
    if found.service_loads:
        sentences = [f"{found.file}, {member}", found.legend and f"Load cases: {found.legend}"]
        if found.missing_cases:
            sentences.append(f"The file gives no force in {listed(found.missing_cases)}, so it is taken as zero")
    else:
        sentences = [", ".join(filter(None, (found.file, member, found.tension_case and f"case {found.tension_case}")))]
        if found.compression_case:
            sentences.append(f"Compression from case {found.compression_case}")
    if confirmed.factor != 1:
        sentences.append(f"The file's forces are multiplied by {show(confirmed.factor)}")
    moments = details.secondary_moments(moment_text(found, confirmed.factor)) if found.moment and states_moments else ""
    words = ". ".join(filter(None, sentences))[: details.MAX_SOURCE_LENGTH - len(moments) - 2]
    return f"{words}. {moments}".rstrip()


def _update(member: Member, fresh: Member, sheet_changes: bool) -> None:
    """A member that has not changed keeps its source, so that its calculation, checked or issued, is not disturbed."""
    member.before, length = _before(member), member.length
    # An export of forces alone does not take away what an earlier one gave.
    fresh.model_section = fresh.model_section or member.model_section
    fresh.model_length = fresh.model_length or member.model_length
    member.ends = fresh.ends or member.ends
    # Zeros tell `details` that the calculation's moments came from an export, and are no longer current.
    fresh.moments = fresh.moments or dict.fromkeys(member.moments, 0.0)
    changed = not all(_same(getattr(member, name), getattr(fresh, name)) for name in COMPARED)
    member.change = Change.NEW if member.gone else Change.CHANGED if changed else Change.NONE
    member.position, member.gone, member.model_section = fresh.position, False, fresh.model_section
    if not _same(member.model_length, fresh.model_length):
        member.model_length = fresh.model_length
        # A length that was typed for the old geometry must not hide a member that has grown.
        if member.typed_length and member.typed_length < (fresh.model_length or 0):
            member.typed_length = None
    same_forces = all(_same(getattr(member, name), getattr(fresh, name)) for name in ON_THE_SHEET)
    if sheet_changes or length != member.length or not same_forces:
        for name in (*ON_THE_SHEET, "source"):
            setattr(member, name, getattr(fresh, name))
        if member.calculation_id:
            member.mark_out_of_date(gains_length=not length)


def _same(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-9)
    return first == second


def _before(member: Member) -> Json:
    return {name: getattr(member, name) for name in COMPARED} | {"state": status.state_of(member)}


def record_of(schedule: Schedule, confirmed: Confirmed, imported_by: str = "") -> Import:
    """Not saved."""
    reading = confirmed.reading
    return Import(
        schedule=schedule,
        files=confirmed.files,
        layout=reading.layout,
        sign_rule=reading.sign_rule,
        file_unit=reading.file_unit,
        factor=confirmed.factor,
        cases=[case.name for case in reading.cases if case.chosen],
        cases_left_out=[case.name for case in reading.cases if not case.chosen],
        case_kinds=confirmed.case_kinds,
        wind_cases=confirmed.wind_cases,
        earthquake_cases=confirmed.earthquake_cases,
        answers=confirmed.answers,
        rows_used=reading.ledger.used,
        rows_skipped=reading.ledger.skipped_rows,
        notes=list(filter(None, (*reading.notes, moments_note(reading)))),
        imported_by_name=imported_by,
    )
