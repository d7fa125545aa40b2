"""Combines chosen revisions into one PDF package, as a background job."""

from __future__ import annotations

import time
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from io import BytesIO
from typing import Any

import pikepdf
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.dispatch import Signal
from django.utils import timezone

from apps.accounts.people import printed_name
from apps.calculations import reports
from apps.calculations.member_status import status_of, statuses_of
from apps.calculations.models import Calculation, Revision, Status
from apps.engine import VERSION
from apps.engine.errors import InputError
from apps.engine.report import AxialSummary, GoverningForces
from apps.jobs import running
from apps.projects.models import Project
from apps.sheets.members import PackageMember
from apps.sheets.titleblock import TitleBlock
from apps.submittals.appendices import chosen_for
from apps.submittals.models import Appendix, Package, PackageAppendix, PackageItem, PackagePdf, Printing
from apps.submittals.pdfs import cache, render

MAX_SHEETS = 1000
MAX_ROWS = 10_000
MAX_APPENDIX_PAGES = 1000
DEFAULT_TITLE = "Steel member calculations"
PROGRESS_SECONDS = 0.3
STATUS_BATCH = 200

# Sent with `revisions`. A receiver returns {a revision's id: its TrussPlace} for those that are members of a schedule.
truss_places_wanted = Signal()


class PackageError(Exception):
    """A package that cannot be made. The message is shown to the user."""


@dataclass(frozen=True, slots=True)
class Entry:
    calculation: Calculation
    printing: str = Printing.FULL
    group: str = ""


@dataclass(slots=True)
class _Sheet:
    item: PackageItem
    title_block: TitleBlock
    pdf: bytes | None = None

    @property
    def summary(self) -> bool:
        return self.item.printing == Printing.SUMMARY

    @property
    def is_imported(self) -> bool:
        """A project file holds only the full sheets of issues. Every other sheet is rendered here."""
        return self.item.printing == Printing.FULL and self.item.revision.issue_imported


def start(
    project: Project,
    user: User,
    entries: Sequence[Entry],
    *,
    title: str = DEFAULT_TITLE,
    description: str = "",
    as_issued: bool = False,
    design_basis: str = "",
    appendices: Sequence[Appendix] = (),
) -> Package:
    """Queue a package of each calculation's latest version or, with `as_issued`, its latest issue if it has one."""
    _validate_size(entries, appendices)
    if archived := next((entry.calculation for entry in entries if entry.calculation.archived), None):
        raise PackageError(f"“{archived.title}” is archived. Restore it, or leave it out of the package.")
    revisions = _revision_ids(project, as_issued=as_issued)
    with transaction.atomic():
        package = Package.objects.create(
            project=project,
            title=title,
            description=description,
            design_basis=design_basis,
            made_by=user,
            made_by_name=printed_name(user),
        )
        items = [
            PackageItem(
                package=package,
                position=at,
                revision_id=revisions[it.calculation.pk],
                printing=it.printing,
                group=it.group,
            )
            for at, it in enumerate(entries)
        ]
        PackageItem.objects.bulk_create(items, batch_size=500)
        PackageAppendix.objects.bulk_create(
            PackageAppendix(package=package, position=at, appendix=it, title=it.title, pages=it.pages)
            for at, it in enumerate(appendices)
        )
        label, url = f"Making “{title}”", package.get_absolute_url()
        package.job = running.start(project, user, bind, {"package": package.pk}, label=label, next_url=url)
        package.save(update_fields=["job"])
        project.touch()
    return package


def bind(progress: running.Progress) -> None:
    """Job handler. Each sheet is cached when finished, so after an interruption only the rest are rendered."""
    package = Package.objects.select_related("project__logo").get(pk=progress.job.arguments["package"])
    if package.pages:
        return
    items = list(package.items.select_related("revision"))
    sheets = [_Sheet(item, reports.title_block_of(item.revision, package.project)) for item in items]
    printed = [sheet for sheet in sheets if sheet.item.printing != Printing.ROW]
    steps = len(printed) + 1
    _collect_pdfs(printed, progress, steps)
    content = _merge(package, sheets, progress, steps)
    with pikepdf.open(BytesIO(content)) as pdf:
        pages, is_pdfa = len(pdf.pages), bool(pdf.open_metadata().pdfa_status)
    with transaction.atomic():
        progress.update(steps, steps)
        PackagePdf.objects.create(package=package, content=content)
        Package.objects.filter(pk=package.pk).update(pages=pages, is_pdfa=is_pdfa)
        for label in {item.revision.status_label for item in items}:
            matching = [item.pk for item in items if item.revision.status_label == label]
            PackageItem.objects.filter(pk__in=matching).update(standing=label)
    cache.trim()


def _validate_size(entries: Sequence[Entry], appendices: Sequence[Appendix]) -> None:
    sheets = sum(entry.printing != Printing.ROW for entry in entries)
    if not entries:
        raise PackageError("Choose at least one calculation.")
    if sheets > MAX_SHEETS:
        raise PackageError(f"A package holds at most {MAX_SHEETS:,} sheets, and this has {sheets:,}.")
    if len(entries) > MAX_ROWS:
        raise PackageError(f"A package lists at most {MAX_ROWS:,} members, and this has {len(entries):,}.")
    if (pages := sum(appendix.pages for appendix in appendices)) > MAX_APPENDIX_PAGES:
        raise PackageError(f"The appendices have {pages:,} pages, and the limit is {MAX_APPENDIX_PAGES:,}.")


