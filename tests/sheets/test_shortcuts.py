"""The shortcuts through WeasyPrint change nothing on the page."""

from io import BytesIO

import pikepdf
import weasyprint

from apps.sheets import shortcuts
from apps.sheets.members import PackageMember
from apps.sheets.package import build_package
from apps.sheets.pdf import sheet_pdf
from apps.sheets.titleblock import TitleBlock
from tests.sheets.ties import report_of

HEAD = TitleBlock(firm="Example Structures", project="गोदाम की छत\tand a very long name " * 3, calculated_by="Author")


def test_the_shortcuts_are_for_the_pinned_release():
    """After an upgrade, set TESTED_RELEASE to the new release, and keep only the shortcuts that pass the test below."""
    assert weasyprint.__version__ == shortcuts.TESTED_RELEASE


def package(report):
    members = [PackageMember.of(report, HEAD, sheet_pdf(report, HEAD))]
    with pikepdf.open(BytesIO(build_package(HEAD, members))) as pdf:
        for page in pdf.pages:
            page.contents_coalesce()
        # Stamps are given random names.
        return [[it for it in page.Contents.read_bytes().splitlines() if not it.endswith(b" Do")] for page in pdf.pages]


def test_a_sheet_and_its_package_are_the_same_without_the_shortcuts(monkeypatch):
    quick = package(report := report_of("angle"))
    monkeypatch.setattr(shortcuts, "TESTED_RELEASE", None)
    assert package(report) == quick
    assert sum(line.endswith(b"TJ") for page in quick for line in page) > 500
