"""A schedule's concerns stay with a calculation that is copied, or whose schedule is deleted."""

# ruff: noqa: F811
from copy import deepcopy
from io import BytesIO

import pytest

from apps.calculations import saving
from apps.calculations.member_status import needs_attention, status_of
from apps.engine.calcfile import parse
from apps.projects import creating
from apps.submittals import signoff
from apps.transfers.duplicating import duplicate
from apps.transfers.project_file.exporting import export_project
from apps.transfers.project_file.importing import import_project
from tests.calculations.helpers import text_of, url
from tests.editor.helpers import form_of
from tests.schedules.test_status import PASS_BADGE, as_uncombined, calculation, restore_first, roof, table  # noqa: F401

FAULTS = {
    "stale": lambda engineer, roof, user: (engineer.imports(table(400), schedule=roof), restore_first(user)),
    "uncombined": lambda engineer, roof, user: as_uncombined(roof),
    "gone": lambda engineer, roof, user: engineer.imports("Member,Tension (kN)\nT2,10\n", schedule=roof),
}


def edit(tie, user, part, **changes):
    document = deepcopy(tie.calc)
    document[part] |= changes
    return status_of(saving.save(tie, user, parse(document), tie.version))


def without_schedule(engineer, roof):
    engineer.does(roof, "delete")
    calculation().project.calculations.update(archived=False)
    return calculation()


def saved_as_a_copy(engineer, roof):
    address = calculation().get_absolute_url()
    engineer.client.post(address, form_of(engineer.client.get(address), title="Copy") | {"save": "copy"})
    return engineer.project.calculations.get(title="Copy")


def duplicated(engineer, roof):
    return duplicate(calculation(), engineer.project.owner)


@pytest.mark.parametrize("leave", [without_schedule, duplicated, saved_as_a_copy])
@pytest.mark.parametrize("key", FAULTS)
def test_a_concern_stays_until_the_force_is_changed(engineer, roof, project, owner, editor, key, leave):
    FAULTS[key](engineer, roof, editor)
    tie = leave(engineer, roof)
    assert status_of(tie.current).key == key
    assert tie in project.calculations.filter(needs_attention(project))
    with pytest.raises(signoff.SignOffError, match="cannot be signed off"):
        signoff.mark_checked([tie.current], owner)
    assert edit(tie, editor, "member", length=2900).key == key
    assert edit(tie, editor, "load", source="My own").key == key
    assert edit(tie, editor, "load", tension=209).passes
    assert edit(tie, editor, "load", tension=150).key == key


def test_an_old_length_stays_until_the_length_is_changed(engineer, roof, editor):
    engineer.imports(table(length=4000), schedule=roof)
    restore_first(editor)
    tie = without_schedule(engineer, roof)
    assert edit(tie, editor, "load", tension=160).key == "stale"
    assert edit(tie, editor, "member", length=4000).passes


def test_deleting_a_schedule_flags_only_the_versions_that_were_out_of_date(engineer, roof, editor):
    engineer.imports(table(140), schedule=roof)
    assert status_of(duplicated(engineer, roof).current).passes
    tie = without_schedule(engineer, roof)
    assert [status_of(it).key for it in tie.revisions.order_by("number")] == ["stale", "pass"]


def test_a_stored_concern_travels_with_its_project(engineer, roof, project, owner):
    as_uncombined(roof)
    without_schedule(engineer, roof)
    export_project(project, file := BytesIO())
    for copy in (import_project(BytesIO(file.getvalue()), owner), creating.duplicate(project, owner)):
        assert status_of(copy.calculations.get().current).key == "uncombined"


def test_an_out_of_date_member_shows_no_pass_and_offers_no_check(engineer, roof, editor):
    def shown():
        pages = [engineer.client.get(it) for it in (calculation().get_absolute_url(), url("latest", calculation()))]
        badge, sheets = PASS_BADGE in pages[0].text, [">Passes<" in page.text for page in pages]
        return [badge, *sheets, "Check…" in text_of(pages[0])]

    assert all(shown())
    FAULTS["stale"](engineer, roof, editor)
    assert not any(shown())
