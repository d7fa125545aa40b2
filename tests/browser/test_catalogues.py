import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_finding_a_section_and_adding_one(page, sign_in, owner, catalogue, check_accessibility):
    sign_in(page, owner)
    page.goto("/catalogues/")
    page.get_by_label("Name or sizes").press_sequentially("90 60")
    expect(page.locator("tbody tr")).to_have_count(4)
    expect(page.get_by_label("Name or sizes")).to_be_focused()
    page.get_by_role("link", name="Mass").click()
    page.get_by_role("link", name="Mass").click()
    page.get_by_label("Minimum thickness").fill("10")
    expect(page.locator("tbody th")).to_have_text(["ISA 90x60x12", "ISA 90x60x10"])
    check_accessibility(page)
    page.get_by_role("link", name="ISA 90x60x10").click()
    expect(page.get_by_role("img", name="ISA 90x60x10, dimensioned in mm")).to_be_visible()
    check_accessibility(page)

    page.go_back()
    expect(page.get_by_label("Name or sizes")).to_have_value("90 60")
    page.get_by_role("link", name="Add a section").click()
    for label, text in {"Name": "UA 120", "Long leg": "120", "Short leg": "80", "Thickness": "8"}.items():
        page.get_by_label(label, exact=True).fill(text)
    check_accessibility(page)
    page.get_by_role("button", name="Add the section").click()
    expect(page.get_by_role("row", name=re.compile("^Area"))).to_contain_text("1536")
