"""Without JavaScript, keeps a form that was submitted after the user was signed out, until they sign in again."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps

from django.contrib.auth.decorators import login_not_required, login_required
from django.http import HttpRequest, HttpResponse, QueryDict

View = Callable[..., HttpResponse]
SESSION_KEY = "interrupted_form"
# In characters. Anyone can submit a form, so the stored size is limited.
MAX_FORM_LENGTH = 200_000


def keeps_interrupted_form(view: View) -> View:
    """Like `login_required`, but it first stores the submitted form in the session."""
    guarded = login_required(view)

    @wraps(view)
    def keeping(request: HttpRequest, **route: int) -> HttpResponse:
        # With JavaScript, the inputs stay on the page.
        if not request.user.is_authenticated and "based_on" in request.POST and "HX-Request" not in request.headers:
            form = request.POST.urlencode()
            if len(form) <= MAX_FORM_LENGTH:
                request.session[SESSION_KEY] = [request.path, form]
        return guarded(request, **route)

    return login_not_required(keeping)


def take_interrupted_form(request: HttpRequest) -> QueryDict | None:
    """Return the stored form once, and only at the URL that it was submitted to."""
    path, form = request.session.get(SESSION_KEY, ("", ""))
    if path != request.path:
        return None
    del request.session[SESSION_KEY]
    return QueryDict(form)
