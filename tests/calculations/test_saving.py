import threading
from dataclasses import replace

import pytest
from django.db import connection

from apps.calculations import reports, saving
from apps.calculations.models import Calculation, Revision
from apps.catalogues.lookup import find
from apps.engine.calcfile import parse
from apps.engine.errors import InputError
from tests.calculations.helpers import TIE, change, document, make


def test_a_calculation_lists_its_result_and_keeps_its_section(tie, owner):
    tie.refresh_from_db()
    assert (tie.title, tie.section, tie.verdict) == ("Tie T1", "ISA 100x75x8", "pass")
    assert (tie.demand, tie.bolt_count) == (225, 5)
    assert tie.utilisation == pytest.approx(225 / 226.3, rel=1e-3)
    assert tie.kept_sections == {"ISA 100x75x8": find("ISA 100x75x8")}
    assert (tie.current.number, tie.current.author) == (1, owner)


def test_a_broken_rule_is_named_where_the_strength_would_do(project, owner):
    tight = make(project, owner, connection__bolts__pitch=45, load__tension=100)  # The least is 2.5 × 20.
    assert tight.verdict == "fail"
    assert tight.utilisation < 1
    assert tight.failed_rule


def test_every_save_is_kept(tie, editor):
    change(tie, editor, load__tension=230)
    assert [(it.demand, it.saved_by_name) for it in tie.revisions.order_by("number")] == [
        (225, "The Owner"),
        (230, "The Editor"),
    ]
    assert (tie.version, Calculation.objects.get().verdict) == (2, "fail")


def test_a_save_of_no_change_adds_nothing_even_with_a_default_spelt_out(tie, editor):
    assert change(tie, editor, member__arrangement="single").number == 1


def test_a_save_over_a_newer_one_is_refused_and_loses_nothing(tie, owner, editor):
    stale = Calculation.objects.get()
    change(tie, editor, load__tension=200)
    with pytest.raises(saving.Conflict) as conflict:
        change(stale, owner, load__tension=100)
    assert conflict.value.latest.saved_by == editor
    assert Calculation.objects.get().demand == 200
    saving.save(stale, owner, parse(document(load__tension=100)), conflict.value.latest.number)
    assert [it.demand for it in tie.revisions.order_by("number")] == [225, 200, 100]


@pytest.mark.django_db(transaction=True)
def test_of_saves_at_the_same_moment_exactly_one_is_taken(tie, owner):
    together, outcomes = threading.Barrier(4), []

    def save(force):
        mine = Calculation.objects.get()
        together.wait()
        try:
            outcomes.append(change(mine, owner, load__tension=force).demand)
        except saving.Conflict:
            outcomes.append(None)
        connection.close()

    threads = [threading.Thread(target=save, args=[force]) for force in (101, 102, 103, 104)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert outcomes.count(None) == 3
    assert Calculation.objects.get().demand in outcomes
    assert Revision.objects.count() == 2


def test_a_bulk_save_is_all_or_nothing(project, owner):
    first, second = saving.create_many(project, owner, [saving.prepare(parse(TIE))] * 2)
    lighter = saving.prepare(parse(document(load__tension=50)))
    with pytest.raises(saving.Conflict):
        saving.save_many(owner, [(first, lighter, 1), (second, lighter, 7)])
    assert set(Calculation.objects.values_list("demand", "version")) == {(225, 1)}


def test_kept_properties_outlast_the_catalogues(project, owner):
    sections = {"ISA 100x75x8": replace(find("ISA 100x75x8"), area=1100.0)}
    calculation = saving.create(project, owner, parse(TIE), sections)
    revision = change(calculation, owner, load__tension=100)
    assert reports.report_of(revision).checks["member.yield"].capacity == pytest.approx(1100 * 250 / 1.1 / 1000)


def test_renaming_and_restoring_leave_the_work_its_authors(tie, owner, editor):
    assert saving.rename(tie, editor, "Tie T9", 1).author == owner
    assert change(tie, editor, notes="Seen on site.").author == owner
    assert change(tie, editor, load__tension=100).author == editor
    restored = saving.restore(tie.revisions.get(number=1), editor, 4)
    assert (restored.number, restored.calc, restored.author, restored.saved_by) == (5, TIE, owner, editor)


def test_a_sizing_record_lasts_only_while_the_design_does(project, owner):
    calculation = saving.create(project, owner, parse(TIE), sizing={"format": 1})
    assert change(calculation, owner, title="Renamed", notes="Noted").sizing == {"format": 1}
    assert change(calculation, owner, load__tension=100).sizing is None


def test_text_that_a_database_cannot_hold_is_refused_by_field(project, owner):
    with pytest.raises(InputError) as refusal:
        make(project, owner, notes="a\x00b")
    assert refusal.value.field == "notes"
