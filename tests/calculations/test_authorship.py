"""Who is the author, and under which account a person signs."""

from importlib import import_module
from io import BytesIO
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.db import connection
from django.urls import reverse

from apps.calculations import comparison, reports, saving
from apps.calculations.models import Calculation, Revision
from apps.calculations.rechecking import recheck
from apps.engine.calcfile import parse
from apps.projects import creating
from apps.submittals import packages, signoff
from apps.submittals.models import CachedPdf, PackagePdf
from apps.transfers.duplicating import duplicate
from apps.transfers.project_file.exporting import export_project
from apps.transfers.project_file.importing import import_project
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
from tests.editor.helpers import form_of
from tests.engine.generators import random_reports
from tests.transfers.test_project_file import FIRST, repacked

HOLES = {"diameter": 20, "grade": "4.6", "holes": [[40 + 50 * place, 50] for place in range(5)]}


def imported(project, user, edit=lambda revision: None):
    """The first calculation of the project, after an export and an import."""
    export_project(project, file := BytesIO())
    content = repacked(file.getvalue(), lambda entries: edit(entries[FIRST]["revisions"][-1]))
    return import_project(BytesIO(content), user).calculations.earliest("pk")


@pytest.fixture
def rename(client_for):
    def send(user, name):
        response = client_for(user).post(reverse("accounts:profile"), {"first_name": name})
        user.refresh_from_db()
        return response

    return send


def test_a_note_typed_in_the_editor_never_changes_the_author(client_for, project, owner, editor):
    client = client_for(editor)
    for calc, _ in random_reports(seed=3, count=12):
        calculation = saving.create(project, owner, parse(calc))
        address = calculation.get_absolute_url()
        client.post(address, form_of(client.get(address), notes="Seen on site") | {"save": ""})
        first, second = calculation.revisions.order_by("number")
        assert (second.saved_by, second.author) == (editor, owner), calc
        assert [it.label for it in comparison.input_changes(first, second)] == ["Notes"], calc


@pytest.mark.parametrize(
    "spelling",
    [
        {"units": "SI"},
        {"connection__bolts__hole_diameter": 22},  # IS 800 Table 19: 2 mm over an M20 bolt.
        {"connection__bolts__stagger": 0},
        {"connection__bolts": HOLES},
        {"connection__gusset__steel": "E250"},
        {"load__source": "Run 12"},
    ],
    ids=str,
)
def test_the_same_input_spelt_another_way_keeps_the_author(tie, owner, editor, spelling):
    assert change(tie, editor, notes="Seen", **spelling).author == owner
    with pytest.raises(signoff.SignOffError, match="You are the author"):
        signoff.mark_checked([tie.current], owner)


@pytest.mark.parametrize(
    "real",
    [
        {"connection__bolts__hole_diameter": 21},
        {"connection__bolts__threaded_planes": 0},
        {"connection__gusset__steel": "E350"},
        {"member__steel": "E350"},
        {"member__length": 3001},
        {"load__compression": 1},
        {"options__exposed": True},
    ],
    ids=str,
)
def test_a_changed_input_changes_the_author(tie, editor, real):
    assert change(tie, editor, **real).author == editor


def test_a_note_after_an_upgrade_keeps_the_author(tie, owner, editor):
    as_another_engine_saved_it(tie.current)
    assert change(tie, editor, notes="Seen").author == owner


def test_nobody_can_take_a_colleagues_name(project, editor, rename):
    for name in ("The Owner", "the  OWNER.", "The\u200b Owner"):
        assert "Another account has this name" in text_of(rename(editor, name))
    assert editor.first_name == "The Editor"


def test_a_namesake_is_told_apart_by_account_on_pages_and_in_the_pdf(client_for, tie, owner, editor, rename):
    User.objects.filter(pk=editor.pk).update(first_name="The Owner")
    assert rename(editor, "The Owner").status_code == 302
    check_and_issue(tie, editor)
    for name in ("latest", "history"):
        page = text_of(client_for(owner).get(url(name, tie)))
        assert "The Owner (account owner)" in page
        assert page.count("The Owner (account editor)") == 2
    first_page = pdf_pages(bytes(CachedPdf.objects.get(frozen=True).content), 1)[0]
    assert (first_page.count("Account: owner"), first_page.count("Account: editor")) == (1, 2)


def test_a_package_names_a_person_only_if_one_account_signed_every_sheet(project, tie, owner, editor, viewer):
    viewer.first_name = owner.first_name
    ties = [tie, make(project, viewer)]
    signoff.mark_checked([it.current for it in ties], editor)
    packages.start(project, owner, [packages.Entry(it, "row") for it in ties])
    run_tasks()
    contents = pdf_pages(bytes(PackagePdf.objects.get().content))[1]
    assert "Calculated by See each sheet" in contents
    assert "The Editor Account: editor" in contents


def test_an_entered_approver_is_shown_with_the_account_that_entered_it(tie, editor, renders):
    signoff.mark_checked([tie.current], editor)
    issued = signoff.issue(tie.current, editor, signoff.Issue("A", "For approval", "The Owner"))
    assert reports.title_block_of(issued).approved_by == "The Owner (entered by The Editor, account editor)"


