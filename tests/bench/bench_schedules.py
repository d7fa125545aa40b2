"""Reading, checking and designing in bulk, at the size of a large model and at ten times that.

Each reading runs in a process of its own, so that its peak memory is its own.
"""

import random
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from django.contrib.auth.models import User
from openpyxl import Workbook

from apps.projects.models import Project
from apps.schedules import listing, status
from tests.bench.harness import peak_megabytes, percentile, report, signed_in, timed, timings
from tests.calculations.helpers import make
from tests.schedules.engineer import Engineer

CASES = 50
SAP = ["Frame", "Station", "OutputCase", "CaseType", "P", "V2", "V3", "T", "M2", "M3"]
SAP_UNITS = ["Text", "m", "Text", "Text", "KN", "KN", "KN", "KN-m", "KN-m", "KN-m"]
READ = """
import resource, sys, time
from pathlib import Path
from apps.forces.forces import read
from apps.forces.records import File
start = time.perf_counter()
reading = read([File("forces", Path(sys.argv[1]).read_bytes())])
peak = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
print(time.perf_counter() - start, peak / 1024 ** (2 if sys.platform == "darwin" else 1), reading.ledger.used)
"""


def sap_rows(count):
    chance = random.Random(6)
    yield SAP
    yield SAP_UNITS
    for number in range(count):
        figures = [round(chance.uniform(-300, 300), 3) for _ in range(6)]
        yield [str(number // (2 * CASES) + 1), number % 2 * 3.0, f"ULS{number // 2 % CASES}", "Combination", *figures]


def write_xlsx(path, count):
    """The sheet's XML is written directly: openpyxl would take minutes over a million rows."""
    Workbook().save(shell := path.with_name("shell.xlsx"))
    sheet_name = "xl/worksheets/sheet1.xml"
    with zipfile.ZipFile(shell) as empty, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in set(empty.namelist()) - {sheet_name}:
            book.writestr(name, empty.read(name))
        with book.open(sheet_name, "w") as sheet:
            sheet.write(b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>')
            for number, row in enumerate(sap_rows(count), 1):
                cells = (
                    f'<c r="{column}{number}" t="inlineStr"><is><t>{value}</t></is></c>'
                    if isinstance(value, str)
                    else f'<c r="{column}{number}"><v>{value}</v></c>'
                    for column, value in zip("ABCDEFGHIJ", row, strict=True)
                )
                sheet.write(f'<row r="{number}">{"".join(cells)}</row>'.encode())
            sheet.write(b"</sheetData></worksheet>")


def write_csv(path, count):
    with path.open("w") as file:
        file.writelines(",".join(map(str, row)) + "\n" for row in sap_rows(count))


def write_report(path, count):
    with path.open("w") as file:
        file.writelines("".join(f"{cell:>12}" for cell in row) + "\n" for row in sap_rows(count))


def reading(folder):
    for kind, write in {"xlsx": write_xlsx, "csv": write_csv, "fixed-width text": write_report}.items():
        for count in (100_000, 1_000_000):
            write(path := folder / "forces", count)
            printed = subprocess.run([sys.executable, "-c", READ, path], capture_output=True, check=True).stdout
            seconds, megabytes, used = map(float, printed.split())
            assert used == count
            report(f"{count:,} rows of {kind} read", seconds, "s", target=count / 20_000)
            report(f"{count:,} rows of {kind}, peak memory", megabytes, "MB")


def members(count, user):
    project = Project.objects.create(owner=user, name="Bench")
    engineer, chance = Engineer(signed_in(user), project), random.Random(6)
    rows = (f"{n},{chance.uniform(20, 400):.2f},{chance.uniform(1.5, 5):.2f}\n" for n in range(count))
    schedule = engineer.imports("Member,Tension kN,Length m\n" + "".join(rows))
    tie, group = make(project, user), schedule.groups.get()

    seconds = timed(lambda: engineer.does(schedule, "copy_detail", group.pk, calculation=tie.pk))
    assert status.members_of(schedule, *status.CHECKED).count() == count
    report(f"{count:,} members checked and saved", seconds, "s", target=count / 200)
    seconds = timed(lambda: engineer.designs(schedule, each="member"))
    assert listing.counts(status.members_of(schedule))["pass"] == count
    report(f"{count:,} members designed one by one and saved", seconds, "s", target=count * 0.045)
    report(f"{count:,} members, peak memory", peak_megabytes(), "MB")
    pages = timings(lambda: engineer.client.get(schedule.get_absolute_url()), 10)
    report(f"A page of a schedule of {count:,}, median", percentile(pages, 50) * 1000, "ms")


def truss(count, user):
    """Basic load cases, in which every member has compression. There are 20 members in each group."""
    engineer, chance = Engineer(signed_in(user), Project.objects.create(owner=user, name="Truss")), random.Random(13)
    rows = []
    for number in range(count):
        dead, length = chance.choice([-1, 1]) * chance.uniform(0.5, 1) * (10 + number // 10), chance.uniform(1.5, 3)
        loads = {"DL": dead, "LL": 1.1 * dead, "WL+X": -1.7 * dead, "WL-X": -1.4 * dead}
        rows += [f"{number},{case},{force:.2f},{length:.2f},G{number // 20}\n" for case, force in loads.items()]
    schedule = engineer.imports("Frame,OutputCase,P (kN),Length (m),Group\n" + "".join(rows), forces="basic")

    def measure(what, action, target, states=("pass",)):
        seconds = timed(action)
        assert status.members_of(schedule, *states).count() == count
        report(f"{count:,} members with buckling, {what}", seconds, "s", target=target)

    groups = schedule.groups.count()
    measure(f"designed in {groups} groups and saved", lambda: engineer.designs_struts(schedule), 15)
    shorter = {"action": "length", "length": "1450", "all_found": "on"}
    measure("checked and saved", lambda: engineer.does(schedule, "act", **shorter), 3, ("pass", "fail"))
    some = " ".join(map(str, schedule.members.values_list("pk", flat=True)[:: count // 100]))
    seconds = timed(lambda: engineer.designs_struts(schedule, each="member", chosen=some))
    report("100 of them designed one by one and saved", seconds, "s")


def run():
    with tempfile.TemporaryDirectory() as folder:
        reading(Path(folder))
    user = User.objects.create_user("author")
    truss(1000, user)
    for count in (1000, 10_000):
        members(count, user)
