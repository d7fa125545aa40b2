"""The editor under a real keyboard and an unreliable network."""

import re

import pytest
from django.contrib.sessions.models import Session
from django.db import OperationalError
from playwright.sync_api import expect

from apps.calculations import saving
from tests.calculations.helpers import change, make, project_url, url

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def tie(project, owner):
    return make(project, owner)


@pytest.fixture
def editing(page, sign_in, editor, tie):
    sign_in(page, editor)
    page.goto(url("edit", tie))
    return page


def field(page, name):
    return page.locator(f'[name="{name}"]')


def expect_state(page, state):
    expect(page.locator("#result")).to_have_attribute("data-state", state, timeout=20_000)


def hold_posts(page):
    """Requests wait in the list until the test lets them go."""
    held = []
    page.route("**/calculations/**", lambda route: held.append(route))
    return held


def wait_for(page, held, count):
    for _ in range(400):
        if len(held) >= count:
            return
        page.wait_for_timeout(25)
    pytest.fail(f"only {len(held)} of {count} requests were made")


def test_typing_keeps_focus_keystrokes_and_scroll(editing):
    editing.locator("#sheet").evaluate("sheet => sheet.scrollTop = 900")
    notes = field(editing, "notes")
    notes.click()
    scrolled = editing.locator("#editor").evaluate("form => form.scrollTop")
    notes.press_sequentially("Sag  is small", delay=130)
    for _ in "is small ":
        notes.press("ArrowLeft")
    expect_state(editing, "current")
    editing.keyboard.type("rod", delay=130)
    expect(editing.locator("#sheet")).to_contain_text("Sag rod is small")
    expect(notes).to_be_focused()
    assert editing.locator("#sheet").evaluate("sheet => sheet.scrollTop") == 900
    assert editing.locator("#editor").evaluate("form => form.scrollTop") == scrolled > 0
    expect(editing.locator("#outcome")).to_be_in_viewport()


def test_a_late_answer_is_never_shown_as_the_result(editing):
    held = hold_posts(editing)
    field(editing, "load.tension").fill("100")
    wait_for(editing, held, 1)
    expect(editing.locator("#updating")).to_be_visible()
    # With the clock stopped, the next edit has yet to be sent when the first answer arrives.
    editing.clock.install(time=0)
    editing.clock.pause_at(10)
    field(editing, "load.tension").fill("300")
    with editing.expect_request_finished():
        held[0].continue_()
    expect_state(editing, "pending")
    expect(editing.locator("#outcome")).not_to_contain_text("100 kN")
    editing.clock.resume()
    wait_for(editing, held, 2)
    held[1].continue_()
    expect_state(editing, "current")
    expect(editing.locator("#outcome")).to_contain_text("Fail")


def test_an_error_shows_beside_its_field_until_it_is_mended(editing, check_accessibility):
    check_accessibility(editing)
    pitch = field(editing, "connection.bolts.pitch")
    pitch.fill("5,0")
    expect_state(editing, "invalid")
    expect(pitch).to_have_accessible_description(re.compile("“5,0” could be a decimal point"))
    expect(editing.locator("#outcome")).to_contain_text("Out of date")
    expect(editing.locator("#sheet")).to_contain_text("226.3")
    field(editing, "title").press("Control+s")
    expect(editing.get_by_text("Not saved.")).to_be_visible()
    expect(pitch).to_be_focused()
    check_accessibility(editing)
    pitch.fill("5 cm")
    expect_state(editing, "current")
    expect(pitch).to_have_accessible_description("= 50 mm")


def test_an_unreachable_server_or_an_ended_session_marks_the_result_and_recovers(editing, sign_in, editor):
    editing.context.set_offline(True)
    field(editing, "load.tension").fill("300")
    expect(editing.locator("#cut-off")).to_contain_text("cannot be reached")
    expect(editing.locator("#outcome")).to_be_hidden()
    Session.objects.all().delete()
    editing.context.set_offline(False)
    expect(editing.locator("#cut-off")).to_contain_text("signed out", timeout=20_000)
    sign_in(editing, editor)
    expect_state(editing, "current")
    expect(editing.locator("#outcome")).to_contain_text("300 kN")


def test_search_gauges_and_a_change_of_shape_by_keyboard(editing, check_accessibility):
    field(editing, "member.section").fill("150 75")
    expect(editing.get_by_role("option", name="ISA 150x75x10")).to_be_visible()
    check_accessibility(editing)
    second = editing.locator(".found li").nth(1).get_attribute("data-name")
    editing.keyboard.press("ArrowDown")
    editing.keyboard.press("Enter")
    expect(field(editing, "member.section")).to_have_value(second)
    editing.get_by_role("button", name="55, 120").press("Enter")
    expect(field(editing, "connection.bolts.lines")).to_have_value("55, 120")
    expect(field(editing, "connection.bolts.stagger")).to_be_visible()

    field(editing, "shape").select_option("round_hollow")
    expect(field(editing, "connection.welds.size")).to_be_visible()
    expect(field(editing, "connection.bolts.pitch")).to_be_hidden()
    expect_state(editing, "current")
    editing.get_by_role("button", name="Undo").press("Enter")
    expect(field(editing, "member.section")).to_have_value(second)
    expect(editing.locator("#sheet")).to_contain_text("10 M20")


