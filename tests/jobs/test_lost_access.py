"""Work that began before something was archived, a person was removed or a member went out of date."""

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from apps.calculations import saving
from apps.calculations.models import Calculation, Revision
from apps.engine.calcfile import parse
from apps.jobs import running
from apps.jobs.models import Job
from apps.projects.models import Membership, Project, Role
from apps.submittals import packages, signoff
from apps.submittals.models import CachedPdf, PackagePdf
from tests.calculations.helpers import change, make, project_url, run_tasks, text_of, url
from tests.schedules.engineer import Engineer

ISSUE = {"mark": "A", "description": "For approval", "approver": "The Editor"}
LOSSES = {
    "removed": (lambda: Membership.objects.all().delete(), "no longer an editor"),
    "made a viewer": (lambda: Membership.objects.update(role=Role.VIEWER), "no longer an editor"),
    "disabled": (lambda: User.objects.filter(username="editor").update(is_active=False), "is disabled"),
    "archived": (lambda: Project.objects.update(archived=True), "project is archived"),
}
each_loss = pytest.mark.parametrize(("lose", "reason"), LOSSES.values(), ids=LOSSES)


@each_loss
def test_a_bulk_issue_stops_even_in_the_middle_of_a_sheet(
    client_for, project, owner, editor, monkeypatch, lose, reason
):
    revisions = [make(project, owner, title=f"T{number}").current for number in range(3)]
    signoff.mark_checked(revisions, editor)
    during = iter([lambda: None, lose])
    monkeypatch.setattr(signoff, "render", lambda order: (next(during)(), b"%PDF")[1])
    client_for(editor).post(project_url("issue", project), ISSUE | {"revision": [it.pk for it in revisions]})
    run_tasks()
    assert list(Calculation.objects.order_by("pk").values_list("status", flat=True)) == ["issued", "checked", "checked"]
    assert reason in Job.objects.get(state="failed").message


@each_loss
def test_a_waiting_job_does_not_start(project, tie, editor, lose, reason):
    packages.start(project, editor, [packages.Entry(tie)])
    lose()
    run_tasks()
    assert reason in Job.objects.get(state="failed").message
    assert not PackagePdf.objects.exists()


def archive_after_one_step(progress):
    progress.update(1, 2)
    if not progress.checkpoint:
        progress.update(1, 2, checkpoint={"archived": True})
        Project.objects.update(archived=True)
    progress.update(2, 2)


def test_any_job_stops_at_its_next_step_and_can_resume_when_access_returns(project, editor):
    job = running.start(project, editor, archive_after_one_step, {}, label="Two steps", next_url="/")
    run_tasks()
    assert Job.objects.values_list("state", "done").get() == ("failed", 1)
    Project.objects.update(archived=False)
    running.resume(job)
    run_tasks()
    assert Job.objects.values_list("state", "done").get() == ("done", 2)


def test_a_stale_tab_cannot_write_to_an_archived_calculation(client_for, project, tie, owner, editor, renders):
    change(tie, owner, load__tension=100)
    checked, client = make(project, owner), client_for(editor)
    signoff.mark_checked([checked.current], editor)
    Calculation.objects.update(archived=True)
    before = list(Revision.objects.values())
    for address, data in (
        (project_url("check", project), {"revision": tie.current.pk}),
        (project_url("issue", project), {"revision": checked.current.pk} | ISSUE),
        (url("rename", tie), {"title": "T9"}),
        (url("restore_revision", tie, 1), {}),
        (url("new_draft", tie), {}),
        (url("take_catalogue", tie), {}),
        (tie.get_absolute_url(), {"save": ""}),
    ):
        assert "is archived" in text_of(client.post(address, data | {"based_on": 2})), address
    with pytest.raises(PermissionDenied):
        change(tie, owner, load__tension=50)
    assert list(Revision.objects.values()) == before


def test_a_member_that_is_out_of_date_is_neither_checked_nor_issued(
    client_for, project, tie, owner, editor, monkeypatch
):
    engineer, client = Engineer(client_for(owner), project), client_for(editor)
    schedule = engineer.imports("Member,Tension kN,Length m\n1,100,2\n2,120,2\n")
    engineer.does(schedule, "copy_detail", schedule.groups.get().pk, calculation=tie.pk)
    first, second = (member.calculation for member in schedule.members.all())
    saving.save(first, owner, parse(first.calc | {"load": {"tension": 10}}), first.version)
    assert "cannot be signed off" in text_of(client.post(project_url("check", project), {"revision": first.current.pk}))
    assert "Mark as checked" not in text_of(client.get(url("latest", first)))

    signoff.mark_checked([second.current], editor)
    # New forces arrive while its sheet is being rendered.
    monkeypatch.setattr(signoff, "render", lambda order: schedule.members.update(pending="forces") and b"%PDF")
    answer = client.post(project_url("issue", project), {"revision": second.current.pk} | ISSUE)
    assert "cannot be signed off" in text_of(answer)
    assert (first.current.status, second.current.status) == ("draft", "checked")


def test_a_bulk_issue_that_archiving_stopped_issues_each_sheet_once_when_resumed(
    client_for, project, owner, editor, monkeypatch
):
    revisions = [make(project, owner, title=f"T{number}").current for number in range(3)]
    signoff.mark_checked(revisions, editor)
    during = iter([lambda: None, lambda: client_for(owner).post(reverse("projects:archive", args=[project.pk]))])
    monkeypatch.setattr(signoff, "render", lambda order: (next(during, lambda: None)(), b"%PDF")[1])
    client_for(editor).post(project_url("issue", project), ISSUE | {"revision": [it.pk for it in revisions]})
    run_tasks()
    assert CachedPdf.objects.filter(frozen=True).count() == Revision.objects.filter(status="issued").count() == 1
    first_issued_at = Revision.objects.get(status="issued").issued_at
    Project.objects.update(archived=False)
    running.resume(Job.objects.get(state="failed"))
    run_tasks()
    assert list(Calculation.objects.values_list("issued_mark", flat=True)) == ["A"] * 3
    assert Revision.objects.get(pk=revisions[0].pk).issued_at == first_issued_at
