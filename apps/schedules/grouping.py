"""Putting members in groups, and giving a group its detail. Call these while `checking.changing`."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, pairwise
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.editor import defaults
from apps.editor.adapting import adapt, with_choices_recorded
from apps.editor.conversion import calc_of, form_state_of
from apps.engine.calcfile import Json
from apps.engine.errors import InputError
from apps.schedules import checking, details, sections, status
from apps.schedules.checking import ScheduleError
from apps.schedules.models import Group, Member, Pending, Schedule

UNSORTED = "Ties"


def place(schedule: Schedule, wanted: Sequence[tuple[Member, str]]) -> None:
    """Set each member's group by name, unsaved. A member with no name for one goes with those of its section."""
    groups = {group.name.casefold(): group for group in schedule.groups.all()}
    for member, given in wanted:
        modelled = (schedule.section_names.get(member.model_section) or {}).get("label") or member.model_section
        name = given or (f"Modelled as {modelled}" if modelled else UNSORTED)
        if name.casefold() not in groups:
            groups[name.casefold()] = Group.objects.create(schedule=schedule, name=name)
        member.group = groups[name.casefold()]


def move(schedule: Schedule, wanted: Sequence[tuple[Member, str]]) -> None:
    """A member takes the detail of the group that it joins, and keeps its own until that group has one."""
    was = {member.pk: member.group_id for member, _ in wanted}
    place(schedule, wanted)
    moved = [member for member, _ in wanted if member.group_id != was[member.pk]]
    for member in moved:
        if member.calculation_id and member.group:
            member.own_detail = True
            member.pending = Pending.DETAIL if member.group.detail else member.pending
    checking.write(moved, "group", "own_detail", "pending")
    schedule.groups.filter(members=None).delete()


def by_force(schedule: Schedule, members: Sequence[Member], most: int) -> None:
    """Their groups give way to bands of force. Each member keeps its detail until its band is given one."""
    for member in members:
        member.group = None
        member.pending = Pending.FORCES if member.pending else Pending.NOTHING
    checking.write(members, "group", "pending")
    schedule.groups.filter(members=None).delete()
    taken = {group.name.casefold() for group in schedule.groups.all()}
    names = (name for number in count(1) if (name := f"Band {number}").casefold() not in taken)
    move(schedule, [(member, name) for band, name in zip(bands(members, most), names, strict=False) for member in band])


def bands(members: Sequence[Member], most: int) -> list[list[Member]]:
    """Greatest force first. Each cut is made where it saves most steel, taken as length times the band's force."""
    ranked = sorted(members, key=lambda member: -member.tension)
    all_measured = all(member.length for member in ranked)
    lengths = [member.length if all_measured and member.length else 1.0 for member in ranked]
    cuts = [0, len(ranked)]
    while len(cuts) <= most:
        gain, cut = 0.0, 0
        for start, end in pairwise(cuts):
            below = 0.0
            for at in range(end - 1, start, -1):
                below += lengths[at]
                gain, cut = max((gain, cut), (below * (ranked[start].tension - ranked[at].tension), at))
        if not gain:
            break
        cuts = sorted([*cuts, cut])
    return [ranked[start:end] for start, end in pairwise(cuts)]


def set_detail(group: Group, detail: Json, kept_sections: Json) -> None:
    group.detail, group.kept_sections, group.problem = detail, kept_sections, ""
    group.save(update_fields=["detail", "kept_sections", "problem"])
    group.members.filter(calculation__isnull=False).update(pending=Pending.DETAIL)


def share(group: Group, calculation: Calculation) -> None:
    """Give a calculation's section and joint to every member of the group."""
    try:
        details.require_basis(group.schedule, calculation.parsed)
    except InputError as error:
        raise ScheduleError(error.message) from None
    set_detail(group, details.detail_of(calculation.parsed), calculation.sections)


def ties_of(group: Group) -> QuerySet[Any]:
    return status.members_of(group.schedule, *status.TIES).filter(group=group, tension__gt=0)


def calculation_to_edit(group: Group, user: User) -> Calculation:
    """That of the member with the greatest tension. If it has none, one is begun with a usual joint."""
    schedule = group.schedule
    member: Member | None = ties_of(group).order_by("-tension", "position").first()
    if not member:
        raise ScheduleError(f"No member of “{group.name}” is in tension.")
    if not member.calculation:
        try:
            prepared = checking.prepare(schedule, member)
            prepared = prepared or saving.prepare(details.calc_for(schedule, _first_detail(group, member), member))
        except InputError as error:
            raise ScheduleError(f"A detail cannot be begun for “{group.name}”: {error.message}") from None
        checking.save(schedule, user, [(member, prepared)])
    assert member.calculation
    return member.calculation


def _first_detail(group: Group, member: Member) -> Json:
    """What the editor makes of its opening example when the group's section is typed into it."""
    schedule, section = group.schedule, sections.to_keep(group.schedule, group, [member.model_section])
    form = with_choices_recorded(form_state_of(defaults.example(schedule.standard, schedule.method, schedule.units)))
    fields = {"section": "member.section", "connected": "connection.connected", "arrangement": "member.arrangement"}
    for key, field in fields.items():
        if section.get(key):
            form = adapt(form.changed({field: section[key]}), lay_out=True).state
    return details.detail_of(calc_of(form))
