"""`schedule FILE --design BRIEF`: designs and checks every member of a truss, and stores nothing."""

from __future__ import annotations

import json
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import timezone

from apps.calculations.command_output import BAD_INPUT, FAILS, columns, printable
from apps.calculations.json_files import read_path
from apps.calculations.plain_text import plain
from apps.catalogues import lookup
from apps.engine.calcfile import Json
from apps.engine.design.documents import get, put
from apps.engine.design.search import design
from apps.engine.errors import InputError
from apps.engine.standards import standard_named
from apps.engine.working.numbers import show, show_ratio
from apps.forces import design_forces, load_cases, moments
from apps.forces.cells import heading, text
from apps.forces.envelope import moments_note
from apps.forces.errors import MAX_NAME_LENGTH
from apps.forces.layouts import MOMENTS
from apps.forces.records import Reading
from apps.schedules import packaging, unsaved
from apps.schedules.checking import ScheduleError
from apps.schedules.importing import Confirmed, record_of
from apps.schedules.management import force_flags
from apps.schedules.models import Moments, Schedule
from apps.schedules.unsaved import CheckedMember
from apps.sheets.bill_of_materials import WEIGHT_UNITS, MemberParts
from apps.sheets.member_schedule import show_force
from apps.sheets.titleblock import TitleBlock

HEADINGS = ("Member", "Group", "Section", "Connection", "Tension", "Compression", "Ratio", "Governing check", "Result")


class Command(BaseCommand):
    help = "Design every member of a table of forces. Exit status: 0 all well, 1 a member fails, 2 bad input."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        force_flags.add_arguments(parser)
        add = parser.add_argument
        add("--design", required=True, metavar="BRIEF", help="a design file with no load and no length")
        add("--moments", metavar="NAME", help="secondary, or the moment about each section's x axis, such as M3")
        add("--wind-case", action="append", default=[], metavar="NAME", help="this factored case includes wind")
        add("--earthquake-case", action="append", default=[], metavar="NAME", help="this one includes earthquake")
        add("--pdf", metavar="OUT", type=Path, help="write the package")
        add("--paper", choices=["A4", "Letter"], help="default: A4 for SI units, Letter for US")

    def handle(self, *args: str, **given: Any) -> None:
        out: Path | None = given["pdf"]
        if out and out.resolve() in {Path(file).resolve() for file in (*given["files"], given["design"])}:
            raise CommandError(f"--pdf would overwrite the input file {out}.", returncode=BAD_INPUT)
        try:
            brief = _brief(given)
            confirmed = _confirmed(given, brief)
            schedule = _schedule(given, brief, confirmed)
            checked = unsaved.design_truss(schedule, confirmed, brief)
        except InputError as error:
            force_flags.exit_with(self, error, as_json=given["json"])
        except ScheduleError as error:
            force_flags.exit_with(self, InputError("file", str(error)), as_json=given["json"])
        notes = confirmed.reading.notes
        as_text = (
            json.dumps(_as_json(schedule, checked, notes)) if given["json"] else _summary(schedule, checked, notes)
        )
        self.stdout.write(printable(as_text))
        if out and all(each.report for each in checked):
            _write_package(out, schedule, confirmed, checked, given["paper"])
        elif out:  # A package that lacked a member would look complete.
            self.stderr.write("No PDF was written, because some members have no design.")
        if any(each.verdict == "fail" for each in checked):
            raise SystemExit(FAILS)


def _brief(given: dict[str, Any]) -> Json:
    try:
        brief = read_path(given["design"])
    except InputError as error:
        raise InputError(error.field or "design", f"{text(given['design'])}: {error.message}") from None
    for field in ("load", "member.length"):
        if get(brief, field) is not None:
            raise InputError(field, f"Leave `{field}` out of the design file: each member takes it from the table.")
    for key in ("standard", "method", "annex"):
        if given[key] and str(brief.setdefault(key, given[key])).casefold() != given[key].casefold():
            raise InputError(key, f"--{key} and the design file disagree. Give the {key} in one of them only.")
    brief.setdefault("connection", {})
    # A trial design finds any fault in the file itself, which would otherwise be reported for every group.
    has_buckling = isinstance(get(brief, "member.buckling"), dict)
    try:
        design(brief | {"load": {"tension": 0}} if not has_buckling else _with_length(brief), lookup, wanted=1)
    except InputError as error:
        raise InputError(error.field, f"{text(given['design'])}: {error}") from None
    return brief


def _with_length(brief: Json) -> Json:
    is_us = (brief.get("units") or standard_named(str(brief.get("standard"))).unit_systems[0]) == "US"
    return put(brief, "member.length", 60 if is_us else 1500) | {"load": {"tension": 0}}


def _confirmed(given: dict[str, Any], brief: Json) -> Confirmed:
    reading, kinds = force_flags.read(given), {}
    wind: Sequence[str] = ()
    earthquake: Sequence[str] = ()
    if given["load"]:
        kinds = force_flags.case_kinds(given["load"], reading)
        table = force_flags.load_table(brief["standard"], brief.get("method"), brief.get("annex"))
        reading = design_forces.combined(reading, kinds, table)
    else:
        wind, earthquake = (force_flags.cases_named(given[flag], reading) for flag in ("wind_case", "earthquake_case"))
        reading = _factored(given, reading, wind, earthquake)
    files = ", ".join(text(PurePath(path).name) for path in given["files"])
    return Confirmed(
        reading,
        files,
        case_kinds=kinds,
        wind_cases=list(wind),
        earthquake_cases=list(earthquake),
        moments=_moments(given["moments"], reading),
    )


