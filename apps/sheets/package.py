"""A project's calculations as one PDF: front matter, then finished sheets, numbered throughout."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from io import BytesIO
from typing import NamedTuple

from pikepdf import Array, Name, ObjectStreamMode, OutlineItem, Page, Pdf

from apps.sheets import printing
from apps.sheets.binding import add_link, bind_in, carry_attachments
from apps.sheets.front_matter import front_matter
from apps.sheets.html import printable
from apps.sheets.members import PackageMember
from apps.sheets.stamps import LEFT_MARGIN, RIGHT_MARGIN, Stamp, Stamper
from apps.sheets.titleblock import TitleBlock

FOOT_BASELINE = 26.0  # Points, to suit print.css.
CELL_BASELINE = 9.05
BOOKMARK_WARNINGS = {"fail": "FAILS: ", "incomplete": "INCOMPLETE: "}


class Reference(NamedTuple):
    """A blank in the front matter for the number of a page, which is known only once everything is bound."""

    page: int
    target: str  # A member's number, or the id of a heading.
    right: float
    top: float
    bottom: float


def build_package(
    title_block: TitleBlock, members: Sequence[PackageMember], *, progress: Callable[[int, int], None] | None = None
) -> bytes:
    """`progress` is told how many steps are done, of how many, and may raise to cancel."""
    front = list(front_matter(title_block, members))
    sheets = [(number, member, member.pdf) for number, member in enumerate(members, 1) if member.pdf]
    steps = len(front) + len(sheets) + 1
    tell = progress or (lambda done, total: None)
    starts: dict[str, int] = {}
    references: list[Reference] = []
    bookmarks: list[OutlineItem] = []

    with ExitStack() as files:
        tell(0, steps)
        package = files.enter_context(_print(*front[0], 0, starts, references))
        stamper = Stamper(package)
        for done, (head, body) in enumerate(front[1:], 1):
            tell(done, steps)
            bind_in(package, files.enter_context(_print(head, body, len(package.pages), starts, references)))
        for done, (number, member, pdf) in enumerate(sheets, len(front)):
            tell(done, steps)
            sheet = files.enter_context(Pdf.open(BytesIO(pdf)))
            first = starts[str(number)] = len(package.pages)
            title = f"{number}. {_bookmark_warning(member)}{printable(member.subject)}"
            children = bind_in(package, sheet)
            if member.cautions or member.imported_pdf:
                for page in package.pages[first:]:
                    stamper.warn(page, member.cautions, imported=member.imported_pdf)
            bookmarks.append(bookmark := OutlineItem(title, _top_of(package.pages[first])))
            bookmark.children.extend(children)
            bookmark.is_closed = True
            carry_attachments(package, sheet, f"{number:04}-")
        with package.open_outline() as outline:
            outline.root.extend(bookmarks)
        package.Root.AF = Array([file.obj for file in package.attachments.values()])
        package.Root.PageMode = Name.UseOutlines
        _number(package, stamper, starts, references)
        package.save(output := BytesIO(), object_stream_mode=ObjectStreamMode.generate, fix_metadata_version=False)
    tell(steps, steps)
    return output.getvalue()


def _print(head: TitleBlock, body: str, first: int, starts: dict[str, int], references: list[Reference]) -> Pdf:
    """Print a part that will start at page `first`, noting where its headings and its blanks fall."""
    document = printing.lay_out(body, head)
    for at, page in enumerate(document.pages, first):
        for name, box in page.anchors.items():
            _, top, right, bottom = (edge * printing.POINTS_PER_PIXEL for edge in box)
            height = page.height * printing.POINTS_PER_PIXEL
            if name.startswith("page-of-"):
                references.append(Reference(at, name.split("-")[2], right, height - top, height - bottom))
            else:
                starts.setdefault(name, at)
    return Pdf.open(BytesIO(printing.write(document, {})))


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
