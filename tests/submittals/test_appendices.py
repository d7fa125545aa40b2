import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from apps.submittals import appendices, packages
from apps.submittals.models import Package
from tests.calculations.helpers import pdf_pages, project_url, run_tasks, text_of
from tests.sheets.attachments import drawing, picture, saved, unpacked, with_active_content
from tests.submittals.helpers import stored_appendix


def package_data(tie, **more):
    rows = {"row": tie.pk, "include": tie.pk, f"place-{tie.pk}": 1, f"printing-{tie.pk}": "row"}
    return {"title": "Roof", **rows, **more}


def test_good_files_are_cleaned_and_stored_and_bad_ones_are_named(client_for, project, editor, viewer):
    files = [SimpleUploadedFile("Key_plan <i>.PDF", with_active_content()), SimpleUploadedFile("empty.png", b"")]
    response = client_for(editor).post(
        project_url("save_appendices", project), {"uploads": files, "based_on": 0, "text": "Typed"}
    )
    assert "Its scripts were removed" in response.text and "<i>" not in response.text
    assert "“empty.png” was not attached. The file is empty." in text_of(response)
    assert appendices.design_basis_of(project).text == "Typed" and response.context["form"]["based_on"].value() == "1"
    appendix = project.appendices.get()
    assert (appendix.title, appendix.pages, appendix.is_picture) == ("Key plan <i>", 1, False)
    download = client_for(viewer).get(project_url("appendix_pdf", project, appendix.pk))
    assert b"SECRET" not in unpacked(download.getvalue()) and download["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize(
    ("limit", "value", "reason"),
    [("MAX_FILES_AT_ONCE", 0, "files at a time"), ("MAX_APPENDICES", 1, "at most 1"), ("MAX_TOTAL_BYTES", 9, "in all")],
)
def test_a_projects_limits_refuse_before_the_file_is_read(project, owner, monkeypatch, limit, value, reason):
    stored_appendix(project)
    monkeypatch.setattr(appendices, limit, value)
    file = SimpleUploadedFile("plan.png", picture())
    assert reason in appendices.attach_all(project, owner, [file]).errors[0]
    assert project.appendices.count() == 1 and file.tell() == 0


def test_appendices_are_renamed_and_ordered_together(client_for, project, editor):
    a, b, _ = (stored_appendix(project, title) for title in "ABC")
    client, data = client_for(editor), {"based_on": 0, f"{a.pk}-place": 1, f"{a.pk}-title": "Plan", f"{b.pk}-place": 1}
    refused = client.post(project_url("save_appendices", project), data | {f"{b.pk}-title": ""})
    assert "required" in text_of(refused) and 'value="Plan"' in refused.text
    client.post(project_url("save_appendices", project), data | {f"{b.pk}-title": "B"})
    assert [appendix.title for appendix in project.appendices.all()] == ["B", "Plan", "C"]


def test_the_design_basis_is_not_overwritten_unseen(client_for, project, owner, editor):
    address = project_url("save_appendices", project)
    client_for(owner).post(address, {"text": "First text", "based_on": 0})
    refused = client_for(editor).post(address, {"text": "Second text", "based_on": 0})
    assert all(words in text_of(refused) for words in ("Someone has changed", "First text", "Second text"))
    assert client_for(editor).post(address, {"text": "", "initial-text": "", "based_on": 0}).status_code == 302
    assert appendices.design_basis_of(project).text == "First text"
    client_for(editor).post(address, {"text": "Second text", "based_on": refused.context["form"]["based_on"].value()})
    assert appendices.design_basis_of(project).text == "Second text"


def test_a_package_takes_the_chosen_material_and_keeps_it(client_for, project, tie, owner):
    photo, plan = stored_appendix(project, "Photo"), stored_appendix(project, "Plan", saved(drawing()))
    client = client_for(owner)
    for chosen in ([photo.pk], [plan.pk, photo.pk]):
        client.post(project_url("new_package", project), package_data(tie, design_basis="Wind 47", appendices=chosen))
    run_tasks()
    first, second = Package.objects.order_by("pk")
    assert (first.is_pdfa, second.is_pdfa) == (True, False)
    again = client.get(project_url("new_package", project), {"like": first.pk}).context["form"]
    assert (again["design_basis"].value(), again["appendices"].value()) == ("Wind 47", [photo.pk])
    assert client.get(project_url("new_package", project)).context["form"]["design_basis"].value() == "Wind 47"
    client.post(project_url("save_appendices", project), {"delete": plan.pk, "based_on": 0})
    assert list(project.appendices.all()) == [photo]
    assert all(words in text_of(client.get(second.get_absolute_url())) for words in ("Not PDF/A", "Plan (1 page)"))
    pages = pdf_pages(client.get(project_url("package_pdf", project, second.pk)).getvalue())
    assert "Wind 47" in pages[2] and "Appendix 1: Photo" in pages[-2] and "Plan 1" in pages[-1]


def test_an_upload_survives_an_error_in_the_package_form(client_for, project, tie, owner):
    files = [SimpleUploadedFile("Plan.png", picture()), SimpleUploadedFile("Empty.pdf", b"")]
    response = client_for(owner).post(project_url("new_package", project), package_data(tie, uploads=files))
    assert "“Empty.pdf” was not attached" in text_of(response) and not Package.objects.exists()
    assert response.context["form"]["appendices"].value() == [str(project.appendices.get().pk)]


def test_another_projects_appendix_cannot_be_chosen(client_for, project, tie, owner, stranger):
    theirs = stored_appendix(stranger.owned_projects.create(name="Theirs"))
    response = client_for(owner).post(project_url("new_package", project), package_data(tie, appendices=theirs.pk))
    assert "appendices" in response.context["form"].errors and not Package.objects.exists()


def test_too_many_pages_or_a_deleted_appendix_stops_a_package(project, tie, owner, monkeypatch):
    entries, chosen = [packages.Entry(tie, "row")], [stored_appendix(project)]
    package = packages.start(project, owner, entries, appendices=chosen)
    monkeypatch.setattr(packages, "MAX_APPENDIX_PAGES", 0)
    with pytest.raises(packages.PackageError, match="the limit is 0"):
        packages.start(project, owner, entries, appendices=chosen)
    project.appendices.all().delete()
    run_tasks()
    package.job.refresh_from_db()
    assert package.job.state == "failed" and "“Key plan” has been deleted" in package.job.message


def test_the_same_file_is_stored_once(project, owner):
    upload = appendices.attach_all(project, owner, [SimpleUploadedFile("plan.png", picture()) for _ in range(2)])
    assert upload.added == [project.appendices.get()] * 2


def test_saving_an_old_page_keeps_a_colleagues_titles_and_order(client_for, project, owner, editor):
    a, b = (stored_appendix(project, title) for title in "AB")
    shown = {f"{a.pk}-place": 1, f"{a.pk}-title": "A", f"{b.pk}-place": 2, f"{b.pk}-title": "B"}
    page = {"based_on": 0} | shown | {f"initial-{name}": value for name, value in shown.items()}
    assert f'name="initial-{a.pk}-title" value="A"' in client_for(editor).get(project_url("appendices", project)).text
    client_for(owner).post(
        project_url("save_appendices", project), page | {f"{a.pk}-title": "Plan", f"{b.pk}-place": 1}
    )
    client_for(editor).post(project_url("save_appendices", project), page | {f"{b.pk}-title": "Output"})
    assert [appendix.title for appendix in project.appendices.all()] == ["Output", "Plan"]
