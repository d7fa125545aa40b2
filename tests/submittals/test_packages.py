import re

import pytest

from apps.calculations.models import Revision
from apps.jobs.models import Job
from apps.submittals import packages
from apps.submittals.models import CachedPdf, Package, PackagePdf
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
)


@pytest.fixture
def order(client_for, project, owner):
    """Send the form with a (calculation, place, printing) for each row; no printing leaves a row out."""

    def send(*rows, **fields):
        data = {"title": "Roof ties", "row": [it.pk for it, _, _ in rows], "include": []}
        for calculation, place, printing in rows:
            data |= {f"place-{calculation.pk}": place, f"printing-{calculation.pk}": printing or "full"}
            data["include"] += [calculation.pk] if printing else []
        return client_for(owner).post(project_url("new_package", project), data | fields)

    return send


def contents():
    return list(Package.objects.latest("pk").items.values_list("revision__title", "revision__number"))


def test_a_package_binds_the_chosen_sheets_in_order_and_survives_its_worker(
    client_for, project, owner, viewer, tie, order, monkeypatch
):
    failing, row, left = (make(project, owner, title=title, load__tension=230) for title in ("T2", "Row T3", "Left"))
    order((tie, 3, "full"), (failing, 1, "summary"), (row, 2, "row"), (left, 4, None))
    package, keep, kept_now = Package.objects.get(), cache.store, []

    def keep_then_stop(revision, *args, **kwargs):
        keep(revision, *args, **kwargs)
        kept_now.append(revision.title)
        if len(kept_now) == 1:
            raise SystemExit

    monkeypatch.setattr(cache, "store", keep_then_stop)
    monkeypatch.setattr("apps.submittals.pdfs.render.MIN_SHARED_ORDERS", 2)  # So that a second process takes part.
    with pytest.raises(SystemExit):
        run_tasks()
    assert not PackagePdf.objects.exists()
    run_tasks()
    assert sorted(kept_now) == ["T2", "Tie T1"], "each sheet is rendered once"
    client = client_for(viewer)
    pages = pdf_pages(client.get(project_url("package_pdf", project, package.pk)).getvalue())
    sheets = ["Tie T1" in page for page in pages if ("T2" in page) != ("Tie T1" in page) and "Roof ties" not in page]
    assert "Roof ties" in pages[0]
    assert "DRAFT" in pages[0]
    assert sheets[:3] == [False, True, True], "the summary comes first, and takes one page"
    assert f"Page {len(pages)} of {len(pages)}" in pages[-1]
    assert any("Row T3" in page for page in pages)
    assert not any("Left" in page for page in pages)
    assert contents() == [("T2", 1), ("Row T3", 1), ("Tie T1", 1)]
    change(tie, owner, load__tension=1)
    page = text_of(client.get(package.get_absolute_url()))
    assert "2 members in this package fail" in page
    assert "newer version exists" in page


def test_a_row_given_anothers_place_takes_it(project, owner, order):
    first, second, third = (make(project, owner, title=title) for title in "123")
    order((first, 1, "full"), (second, 2, "full"), (third, 1, "full"))
    assert [title for title, _ in contents()] == ["3", "1", "2"]
    order((first, 3, "full"), (second, 2, "full"), (third, 3, "full"))
    assert [title for title, _ in contents()] == ["2", "3", "1"]


def test_the_latest_issue_may_be_taken_for_the_latest_save(project, owner, editor, tie, order, renders):
    check_and_issue(tie, editor)
    change(tie, owner, load__tension=100)
    draft = make(project, owner, title="T2")
    order((tie, 1, "full"), (draft, 2, "full"), as_issued="on")
    assert contents() == [("Tie T1", 1), ("T2", 1)]
    order((tie, 1, "full"))
    assert contents() == [("Tie T1", 2)]


def test_a_refused_form_keeps_what_was_chosen(project, owner, tie, order, monkeypatch):
    other = make(project, owner, title="T2")
    assert "at least one" in text_of(order((tie, 1, None)))
    assert "whole number" in text_of(order((tie, "first", "full")))
    monkeypatch.setattr(packages, "MAX_SHEETS", 1)
    response = order((tie, 2, "summary"), (other, 1, "full"))
    assert "at most 1 sheets" in text_of(response)
    assert [(row.calculation, row.printing) for row in response.context["rows"]] == [(other, "full"), (tie, "summary")]
    assert not Package.objects.exists()


def test_another_like_it_starts_from_the_same_choice(client_for, project, owner, tie, order):
    other, later = make(project, owner, title="T2"), make(project, owner, title="A later one")
    order((tie, 1, "row"), (other, 2, "summary"))
    rows = (
        client_for(owner).get(project_url("new_package", project), {"like": Package.objects.get().pk}).context["rows"]
    )
    assert [(row.calculation, row.included, row.printing) for row in rows] == [
        (tie, True, "row"),
        (other, True, "summary"),
        (later, False, "full"),
    ]


def test_a_disputed_issue_is_bound_as_issued_with_a_warning_and_never_reprinted(tie, editor, order, renders):
    as_another_engine_saved_it(check_and_issue(tie, editor))
    order((tie, 1, "summary"))
    order((tie, 1, "full"))
    run_tasks()
    assert list(Job.objects.order_by("pk").values_list("state", flat=True)) == ["failed", "done"]
    text = " ".join(pdf_pages(bytes(PackagePdf.objects.get().content)))
    assert "with the results from Tiesheet 0.9.0" in text
    assert "DRAFT" not in text, "a package of issued revisions is no draft"
    assert CachedPdf.objects.get().frozen


def bound_pages():
    run_tasks()
    return pdf_pages(bytes(PackagePdf.objects.get().content))


@pytest.mark.parametrize(("tension", "label"), [(400, "Later version fails"), (226, "Superseded"), (100, None)])
def test_a_package_of_issues_tells_of_a_later_version(owner, editor, tie, order, renders, tension, label):
    check_and_issue(tie, editor)
    change(tie, owner, load__tension=tension)
    order((tie, 1, "full"), as_issued="on")
    cover, *_, sheet = bound_pages()
    assert ("it passes" in cover) == ("do not rely" not in sheet) == (label is None)
    assert label is None or ("A later version of this calculation" in cover and label.upper() in sheet)


def test_imported_pages_are_marked_and_counted_on_the_cover(project, owner, editor, tie, order, renders):
    other = make(project, owner, title="T2")
    check_and_issue(other, editor)
    Revision.objects.filter(pk=check_and_issue(tie, editor).pk).update(imported=True, issue_imported=True)
    order((tie, 1, "full"), (other, 2, "full"))
    cover, *_, imported, own = bound_pages()
    assert "1 sheet came from a project file" in cover
    assert "IMPORTED" in imported and "IMPORTED" not in own


def test_the_schedules_demand_and_capacity_divide_to_its_ratio(project, owner, order):
    """At 20 kN the bolts are checked for the minimum force of IS 800 10.7. Their published capacity is 226.3 kN."""
    order((make(project, owner, load__tension=20), 1, "row"))
    schedule = bound_pages()[-1]
    demand, capacity, ratio = map(float, re.search(r"([\d.]+) / ([\d.]+) kN (\d\.\d+)", schedule).groups())
    assert (capacity, ratio) == (pytest.approx(226.3, abs=0.1), pytest.approx(demand / capacity, abs=0.006))
    assert "20.0 226.3" in schedule


def test_an_archived_calculation_is_refused(project, tie, order):
    project.calculations.update(archived=True)
    assert "is archived" in text_of(order((tie, 1, "full")))
