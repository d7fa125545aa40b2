"""An author and a checker take a calculation through request, comment, return and issue, and package it."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_submittal import downloaded
from tests.calculations.helpers import make, pdf_pages, project_url, run_tasks
from tests.sheets.attachments import drawing, phone_photo, saved

pytestmark = pytest.mark.browser


def open_waiting(page, task):
    page.goto("/")
    page.get_by_role("region", name="Waiting for you").get_by_role("row", name=task).get_by_role("link").click()


def test_request_comment_return_and_issue(new_page, sign_in, project, owner, editor, check_accessibility):
    tie, author, checker = make(project, owner), new_page(), new_page()
    sign_in(author, owner)
    sign_in(checker, editor)
    author.goto(tie.get_absolute_url())
    author.get_by_role("link", name="Check…").click()
    author.get_by_label("Checker", exact=True).select_option(str(editor.pk))
    author.get_by_label("Note for the checker").fill("Needed by Friday.")
    author.get_by_role("button", name="Request a check").click()
    expect(author.get_by_text("Requested a check of 1 calculation.")).to_be_visible()

    open_waiting(checker, "To check")
    review = checker.get_by_role("region", name="Review")
    expect(review).to_contain_text("Needed by Friday.")
    checker.get_by_role("button", name="Comment on Yielding").first.click()
    checker.keyboard.type("The drawing says E350.")
    checker.get_by_role("button", name="Add the comment").click()
    expect(review.get_by_role("link", name="Yielding")).to_be_visible()
    expect(checker.get_by_text("1 comment has no answer yet.")).to_be_visible()
    check_accessibility(checker)
    checker.get_by_role("button", name="Return to the author").click()
    expect(review.get_by_text("Returned", exact=True)).to_be_visible()

    open_waiting(author, "Returned to you")
    author.get_by_role("link", name="Editor", exact=True).click()
    expect(author.get_by_text("The drawing says E350.")).to_be_visible()
    author.locator('[name="member.steel"]').select_option("E350")
    author.get_by_role("button", name="Save", exact=True).click()
    expect(author.get_by_text("Unsaved changes")).to_be_hidden()
    author.get_by_role("link", name="Answer, and request the check again").click()
    author.get_by_text("Answer", exact=True).click()
    author.get_by_label("Your answer").fill("Changed to E350.")
    author.once("dialog", lambda question: question.dismiss())  # Sending another form would discard the answer.
    author.get_by_role("button", name="Request a check").click()
    expect(author.get_by_label("Your answer")).to_be_focused()
    author.get_by_role("button", name="Add the answer").click()
    expect(author.locator(".thread-reply")).to_contain_text("Changed to E350.")
    expect(author.get_by_label("Checker", exact=True)).to_have_value(str(editor.pk))
    author.get_by_role("button", name="Request a check").click()
    expect(author.get_by_text("Requested a check of 1 calculation.")).to_be_visible()

    open_waiting(checker, "To check")
    expect(review).to_contain_text("Changed to E350.")
    expect(review.get_by_role("link", name="See what has changed")).to_be_visible()
    checker.get_by_role("button", name="Mark as checked").click()
    expect(checker.get_by_text("Marked 1 calculation as checked.")).to_be_visible()

    author.goto(project_url("reviews", project))
    check_accessibility(author)
    author.goto("/")
    check_accessibility(author)
    open_waiting(author, "Ready to issue")
    author.get_by_label("Description").fill("For approval")
    author.get_by_role("button", name="Issue", exact=True).click()
    printed = " ".join(pdf_pages(downloaded(author, "PDF as issued")[1]))
    assert "E350" in printed and "The Editor" in printed and "The drawing says" not in printed
    author.get_by_role("link", name="History").click()
    expect(author.get_by_role("region", name="Requests and comments")).to_contain_text("The drawing says E350.")
    author.goto("/")
    expect(author.get_by_text("Waiting for you")).to_have_count(0)


def test_a_package_with_a_design_basis_and_appendices(page, sign_in, project, owner, check_accessibility):
    make(project, owner)
    sign_in(page, owner)
    page.goto(project_url("packages", project))
    page.get_by_role("link", name="Design basis and appendices").click()
    page.get_by_label("Design basis text").fill("Wind to IS 875 Part 3.")
    plan = {"name": "S-101.pdf", "mimeType": "application/pdf", "buffer": saved(drawing((2384, 1684)))}
    page.get_by_label("Pictures and PDFs").set_input_files(plan)
    page.get_by_role("button", name="Attach and save").click()
    page.get_by_label("Title of S-101").fill("Key plan")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Title of Key plan")).to_be_visible()
    check_accessibility(page)

    page.get_by_role("link", name="New package").click()
    expect(page.get_by_role("checkbox", name="Key plan")).to_be_checked()
    photo = {"name": "Site photo.jpg", "mimeType": "image/jpeg", "buffer": phone_photo()}
    page.get_by_label("Attach pictures and PDFs").set_input_files(photo)
    page.get_by_label("Print Tie T1 as").select_option("row")
    page.get_by_role("button", name="Make the package").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    run_tasks()
    pages = pdf_pages(downloaded(page, "Download the PDF")[1])
    assert "Appendix 1: Key plan Appendix 2: Site photo" in pages[1] and "Wind to IS 875 Part 3." in pages[2]
    assert "Plan 1" in pages[-2] and "Appendix 2: Site photo" in pages[-1]
