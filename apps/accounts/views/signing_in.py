"""The first account, and signing in."""

from typing import Any

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from apps.accounts import first_account
from apps.accounts.forms import NewAccountForm, SignInForm, posted

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


class SignInView(LoginView):
    form_class = SignInForm
    template_name = "accounts/sign_in.html"

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "HX-Request" in request.headers:
            # The session ended while a page was open. Swapping in this form would replace the user's work.
            return HttpResponse(status=401)
        if first_account.is_needed():
            return render(request, "accounts/no_account_yet.html")
        return super().get(request, *args, **kwargs)


def sign_in_as(request: HttpRequest, user: User) -> None:
    login(request, user, backend=PASSWORD_BACKEND)


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not first_account.is_valid(token):
        return _dead_link(request)
    form = NewAccountForm(*posted(request), instance=User(is_superuser=True))
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    with transaction.atomic():
        if not first_account.claim(token):
            return _dead_link(request)
        user = form.save()
    sign_in_as(request, user)
    return redirect("projects:list")


def _dead_link(request: HttpRequest) -> HttpResponse:
    template = "accounts/no_account_yet.html" if first_account.is_needed() else "accounts/setup_done.html"
    return render(request, template, status=404)
