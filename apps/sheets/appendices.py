"""Places the pages of a package's appendices on its own paper, upright and under a heading."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pikepdf import Name, Page, Pdf, Rectangle

from apps.sheets.html import heading, rendered
from apps.sheets.page_content import carry_layers
from apps.sheets.titleblock import Paper, TitleBlock

# The short and long sides in points: of the project's paper, then of the next size up, for drawings.
PAPER_SIZES: dict[Paper, tuple[tuple[float, float], tuple[float, float]]] = {
    "A4": ((595.276, 841.89), (841.89, 1190.551)),
    "Letter": ((612, 792), (792, 1224)),
}
LARGER_PAPER_BEYOND = 1.3  # Times the long side of the project's paper. US Legal stays on A4 or Letter.
LEFT, BOTTOM, RIGHT, TOP = 48, 44, 36, 58  # Margins in points, to suit package.css.


@dataclass(frozen=True, slots=True)
class AppendixPages:
    title: str
    pdf: bytes = field(repr=False)  # As `attachments.clean` gave it.
    keeps_pdfa: bool = False
    is_picture: bool = False  # It has no paper size or scale of its own.


class Frame(NamedTuple):
    """The page of the package that holds one page of an appendix."""

    paper: str  # The name of a page in package.css.
    scale: float

    @property
    def percent(self) -> int:
        return round(self.scale * 100)


def frames_for(appendix: AppendixPages, source: Pdf, paper: Paper) -> list[Frame]:
    return [_frame(*_upright_size(page), paper, appendix.is_picture) for page in source.pages]


def frames_html(title_block: TitleBlock, number: int, appendix: AppendixPages, frames: Sequence[Frame]) -> str:
    context = {"number": number, "appendix": appendix, "frames": frames}
    return rendered("sheets/appendix.html", {**heading(title_block), **context})


def draw_appendix(package: Pdf, pages: Sequence[Page], source: Pdf) -> None:
    """Draw each page of `source` within the margins of one of the package's `pages`."""
    carry_layers(package, source)
    for page, original in zip(pages, source.pages, strict=True):
        box = Rectangle(page.mediabox)
        room = Rectangle(LEFT, BOTTOM, box.width - RIGHT, box.height - TOP)
        drawing = package.copy_foreign(original.as_form_xobject())
        # WeasyPrint gives all its pages one dictionary of resources, and each page here needs its own.
        page.obj.Resources = page.resources.copy()
        page.obj.Resources.XObject = {"/Appendix": drawing}
        placement = page.calc_form_xobject_placement(drawing, Name.Appendix, room)
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ\n" + placement)


def _upright_size(page: Page) -> tuple[float, float]:
    box, unit = Rectangle(page.mediabox), float(page.obj.get("/UserUnit", 1))
    width, height = box.width * unit, box.height * unit
    return (height, width) if int(page.obj.get("/Rotate", 0)) % 180 else (width, height)


def _frame(width: float, height: float, paper: Paper, is_picture: bool) -> Frame:
    usual, larger = PAPER_SIZES[paper]
    is_large = not is_picture and max(width, height) > LARGER_PAPER_BEYOND * usual[1]
    short, long = larger if is_large else usual
    is_landscape = width > height and width > short - LEFT - RIGHT
    across, down = (long, short) if is_landscape else (short, long)
    scale = min(1, (across - LEFT - RIGHT) / width, (down - TOP - BOTTOM) / height)
    return Frame(f"{paper.lower()}{'-large' if is_large else ''}{'-landscape' if is_landscape else ''}", scale)
