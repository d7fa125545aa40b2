from contextlib import suppress
from functools import partial

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from apps.accounts.permissions import LastAdministratorError, set_access
from tests.at_once import at_once
from tests.conftest import PASSWORD, make_user

ABOUT_A_PERSON = [
    *(f"accounts:{name}" for name in ("person", "password_link", "disable", "enable", "promote", "demote")),
    "projects:hand_over",
]


@pytest.fixture
def act(client_for, administrator):
    def post(action, person, data=None):
        response = client_for(administrator).post(reverse(f"accounts:{action}", args=[person.pk]), data, follow=True)
        person.refresh_from_db()
        return response

    return post


def test_only_an_administrator_gets_in(client_for, project, owner, editor, viewer, stranger):
    urls = [reverse("accounts:people"), *(reverse(name, args=[owner.pk]) for name in ABOUT_A_PERSON)]
    for client in map(client_for, (owner, editor, viewer, stranger)):
        assert {client.post(url).status_code for url in urls} == {403}
        assert {client.get(url).status_code for url in urls} == {403, 405}


@pytest.mark.parametrize("name", ABOUT_A_PERSON)
def test_an_unknown_person_is_not_found(client_for, administrator, name):
    assert client_for(administrator).post(reverse(name, args=[10**30])).status_code == 404


def test_an_added_person_chooses_a_password_through_a_link_shown_once(client_for, administrator):
    client = client_for(administrator)
    response = client.post("/accounts/", {"first_name": "The Checker", "username": "Checker"}, follow=True)
    link = response.context["link"].url
    assert link in response.text
    assert link not in client.get(response.request["PATH_INFO"]).text

    newcomer = Client()
    newcomer.post(newcomer.get(link).url, {"new_password1": PASSWORD, "new_password2": PASSWORD})
    user = newcomer.get("/").context["user"]
    assert (user.username, user.is_superuser) == ("checker", False)


def test_a_username_is_taken_in_any_case(client_for, administrator, owner):
    response = client_for(administrator).post("/accounts/", {"first_name": "Another", "username": "OWNER"})
    assert response.context["form"].errors == {"username": ["Someone already has this username."]}


def test_details_can_be_corrected(act, owner):
    act("person", owner, {"first_name": "The Author", "username": "author", "is_superuser": "on"})
    assert (owner.first_name, owner.username, owner.is_superuser) == ("The Author", "author", False)


def test_disabling_signs_a_person_out_until_enabled(act, client_for, owner):
    def can_sign_in():
        return Client().post("/sign-in/", {"username": "owner", "password": PASSWORD}).status_code == 302

    open_browser, lost_laptop = client_for(owner), client_for(owner)
    act("disable", owner)
    assert open_browser.get("/").status_code == 302
    assert not can_sign_in()
    act("enable", owner)
    assert can_sign_in()
    assert lost_laptop.get("/").status_code == 302


@pytest.mark.parametrize("action", ["disable", "demote"])
def test_the_last_administrator_stays(act, administrator, action):
    make_user("departed", is_superuser=True, is_active=False)
    assert "only administrator" in act(action, administrator).text
    assert administrator.is_active and administrator.is_superuser


def test_an_administrator_can_step_down_for_another(act, administrator, owner):
    act("promote", owner)
    assert act("demote", administrator).status_code == 200
    assert (owner.is_superuser, administrator.is_superuser) == (True, False)


@pytest.mark.django_db(transaction=True)
def test_two_administrators_cannot_disable_each_other_at_once():
    def disable(person):
        with suppress(LastAdministratorError):
            set_access(person, is_active=False)

    at_once(*[partial(disable, make_user(name, is_superuser=True)) for name in ("first", "second")])
    assert User.objects.filter(is_active=True).count() == 1
