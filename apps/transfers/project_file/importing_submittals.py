"""Stores the review comments, design basis, appendices and packages of a project file, all marked as imported."""

from __future__ import annotations

from collections.abc import Sequence

from apps.calculations.models import Revision
from apps.engine.errors import InputError
from apps.projects.batched_writing import Builder
from apps.sheets import attachments
from apps.sheets.attachments.limits import MAX_FILE_BYTES, AttachmentError
from apps.submittals.appendices import check_room, measurements
from apps.submittals.models import (
    Appendix,
    AppendixPdf,
    DesignBasis,
    Package,
    PackageAppendix,
    PackageItem,
    PackagePdf,
    ReviewEntry,
)
from apps.transfers.project_file import layout
from apps.transfers.project_file.archive import Archive

Versions = Sequence[Revision]  # Of one calculation, oldest first.


def store_reviews(builder: Builder, reviews: Sequence[tuple[Versions, Sequence[layout.ReviewRecord]]]) -> None:
    """No request stays open, because the people in the file have no accounts here."""
    firsts: list[ReviewEntry] = []
    replies: list[ReviewEntry] = []
    for versions, records in reviews:
        entries: list[ReviewEntry] = []
        for record in records:
            details = record.model_dump(exclude={"version", "reply_to"})
            reply_to = None if record.reply_to is None else entries[record.reply_to]
            entries.append(
                ReviewEntry(revision=versions[record.version - 1], reply_to=reply_to, imported=True, **details)
            )
            (replies if reply_to else firsts).append(entries[-1])
    builder.insert(firsts)
    builder.insert(replies)


def store_packages(archive: Archive, builder: Builder, manifest: layout.Manifest, versions: Sequence[Versions]) -> None:
    builder.insert([DesignBasis(project=builder.project, text=manifest.design_basis)] if manifest.design_basis else [])
    appendices = _store_appendices(archive, builder, manifest.appendices)
    for position, record in enumerate(manifest.packages):
        name = layout.package_entry(position)
        if not (content := archive.read(name)).startswith(b"%PDF"):
            raise InputError(name, "This part of the file is not a PDF.")
        details = record.model_dump(exclude={"contents", "appendices"})
        builder.insert([package := Package(project=builder.project, imported=True, **details)])
        builder.insert([PackagePdf(package=package, content=content)])
        builder.insert(_item(package, at, item, versions) for at, item in enumerate(record.contents))
        builder.insert(_listed(package, at, item, appendices) for at, item in enumerate(record.appendices))


def _store_appendices(archive: Archive, builder: Builder, records: Sequence[layout.AppendixRecord]) -> list[Appendix]:
    """Each is cleaned again, like an upload, because anyone can edit a project file."""
    stored: list[Appendix] = []
    for position, record in enumerate(records):
        name = layout.appendix_entry(position)
        try:
            cleaned = attachments.clean(archive.read(name, MAX_FILE_BYTES))
            check_room([appendix.size for appendix in stored], len(cleaned.pdf))
        except AttachmentError as error:
            raise InputError(name, str(error)) from None
        details = record.model_dump() | measurements(cleaned)
        stored.append(Appendix(project=builder.project, position=position, imported=True, **details))
        builder.insert(stored[-1:])
        builder.insert([AppendixPdf(appendix=stored[-1], content=cleaned.pdf)])
    return stored


def _item(package: Package, position: int, item: layout.ItemRecord, versions: Sequence[Versions]) -> PackageItem:
    if item.calculation >= len(versions) or not 1 <= item.number <= len(versions[item.calculation]):
        raise InputError(layout.MANIFEST, f"The package “{package.title}” lists a version that is not in the file.")
    revision, details = versions[item.calculation][item.number - 1], item.model_dump(exclude={"calculation", "number"})
    return PackageItem(package=package, position=position, revision=revision, **details)


def _listed(
    package: Package, position: int, item: layout.PackageAppendixRecord, appendices: Sequence[Appendix]
) -> PackageAppendix:
    if item.appendix is not None and item.appendix >= len(appendices):
        raise InputError(layout.MANIFEST, f"The package “{package.title}” lists an appendix that is not in the file.")
    appendix = None if item.appendix is None else appendices[item.appendix]
    return PackageAppendix(package=package, position=position, appendix=appendix, title=item.title, pages=item.pages)