def _factored(given: dict[str, Any], reading: Reading, wind: Sequence[str], earthquake: Sequence[str]) -> Reading:
    if not given["factored"]:
        load_cases.require_evident_combinations(reading)
    suspected = [case.name for case in reading.cases if case.chosen and case.wind_or_earthquake]
    if unmarked := [name for name in suspected if name not in (*wind, *earthquake)]:
        note = (
            f"These cases seem to include wind or earthquake, but are taken as gravity loads: "
            f"{load_cases.listed(unmarked)}. Mark them with --wind-case or --earthquake-case."
        )
        reading = replace(reading, notes=(*reading.notes, note))
    return design_forces.factored(reading, wind, earthquake)


def _moments(choice: str | None, reading: Reading) -> str:
    known = [*MOMENTS.split(), *(heading(axis.name).key for axis in reading.moment_axes)]
    if choice and choice.casefold() == Moments.SECONDARY:
        return Moments.SECONDARY
    if choice and heading(choice).key not in known:
        raise InputError("moments", f"“{text(choice)}” is neither “secondary” nor a moment such as M3 or Mz.")
    if choice and (reason := moments.reason_not_checkable(reading)):
        raise InputError("moments", reason)
    if not choice and (note := moments_note(reading) or moments.reason_not_checkable(reading)):
        raise InputError("moments", f"{note} Declare them secondary, or name the one about each section's major axis.")
    return moments.local_axis(choice) if choice else Moments.UNSAID


def _schedule(given: dict[str, Any], brief: Json, confirmed: Confirmed) -> Schedule:
    standard = standard_named(brief["standard"])
    return Schedule(
        name=text(brief.get("title") or PurePath(given["files"][0]).stem)[:MAX_NAME_LENGTH],
        standard=standard.name,
        method=brief.get("method") or "",
        annex=brief.get("annex") or "",
        units=brief.get("units") or standard.unit_systems[0],
        moments=confirmed.moments,
        vertical_axis=confirmed.reading.vertical_axis,
    )


def _write_package(
    out: Path, schedule: Schedule, confirmed: Confirmed, checked: Sequence[CheckedMember], paper: Any
) -> None:
    cover = TitleBlock(
        subject=schedule.name,
        description=packaging.forces_from(confirmed.files, confirmed.case_kinds),
        calculated_on=timezone.localdate(),
        paper=paper or ("Letter" if schedule.units == "US" else "A4"),
    )
    cases = packaging.cases_used(record_of(schedule, confirmed))
    try:
        out.write_bytes(unsaved.package_of(schedule, checked, cover, cases))
    except OSError as error:
        raise CommandError(f"{out} cannot be written: {error.strerror}.", returncode=BAD_INPUT) from None


def _as_json(schedule: Schedule, checked: Sequence[CheckedMember], notes: Sequence[str]) -> Json:
    members = [
        {
            "id": each.member.name,
            "group": each.group.name,
            **{
                key: getattr(each.member, key) for key in ("tension", "compression", "tension_case", "compression_case")
            },
            "length": each.member.length,
            "verdict": each.verdict,
            "utilisation": each.report.utilisation if each.report else None,
            "governing": each.report.governing.key if each.report else None,
            "calc": each.report.tie.calc.as_json() if each.report else None,
            "notes": each.notes,
        }
        for each in checked
    ]
    mass = sum(each.weight for each in checked)
    return {"format": 1, "units": schedule.units, "mass": mass, "members": members, "notes": notes}


def _summary(schedule: Schedule, checked: Sequence[CheckedMember], notes: Sequence[str]) -> str:
    units, verdicts = schedule.unit_names, Counter(each.verdict for each in checked)
    remarks: dict[str, list[str]] = {}
    for each in checked:
        for note in each.notes:
            remarks.setdefault(note, []).append(each.member.name)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items())
    total = f"{show(round(sum(each.weight for each in checked), 1))} {WEIGHT_UNITS[units.system]}"
    return "\n".join(
        [
            f"{schedule.name}: {schedule.basis}. Forces are in {units.force}.",
            "",
            *map(str.rstrip, columns([HEADINGS, *map(_row, checked)], right=(4, 5, 6))),
            "",
            f"Members: {counts}. The sections weigh {total}.",
            *(f"{load_cases.listed(names)}: {note}" for note, names in remarks.items()),
            *notes,
        ]
    )


def _row(each: CheckedMember) -> tuple[str, ...]:
    member, report = each.member, each.report
    forces = show_force(member.tension), show_force(member.compression)
    if not report:
        return member.name, each.group.name, "", "", *forces, "", "", "NO DESIGN"
    detail = report.member_name, MemberParts.of(report.tie).connection
    result = report.verdict.upper() + (", no length" if report.verdict == "pass" and not member.length else "")
    ratio = show_ratio(report.utilisation or 0)
    return member.name, each.group.name, *detail, *forces, ratio, plain(report.governing.title), result
