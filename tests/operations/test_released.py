"""What any release stored must open in this one. Fix the program when these fail, never the stored files."""

import json
import re
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.module_loading import import_string
from django_tasks_db.models import DBTaskResult

from apps.engine import VERSION
from apps.jobs.models import Job
from apps.jobs.running import run_job
from apps.operations.moved_functions import update_stored_paths
from apps.projects.models import Project
from apps.submittals.models import CachedPdf
from tests.forces.truss import FORCES, forces_of
from tests.operations.installation import wait_for
from tests.operations.release import RELEASED, unpack_database
from tests.operations.visitor import Visitor

each_release = pytest.mark.parametrize("release", sorted(RELEASED.iterdir()), ids=lambda folder: folder.name)
# Reloaded from the shipped tables, or added to by the worker as soon as it starts.
MAY_CHANGE = re.compile("auth_permission|django_content_type|catalogues_|calculations_(keptpdf|packagepdf)")


def test_this_release_has_stored_its_files():
    assert (RELEASED / VERSION).is_dir(), "run: python -m tests.operations.release"


@each_release
@pytest.mark.parametrize("source", ["database", "backup"])
def test_its_data_opens_and_its_unfinished_work_resumes(new_installation, release, source):
    if source == "database":
        installation = new_installation(postgresql=False)
        unpack_database(release, installation)
    else:
        installation = new_installation()
        installation.run("restore", release / "backup.zip")
    with zipfile.ZipFile(release / "backup.zip") as backup:
        tables = json.loads(backup.read("manifest.json"))["tables"]

    with installation.start("serve", "--port", "0") as server:
        author = Visitor(server.port).sign_in("author")
        for name, table in tables.items():
            assert MAY_CHANGE.match(name) or installation.value(f"SELECT count(*) FROM {name}") == table["rows"], name
        pages = read_every_page(author)
        assert "Roof &lt;A&gt; छत" in pages["/"]
        assert ("Never in tension" in pages["/projects/1/schedules/1/"]) == (release.name == "1.0.0")
        assert "The Checker" in pages["/projects/1/calculations/1/history/"]
        assert author.get("/catalogues/section/?name=UA+120x80x8").status == 200
        assert author.get("/projects/1/calculations/1/sheet.pdf").content == (release / "issued.pdf").read_bytes()
        wait_for(lambda: installation.sql("SELECT DISTINCT state FROM calculations_job") == [("done",)], "the package")
        for package in (1, 2):
            assert author.get(f"/projects/1/packages/{package}/package.pdf").content.startswith(b"%PDF")
        assert "Traceback" not in server.output


# The job handlers and tasks that each release could leave queued.
QUEUED_BY_RELEASES = [
    "apps.calculations.jobs.run_job",
    "apps.calculations.kept.render_ahead",
    "apps.calculations.packages.bind",
    "apps.calculations.signoff.issue_many",
    "apps.schedules.checking.check",
    "apps.schedules.designing.design_groups",
    "apps.schedules.designing.design_members",
]


@pytest.mark.parametrize("path", QUEUED_BY_RELEASES)
def test_every_function_that_it_could_queue_is_still_found(project, path):
    job = Job.objects.create(project=project, handler=path)
    task = DBTaskResult.objects.get(pk=run_job.enqueue(job.pk).id)
    DBTaskResult.objects.update(task_path=path)
    update_stored_paths()
    job.refresh_from_db()
    task.refresh_from_db()
    assert import_string(job.handler) is import_string(task.task_path)


def read_every_page(visitor):
    """Follow each link within the firm's project, and open each calculation of the example project."""
    pages, waiting = {}, ["/"]
    while waiting:
        if (path := waiting.pop()) not in pages:
            answer = visitor.follow(visitor.get(path))
            assert answer.status == 200, path
            pages[path] = answer.text if "html" in answer.headers["Content-Type"] else ""
            waiting += re.findall(r'href="(/projects/(?:1/[\w/-]*|2/|2/calculations/\d+/))"', pages[path])
    return pages


@each_release
@pytest.mark.parametrize("name", ["calc.json", "issued.pdf"])
def test_its_calc_file_and_pdf_recreate_the_calculation(client_for, owner, project, release, name):
    upload = SimpleUploadedFile(name, (release / name).read_bytes())
    client_for(owner).post(reverse("transfers:upload", args=[project.pk]), {"files": upload})
    tie = project.calculations.get()
    # The published figure of tests/cases/core/is-angle-225kN-roof-tie.json.
    assert (tie.title, tie.demand, tie.capacity) == ("Tie T1", 225, pytest.approx(226.3, rel=0.003))


@each_release
def test_its_project_file_imports_with_its_history(client_for, owner, release):
    upload = SimpleUploadedFile("project.tiesheet", (release / "project.tiesheet").read_bytes())
    client_for(owner).post(reverse("transfers:import_project"), {"file": upload})
    project = Project.objects.get(name="Roof <A> छत")
    history = project.calculations.get(title="Tie T1").revisions.order_by("number")
    assert list(history.values_list("demand", "status")) == [(200, "draft"), (225, "issued")]
    assert bytes(CachedPdf.objects.get(frozen=True).content) == (release / "issued.pdf").read_bytes()
    assert project.packages.get().title == "Sent"
    assert {it.name: (it.tension, it.compression) for it in project.schedules.get().members.all()} == FORCES


@each_release
@pytest.mark.parametrize("name", ["schedule.xlsx", "schedule.csv"])
def test_its_exported_schedule_reads_back(release, name):
    assert forces_of((release / name).read_bytes()) == FORCES
