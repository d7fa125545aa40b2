"""Makes calculations from uploaded calc files and Tiesheet PDFs."""

from __future__ import annotations

from collections.abc import Sequence

from django.core.files.uploadedfile import UploadedFile

from apps.calculations import saving
from apps.calculations.json_files import read_document
from apps.calculations.stored_sections import read_sections
from apps.engine.calcfile import parse
from apps.engine.errors import InputError
from apps.sheets.pdf import attached_calc_file, attached_sections

MAX_FILES = 50
MAX_UPLOAD_BYTES = 20_000_000


def prepare_all(files: Sequence[UploadedFile]) -> tuple[list[saving.Prepared], list[str]]:
    """Return the prepared calculations, and an error message for each file that cannot be used."""
    if not 1 <= len(files) <= MAX_FILES:
        return [], [f"Choose from 1 to {MAX_FILES} files."]
    prepared, faults = [], []
    for file in files:
        try:
            prepared.append(_prepare(file))
        except InputError as error:
            faults += [f"{file.name}: {fault}" for fault in error.faults]
    return prepared, faults


def _prepare(upload: UploadedFile) -> saving.Prepared:
    """The file type is detected from the content, not the name. Raises `InputError`."""
    if (upload.size or 0) > MAX_UPLOAD_BYTES:
        raise InputError("", f"The file is larger than the limit of {MAX_UPLOAD_BYTES / 1e6:g} MB.")
    content, sections = upload.read(), None
    if content.startswith(b"PK\x03\x04"):
        raise InputError("", "This is a zip archive. To import a project file, use Import on the list of projects.")
    if content.lstrip().startswith(b"%PDF"):
        content, sections = attached_calc_file(content), attached_sections(content)
    calc = parse(read_document(content))
    stored = read_sections(read_document(sections), calc) if sections else {}
    return saving.prepare(calc, stored, note=f"Uploaded from {upload.name}")
