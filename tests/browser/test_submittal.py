"""Two accounts take a calculation through invite, check, issue, revise, compare and package."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from apps.projects.models import Project
from tests.calculations.helpers import check_and_issue, make, pdf_pages, project_url, run_tasks, url
from tests.conftest import PASSWORD

pytestmark = pytest.mark.browser


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name, exact=True).click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def join_by_invitation(author, checker):
    author.get_by_role("link", name="People").click()
    author.get_by_role("button", name="Make invitation link").click()
    checker.goto(author.get_by_label("Invitation link").input_value())
    answers = {"Name": "The Checker", "Username": "checker", "Password": PASSWORD, "Password again": PASSWORD}
    for label, text in answers.items():
        checker.get_by_label(label, exact=True).fill(text)
    checker.get_by_role("button", name="Create account and join").click()


def test_invite_check_issue_revise_compare_and_package(new_page, sign_in, owner, check_accessibility):
    project = Project.objects.create(owner=owner, name="Warehouse roof", job_number="J-101")
    tie, author, checker = make(project, owner), new_page(), new_page()
    make(project, owner, title="Tie T2", load__tension=100)
    sign_in(author, owner)
    author.goto(project.get_absolute_url())
    join_by_invitation(author, checker)

    checker.get_by_role("link", name="Tie T1", exact=True).click()
    checker.get_by_role("link", name="Check…").click()
    check_accessibility(checker)
    checker.get_by_role("button", name="Mark as checked").click()
    expect(checker.get_by_role("region", name="Version 1")).to_contain_text("The Checker")

    author.goto(tie.get_absolute_url())
    author.get_by_role("link", name="Issue…").click()
    author.get_by_label("Description").fill("For approval")
    author.get_by_role("button", name="Issue").click()
    name, issued = downloaded(author, "PDF as issued")
    assert name == "J-101 Tie T1 rev A.pdf"
    assert all(words in pdf_pages(issued)[0] for words in ("The Owner", "The Checker", "For approval", "226.3"))

    author.get_by_role("link", name="Editor").click()
    author.locator('[name="load.tension"]').fill("240")
    author.get_by_role("button", name="Save", exact=True).click()
    expect(author.get_by_text("Draft, after A")).to_be_visible()

    checker.get_by_role("link", name="History").click()
    check_accessibility(checker)
    assert downloaded(checker, "PDF as issued")[1] == issued
    checker.get_by_role("button", name="Compare the selected versions").click()
    expect(checker.get_by_role("row", name="Load: Design tension 225 kN 240 kN")).to_be_visible()
    expect(checker.get_by_role("row", name="Verdict Later version fails Fail")).to_be_visible()
    check_accessibility(checker)

    checker.goto(project_url("packages", project))
    checker.get_by_role("link", name="New package").click()
    checker.get_by_label("Include Tie T2").press("Alt+ArrowUp")
    expect(checker.get_by_label("Include Tie T2")).to_be_focused()
    checker.get_by_label("Print Tie T2 as").select_option("row")
    checker.get_by_label("Use the latest issue of each").check()
    check_accessibility(checker)
    checker.get_by_role("button", name="Make the package").click()
    expect(checker.get_by_role("progressbar")).to_be_visible()
    check_accessibility(checker)
    run_tasks()
    expect(checker.get_by_role("rowheader")).to_have_text(["Tie T2", "Tie T1"])
    pages = pdf_pages(downloaded(checker, "Download the PDF")[1])
    assert "Warehouse roof" in pages[0]
    assert "For approval" in pages[-1]


def test_the_list_by_keyboard(page, sign_in, project, owner, editor, check_accessibility):
    for title, force in (("Hanger", 240), ("Tie T2", 100), ("Tie T3", 150)):
        calculation = make(project, editor, title=title, load__tension=force)
    check_and_issue(calculation, owner)
    sign_in(page, owner)
    page.goto(project.get_absolute_url())
    check_accessibility(page)
    page.keyboard.press("/")
    page.keyboard.type("tie")
    expect(page.get_by_role("rowheader")).to_have_text(["Tie T2", "Tie T3"])
    expect(page.get_by_role("searchbox")).to_be_focused()
    page.get_by_role("checkbox", name="Tie T2").press("Space")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Mark as checked…").press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Check 1 calculation")
    check_accessibility(page)
    assert project.calculations.count() == 3, "Enter on a tick box pressed no row's button"
    others = [project_url(name, project) for name in ("upload", "packages")]
    for address in (*others, url("rename", calculation), "/projects/import/"):
        page.goto(address)
        check_accessibility(page)


def test_a_package_is_ordered_by_keyboard_and_cancelled(page, sign_in, project, owner):
    for title in "ABCD":
        make(project, owner, title=title)
    sign_in(page, owner)
    page.goto(project_url("new_package", project))
    page.get_by_label("Position of A").fill("3")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Move D up").press("Enter")
    page.keyboard.press("Enter")
    expect(page.get_by_role("rowheader")).to_have_text(list("BDCA"))
    page.get_by_role("button", name="Make the package").press("Enter")
    expect(page.get_by_role("rowheader")).to_have_text(list("BDCA"))
    page.get_by_role("button", name="Cancel").focus()
    for _ in range(2):
        page.wait_for_event("response")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Resume")).to_be_visible()
