"""The focus stays visible and in a useful place for someone who has no mouse."""

import pytest
from playwright.sync_api import expect

from tests.calculations.helpers import make

pytestmark = pytest.mark.browser


def test_the_actions_for_ticked_rows_are_one_key_away_and_hide_no_row(page, sign_in, owner, project):
    for _ in range(14):
        make(project, owner)
    sign_in(page, owner)
    page.goto(project.get_absolute_url())
    boxes = page.locator("[name=calculation]").all()
    boxes[0].press("Space")
    for box in boxes:
        box.focus()
        focused, actions = box.bounding_box(), page.locator(".under-table").bounding_box()
        assert focused["y"] + focused["height"] <= actions["y"]
    boxes[0].press("Enter")
    expect(page.get_by_role("button", name="Request a check…")).to_be_focused()


def test_the_focus_stays_among_the_comments_when_one_is_added(page, sign_in, owner, project):
    sign_in(page, owner)
    page.goto(f"{make(project, owner).get_absolute_url()}sheet/")
    page.get_by_role("button", name="Comment on Yielding").first.press("Enter")
    page.keyboard.type("Is the steel E350?")
    page.get_by_role("button", name="Add the comment").press("Enter")
    expect(page.get_by_text("Write a comment")).to_be_focused()

    answer = page.get_by_text("Answer", exact=True)
    answer.press("Enter")
    page.get_by_label("Your answer").fill("No, E250.")
    page.get_by_role("button", name="Add the answer").press("Enter")
    expect(page.locator(".thread-reply")).to_contain_text("No, E250.")
    expect(answer).to_be_focused()
