"""Twenty engineers typing on loopback while a package prints. They share the machine with the server."""

import tempfile
from contextlib import ExitStack
from pathlib import Path

from apps.operations.backups.backup import write_backup
from tests import postgres
from tests.bench.harness import percentile, report
from tests.operations.installation import Installation, wait_for
from tests.operations.office import ENGINEERS, Office, furnish

SECONDS = 20
SAVE_EVERY = 10
SHEETS = 60


def run():
    print(f"  {ENGINEERS} engineers for {SECONDS} s, each with an update a second and a save every {SAVE_EVERY} s")
    furnish(ENGINEERS, SHEETS)
    with tempfile.TemporaryDirectory() as folder:
        backup = Path(folder, "office.zip")
        with backup.open("wb") as file:
            write_backup(file)
        measure("SQLite, serve", Installation(Path(folder, "data")), backup, "serve")
        if not postgres.programs():
            print("  PostgreSQL is not installed, so it was not measured. `make test-postgres` installs it.")
            return
        with postgres.throwaway_server() as server:
            for commands in (["serve"], ["web", "worker"]):
                with postgres.empty_database(server) as url:
                    installation = Installation(Path(folder, "unused"), url)
                    measure(f"PostgreSQL, {' and '.join(commands)}", installation, backup, *commands)


def measure(name, installation, backup, server, *others):
    installation.run("restore", backup)
    with ExitStack() as running:
        processes = [running.enter_context(installation.start(server, "--port", "0"))]
        processes += [running.enter_context(installation.start(other)) for other in others]
        office = Office(installation, processes[0].port)
        office.start_package()
        wait_for(lambda: office.job_state != "queued", "the package to start")
        day = office.work(SECONDS, SAVE_EVERY)
        printed = installation.value("SELECT done FROM calculations_job")
        assert office.job_state in ("running", "done")
        log = "".join(process.output for process in processes)
    report(f"{name}: an update, median of {len(day.updates)}", percentile(day.updates, 50) * 1000, "ms")
    report(f"{name}: an update, 95th percentile", percentile(day.updates, 95) * 1000, "ms", target=150)
    report(f"{name}: a save, 95th percentile of {len(day.saves)}", percentile(day.saves, 95) * 1000, "ms")
    report(f"{name}: sheets printed meanwhile, of the package's {SHEETS}", min(printed, SHEETS))
    report(f"{name}: errors, answered or logged", len(day.errors) + log.count(" ERROR "), target=0)
    report(f"{name}: locked database or deadlock", log.count("is locked") + log.count("deadlock"), target=0)
    report(f"{name}: lost saves", len(office.lost_saves(day)), target=0)
