"""Merges finished PDFs into one, with their bookmarks, links and attached files."""

from __future__ import annotations

from collections.abc import Iterator

from pikepdf import Array, AttachedFileSpec, Dictionary, Name, NameTree, Object, OutlineItem, Pdf

from apps.sheets.page_content import keep_only_drawing
from apps.sheets.pdf import CALC_FILE, SECTIONS_FILE


def bind_in(package: Pdf, part: Pdf, *, clean: bool = False) -> list[OutlineItem]:
    """Append a part's pages, and return its bookmarks pointing at them. `clean` is for a part made elsewhere."""
    first = len(package.pages)
    named = NameTree(part.Root.Names.Dests) if "/Dests" in part.Root.get("/Names", {}) else {}
    # Every sheet uses the same names for its targets, so its links are rebuilt to point at pages.
    links = [
        (page.obj.objgen, [float(edge) for edge in link.Rect], named[str(link.Dest)])
        for page in part.pages
        for link in _detach_links(page.obj)
    ]
    if clean:
        for page in part.pages:
            keep_only_drawing(page)
    _turn_off_interpolation(part)
    package.pages.extend(part.pages)
    copies = {page.obj.objgen: copy.obj for page, copy in zip(part.pages, package.pages[first:], strict=True)}

    def moved(destination: Object) -> Array:
        page, *view = list(destination.as_list())
        return Array([copies[page.objgen], *view])

    for original, rectangle, destination in links:
        add_link(package, copies[original], rectangle, moved(destination))
    marks = part.open_outline().root
    return [OutlineItem(mark.title, moved(mark.destination)) for mark in marks if isinstance(mark.destination, Array)]


def add_link(package: Pdf, page: Object, rectangle: list[float], destination: Array) -> None:
    printed = 4  # PDF/A requires this flag on every annotation.
    link = Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=rectangle, Border=[0, 0, 0], F=printed, Dest=destination)
    if "/Annots" not in page:
        page.Annots = Array()
    page.Annots.append(package.make_indirect(link))


def carry_attachments(package: Pdf, part: Pdf, prefix: str) -> None:
    """Only the files that Tiesheet attaches to a sheet. An imported sheet may have been given others."""
    for name in filter(part.attachments.__contains__, (CALC_FILE, SECTIONS_FILE)):
        file, renamed = part.attachments[name].get_file(), prefix + name
        package.attachments[renamed] = AttachedFileSpec(
            package,
            file.read_bytes(),
            description="",
            filename=renamed,
            mime_type=file.mime_type,
            creation_date=str(file.obj.Params.CreationDate),
            mod_date=str(file.obj.Params.ModDate),
            relationship=Name.Source,
        )


def _turn_off_interpolation(part: Pdf) -> None:
    """Sheets issued by version 1.0.0 ask for their logo to be interpolated, which PDF/A forbids."""
    for page in part.pages:
        for image in page.resources.get("/XObject", Dictionary()).values():
            if image.get("/Interpolate"):
                image.Interpolate = False


def _detach_links(page: Dictionary) -> Iterator[Object]:
    if "/Annots" in page:
        links = list(page.Annots.as_list())
        del page.Annots
        yield from (link for link in links if "/Dest" in link)
