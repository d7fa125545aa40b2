"""Which of a schedule's members a package prints in full."""

from __future__ import annotations

import json
from collections import defaultdict

from apps.calculations.models import Calculation
from apps.schedules import details, listing, status
from apps.schedules.checking import counted
from apps.schedules.models import Member, Schedule
from apps.submittals.models import Printing
from apps.submittals.packages import Entry


def entries(schedule: Schedule, others: str) -> list[Entry]:
    """Group by group. `others` is how the members that do not govern are printed."""
    checked = status.members_of(schedule, *status.CHECKED)
    members = list(listing.with_outcomes(checked).order_by("group_id", "position"))
    own = Calculation.objects.filter(pk__in=checked.filter(own_detail=True).values("calculation"))
    own_details = {it.pk: json.dumps(details.detail_of(it.parsed), sort_keys=True) for it in own.iterator(500)}
    alike: dict[tuple[int | None, str], list[Calculation]] = defaultdict(list)
    # Where a least design force governs, members are equally used, and the first of them is printed.
    for member in sorted(members, key=lambda member: -member.tension):
        calculation = _calculation(member)
        alike[member.group_id, own_details.get(calculation.pk, "")].append(calculation)
    in_full = {calculation.pk for each in alike.values() for calculation in _governing(each)}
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


def _governing(alike: list[Calculation]) -> list[Calculation]:
    """The most used of one detail and, as slenderness can fail another, the most used of the worst verdict."""
    ranked = sorted(alike, key=lambda calculation: -(calculation.utilisation or 0))
    return [ranked[0], min(ranked, key=lambda calculation: status.CHECKED.index(calculation.verdict))]


def description(schedule: Schedule) -> str:
    """For the cover: where the forces came from, and which members are not in the package."""
    last, counts = schedule.imports.first(), listing.counts(status.members_of(schedule))
    reasons = {"slack": "never in tension", "left_out": "left out by the engineer"}
    absent = [f"{counted(counts[state])} {reason}" for state, reason in reasons.items() if counts[state]]
    sentences = [f"Forces from {last.files}."] if last else []
    return " ".join([*sentences, *([f"Not included: {'; '.join(absent)}."] if absent else [])])