def test_leaving_warns_only_while_changes_are_unsaved(editing, tie):
    warnings = []
    editing.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.dismiss()))
    field(editing, "title").press_sequentially("x")
    expect(editing.get_by_role("link", name="PDF", exact=True)).to_be_hidden()
    editing.get_by_role("link", name="Warehouse roof").click(no_wait_after=True)
    wait_for(editing, warnings, 1)
    field(editing, "title").press("Control+s")
    expect(editing.get_by_role("link", name="PDF", exact=True)).to_be_visible()
    editing.get_by_role("link", name="Warehouse roof").click()
    editing.wait_for_url(f"**{tie.project.get_absolute_url()}")
    assert warnings == ["beforeunload"]


def test_typing_during_a_first_save_makes_one_calculation_and_loses_nothing(page, sign_in, editor, project):
    sign_in(page, editor)
    page.goto(project_url("new", project))
    held = hold_posts(page)
    page.keyboard.press("Control+s")
    field(page, "title").fill("Typed meanwhile")
    wait_for(page, held, 2)
    page.route("**/calculations/**", lambda route: route.continue_())
    for route in held:
        route.continue_()
    expect(page.get_by_role("heading", level=1)).to_have_text("ISA 100x75x8")
    expect_state(page, "current")
    expect(page.get_by_text("Unsaved changes")).to_be_visible()
    page.keyboard.press("Control+s")
    page.keyboard.press("Control+s")
    expect(page.get_by_role("heading", level=1)).to_have_text("Typed meanwhile")
    assert project.calculations.get().version == 2


def test_a_save_over_a_newer_one_is_refused_without_loss(editing, owner, tie, check_accessibility):
    change(tie, owner, title="Theirs")
    field(editing, "load.tension").fill("210")
    editing.get_by_role("button", name="Save", exact=True).click()
    expect(editing.get_by_text("The Owner saved this calculation")).to_be_visible()
    check_accessibility(editing)
    editing.get_by_role("button", name="Save mine as the next version").click()
    expect(editing.get_by_role("link", name="PDF", exact=True)).to_be_visible()
    saves = tie.revisions.order_by("number").values_list("title", "demand")
    assert list(saves) == [("Tie T1", 225), ("Theirs", 225), ("Tie T1", 210)]


def test_a_failed_save_says_so_until_a_save_succeeds(editing, tie, monkeypatch):
    def disk_full(*args, **options):
        raise OperationalError("database or disk is full")

    state, notice = editing.locator("#save-state"), editing.locator("#save-failed")
    with monkeypatch.context() as patch:
        patch.setattr(saving, "save", disk_full)
        field(editing, "load.tension").fill("210")
        editing.keyboard.press("Control+s")
        expect(notice).to_contain_text("disk may be full", timeout=20_000)
    field(editing, "load.tension").fill("205")
    expect(editing.locator("#outcome")).to_contain_text("205", timeout=20_000)
    expect(notice).to_be_visible()
    expect(state).to_have_text("Not saved", use_inner_text=True)

    held = hold_posts(editing)
    editing.keyboard.press("Control+s")
    wait_for(editing, held, 1)
    expect(state).to_have_text("Saving…", use_inner_text=True)
    editing.route("**/calculations/**", lambda route: route.continue_())
    held[0].abort()
    expect(notice).to_contain_text("did not answer")
    expect(state).to_have_text("Not saved", use_inner_text=True)

    editing.keyboard.press("Control+s")
    expect(state).to_have_text(re.compile("^Saved "), use_inner_text=True, timeout=20_000)
    expect(notice).to_be_hidden()
    assert tie.revisions.get(number=2).demand == 205


def test_an_oversized_upload_is_stopped_on_its_form(page, sign_in, editor, project, settings):
    settings.MAX_REQUEST_SIZE = 2**20
    sign_in(page, editor)
    page.goto(project_url("upload", project))
    page.set_input_files("#files", {"name": "a.pdf", "mimeType": "application/pdf", "buffer": bytes(2**20 + 1)})
    page.get_by_role("button", name="Upload").click()
    expect(page.locator("#request-trouble")).to_contain_text("over the limit of 1 MB")


def test_without_scripts(new_page, sign_in, editor, tie):
    page = new_page(java_script_enabled=False)
    sign_in(page, editor)
    page.goto(url("edit", tie))
    field(page, "joint").select_option("welds")
    field(page, "load.tension").fill("200 kN")
    field(page, "load.tension").press("Enter")
    expect(page.locator("#sheet")).to_contain_text("fillet welds")
    field(page, "connection.welds.size").fill("six")
    page.get_by_role("button", name="Update").click()
    expect(page.locator("#outcome")).to_contain_text("Out of date")
    field(page, "connection.welds.size").fill("5")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("link", name="PDF", exact=True)).to_be_visible()
    assert tie.revisions.get(number=2).calc["connection"]["welds"]["size"] == 5
