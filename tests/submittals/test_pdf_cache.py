import pytest

from apps.accounts.models import Logo
from apps.calculations import reports
from apps.calculations.models import Revision
from apps.projects.models import Project
from apps.submittals import signoff
from apps.submittals.models import CachedPdf
from apps.submittals.pdfs import cache
from tests.calculations.helpers import change, check_and_issue, make, run_tasks, url


@pytest.fixture
def download(client_for, viewer, tie):
    client = client_for(viewer)
    return lambda name="pdf": client.get(url(name, tie)).getvalue()


def test_a_save_starts_the_rendering_and_only_the_latest_is_rendered(tie, owner, renders, download):
    change(tie, owner, load__tension=100)
    run_tasks(sheets=True)
    assert [order.calc["load"]["tension"] for order in renders] == [100]
    download()
    assert len(renders) == 1


def test_a_download_needs_no_worker_and_is_rendered_once(renders, download):
    assert download() == download() != download("summary_pdf")
    assert [order.summary for order in renders] == [False, True]


@pytest.mark.parametrize("field", ["name", "job_number", "client", "location", "firm", "paper", "logo"])
def test_a_change_to_the_title_block_is_never_served_stale(renders, download, field):
    before = download()
    Project.objects.update(**{field: Logo.objects.create(digest="0", png=b"png") if field == "logo" else "Letter"})
    assert download() != before
    assert CachedPdf.objects.count() == 1


def test_a_check_or_another_version_of_the_program_is_never_served_stale(tie, editor, renders, download, monkeypatch):
    download()
    signoff.mark_checked([tie.current], editor)
    download()
    monkeypatch.setattr(cache, "VERSION", "99")
    download()
    assert [order.title_block.checked_by for order in renders] == ["", "The Editor", "The Editor"]


def test_drafts_take_bounded_room_and_issues_are_never_dropped(project, owner, editor, tie, renders, monkeypatch):
    monkeypatch.setattr(cache, "MAX_CACHED", 2)
    check_and_issue(tie, editor)
    for force in (100, 110):
        cache.pdf_of(change(tie, owner, load__tension=force))
    assert sorted(CachedPdf.objects.values_list("revision__demand", flat=True)) == [110, 225]
    for force in (1, 2, 3):
        cache.pdf_of(make(project, owner, load__tension=force).current)
    assert sorted(CachedPdf.objects.values_list("revision__demand", flat=True)) == [2, 3, 225]


def test_a_slow_rendering_of_the_draft_cannot_replace_the_issued_pdf(tie, editor, renders):
    draft = tie.current
    issued = cache.pdf_of(check_and_issue(tie, editor))
    cache.store(draft, reports.title_block_of(draft), b"late", summary=False)
    assert cache.pdf_of(Revision.objects.get()) == issued
