"""From the link that the first start prints to a downloaded PDF."""

import pytest
from playwright.sync_api import expect

from apps.accounts.first_account import setup_path
from tests.calculations.helpers import pdf_pages
from tests.conftest import PASSWORD

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def test_from_the_first_account_to_a_pdf(page):
    page.goto(setup_path())
    account = {"Name": "The Author", "Username": "author", "Password": PASSWORD, "Password again": PASSWORD}
    for label, text in account.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_role("button", name="Create account").click()
    page.get_by_role("link", name="New project").first.click()
    page.get_by_label("Project name").fill("Warehouse roof")
    page.get_by_role("button", name="Create project").click()
    page.get_by_role("link", name="New calculation").first.click()
    expect(page.locator("#outcome")).to_contain_text("Pass")

    # The published example of tests/cases/core/is-double-angle-400kN.json.
    page.get_by_label("Title").fill("Bottom chord")
    page.get_by_role("combobox", name="Section", exact=True).fill("90 60 8")
    page.keyboard.press("Enter")
    expect(page.locator("#sheet")).to_contain_text("ISA 90x60x8")
    page.get_by_label("Arrangement").select_option(label="Two, back to back")
    page.get_by_text("Custom dimensions and overrides").click()
    page.get_by_label("Area override").fill("11.37 cm2")
    page.get_by_role("textbox", name="Length mm").fill("3 m")
    page.get_by_label("Factored tension").fill("400kN")
    page.get_by_role("combobox", name="Grade").select_option("4.6")
    page.get_by_label("Threads in shear").select_option(label="In one plane")
    page.get_by_label("Bolts per line").fill("6")
    page.get_by_role("textbox", name="Pitch mm").fill("50")
    expect(page.get_by_label("Gauge lines")).to_have_value("50")
    page.keyboard.press("Control+s")

    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("link", name="PDF", exact=True).click()
    pages = pdf_pages(download.value.path().read_bytes())
    for words in ("Warehouse roof", "Bottom chord", "The Author", "2 ISA 90x60x8, back to back", "Passes"):
        assert words in pages[0]
    assert "Yielding of the gross section 6.2 400 kN 516.8 kN" in pages[0]  # 2 × 1137 × 250 / 1.1
    # 6 bolts, each 400 (245 + 314.2) / (1.25 √3) in double shear, but only 2.5 kb 20 × 10 × 410 / 1.25 in bearing
    # on the gusset, with kb = 50 / 66 − 0.25.
    assert "Bolts in shear and bearing (governs) 10.3 400 kN 499.5 kN" in pages[0]
