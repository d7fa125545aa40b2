"""The commands that work on files, each as a whole process: starting Python, the work and the exit."""

import compileall
import json
import os
from pathlib import Path
from statistics import median

from django.contrib.auth.models import User

from apps.catalogues.own import add_sections
from tests.bench.harness import report, timings
from tests.engine.design.problems import indian
from tests.operations.installation import ROOT, Installation

REPEATS = 9
EXAMPLES = {
    "an Indian angle": "core/is-angle-225kN-roof-tie.json",
    "an American angle": "core/us-double-angle-L6.json",
    "a European angle": "eurocode/en-angle-brace-120x80x12.json",
}


def run():
    for package in ("apps", "config"):  # As `make setup` and pip do.
        compileall.compile_dir(ROOT / package, quiet=1)
    installation = Installation(os.environ["TIESHEET_DATA"])

    def measure(what, command, text, target=None):
        (file := Path(installation.folder, "input")).write_text(text)
        seconds = timings(lambda: installation.run(command, file, "--json"), REPEATS)
        report(f"`{command} FILE --json`, {what}, median", median(seconds), "s", target)

    calcs = {what: json.loads((ROOT / "tests/cases" / path).read_text())["calc"] for what, path in EXAMPLES.items()}
    for what, calc in calcs.items():
        measure(what, "calc", json.dumps(calc), target=0.6)

    table = [["Name", "Shape", "Units", "Depth", "Width", "Thickness"], ["UA 100", "angle", "mm", 100, 75, 10]]
    add_sections(table, User.objects.create_user("author"))
    own = calcs["an Indian angle"]
    own["member"]["section"] = "UA 100"
    measure("one of the firm's own sections", "calc", json.dumps(own))
    measure("all Indian angles", "design", json.dumps(indian({"connection.bolts": {}})))
    measure("100 members", "forces", "Member,Tension kN\n" + "".join(f"{n},{n + 20}\n" for n in range(100)))
