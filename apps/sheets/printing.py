"""Converts HTML to PDF/A-3b with WeasyPrint, which can load only the bundled fonts and the logo."""

from __future__ import annotations

import gc
import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, lru_cache
from html import escape
from pathlib import Path
from xml.etree import ElementTree

from cssselect2 import ElementWrapper
from django.conf import settings
from weasyprint import CSS, HTML, Attachment, Document
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from apps.drawing.paper import text_width
from apps.engine import VERSION
from apps.sheets.fonts import BOX, FONTS, outside_main_font
from apps.sheets.html import heading, logo_address, printable, rendered
from apps.sheets.shortcuts import taking_shortcuts
from apps.sheets.titleblock import TitleBlock

STATIC = Path(settings.BASE_DIR) / "static"
POINTS_PER_PIXEL = 0.75
TITLE_BLOCK_MARGINS = 36  # Points.
ONE_LINE_SUBJECT_WIDTH = 145
MAX_TITLE_BLOCK_HEIGHT = 260
TITLE_BLOCK_FONT_SIZES = (9, 8, 6.5, 5)
# Styles tried in order until a summary fits on one page. Text is never cut, so even the last may need two pages.
SUMMARY_STYLES = (
    ".sheet {font-size: 8pt}",
    ".sheet {font-size: 8pt} .sheet .sketches {display: none}",
    ".sheet {font-size: 6.5pt} .sheet .sketches {display: none}",
)
# A full sheet whose last page would be nearly empty is set slightly smaller, if that saves the page.
TIGHTER_STYLE = ".sheet {font-size: 8.5pt; line-height: 1.18}"
TIGHTER_STYLE_SAVES = 0.1  # Of each page, roughly.
NEARLY_EMPTY = 0.4
MAIN_FONT_ONLY = '.sheet {font-family: "Tiesheet Text", serif}'  # A long list of fonts slows down every word.
_VOID_ELEMENT = re.compile(r"<((?:br|col|img|meta)\b[^>]*)>")

# One set of fonts serves the process, and Pango's font maps are not safe to share between threads.
_lock = threading.RLock()


class AllowList(URLFetcher):  # type: ignore[misc]
    """Serves only the content that it was given, and never opens a file or a network address."""

    def __init__(self, allowed: Mapping[str, bytes]) -> None:
        super().__init__()
        self._allowed = allowed

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in self._allowed:
            raise ValueError("A sheet may use only the bundled fonts and the project's logo.")
        return URLFetcherResponse(url, self._allowed[url])


class SheetHTML(HTML):  # type: ignore[misc]
    def __init__(self, string: str, url_fetcher: URLFetcher) -> None:
        """Parse the page as XML if it is well formed, which saves about a twentieth of a PDF's time."""
        try:
            root = ElementTree.fromstring(_VOID_ELEMENT.sub(r"<\1/>", string).replace("&nbsp;", "\u00a0"))
        except ElementTree.ParseError:
            super().__init__(string=string, url_fetcher=url_fetcher)
        else:
            super().__init__(string="", url_fetcher=url_fetcher)
            self.etree_element, self.wrapper_element = root, ElementWrapper.from_html_root(root)

    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        """Replace WeasyPrint's default styles, which are slow because they give every element six pseudo-elements."""
        return [_default_styles()]


def lay_out(body: str, title_block: TitleBlock, rules: str = "") -> Document:
    """Lay out the pages, with a top margin that fits this title block. `rules` is extra CSS."""
    with exclusive():
        for size in TITLE_BLOCK_FONT_SIZES:
            page = f"@page {{size: {title_block.paper}}} .sheet .title-block {{font-size: {size}pt}}"
            height = _title_block_height(_without_short_subject(title_block), page)
            if height <= MAX_TITLE_BLOCK_HEIGHT:
                break
        return _render(body, title_block, f"{page} @page {{margin-top: {height + TITLE_BLOCK_MARGINS}pt}} {rules}")


def lay_out_summary(body: str, title_block: TitleBlock) -> Document:
    for rules in ("", *SUMMARY_STYLES):
        document = lay_out(body, title_block, rules)
        if len(document.pages) == 1:
            break
    return document


