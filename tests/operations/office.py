"""Engineers at work on a real server, each typing and saving in an editor while a package prints."""

import json
import random
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from tests.operations.installation import wait_for
from tests.operations.visitor import PASSWORD, Visitor

ENGINEERS = 20
HTMX = {"HX-Request": "true"}


def furnish(engineers, sheets):
    """Run in the app. One shared project, with a tie for each engineer and `sheets` more for the package."""
    from django.contrib.auth.hashers import make_password
    from django.contrib.auth.models import User
    from django_tasks_db.models import DBTaskResult

    from apps.calculations import saving
    from apps.editor.example_project import CALC_FILES
    from apps.engine.calcfile import parse
    from apps.projects.models import Membership, Project, Role

    password = make_password(PASSWORD)
    people = User.objects.bulk_create(User(username=f"engineer{n}", password=password) for n in range(engineers))
    project = Project.objects.create(name="Busy project", owner=people[0])
    Membership.objects.bulk_create(Membership(project=project, user=user, role=Role.EDITOR) for user in people[1:])
    examples = json.loads(CALC_FILES.read_bytes())
    ties = [examples[n % len(examples)] | {"title": f"Tie {n}"} for n in range(engineers + sheets)]
    saving.create_many(project, people[0], [saving.prepare(parse(tie)) for tie in ties])
    DBTaskResult.objects.all().delete()  # No sheet is rendered ahead of the package.


@dataclass
class Day:
    """What happened. Times are seconds from when a request fell due, so a slow answer also delays the next."""

    updates: list = field(default_factory=list)
    saves: list = field(default_factory=list)
    confirmed: list = field(default_factory=list)  # The title of each save that the server confirmed.
    errors: list = field(default_factory=list)


class Office:
    def __init__(self, installation, port):
        self.installation = installation
        self.project = f"/projects/{installation.value('SELECT id FROM projects_project')}"
        self.ids = [pk for (pk,) in installation.sql("SELECT id FROM calculations_calculation ORDER BY id")]
        names = [name for (name,) in installation.sql("SELECT username FROM auth_user ORDER BY id")]
        with ThreadPoolExecutor(4) as pool:
            self.engineers = list(pool.map(lambda name: Visitor(port).sign_in(name), names))

    def editor(self, number):
        """An engineer's editor: its address and its form."""
        path = f"{self.project}/calculations/{self.ids[number]}/"
        return path, self.engineers[number].get(path).form("editor")

    def start_package(self):
        ids = self.ids[len(self.engineers) :]
        fields = {"title": "For approval", "row": ids, "include": ids}
        for place, pk in enumerate(ids, 1):
            fields |= {f"place-{pk}": place, f"printing-{pk}": "full"}
        answer = self.engineers[0].post(f"{self.project}/packages/new/", fields)
        assert answer.status == 302
        return answer.headers["Location"]

    def work(self, seconds, save_every):
        """Everyone sends an update each second, and saves as well after every `save_every` of them."""
        day, editors = Day(), [self.editor(number) for number in range(ENGINEERS)]
        start = time.monotonic()
        rhythm = random.Random(1)
        moments = [[start + second + rhythm.random() for second in range(seconds)] for _ in editors]
        with ThreadPoolExecutor(ENGINEERS) as pool:
            typists = [pool.submit(self._type, n, *editors[n], moments[n], save_every, day) for n in range(ENGINEERS)]
        for typist in typists:
            typist.result()
        return day

    def _type(self, number, path, form, moments, save_every, day):
        def send(due, more, proof, times):
            answer = self.engineers[number].post(path, form | more, headers=HTMX)
            times.append(time.monotonic() - due)
            if answer.status == 200 and proof in answer.text:
                return True
            day.errors.append(f"{answer.status} for {form['title']} {more}")
            return False

        for step, due in enumerate(moments, 1):
            time.sleep(max(0, due - time.monotonic()))
            form["title"] = title = f"Tie {number}, edit {step}."
            send(due, {}, title, day.updates)
            if (step + number) % save_every == 0 and send(time.monotonic(), {"save": ""}, "saved-at", day.saves):
                day.confirmed.append(title)
                form["based_on"] = int(form["based_on"]) + 1

    def lost_saves(self, day):
        stored = self.installation.sql("SELECT title FROM calculations_revision")
        return set(day.confirmed) - {title for (title,) in stored}

    @property
    def job_state(self):
        return self.installation.value("SELECT state FROM calculations_job")

    def wait_for_job(self):
        wait_for(lambda: self.job_state not in ("queued", "running"), "the job")
        assert self.job_state == "done", self.installation.sql("SELECT message FROM calculations_job")
