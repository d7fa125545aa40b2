"""The schedule as a table: filtered, sorted and totalled."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from django.db.models import Case, Count, F, Q, QuerySet, Sum, When
from django.db.models.functions import Coalesce
from django.http import QueryDict

from apps.calculations.views.lookups import whole_number
from apps.engine.calcfile import Json
from apps.forces.cells import text
from apps.schedules import sections, status
from apps.schedules.models import Group, Schedule

ENDS = 2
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
SEARCHED = ("name", "label", "tension_case", "model_section", "group__name", "calculation__keywords")


@dataclass(frozen=True, slots=True)
class Listing:
    search: str = ""
    show: str = ""  # A state; empty for all the ties.
    group: int | None = None
    sort: str = "member"

    @classmethod
    def asked(cls, query: QueryDict) -> Listing:
        show, sort = query.get("show", ""), query.get("sort", "")
        return cls(
            text(query.get("q", ""))[:200],
            show if show in status.STATES else "",
            whole_number(query.get("group", "")),
            sort if sort.removeprefix("-") in SORTS else "member",
        )

    def found(self, schedule: Schedule) -> QuerySet[Any]:
        """In any state."""
        members = status.members_of(schedule)
        for word in self.search.split()[:10]:
            members = members.filter(Q(*((f"{name}__icontains", word) for name in SEARCHED), _connector=Q.OR))
        return members.filter(group=self.group) if self.group else members

    def members(self, schedule: Schedule) -> QuerySet[Any]:
        key = SORTS[self.sort.removeprefix("-")]
        order = key.desc(nulls_last=True) if self.sort.startswith("-") else key.asc(nulls_last=True)
        shown = self.found(schedule).filter(Q(state__in=[self.show] if self.show else status.TIES))
        return with_outcomes(shown).order_by(order, "position", "pk")


def with_outcomes(members: QuerySet[Any]) -> QuerySet[Any]:
    heavy = ("calculation__calc", "calculation__sections", "group__detail", "group__kept_sections")
    return members.select_related("calculation", "group").defer(*heavy)


def counts(members: QuerySet[Any]) -> dict[str, int]:
    """By state, and all the ties under ""."""
    found = dict(members.order_by().values_list("state").annotate(Count("pk")))
    return {"": sum(found.get(state, 0) for state in status.TIES)} | {key: found.get(key, 0) for key in status.STATES}


def mass_scale(schedule: Schedule) -> tuple[float, str]:
    """What turns a length times a mass per length into a mass, and its unit."""
    return (1 / 1000, "kg") if schedule.units == "SI" else (1 / 12, "lb")


def totals(schedule: Schedule) -> dict[str, Any]:
    """Of the members that are checked: their sections alone, and the bolts at both ends."""
    sums = status.members_of(schedule, *status.CHECKED).aggregate(
        steel=Sum(F("calculation__mass") * LENGTH),
        bolts=Sum("calculation__bolt_count"),
        unmeasured=Count("pk", filter=Q(typed_length=None, model_length=None)),
    )
    scale, unit = mass_scale(schedule)
    return sums | {"steel": (sums["steel"] or 0) * scale, "mass_unit": unit, "bolts": (sums["bolts"] or 0) * ENDS}


@dataclass(slots=True)
class GroupRow:
    group: Group
    count: int = 0
    own_details: int = 0
    tension: float = 0.0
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
    ties = status.members_of(schedule, *status.TIES).exclude(group=None)
    columns = ties.values_list("group", "state", "tension", "model_section", "own_detail", *outcome)
    for pk, state, tension, modelled, own, used, section, joint in columns:
        if row := rows.get(pk):
            row.model_sections.add(modelled)
            row.count, row.tension = row.count + 1, max(row.tension, tension)
            row.states.add(state)
            if state in status.CHECKED:
                row.own_details += own
                row.utilisation = max(row.utilisation or 0, used or 0)
                row.details.add((section, joint))
    return list(rows.values())
