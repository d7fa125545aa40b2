import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.test import Client

from apps.operations import live_updates
from tests.operations.installation import wait_for


def test_health_follows_the_database(client, db):
    def gone(*_):
        raise OperationalError("server closed the connection")

    assert client.get("/healthz").status_code == 200
    with connection.execute_wrapper(gone):
        assert client.get("/healthz").status_code == 503


def test_an_oversized_request_is_refused_without_being_read(client, settings):
    settings.MAX_REQUEST_SIZE = 2**20
    response = client.post("/sign-in/", b"x" * (2**20 + 1), content_type="application/octet-stream")
    assert response.status_code == 413
    assert "over the limit of 1 MB. Choose fewer or smaller files." in response.text


@pytest.mark.parametrize("headers", [{}, {"HX-Request": "true"}], ids=["page", "background"])
@pytest.mark.parametrize(
    ("form", "reason"),
    [
        (lambda: {"files": [SimpleUploadedFile("a.json", b"{}") for _ in range(101)]}, "at most 50 calculations"),
        (lambda: {"pasted": "x" * (2**20 + 1)}, "over the limit of 1 MB. Shorten it"),
        (lambda: {"row": list(range(201))}, "more than 200 entries. Select fewer"),
    ],
    ids=["files", "paste", "entries"],
)
def test_a_request_past_a_limit_is_told_which_and_what_to_do(db, settings, form, reason, headers):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE, settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 2**20, 200
    client = Client(enforce_csrf_checks=True)
    client.cookies["csrftoken"] = "a" * 32
    response = client.post("/sign-in/", form(), headers=headers)
    assert response.status_code == 400
    assert reason in response.text and reason in response["Tiesheet-Reason"]


def test_a_live_update_waits_its_turn_but_a_save_does_not(rf, monkeypatch):
    monkeypatch.setattr(live_updates, "MAX_WAIT", 60)
    started, release, order = threading.Event(), threading.Event(), []

    def view(request):
        if request.POST["name"] == "first":
            started.set()
            release.wait(60)
        order.append(request.POST["name"])

    handler = live_updates.queue_live_updates(view)

    def send(name, **more):
        handler(rf.post("/", {"based_on": 1, "name": name, **more}, headers={"HX-Request": "true"}))

    with ThreadPoolExecutor(2) as pool:
        pool.submit(send, "first")
        started.wait(60)
        second = pool.submit(send, "second")
        send("save", save="")
        assert not wait([second], timeout=0.1).done
        release.set()
    assert order == ["save", "first", "second"]


def test_a_live_update_is_dropped_only_when_a_newer_one_of_its_own_page_has_arrived(rf, monkeypatch):
    monkeypatch.setattr(live_updates, "MAX_WAIT", 60)
    newest = live_updates.NewestUpdates()
    monkeypatch.setattr(live_updates, "NewestUpdates", lambda: newest)
    release, worked = threading.Event(), []

    def view(request):
        worked.append(request.headers["Tiesheet-Update"])
        release.wait(60)

    handler = live_updates.queue_live_updates(view)

    def send(name):
        return handler(rf.post("/", {"based_on": 1}, headers={"HX-Request": "true", "Tiesheet-Update": name}))

    with ThreadPoolExecutor(4) as pool:
        pool.submit(send, "mine:1")
        wait_for(lambda: worked, "the first update")
        overtaken = pool.submit(send, "mine:2")
        wait_for(lambda: newest.numbers["mine"] == 2, "the second update")
        pool.map(send, ("mine:3", "theirs:1"))
        wait_for(lambda: newest.numbers == {"mine": 3, "theirs": 1}, "the other updates")
        release.set()
    assert sorted(worked) == ["mine:1", "mine:3", "theirs:1"]
    assert overtaken.result().status_code == 204
    assert newest.numbers == {}
