import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from apps.accounts import logos
from apps.calculations import reports, saving
from apps.calculations.models import Calculation, Revision
from apps.calculations.rechecking import recheck
from apps.engine import VERSION
from apps.engine.calcfile import parse
from apps.projects.models import Project
from apps.submittals import packages, signoff
from apps.submittals.models import Package, PackagePdf
from apps.submittals.pdfs import cache
from apps.transfers.project_file import layout
from tests.calculations.helpers import change, check_and_issue, make, project_url, text_of, url
from tests.engine.generators import random_reports

PER_INSTALLATION = {"id", "calculation_id", "saved_by_id", "author_id", "checked_by_id", "issued_by_id"}
FIRST = layout.calculation_entry(0)


@pytest.fixture
def exported(client_for, project, owner, editor, viewer, renders):
    Image.new("RGB", (40, 20), "navy").save(picture := BytesIO(), "PNG")
    project.logo = logos.validate_and_store(picture.getvalue())
    project.save()
    tie = make(project, owner)
    check_and_issue(tie, editor)
    package = packages.start(project, owner, [packages.Entry(tie)])
    PackagePdf.objects.create(package=package, content=b"%PDF of the package")
    Package.objects.update(pages=7)
    change(tie, owner, load__tension=100, notes="बंधन")
    Calculation.objects.filter(pk=make(project, editor, title="Old").pk).update(archived=True)
    return client_for(viewer).get(project_url("export_project", project)).getvalue()


@pytest.fixture
def import_as(client_for, stranger):
    def send(content, user=stranger):
        file = SimpleUploadedFile("project.tiesheet", content)
        return client_for(user).post(reverse("transfers:import_project"), {"file": file})

    return send


def repacked(content, change=lambda entries: None, folder=""):
    with ZipFile(BytesIO(content)) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    entries = {name: json.loads(it) if name.endswith(".json") else it for name, it in entries.items()}
    change(entries)
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, entry in entries.items():
            archive.writestr(folder + name, entry if isinstance(entry, bytes) else json.dumps(entry))
    return packed.getvalue()


def history(project):
    rows = Revision.objects.filter(calculation__project=project).order_by("calculation_id", "number").values()
    return [
        {key: it for key, it in row.items() if key not in PER_INSTALLATION and "imported" not in key} for row in rows
    ]


def test_a_project_comes_back_whole(project, stranger, exported, import_as):
    import_as(exported)
    copy = Project.objects.get(owner=stranger)
    assert copy.title_block() == project.title_block()
    assert history(copy) == history(project)
    columns = ("title", "version", "status", "issued_mark", "archived", "utilisation", "sections", "keywords")
    assert [*copy.calculations.order_by("pk").values(*columns)] == [
        *project.calculations.order_by("pk").values(*columns)
    ]
    original, imported = Revision.objects.filter(status="issued").order_by("pk")
    assert cache.pdf_of(imported) == cache.pdf_of(original)
    package = copy.packages.get()
    assert (bytes(package.pdf.content), package.items.get().revision) == (b"%PDF of the package", imported)
    assert not copy.memberships.exists()


def test_every_kind_of_calculation_comes_back_the_same_and_undisputed(client_for, project, owner, stranger, import_as):
    prepared = [saving.prepare(parse(calc)) for calc, _ in random_reports(seed=5, count=60)]
    saving.create_many(project, owner, prepared)
    import_as(client_for(owner).get(project_url("export_project", project)).getvalue())
    copy = Project.objects.get(owner=stranger)
    assert history(copy) == history(project)
    recheck(copy.calculations.all())
    assert copy.calculations.filter(verified_with=VERSION, disputed=False).count() == 60


def test_sign_offs_are_shown_as_imported_and_an_author_is_still_no_checker(client_for, owner, exported, import_as):
    import_as(repacked(exported, folder="Unzipped and zipped again/"), owner)
    issued = Revision.objects.get(status="issued", imported=True)
    assert (issued.checked_by, reports.title_block_of(issued).checked_by) == (None, "The Editor (imported)")
    assert "Issued A (imported)" in text_of(client_for(owner).get(url("history", issued.calculation)))
    with pytest.raises(signoff.SignOffError, match="You are the author"):
        signoff.mark_checked([issued.calculation.current], owner)


def test_a_result_altered_in_the_file_is_found_out(client_for, stranger, exported, import_as):
    def overload(entries):
        entries[FIRST]["revisions"][1]["calc"]["load"]["tension"] = 900

    assert "Results differ" in text_of(client_for(stranger).get(import_as(repacked(exported, overload)).url))


def issue_in(entries):
    return entries[FIRST]["revisions"][0]


DAMAGE = {
    "from a later Tiesheet": lambda entries: entries["project.json"].update(format=2),
    "project.name": lambda entries: entries["project.json"]["project"].update(name="x" * 201),
    "null character": lambda entries: entries["project.json"]["project"].update(client="\x00"),
    "does not support that standard": lambda entries: entries["project.json"]["project"].update(standard="BS 5950"),
    "calculations/1.json: This part of the file is missing": lambda entries: entries.pop("calculations/1.json"),
    "issued/0-1.pdf: This part of the file is missing": lambda entries: entries.pop("issued/0-1.pdf"),
    "made from different inputs": lambda entries: issue_in(entries)["calc"]["load"].update(tension=1),
    "sign-offs do not match": lambda entries: issue_in(entries).update(checker_name=""),
    "not numbered": lambda entries: issue_in(entries).update(number=2),
    "properties of ISA 100x75x8 are missing": lambda entries: issue_in(entries).update(sections={}),
    "result.checks": lambda entries: issue_in(entries)["result"].update(checks=[]),
    "sizing": lambda entries: issue_in(entries).update(sizing={"format": 99}),
    "saved_at": lambda entries: issue_in(entries).update(saved_at="0001-01-01T00:00:00+05:00"),
    "logos/": lambda entries: entries.update({name: b"no picture" for name in entries if name.startswith("logos")}),
    "is not a PDF": lambda entries: entries.update({"packages/0.pdf": b"<html>"}),
    "a version that is not in the file": lambda entries: entries["project.json"]["packages"][0]["contents"][0].update(
        number=9
    ),
}


def test_a_damaged_file_is_refused_by_its_cause_and_nothing_is_stored(exported, import_as):
    files = {cause: repacked(exported, damage) for cause, damage in DAMAGE.items()}
    for cause, content in (files | {"not a Tiesheet project file": exported[:-200]}).items():
        assert cause in text_of(import_as(content))
        assert (Project.objects.count(), Revision.objects.count()) == (1, 3)


@pytest.mark.parametrize(
    "limit", ["MAX_FILE_BYTES", "MAX_UNPACKED_BYTES", "MAX_JSON_BYTES", "MAX_CALCULATIONS", "MAX_REVISIONS"]
)
def test_a_file_past_a_limit_is_refused_and_its_export_warns(
    client_for, project, owner, exported, import_as, monkeypatch, limit
):
    monkeypatch.setattr(layout, limit, 1)
    assert "limit" in text_of(import_as(exported))
    assert Project.objects.count() == 1
    client = client_for(owner)
    client.get(project_url("export_project", project))
    assert "too large to import" in text_of(client.get(project_url("packages", project)))
