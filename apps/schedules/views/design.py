from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from apps.accounts.people import signed_in
from apps.calculations.views.lookups import whole_number
from apps.projects.access import Role
from apps.schedules import checking, designing, sections, status
from apps.schedules.checking import ScheduleError
from apps.schedules.design_form import KEEP, BulkDesignForm
from apps.schedules.models import Group, Member, Schedule
from apps.schedules.views.lookups import page, schedule_for
from apps.schedules.views.members import ticked


@require_http_methods(["GET", "HEAD", "POST"])
def design(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    members, everyone = _asked_for(request, schedule)
    if not members:
        messages.warning(request, "None of those members is in tension, so there is nothing to design.")
        return redirect(schedule)
    groups: dict[int | None, Group] = {group.pk: group for group in schedule.groups.all()}
    have_sections = all(sections.to_keep(schedule, groups.get(it.group_id), [it.model_section]) for it in members)
    initial = ({"family": KEEP} if have_sections else {}) | schedule.design_choices | {"spare_passing": everyone}
    if "ticked" in request.POST:
        initial["each"] = "member"
    form = BulkDesignForm(request.POST if "each" in request.POST else None, schedule, initial)
    if form.is_valid():
        try:
            _start(request, schedule, members, form)
            return redirect(schedule)
        except ScheduleError as refusal:
            form.add_error(None, str(refusal))
    return page(
        request,
        schedule,
        "design",
        form=form,
        count=len(members),
        group_count=len({member.group_id for member in members}),
        chosen="" if everyone else " ".join(str(member.pk) for member in members),
        unmeasured=sum(not member.length for member in members),
        detailed=sum(bool(member.calculation_id) for member in members),
    )


def _asked_for(request: HttpRequest, schedule: Schedule) -> tuple[list[Member], bool]:
    """The ties to design, and whether they are all of the schedule's."""
    ties = list(status.members_of(schedule, *status.TIES).filter(tension__gt=0))
    if "ticked" in request.POST:
        pks = {member.pk for member in ticked(request, schedule)}
    elif request.POST.get("chosen"):
        pks = {whole_number(pk) or 0 for pk in request.POST["chosen"].split()}
    elif group := whole_number(request.GET.get("group", "")):
        pks = {member.pk for member in ties if member.group_id == group}
    else:
        return ties, True
    return [member for member in ties if member.pk in pks], False


def _start(request: HttpRequest, schedule: Schedule, members: list[Member], form: BulkDesignForm) -> None:
    if form.cleaned_data["spare_passing"]:
        members = [member for member in members if status.state_of(member) not in ("pass", "incomplete")]
    if not members:
        raise ScheduleError("Every one has a detail that does not fail. To design them afresh, untick “Leave alone”.")
    with checking.changing(schedule):
        Schedule.objects.filter(pk=schedule.pk).update(design_choices=form.typed)
        by_group = form.cleaned_data["each"] == "group"
        designing.start(schedule, signed_in(request), members, form.choices, by_group=by_group)
