from io import BytesIO

import pytest
from django.urls import reverse

from apps.engine.errors import InputError
from apps.projects.models import Project
from apps.submittals import appendices, packages
from apps.submittals.models import Package, PackagePdf, Review, ReviewEntry
from apps.submittals.reviews import actions
from apps.submittals.reviews.threads import all_threads
from apps.transfers.project_file.exporting import export_project
from apps.transfers.project_file.importing import import_project
from tests.calculations.helpers import change, text_of, url
from tests.sheets.attachments import unpacked, with_active_content
from tests.submittals.helpers import stored_appendix
from tests.transfers.test_project_file import FIRST, repacked


@pytest.fixture
def exported(project, tie, owner, editor):
    actions.request_check([tie.current], owner, editor, "By Friday")
    question = actions.comment(tie.current, editor, "क्यों E250?", "member.yield")
    actions.return_to_author([tie.current], editor)
    actions.comment(change(tie, owner, load__tension=200), owner, "It is in stock.", reply_to=question)
    appendices.save_design_basis(project, "Wind to IS 875.", 0)
    chosen = [stored_appendix(project, "Deleted"), stored_appendix(project)]
    package = packages.start(project, owner, [packages.Entry(tie)], design_basis="As sent", appendices=chosen)
    PackagePdf.objects.create(package=package, content=b"%PDF")
    Package.objects.update(pages=9, is_pdfa=True)
    chosen[0].delete()
    export_project(project, file := BytesIO())
    return file.getvalue()


def conversation(calculation):
    return [
        [
            (it.revision.number, it.kind, it.text, it.check_title, it.by_name, it.asked_name, it.created_at)
            for it in said
        ]
        for said in ([thread.first, *thread.replies] for thread in all_threads(calculation.pk))
    ]


def test_comments_and_appendices_travel_marked_as_imported(client_for, exported, tie, stranger):
    copy = import_project(BytesIO(exported), stranger)
    calculation, appendix, package = copy.calculations.get(), copy.appendices.get(), copy.packages.get()
    assert conversation(calculation) == conversation(tie) and len(conversation(tie)) == 3
    assert not ReviewEntry.objects.filter(revision__calculation=calculation, by__isnull=False).exists()
    assert not Review.objects.filter(calculation=calculation).exists()
    history = text_of(client_for(stranger).get(url("history", calculation)))
    assert "The Editor (imported) commented" in history and "account editor" not in history
    assert appendices.design_basis_of(copy).text == "Wind to IS 875."
    assert (appendix.title, appendix.imported, appendix.is_picture, appendix.keeps_pdfa) == (
        "Key plan",
        True,
        True,
        True,
    )
    assert (package.design_basis, package.is_pdfa) == ("As sent", None)
    assert list(package.appendices.values_list("title", "appendix")) == [("Deleted", None), ("Key plan", appendix.pk)]


def test_an_appendix_swapped_in_the_file_is_cleaned_and_measured_again(exported, stranger):
    content = repacked(exported, lambda entries: entries.update({"appendices/0.pdf": with_active_content()}))
    appendix = import_project(BytesIO(content), stranger).appendices.get()
    assert b"SECRET" not in unpacked(bytes(appendix.pdf.content)) and not appendix.keeps_pdfa


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda entries: entries[FIRST]["review"][0].update(version=3), "version that is not in the file"),
        (lambda entries: entries[FIRST]["review"][0].update(reply_to=1), "does not follow"),
        (lambda entries: entries.pop("appendices/0.pdf"), "missing"),
        (lambda entries: entries.update({"appendices/0.pdf": b"%PDF-1.4"}), "damaged or incomplete"),
        (lambda entries: entries["project.json"].update(appendices=[]), "appendix that is not in the file"),
    ],
)
def test_a_damaged_file_is_refused_whole(exported, stranger, damage, reason):
    with pytest.raises(InputError, match=reason):
        import_project(BytesIO(repacked(exported, damage)), stranger)
    assert Project.including_incomplete.count() == 1


def test_a_duplicate_has_the_design_basis_and_appendices_but_no_comments(client_for, exported, project, owner):
    client_for(owner).post(reverse("projects:duplicate", args=[project.pk]), {"name": "Copy"})
    copy = Project.objects.exclude(pk=project.pk).get()
    assert appendices.design_basis_of(copy).text == "Wind to IS 875."
    assert bytes(copy.appendices.get().pdf.content) == bytes(project.appendices.get().pdf.content)
    assert all_threads(copy.calculations.get().pk) == []
