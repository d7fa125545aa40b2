"""Without scripts, a form sent after being signed out waits in the visitor's session until they sign in again."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps

from django.contrib.auth.decorators import login_not_required, login_required
from django.http import HttpRequest, HttpResponse, QueryDict

View = Callable[..., HttpResponse]
SESSION_KEY = "interrupted_form"
# Characters. Anyone can send a form, so what is kept is bounded.
LONGEST_FORM = 200_000


def keeps_interrupted_form(view: View) -> View:
    """Asks a visitor to sign in, as every view does, but keeps their form first."""
    guarded = login_required(view)

    @wraps(view)
    def keeping(request: HttpRequest, **route: int) -> HttpResponse:
        # With scripts the typing stays on the page.
        if not request.user.is_authenticated and "based_on" in request.POST and "HX-Request" not in request.headers:
            form = request.POST.urlencode()
            if len(form) <= LONGEST_FORM:
                request.session[SESSION_KEY] = [request.path, form]
        return guarded(request, **route)

    return login_not_required(keeping)


def take_interrupted_form(request: HttpRequest) -> QueryDict | None:
    """Once only, and only at the address that it was sent to."""
    path, form = request.session.get(SESSION_KEY, ("", ""))
    if path != request.path:
        return None
    del request.session[SESSION_KEY]
    return QueryDict(form)