def lay_out_full_sheet(body: str, title_block: TitleBlock) -> Document:
    document = lay_out(body, title_block)
    pages = len(document.pages)
    if last_page_used(document, "not-checked") < min(TIGHTER_STYLE_SAVES * (pages - 1), NEARLY_EMPTY):
        tighter = lay_out(body, title_block, TIGHTER_STYLE)
        return tighter if len(tighter.pages) < pages else document
    return document


def last_page_used(document: Document, last_element: str) -> float:
    """How much of the last page is used, from 0 to 1, given the id of the last element on it."""
    page = document.pages[-1]
    if last_element not in page.anchors:
        return 1.0
    margins = page._page_box
    return float((page.anchors[last_element][3] - margins.margin_top) / margins.height)


def write(document: Document, attachments: Mapping[str, bytes]) -> bytes:
    files = [Attachment(string=data, name=name, relationship="Source") for name, data in attachments.items()]
    with exclusive():
        return bytes(document.write_pdf(pdf_variant="pdf/a-3b", attachments=files))


@lru_cache(maxsize=64)
def characters_without_font(characters: frozenset[str]) -> frozenset[str]:
    """Print the characters on a trial page, and return those for which no font was found."""
    page = f'<html><body><div class="sheet">{escape(" ".join(sorted(characters)))}</div></body></html>'
    with exclusive():
        fonts, stylesheets = _styles(indian_scripts=True)
        document = SheetHTML(string=page, url_fetcher=AllowList({})).render(fonts, stylesheets=stylesheets)
        document.write_pdf()
    return characters & {chr(code) for font in document.fonts.values() for code in font.missing}


@contextmanager
def exclusive() -> Iterator[None]:
    """Take the lock and pause garbage collection, which would use a fifth of the time and free nothing."""
    with _lock, taking_shortcuts():
        was_enabled = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if was_enabled:
                gc.enable()


@cache
def _default_styles() -> CSS:
    return CSS(string=(STATIC / "sheets" / "elements.css").read_text(encoding="utf-8"))


@cache
def _styles(*, indian_scripts: bool) -> tuple[FontConfiguration, list[CSS]]:
    """The fonts of the Indian scripts take time to load, so they are loaded only for a sheet that uses them."""
    fonts = FontConfiguration()
    fetcher = AllowList({path.as_uri(): path.read_bytes() for path in FONTS.glob("*.ttf")})
    paths = [STATIC / "sheets" / name for name in ("sheet.css", "print.css")]
    if indian_scripts:
        paths.append(FONTS / "indian-scripts.css")
    return fonts, [
        CSS(string=path.read_text(encoding="utf-8"), base_url=path.as_uri(), font_config=fonts, url_fetcher=fetcher)
        for path in paths
    ]


def _without_short_subject(title_block: TitleBlock) -> TitleBlock:
    """Replace a one-line subject with a placeholder, so that a project's sheets share one cached height."""
    is_short = 0 < text_width(title_block.subject) < ONE_LINE_SUBJECT_WIDTH
    return replace(title_block, subject="-" if is_short else title_block.subject, revisions=())


@lru_cache(maxsize=16)
def _title_block_height(title_block: TitleBlock, page: str) -> float:
    head = rendered("sheets/title_block.html", heading(title_block))
    in_flow = "@page {margin-top: 0; margin-bottom: 0} .sheet .title-block {position: static}"
    document = _render(f'<div class="sheet" id="head">{head}</div>', title_block, page + in_flow)
    _, top, _, bottom = document.pages[0].anchors["head"]
    return float(bottom - top) * POINTS_PER_PIXEL


def _render(body: str, title_block: TitleBlock, rules: str) -> Document:
    if unusual := outside_main_font(body):
        # PDF/A forbids a font's own "missing character" glyph.
        body = body.translate(dict.fromkeys(map(ord, characters_without_font(unusual)), BOX))
    else:
        rules += MAIN_FONT_ONLY
    fonts, stylesheets = _styles(indian_scripts=bool(unusual))
    title, author = (escape(printable(text)) for text in (title_block.subject, title_block.firm))
    page = (
        f'<!DOCTYPE html><html lang="en"><head><title>{title}</title><meta name="author" content="{author}">'
        f'<meta name="generator" content="Tiesheet {VERSION}"></head><body>{body}</body></html>'
    )
    fetcher = AllowList({logo_address(title_block): title_block.logo})
    return SheetHTML(string=page, url_fetcher=fetcher).render(fonts, stylesheets=[*stylesheets, CSS(string=rules)])
