"""From an analysis program's export to a package, as an engineer would."""

import re

import pytest
from playwright.sync_api import expect

from tests.calculations.helpers import pdf_pages, run_tasks
from tests.forces.truss import FILES, ROOF_TRUSS, fixture

pytestmark = pytest.mark.browser


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def let_the_job_finish(page):
    expect(page.get_by_role("progressbar")).to_be_visible()
    run_tasks()
    expect(page.get_by_role("progressbar")).to_be_hidden(timeout=20_000)
    page.wait_for_load_state()


def member_row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_role("rowheader", name=name, exact=True))


def test_the_roof_truss_reaches_a_package_in_ten_clicks(page, sign_in, owner, project, check_accessibility):
    clicks = []

    def click(name, role="button"):
        clicks.append(name)
        page.get_by_role(role, name=name, exact=isinstance(name, str)).click()

    sign_in(page, owner)
    page.set_viewport_size({"width": 820, "height": 900})
    page.goto(project.get_absolute_url())
    click("Schedules", "link")
    clicks.append("File")
    page.get_by_label("File", exact=True).set_input_files(ROOF_TRUSS)
    click("Preview")
    click("Tension is positive")
    click(re.compile("Basic load cases"), "radio")
    expect(page.get_by_label("Kind of load: WL-X")).to_have_value("wind:WL-X")
    expect(member_row(page, "BC4")).to_contain_text("0.9 DL + 1.5 WL+X")
    check_accessibility(page)
    click("Import and design")
    expect(page.get_by_label("K out of the plane, Top chord")).to_have_value("1")
    check_accessibility(page)
    click("Design and check")
    let_the_job_finish(page)

    expect(page.locator("tbody .verdict.pass")).to_have_count(33)
    expect(page.locator(".truss-drawing a")).to_have_count(33)
    assert page.evaluate("document.documentElement.scrollWidth") <= 820
    check_accessibility(page)
    click("Make a package", "link")
    click("Make the package")
    let_the_job_finish(page)
    with page.expect_download() as download:
        click(re.compile("Download"), "link")
    words = " ".join(pdf_pages(download.value.path().read_bytes()))
    assert "33: all pass" in words and "drawing and bill of materials" in words
    assert len(clicks) <= 10


def test_from_an_upload_to_a_package(page, sign_in, owner, project, check_accessibility):
    sign_in(page, owner)
    page.goto(project.get_absolute_url())
    press(page, "Schedules", "link")
    press(page, "Import forces", "link")
    check_accessibility(page)
    page.get_by_label("File", exact=True).set_input_files(FILES / "sap2000.xlsx")
    press(page, "Preview")

    expect(page.get_by_text("Tension is positive", exact=True)).to_be_visible()
    page.get_by_label("ULS 1", exact=True).uncheck()
    expect(member_row(page, "1")).to_contain_text("96.25")
    press(page, "All")
    expect(member_row(page, "1")).to_contain_text("182.5")
    check_accessibility(page)
    page.get_by_label("Design forces").check()
    page.get_by_label("They are secondary").check()
    page.get_by_label("Name of the schedule").fill("Roof truss")
    press(page, "Import")

    press(page, "Design them", "link")
    page.get_by_label("Section", exact=True).select_option("ISA")
    check_accessibility(page)
    press(page, "Design and check")
    let_the_job_finish(page)
    expect(member_row(page, "1")).to_contain_text("Pass")
    expect(member_row(page, "3")).to_contain_text("Pass")
    page.get_by_label("Member 2").check()
    check_accessibility(page)
    page.get_by_label("Length in mm").fill("3.1 m")
    page.keyboard.press("Enter")
    let_the_job_finish(page)
    expect(member_row(page, "2")).to_contain_text("3100")
    press(page, "Groups", "link")
    check_accessibility(page)

    press(page, "Make a package", "link")
    check_accessibility(page)
    press(page, "Make the package")
    let_the_job_finish(page)
    with page.expect_download() as download:
        page.get_by_role("link", name=re.compile("Download")).click()
    words = " ".join(pdf_pages(download.value.path().read_bytes()))
    assert "sap2000.xlsx, member 1, case ULS 1" in words
    assert "151.5 ULS 2" in words and "to be secondary" in words
    assert "sap2000.xlsx, member 2" not in words


def test_unticking_a_run_of_cases(page, sign_in, owner, project):
    sign_in(page, owner)
    page.goto(f"/projects/{project.pk}/schedules/import/")
    rows = "".join(f"T1,Case {number},{number}0.5\n" for number in range(1, 7))
    page.get_by_label("Or paste the table").fill(f"Member,Case,Tension (kN)\n{rows}")
    press(page, "Preview")
    page.get_by_label("Case 3", exact=True).click()
    page.get_by_label("Case 6", exact=True).click(modifiers=["Shift"])
    expect(page.get_by_text("2 of 6")).to_be_visible()
    expect(member_row(page, "T1")).to_contain_text("20.5")


def test_mapping_a_pasted_table_then_importing_again(page, sign_in, owner, project, check_accessibility):
    def paste(table):
        page.get_by_label("Or paste the table").fill(table)
        press(page, "Preview")

    def confirm():
        page.get_by_label("Design forces").check()
        press(page, "Import")

    table = fixture("risa.csv").decode()
    sign_in(page, owner)
    page.goto(f"/projects/{project.pk}/schedules/import/")
    paste(table)
    check_accessibility(page)
    page.get_by_label("Sign", exact=True).select_option("negative")
    press(page, "Read the table")
    confirm()
    press(page, "Design them", "link")
    press(page, "Design and check")
    let_the_job_finish(page)

    press(page, "Import again", "link")
    paste(table.replace("-182.5", "-382.5"))
    confirm()
    let_the_job_finish(page)
    expect(member_row(page, "1")).to_contain_text("182.5 → 382.5")
    expect(member_row(page, "1")).to_contain_text("Fail")
    check_accessibility(page)
