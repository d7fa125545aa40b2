"""A whole truss, designed and checked as the pages would, with nothing stored. It serves the `schedule` command."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from apps.catalogues import lookup
from apps.engine.calcfile import Json
from apps.engine.check import check
from apps.engine.design.documents import get, put
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.report import Report
from apps.schedules import design_tasks, details, grouping, importing, packaging, sections, status, truss_plane
from apps.schedules.bulk_design import BulkDesigner, Result
from apps.schedules.models import Group, Member, Schedule
from apps.sheets.bill_of_materials import weight
from apps.sheets.members import PackageMember
from apps.sheets.titleblock import TitleBlock


@dataclass(frozen=True, slots=True)
class CheckedMember:
    member: Member
    group: Group
    report: Report | None = None
    sections: Mapping[str, Section] = field(default_factory=dict)
    notes: Sequence[str] = ()  # With no report, the reason why.

    @property
    def verdict(self) -> str:
        return self.report.verdict if self.report else "fail"

    @property
    def weight(self) -> float:
        if not self.report or not self.member.length:
            return 0.0
        return weight(self.report.tie.mass, self.member.length, self.report.tie.units.system)


def design_truss(schedule: Schedule, confirmed: importing.Confirmed, brief: Json) -> list[CheckedMember]:
    """In the order of the file. `brief` is a design file with no load and no length."""
    read = confirmed.reading.members
    importing.check_member_count(len(read))
    names = sections.match_all((found.section for found in read), schedule.standard, {})
    schedule.section_names = {name.exported: name.meaning for name in names}
    member_only = get(brief, "connection.elsewhere") or {}
    groups: dict[str, tuple[Group, list[Member]]] = {}
    for position, found in enumerate(read):
        member = importing.new_member(schedule, found, position, confirmed)
        name = grouping.group_name(schedule, member, found.group)
        if name.casefold() not in groups:
            groups[name.casefold()] = Group(schedule=schedule, name=name, member_only=member_only), []
        member.group, members = groups[name.casefold()]
        members.append(member)
    tasks = [design_tasks.task_for(schedule, brief, group, members) for group, members in groups.values()]
    designer = BulkDesigner(lookup)
    parts = designer.choose_parts(tasks)
    checked = []
    for (group, members), task in zip(groups.values(), tasks, strict=True):
        checked += _check_group(schedule, brief, group, members, designer.design(task, parts))
    return sorted(checked, key=lambda each: each.member.position)


def _check_group(
    schedule: Schedule, brief: Json, group: Group, members: Sequence[Member], result: Result
) -> list[CheckedMember]:
    notes, checked = [words for words in (result.problem, result.note) if words], []
    if not (found := result.design):
        return [CheckedMember(member, group, notes=notes) for member in members]
    # The design file's factors are about the section's axes, and a group's are in and out of the truss's plane.
    group.buckling = truss_plane.converted(get(brief, "member.buckling") or {}, found.calc)
    try:
        detail = put(design_tasks.detail_from(found, brief, group), "notes", brief.get("notes"))
    except InputError as error:
        return [CheckedMember(member, group, notes=[*notes, error.message]) for member in members]
    for member in members:
        try:
            report = check(details.calc_for(schedule, detail, member, found.sections), found.sections)
            own = [] if member.length else [status.NO_LENGTH.text]
            checked.append(CheckedMember(member, group, report, found.sections, [*notes, *own]))
        except InputError as error:
            checked.append(CheckedMember(member, group, notes=[error.message]))
    return checked


def package_of(schedule: Schedule, checked: Sequence[CheckedMember], cover: TitleBlock, load_cases: str) -> bytes:
    """Every member must have a report. The governing member of each group is printed in full."""
    # Imported here, so that a design without a PDF does not wait for the PDF libraries to load.
    from apps.sheets.package import build_package
    from apps.submittals.pdfs.render import SheetOrder, render_each

    groups: dict[str, list[packaging.Candidate]] = {}
    reports = {each.member.position: each.report for each in checked if each.report}
    for each in checked:
        key = each.member.position
        candidate = packaging.Candidate(key, each.verdict, reports[key].utilisation, each.member.force)
        groups.setdefault(each.group.name, []).append(candidate)
    in_full = [key for candidates in groups.values() for key in packaging.governing(candidates)]
    block = replace(cover, subject="", description="")
    orders = [
        SheetOrder(reports[it].tie.calc.as_json(), dict(checked[it].sections), None, block, False) for it in in_full
    ]
    sheets = {in_full[index]: pdf for index, pdf in render_each(orders)}
    members = []
    for key in (candidate.key for candidates in groups.values() for candidate in candidates):
        member = checked[key].member
        listed = PackageMember.of(reports[key], block, pdf=sheets.get(key), group=checked[key].group.name)
        if not member.length:
            listed = replace(listed, qualifier=status.NO_LENGTH.qualifier).with_notes([status.NO_LENGTH.text])
        members.append(replace(listed, place=packaging.place_of(schedule, member, load_cases)))
    return build_package(cover, members)
