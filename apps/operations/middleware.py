"""Middleware for the health check and the limit on request size."""

from collections.abc import Callable

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from apps.operations import request_limits
from apps.operations.models import Installation

Handler = Callable[[HttpRequest], HttpResponseBase]


def _text_response(message: str, status: int) -> HttpResponse:
    headers = {"Cache-Control": "no-store"}
    return HttpResponse(f"{message}\n", content_type="text/plain; charset=utf-8", status=status, headers=headers)


def health_check(get_response: Handler) -> Handler:
    """Answer /healthz before the host check and the HTTPS redirect, because probes use an IP address and plain HTTP."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path != "/healthz":
            return get_response(request)
        try:
            Installation.objects.exists()
        except DatabaseError:
            return _text_response("The database does not answer.", 503)
        return _text_response("ok", 200)

    return middleware


def size_limit(get_response: Handler) -> Handler:
    """Refuse an oversized request without reading it. Django's own size limit does not count uploaded files."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or 0
        if str(length).isdecimal() and float(length) > settings.MAX_REQUEST_SIZE:
            return request_limits.refusal(request_limits.upload_too_large(), 413)
        return get_response(request)

    return middleware
