"""Storing a project's design basis and appendices, within its limits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import F

from apps.accounts.people import printed_name
from apps.jobs.running import JobError
from apps.projects.batched_writing import Builder
from apps.projects.models import Project
from apps.sheets import attachments
from apps.sheets.appendices import AppendixPages
from apps.sheets.attachments.limits import AttachmentError
from apps.submittals.models import MAX_APPENDIX_TITLE_LENGTH, Appendix, AppendixPdf, DesignBasis, Package

MAX_FILES_AT_ONCE = 10
MAX_APPENDICES = 50  # In one project.
MAX_TOTAL_BYTES = 80_000_000  # With a package that holds them all again, they still fit in a project file.


@dataclass(slots=True)
class Upload:
    added: list[Appendix] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # What cleaning changed.
    errors: list[str] = field(default_factory=list)


def attach_all(project: Project, user: User, files: Sequence[UploadedFile]) -> Upload:
    """Store each file that can be used, and give the reason for each that cannot."""
    if len(files) > MAX_FILES_AT_ONCE:
        return Upload(errors=[f"Nothing was attached. Choose at most {MAX_FILES_AT_ONCE} files at a time."])
    upload = Upload()
    for file in files:
        try:
            attachments.check_size(file.size or 0)
            check_room(list(project.appendices.values_list("size", flat=True)), 0)
            cleaned = attachments.clean(file.read())
            upload.added.append(_store(project, user, file.name or "", cleaned))
        except AttachmentError as error:
            upload.errors.append(f"“{file.name}” was not attached. {error}")
        else:
            upload.notes.append(" ".join([f"Attached “{file.name}”.", *cleaned.changes]))
    return upload


def check_room(sizes: Sequence[int], size: int) -> None:
    """Raise `AttachmentError` unless a project with appendices of these sizes has room for another."""
    if len(sizes) >= MAX_APPENDICES:
        raise AttachmentError(f"A project holds at most {MAX_APPENDICES} appendices.")
    if sum(sizes) + size > MAX_TOTAL_BYTES:
        raise AttachmentError(f"A project's appendices may not be over {MAX_TOTAL_BYTES // 10**6} MB in all.")


def measurements(cleaned: attachments.CleanFile) -> dict[str, int | bool]:
    """The fields of an `Appendix` that come from its content."""
    return {"pages": cleaned.pages, "size": len(cleaned.pdf), "keeps_pdfa": cleaned.keeps_pdfa}


def chosen_for(package: Package) -> list[AppendixPages]:
    found = []
    for chosen in package.appendices.all():
        if not (pdf := AppendixPdf.objects.filter(appendix=chosen.appendix_id).select_related("appendix").first()):
            raise JobError(f"The appendix “{chosen.title}” has been deleted. Make another package.")
        found.append(AppendixPages(chosen.title, bytes(pdf.content), pdf.appendix.keeps_pdfa, pdf.appendix.is_picture))
    return found


def design_basis_of(project: Project) -> DesignBasis:
    """Until the project has a text of its own, this is unsaved and has the text of the latest package."""
    if stored := DesignBasis.objects.filter(project=project).first():
        return stored
    latest = project.packages.exclude(design_basis="").order_by("-pk").values_list("design_basis", flat=True)
    return DesignBasis(project=project, text=latest.first() or "")


@transaction.atomic
def save_design_basis(project: Project, text: str, based_on: int) -> bool:
    """Returns False, having stored nothing, if someone has changed it since version `based_on`."""
    project.touch()
    DesignBasis.objects.get_or_create(project=project, defaults={"text": design_basis_of(project).text})
    return bool(
        DesignBasis.objects.filter(project=project, version=based_on).update(text=text, version=F("version") + 1)
    )


def copy_to_duplicate(original: Project, copy: Project, builder: Builder, **_: Any) -> None:
    """Receives `project_duplicated`."""
    if text := design_basis_of(original).text:
        builder.insert([DesignBasis(project=copy, text=text)])
    for appendix in original.appendices.all():
        if pdf := AppendixPdf.objects.filter(appendix=appendix).first():
            appendix.pk, appendix.project = None, copy
            builder.insert([appendix])
            builder.insert([AppendixPdf(appendix=appendix, content=bytes(pdf.content))])


@transaction.atomic
def _store(project: Project, user: User, name: str, cleaned: attachments.CleanFile) -> Appendix:
    project.touch()  # This locks the project's row, so two uploads cannot both take the last of the room.
    existing = list(project.appendices.all())
    for same in (appendix for appendix in existing if (appendix.file_name, appendix.size) == (name, len(cleaned.pdf))):
        if bytes(same.pdf.content) == cleaned.pdf:  # It was attached before, or its form was sent twice.
            return same
    check_room([appendix.size for appendix in existing], len(cleaned.pdf))
    title = " ".join(PurePath(name).stem.replace("_", " ").split())[:MAX_APPENDIX_TITLE_LENGTH]
    appendix = project.appendices.create(
        position=existing[-1].position + 1 if existing else 0,
        title=title or "Attachment",
        file_name=name,
        is_picture=cleaned.is_picture,
        added_by_name=printed_name(user),
        **measurements(cleaned),
    )
    AppendixPdf.objects.create(appendix=appendix, content=cleaned.pdf)
    return appendix
