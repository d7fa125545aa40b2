"""A form sent without scripts after being signed out."""

import pytest
from django.urls import reverse

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.editor import defaults, interrupted_forms
from tests.conftest import PASSWORD
from tests.editor.helpers import form_of


@pytest.fixture(params=["new", "edit"])
def address(request, project, owner):
    if request.param == "new":
        return reverse("editor:new", args=[project.pk])
    saved = saving.create(project, owner, defaults.example("IS 800:2007", "", "SI"))
    return reverse("editor:edit", args=[project.pk, saved.pk])


def send_signed_out(client, address, **typed):
    form = form_of(client.get(address), **typed)
    client.logout()
    return client.post(address, form | {"save": ""})["Location"]


def test_the_typing_returns_once_and_unsaved(client_for, owner, address):
    client = client_for(owner)
    sign_in = send_signed_out(client, address, title="Bottom chord", load__tension="180 kN", based_on="7")
    form = form_of(client.post(sign_in, {"username": "owner", "password": PASSWORD}, follow=True))
    assert (form["title"], form["load.tension"], form["based_on"]) == ("Bottom chord", "180 kN", "7")
    assert not Calculation.objects.filter(title="Bottom chord").exists()
    assert form_of(client.get(address))["title"] != "Bottom chord"


def test_a_stranger_who_signs_in_finds_nothing(client_for, owner, stranger, address):
    client = client_for(owner)
    sign_in = send_signed_out(client, address, title="Bottom chord")
    assert client.post(sign_in, {"username": "stranger", "password": PASSWORD}, follow=True).status_code == 404


def test_an_oversized_form_is_not_kept(client_for, owner, address):
    client = client_for(owner)
    send_signed_out(client, address, notes="x" * interrupted_forms.MAX_FORM_LENGTH)
    assert interrupted_forms.SESSION_KEY not in client.session
