from __future__ import annotations

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from apps.accounts.people import signed_in
from apps.calculations.views.lookups import whole_number
from apps.projects.access import Role
from apps.schedules import checking, designing, grouping, sections, status
from apps.schedules.checking import ScheduleError
from apps.schedules.design_form import KEEP, BulkDesignForm
from apps.schedules.models import Group, Member, Schedule
from apps.schedules.views.lookups import page, schedule_for
from apps.schedules.views.members import ticked


@require_http_methods(["GET", "HEAD", "POST"])
def design(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    members, everyone = _chosen_members(request, schedule)
    if not members:
        messages.warning(request, "There are no members to design. Those that are left out are not designed.")
        return redirect(schedule)
    groups: dict[int | None, Group] = {group.pk: group for group in schedule.groups.all()}
    have_sections = all(sections.to_keep(schedule, groups.get(it.group_id), [it.model_section]) for it in members)
    initial = ({"family": KEEP} if have_sections else {}) | schedule.design_choices | {"spare_passing": everyone}
    if "ticked" in request.POST:
        initial["each"] = "member"
    compressed = {member.group_id for member in members if member.compression}
    with_struts = [group for pk, group in groups.items() if pk in compressed]
    form = BulkDesignForm(request.POST if "each" in request.POST else None, schedule, initial, with_struts)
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


def _chosen_members(request: HttpRequest, schedule: Schedule) -> tuple[list[Member], bool]:
    """The members to design, and whether they are all of the schedule's."""
    active = list(status.members_of(schedule, *status.ACTIVE))
    if "ticked" in request.POST:
        pks = {member.pk for member in ticked(request, schedule)}
    elif request.POST.get("chosen"):
        pks = {whole_number(pk) or 0 for pk in request.POST["chosen"].split()}
    elif group := whole_number(request.GET.get("group", "")):
        pks = {member.pk for member in active if member.group_id == group}
    else:
        return active, True
    return [member for member in active if member.pk in pks], False


def _start(request: HttpRequest, schedule: Schedule, members: list[Member], form: BulkDesignForm) -> None:
    with checking.changing(schedule):
        for buckling in form.buckling:
            if buckling.is_bound:
                grouping.change_settings(buckling.group, buckling=buckling.value)
        if form.cleaned_data["spare_passing"]:
            passing = set(status.members_of(schedule, *status.PASSING).values_list("pk", flat=True))
            members = [member for member in members if member.pk not in passing]
        if not members:
            raise ScheduleError("Every member passes already. To design them again, untick “Keep the details”.")
        Schedule.objects.filter(pk=schedule.pk).update(design_choices=form.typed)
        by_group, same_parts = form.cleaned_data["each"] == "group", not form.cleaned_data["own_parts"]
        designing.start(schedule, signed_in(request), members, form.choices, by_group=by_group, same_parts=same_parts)
