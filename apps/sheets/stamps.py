"""Page numbers and warnings written on finished pages, in an embedded font so that the file stays PDF/A."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from io import BytesIO
from typing import NamedTuple

from fontTools import subset
from fontTools.ttLib import TTFont
from pikepdf import Array, Dictionary, Name, Page, Pdf, Stream

from apps.sheets.members import Caution
from apps.sheets.printing import STATIC

FIRST, LAST = 32, 126
FONT_KEY = Name("/TiesheetStamp")
FONT_NAME = Name("/STAMPS+TiesheetText-Regular")
NOT_SYMBOLIC = 32
LEFT_MARGIN, RIGHT_MARGIN = 48.0, 36.0  # Points, to suit print.css.
BAND_TOP, BAND_HEIGHT, BAND_TEXT_SIZE = 14.0, 14.0, 9.0  # A band lies in the blank margin above the title block.
INK, WHITE, RED = "0.106 0.137 0.188", "1 1 1", "0.702 0.149 0.118"
IMPORTED = "IMPORTED: this page came from a project file. Its figures and names were not verified here."


class Stamp(NamedTuple):
    text: str  # Printable ASCII.
    right: float
    baseline: float
    size: float
    colour: str = INK


class Stamper:
    def __init__(self, pdf: Pdf) -> None:
        program, self._widths, box = _typeface()
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=FONT_NAME,
            Flags=NOT_SYMBOLIC,
            FontBBox=box,
            ItalicAngle=0,
            Ascent=box[3],
            Descent=box[1],
            CapHeight=657,
            StemV=80,
            FontFile2=pdf.make_stream(program, Length1=len(program)),
        )
        font = Dictionary(
            Type=Name.Font,
            Subtype=Name.TrueType,
            BaseFont=FONT_NAME,
            Encoding=Name.WinAnsiEncoding,
            FirstChar=FIRST,
            LastChar=LAST,
            Widths=self._widths,
            FontDescriptor=pdf.make_indirect(descriptor),
        )
        self._font = pdf.make_indirect(font)

    def warn(self, page: Page, cautions: Sequence[Caution], *, imported: bool = False) -> None:
        """A band across the top of the page, if there is anything to warn of."""
        if cautions:
            labels = ", ".join(dict.fromkeys(caution.label for caution in cautions)).upper()
            words = f"{'IMPORTED PAGE. ' if imported else ''}{labels}: do not rely on this sheet."
            self._band(page, f"{words} {cautions[0].reason}", RED, shorter=words)
        elif imported:
            self._band(page, IMPORTED, INK, shorter=IMPORTED)

    def _band(self, page: Page, words: str, colour: str, *, shorter: str) -> None:
        width = float(page.mediabox[2]) - LEFT_MARGIN - RIGHT_MARGIN
        top = 0.0 if _has_red_band(page) else BAND_TOP  # An imported package's own warnings must stay visible.
        bottom, room = float(page.mediabox[3]) - top - BAND_HEIGHT, width - 8
        if self._width(words) * (BAND_TEXT_SIZE - 1.5) > room:
            words = shorter
        size = min(BAND_TEXT_SIZE, round(room / self._width(words), 2))
        text = Stamp(words, LEFT_MARGIN + (width + self._width(words) * size) / 2, bottom + 4, size, WHITE)
        self.stamp(page, [text], f"{colour} rg {LEFT_MARGIN} {bottom:.2f} {width:.2f} {BAND_HEIGHT} re f\n")

    def stamp(self, page: Page, stamps: list[Stamp], background: str = "") -> None:
        page.add_resource(self._font, Name.Font, FONT_KEY, replace_existing=True)
        drawing = "".join(
            f"{colour} rg BT {FONT_KEY} {size} Tf {right - self._width(text) * size:.2f} {baseline:.2f} Td "
            f"<{text.encode('ascii').hex()}> Tj ET\n"
            for text, right, baseline, size, colour in stamps
        )
        # The page's own drawing may leave the axes transformed, so save and restore the graphics state.
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(f"\nQ\n{background}{drawing}".encode("ascii"))

    def _width(self, text: str) -> float:
        return sum(self._widths[ord(character) - FIRST] for character in text) / 1000


def _has_red_band(page: Page) -> bool:
    contents = page.obj.get(Name.Contents)
    streams = list(contents) if isinstance(contents, Array) else [contents]
    band = f"{RED} rg {LEFT_MARGIN} ".encode()
    return any(isinstance(stream, Stream) and band in stream.read_bytes() for stream in streams)


def with_cautions(content: bytes, cautions: Sequence[Caution], *, imported: bool = False) -> bytes:
    """A copy of a finished sheet, with a warning on every page."""
    with Pdf.open(BytesIO(content)) as pdf:
        stamper = Stamper(pdf)
        for page in pdf.pages:
            stamper.warn(page, cautions, imported=imported)
        pdf.save(output := BytesIO(), fix_metadata_version=False)
    return output.getvalue()


@cache
def _typeface() -> tuple[bytes, list[int], list[int]]:
    """The font program, its widths and its bounding box, at 1000 units to the em."""
    font, codes = TTFont(STATIC / "fonts" / "TiesheetText-Regular.ttf"), range(FIRST, LAST + 1)
    options = subset.Options()
    options.drop_tables += ["GPOS", "GDEF", "GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=codes)
    subsetter.subset(font)
    font.save(program := BytesIO())
    names, head = font.getBestCmap(), font["head"]
    widths = [font["hmtx"][names[code]][0] for code in codes]
    return program.getvalue(), widths, [head.xMin, head.yMin, head.xMax, head.yMax]
