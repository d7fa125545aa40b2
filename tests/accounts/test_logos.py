import random

import pytest
from django.core.exceptions import ValidationError
from PIL import Image

from apps.accounts import logos
from apps.accounts.models import Profile
from tests.accounts.pictures import opened, picture, upload

DETAILS = {"first_name": "लेखक", "email": "author@example.com", "firm": "Ties & Struts"}


@pytest.mark.parametrize("kind", logos.FORMATS)
def test_each_format_becomes_a_png_that_fits(kind):
    assert opened(logos.as_png(picture((1600, 200), kind))).size == (800, 100)


@pytest.mark.parametrize(
    ("content", "colour"),
    [
        (picture(mode="RGBA", colour=(0, 0, 0, 0)), (255, 255, 255)),
        (picture(mode="CMYK", kind="JPEG", colour=(0, 255, 255, 0)), (255, 0, 0)),
        (picture(mode="I;16", colour=100 * 257), (100, 100, 100)),
        (picture(mode="1", colour=0), (0, 0, 0)),
    ],
    ids=["transparent", "cmyk", "16-bit", "1-bit"],
)
def test_colours_are_as_they_would_print(content, colour):
    assert opened(logos.as_png(content)).getpixel((5, 5)) == colour


def test_a_photograph_is_turned_upright_and_loses_all_but_its_pixels():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010E: "private words"})
    png = logos.as_png(picture((120, 40), "JPEG", exif=exif) + b"trailing words")
    assert opened(png).size == (40, 120)
    assert b"words" not in png


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "not a PNG"),
        (b"%PDF-1.7", "not a PNG"),
        (picture(kind="TIFF"), "not a PNG"),
        (picture()[:70], "damaged"),
        (picture() + bytes(logos.MAX_BYTES), "over 2 MB"),
        (picture((4001, 1)), "over 4000 pixels"),
        (b"GIF89a\xff\xff\xff\xff" + picture(kind="GIF")[10:], "over 4000 pixels"),
    ],
    ids=["svg", "pdf", "tiff", "cut short", "heavy", "wide", "vast"],
)
def test_what_cannot_be_a_logo_is_refused_with_the_reason(monkeypatch, content, reason):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # As in a server, which has loaded WeasyPrint.
    with pytest.raises(ValidationError, match=reason):
        logos.as_png(content)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", logos.FORMATS)
def test_a_damaged_file_is_refused_or_read_and_never_crashes(kind):
    chance = random.Random(kind)
    for _ in range(60):
        content = bytearray(picture((12, 8), kind))
        content[chance.randrange(len(content))] = chance.randrange(256)
        try:
            assert opened(logos.as_png(bytes(content))).mode == "RGB"
        except ValidationError as error:
            assert error.message in (logos.NOT_A_PICTURE, logos.TOO_MANY_PIXELS)


def test_keeping_a_kept_logo_again_gives_the_same_one(db):
    logo = logos.validate_and_store(picture((2000, 900), "JPEG"))
    assert logos.validate_and_store(logo.png) == logo


def test_a_person_keeps_their_details_and_only_they_see_the_logo(client_for, owner, stranger):
    client = client_for(owner)
    client.post("/account/", DETAILS | {"new_logo": upload(picture())})
    client.post("/account/", DETAILS)
    profile = Profile.objects.get(user=owner)
    assert (profile.user.get_full_name(), profile.firm) == ("लेखक", "Ties & Struts")
    assert opened(client.get("/account/logo.png").content).size == (120, 40)
    assert client_for(stranger).get("/account/logo.png").status_code == 404

    client.post("/account/", DETAILS | {"remove_logo": "on"})
    assert client.get("/account/logo.png").status_code == 404


def test_a_refused_logo_keeps_what_was_typed_and_stores_nothing(client_for, owner):
    response = client_for(owner).post("/account/", DETAILS | {"new_logo": upload(b"words")})
    assert "not a PNG" in response.text
    assert 'value="Ties &amp; Struts"' in response.text
    assert not Profile.objects.exists()


def test_a_good_logo_on_a_refused_form_is_asked_for_again(client_for, owner):
    response = client_for(owner).post("/account/", DETAILS | {"first_name": "", "new_logo": upload(picture())})
    assert "Choose the file again" in response.text
