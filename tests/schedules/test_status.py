"""No page, export or PDF shows a plain pass for a member whose saved verdict cannot be relied on."""

import csv
import io
import random
import re

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from apps.calculations import member_status, saving
from apps.calculations.member_status import status_of
from apps.calculations.models import Calculation
from apps.schedules import status
from apps.submittals import packages
from apps.submittals.models import CachedPdf, Package, Printing
from tests.calculations.helpers import (
    as_another_engine_saved_it,
    check_and_issue,
    make,
    pdf_pages,
    project_url,
    run_tasks,
    text_of,
    url,
)
from tests.schedules.engineer import members, states

pytestmark = pytest.mark.usefixtures("renders")
PASS_BADGE = 'class="verdict pass"'


def table(tension=150, length=3000, compression=0, more=""):
    return f"Member,Tension (kN),Compression (kN),Length (mm)\nT1,{tension},{compression},{length}\n{more}"


@pytest.fixture
def roof(engineer, project, editor):
    """Member T1 carries 150 kN, with the published roof tie's detail, which is good for 226.3 kN."""
    schedule, tie = engineer.imports(table()), make(project, editor)
    engineer.does(schedule, "copy_detail", schedule.groups.get().pk, calculation=tie.pk, follow=False)
    tie.delete()
    assert states(schedule) == {"T1": "pass"}
    return schedule


def calculation():
    return Calculation.objects.get(title__endswith="T1")


def restore_first(user):
    saving.restore(calculation().revisions.get(number=1), user, calculation().version)


def as_uncombined(schedule):
    """As version 1.0.0 stored DL, LL and WL imported as unfactored forces."""
    schedule.imports.update(factor=1.5, cases=["DL", "LL", "WL"])


def exported(engineer, schedule, kind="csv"):
    content = engineer.client.get(schedule.url(kind)).getvalue()
    if kind == "csv":
        return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    headings, *rows = load_workbook(io.BytesIO(content)).active.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def bound(project, user, printing=Printing.FULL, **options):
    package = packages.start(project, user, [packages.Entry(calculation(), printing)], **options)
    run_tasks()
    return Package.objects.get(pk=package.pk)


FAULTS = {
    "Out of date": lambda engineer, roof, user: (engineer.imports(table(400), schedule=roof), restore_first(user)),
    "Loads not combined": lambda engineer, roof, user: as_uncombined(roof),
    "Results differ": lambda engineer, roof, user: as_another_engine_saved_it(calculation().current),
}


@pytest.mark.parametrize("label", FAULTS)
def test_every_page_export_and_pdf_gives_the_same_status(engineer, roof, project, editor, label):
    FAULTS[label](engineer, roof, editor)
    tie, client = calculation(), engineer.client
    assert tie.verdict == "pass"
    assert status_of(tie.current).label == label, "without a visit to the schedule first"
    package = bound(project, editor, Printing.ROW)
    addresses = [
        project_url("list", project) + "?show=attention",
        project_url("new_package", project),
        project_url("packages", project),
        package.get_absolute_url(),
        url("history", tie),
        roof.get_absolute_url(),
        roof.url("groups"),
    ]
    for address in addresses:
        page = client.get(address).content.decode()
        assert label in page and PASS_BADGE not in page, address
    for address in (tie.get_absolute_url(), url("latest", tie)):
        words = "gives different results" if label == "Results differ" else f"{label}: do not"
        assert re.search(words, text_of(client.get(address)))
    for kind in ("csv", "xlsx"):
        (row,) = exported(engineer, roof, kind)
        assert (row["Verdict"], row["Utilisation"] or None) == (label, None)
        assert row["Warning"] == status_of(tie.current).message
    assert f"{label.upper()}: do not rely" in pdf_pages(client.get(url("pdf", tie)).getvalue(), 1)[0]
    cover, *_, schedule = pdf_pages(bytes(package.pdf.content))
    assert "1 result must NOT BE RELIED ON" in cover and "it passes" not in cover
    assert status_of(tie.current).concerns[0].remedy in cover
    assert label in schedule and "Passes" not in schedule
    engineer.does(roof, "package", title="Roof", others="row")
    assert Package.objects.count() == 1


def test_an_uncombined_schedule_says_what_to_do_and_a_new_import_clears_it(engineer, roof):
    as_uncombined(roof)
    assert "Import the forces into the schedule again" in text_of(engineer.client.get(roof.get_absolute_url()))
    engineer.does(roof, "check")
    assert states(roof) == {"T1": "uncombined"}
    engineer.imports(table(209), schedule=roof)
    assert states(roof) == {"T1": "pass"}
    assert status_of(calculation().current).passes
    assert not status_of(calculation().revisions.get(number=1)).passes


@pytest.mark.parametrize(("factor", "cases"), [(1.5, ["DL + LL"]), (1.5, []), (1, ["ULS 1", "ULS 2"])])
def test_one_factored_case_or_several_design_combinations_are_not_flagged(roof, factor, cases):
    roof.imports.update(factor=factor, cases=cases)
    assert states(roof) == {"T1": "pass"}
    assert status_of(calculation().current).passes


def test_deleting_an_uncombined_schedule_archives_its_calculations(engineer, roof):
    as_uncombined(roof)
    engineer.does(roof, "delete")
    assert calculation().archived


