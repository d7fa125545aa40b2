"""The Design tab in a browser."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_strut_is_designed_once_its_ends_are_described(
    page, sign_in, live_server, owner, project, check_accessibility
):
    sign_in(page, owner)
    page.goto(live_server.url + reverse("designer:design", args=[project.pk]))
    restraint = page.get_by_role("group", name="End restraint")
    expect(restraint).to_be_hidden()
    page.get_by_label("Design compression").fill("250")
    page.get_by_label("Length", exact=True).fill("2.5 m")
    expect(page.get_by_label("End restraint of the angle")).to_be_visible()
    page.get_by_label("Arrangement").select_option("back_to_back")
    expect(page.get_by_label("Length factor Kx")).to_have_value("")
    page.get_by_role("button", name="Pair on a gusset").click()
    page.get_by_role("button", name="Design", exact=True).click()
    expect(page.get_by_role("region", name="Recommended")).to_contain_text("back to back")
    expect(page.get_by_label("Length factor Kx")).to_have_value("0.85")
    check_accessibility(page)
    page.get_by_role("link", name="Project preferences").click()
    check_accessibility(page)


def test_on_a_narrow_screen_the_answer_is_brought_into_view(new_page, sign_in, owner, project):
    page = new_page(viewport={"width": 820, "height": 600})
    sign_in(page, owner)
    page.goto(reverse("designer:design", args=[project.pk], query={"family": "ISA", "load.tension": 100}))
    expect(page.get_by_role("region", name="Recommended", exact=True)).to_be_in_viewport(ratio=1)
