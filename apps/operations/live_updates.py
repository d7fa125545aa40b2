"""Queues the editor's live updates, and drops those that a newer one from the same page has overtaken."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from apps.operations.middleware import Handler

MAX_WAIT = 0.5  # Seconds in the queue, so that one very large connection cannot delay other people for long.
# An open editor numbers its updates, after a random name that is known only to that page.
NUMBERED = re.compile(r"(\w{1,40}):([0-9]{1,9})")


class NewestUpdates:
    """The number of each page's newest update, for as long as that update is in this process."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self._lock = threading.Lock()

    @contextmanager
    def holding(self, page: str, number: int) -> Iterator[None]:
        with self._lock:
            self.numbers[page] = max(number, self.numbers.get(page, 0))
        try:
            yield
        finally:
            with self._lock:
                if self.numbers.get(page) == number:
                    del self.numbers[page]

    def is_overtaken(self, page: str, number: int) -> bool:
        # Only the newest update removes the entry, so a missing entry means that a newer one has been answered.
        return self.numbers.get(page) != number


def queue_live_updates(get_response: Handler) -> Handler:
    """Run the editor's live updates one at a time, because Python threads that compute together slow each other."""
    turn, newest = threading.Lock(), NewestUpdates()

    @contextmanager
    def in_turn() -> Iterator[None]:
        has_turn = turn.acquire(timeout=MAX_WAIT)
        try:
            yield
        finally:
            if has_turn:
                turn.release()

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if "HX-Request" not in request.headers or "based_on" not in request.POST or "save" in request.POST:
            return get_response(request)
        if not (numbered := NUMBERED.fullmatch(request.headers.get("Tiesheet-Update", ""))):
            with in_turn():
                return get_response(request)
        page, number = numbered[1], int(numbered[2])
        with newest.holding(page, number), in_turn():
            return HttpResponse(status=204) if newest.is_overtaken(page, number) else get_response(request)

    return middleware
