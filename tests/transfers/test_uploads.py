import json
from dataclasses import replace
from io import BytesIO

import pikepdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from apps.calculations import saving
from apps.calculations.models import Calculation
from apps.catalogues.lookup import find
from apps.engine.calcfile import parse
from apps.submittals.pdfs import cache
from tests.calculations.helpers import TIE, document, project_url, text_of, url

ANGLE = "ISA 100x75x8"


@pytest.fixture
def upload(client_for, project, editor):
    def send(*contents):
        files = [SimpleUploadedFile(f"file {number}", content) for number, content in enumerate(contents, 1)]
        return client_for(editor).post(project_url("upload", project), {"files": files})

    return send


def pdf_carrying(**files):
    pdf = pikepdf.new()
    pdf.add_blank_page()
    for name, content in files.items():
        pdf.attachments[f"{name}.json"] = pikepdf.AttachedFileSpec(pdf, json.dumps(content).encode())
    pdf.save(content := BytesIO())
    return content.getvalue()


def pdf_with_angle(**changes):
    return pdf_carrying(calc=TIE, sections={"format": 1, "sections": {ANGLE: find(ANGLE).as_json() | changes}})


def test_our_pdf_recreates_the_calculation_with_the_properties_that_it_used(client_for, project, owner, editor, upload):
    original = saving.create(project, owner, parse(TIE), {ANGLE: replace(find(ANGLE), area=1100.0)})
    upload(cache.pdf_of(original.current))
    copy, client = Calculation.objects.latest("pk"), client_for(editor)
    assert (copy.calc, copy.current.result, copy.current.author) == (TIE, original.current.result, editor)
    assert "differs from this catalogue in area" in text_of(client.get(url("latest", copy)))
    client.post(url("take_catalogue", copy), {"based_on": 1})
    copy.refresh_from_db()
    assert copy.kept_sections == {ANGLE: find(ANGLE)}


def test_properties_that_the_catalogue_bears_out_are_not_marked(upload):
    upload(pdf_with_angle())
    assert Calculation.objects.get().kept_sections == {ANGLE: find(ANGLE)}


def test_a_section_that_the_catalogue_lacks_comes_with_the_pdf(upload):
    sections = {"format": 1, "sections": {"Firm's angle": find(ANGLE).as_json()}}
    upload(pdf_carrying(calc=document(member__section="Firm's angle"), sections=sections))
    assert "not in this catalogue" in Calculation.objects.get().kept_sections["Firm's angle"].source


def test_calc_files_are_added_together(upload):
    upload(json.dumps(TIE).encode("utf-16"), json.dumps(document(title="T2")).encode())
    assert sorted(Calculation.objects.values_list("title", flat=True)) == ["T2", "Tie T1"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"PK\x03\x04", "project file"),
        (b"%PDF-1.7 cut short", "damaged"),
        (pdf_carrying(), "does not contain exactly one calculation"),
        (json.dumps(document(connection__bolts__pitch=-1)).encode(), "connection.bolts.pitch"),
        (lambda: pdf_with_angle(area=0), "area of ISA 100x75x8 is out of range"),
        (lambda: pdf_with_angle(area="big"), "cannot be read"),
        (lambda: pdf_with_angle(shape="blob"), "cannot be read"),
        (b" " * 20_000_001, "limit of 20 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_bad_file_is_named_and_nothing_is_added(upload, content, cause):
    page = text_of(upload(json.dumps(TIE).encode(), content() if callable(content) else content))
    assert "file 2: " in page
    assert cause in page
    assert not Calculation.objects.exists()
