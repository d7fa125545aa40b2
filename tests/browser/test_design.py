"""From a force to a saved design and its PDF, and from a failing calculation to one that works."""

import pytest
from playwright.sync_api import expect

from tests.calculations.helpers import make, pdf_pages, url

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def test_from_a_force_to_a_saved_design_and_its_pdf(page, sign_in, editor, project, check_accessibility):
    sign_in(page, editor)
    page.goto(project.get_absolute_url())
    page.get_by_role("navigation", name="Project").get_by_role("link", name="Design").click()
    check_accessibility(page)
    page.get_by_label("Design tension").fill("225 kN")
    page.get_by_label("Length", exact=True).fill("3 m")
    page.get_by_text("Fix a choice").click()
    page.get_by_label("Bolt sizes").fill("M20")
    page.get_by_label("Bolt grade").select_option("4.6")
    page.get_by_label("Bolt sizes").press("Enter")

    # The lightest Indian angle with 225 × 1.1 / 250 = 990 mm², and 225 / 45.26 = 4.97 bolts.
    recommended = page.get_by_role("region", name="Recommended")
    expect(recommended).to_contain_text("ISA 100x50x7")
    expect(recommended).to_contain_text("5 M20 grade 4.6 bolts")
    expect(page.get_by_role("region", name="Why ISA 100x50x7")).to_contain_text("needs a gross area of 990 mm²")
    check_accessibility(page)

    recommended.get_by_role("button", name="Open ISA 100x50x7").click()
    expect(page.locator("#outcome")).to_contain_text("Pass")
    page.get_by_role("button", name="Save", exact=True).click()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("link", name="PDF", exact=True).click()
    text = " ".join(pdf_pages(download.value.path().read_bytes()))
    for words in ("ISA 100x50x7", "Passes", "Sizing", "990 mm²", "4.971", "ISA 80x50x8", "With 4 bolts in a line"):
        assert words in text
    assert project.calculations.get().verdict == "pass"


def test_the_form_shows_only_what_applies(page, sign_in, editor, project):
    sign_in(page, editor)
    page.goto(f"{project.get_absolute_url()}design/")
    page.get_by_text("Fix a choice").click()
    bolts, fillets = page.get_by_label("Bolt sizes"), page.get_by_label("Fillet sizes")
    expect(bolts).to_be_visible()
    expect(fillets).to_be_hidden()
    page.get_by_label("Family").select_option("SHS")
    expect(bolts).to_be_hidden()
    expect(fillets).to_be_visible()
    page.get_by_label("Family").select_option("plate")
    page.get_by_label("Joined to").select_option("2")
    expect(page.get_by_label("Other plate's width")).to_be_visible()
    expect(page.get_by_label("Gusset thickness")).to_be_hidden()


def test_a_failing_calculation_finds_one_that_works(page, sign_in, editor, project, check_accessibility):
    failing = make(project, editor, load__tension=300)
    sign_in(page, editor)
    page.goto(url("edit", failing))
    page.get_by_role("button", name="Find one that works").click()
    expect(page.get_by_role("region", name="Tie T1")).to_contain_text("Block shear; Bolts in shear and bearing")
    check_accessibility(page)
    page.get_by_role("button", name="Open ISA 100x75x8").first.click()
    expect(page.locator("#outcome")).to_contain_text("Pass")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("link", name="PDF", exact=True)).to_be_visible()
    page.wait_for_load_state("networkidle")
    mended = project.calculations.get()
    # 300 kN needs 300 / 45.26 = 6.6 of the bolts that it had.
    assert (mended.pk, mended.title, mended.verdict, mended.bolt_count) == (failing.pk, "Tie T1", "pass", 7)
