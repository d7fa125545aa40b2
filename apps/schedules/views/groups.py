from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations.views.lookups import whole_number
from apps.projects.access import Role
from apps.schedules import checking, grouping, listing, status
from apps.schedules.checking import ScheduleError
from apps.schedules.group_forms import GroupForm
from apps.schedules.models import Group
from apps.schedules.views.lookups import explained, page, schedule_for

MAX_BANDS = 30
CALCULATIONS_OFFERED = 300


@require_safe
def group_list(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id)
    return page(request, schedule, "groups", rows=listing.group_rows(schedule), max_bands=MAX_BANDS)


@require_POST
def by_force(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    count = whole_number(request.POST.get("bands", ""))
    with explained(request), checking.changing(schedule):
        if not count or count > MAX_BANDS:
            raise ScheduleError(f"Choose from 1 to {MAX_BANDS} groups.")
        grouping.by_force(schedule, list(status.members_of(schedule, *status.ACTIVE)), count)
    return redirect(schedule.url("groups"))


@require_http_methods(["GET", "HEAD", "POST"])
def group(request: HttpRequest, project_id: int, schedule_id: int, group_id: int) -> HttpResponse:
    group = _group_for(request, project_id, schedule_id, group_id)
    schedule, form = group.schedule, GroupForm(request.POST or None, group)
    if form.is_valid():
        with explained(request), checking.changing(schedule):
            group.refresh_from_db()
            group.name, group.section = form.cleaned_data["name"], form.cleaned_data["section"]
            group.save(update_fields=["name", "section"])
            grouping.change_settings(group, **form.settings)
            checking.start_check(schedule, signed_in(request), schedule.url("groups"))
            return redirect(schedule.url("groups"))
    # One member of each other group stands for its detail.
    members = schedule.members.filter(calculation__isnull=False)
    examples = dict(members.exclude(group=group).filter(own_detail=False).values_list("group", "calculation"))
    calculations = schedule.project.calculations.filter(archived=False, units=schedule.units).defer("calc", "sections")
    offered = calculations.exclude(pk__in=members.values("calculation")) | calculations.filter(pk__in=examples.values())
    return page(
        request, schedule, "group", group=group, form=form, offered=offered.order_by("-saved_at")[:CALCULATIONS_OFFERED]
    )


@require_POST
def edit_detail(request: HttpRequest, project_id: int, schedule_id: int, group_id: int) -> HttpResponse:
    group = _group_for(request, project_id, schedule_id, group_id)
    with explained(request), checking.changing(group.schedule):
        return redirect(grouping.calculation_to_edit(group, signed_in(request)))
    return redirect(group.schedule.url("groups"))


@require_POST
def copy_detail(request: HttpRequest, project_id: int, schedule_id: int, group_id: int) -> HttpResponse:
    group = _group_for(request, project_id, schedule_id, group_id)
    schedule, pk = group.schedule, whole_number(request.POST.get("calculation", ""))
    with explained(request), checking.changing(schedule):
        if not (calculation := schedule.project.calculations.filter(pk=pk or 0).first()):
            raise ScheduleError("Choose a calculation of this project.")
        grouping.share(group, calculation)
        checking.start_check(schedule, signed_in(request))
        messages.success(request, f"“{group.name}” now has the section and connection of “{calculation.title}”.")
        return redirect(schedule)
    return redirect(schedule.url("group", group.pk))


@require_safe
def share(request: HttpRequest, project_id: int, schedule_id: int, member_id: int) -> HttpResponse:
    """Shows what `copy_detail` would do with this member's detail."""
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    member = get_object_or_404(schedule.members.exclude(calculation=None).exclude(group=None), pk=member_id)
    others = status.members_of(schedule, *status.ACTIVE).filter(group=member.group).exclude(pk=member.pk)
    return page(
        request,
        schedule,
        "share",
        member=member,
        others=others.count(),
        own_details=others.filter(own_detail=True).count(),
        signed=others.filter(calculation__status__in=("checked", "issued")).count(),
    )


def _group_for(request: HttpRequest, project_id: int, schedule_id: int, group_id: int) -> Group:
    return get_object_or_404(schedule_for(request, project_id, schedule_id, Role.EDITOR).groups, pk=group_id)
