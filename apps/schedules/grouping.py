"""Putting members in groups, and giving a group its detail. Call these inside `checking.changing`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count, pairwise
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.db.models.functions import Greatest

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.editor import defaults
from apps.editor.adapting import adapt, with_choices_recorded
from apps.editor.conversion import calc_of, form_state_of
from apps.engine.calcfile import Json
from apps.engine.design.documents import get
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.schedules import checking, details, member_rows, sections, status, truss_plane
from apps.schedules.checking import ScheduleError
from apps.schedules.models import Group, Member, Moments, Pending, Schedule

DEFAULT_GROUP = "Members"
SEVERE_ENDS = ("hinged", "space")  # Of a single angle.


def group_name(schedule: Schedule, member: Member, given: str) -> str:
    """A member for which no group is given goes with the others of its section in the model."""
    modelled = (schedule.section_names.get(member.model_section) or {}).get("label") or member.model_section
    return given or (f"Modelled as {modelled}" if modelled else DEFAULT_GROUP)


def place(schedule: Schedule, wanted: Sequence[tuple[Member, str]]) -> None:
    """Set each member's group by its name, without saving the members."""
    groups = {group.name.casefold(): group for group in schedule.groups.all()}
    if "ties" in groups:  # The default group of version 1.0.0.
        groups.setdefault(DEFAULT_GROUP.casefold(), groups["ties"])
    for member, given in wanted:
        name = group_name(schedule, member, given)
        if name.casefold() not in groups:
            groups[name.casefold()] = Group.objects.create(schedule=schedule, name=name)
        member.group = groups[name.casefold()]


def include_struts(schedule: Schedule) -> None:
    """Version 1.0.0 put no member in a group, and checked none, unless it was in tension."""
    ungrouped = list(schedule.members.filter(group=None, gone=False))
    place(schedule, [(member, "") for member in ungrouped])
    member_rows.update(ungrouped, "group")
    schedule.ties_only = False
    schedule.save(update_fields=["ties_only"])


def move(schedule: Schedule, wanted: Sequence[tuple[Member, str]]) -> None:
    """A member takes the detail of the group that it joins, and keeps its own until that group has one."""
    _move(schedule, wanted, {member.pk: member.group_id for member, _ in wanted}, schedule.groups.in_bulk())


def _move(
    schedule: Schedule, wanted: Sequence[tuple[Member, str]], was: Mapping[int, int | None], old: Mapping[int, Group]
) -> None:
    """`was` gives the key of each member's former group, and `old` has the groups as they were."""
    place(schedule, wanted)
    sources: defaultdict[Group, set[Group]] = defaultdict(set)
    for member, _ in wanted:
        if member.group and member.group.pk not in old and (source := old.get(was[member.pk] or 0)):
            sources[member.group].add(source)
    for group, each in sources.items():
        _inherit(group, sorted(each, key=lambda source: source.pk))
    moved = [member for member, _ in wanted if member.group_id != was[member.pk]]
    for member in moved:
        if member.calculation_id and member.group:
            member.own_detail = True
            if member.group.detail:
                member.pending = Pending.DETAIL
            elif member.group.buckling or member.group.member_only or member.moments:
                member.pending = Pending.SETTINGS
    member_rows.update(moved, "group", "own_detail", "pending")
    schedule.groups.filter(members=None).delete()


def _inherit(group: Group, sources: Sequence[Group]) -> None:
    """A new group starts with the most severe settings of the groups that its members came from."""
    for source in sources:
        for key, value in source.buckling.items():
            held = group.buckling.get(key, value)
            group.buckling[key] = (
                (value if value in SEVERE_ENDS else held) if isinstance(value, str) else max(held, value)
            )
    treatments = [source.moments or group.schedule.moments for source in sources]
    moments = next((each for each in treatments if each in (Moments.Y, Moments.Z)), treatments[0])
    group.moments = "" if moments == group.schedule.moments else moments
    group.save(update_fields=["buckling", "moments"])


def by_force(schedule: Schedule, members: Sequence[Member], max_bands: int) -> None:
    """Replace their groups with bands of force. Each member keeps its detail until its band is given one."""
    was, old = {member.pk: member.group_id for member in members}, schedule.groups.in_bulk()
    for member in members:
        member.group = None
        member.pending = Pending.FORCES if member.pending else Pending.NOTHING
    member_rows.update(members, "group", "pending")
    schedule.groups.filter(members=None).delete()
    taken = {group.name.casefold() for group in schedule.groups.all()}
    names = (name for number in count(1) if (name := f"Band {number}").casefold() not in taken)
    named = zip(bands(members, max_bands), names, strict=False)
    _move(schedule, [(member, name) for band, name in named for member in band], was, old)


