"""What a server must settle before a request reaches the app."""

import threading
from collections.abc import Callable

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from apps.operations import request_limits
from apps.operations.models import Installation

Handler = Callable[[HttpRequest], HttpResponseBase]
LONGEST_WAIT = 0.5  # Seconds. After that an update goes ahead, so that one huge joint holds nobody up for long.


def _plain(message: str, status: int) -> HttpResponse:
    headers = {"Cache-Control": "no-store"}
    return HttpResponse(f"{message}\n", content_type="text/plain; charset=utf-8", status=status, headers=headers)


def health_check(get_response: Handler) -> Handler:
    """Answer /healthz ahead of the host check and the HTTPS redirect, since probes come by address over plain HTTP."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path != "/healthz":
            return get_response(request)
        try:
            Installation.objects.exists()
        except DatabaseError:
            return _plain("The database does not answer.", 503)
        return _plain("ok", 200)

    return middleware


def size_limit(get_response: Handler) -> Handler:
    """Refuse an oversized request unread: Django limits only what is not a file."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or 0
        if str(length).isdecimal() and float(length) > settings.MAX_REQUEST_SIZE:
            return request_limits.refusal(request_limits.upload_too_large(), 413)
        return get_response(request)

    return middleware


def live_updates_in_turn(get_response: Handler) -> Handler:
    """Threads that compute at once only slow each other, so an editor's live updates go one after another."""
    turn = threading.Lock()

    def middleware(request: HttpRequest) -> HttpResponseBase:
        is_live_update = "HX-Request" in request.headers and "based_on" in request.POST and "save" not in request.POST
        if not is_live_update or not turn.acquire(timeout=LONGEST_WAIT):
            return get_response(request)
        try:
            return get_response(request)
        finally:
            turn.release()

    return middleware
