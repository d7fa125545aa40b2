"""What a package needs from a schedule: which members to print in full, and where each is in the truss."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from apps.calculations.models import Calculation, Revision
from apps.forces.load_cases import BASIC_KINDS, listed
from apps.schedules import details, listing, materials, status
from apps.schedules.checking import counted
from apps.schedules.models import Import, Member, Schedule
from apps.sheets.members import TrussPlace
from apps.submittals.models import Printing
from apps.submittals.packages import Entry

MAX_CASES_PRINTED = 40
SECONDARY_MOMENTS = "The engineer declares the moments from the analysis to be secondary. They are not checked."


class Candidate(NamedTuple):
    key: int
    verdict: str
    utilisation: float | None
    force: float


def entries(schedule: Schedule, others: str) -> list[Entry]:
    """Group by group. `others` is how the members that do not govern are printed."""
    checked = status.members_of(schedule, *status.CHECKED)
    members = list(listing.with_outcomes(checked).order_by("group_id", "position"))
    own = Calculation.objects.filter(pk__in=checked.filter(own_detail=True).values("calculation"))
    own_details = {it.pk: json.dumps(details.detail_of(it.parsed), sort_keys=True) for it in own.iterator(500)}
    alike: dict[tuple[int | None, str], list[Candidate]] = defaultdict(list)
    for member in members:
        calculation = _calculation(member)
        candidate = Candidate(calculation.pk, calculation.verdict, calculation.utilisation, member.force)
        alike[member.group_id, own_details.get(calculation.pk, "")].append(candidate)
    in_full = {key for each in alike.values() for key in governing(each)}
    return [
        Entry(
            _calculation(it),
            Printing.FULL if it.calculation_id in in_full else others,
            it.group.name if it.group else "",
        )
        for it in members
    ]


def _calculation(member: Member) -> Calculation:
    assert member.calculation
    return member.calculation


def governing(alike: Sequence[Candidate]) -> set[int]:
    """Of members with one detail: the highest utilisation, and the highest of those with the worst verdict.

    They differ when slenderness fails a lightly loaded member. Where a minimum connection force governs, utilisations
    are equal, and the larger force decides.
    """
    ranked = sorted(alike, key=lambda each: (-round(each.utilisation or 0, 9), -each.force))
    return {ranked[0].key, min(ranked, key=lambda each: status.CHECKED.index(each.verdict)).key}


def place_of(schedule: Schedule, member: Member, load_cases: str = "") -> TrussPlace:
    start, end = map(tuple, member.ends) if member.ends else (None, None)
    is_secondary = member.moment and schedule.moments and not details.checked_moments(schedule, member)
    return TrussPlace(
        truss=(schedule.pk or 0, schedule.name),
        mark=member.name,
        tension_case=member.tension_case,
        compression_case=member.compression_case,
        ends=(start, end) if start and end else None,
        vertical_axis=schedule.vertical_axis,
        model_mass=materials.model_mass(schedule, member.model_section),
        notes=(SECONDARY_MOMENTS,) if is_secondary else (),
        load_cases=load_cases,
    )


def places_in_trusses(revisions: Sequence[Revision], **_: Any) -> dict[int, TrussPlace]:
    """Answers `truss_places_wanted`. A version with other forces is not given today's combinations."""
    members = Member.objects.filter(calculation__in=[revision.calculation_id for revision in revisions])
    by_calculation = {it.calculation_id: it for it in members.prefetch_related("schedule", "group")}
    places = {}
    schedules = {member.schedule for member in by_calculation.values()}
    cases = {it.pk: cases_used(last) for it in schedules if (last := it.imports.first())}
    for revision in revisions:
        if member := by_calculation.get(revision.calculation_id):
            place = place_of(member.schedule, member, cases.get(member.schedule_id, ""))
            is_current = details.has_forces_of(member.schedule, revision.parsed, member)
            places[revision.pk] = (
                place if is_current else place._replace(tension_case="", compression_case="", notes=(), load_cases="")
            )
    return places


def forces_from(files: str, case_kinds: dict[str, str]) -> str:
    cases = listed([f"{name} ({BASIC_KINDS[kind].lower()})" for name, kind in case_kinds.items()])
    return f"Forces from {files}" + (f", combined from load cases {cases}." if cases else ".")


def cases_used(record: Import) -> str:
    """What a checker needs in order to compare the load cases with the analysis model."""
    kinds = [f"{name} ({BASIC_KINDS[kind].lower()})" for name, kind in record.case_kinds.items()]
    lists = {"Load cases combined": kinds}
    if not kinds and any(record.cases):
        lists = {
            "Cases used, each by itself": record.cases,
            "Marked as including wind": record.wind_cases,
            "Marked as including earthquake": record.earthquake_cases,
        }
    lists["Cases in the file that are left out"] = record.cases_left_out
    return " ".join(f"{title}: {listed(names, MAX_CASES_PRINTED)}." for title, names in lists.items() if names)


def description(schedule: Schedule) -> str:
    """For the cover: where the forces came from, and which members are not in the package."""
    last, counts = schedule.imports.first(), listing.counts(status.members_of(schedule))
    reasons = {"slack": "never in tension", "left_out": "left out by the engineer"}
    absent = [f"{counted(counts[state])} {reason}" for state, reason in reasons.items() if counts[state]]
    sentences = [forces_from(last.files, last.case_kinds)] if last else []
    return " ".join([*sentences, *([f"Not included: {'; '.join(absent)}."] if absent else [])])
