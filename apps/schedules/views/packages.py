from __future__ import annotations

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from apps.accounts.people import signed_in
from apps.projects.access import Role
from apps.schedules import listing, packaging, status
from apps.schedules.views.lookups import page, schedule_for
from apps.submittals import packages
from apps.submittals.forms import PackageForm
from apps.submittals.models import Printing
from apps.submittals.pdfs.unprintable import warn_of_unprintable_package
from apps.submittals.views.packages import posted_form


class SchedulePackageForm(PackageForm):
    as_issued = None  # type: ignore[assignment]  # The governing member is known only for the latest versions.
    field_order = ("title", "description", "others")
    others = forms.ChoiceField(
        label="How to print the members that do not govern",
        choices=[
            (Printing.ROW, "As rows of the schedule"),
            (Printing.SUMMARY, "One page each"),
            (Printing.FULL, "In full"),
        ],
        initial=Printing.ROW,
        widget=forms.RadioSelect,
    )


@require_http_methods(["GET", "HEAD", "POST"])
def package(request: HttpRequest, project_id: int, schedule_id: int) -> HttpResponse:
    schedule = schedule_for(request, project_id, schedule_id, Role.EDITOR)
    if request.method == "POST":
        form = posted_form(SchedulePackageForm, request, schedule.project)
    else:
        form = SchedulePackageForm(schedule.project, initial={"title": schedule.name})
    counts = listing.counts(status.members_of(schedule))
    owed, note = sum(counts[state] for state in status.TO_CHECK), packaging.description(schedule)
    listed = packaging.entries(schedule, Printing.ROW)
    other_texts = [note, *form.appendix_titles, *(entry.group for entry in listed)]
    warn_of_unprintable_package(form, schedule.project, [entry.calculation for entry in listed], other_texts)
    if form.is_valid() and not owed and not status.is_uncombined(schedule):
        given: dict[str, Any] = form.cleaned_data
        entries = packaging.entries(schedule, given["others"])
        description = " ".join(filter(None, (given["description"] and given["description"].rstrip(".") + ".", note)))
        try:
            made = packages.start(
                schedule.project,
                signed_in(request),
                entries,
                title=given["title"],
                description=description,
                **form.own_material(),
            )
            return redirect(made)
        except packages.PackageError as refusal:
            form.add_error(None, str(refusal))
    governing = [entry for entry in listed if entry.printing == Printing.FULL]
    return page(request, schedule, "package", form=form, counts=counts, owed=owed, note=note, governing=governing)
