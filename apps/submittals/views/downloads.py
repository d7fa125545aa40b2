"""Downloads of one calculation: its PDF, its one-page summary and its calc file."""

from __future__ import annotations

import json
from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from apps.calculations.member_status import DISPUTED, MemberStatus, status_of
from apps.calculations.models import Revision
from apps.calculations.views.attachments import attachment, file_stem
from apps.calculations.views.lookups import calculation_for, revision_of
from apps.submittals.pdfs import cache


@require_safe
def sheet(
    request: HttpRequest, project_id: int, calculation_id: int, number: int | None = None, *, summary: bool = False
) -> HttpResponseBase:
    revision = revision_of(calculation_for(request, project_id, calculation_id), number)
    try:
        content = cache.pdf_of(revision, summary=summary)
    except cache.SheetUnavailableError as reason:
        messages.error(request, str(reason))
        return redirect(revision)
    status = status_of(revision)
    if status.concerns and not (revision.is_issued and not summary and _wants_original_pdf(status, number)):
        from apps.sheets.stamps import with_cautions  # It loads WeasyPrint, which most requests never need.

        content = with_cautions(content, status.cautions)
    ending = f"{' summary' if summary else ''}{f' ({status.label})' if status.concerns else ''}.pdf"
    return attachment(BytesIO(content), file_name(revision, ending), "application/pdf")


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
