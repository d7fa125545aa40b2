"""A person's own details."""

from copy import copy

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from apps.accounts.forms import ProfileForm, posted
from apps.accounts.logos import logo_response
from apps.accounts.people import profile_of, signed_in


def edit(request: HttpRequest) -> HttpResponse:
    # Use a copy: even an invalid form writes to its instance, and the top bar shows the name.
    form = ProfileForm(*posted(request), instance=copy(signed_in(request)))
    if not form.is_valid():
        return render(request, "accounts/profile.html", {"form": form})
    form.save_profile()
    messages.success(request, "Your details are saved.")
    return redirect("accounts:profile")


def logo(request: HttpRequest) -> HttpResponse:
    return logo_response(profile_of(signed_in(request)).logo)
