"""The sheet of a bolted angle with its gusset: as HTML, as a PDF, and a hundred of them bound."""

from io import BytesIO
from statistics import median

import pikepdf

from apps.sheets.html import sheet_html
from apps.sheets.members import PackageMember
from apps.sheets.package import build_package
from apps.sheets.pdf import sheet_pdf
from apps.sheets.titleblock import TitleBlock
from tests.bench.harness import peak_megabytes, report, timings
from tests.sheets.ties import report_of

HEAD = TitleBlock(firm="Example Structures", project="Warehouse roof", job_number="24-118", calculated_by="Author")


def run():
    angle = report_of("angle")
    pdf = sheet_pdf(angle, HEAD)
    with pikepdf.open(BytesIO(pdf)) as document:
        pages = len(document.pages)
    members = [PackageMember.of(angle, HEAD, pdf)] * 100

    report("A sheet as HTML, median", 1000 * median(timings(lambda: sheet_html(angle, HEAD), 100)), "ms", 15)
    report(
        f"The PDF of a bolted angle, {pages} pages, median",
        median(timings(lambda: sheet_pdf(angle, HEAD), 9)),
        "s",
        0.7,
    )
    report("A one-page summary, median", median(timings(lambda: sheet_pdf(angle, HEAD, summary=True), 5)), "s")
    report("Binding 100 finished sheets, median", median(timings(lambda: build_package(HEAD, members), 3)), "s", 5)
    report("Peak memory, with that binding", peak_megabytes(), "MB", 500)
