"""A calc file, or one of our own PDFs, made into a calculation again."""

from __future__ import annotations

from collections.abc import Sequence

from django.core.files.uploadedfile import UploadedFile

from apps.calculations import saving
from apps.calculations.json_files import read_document
from apps.calculations.stored_sections import read_sections
from apps.engine.calcfile import parse
from apps.engine.errors import InputError
from apps.sheets.pdf import attached_calc_file, attached_sections

MOST_FILES = 50
LARGEST_UPLOAD = 20_000_000


def prepare_all(files: Sequence[UploadedFile]) -> tuple[list[saving.Prepared], list[str]]:
    """The files that can be used, and what is wrong with each of the others."""
    if not 1 <= len(files) <= MOST_FILES:
        return [], [f"Choose from 1 to {MOST_FILES} files."]
    prepared, faults = [], []
    for file in files:
        try:
            prepared.append(_prepare(file))
        except InputError as error:
            faults += [f"{file.name}: {fault}" for fault in error.faults]
    return prepared, faults


def _prepare(upload: UploadedFile) -> saving.Prepared:
    """Goes by what the file holds, not by its name. Raises `InputError`."""
    if (upload.size or 0) > LARGEST_UPLOAD:
        raise InputError("", f"The file is larger than the limit of {LARGEST_UPLOAD / 1e6:g} MB.")
    content, sections = upload.read(), None
    if content.startswith(b"PK\x03\x04"):
        raise InputError("", "This is an archive. A project file is imported from the list of projects.")
    if content.lstrip().startswith(b"%PDF"):
        content, sections = attached_calc_file(content), attached_sections(content)
    calc = parse(read_document(content))
    kept = read_sections(read_document(sections), calc) if sections else {}
    return saving.prepare(calc, kept, note=f"Uploaded from {upload.name}")