def _revision_ids(project: Project, *, as_issued: bool) -> dict[int, int]:
    """The id of the revision to include, by calculation id."""
    revisions = Revision.objects.filter(calculation__project=project)
    if as_issued:
        issues = Revision.objects.filter(calculation=OuterRef("calculation"), status=Status.ISSUED).order_by("-number")
        revisions = revisions.filter(number=Coalesce(Subquery(issues.values("number")[:1]), "calculation__version"))
    else:
        revisions = revisions.filter(number=F("calculation__version"))
    return dict(revisions.values_list("calculation_id", "pk"))


def _collect_pdfs(sheets: list[_Sheet], progress: running.Progress, steps: int) -> None:
    for sheet in sheets:
        sheet.pdf = cache.find(sheet.item.revision, sheet.title_block, summary=sheet.summary)
    missing = [sheet for sheet in sheets if sheet.pdf is None]
    orders = [_order(sheet) for sheet in missing]

    def report_progress(ready: int) -> None:
        progress.update(ready, steps, f"Rendering sheets: {ready} of {len(sheets)} are ready")

    report_progress(already := len(sheets) - len(missing))
    with closing(render.render_each(orders)) as finished:
        for ready, (index, pdf) in enumerate(finished, already + 1):
            sheet = missing[index]
            sheet.pdf = pdf
            cache.store(sheet.item.revision, sheet.title_block, pdf, summary=sheet.summary)
            report_progress(ready)


def _order(sheet: _Sheet) -> render.SheetOrder:
    try:
        cache.require_printable(sheet.item.revision)
    except cache.SheetUnavailableError as reason:
        raise running.JobError(str(reason)) from None
    return cache.sheet_order(sheet.item.revision, sheet.title_block, summary=sheet.summary)


def _merge(package: Package, sheets: list[_Sheet], progress: running.Progress, steps: int) -> bytes:
    from apps.sheets.package import build_package  # It loads WeasyPrint, which most processes never need.

    last_reported = 0.0

    def report_progress(*_: int) -> None:
        nonlocal last_reported
        if time.monotonic() - last_reported > PROGRESS_SECONDS:
            progress.update(steps - 1, steps, "Merging and numbering the pages")
            last_reported = time.monotonic()

    members = []
    for start in range(0, len(sheets), STATUS_BATCH):
        batch = sheets[start : start + STATUS_BATCH]
        statuses = statuses_of(sheet.item.revision_id for sheet in batch)
        answers: Sequence[tuple[Any, Any]] = truss_places_wanted.send(
            Package, revisions=[it.item.revision for it in batch]
        )
        places = {pk: place for _, answer in answers for pk, place in answer.items()}
        for sheet in batch:
            report_progress()
            status, place = statuses[sheet.item.revision_id], places.get(sheet.item.revision_id)
            member = replace(_member(sheet), cautions=status.cautions, qualifier=status.qualifier, place=place)
            member = member.with_notes(note.text for note in status.notes if note.qualifier)
            members.append(replace(member, imported_pdf=sheet.is_imported))
    cover = _cover(package, [sheet.title_block for sheet in sheets])
    return build_package(
        cover, members, design_basis=package.design_basis, appendices=chosen_for(package), progress=report_progress
    )


def _cover(package: Package, blocks: list[TitleBlock]) -> TitleBlock:
    """The cover takes the lowest status of any member. It names a person only if that person signed every sheet."""
    status = min((block.status for block in blocks), key=Status.values.index)
    names: dict[str, Any] = {}
    for role in ("calculated", "checked", "approved"):
        signed = {(getattr(block, f"{role}_by"), getattr(block, f"{role}_account")) for block in blocks}
        if all(name for name, _ in signed):
            entered = role == "checked" and any(block.checker_entered_by for block in blocks)
            person = ("See each sheet", "") if len(signed) > 1 or entered else signed.pop()
            names[f"{role}_by"], names[f"{role}_account"] = person
    return replace(
        reports.project_block(package.project),
        subject=package.title,
        description=package.description,
        status=status,
        calculated_on=timezone.localdate(package.created_at),
        **names,
    )


def _member(sheet: _Sheet) -> PackageMember:
    """A draft is listed with the current results. A signed revision is listed with the results that were signed."""
    revision, group = sheet.item.revision, sheet.item.group
    try:
        report = reports.report_of(revision)
        if revision.status == Status.DRAFT or reports.agrees(revision.result, report.as_json()):
            return PackageMember.of(report, sheet.title_block, pdf=sheet.pdf, group=group)
    except InputError:
        pass
    warning = (
        f"“{revision.title}” is listed with the results from Tiesheet {revision.program_version}. "
        f"Tiesheet {VERSION} gives different results."
    )
    recorded = {name: getattr(revision, name) for name in ("joint", "basis", "utilisation")}
    recorded |= GoverningForces.from_result(revision.result)._asdict()
    recorded |= {name: getattr(revision, name) for name in ("governing", "verdict", "status")}
    tension, compression, _ = AxialSummary.from_result(revision.result)
    return PackageMember(
        subject=revision.title,
        member=revision.section,
        units=revision.unit_names.system,
        revision=revision.mark,
        tension=revision.demand,
        tension_capacity=tension.capacity if tension else None,
        compression=compression.demand if compression else None,
        compression_capacity=compression.capacity if compression else None,
        length=revision.calc["member"].get("length"),
        group=group,
        pdf=sheet.pdf,
        not_checked=(warning,),
        verdict_notes=[note.text for note in status_of(revision).notes],
        failed=[check["title"] for check in revision.result["checks"].values() if check["status"] == "fail"],
        **recorded,
    )
