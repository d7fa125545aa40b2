import re

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from apps.accounts.permissions import set_access
from apps.accounts.secret_links import password_path
from tests.conftest import PASSWORD

CHOSEN = {"new_password1": "shear-lag-factor", "new_password2": "shear-lag-factor"}
FORGOT = "/password/forgot/"


def has_chosen_password(user):
    user.refresh_from_db()
    return user.check_password(CHOSEN["new_password1"])


def test_changing_a_password_signs_out_other_browsers(client_for, owner):
    here, elsewhere = client_for(owner), client_for(owner)
    here.post(reverse("accounts:change_password"), {"old_password": PASSWORD} | CHOSEN)
    assert has_chosen_password(owner)
    assert (here.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_changing_a_password_needs_the_present_one(client_for, owner):
    response = client_for(owner).post(reverse("accounts:change_password"), {"old_password": "wrong"} | CHOSEN)
    assert "not your current password" in response.text
    assert not has_chosen_password(owner)


def test_a_mailed_link_sets_the_password_once(client, owner, settings, mailoutbox):
    settings.EMAIL_HOST, settings.SITE_URL = "localhost", "https://ties.example.com"
    client.post(FORGOT, {"email": "Owner@example.com"})
    path = re.search(r"https://ties\.example\.com(/\S+)", mailoutbox[0].body)[1]
    client.post(client.get(path).url, CHOSEN)
    assert has_chosen_password(owner)
    assert client.get("/").status_code == 200
    assert "no longer works" in Client().get(path, follow=True).text


def test_the_answer_does_not_tell_whether_an_address_has_an_account(owner, settings, mailoutbox):
    settings.EMAIL_HOST = "localhost"
    for email in (owner.email, "nobody@example.com"):
        assert "If an account has that address" in Client().post(FORGOT, {"email": email}, follow=True).text
    assert [mail.to for mail in mailoutbox] == [[owner.email]]


def test_without_a_mail_server_the_page_says_what_to_do(client, owner, mailoutbox):
    assert "resetpassword" in client.get(FORGOT).text
    assert "resetpassword" in client.post(FORGOT, {"email": owner.email}).text
    assert not mailoutbox


def test_a_disabled_person_cannot_use_a_link(client, owner, administrator):
    path = password_path(owner)
    set_access(owner, is_active=False)
    assert "no longer works" in client.get(path, follow=True).text


@pytest.mark.parametrize("identity", ["x", "AA", "OTk5OTk5OTk5OTk5OTk5OTk5OTk5OTk5OTk5"])
def test_a_garbled_link_is_explained(client, owner, identity):
    assert "no longer works" in client.get(f"/password/set/{identity}/a-b/").text


def test_the_command_says_why_it_cannot_help(db, request):
    with pytest.raises(CommandError, match="no accounts"):
        call_command("resetpassword", "owner")
    owner = request.getfixturevalue("owner")
    request.getfixturevalue("administrator")
    with pytest.raises(CommandError, match="Try: administrator, owner") as refusal:
        call_command("resetpassword", "onwer")
    assert refusal.value.returncode == 2
    set_access(owner, is_active=False)
    with pytest.raises(CommandError, match="disabled"):
        call_command("resetpassword", "owner")
