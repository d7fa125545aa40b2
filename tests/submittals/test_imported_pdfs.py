"""A PDF that came in a project file never leaves looking like one that was printed here."""

from io import BytesIO

import pikepdf
import pytest

from apps.sheets.members import Caution
from apps.sheets.stamps import with_cautions
from apps.submittals import packages
from apps.submittals.models import CachedPdf, PackagePdf
from tests.calculations.helpers import check_and_issue, pdf_pages, project_url, run_tasks, text_of, url
from tests.calculations.test_authorship import imported


@pytest.fixture
def copy(project, tie, editor, stranger, renders):
    check_and_issue(tie, editor)
    packages.start(project, editor, [packages.Entry(tie, "row")])
    run_tasks()
    return imported(project, stranger)


def test_every_page_and_the_file_name_are_marked_and_the_stored_bytes_stay(client_for, copy, stranger):
    package = project_url("package_pdf", copy.project, copy.project.packages.get().pk)
    for address in (url("pdf", copy), url("revision_pdf", copy, 1), package):
        download = client_for(stranger).get(address)
        assert "(imported)" in download["Content-Disposition"]
        assert {"IMPORTED" in page for page in pdf_pages(download.getvalue())} == {True}
    for stored in (CachedPdf.objects.filter(frozen=True), PackagePdf.objects.all()):
        original, arrived = (bytes(it.content) for it in stored)
        assert original == arrived


def test_a_package_that_cannot_be_marked_is_not_sent(client_for, copy, stranger):
    PackagePdf.objects.update(content=b"%PDF, and no more")
    address = project_url("package_pdf", copy.project, copy.project.packages.get().pk)
    assert "its pages cannot be marked" in text_of(client_for(stranger).get(address, follow=True))


def test_the_mark_does_not_cover_a_warning_that_the_page_already_has():
    blank = pikepdf.new()
    blank.add_blank_page()
    blank.save(content := BytesIO())
    warned = with_cautions(content.getvalue(), [Caution("Out of date", "The forces changed.", "")])
    with pikepdf.open(BytesIO(with_cautions(warned, (), imported=True))) as pdf:
        red, mark = (it.operands for it in pikepdf.parse_content_stream(pdf.pages[0], "re"))
    assert mark[1] >= red[1] + red[3]