def test_an_author_is_no_outside_checker_under_a_new_name(tie, owner, editor, rename):
    rename(owner, "Someone Else")
    for user in (owner, editor):
        for name in ("Someone Else", "The Owner", "owner"):
            with pytest.raises(signoff.SignOffError, match="is the author"):
                signoff.mark_checked([tie.current], user, name)


@pytest.mark.parametrize("written_by", ["1.0.0", "1.1.0"])
def test_a_new_name_does_not_let_you_check_your_own_imported_work(project, tie, owner, rename, written_by):
    rename(owner, "Someone Else")
    copy = imported(project, owner, lambda it: it.pop("author_account") if written_by == "1.0.0" else None)
    for outside_checker in ("", "Someone Else"):
        with pytest.raises(signoff.SignOffError, match="the author"):
            signoff.mark_checked([copy.current], owner, outside_checker)


def test_someone_elses_imported_work_can_be_checked(project, tie, stranger):
    copy = imported(project, stranger)
    signoff.mark_checked([copy.current], stranger)
    assert copy.current.checker_label == "The Stranger (account stranger)"


def test_an_author_stays_imported_until_an_input_changes(client_for, project, tie, editor, stranger, renders):
    check_and_issue(tie, editor)
    copy = imported(project, stranger, lambda it: it["sections"]["ISA 100x75x8"].update(source="Another table"))
    assert "Issued A (imported)" in text_of(client_for(stranger).get(project_url("list", copy.project)))
    versions = [saving.rename(copy, stranger, "T2", 1), change(copy, stranger, load__tension=100)]
    versions.append(saving.restore(versions[0], stranger, copy.version))
    blocks = [reports.title_block_of(Revision.objects.get(pk=it.pk)) for it in versions]
    assert [(it.calculated_by, it.calculated_account) for it in blocks] == [
        ("The Owner (imported)", ""),
        ("The Stranger", "stranger"),
        ("The Owner (imported)", ""),
    ]
    assert not Calculation.objects.get(pk=copy.pk).signoff_imported


def test_listed_columns_come_from_the_inputs_and_not_from_the_file(project, owner, stranger):
    tight = make(project, owner, connection__bolts__pitch=45)
    claims = {
        "section": "ISA 200x200x25",
        "joint": "Welded",
        "basis": "X",
        "failed_rule": "",
        "mass": 1,
        "bolt_count": 9,
    }

    def edit(revision):
        revision.update(claims)
        revision["result"].update(governing="member.yield", units="US")

    copy, columns = imported(project, stranger, edit), (*claims, "governing", "units")
    expected = [getattr(tight, name) for name in columns]
    assert [getattr(copy, name) for name in columns] == [getattr(copy.current, name) for name in columns] == expected
    # As an earlier version imported it.
    copy.revisions.update(**claims)
    copy.project.calculations.update(verified_with="1.0.0", **claims)
    recheck(copy.project.calculations.all())
    assert list(copy.project.calculations.values_list(*columns).get()) == expected


def test_the_upgrade_fills_in_accounts_former_names_and_imported_marks(project, tie, owner, editor, stranger, renders):
    check_and_issue(tie, editor)
    saving.rename(imported(project, stranger), stranger, "T2", 1)
    untouched = imported(project, stranger)
    blank = {f"{role}_account": "" for role in ("saved_by", "author", "checked_by", "issued_by")}
    Revision.objects.update(author_imported=False, **blank)
    Calculation.objects.update(signoff_imported=False)
    User.objects.filter(pk=owner.pk).update(first_name="Someone Else")
    migration = import_module("apps.calculations.migrations.0005_fill_signoff_accounts")
    migration.fill(apps, SimpleNamespace(connection=connection))
    assert list(tie.revisions.values_list(*blank)) == [("owner", "owner", "editor", "editor")]
    assert Revision.objects.get(title="T2").author_label == "The Owner (imported)"
    assert Calculation.objects.get(signoff_imported=True) == untouched
    assert owner.former_names.get().name == "The Owner"


def test_a_colleagues_copy_does_not_let_the_author_check_it(client_for, project, tie, owner, editor):
    client, address = client_for(editor), tie.get_absolute_url()
    client.post(address, form_of(client.get(address), title="Saved as") | {"save": "copy"})
    saved_as = project.calculations.get(title="Saved as")
    copies = [saved_as, duplicate(tie, editor), creating.duplicate(project, editor).calculations.earliest("pk")]
    assert [(it.current.author, it.current.saved_by) for it in copies] == [(owner, editor)] * 3
    with pytest.raises(signoff.SignOffError, match="You are the author"):
        signoff.mark_checked([copies[1].current], owner)
    client.post(address, form_of(client.get(address), title="Changed") | {"load.tension": "200", "save": "copy"})
    assert project.calculations.get(title="Changed").current.author == editor


def test_inputs_that_return_to_an_earlier_version_return_to_its_author(tie, owner, editor):
    steps = [(editor, 224, 3000), (editor, 225, 3000), (editor, 225, 2900), (owner, 224, 3000), (owner, 223, 3000)]
    saved = [change(tie, user, load__tension=force, member__length=length) for user, force, length in steps]
    assert [revision.author for revision in saved] == [editor, owner, editor, editor, owner]
