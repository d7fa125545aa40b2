"""Downloads the connection as a DXF drawing."""

from __future__ import annotations

from io import BytesIO

from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from apps.calculations.member_status import status_of
from apps.calculations.reports import report_of
from apps.calculations.views.attachments import attachment
from apps.calculations.views.lookups import calculation_for, revision_of
from apps.sheets.dxf import CONTENT_TYPE, connection_dxf
from apps.submittals.pdfs.cache import SheetUnavailableError, require_printable
from apps.submittals.views.downloads import file_name


@require_safe
def connection(
    request: HttpRequest, project_id: int, calculation_id: int, number: int | None = None
) -> HttpResponseBase:
    revision = revision_of(calculation_for(request, project_id, calculation_id), number)
    try:
        require_printable(revision)
    except SheetUnavailableError as reason:
        messages.error(request, str(reason))
        return redirect(revision)
    status = status_of(revision)
    warnings = [
        f"{caution.label.upper()}: do not rely on this drawing. {caution.reason}" for caution in status.cautions
    ]
    content = connection_dxf(report_of(revision), revision.mark if revision.is_issued else "", warnings)
    ending = f" ({status.label}).dxf" if status.concerns else ".dxf"
    return attachment(BytesIO(content), file_name(revision, ending), CONTENT_TYPE)
