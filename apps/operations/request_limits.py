"""Tells a person which limit their request exceeded, and what to do about it."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from apps.forces.errors import MAX_FILES as MAX_FORCE_FILES
from apps.transfers.uploads import MAX_FILES as MAX_CALCULATION_FILES

MEGABYTE = 2**20
REASON_HEADER = "Tiesheet-Reason"  # Scripts show this when a request made in the background is refused.


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django's handler for status 400. These limits stop a request before any view or form sees it."""
    match exception:
        case TooManyFilesSent():
            reason = (
                f"More than {settings.DATA_UPLOAD_MAX_NUMBER_FILES} files were chosen. Upload at most "
                f"{MAX_CALCULATION_FILES} calculations, or {MAX_FORCE_FILES} files of forces, at a time."
            )
        case RequestDataTooBig():
            reason = (
                f"The text in the form is over the limit of {settings.DATA_UPLOAD_MAX_MEMORY_SIZE // MEGABYTE} MB. "
                "Shorten it or, if it is a table, save it as a file and upload the file."
            )
        case TooManyFieldsSent():
            reason = (
                f"The form has more than {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} entries. "
                "Select fewer rows at a time."
            )
        case _:
            return defaults.bad_request(request, exception)
    return refusal(reason, 400)


def upload_too_large() -> str:
    return f"The upload is over the limit of {settings.MAX_REQUEST_SIZE // MEGABYTE} MB. Choose fewer or smaller files."


def refusal(reason: str, status: int) -> HttpResponse:
    page = render_to_string("400.html", {"reason": reason})
    return HttpResponse(page, status=status, headers={REASON_HEADER: reason, "Cache-Control": "no-store"})


def for_templates(request: HttpRequest) -> dict[str, dict[str, int]]:
    """A context processor. With these sizes in bytes, app.js stops an oversized form before it is sent."""
    return {"request_limits": {"total": settings.MAX_REQUEST_SIZE, "text": settings.DATA_UPLOAD_MAX_MEMORY_SIZE}}
