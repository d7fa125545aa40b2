from datetime import date

import pytest
from django.utils import timezone

from apps.calculations import reports
from apps.calculations.models import Calculation, Revision
from apps.jobs.models import Job
from apps.projects.models import Project
from apps.submittals import signoff
from apps.submittals.models import CachedPdf
from apps.submittals.pdfs import cache
from tests.calculations.helpers import (
    as_another_engine_saved_it,
    change,
    check_and_issue,
    make,
    pdf_pages,
    project_url,
    run_tasks,
    text_of,
    url,
)

ISSUE = {"mark": "A", "description": "For approval", "approver": "The Owner"}


@pytest.fixture
def post(client_for, project):
    def send(user, name, *calculations, **data):
        revisions = [calculation.current.pk for calculation in calculations]
        return client_for(user).post(project_url(name, project), {"revision": revisions} | data)

    return send


def test_an_author_cannot_check_their_own_work_under_any_spelling(tie, owner, post):
    assert "You cannot check your own work" in text_of(post(owner, "check", tie))
    assert "is the author" in text_of(post(owner, "check", tie, outside_checker="the  OWNER"))
    with pytest.raises(signoff.SignOffError):
        signoff.mark_checked([tie.current], owner)
    assert tie.current.status == "draft"


def test_a_check_is_of_the_save_that_the_checker_saw(tie, owner, editor):
    seen = tie.current
    change(tie, owner, load__tension=100)
    with pytest.raises(signoff.SignOffError, match="has saved"):
        signoff.mark_checked([seen], editor)
    assert set(Revision.objects.values_list("status", flat=True)) == {"draft"}


def test_a_draft_cannot_be_issued_nor_a_check_replaced(tie, owner, editor, post, renders):
    assert "has not been checked" in text_of(post(owner, "issue", tie, **ISSUE))
    post(editor, "check", tie)
    assert "already checked" in text_of(post(owner, "check", tie, outside_checker="Another"))
    assert tie.current.checker_name == "The Editor"


def test_the_issued_pdf_prints_who_signed_and_who_entered_an_outside_name(tie, owner, post):
    post(owner, "check", tie, outside_checker="Proof Consultant")
    post(owner, "issue", tie, **ISSUE)
    first_page = pdf_pages(bytes(CachedPdf.objects.get(frozen=True).content), 1)[0]
    for words in ("Proof Consultant", "entered by The Owner", "For approval", "Warehouse roof", "226.3"):
        assert words in first_page
    assert "DRAFT" not in first_page.upper()


def test_an_issue_is_frozen_and_editing_starts_the_next_draft(tie, owner, editor, renders):
    issued = check_and_issue(tie, editor)
    pdf, record = cache.pdf_of(issued), Revision.objects.values().get()
    Project.objects.update(name="Renamed", paper="Letter")
    editor.first_name = "Renamed too"
    editor.save()
    draft = change(Calculation.objects.get(), owner, load__tension=100)
    issued = Revision.objects.get(number=1)
    assert Revision.objects.values().get(number=1) == record
    assert cache.pdf_of(issued) == pdf
    block = reports.title_block_of(issued)
    assert (block.project, block.paper, block.checked_by, block.revision) == ("Warehouse roof", "A4", "The Editor", "A")
    assert block.approved_on == timezone.localdate()
    block = reports.title_block_of(draft)
    assert (block.project, block.status, block.checked_by, block.revision) == ("Renamed", "draft", "", "")
    assert isinstance(block.calculated_on, date)


def test_a_save_during_the_rendering_stops_the_issue(tie, owner, editor, monkeypatch):
    signoff.mark_checked([tie.current], editor)
    monkeypatch.setattr(signoff, "render", lambda order: change(tie, owner, load__tension=1) and b"%PDF")
    with pytest.raises(signoff.SignOffError, match="has saved"):
        signoff.issue(tie.current, owner, signoff.Issue(**ISSUE))
    assert not Revision.objects.filter(status="issued").exists()
    assert not CachedPdf.objects.exists()


def test_a_mark_is_used_once(client_for, tie, owner, editor, post, renders):
    check_and_issue(tie, editor)
    client_for(owner).post(url("new_draft", tie), {"based_on": 1})
    tie.refresh_from_db()
    post(editor, "check", tie)
    assert "Choose another mark" in text_of(post(owner, "issue", tie, **ISSUE | {"mark": "a"}))


@pytest.mark.parametrize(("mark", "following"), [("A", "B"), ("0", "1"), ("P09", "P10"), ("Z", "Z1"), ("क", "क1")])
def test_the_next_mark(tie, editor, renders, mark, following):
    check_and_issue(tie, editor, mark)
    assert signoff.next_mark(tie) == following


def test_a_failing_calculation_is_issued_only_knowingly(project, owner, editor, post, renders):
    failing = make(project, owner, load__tension=230)
    post(editor, "check", failing)
    assert "does not pass" in text_of(post(owner, "issue", failing, **ISSUE))
    post(owner, "issue", failing, **ISSUE, knowingly="on")
    assert failing.current.is_issued


def test_several_are_checked_and_issued_together(client_for, project, owner, editor, tie, post, renders):
    check_and_issue(tie, editor)
    change(tie, owner, load__tension=100)
    other, own = make(project, owner, title="T2"), make(project, editor, title="T3")
    assert "your own work" in text_of(post(editor, "check", tie, other, own))
    post(editor, "check", tie, other)
    chosen = {"action": "issue", "calculation": [tie.pk, other.pk, own.pk]}
    assert "1 of the selected calculations is left out" in text_of(
        client_for(owner).post(project_url("choose", project), chosen)
    )
    post(owner, "issue", tie, other, **ISSUE | {"mark": ""})
    run_tasks()
    assert Job.objects.get().state == "done"
    assert dict(Calculation.objects.values_list("title", "issued_mark")) == {"Tie T1": "B", "T2": "A", "T3": ""}


def test_an_engine_that_disagrees_says_so_and_leaves_the_record_alone(client_for, project, tie, editor, renders):
    issued, client = check_and_issue(tie, editor), client_for(editor)
    pdf = cache.pdf_of(issued)
    assert "gives different results" not in text_of(client.get(url("latest", tie)))
    as_another_engine_saved_it(issued)
    record = Revision.objects.values().get()
    page = text_of(client.get(url("latest", tie)))
    assert "This release of Tiesheet gives different results" in page
    assert "999" in page
    assert "Results differ" in text_of(client.get(project_url("list", project)))
    assert "Results differ" in text_of(client.get(url("history", tie)))
    assert client.get(url("pdf", tie)).getvalue() == pdf
    assert "different results from those issued" in text_of(client.get(url("summary_pdf", tie), follow=True))
    assert Revision.objects.values().get() == record


def test_results_that_the_engine_disputes_cannot_be_signed_until_saved_afresh(tie, owner, editor):
    as_another_engine_saved_it(tie.current)
    with pytest.raises(signoff.SignOffError, match="gives different results"):
        signoff.mark_checked([tie.current], editor)
    signoff.mark_checked([change(tie, owner)], editor)
    assert (tie.version, tie.current.status) == (2, "checked")


def test_a_name_that_cannot_be_printed_is_issued_only_knowingly(tie, owner, editor, post, renders):
    post(editor, "check", tie)
    details = ISSUE | {"approver": "王"}
    assert "cannot be printed" in text_of(post(owner, "issue", tie, **details))
    assert not tie.current.is_issued
    post(owner, "issue", tie, **details, print_boxes="on")
    assert tie.current.is_issued
