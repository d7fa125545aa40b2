"""Which characters a PDF can print."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from django.conf import settings
from fontTools.ttLib import TTFont

from apps.sheets.html import printable

FONTS = Path(settings.BASE_DIR) / "static" / "fonts"
BOX = "□"  # Printed in place of a character that no font has.


def outside_main_font(text: str) -> frozenset[str]:
    """The characters of the text that the sheet's main font lacks. For most sheets there are none."""
    return frozenset() if text.isascii() else frozenset(text) - _main_font_characters()


def unprintable_characters(text: str) -> frozenset[str]:
    """Control characters, and characters that are in neither the bundled fonts nor those installed on this machine."""
    distinct = "".join(set(text))
    controls = frozenset(distinct) - frozenset(printable(distinct))
    if not (unusual := outside_main_font(distinct) - controls):
        return controls
    from apps.sheets import printing  # WeasyPrint is slow to import, and most text does not need it.

    return controls | printing.characters_without_font(unusual)


@cache
def _main_font_characters() -> frozenset[str]:
    with TTFont(FONTS / "TiesheetText-Regular.ttf", lazy=True) as font:
        # Reading the table by glyph number avoids loading every glyph's name.
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
        return frozenset(map(chr, font.getBestCmap())) | frozenset("\t\n\r")
