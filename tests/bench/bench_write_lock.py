"""How long large operations hold SQLite's one write lock, and how long a colleague's save waits meanwhile."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from io import BytesIO
from itertools import count
from threading import Event
from unittest.mock import patch

from django.contrib.auth.models import User
from django.db import connection

from apps.projects.creating import duplicate
from apps.projects.models import Project
from apps.projects.signals import project_duplicated
from apps.submittals import packages
from apps.submittals.models import Printing
from apps.transfers.project_file.exporting import export_project
from apps.transfers.project_file.importing import import_project
from tests.bench.harness import report, signed_in, timed
from tests.calculations.helpers import change, make
from tests.schedules.engineer import Engineer

MEMBERS = 10_000


@contextmanager
def transactions():
    """Gives the seconds for which each of this thread's transactions held the lock."""
    held, began, commit = [], [], connection.commit

    def note_begin(execute, sql, *arguments):
        result = execute(sql, *arguments)
        if sql.startswith("BEGIN"):
            began.append(time.perf_counter())
        return result

    def note_commit():
        commit()
        held.append(time.perf_counter() - began[-1])

    with connection.execute_wrapper(note_begin), patch.object(connection, "commit", note_commit):
        yield held


def measure(what, action, tie):
    finished = Event()

    def keep_saving():
        waits, forces = [], count(tie.demand + 1)
        while not waits or not finished.wait(0.25):
            waits.append(timed(lambda: change(tie, tie.project.owner, load__tension=next(forces))))
        connection.close()
        return max(waits)

    with ThreadPoolExecutor(1) as colleague, transactions() as held:
        slowest = colleague.submit(keep_saving)
        try:
            seconds = timed(action)
        finally:
            finished.set()
    report(f"{what}: in all", seconds, "s")
    report(f"{what}: longest lock", max(held), "s", target=1)
    report(f"{what}: slowest save by a colleague", slowest.result(), "s", target=1)


def fail(**_):
    raise ZeroDivisionError


def run():
    user, file = User.objects.create_user("engineer"), BytesIO()
    project = Project.objects.create(owner=user, name="Large")
    tie, engineer = make(Project.objects.create(owner=user, name="Small"), user), Engineer(signed_in(user), project)
    table = "Member,Tension kN,Length m\n" + "".join(f"{n},{20 + n * 37 % 200},3\n" for n in range(MEMBERS))
    measure(f"Importing {MEMBERS:,} members' forces", lambda: engineer.imports(table), tie)
    schedule, detail = project.schedules.get(), make(project, user)
    group = schedule.groups.get()
    measure("Checking them", lambda: engineer.does(schedule, "copy_detail", group.pk, calculation=detail.pk), tie)
    measure("Duplicating their project", lambda: duplicate(project, user), tie)
    export_project(project, file)
    measure("Importing its project file", lambda: import_project(file, user), tie)
    project_duplicated.connect(fail)
    measure("A duplicate that fails and is deleted", suppress_failure(lambda: duplicate(project, user)), tie)
    rows = [packages.Entry(it, Printing.ROW) for it in project.calculations.only("pk")[: packages.MAX_ROWS]]
    measure("Starting a package of them", lambda: packages.start(project, user, rows), tie)
    measure("Deleting their schedule", lambda: engineer.client.post(schedule.url("delete"), {"archive": "on"}), tie)


def suppress_failure(action):
    def attempt():
        with suppress(ZeroDivisionError):
            action()

    return attempt
