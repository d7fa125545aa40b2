"""Every route, as a visitor, a stranger, a viewer, an editor and the owner."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.projects.models import Project, Role
from apps.submittals import packages, signoff
from apps.submittals.models import Package, PackagePdf
from apps.submittals.reviews import actions
from tests.calculations.helpers import TIE, make, project_url, url
from tests.projects.test_access import routes
from tests.submittals.helpers import stored_appendix

VIEWER, EDITOR, OWNER = Role.VIEWER, Role.EDITOR, Role.OWNER
# The name, the least role, the method, and what the address holds after the project.
ROUTES = [
    ("list", VIEWER, "get", ""),
    ("export_project", VIEWER, "get", ""),
    ("upload", EDITOR, "get", ""),
    ("upload", EDITOR, "post", ""),
    ("choose", EDITOR, "post", ""),
    ("check", EDITOR, "post", ""),
    ("issue", EDITOR, "post", ""),
    ("reviews", VIEWER, "get", ""),
    *((name, EDITOR, "post", "") for name in ("request", "return", "withdraw")),
    ("comment", EDITOR, "post", "revision"),
    ("reply", EDITOR, "post", "comment"),
    ("appendices", VIEWER, "get", ""),
    ("save_appendices", EDITOR, "post", ""),
    ("appendix_pdf", VIEWER, "get", "appendix"),
    ("packages", VIEWER, "get", ""),
    ("new_package", EDITOR, "get", ""),
    ("new_package", EDITOR, "post", ""),
    ("package", VIEWER, "get", "package"),
    ("package_pdf", VIEWER, "get", "package"),
    ("delete_package", OWNER, "post", "package"),
    ("job", VIEWER, "get", "job"),
    *((name, EDITOR, "post", "job") for name in ("cancel_job", "resume_job")),
    ("rename", EDITOR, "get", "calculation"),
    *((name, EDITOR, "post", "calculation") for name in ("rename", "duplicate", "archive", "restore")),
    *((name, EDITOR, "post", "calculation") for name in ("new_draft", "take_catalogue")),
    *((name, VIEWER, "get", "calculation") for name in ("latest", "history", "compare")),
    *((name, VIEWER, "get", "calculation") for name in ("pdf", "summary_pdf", "calc_file", "dxf")),
    *((f"revision{kind}", VIEWER, "get", "revision") for kind in ("", "_pdf", "_summary_pdf", "_calc_file", "_dxf")),
    ("restore_revision", EDITOR, "post", "revision"),
]


@pytest.fixture
def ids(project, owner, tie, renders):
    package = packages.start(project, owner, [packages.Entry(tie)])
    PackagePdf.objects.create(package=package, content=b"%PDF")
    Package.objects.update(pages=1)
    return {
        **{"": [], "calculation": [tie.pk], "revision": [tie.pk, 1], "package": [package.pk], "job": [package.job_id]},
        "comment": [tie.pk, 1, actions.comment(tie.current, owner, "A comment").pk],
        "appendix": [stored_appendix(project).pk],
    }


def form_data(tie):
    return {
        **{"based_on": 1, "title": "Title", "revision": tie.current.pk, "calculation": tie.pk, "action": "archive"},
        **{"mark": "A", "description": "For approval", "approver": "The Approver", "outside_checker": "The Checker"},
        **{"row": tie.pk, "include": tie.pk, f"place-{tie.pk}": 1, f"printing-{tie.pk}": "full"},
        "text": "Some text",
    }


def files(name):
    return {"files": SimpleUploadedFile("tie.json", json.dumps(TIE).encode())} if name == "upload" else {}


def test_no_route_is_left_out():
    names = [name.split(":") for name, route, _ in routes() if route.startswith("projects/<")]
    covered = {name for app, name in names if app in ("jobs", "calculations", "submittals", "transfers")}
    assert covered == {name for name, *_ in ROUTES}


@pytest.mark.parametrize(("name", "need", "method", "subject"), ROUTES)
def test_each_role_gets_what_is_its_own(check_access, project, tie, editor, ids, name, need, method, subject):
    if name == "issue":
        signoff.mark_checked([tie.current], editor)
    data = (lambda: form_data(tie) | files(name)) if method == "post" else None
    check_access(project_url(name, project, *ids[subject]), need, method, data)


def test_ones_own_project_is_no_way_into_anothers(client_for, stranger, tie, ids):
    theirs, client = Project.objects.create(owner=stranger, name="Theirs"), client_for(stranger)
    for name, _, method, subject in ROUTES:
        if subject or name in ("check", "issue", "request", "return", "withdraw"):
            data = form_data(tie) if method == "post" else None
            assert getattr(client, method)(project_url(name, theirs, *ids[subject]), data).status_code == 404, name
    for name in ("choose", "new_package", "save_appendices"):
        client.post(project_url(name, theirs), form_data(tie) | {"delete": ids["appendix"]})
    assert tie.project.appendices.exists()
    tie.refresh_from_db()
    assert not tie.archived
    assert not theirs.packages.exists()


def test_ids_that_no_database_could_hold_are_not_found(client_for, project, owner, tie, ids):
    client, huge = client_for(owner), 10**30
    for name, _, method, subject in ROUTES:
        if subject:
            address = project_url(name, project, *ids[subject][:-1], huge)
            assert getattr(client, method)(address).status_code == 404, name
    assert client.post(project_url("check", project), {"revision": huge}).status_code == 404
    assert client.get(url("compare", tie), {"before": 10**17}).status_code == 404


def test_an_editor_may_discard_only_an_unfinished_package(check_access, project, owner):
    package = packages.start(project, owner, [packages.Entry(make(project, owner))])
    check_access(project_url("delete_package", project, package.pk), EDITOR, "post")


def test_anyone_signed_in_may_import_a_project(client, client_for, stranger):
    assert client.get(reverse("transfers:import_project")).status_code == 302
    assert client_for(stranger).get(reverse("transfers:import_project")).status_code == 200
