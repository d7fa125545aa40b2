"""A project's calculations as one PDF: front matter, finished sheets and appendices, numbered throughout."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cache
from io import BytesIO
from typing import NamedTuple

from pikepdf import Array, Name, ObjectStreamMode, OutlineItem, Page, Pdf

from apps.sheets import pdfa, printing
from apps.sheets.appendices import AppendixPages, draw_appendix, frames_for, frames_html
from apps.sheets.binding import add_link, bind_in, carry_attachments
from apps.sheets.front_matter import front_matter
from apps.sheets.html import printable
from apps.sheets.members import PackageMember
from apps.sheets.stamps import LEFT_MARGIN, RIGHT_MARGIN, Stamp, Stamper
from apps.sheets.titleblock import TitleBlock

FOOT_BASELINE = 26.0  # Points, to suit print.css.
CELL_BASELINE = 9.05
BOOKMARK_WARNINGS = {"fail": "FAILS: ", "incomplete": "INCOMPLETE: "}
APPENDIX_PAGE = "@page {margin-top: 28pt !important}"  # There is no title block to leave room for.


class Reference(NamedTuple):
    """A blank in the front matter for a page number, which is known only when all the pages are in place."""

    page: int
    target: str  # A member's number, `appendix` and a number, or the id of a heading.
    right: float
    top: float
    bottom: float


def build_package(
    title_block: TitleBlock,
    members: Sequence[PackageMember],
    *,
    design_basis: str = "",
    appendices: Sequence[AppendixPages] = (),
    progress: Callable[[int, int], None] | None = None,
) -> bytes:
    """`progress` is called with the number of steps done and their total. It may raise an exception to cancel."""
    front = list(front_matter(title_block, members, design_basis, [appendix.title for appendix in appendices]))
    sheets = [(number, member, member.pdf) for number, member in enumerate(members, 1) if member.pdf]
    steps = len(front) + len(sheets) + len(appendices) + 1
    report_progress = progress or (lambda done, total: None)

    with ExitStack() as files:
        report_progress(0, steps)
        binder = _Binder(files, *front[0])
        for done, (head, body) in enumerate(front[1:], 1):
            report_progress(done, steps)
            binder.add_front_matter(head, body)
        for done, (number, member, pdf) in enumerate(sheets, len(front)):
            report_progress(done, steps)
            binder.add_sheet(number, member, pdf)
        for number, appendix in enumerate(appendices, 1):
            report_progress(len(front) + len(sheets) + number - 1, steps)
            binder.add_appendix(title_block, number, appendix)
        content = binder.finish()
    report_progress(steps, steps)
    return content


class _Binder:
    """Collects the parts of a package. Each part stays open in `files` until the package has been written."""

    def __init__(self, files: ExitStack, head: TitleBlock, body: str) -> None:
        self.files = files
        self.starts: dict[str, int] = {}  # The index of the first page of each target of a `Reference`.
        self.references: list[Reference] = []
        self.bookmarks: list[OutlineItem] = []
        self.is_pdfa = True
        self.package = self._print(head, body, 0)
        self.stamper = Stamper(self.package)

    def add_front_matter(self, head: TitleBlock, body: str) -> None:
        bind_in(self.package, self._print(head, body, len(self.package.pages)))

    def add_sheet(self, number: int, member: PackageMember, pdf: bytes) -> None:
        sheet, first = self._open(pdf), len(self.package.pages)
        # Anyone can edit a project file, so nothing is known about a sheet that came in one.
        self.is_pdfa = self.is_pdfa and not member.imported_pdf and not pdfa.has_missing_glyphs(sheet)
        children = bind_in(self.package, sheet, clean=member.imported_pdf)
        if member.cautions or member.imported_pdf:
            for page in self.package.pages[first:]:
                self.stamper.warn(page, member.cautions, imported=member.imported_pdf)
        bookmark = self._mark(str(number), f"{number}. {_bookmark_warning(member)}{member.subject}", first)
        bookmark.children.extend(children)
        bookmark.is_closed = True
        carry_attachments(self.package, sheet, f"{number:04}-")

    def add_appendix(self, head: TitleBlock, number: int, appendix: AppendixPages) -> None:
        source, first = self._open(appendix.pdf), len(self.package.pages)
        body = frames_html(head, number, appendix, frames_for(appendix, source, head.paper))
        bind_in(self.package, self._print(head, body, first, APPENDIX_PAGE))
        draw_appendix(self.package, self.package.pages[first:], source)
        self.is_pdfa = self.is_pdfa and appendix.keeps_pdfa
        self._mark(f"appendix{number}", f"Appendix {number}: {appendix.title}", first)

    def finish(self) -> bytes:
        package = self.package
        with package.open_outline() as outline:
            outline.root.extend(self.bookmarks)
        package.Root.AF = Array([file.obj for file in package.attachments.values()])
        package.Root.PageMode = Name.UseOutlines
        if not self.is_pdfa:
            pdfa.withdraw_claim(package)
        _number(package, self.stamper, self.starts, self.references)
        package.save(output := BytesIO(), object_stream_mode=ObjectStreamMode.generate, fix_metadata_version=False)
        return output.getvalue()

    def _open(self, pdf: bytes) -> Pdf:
        return self.files.enter_context(Pdf.open(BytesIO(pdf)))

    def _mark(self, target: str, title: str, first: int) -> OutlineItem:
        self.starts[target] = first
        self.bookmarks.append(OutlineItem(printable(title), _top_of(self.package.pages[first])))
        return self.bookmarks[-1]

    def _print(self, head: TitleBlock, body: str, first: int, rules: str = "") -> Pdf:
        """Print a part that will start at page `first`, and record where its headings and its blanks fall."""
        document = printing.lay_out(body, head, _styles() + rules)
        for at, page in enumerate(document.pages, first):
            for name, box in page.anchors.items():
                _, top, right, bottom = (edge * printing.POINTS_PER_PIXEL for edge in box)
                height = page.height * printing.POINTS_PER_PIXEL
                if name.startswith("page-of-"):
                    self.references.append(Reference(at, name.split("-")[2], right, height - top, height - bottom))
                else:
                    self.starts.setdefault(name, at)
        return self._open(printing.write(document, {}))


@cache
def _styles() -> str:
    return (printing.STATIC / "sheets" / "package.css").read_text(encoding="utf-8")


def _bookmark_warning(member: PackageMember) -> str:
    if member.outcome == "caution":
        return f"{member.cautions[0].label.upper()}: "
    return BOOKMARK_WARNINGS.get(member.verdict, "")


def _top_of(page: Page) -> Array:
    return Array([page.obj, Name.XYZ, 0, page.mediabox[3], None])


def _number(package: Pdf, stamper: Stamper, starts: dict[str, int], references: list[Reference]) -> None:
    pages = list(package.pages)
    stamps: dict[int, list[Stamp]] = defaultdict(list)
    for at, target, right, top, bottom in references:
        stamps[at].append(Stamp(str(starts[target] + 1), right, top - CELL_BASELINE, 8.5))
        add_link(package, pages[at].obj, [LEFT_MARGIN, bottom, right, top], _top_of(pages[starts[target]]))
    total = len(pages)
    for at, page in enumerate(pages):
        foot = Stamp(f"Page {at + 1} of {total}", float(page.mediabox[2]) - RIGHT_MARGIN, FOOT_BASELINE, 9)
        stamper.stamp(page, [*stamps[at], foot])
