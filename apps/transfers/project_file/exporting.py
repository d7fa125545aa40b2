from __future__ import annotations

from itertools import groupby
from operator import attrgetter
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.utils import timezone

from apps.accounts.models import Logo
from apps.calculations.models import Revision
from apps.engine import VERSION
from apps.projects.models import Project
from apps.submittals.models import CachedPdf, Package, PackagePdf
from apps.transfers.project_file import layout
from apps.transfers.signals import parts_of


def export_project(project: Project, file: IO[bytes]) -> bool:
    """Write the file, and say whether it is within the limits of an import."""
    # No lock is needed: versions are never deleted, so every version that these packages list will be found.
    packages = list(project.packages.filter(pages__gt=0).order_by("pk"))
    archived = dict(project.calculations.order_by("pk").values_list("pk", "archived"))
    positions = {pk: position for position, pk in enumerate(archived)}
    revisions = Revision.objects.filter(calculation__project=project)
    logos = {project.logo_id}
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        in_order = revisions.order_by("calculation_id", "number").iterator(chunk_size=200)
        for pk, history in groupby(in_order, attrgetter("calculation_id")):
            if pk in positions:
                logos |= _write_calculation(archive, positions[pk], list(history), archived=archived[pk])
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
            packages=[_package_record(package, positions) for package in packages],
            parts=parts_of(project, positions),
        )
        archive.writestr(layout.MANIFEST, manifest.model_dump_json(indent=1))
    return _within_limits(archive, file.tell(), len(positions), revisions.count())


def _within_limits(archive: ZipFile, size: int, calculations: int, revisions: int) -> bool:
    entries = archive.infolist()
    return (
        size <= layout.MAX_FILE_BYTES
        and sum(entry.file_size for entry in entries) <= layout.MAX_UNPACKED_BYTES
        and all(entry.file_size <= layout.MAX_JSON_BYTES for entry in entries if entry.filename.endswith(".json"))
        and calculations <= layout.MAX_CALCULATIONS
        and revisions <= layout.MAX_REVISIONS
    )


def _write_calculation(archive: ZipFile, position: int, history: list[Revision], *, archived: bool) -> set[str | None]:
    """Return the ids of the logos that its issues use."""
    record = layout.CalculationRecord.model_validate({"archived": archived, "revisions": history})
    archive.writestr(layout.calculation_entry(position), record.model_dump_json(exclude_unset=True))
    for revision in history:
        if revision.is_issued:
            content = CachedPdf.objects.get(revision=revision, frozen=True).content
            archive.writestr(layout.sheet_entry(position, revision.number), bytes(content), ZIP_STORED)
    return {revision.logo_id for revision in history}


def _package_record(package: Package, positions: dict[int, int]) -> layout.PackageRecord:
    items = package.items.values_list("revision__calculation_id", "revision__number", "printing", "group", "standing")
    contents = [
        {"calculation": positions[pk], "number": number, "printing": printing, "group": group, "standing": standing}
        for pk, number, printing, group, standing in items
    ]
    details = {name: getattr(package, name) for name in layout.PackageRecord.model_fields if name != "contents"}
    return layout.PackageRecord.model_validate(details | {"contents": contents})
