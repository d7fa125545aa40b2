import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from apps.accounts import logos
from apps.accounts.models import Profile
from apps.projects.access import project_for
from apps.projects.creating import duplicate
from apps.projects.models import Project, Role
from apps.projects.signals import project_duplicated
from tests.accounts.pictures import opened, picture, upload

NEW = "/projects/new/"
DETAILS = {"name": "Footbridge", "basis": "IS 800:2007"}
AWKWARD = '<b>"पुल" & {{ x }}</b>'


def url(name, project):
    return reverse(f"projects:{name}", args=[project.pk])


@pytest.mark.parametrize(
    ("chosen", "stored"),
    [
        ({}, ("IS 800:2007", "", "SI", "A4")),
        ({"basis": "AISC 360-22 ASD"}, ("AISC 360-22", "ASD", "US", "Letter")),
        ({"basis": "AISC 360-16 LRFD", "units": "SI"}, ("AISC 360-16", "LRFD", "SI", "A4")),
        ({"basis": "AISC LRFD 1999", "paper": "A4"}, ("AISC LRFD 1999", "LRFD", "US", "A4")),
    ],
)
def test_creating_a_project(client_for, owner, chosen, stored):
    response = client_for(owner).post(NEW, DETAILS | chosen)
    project = Project.objects.get(owner=owner)
    assert (project.standard, project.method, project.units, project.paper) == stored
    assert project.basis == (DETAILS | chosen)["basis"]
    assert response.url == f"/projects/{project.pk}/"


@pytest.mark.parametrize(
    ("field", "typed"),
    [("name", " "), ("name", "x" * 201), ("client", "a\0b"), ("basis", "BS 5950"), ("units", "US"), ("paper", "A3")],
)
def test_a_refused_project_names_the_field_and_keeps_the_rest(client_for, owner, field, typed):
    response = client_for(owner).post(NEW, DETAILS | {"location": "Kochi", field: typed})
    assert list(response.context["form"].errors) == [field]
    assert 'value="Kochi"' in response.text
    assert not Project.objects.exists()


def test_a_project_starts_with_its_owners_firm_logo_and_last_standard(client_for, owner):
    profile = Profile.objects.create(user=owner, firm="Ties & Struts", logo=logos.validate_and_store(picture()))
    client = client_for(owner)
    client.post(NEW, DETAILS | {"basis": "AISC 360-22 ASD"})
    assert Project.objects.get().title_block()["logo"] == profile.logo.png
    form = client.get(NEW).context["form"]
    assert (form["firm"].value(), form["basis"].value()) == ("Ties & Struts", "AISC 360-22 ASD")


def test_settings_reach_the_title_block(client_for, project, owner, viewer):
    typed = {"job_number": "J-2", "client": "Council", "location": "Pune", "firm": "Ties", "paper": "Letter"}
    client_for(owner).post(url("settings", project), DETAILS | typed | {"new_logo": upload(picture(kind="JPEG"))})
    served = client_for(viewer).get(url("logo", project))
    assert Project.objects.get().title_block() == typed | {"project": "Footbridge", "logo": served.content}
    assert (served["Content-Type"], opened(served.content).size) == ("image/png", (120, 40))


def test_typed_text_stays_text(client_for, project, owner, viewer):
    texts = dict.fromkeys(("name", "job_number", "client", "location", "firm"), AWKWARD)
    client_for(owner).post(url("settings", project), DETAILS | texts)
    for client in map(client_for, (owner, viewer)):
        for path in ("/", url("settings", project), url("people", project)):
            page = client.get(path).text
            assert "&lt;b&gt;&quot;पुल&quot; &amp; {{ x }}&lt;/b&gt;" in page
            assert "<b>" not in page


@pytest.fixture
def hear_duplicates():
    def listen(receiver):
        project_duplicated.connect(receiver, weak=False, dispatch_uid="test")

    yield listen
    project_duplicated.disconnect(dispatch_uid="test")


def test_a_duplicate_is_the_copiers_alone_and_other_apps_hear_of_it(client_for, project, editor, hear_duplicates):
    heard = []
    hear_duplicates(lambda original, copy, user, **_: heard.append((original, copy, user)))
    Project.objects.update(archived=True)
    client_for(editor).post(url("duplicate", project))
    copy = Project.objects.get(owner=editor)
    assert (copy.name, copy.client, copy.archived) == ("Warehouse roof (copy)", "Port authority", False)
    assert not copy.memberships.exists()
    assert heard == [(project, copy, editor)]


def test_a_duplicate_is_whole_or_not_made(project, owner, hear_duplicates):
    hear_duplicates(lambda **_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        duplicate(project, owner)
    assert Project.objects.count() == 1


def test_the_longest_name_is_copied_whole(project, owner):
    project.name = "x" * 200
    assert duplicate(project, owner).name == project.name


def test_an_archived_project_is_read_only_until_restored(client_for, rf, project, owner):
    client, request = client_for(owner), rf.get("/")
    request.user = owner
    client.post(url("archive", project))
    assert not project_for(request, project.pk).can_edit
    with pytest.raises(PermissionDenied, match="archived"):
        project_for(request, project.pk, Role.EDITOR)
    refusal = client.post(url("settings", project), DETAILS)
    assert (refusal.status_code, "is archived" in refusal.text) == (403, True)

    client.post(url("restore", project))
    assert project_for(request, project.pk, Role.EDITOR).can_edit
