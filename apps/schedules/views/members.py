"""The table of members, and the actions on the ticked members."""

from __future__ import annotations

from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations.models import Calculation
from apps.calculations.views.lookups import posted_ids
from apps.projects.access import Role
from apps.schedules import checking, drawing, grouping, listing, materials, member_rows, status
from apps.schedules.checking import ScheduleError, counted
from apps.schedules.forms import NameField, quantity
from apps.schedules.importing import LENGTHS
from apps.schedules.listing import Listing
from apps.schedules.models import Member, Schedule
from apps.schedules.views.lookups import explained, page, schedule_for
from apps.submittals.views import bulk_actions

PAGE = 50


@require_safe
def schedule(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule, asked = schedule_for(request, project_id, schedule_id), Listing.asked(request.GET)
    rows = Paginator(asked.members(schedule), PAGE).get_page(request.GET.get("page"))
    counts = listing.counts(status.members_of(schedule))
    found = listing.counts(asked.found(schedule)) if asked.search or asked.group else counts
    names = {"": "All"} | status.STATES
    due = len(checking.due(schedule))
    return page(
        request,
        schedule,
        "members",
        page_of_members=rows,
        rows=listing.with_capacities(rows),
        drawing=drawing.inline_drawing(schedule),
        listing=asked,
        sort=asked.sort,
        views=[(key, names[key], count) for key, count in found.items() if count or key in ("", asked.show)],
        counts=counts,
        due=due,
        undetailed=sum(counts[state] for state in status.TO_CHECK) - due,
        uncounted=counts[""] - sum(counts[state] for state in status.CHECKED),
        undesigned=schedule.groups.exclude(problem="").count(),
        troubled=status.members_of(schedule, *status.ACTIVE).exclude(problem="").count(),
        totals=materials.totals(schedule),
        groups=schedule.groups.only("name", "schedule"),
    )


@require_POST
def check(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    with explained(request), checking.changing(schedule):
        if "include_struts" in request.POST:
            grouping.include_struts(schedule)
            checking.start_check(schedule, signed_in(request))
        elif not checking.start_check(schedule, signed_in(request)):
            messages.info(request, "Every member that has a detail is checked already.")
    return redirect(schedule)


@require_POST
def act(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    with explained(request), checking.changing(schedule):
        members, action = ticked(request, schedule), ACTIONS.get(request.POST.get("action", ""))
        if not members or not action:
            raise ScheduleError("Tick some members, then choose what to do with them.")
        messages.success(request, action(request, schedule, members))
        checking.start_check(schedule, signed_in(request), _back(request, schedule))
    return redirect(_back(request, schedule))


@require_POST
def sign_off(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    """Shows the page that marks the ticked members' calculations as checked, or issues them."""
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    members = ticked(request, schedule)
    calculations = [it.calculation_id for it in members if it.calculation_id and status.state_of(it) in status.CHECKED]
    if status.is_uncombined(schedule):
        messages.error(request, f"Nothing in this schedule can be signed off. {status.UNCOMBINED.message}")
        return redirect(_back(request, schedule))
    if not members or len(calculations) < len(members):
        messages.error(request, "Tick only members that have a calculation under the schedule's forces.")
        return redirect(_back(request, schedule))
    return bulk_actions.confirmation_page(request, schedule.project, calculations, request.POST.get("action", ""))


def ticked(request: HttpRequest, schedule: Schedule) -> list[Member]:
    if "all_found" in request.POST:
        pks = set(Listing.asked(request.GET).members(schedule).values_list("pk", flat=True))
    else:
        pks = set(posted_ids(request, "member"))
    return [member for member in status.members_of(schedule) if member.pk in pks]


def _back(request: HttpRequest, schedule: Schedule) -> str:
    return schedule.get_absolute_url() + (f"?{request.GET.urlencode()}" if request.GET else "")


def _move(request: HttpRequest, schedule: Schedule, members: list[Member]) -> str:
    try:
        name = NameField().clean(request.POST.get("group_name", ""))
    except forms.ValidationError as error:
        raise ScheduleError(f"The group's name: {error.messages[0]}") from None
    grouping.move(schedule, [(member, name) for member in members])
    return f"{counted(len(members))} moved to “{name}”."


def _set_length(request: HttpRequest, schedule: Schedule, members: list[Member]) -> str:
    try:
        length = quantity("length", schedule.unit_names.system, LENGTHS).clean(request.POST.get("length", ""))
    except forms.ValidationError as error:
        raise ScheduleError(f"The length: {error.messages[0]}") from None
    for member in members:
        before, member.typed_length = member.length, length
        if member.calculation_id and member.length != before:
            member.mark_out_of_date(gains_length=not before)
    member_rows.update(members, "typed_length", "pending")
    return f"Length {'set' if length else 'taken from the model again'} for {counted(len(members))}."


def _leave_out(request: HttpRequest, schedule: Schedule, members: list[Member]) -> str:
    """Their calculations are archived with them, so that the project's list does not show them as current."""
    leaving = request.POST["action"] == "leave_out"
    for member in members:
        member.left_out = leaving
    member_rows.update(members, "left_out")
    Calculation.objects.filter(pk__in=[it.calculation_id for it in members if it.calculation_id]).update(
        archived=leaving
    )
    return f"{counted(len(members))} {'left out' if leaving else 'included again'}."


ACTIONS: dict[str, Callable[[HttpRequest, Schedule, list[Member]], str]] = {
    "move": _move,
    "length": _set_length,
    "leave_out": _leave_out,
    "take_back": _leave_out,
}