def test_a_restored_length_is_out_of_date(engineer, roof, editor):
    engineer.imports(table(length=9000), schedule=roof)
    restore_first(editor)
    assert status_of(calculation().current).key == "stale"
    engineer.does(roof, "check")
    assert calculation().parsed.member.length == 9000


def test_a_restored_cause_of_compression_is_out_of_date(engineer, roof, editor):
    engineer.imports(table(compression=10), schedule=roof, wind_compression="on")
    engineer.imports(table(compression=10), schedule=roof, wind_cases=[])
    saving.restore(calculation().revisions.get(number=2), editor, 3)
    assert status_of(calculation().current).key == "stale"


def test_an_old_package_and_its_issue_are_flagged_after_an_import_but_stay_as_they_were(engineer, roof, project, owner):
    issued, client = check_and_issue(calculation(), owner), engineer.client
    package, frozen = bound(project, owner), bytes(CachedPdf.objects.get(frozen=True).content)
    assert "Do not rely" not in text_of(client.get(package.get_absolute_url()))
    assert client.get(url("pdf", calculation())).getvalue() == frozen
    engineer.imports(table(160), schedule=roof)
    page = text_of(client.get(package.get_absolute_url()))
    assert "Do not rely on this package" in page and "Out of date: 1 member" in page
    download = client.get(project_url("package_pdf", project, package.pk))
    assert "(Out of date)" in download["Content-Disposition"] and download.getvalue() == bytes(package.pdf.content)
    record = client.get(url("revision_pdf", calculation(), issued.number))
    assert "(Out of date)" in record["Content-Disposition"] and record.getvalue() == frozen


def test_an_old_package_tells_of_an_import_that_only_added_members(engineer, roof, project, owner):
    package = bound(project, owner, Printing.ROW)
    assert "after this package was made" not in text_of(engineer.client.get(package.get_absolute_url()))
    engineer.imports(table(more="T2,900,0,3000\n"), schedule=roof)
    assert "after this package was made" in text_of(engineer.client.get(package.get_absolute_url()))


def test_members_past_the_recheck_limit_never_pass_and_checking_settles_them(engineer, roof, monkeypatch):
    monkeypatch.setattr(status, "MAX_RECHECKS_PER_PAGE", 0)
    as_another_engine_saved_it(calculation().current)
    assert exported(engineer, roof)[0]["Verdict"] == "Not rechecked"
    revision = calculation().current.pk
    assert member_status.statuses_of([revision], 0)[revision].key == "unverified"
    engineer.does(roof, "check")
    assert (states(roof), calculation().version) == ({"T1": "pass"}, 2)


def test_the_schedules_state_is_the_members_status_whatever_is_done(engineer, roof, editor):
    chance, seen = random.Random(10), set()
    steps = [
        lambda: engineer.imports(table(chance.choice([150, 400]), chance.choice([3000, 2000])), schedule=roof),
        lambda: engineer.imports("Member,Tension (kN)\nT2,10\n", schedule=roof),
        lambda: engineer.does(roof, "check"),
        lambda: restore_first(editor),
        lambda: as_uncombined(roof),
        lambda: as_another_engine_saved_it(calculation().current),
    ]
    for step in chance.choices(steps, weights=[5, 1, 2, 3, 1, 2], k=40):
        step()
        seen.add(key := status_of(calculation().current).key)
        assert members(roof)["T1"].state == key
    assert seen >= {"pass", "fail", "stale", "uncombined", "disputed"}


def test_an_exports_demand_and_capacity_divide_to_its_utilisation(engineer, roof):
    """At 20 kN the connection is governed by the minimum force of IS 800 10.7, not by the tension."""
    engineer.imports(table(20), schedule=roof)
    (row,) = exported(engineer, roof, "xlsx")
    assert row["Demand (kN)"] > row["Tension (kN)"] == 20
    assert row["Demand (kN)"] / row["Capacity (kN)"] == pytest.approx(row["Utilisation"])


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_guarded_names_come_back_as_the_same_members(engineer, kind):
    names = ["-2+3", "=1+1", "+A1", "@SUM(A1)", "x;=1+1", "＝1", "-5", "'T1", "'-2+3", "a;'@b"]
    schedule = engineer.imports("Member,Tension (kN),Case\n" + "".join(f"M{n},5,C\n" for n in range(len(names))))
    for number, name in enumerate(names):
        schedule.members.filter(name=f"M{number}").update(name=name, tension_case=name)
    engineer.imports(engineer.client.get(schedule.url(kind)).getvalue(), f"again.{kind}", schedule=schedule)
    found = members(schedule)
    assert {name: (it.tension_case, it.change) for name, it in found.items()} == {name: (name, "") for name in names}


def test_a_duplicate_of_an_uncombined_schedule_is_flagged_too(engineer, roof, project):
    as_uncombined(roof)
    engineer.imports(table(), schedule=roof)
    as_uncombined(roof)
    engineer.client.post(reverse("projects:duplicate", args=[project.pk]), {"name": "Copy"})
    run_tasks()
    assert status_of(Calculation.objects.exclude(project=project).get().current).key == "uncombined"
