"""Fixtures for every test: four people, their project, and ways to act as each of them."""

import gc
import os
import shutil

import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client

from apps.projects.models import Membership, Project, Role

PASSWORD = "gusset-and-tie"
LAPTOP = {"width": 1366, "height": 768}
DATABASE_FIXTURES = {"db", "transactional_db", "new_installation"}


def pytest_collection_modifyitems(config, items):
    """On PostgreSQL, leave out the tests that use no database: the run on SQLite has shown all that they can."""
    if os.environ.get("TEST_DATABASE_URL"):
        config.hook.pytest_deselected(items=[item for item in items if not uses_database(item)])
        items[:] = filter(uses_database, items)


def pytest_collection_finish():
    """Collect garbage as seldom as the server does. Python's default costs the tests a sixth of their time."""
    gc.freeze()
    gc.set_threshold(20_000)


def uses_database(item):
    return bool(item.get_closest_marker("django_db") or DATABASE_FIXTURES.intersection(item.fixturenames))


def make_user(username, **fields):
    defaults = {"first_name": f"The {username.title()}", "email": f"{username}@example.com"}
    return User.objects.create_user(username, password=PASSWORD, **defaults | fields)


@pytest.fixture
def owner(db):
    return make_user("owner")


@pytest.fixture
def editor(db):
    return make_user("editor")


@pytest.fixture
def viewer(db):
    return make_user("viewer")


@pytest.fixture
def stranger(db):
    return make_user("stranger")


@pytest.fixture
def administrator(db):
    return make_user("administrator", is_superuser=True)


@pytest.fixture
def project(owner, editor, viewer):
    project = Project.objects.create(
        owner=owner, name="Warehouse roof", job_number="J-101", client="Port authority", location="Kochi"
    )
    Membership.objects.create(project=project, user=editor, role=Role.EDITOR)
    Membership.objects.create(project=project, user=viewer, role=Role.VIEWER)
    return project


@pytest.fixture
def catalogue(db):
    from apps.catalogues import seed

    seed.load()


@pytest.fixture
def client_for(db):
    def signed_in_client(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in_client


@pytest.fixture
def check_access(client_for, owner, editor, viewer, stranger):
    """Ask for a project's URL as everyone, undoing each request: `need` and above get in, and nobody else."""

    def check(url, need=Role.VIEWER, method="get", data=None):
        def ask(client):
            with transaction.atomic():
                response = getattr(client, method)(url, data() if callable(data) else data)
                transaction.set_rollback(True)
            return response

        assert ask(Client()).get("Location", "").startswith("/sign-in/"), "a visitor is sent to sign in"
        assert ask(client_for(stranger)).status_code == 404, "a stranger finds nothing"
        for user, role in ((viewer, Role.VIEWER), (editor, Role.EDITOR), (owner, Role.OWNER)):
            status = ask(client_for(user)).status_code
            assert status in (range(200, 400) if role >= need else [403]), f"the {user} got {status}"

    return check


@pytest.fixture(scope="session")
def chromium():
    from playwright.sync_api import sync_playwright

    # Playwright runs an event loop in this thread, which Django would take for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    with sync_playwright() as playwright:
        # Without a system Chromium the path is None, and Playwright uses its own.
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        yield browser
        browser.close()


@pytest.fixture
def new_page(chromium, live_server):
    """Opens pages with cookies of their own. A script error or a breach of the security policy fails the test."""
    contexts, faults = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(**options):
        contexts.append(chromium.new_context(**{"base_url": live_server.url, "viewport": LAPTOP} | options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", note_breach)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def sign_in(client_for, live_server):
    def give_session(page, user):
        name = settings.SESSION_COOKIE_NAME
        session = client_for(user).cookies[name].value
        page.context.add_cookies([{"name": name, "value": session, "url": live_server.url}])

    return give_session


@pytest.fixture
def check_accessibility():
    """Run axe on the page as it stands, and fail on any violation."""
    from axe_playwright_python.sync_playwright import Axe

    def check(page):
        # Preloading fetches the style sheets again by script, only for rules that are experimental.
        results = Axe().run(page, options={"resultTypes": ["violations"], "preload": False})
        assert not results.violations_count, f"{page.url}\n{results.generate_report()}"

    return check
