"""Kept PDFs, and packages of 100 sheets: the worked examples in turn, each under a title of its own."""

import json
from itertools import cycle, islice
from pathlib import Path

from django.contrib.auth.models import User

from apps.calculations import saving
from apps.engine.calcfile import parse
from apps.projects.models import Project
from apps.submittals import packages
from tests.bench.harness import peak_megabytes, percentile, report, signed_in, timed, timings
from tests.calculations.helpers import run_tasks, url

SHEETS = 100
CASES = Path(__file__).parent.parent / "cases"


def run():
    user = User.objects.create_user("engineer")
    project, client = Project.objects.create(owner=user, name="A hundred ties"), signed_in(user)
    examples = [json.loads(path.read_text())["calc"] for path in sorted(CASES.glob("[cf]*/*.json"))]
    calcs = [parse(calc | {"title": f"Tie {number}"}) for number, calc in enumerate(islice(cycle(examples), SHEETS))]
    calculations = saving.create_many(project, user, [saving.prepare(calc) for calc in calcs])

    def make_package():
        package = packages.start(project, user, [packages.Entry(calculation) for calculation in calculations])
        run_tasks()
        package.refresh_from_db()
        assert package.job.state == "done", package.job.message

    report(f"A package of {SHEETS} sheets, none cached", timed(make_package), "s", target=75)
    second = peak_megabytes(children=True)
    report(
        f"A package of {SHEETS} sheets, all cached, median of 3", percentile(timings(make_package, 3, 0), 50), "s", 5
    )
    report("Its pages", project.packages.last().pages)
    report("Peak memory of the worker and of its second process, added", peak_megabytes() + second, "MB", target=500)
    downloads = timings(lambda: client.get(url("pdf", calculations[0])).getvalue(), 100)
    report("A cached PDF, 95th percentile", percentile(downloads, 95) * 1000, "ms", target=50)
