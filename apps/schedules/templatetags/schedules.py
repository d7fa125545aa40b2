from __future__ import annotations

from django import template
from django.db.models import Max

from apps.calculations.models import Calculation
from apps.engine.working.numbers import show
from apps.forces.load_cases import BASIC_KINDS
from apps.schedules import details, status
from apps.schedules.models import Member, Schedule
from apps.sheets.member_schedule import describe_buckling, show_force
from apps.submittals.models import Package

GROUP_FACTORS = {"kx": "K in plane", "ky": "K out of plane"}

register = template.Library()
register.filter("buckling", lambda buckling: describe_buckling(buckling, GROUP_FACTORS))


@register.filter
def figure(value: float | None) -> str:
    return show(value) if value else "–"


@register.filter
def force(value: float | None) -> str:
    return show_force(value)


@register.filter
def departs_from_model(member: Member, schedule: Schedule) -> bool:
    modelled = schedule.section_names.get(member.model_section)
    if not modelled or not member.calculation:
        return False
    pair = modelled["arrangement"] != "single"
    name: str = modelled["section"]
    return member.calculation.section.partition(",")[0] != (f"2 {name}" if pair else name)


@register.filter
def is_checked(state: str) -> bool:
    return state in status.CHECKED


@register.filter
def moment_note(member: Member, schedule: Schedule) -> str:
    """What is done with the member's moment, if it has one."""
    if not member.moment:
        return ""
    if details.checked_moments(schedule, member):
        return f"with a moment of {member.moment}"
    return f"moment of {member.moment} {'declared secondary' if schedule.moments else 'left out'}"


@register.filter
def kind_name(kind: str) -> str:
    return BASIC_KINDS[kind].lower()


@register.filter
def state_name(state: str) -> str:
    return status.STATES.get(state, "")


@register.simple_tag
def imported_since(package: Package) -> list[Schedule]:
    """The schedules of a package's members that have had an import since it was made."""
    members = Member.objects.filter(calculation__in=package.items.values("revision__calculation"))
    schedules = Schedule.objects.filter(pk__in=members.values("schedule"), imports__imported_at__gt=package.created_at)
    return list(schedules.annotate(imported_at=Max("imports__imported_at")))


@register.simple_tag
def member_for(calculation: Calculation) -> Member | None:
    return Member.objects.select_related("schedule", "group").filter(calculation=calculation).first()
