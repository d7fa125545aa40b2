"""Schedules in a project file, and in a project's duplicate."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError

from apps.calculations.models import Calculation
from apps.calculations.stored_sections import read_sections
from apps.engine.calcfile import Arrangement, Connected, Force, ForceSize, Json, Name, Size, parse
from apps.engine.design.designfile import ANY_PLATE
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS
from apps.engine.working.units import UnitSystem
from apps.projects.batched_writing import Builder
from apps.projects.models import Project
from apps.schedules import details, status
from apps.schedules.models import MAX_MEMBERS, Group, Import, Member, Schedule
from apps.transfers.project_file.layout import Count, Moment, Record, Text

FORMAT = 1
Rows = Annotated[int, Field(ge=0, le=10**8)]
Coordinate = Annotated[float, Field(ge=-1e19, le=1e19)]
Point = tuple[Coordinate, Coordinate, Coordinate]
LoadKey = Literal["dead", "live", "roof_live", "snow", "wind", "seismic"]
CaseKind = LoadKey | Literal["wind_both_ways"]
MomentChoice = Literal["", "secondary", "y", "z"]


class Meaning(Record):
    section: Name
    arrangement: Arrangement
    label: Text
    connected: Connected | None = None


class Nothing(Record):
    pass


class Before(Record):
    tension: ForceSize
    compression: ForceSize
    model_length: Size | None
    model_section: Text
    state: Name


class ImportRecord(Record):
    files: Text
    layout: Text
    sign_rule: Text
    file_unit: Text
    factor: Annotated[float, Field(ge=1, le=10)]
    cases: list[Text]
    cases_left_out: list[Text]
    case_kinds: dict[Text, CaseKind] = {}
    wind_cases: list[Text] = []
    earthquake_cases: list[Text] = []
    answers: dict[Name, Text | bool | int]
    rows_used: Rows
    rows_skipped: list[tuple[Text, Rows, Text]]
    notes: list[Text]
    imported_by_name: Text
    imported_at: Moment


class GroupRecord(Record):
    name: Text
    section: Meaning | Nothing
    detail: Json
    kept_sections: dict[Name, Json]
    buckling: Json = {}
    member_only: Json = {}
    moments: MomentChoice = ""
    problem: str
    note: str = ""


class MemberRecord(Record):
    group: Count | None  # By place, as is the calculation.
    calculation: Count | None
    position: Count
    name: Name
    label: Text
    tension: ForceSize
    tension_case: Text
    compression: ForceSize
    compression_case: Text
    wind_only: bool = False
    earthquake: bool = False
    service_loads: dict[LoadKey, Force | Annotated[list[Force], Field(min_length=1, max_length=2)]] = {}
    moments: Annotated[dict[Name, ForceSize], Field(max_length=20)] = {}
    moment: Text
    source: Annotated[str, Field(max_length=1000)]
    model_section: Text
    model_length: Size | None
    typed_length: Size | None
    ends: tuple[Point, Point] | tuple[()] = ()
    gone: bool
    left_out: bool
    pending: Literal["", "forces", "settings", "detail"]
    problem: str
    change: Literal["", "new", "changed", "gone"]
    before: Before | Nothing


class ScheduleRecord(Record):
    name: Name
    standard: Name
    method: Literal["", "LRFD", "ASD"]
    annex: Text = ""
    units: UnitSystem
    wind_compression: bool = False  # Written by version 1.0.0 only. Each member now has its own `wind_only`.
    moments: MomentChoice = ""
    vertical_axis: Literal["", "Y", "Z"] = ""
    ties_only: bool = True  # As it was in version 1.0.0, whose files do not have this key.
    section_names: dict[Name, Meaning | Nothing]
    imports: list[ImportRecord]
    groups: list[GroupRecord]
    members: Annotated[list[MemberRecord], Field(max_length=MAX_MEMBERS)]


class Part(Record):
    format: Literal[1]
    schedules: list[ScheduleRecord]


def pack(project: Project, positions: Mapping[int, int], **_: Any) -> Json:
    schedules = [_packed(schedule, positions) for schedule in project.schedules.order_by("pk")]
    return {"schedules": {"format": FORMAT, "schedules": schedules}} if schedules else {}


def _packed(schedule: Schedule, positions: Mapping[int, int]) -> Json:
    status.record_edits(schedule)
    groups = list(schedule.groups.values("id", *GroupRecord.model_fields))
    places = {group.pop("id"): place for place, group in enumerate(groups)}
    members = [
        member | {"group": places.get(member["group"]), "calculation": positions.get(member["calculation"])}
        for member in schedule.members.values(*MemberRecord.model_fields)
    ]
    imports = schedule.imports.order_by("pk").values(*ImportRecord.model_fields)
    lists = {
        "imports": [record | {"imported_at": record["imported_at"].isoformat()} for record in imports],
        "groups": groups,
        "members": members,
    }
    own = [name for name in ScheduleRecord.model_fields if name not in (*lists, "wind_compression")]
    return {name: getattr(schedule, name) for name in own} | lists


def unpack(builder: Builder, parts: Json, calculations: Sequence[Calculation], **_: Any) -> None:
    if "schedules" not in parts:
        return
    try:
        part = Part.model_validate(parts["schedules"], from_attributes=False)
    except ValidationError as error:
        fault = error.errors()[0]
        raise _refusal(f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}") from None
    linked = [it.calculation for record in part.schedules for it in record.members if it.calculation is not None]
    if len(set(linked)) < len(linked) or any(place >= len(calculations) for place in linked):
        raise _refusal("a member's calculation is missing, or belongs to another member")
    for record in part.schedules:
        _store(builder, record, calculations)


def _store(builder: Builder, record: ScheduleRecord, calculations: Sequence[Calculation]) -> None:
    if record.standard not in STANDARDS:
        raise _refusal(f"“{record.standard}” is not a standard that Tiesheet has")
    if record.annex not in ("", *STANDARDS[record.standard].annexes):
        raise _refusal(f"“{record.annex}” is not an annex of {record.standard}")
    if len({member.name for member in record.members}) < len(record.members):
        raise _refusal("two members have one name")
    if any(member.group is not None and member.group >= len(record.groups) for member in record.members):
        raise _refusal("a member's group is missing")
    own = record.model_dump(exclude={"imports", "groups", "members", "wind_compression"}, exclude_unset=True)
    schedule = Schedule(project=builder.project, **own | {"ties_only": record.ties_only})
    builder.insert([schedule])
    builder.insert(Import(schedule=schedule, **each.model_dump()) for each in record.imports)
    groups = [_group(schedule, each) for each in record.groups]
    builder.insert(groups)
    members = [
        Member(
            schedule=schedule,
            group=None if each.group is None else groups[each.group],
            calculation=None if each.calculation is None else calculations[each.calculation],
            **each.model_dump(exclude={"group", "calculation"}),
        )
        for each in record.members
    ]
    for member in members:
        member.wind_only |= record.wind_compression and member.compression > 0
    builder.insert(members)


def _group(schedule: Schedule, record: GroupRecord) -> Group:
    group = Group(schedule=schedule, **record.model_dump(exclude_unset=True))
    # The calc file's own validator checks the group's settings.
    member = {"section": ANY_PLATE, "steel": "any", "length": 1, "buckling": group.buckling or None}
    parse(details.basis_of(schedule) | {"member": member, "connection": {"elsewhere": group.member_only or None}})
    if group.detail:
        calc = parse(group.detail | details.basis_of(schedule))
        group.detail = details.detail_of(calc)
        group.kept_sections = {name: it.as_json() for name, it in read_sections(group.kept_sections, calc).items()}
    return group


def _refusal(reason: str) -> InputError:
    return InputError("schedules", f"The project's schedules cannot be read: {reason}.")
