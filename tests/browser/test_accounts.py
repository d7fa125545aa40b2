"""Accounts and projects in a real browser: by keyboard, without JavaScript, and clean under axe."""

import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from apps.accounts.first_account import setup_path
from apps.accounts.secret_links import password_path
from apps.projects import sharing
from apps.projects.models import Project, Role
from tests.conftest import PASSWORD

pytestmark = pytest.mark.browser


def make_account(page, name):
    page.get_by_label("Name", exact=True).focus()
    for text in (f"The {name}", name, "", PASSWORD, PASSWORD):
        page.keyboard.insert_text(text)
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")


def test_from_the_first_account_to_a_shared_project_without_javascript(new_page):
    author, checker = new_page(java_script_enabled=False), new_page(java_script_enabled=False)
    author.goto(setup_path())
    make_account(author, "author")
    author.get_by_role("link", name="New project").press("Enter")
    author.get_by_label("Project name").fill("Footbridge")
    author.keyboard.press("Enter")
    author.get_by_role("link", name="People").press("Enter")
    author.get_by_role("button", name="Make invitation link").press("Enter")

    checker.goto(author.get_by_label("Invitation link").input_value())
    make_account(checker, "checker")
    expect(checker.get_by_role("heading", level=1)).to_have_text("Footbridge")
    checker.locator(".site-nav summary").press("Enter")
    checker.get_by_role("button", name="Sign out").press("Enter")
    expect(checker.get_by_role("heading", level=1)).to_have_text("Sign in")


def test_keyboard_conveniences(page, sign_in, project, owner):
    sign_in(page, owner)
    page.goto("/")
    menu = page.locator("tbody summary")
    menu.press("Enter")
    expect(page.get_by_role("button", name="Duplicate")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Duplicate")).to_be_hidden()
    expect(menu).to_be_focused()
    page.keyboard.press("/")
    expect(page.get_by_label("Search projects")).to_be_focused()


def test_declining_a_confirmation_changes_nothing(page, sign_in, project, owner):
    sign_in(page, owner)
    page.goto(reverse("projects:people", args=[project.pk]))
    page.once("dialog", lambda dialog: dialog.dismiss())
    page.get_by_role("button", name="Remove").first.click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Remove").last.click()
    expect(page.get_by_role("status")).to_contain_text("The Viewer is no longer")
    assert project.memberships.get().role == Role.EDITOR


def test_typed_work_outlives_the_session(page, sign_in, project, owner):
    sign_in(page, owner)
    page.goto(reverse("projects:settings", args=[project.pk]))
    page.get_by_label("Project name").fill("Typed before lunch")
    page.context.clear_cookies()
    page.evaluate("htmx.ajax('GET', '/', '#main')")
    expect(page.get_by_role("alert")).to_contain_text("You are signed out")

    other_tab = page.context.new_page()
    other_tab.goto("/")
    other_tab.get_by_label("Username").fill("owner")
    other_tab.get_by_label("Password").fill(PASSWORD)
    other_tab.get_by_role("button", name="Sign in").click()
    expect(other_tab.get_by_role("heading", level=1)).to_have_text("Projects")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Typed before lunch")


def test_a_visitors_screens_are_accessible(page, check_accessibility, project, owner):
    invitation = reverse("projects:join", args=[sharing.invite(project, Role.VIEWER)])
    for path in ("/sign-in/", "/password/forgot/", password_path(owner), "/nowhere/", invitation):
        page.goto(path)
        check_accessibility(page)
    make_account(page, "owner")
    expect(page.get_by_label("Username")).to_have_accessible_description(re.compile("already has this username"))
    expect(page.get_by_label("Username")).to_be_focused()
    check_accessibility(page)


def test_an_administrators_screens_are_accessible(page, sign_in, check_accessibility, project, owner, administrator):
    sign_in(page, administrator)
    about_owner = [reverse(name, args=[owner.pk]) for name in ("accounts:person", "projects:hand_over")]
    for path in ("/", "/account/", "/account/password/", "/accounts/", *about_owner):
        page.goto(path)
        check_accessibility(page)


def test_an_owners_screens_are_accessible(page, sign_in, check_accessibility, project, owner):
    sign_in(page, owner)
    settings, people = (reverse(f"projects:{name}", args=[project.pk]) for name in ("settings", "people"))
    for path in ("/", "/projects/new/", settings, people):
        page.goto(path)
        check_accessibility(page)
    page.get_by_role("button", name="Make invitation link").click()
    expect(page.get_by_label("Invitation link")).to_be_focused()
    check_accessibility(page)
    Project.objects.update(archived=True)
    page.goto(settings)
    check_accessibility(page)
