"""Downloads of one calculation: its PDF, its one-page summary and its calc file."""

from __future__ import annotations

import json
from collections.abc import Sequence
from io import BytesIO

import pikepdf
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from apps.calculations.member_status import DISPUTED, MemberStatus, status_of
from apps.calculations.models import Revision
from apps.calculations.views.attachments import attachment, file_stem
from apps.calculations.views.lookups import calculation_for, revision_of
from apps.sheets.members import Caution
from apps.submittals.pdfs import cache


@require_safe
def sheet(
    request: HttpRequest, project_id: int, calculation_id: int, number: int | None = None, *, summary: bool = False
) -> HttpResponseBase:
    revision = revision_of(calculation_for(request, project_id, calculation_id), number)
    status, as_issued = status_of(revision), revision.is_issued and not summary
    cautions = () if as_issued and _wants_original_pdf(status, number) else status.cautions
    imported = as_issued and revision.issue_imported
    try:
        content = marked(cache.pdf_of(revision, summary=summary), cautions, imported=imported)
    except cache.SheetUnavailableError as reason:
        messages.error(request, str(reason))
        return redirect(revision)
    ending = f"{' summary' if summary else ''}{name_warning(status.caution, imported=imported)}.pdf"
    return attachment(BytesIO(content), file_name(revision, ending), "application/pdf")


def marked(content: bytes, cautions: Sequence[Caution], *, imported: bool) -> bytes:
    """The PDF to send. One from a project file is marked on every page, since anyone could have made it."""
    if not cautions and not imported:
        return content
    from apps.sheets.stamps import with_cautions  # It loads WeasyPrint, which most requests never need.

    try:
        return with_cautions(content, cautions, imported=imported)
    except (pikepdf.PdfError, pikepdf.PasswordError):
        raise cache.SheetUnavailableError(
            "This PDF is damaged or has a password, so its pages cannot be marked. It is still in the project's export."
        ) from None


def name_warning(caution: str, *, imported: bool) -> str:
    """Such as ` (imported) (Out of date)`, for the end of a file name."""
    return "".join(f" ({words})" for words in ("imported" if imported else "", caution) if words)


def _wants_original_pdf(status: MemberStatus, number: int | None) -> bool:
    """An issued PDF is served unchanged if it is requested by version number, or if an upgrade is the only concern."""
    return number is not None or status.concerns == (DISPUTED,)


@require_safe
def calc_file(request: HttpRequest, project_id: int, calculation_id: int, number: int | None = None) -> FileResponse:
    revision = revision_of(calculation_for(request, project_id, calculation_id), number)
    # Parse it first, to restore the order of keys that PostgreSQL loses.
    text = json.dumps(revision.parsed.as_json(), indent=2, ensure_ascii=False) + "\n"
    return attachment(BytesIO(text.encode()), file_name(revision, ".json"), "application/json")


def file_name(revision: Revision, ending: str) -> str:
    stage = f"rev {revision.mark}" if revision.is_issued else revision.status
    return f"{file_stem(revision.calculation.project.job_number, revision.title)} {file_stem(stage)}{ending}"
