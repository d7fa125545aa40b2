"""An administrator's pages: adding people, disabling them and resetting their passwords."""

from copy import copy

from django.contrib import messages
from django.contrib.auth.models import User
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts import secret_links
from apps.accounts.forms import PersonForm, posted
from apps.accounts.people import administrator, printed_name
from apps.accounts.permissions import LastAdministratorError, set_access


def people(request: HttpRequest) -> HttpResponse:
    administrator(request)
    newcomer = User()
    newcomer.set_unusable_password()
    form = PersonForm(*posted(request), instance=newcomer)
    if form.is_valid() and form.create():
        messages.success(request, f"{printed_name(newcomer)} has an account.")
        return _show_password_link(request, newcomer)
    everyone = User.objects.order_by("-is_active", Lower("first_name"), "username")
    return render(request, "accounts/people.html", {"form": form, "people": everyone})


@never_cache
def person(request: HttpRequest, user_id: int) -> HttpResponse:
    person = _person_for(request, user_id)
    form = PersonForm(*posted(request), instance=copy(person))
    if form.is_valid():
        form.save_details()
        messages.success(request, "The details are saved.")
        return redirect("accounts:person", user_id)
    context = {"person": person, "form": form, "link": secret_links.link_to_show(request)}
    return render(request, "accounts/person.html", context)


@require_POST
def password_link(request: HttpRequest, user_id: int) -> HttpResponse:
    return _show_password_link(request, _person_for(request, user_id))


@require_POST
def change_access(request: HttpRequest, user_id: int, outcome: str, **flags: bool) -> HttpResponse:
    person = _person_for(request, user_id)
    try:
        set_access(person, **flags)
    except LastAdministratorError:
        messages.error(request, "This is the only administrator. Make someone else an administrator first.")
        return redirect("accounts:person", user_id)
    messages.success(request, f"{printed_name(person)} {outcome}.")
    return redirect("projects:list") if person == request.user else redirect("accounts:person", user_id)


def _person_for(request: HttpRequest, user_id: int) -> User:
    administrator(request)
    return get_object_or_404(User, pk=user_id)


def _show_password_link(request: HttpRequest, person: User) -> HttpResponse:
    page = reverse("accounts:person", args=[person.pk])
    secret_links.show_once(request, secret_links.password_path(person), on_page=page)
    return redirect(page)