def bands(members: Sequence[Member], max_bands: int) -> list[list[Member]]:
    """Largest force first. Each cut is made where it saves the most steel, taken as length times the band's force."""
    ranked = sorted(members, key=lambda member: -member.force)
    all_measured = all(member.length for member in ranked)
    lengths = [member.length if all_measured and member.length else 1.0 for member in ranked]
    cuts = [0, len(ranked)]
    while len(cuts) <= max_bands:
        gain, cut = 0.0, 0
        for start, end in pairwise(cuts):
            below = 0.0
            for at in range(end - 1, start, -1):
                below += lengths[at]
                gain, cut = max((gain, cut), (below * (ranked[start].force - ranked[at].force), at))
        if not gain:
            break
        cuts = sorted([*cuts, cut])
    return [ranked[start:end] for start, end in pairwise(cuts)]


def set_detail(group: Group, detail: Json, sections: Mapping[str, Section]) -> None:
    """Raises `InputError` if the detail cannot take the group's buckling lengths."""
    group.detail = details.with_group_settings(detail, group, sections)
    group.kept_sections = {name: section.as_json() for name, section in sections.items()}
    group.problem = group.note = ""
    group.save(update_fields=["detail", "kept_sections", "buckling", "member_only", "problem", "note"])
    group.members.filter(calculation__isnull=False).update(pending=Pending.DETAIL)


def change_settings(group: Group, **settings: Json | str) -> None:
    """Change `buckling`, `member_only` or `moments`. Members that have their own detail are updated too."""
    if all(getattr(group, name) == value for name, value in settings.items()):
        return
    vars(group).update(settings)
    if group.detail:
        try:
            group.detail = details.with_group_settings(group.detail, group, group.sections_used)
        except InputError as error:
            group.detail, group.kept_sections, group.problem = {}, {}, error.message
    group.save()
    group.members.filter(calculation__isnull=False).exclude(pending=Pending.DETAIL).update(pending=Pending.SETTINGS)


def share(group: Group, calculation: Calculation) -> None:
    """Apply a calculation's section and connection to every member of the group.

    The group keeps its effective length factors, unless the calculation is one of its own members'.
    """
    try:
        details.require_basis(group.schedule, calculation.parsed)
        detail = details.detail_of(calculation.parsed)
        buckling = truss_plane.converted(get(detail, "member.buckling") or {}, detail)
        is_own = group.members.filter(calculation=calculation).exists()
        group.buckling = group.buckling | buckling if is_own else buckling | group.buckling
        group.member_only = get(detail, "connection.elsewhere") or {}
        set_detail(group, detail, calculation.kept_sections)
    except InputError as error:
        raise ScheduleError(error.message) from None


def members_in(group: Group) -> QuerySet[Any]:
    return status.members_of(group.schedule, *status.ACTIVE).filter(group=group)


def calculation_to_edit(group: Group, user: User) -> Calculation:
    """That of the member with the largest force. If it has none, one is started with a typical connection."""
    schedule = group.schedule
    member: Member | None = members_in(group).order_by(Greatest("tension", "compression").desc(), "position").first()
    if not member:
        raise ScheduleError(f"Group “{group.name}” has no members to check.")
    if not member.calculation:
        try:
            prepared = checking.prepare(schedule, member)
            prepared = prepared or saving.prepare(details.calc_for(schedule, _first_detail(group, member), member, {}))
        except InputError as error:
            raise ScheduleError(f"A calculation cannot be started for “{group.name}”: {error.message}") from None
        checking.save(schedule, user, [(member, prepared)])
    assert member.calculation
    return member.calculation


def _first_detail(group: Group, member: Member) -> Json:
    """The editor's opening example, adapted to the group's section."""
    schedule, section = group.schedule, sections.to_keep(group.schedule, group, [member.model_section])
    form = with_choices_recorded(form_state_of(defaults.example(schedule.standard, schedule.method, schedule.units)))
    fields = {"section": "member.section", "connected": "connection.connected", "arrangement": "member.arrangement"}
    for key, field in fields.items():
        if section.get(key):
            form = adapt(form.changed({field: section[key]}), lay_out=True).state
    return details.with_group_settings(details.detail_of(calc_of(form)), group, {})
