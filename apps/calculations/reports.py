"""A stored revision's report and title block, and whether the current engine still gives its saved results."""

from __future__ import annotations

import math
from dataclasses import replace
from datetime import date, datetime
from typing import Any, cast

from django.utils import timezone

from apps.calculations.models import Outcome, Revision
from apps.calculations.sizing import sizing_parts
from apps.engine.calcfile import Json
from apps.engine.check import check
from apps.engine.errors import InputError
from apps.engine.report import Report
from apps.engine.working.entries import Part
from apps.projects.models import Project
from apps.sheets.titleblock import RevisionRow, Status, TitleBlock

# Much smaller than a sheet shows, and much larger than floating-point noise.
TOLERANCE = 1e-6
PROJECT_DETAILS = ("firm", "project", "job_number", "client", "location", "paper")


def report_of(saved: Outcome) -> Report:
    """Run the current engine on the stored inputs and section properties."""
    return check(saved.parsed, saved.kept_sections)


def extra_parts_of(revision: Revision, report: Report) -> tuple[Part, ...]:
    return sizing_parts(revision.sizing, report) if revision.sizing else ()


def project_block(project: Project) -> TitleBlock:
    details: dict[str, Any] = dict(project.title_block())
    details["logo"] = details["logo"] or b""
    return TitleBlock(**details)


def title_block_of(revision: Revision, project: Project | None = None) -> TitleBlock:
    """An issued revision keeps the project's details as they were at issue. Any other uses the current details."""
    if revision.title_block is None:
        block = project_block(project or revision.calculation.project)
    else:
        block = TitleBlock(**revision.title_block, logo=bytes(revision.logo.png) if revision.logo else b"")
    approver, approved_account = revision.approver_label, ""
    if not revision.approver_entered_by and not revision.issue_imported:
        approver, approved_account = revision.approver_name, revision.issued_by_account
    return replace(
        block,
        status=cast(Status, str(revision.status)),
        subject=revision.title,
        revision=revision.mark,
        description=revision.description,
        calculated_by=_as_imported(revision.author_name, revision.author_imported),
        calculated_account="" if revision.author_imported else revision.author_account,
        calculated_on=_day(revision.calculated_at),
        checked_by=_as_imported(revision.checker_name, revision.check_imported),
        checked_account="" if revision.check_imported else revision.checked_by_account,
        checked_on=_day(revision.checked_at),
        checker_entered_by=revision.checker_entered_by,
        approved_by=approver,
        approved_account=approved_account,
        approved_on=_day(revision.issued_at),
        revisions=_table_of_revisions(revision),
    )


def _table_of_revisions(revision: Revision) -> tuple[RevisionRow, ...]:
    """The issues up to this version, oldest first. It is empty for the first issue and for the versions before it."""
    if revision.number == 1:
        return ()
    earlier = Revision.objects.filter(calculation=revision.calculation_id, number__lt=revision.number, status="issued")
    issues = list(earlier.order_by("number").defer("calc", "sections", "result", "sizing"))
    if issues and revision.is_issued:
        issues.append(revision)
    return tuple(
        RevisionRow(
            issue.mark,
            issue.description,
            _day(issue.issued_at),
            _as_imported(issue.author_name, issue.author_imported),
            _as_imported(_as_entered(issue.checker_name, issue.checker_entered_by), issue.check_imported),
            _as_imported(_as_entered(issue.approver_name, issue.approver_entered_by), issue.issue_imported),
        )
        for issue in issues
    )


def result_today(revision: Revision) -> Json | InputError:
    try:
        return report_of(revision).as_json()
    except InputError as refusal:
        return refusal


def agrees(recorded: Json, today: Json | InputError) -> bool:
    """Whether the verdict and every check came out the same. Wording may differ."""
    if isinstance(today, InputError) or recorded["checks"].keys() != today["checks"].keys():
        return False
    overall = all(_same(recorded[key], today[key]) for key in ("verdict", "demand", "capacity", "utilisation"))
    return overall and all(
        _same(then[key], today["checks"][name][key])
        for name, then in recorded["checks"].items()
        for key in ("status", "demand", "capacity")
    )


def results_unchanged(revision: Revision) -> bool:
    return agrees(revision.result, result_today(revision))


def _same(first: object, second: object) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=TOLERANCE)
    return first == second


def _as_entered(name: str, entered_by: str) -> str:
    return f"{name} (entered by {entered_by})" if entered_by else name


def _as_imported(name: str, imported: bool) -> str:
    return f"{name} (imported)" if imported else name


def _day(moment: datetime | None) -> date | None:
    return timezone.localdate(moment) if moment else None
