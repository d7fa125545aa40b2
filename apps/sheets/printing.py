"""HTML to PDF/A-3b with WeasyPrint, which is given our fonts and the logo and can fetch nothing else."""

from __future__ import annotations

import gc
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, lru_cache
from html import escape
from pathlib import Path

from django.conf import settings
from weasyprint import CSS, HTML, Attachment, Document
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from apps.drawing.paper import text_width
from apps.engine import VERSION
from apps.sheets.fonts import BOX, FONTS, outside_main_font
from apps.sheets.html import heading, logo_address, printable, rendered
from apps.sheets.titleblock import TitleBlock

STATIC = Path(settings.BASE_DIR) / "static"
POINTS_PER_PIXEL = 0.75
ABOVE_AND_BELOW_HEAD = 40  # Points.
ONE_LINE_SUBJECT = 145
TALLEST_HEAD = 260
HEAD_SIZES = (9.5, 8, 6.5, 5)

# One set of fonts serves the process, and Pango's font maps are not safe to share between threads.
_lock = threading.RLock()


class AllowList(URLFetcher):  # type: ignore[misc]
    """Answers from memory or from our own font files, and never opens an address."""

    def __init__(self, allowed: Mapping[str, bytes]) -> None:
        super().__init__()
        self._allowed = allowed

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in self._allowed:
            raise ValueError("A sheet may use only the bundled fonts and the project's logo.")
        return URLFetcherResponse(url, self._allowed[url])


class SheetHTML(HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        """WeasyPrint's own defaults give every element six pseudo-elements, each with a style to work out."""
        return [_elements()]


def lay_out(body: str, title_block: TitleBlock, rules: str = "") -> Document:
    """Pages with room at the top for this title block, however long its names. `rules` is further CSS."""
    with _alone():
        for size in HEAD_SIZES:
            page = f"@page {{size: {title_block.paper}}} .sheet .title-block {{font-size: {size}pt}}"
            height = _head_height(_like(title_block), page)
            if height <= TALLEST_HEAD:
                break
        return _render(body, title_block, f"{page} @page {{margin-top: {height + ABOVE_AND_BELOW_HEAD}pt}} {rules}")


def write(document: Document, attachments: Mapping[str, bytes]) -> bytes:
    files = [Attachment(string=data, name=name, relationship="Source") for name, data in attachments.items()]
    with _alone():
        return bytes(document.write_pdf(pdf_variant="pdf/a-3b", attachments=files))


@lru_cache(maxsize=64)
def characters_without_font(characters: frozenset[str]) -> frozenset[str]:
    """Print the characters on a trial page, and return those for which no font was found."""
    page = f'<div class="sheet">{escape(" ".join(sorted(characters)))}</div>'
    with _alone():
        fonts, stylesheets = _styles(indian_scripts=True)
        document = SheetHTML(string=page, url_fetcher=AllowList({})).render(fonts, stylesheets=stylesheets)
        document.write_pdf()
    return characters & {chr(code) for font in document.fonts.values() for code in font.missing}


@contextmanager
def _alone() -> Iterator[None]:
    """Also holds off the garbage collector, which would take a fifth of the time to walk boxes that are all in use."""
    with _lock:
        was_enabled = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if was_enabled:
                gc.enable()


@cache
def _elements() -> CSS:
    return CSS(string=(STATIC / "sheets" / "elements.css").read_text(encoding="utf-8"))


@cache
def _styles(*, indian_scripts: bool) -> tuple[FontConfiguration, list[CSS]]:
    """The fonts of the Indian scripts take time to load, so a sheet that does not use them goes without."""
    fonts = FontConfiguration()
    fetcher = AllowList({path.as_uri(): path.read_bytes() for path in FONTS.glob("*.ttf")})
    paths = [STATIC / "sheets" / name for name in ("sheet.css", "print.css")]
    if indian_scripts:
        paths.append(FONTS / "indian-scripts.css")
    return fonts, [
        CSS(string=path.read_text(encoding="utf-8"), base_url=path.as_uri(), font_config=fonts, url_fetcher=fetcher)
        for path in paths
    ]


def _like(title_block: TitleBlock) -> TitleBlock:
    """A title block of the same height. A project's sheets differ mostly in subject, so one measurement serves many."""
    return replace(title_block, subject="-") if 0 < text_width(title_block.subject) < ONE_LINE_SUBJECT else title_block


@lru_cache(maxsize=16)
def _head_height(title_block: TitleBlock, page: str) -> float:
    head = rendered("sheets/title_block.html", heading(title_block))
    in_flow = "@page {margin-top: 0; margin-bottom: 0} .sheet .title-block {position: static}"
    document = _render(f'<div class="sheet" id="head">{head}</div>', title_block, page + in_flow)
    _, top, _, bottom = document.pages[0].anchors["head"]
    return float(bottom - top) * POINTS_PER_PIXEL


def _render(body: str, title_block: TitleBlock, rules: str) -> Document:
    if unusual := outside_main_font(body):
        # PDF/A forbids a font's own "missing character" glyph.
        body = body.translate(dict.fromkeys(map(ord, characters_without_font(unusual)), BOX))
    fonts, stylesheets = _styles(indian_scripts=bool(unusual))
    title, author = (escape(printable(text)) for text in (title_block.subject, title_block.firm))
    page = (
        f'<!doctype html><html lang="en"><head><title>{title}</title><meta name="author" content="{author}">'
        f'<meta name="generator" content="Tiesheet {VERSION}"></head><body>{body}</body></html>'
    )
    fetcher = AllowList({logo_address(title_block): title_block.logo})
    return SheetHTML(string=page, url_fetcher=fetcher).render(fonts, stylesheets=[*stylesheets, CSS(string=rules)])
