from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.management import call_command
from django.db.models import F
from django.test import Client

from apps.accounts.secret_links import password_path
from apps.accounts.throttling import client_address
from tests.conftest import PASSWORD


@pytest.fixture(autouse=True)
def throttled(settings):
    settings.AXES_ENABLED = True


def attempt(username="owner", password=PASSWORD, to="", **request):
    return Client().post("/sign-in/", {"username": username, "password": password, "next": to}, **request)


def lock_out(**request):
    spellings = ["owner", "Owner", "OWNER", " owner ", "ｏwner"]
    return [attempt(spelling, "wrong", **request).status_code for spelling in spellings]


def test_signing_in_ignores_the_case_of_the_username_and_returns_to_the_page(owner):
    assert attempt("Owner", to="/account/").url == "/account/"


def test_signing_in_never_leads_to_another_site(owner):
    assert attempt(to="https://example.com/").url == "/"


@pytest.mark.parametrize("username", ["nobody", "own\0er", "x" * 5000, ""])
def test_a_bad_username_gets_the_form_again(owner, username):
    assert attempt(username).context["form"].errors


def test_signing_out_needs_a_post(client_for, owner):
    client = client_for(owner)
    assert client.get("/sign-out/").status_code == 405
    client.post("/sign-out/")
    assert client.get("/").url == "/sign-in/?next=/"


def test_a_live_update_after_signing_out_is_refused_rather_than_answered_with_the_form(client, owner):
    assert client.get("/", headers={"HX-Request": "true"}, follow=True).status_code == 401


def test_five_wrong_passwords_lock_the_name_however_it_is_spelt(owner):
    assert lock_out() == [200, 200, 200, 200, 429]
    response = attempt()
    assert response.status_code == 429
    assert "for 15 minutes" in response.text


def test_the_lock_spares_colleagues_and_the_same_person_elsewhere(owner, editor):
    lock_out()
    assert attempt("editor").status_code == 302
    assert attempt(REMOTE_ADDR="192.0.2.7").status_code == 302


def test_the_lock_lifts_in_time(owner):
    lock_out()
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert attempt().status_code == 302


def test_the_command_lifts_the_lock(owner, capsys):
    lock_out()
    call_command("resetpassword", "OWNER")
    password = capsys.readouterr().out.splitlines()[0].split()[-1]
    assert attempt(password=password).status_code == 302


def test_a_password_link_lifts_the_lock(client, owner):
    lock_out()
    form_path = client.get(password_path(owner)).url
    client.post(form_path, {"new_password1": "another-fine-one", "new_password2": "another-fine-one"})
    assert attempt(password="another-fine-one").status_code == 302


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "192.0.2.99, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.99, 2001:db8::1, 192.0.2.2", "2001:db8::1"),
        (1, "192.0.2.1:50123", "192.0.2.1"),
        (1, "[2001:db8::1]:50123", "2001:db8::1"),
        (1, "not an address", "127.0.0.1"),
        (3, "192.0.2.1", "127.0.0.1"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXY_COUNT = proxies
    assert client_address(rf.get("/", headers={"X-Forwarded-For": forwarded})) == expected
