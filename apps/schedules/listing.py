"""The schedule as a table: filtered, sorted and totalled."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Case, Count, F, Q, QuerySet, When
from django.db.models.functions import Coalesce
from django.http import QueryDict

from apps.calculations.models import Revision
from apps.calculations.views.lookups import whole_number
from apps.engine.calcfile import Json
from apps.engine.report import AxialSummary
from apps.forces.cells import text
from apps.schedules import sections, status
from apps.schedules.models import Group, Member, Schedule

LENGTH = Coalesce("typed_length", "model_length")
SORTS: dict[str, Any] = {
    "member": F("position"),
    "group": F("group__name"),
    "tension": F("tension"),
    "compression": F("compression"),
    "length": LENGTH,
    "section": F("calculation__mass"),
    "utilisation": F("calculation__utilisation"),
    "verdict": Case(*(When(state=state, then=rank) for rank, state in enumerate(status.STATES))),
}
SEARCHED = (
    "name",
    "label",
    "tension_case",
    "compression_case",
    "model_section",
    "group__name",
    "calculation__keywords",
)


@dataclass(frozen=True, slots=True)
class Listing:
    search: str = ""
    show: str = ""  # A state; empty for all the active members.
    group: int | None = None
    sort: str = "member"
    member: int | None = None  # The drawing links to a member that has no calculation yet.

    @classmethod
    def asked(cls, query: QueryDict) -> Listing:
        show, sort = query.get("show", ""), query.get("sort", "")
        return cls(
            text(query.get("q", ""))[:200],
            show if show in status.STATES else "",
            whole_number(query.get("group", "")),
            sort if sort.removeprefix("-") in SORTS else "member",
            whole_number(query.get("member", "")),
        )

    def found(self, schedule: Schedule) -> QuerySet[Any]:
        """The members that match the search and the group, in any state."""
        members = status.members_of(schedule)
        for word in self.search.split()[:10]:
            members = members.filter(Q(*((f"{name}__icontains", word) for name in SEARCHED), _connector=Q.OR))
        members = members.filter(pk=self.member) if self.member else members
        return members.filter(group=self.group) if self.group else members

    def members(self, schedule: Schedule) -> QuerySet[Any]:
        key = SORTS[self.sort.removeprefix("-")]
        order = key.desc(nulls_last=True) if self.sort.startswith("-") else key.asc(nulls_last=True)
        shown = self.found(schedule)
        if not self.member:
            shown = shown.filter(Q(state__in=[self.show] if self.show else status.ACTIVE))
        return with_outcomes(shown).order_by(order, "position", "pk")


def with_outcomes(members: QuerySet[Any]) -> QuerySet[Any]:
    heavy = (
        "ends",
        "service_loads",
        "calculation__calc",
        "calculation__sections",
        "group__detail",
        "group__kept_sections",
    )
    return members.select_related("calculation", "group").defer(*heavy)


def counts(members: QuerySet[Any]) -> dict[str, int]:
    """The number of members in each state. The key "" has all the active members."""
    found = dict(members.order_by().values_list("state").annotate(Count("pk")))
    return {"": sum(found.get(state, 0) for state in status.ACTIVE)} | {key: found.get(key, 0) for key in status.STATES}


def results_of(members: Iterable[Member]) -> dict[int, Json]:
    """The latest result JSON of those whose results can be relied on, by the member's key."""
    checked = {it.calculation_id: it.pk for it in members if status.state_of(it) in status.CHECKED}
    latest = Revision.latest().filter(calculation__in=list(checked)).values_list("calculation", "result")
    return {checked[calculation]: result for calculation, result in latest}


def with_capacities(members: Iterable[Member]) -> list[tuple[Member, AxialSummary | None]]:
    results = results_of(members := list(members))
    return [(it, AxialSummary.from_result(results[it.pk]) if it.pk in results else None) for it in members]


@dataclass(slots=True)
class GroupRow:
    group: Group
    count: int = 0
    own_details: int = 0
    tension: float = 0.0
    compression: float = 0.0
    utilisation: float | None = None
    model_sections: set[str] = field(default_factory=set)
    states: set[str] = field(default_factory=set)
    details: set[tuple[str, str]] = field(default_factory=set)

    @property
    def section(self) -> Json:
        return sections.to_keep(self.group.schedule, self.group, self.model_sections)

    @property
    def state(self) -> str:
        return next((state for state in status.STATES if state in self.states), "left_out")


def group_rows(schedule: Schedule) -> list[GroupRow]:
    rows = {group.pk: GroupRow(group) for group in schedule.groups.defer("kept_sections")}
    outcome = ("calculation__utilisation", "calculation__section", "calculation__joint")
    members = status.members_of(schedule, *status.ACTIVE).exclude(group=None)
    columns = members.values_list("group", "state", "tension", "compression", "model_section", "own_detail", *outcome)
    for pk, state, tension, compression, modelled, own, used, section, joint in columns:
        if row := rows.get(pk):
            row.model_sections.add(modelled)
            row.count += 1
            row.tension, row.compression = max(row.tension, tension), max(row.compression, compression)
            row.states.add(state)
            if state in status.CHECKED:
                row.own_details += own
                row.utilisation = max(row.utilisation or 0, used or 0)
                row.details.add((section, joint))
    return list(rows.values())
