from __future__ import annotations

from collections import defaultdict
from itertools import groupby
from operator import attrgetter
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.db.models import F
from django.utils import timezone

from apps.accounts.models import Logo
from apps.calculations.models import Revision
from apps.engine import VERSION
from apps.projects.models import Project
from apps.submittals.appendices import design_basis_of
from apps.submittals.models import AppendixPdf, CachedPdf, Package, PackagePdf, ReviewEntry
from apps.transfers.project_file import layout
from apps.transfers.signals import parts_of


def export_project(project: Project, file: IO[bytes]) -> bool:
    """Write the file, and say whether it is within the limits of an import."""
    # No lock is needed: versions are never deleted, so every version that these rows refer to will be found.
    reviews = _review_records(project)
    packages = list(project.packages.filter(pages__gt=0).order_by("pk"))
    archived = dict(project.calculations.order_by("pk").values_list("pk", "archived"))
    positions = {pk: position for position, pk in enumerate(archived)}
    revisions = Revision.objects.filter(calculation__project=project)
    logos = {project.logo_id}
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        in_order = revisions.order_by("calculation_id", "number").iterator(chunk_size=200)
        for pk, history in groupby(in_order, attrgetter("calculation_id")):
            if pk in positions:
                logos |= _write_calculation(archive, positions[pk], list(history), reviews[pk], archived=archived[pk])
        appendices = _write_appendices(archive, project)
        for position, package in enumerate(packages):
            content = PackagePdf.objects.get(package=package).content
            archive.writestr(layout.package_entry(position), bytes(content), ZIP_STORED)
        for logo in Logo.objects.filter(pk__in=logos - {None}):
            archive.writestr(layout.logo_entry(logo.digest), bytes(logo.png), ZIP_STORED)
        manifest = layout.Manifest(
            format=1,
            program_version=VERSION,
            exported_at=timezone.now(),
            project=layout.ProjectRecord.model_validate(project),
            calculations=len(positions),
            packages=[_package_record(package, positions, list(appendices)) for package in packages],
            parts=parts_of(project, positions),
            design_basis=design_basis_of(project).text,
            appendices=list(appendices.values()),
        )
        archive.writestr(layout.MANIFEST, manifest.model_dump_json(indent=1))
    entries = sum(map(len, reviews.values()))
    return entries <= layout.MAX_REVIEW_ENTRIES and _within_limits(
        archive, file.tell(), len(positions), revisions.count()
    )


def _within_limits(archive: ZipFile, size: int, calculations: int, revisions: int) -> bool:
    entries = archive.infolist()
    return (
        size <= layout.MAX_FILE_BYTES
        and sum(entry.file_size for entry in entries) <= layout.MAX_UNPACKED_BYTES
        and all(entry.file_size <= layout.MAX_JSON_BYTES for entry in entries if entry.filename.endswith(".json"))
        and calculations <= layout.MAX_CALCULATIONS
        and revisions <= layout.MAX_REVISIONS
    )


def _write_calculation(
    archive: ZipFile, position: int, history: list[Revision], review: list[layout.ReviewRecord], *, archived: bool
) -> set[str | None]:
    """Return the ids of the logos that its issues use."""
    record = layout.CalculationRecord.model_validate({"archived": archived, "revisions": history, "review": review})
    archive.writestr(layout.calculation_entry(position), record.model_dump_json(exclude_unset=True))
    for revision in history:
        if revision.is_issued:
            content = CachedPdf.objects.get(revision=revision, frozen=True).content
            archive.writestr(layout.sheet_entry(position, revision.number), bytes(content), ZIP_STORED)
    return {revision.logo_id for revision in history}


def _review_records(project: Project) -> defaultdict[int, list[layout.ReviewRecord]]:
    """By calculation id, oldest first."""
    own = [name for name in layout.ReviewRecord.model_fields if name != "version"]
    entries = ReviewEntry.objects.filter(revision__calculation__project=project).order_by("pk")
    records: defaultdict[int, list[layout.ReviewRecord]] = defaultdict(list)
    positions: dict[int, int] = {}
    for entry in entries.values("pk", "revision__calculation", *own, version=F("revision__number")):
        review = records[entry.pop("revision__calculation")]
        positions[entry.pop("pk")] = len(review)
        review.append(layout.ReviewRecord.model_validate(entry | {"reply_to": positions.get(entry["reply_to"])}))
    return records


def _write_appendices(archive: ZipFile, project: Project) -> dict[int, layout.AppendixRecord]:
    """Return their records in order, by id."""
    records: dict[int, layout.AppendixRecord] = {}
    for appendix in project.appendices.all():
        if pdf := AppendixPdf.objects.filter(appendix=appendix).first():  # It may have been deleted just now.
            archive.writestr(layout.appendix_entry(len(records)), bytes(pdf.content), ZIP_STORED)
            records[appendix.pk] = layout.AppendixRecord.model_validate(appendix)
    return records


def _package_record(package: Package, positions: dict[int, int], appendix_ids: list[int]) -> layout.PackageRecord:
    items = package.items.values_list("revision__calculation_id", "revision__number", "printing", "group", "standing")
    contents = [
        {"calculation": positions[pk], "number": number, "printing": printing, "group": group, "standing": standing}
        for pk, number, printing, group, standing in items
    ]
    details = {name: getattr(package, name) for name in layout.PackageRecord.model_fields if name != "contents"}
    appendices = [
        {"appendix": appendix_ids.index(pk) if pk in appendix_ids else None, "title": title, "pages": pages}
        for pk, title, pages in package.appendices.values_list("appendix", "title", "pages")
    ]
    return layout.PackageRecord.model_validate(details | {"contents": contents, "appendices": appendices})
