"""A real server or worker is killed in the middle of its work, and another takes over."""

import os
import signal

import lxml.html
import pytest

from tests.calculations.helpers import pdf_pages
from tests.forces.truss import fixture
from tests.operations.conftest import BACKUP
from tests.operations.dying import dying_after
from tests.operations.installation import PATIENCE, wait_for
from tests.operations.office import ENGINEERS, Office
from tests.operations.visitor import Visitor

TIE = "/projects/1/calculations/1/"


def counts(installation, *tables):
    return [installation.value(f"SELECT count(*) FROM {table}") for table in tables]


def killed_during(installation, statement, prepare, check_whole):
    """Send a request to a server that dies after `statement`, then the same request to the next server."""
    with installation.start("serve", "--port", "0", program=dying_after(statement)) as server:
        author = Visitor(server.port).sign_in("author")
        request = prepare(author)
        with pytest.raises(ConnectionError):
            author.post(*request)
        assert server.popen.wait(PATIENCE) == -signal.SIGKILL
    check_whole()
    with installation.start("serve", "--port", "0") as server:
        author.port = server.port
        assert author.post(*request).status == 302


def test_a_server_killed_in_a_save(firm):
    def state():
        saves = firm.sql("SELECT demand FROM calculations_revision WHERE calculation_id = 1 ORDER BY number")
        return saves, firm.sql("SELECT version, demand FROM calculations_calculation WHERE id = 1")

    def save(author):
        return TIE, author.get(TIE).form("editor") | {"load.tension": "210", "save": ""}

    def check_whole():
        assert state() == ([(200,), (225,)], [(2, 225)])

    killed_during(firm, 'INSERT INTO "calculations_revision"', save, check_whole)
    assert state() == ([(200,), (225,), (210,)], [(3, 210)])


def test_a_server_killed_in_an_import_of_forces(firm):
    tables = ("schedules_schedule", "schedules_member", "schedules_import")

    def confirm(author):
        files = {"uploads": ("truss.csv", fixture("template.csv"))}
        preview = author.post("/projects/1/schedules/import/", {}, files).headers["Location"]
        form = lxml.html.fromstring(author.get(preview).text).get_element_by_id("preview").form_values()
        cases = [value for name, value in form if name == "cases"]
        return preview, dict(form) | {"cases": cases, "forces": "design", "import": ""}

    def check_whole():
        assert counts(firm, *tables) == [1, 4, 1]

    killed_during(firm, "INSERT INTO schedules_member", confirm, check_whole)
    assert counts(firm, *tables) == [2, 8, 2]


def test_a_server_killed_in_an_import_of_a_project(firm):
    def upload(author):
        return "/projects/import/", {}, {"file": ("roof.tiesheet", BACKUP.with_name("project.tiesheet").read_bytes())}

    def check_whole():
        assert counts(firm, shown, "calculations_revision") == [2, revisions]

    shown = "projects_project WHERE building_at IS NULL"  # An unfinished one stays hidden until a worker deletes it.
    revisions = firm.value("SELECT count(*) FROM calculations_revision")
    killed_during(firm, 'INSERT INTO "calculations_revision"', upload, check_whole)
    assert counts(firm, shown) == [3]


def test_a_worker_killed_while_it_stores_a_schedules_designs(firm):
    firm.sql("UPDATE calculations_job SET state = 'cancelled' WHERE state = 'queued'")
    versions = (
        "SELECT version FROM calculations_calculation c JOIN schedules_member ON calculation_id = c.id ORDER BY c.id"
    )
    before = firm.sql(versions)
    with firm.start("web", "--port", "0") as server:
        choices = {"each": "member", "family": "ISA", "arrangement": "single", "joint": "welds"}
        assert Visitor(server.port).sign_in("author").post("/projects/1/schedules/1/design/", choices).status == 302
    firm.run("worker", program=dying_after('INSERT INTO "calculations_revision"'), status=-signal.SIGKILL)
    assert firm.sql(versions) == before
    with firm.start("worker"):
        unfinished = "SELECT id FROM calculations_job WHERE state IN ('queued', 'running')"
        wait_for(lambda: not firm.sql(unfinished), "the designs")
    assert firm.sql(versions) == [(version + 1,) for (version,) in before], "each was designed once"


def test_workers_stopped_and_killed_in_a_package(installation):
    installation.python("from tests.operations.office import furnish; furnish(engineers=1, sheets=6)")
    with installation.start("web", "--port", "0") as server:
        office = Office(installation, server.port)
        package = office.start_package()

        with installation.start("worker") as stopped:
            wait_for(lambda: installation.value("SELECT total FROM calculations_job"), "rendering to begin")
            stopped.popen.terminate()
            assert stopped.popen.wait(PATIENCE) == 0
            assert office.job_state == "queued", "handed back at once"
            assert "SystemExit" not in stopped.output
            assert installation.sql("SELECT id FROM django_tasks_database_dbtaskresult WHERE status = 'FAILED'") == []

        with installation.start("worker", program=dying_after('UPDATE "calculations_keptpdf"', 3)) as killed:
            assert killed.popen.wait(PATIENCE) == -signal.SIGKILL
            wait_for(lambda: not killed.descendants(), "its rendering processes to end")
        early = set(installation.sql("SELECT id, rendered_at FROM calculations_keptpdf"))
        assert 2 <= len(early) < 6

        last_step = dying_after('INSERT INTO "calculations_packagepdf"')
        installation.run("worker", program=last_step, status=-signal.SIGKILL)
        assert office.engineers[0].get(f"{package}package.pdf").status == 404

        with installation.start("worker"):
            office.wait_for_job()
        assert early < set(installation.sql("SELECT id, rendered_at FROM calculations_keptpdf")), "none rendered twice"
        text = " ".join(pdf_pages(office.engineers[0].get(f"{package}package.pdf").content))
        assert all(f"Tie {number}" in text for number in range(1, 7))


def test_an_office_at_work_meets_no_error_and_loses_no_save(installation):
    installation.python(f"from tests.operations.office import furnish; furnish(engineers={ENGINEERS}, sheets=4)")
    with installation.start("serve", "--port", "0") as server:
        office = Office(installation, server.port)
        office.start_package()
        day = office.work(seconds=4, save_every=2)
        office.wait_for_job()
        os.kill(server.popen.pid, signal.SIGKILL)
        assert server.output.endswith("Press Ctrl+C to stop.\n"), "nothing was logged"
    assert (day.errors, len(day.confirmed), office.lost_saves(day)) == ([], 2 * ENGINEERS, set())
