"""A calculation's versions: listing, viewing, comparing and restoring them."""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.people import signed_in
from apps.calculations import comparison, reports, saving
from apps.calculations.forms import VersionForm
from apps.calculations.member_status import status_of
from apps.calculations.models import Calculation, Revision, Status
from apps.calculations.views.lookups import calculation_for, revision_of, whole_number
from apps.catalogues.lookup import find
from apps.engine import VERSION
from apps.engine.errors import InputError
from apps.projects.access import Role
from apps.sheets.html import sheet_html

PAGE_SIZE = 100
LARGE_FIELDS = ("calc", "sections", "sizing")


@require_safe
def history(request: HttpRequest, project_id: int, calculation_id: int) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id)
    versions = calculation.revisions.order_by("-number").defer(*LARGE_FIELDS)
    page = Paginator(versions, PAGE_SIZE).get_page(request.GET.get("page"))
    issues = versions.filter(status=Status.ISSUED)
    context = {"page": page, "issues": issues, "before": _baseline(calculation)}
    return _page(request, "history", calculation, context)


@require_safe
def revision(request: HttpRequest, project_id: int, calculation_id: int, number: int | None = None) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id)
    revision = revision_of(calculation, number)
    context = {"revision": revision, "latest": revision.number == calculation.version} | _sheet(revision)
    return _page(request, "revision", calculation, context)


@require_safe
def compare(request: HttpRequest, project_id: int, calculation_id: int) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id)
    before = revision_of(calculation, whole_number(request.GET.get("before", "")) or _baseline(calculation))
    after = revision_of(calculation, whole_number(request.GET.get("after", "")))
    context = {
        "before": before,
        "after": after,
        "both": (before, after),
        "before_name": f"Version {before.number}",
        "after_name": f"Version {after.number}",
        "versions": calculation.revisions.order_by("-number").defer(*LARGE_FIELDS, "result"),
        "changes": comparison.input_changes(before, after),
        "checks": comparison.check_rows(before.result, after.result),
    }
    return _page(request, "compare", calculation, context)


@require_POST
def restore(request: HttpRequest, project_id: int, calculation_id: int, number: int) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR)
    old, based_on = revision_of(calculation, number), _based_on(request)
    try:
        restored = saving.restore(old, signed_in(request), based_on)
    except (saving.Conflict, InputError) as refusal:
        messages.error(request, f"Nothing was restored. {refusal}")
        return redirect("calculations:history", project_id, calculation_id)
    if restored.number == based_on:
        messages.info(request, f"The latest version already has the inputs of version {number}.")
    else:
        messages.success(request, f"Restored version {number} as version {restored.number}.")
    return redirect(calculation)


@require_POST
def new_draft(request: HttpRequest, project_id: int, calculation_id: int, *, from_catalogue: bool) -> HttpResponse:
    calculation = calculation_for(request, project_id, calculation_id, Role.EDITOR)
    seen = revision_of(calculation, _based_on(request))
    sections, note = calculation.kept_sections, "New draft of the same inputs"
    if from_catalogue:
        sections, note = (
            {name: it for name, it in sections.items() if not find(name)},
            "Updated to the catalogue's properties",
        )
    try:
        draft = saving.start_draft(seen, signed_in(request), note, sections)
    except (saving.Conflict, InputError) as refusal:
        messages.error(request, f"No draft was started. {refusal}")
    else:
        messages.success(request, f"Version {draft.number} is a new draft.")
    return redirect("calculations:latest", project_id, calculation_id)


def _sheet(revision: Revision) -> dict[str, Any]:
    """The sheet if the current engine gives the saved results. Otherwise, the differences."""
    try:
        report = reports.report_of(revision)
    except InputError as refusal:
        return {"refusal": refusal, "checks": comparison.check_rows(revision.result, {"checks": {}})}
    if not reports.agrees(revision.result, today := report.as_json()):
        return {"verdict_today": report.verdict, "checks": comparison.check_rows(revision.result, today)}
    parts = reports.extra_parts_of(revision, report)
    caution = status_of(revision).caution
    return {"sheet": sheet_html(report, reports.title_block_of(revision), extra_parts=parts, caution=caution)}


def _baseline(calculation: Calculation) -> int:
    """The version to compare the latest with: the last issue before it or, if there is none, the previous version."""
    issues = calculation.revisions.filter(status=Status.ISSUED, number__lt=calculation.version).order_by("-number")
    return issues.values_list("number", flat=True).first() or max(calculation.version - 1, 1)


def _based_on(request: HttpRequest) -> int:
    if not (form := VersionForm(request.POST)).is_valid():
        raise BadRequest("The form does not say which version it was based on.")
    return int(form.cleaned_data["based_on"])


def _page(request: HttpRequest, name: str, calculation: Calculation, context: dict[str, Any]) -> HttpResponse:
    frame = {"project": calculation.project, "calculation": calculation, "version": VERSION}
    return render(request, f"calculations/{name}.html", frame | context)
