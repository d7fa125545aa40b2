"""Makes a new project from a project file. The project is hidden until all of it is validated and stored."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import IO

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError

from apps.accounts import logos
from apps.calculations import reports, saving
from apps.calculations.json_files import read_document
from apps.calculations.models import Calculation, Revision
from apps.calculations.plain_text import plain
from apps.calculations.rechecking import refresh_summary
from apps.calculations.stored_sections import read_sections
from apps.engine.calcfile import Json, parse
from apps.engine.errors import InputError
from apps.engine.standards import STANDARDS
from apps.projects.batched_writing import Builder, building
from apps.projects.models import Project
from apps.sheets.pdf import attached_calc_file
from apps.submittals.models import CachedPdf
from apps.transfers.project_file import importing_submittals, layout
from apps.transfers.project_file.archive import Archive, validated, within
from apps.transfers.signals import parts_arrived

MAX_SHEET_BYTES = 20_000_000


@dataclass(slots=True)
class _History:
    archived: bool
    review: list[layout.ReviewRecord]
    revisions: list[Revision] = field(default_factory=list)
    next_sections: Json = field(default_factory=dict)  # The section properties that the next version starts from.
    disputed: bool = False  # The current engine gives different results for the latest version.


def import_project(file: IO[bytes], user: User) -> Project:
    """If this raises `InputError`, nothing has been stored."""
    archive = Archive(file)
    manifest = _manifest(archive)
    histories, versions, entries = [], 0, 0
    for position in range(manifest.calculations):
        histories.append(_history(archive, position))
        if (versions := versions + len(histories[-1].revisions)) > layout.MAX_REVISIONS:
            raise InputError("", f"The project has more versions than the limit of {layout.MAX_REVISIONS:,}.")
        if (entries := entries + len(histories[-1].review)) > layout.MAX_REVIEW_ENTRIES:
            raise InputError("", f"The project has more comments than the limit of {layout.MAX_REVIEW_ENTRIES:,}.")
    project = Project(owner=user, **manifest.project.model_dump())
    _store_logos(archive, [project, *(revision for history in histories for revision in history.revisions)])
    with building(project) as builder:
        calculations = _store_calculations(archive, builder, histories)
        importing_submittals.store_reviews(builder, [(it.revisions, it.review) for it in histories])
        importing_submittals.store_packages(archive, builder, manifest, [it.revisions for it in histories])
        with within(layout.MANIFEST):
            parts_arrived.send(
                Project, project=project, user=user, parts=manifest.parts, calculations=calculations, builder=builder
            )
    return project


def _manifest(archive: Archive) -> layout.Manifest:
    document = archive.document(layout.MANIFEST)
    if isinstance(version := document.get("format"), int) and version > layout.FORMAT:
        raise InputError("", f"This file is in format {version}, from a later Tiesheet. Upgrade to import it.")
    manifest = validated(layout.Manifest, document, layout.MANIFEST)
    if manifest.calculations > layout.MAX_CALCULATIONS:
        raise InputError("", f"The project has more calculations than the limit of {layout.MAX_CALCULATIONS:,}.")
    if manifest.project.standard not in STANDARDS:
        raise InputError(f"{layout.MANIFEST}, project.standard", "This release does not support that standard.")
    if manifest.project.annex not in ("", *STANDARDS[manifest.project.standard].annexes):
        raise InputError(f"{layout.MANIFEST}, project.annex", "This release does not support that annex.")
    return manifest


def _history(archive: Archive, position: int) -> _History:
    name = layout.calculation_entry(position)
    record = validated(layout.CalculationRecord, archive.document(name), name)
    history = _History(record.archived, record.review)
    for saved in record.revisions:
        with within(f"{name}, version {saved.number}"):
            revision, history.next_sections = _revision(saved)
            history.disputed = not refresh_summary(revision)
            if revision.is_issued:
                _require_matching_pdf(
                    archive.read(layout.sheet_entry(position, saved.number), MAX_SHEET_BYTES), revision
                )
        history.revisions.append(revision)
    return history


def _revision(record: layout.RevisionRecord) -> tuple[Revision, Json]:
    """Also return its sections, labelled by how they compare with the catalogue. An issue keeps its own labels."""
    calc, result = parse(record.calc), record.result
    sections = {name: section.as_json() for name, section in read_sections(record.sections, calc).items()}
    if missing := set(calc.section_names().values()) - set(sections):
        raise InputError("sections", f"The properties of {min(missing)} are missing.")
    revision = Revision(
        **record.model_dump(exclude_unset=True),
        **result.model_dump(include={"verdict", "demand", "capacity", "utilisation", "units"}),
        title=calc.title.strip() or record.section,
        governing=plain(result.checks[result.governing].title),
        imported=True,
        author_imported=True,
        check_imported=record.checked_at is not None,
        issue_imported=record.issued_at is not None,
    )
    revision.sections = sections
    if revision.is_issued:
        sources = {name: record.sections[name].get("source", "") for name in sections}
        revision.sections = {name: sections[name] | {"source": sources[name]} for name in sections}
    if revision.sizing:
        reports.extra_parts_of(revision, reports.report_of(revision))
    return revision, sections


def _require_matching_pdf(pdf: bytes, revision: Revision) -> None:
    if parse(read_document(attached_calc_file(pdf))).model_dump() != revision.parsed.model_dump():
        raise InputError("", "The issued PDF was made from different inputs.")


def _store_logos(archive: Archive, owners: list[Project | Revision]) -> None:
    """Each logo is validated like an upload, which may change its digest."""
    stored: dict[str, str] = {}
    for owner in owners:
        if owner.logo_id and owner.logo_id not in stored:
            name = layout.logo_entry(owner.logo_id)
            try:
                stored[owner.logo_id] = logos.validate_and_store(archive.read(name, MAX_SHEET_BYTES)).digest
            except ValidationError as error:
                raise InputError(name, " ".join(error.messages)) from None
        if owner.logo_id:
            owner.logo_id = stored[owner.logo_id]


def _store_calculations(archive: Archive, builder: Builder, histories: list[_History]) -> list[Calculation]:
    calculations = [_calculation(builder.project, it) for it in histories]
    builder.insert(calculations)
    for calculation, history in zip(calculations, histories, strict=True):
        for revision in history.revisions:
            revision.calculation = calculation
    builder.insert(revision for it in histories for revision in it.revisions)
    for position, history in enumerate(histories):
        for revision in history.revisions:
            if revision.is_issued:
                content = archive.read(layout.sheet_entry(position, revision.number))
                builder.insert([CachedPdf(revision=revision, frozen=True, content=content)])
    return calculations


def _calculation(project: Project, history: _History) -> Calculation:
    marks = [revision.mark for revision in history.revisions if revision.is_issued]
    columns = saving.calculation_columns(history.revisions[-1]) | {
        "sections": history.next_sections,
        "disputed": history.disputed,
    }
    return Calculation(project=project, archived=history.archived, issued_mark=marks[-1] if marks else "", **columns)
