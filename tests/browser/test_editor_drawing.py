"""The editor's drawings, its questions about compression, and Help."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_editor import expect_state, field
from tests.calculations.helpers import make, url

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def editing(page, sign_in, owner, project):
    sign_in(page, owner)
    page.goto(url("edit", make(project, owner)))
    return page


@pytest.mark.parametrize("width", [1366, 820])
def test_the_drawing_stays_in_view_with_the_edited_dimension_picked_out(editing, width):
    editing.set_viewport_size({"width": width, "height": 768})
    drawing, picked = editing.locator("#drawing"), editing.locator("#drawing .is-picked")
    field(editing, "connection.bolts.pitch").focus()
    editing.keyboard.press("Tab")
    editing.keyboard.type("47")
    expect(editing.locator("#drawing text.is-picked")).to_have_text("47")

    field(editing, "layout").select_option("table")
    holes = field(editing, "connection.bolts.holes")
    holes.fill("x, y\n40, 60\n\n100, 60\n175, 60")
    expect(drawing).to_contain_text("75")
    expect_state(editing, "current")
    holes.press("ArrowUp")
    expect(picked).to_have_attribute("data-key", re.compile(r"holes\.1$"))
    expect(drawing).to_be_in_viewport(ratio=0.99)

    # Nothing that the keyboard reaches is hidden behind the drawing.
    for _ in range(10):
        editing.keyboard.press("Tab")
        assert editing.evaluate("""() => {
            const box = document.activeElement.getBoundingClientRect();
            return !document.elementFromPoint(box.x + 3, box.y + 3).closest(".in-view");
        }""")


def test_the_drawing_can_be_put_away_and_stays_so(editing):
    editing.get_by_role("button", name="Drawing").press("Enter")
    editing.reload()
    expect(editing.get_by_role("button", name="Drawing")).to_have_attribute("aria-expanded", "false")
    expect(editing.locator("#drawing")).to_be_hidden()


def test_a_tie_becomes_a_strut_by_keyboard(editing, check_accessibility):
    outcome = editing.locator("#outcome")
    field(editing, "member.length").fill("2 m")
    field(editing, "load.compression").fill("60")
    expect(outcome).to_contain_text("Incomplete")
    outcome.get_by_role("link", name="End restraint of the angle").press("Enter")
    restraint = field(editing, "member.buckling.restraint")
    expect(restraint).to_be_focused()
    check_accessibility(editing)
    editing.keyboard.press("Tab")
    editing.keyboard.press("Enter")
    expect(restraint).to_have_value("fixed")
    expect(restraint).to_be_focused()
    expect(outcome).to_contain_text("60 kN against")

    editing.get_by_text("Moments and self-weight").press("Enter")
    editing.get_by_role("button", name="outstanding leg on top").press("Enter")
    expect(outcome).to_contain_text("with bending")
    expect(editing.locator("#sheet")).to_contain_text("Self-weight moment, level and simply supported")


def test_help_opens_beside_unsaved_work(editing, check_accessibility):
    field(editing, "title").fill("Unsaved")
    with editing.context.expect_page() as opened:
        editing.get_by_role("link", name="Help").press("Enter")
    manual = opened.value
    expect(manual.get_by_role("heading", level=1)).to_have_text("A first calculation")
    manual.wait_for_function("() => [...document.images].every((image) => image.naturalWidth)")
    check_accessibility(manual)
    manual.get_by_role("searchbox").fill("block shear")
    manual.keyboard.press("Enter")
    manual.get_by_role("link", name="Block shear", exact=True).first.click()
    expect(manual.get_by_role("heading", name="Block shear", exact=True).first).to_be_in_viewport()
    expect(field(editing, "title")).to_have_value("Unsaved")
