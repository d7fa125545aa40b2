"""Copies what an uploaded PDF's pages draw into a new PDF, and leaves everything else behind."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

import pikepdf
from pikepdf import AnnotationFlag, Array, Dictionary, Name, Page, Pdf, Rectangle, Stream

from apps.sheets.attachments import limits
from apps.sheets.attachments.limits import AttachmentError
from apps.sheets.page_content import carry_layers, dictionaries_in, keep_only_drawing
from apps.sheets.pdfa import jpeg_layout

MIN_PAGE_SIDE = 3  # Points: the smallest that PDF allows.
END_OF_FILE_WITHIN = 4096  # Bytes. Some programs add a little after the end marker.
IMAGE_COMPRESSIONS = {"/DCTDecode", "/JPXDecode", "/JBIG2Decode", "/CCITTFaxDecode", "/RunLengthDecode"}
NOT_MARKUP = ("/Link", "/Popup", "/Widget", "/FileAttachment")
# qpdf repairs many faults harmlessly. These warnings of its mean that part of a page may be missing.
LOST_CONTENT = re.compile("endstream|decoding|may still be valid|unexpected EOF|not found|parse error|pages tree", re.I)

ENCRYPTED = "This PDF is protected with a password. Save or print a copy without protection, and attach that."
DAMAGED = "This PDF is damaged or incomplete. Download or export it again, or print it to a new PDF."
UNREADABLE_PICTURE = "A picture in it could not be read and may print blank, so look at its pages."
NEEDS_READER = "This PDF is a portfolio or a dynamic form, whose content is not in its pages. Print it to a new PDF."


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


@contextmanager
def read_pdf(content: bytes) -> Iterator[tuple[Pdf, list[str]]]:
    # Repairing a file that was cut short would lose pages, or their latest changes, without a word.
    if b"%%EOF" not in content.rstrip(b"\0 \t\r\n")[-END_OF_FILE_WITHIN:]:
        raise AttachmentError(DAMAGED)
    try:
        with Pdf.open(BytesIO(content)) as source, Pdf.new() as copy:
            _check_document(source)
            changes = _flatten_markup(source)
            for page in source.pages:
                _check_page(page)
                keep_only_drawing(page)
            _check_streams(source)
            changes += [UNREADABLE_PICTURE] if _has_unreadable_picture(source) else []
            copy.pages.extend(source.pages)
            carry_layers(copy, source)
            yield copy, changes
    except pikepdf.PasswordError:
        raise AttachmentError(ENCRYPTED) from None
    except (pikepdf.PdfError, RuntimeError, TypeError, ValueError, LookupError, AttributeError):
        raise AttachmentError(ENCRYPTED if b"/Encrypt" in content else DAMAGED) from None


def _check_document(source: Pdf) -> None:
    if source.is_encrypted:
        raise AttachmentError(ENCRYPTED)
    if "/Collection" in source.Root or source.Root.get("/NeedsRendering"):
        raise AttachmentError(NEEDS_READER)
    limits.check_pages(len(source.pages))
    if not len(source.pages):
        raise AttachmentError("This PDF has no pages.")


def _flatten_markup(source: Pdf) -> list[str]:
    """Draw markup and the values of form fields into the pages. Returns sentences about all that cleaning changes."""
    entries = list(dictionaries_in(source.Root))
    kinds = [str(note.get("/Subtype")) for note in _annotations(source)]
    source.generate_appearance_streams()
    for note in _annotations(source):
        _keep_visibility(source, note)
    source.flatten_annotations("screen")
    undrawn = sum(str(note.get("/Subtype")) not in NOT_MARKUP for note in _annotations(source))
    changes = {
        "Its scripts were removed.": any("/JS" in entry for entry in entries),
        "Its embedded files were removed.": any("/EF" in entry for entry in entries),
        "Its links no longer work.": "/Link" in kinds,
        "Its form fields and signatures are now only drawn on the page.": "/Widget" in kinds,
        "Its markup is now part of the page.": sum(kind not in NOT_MARKUP for kind in kinds) > undrawn,
        f"Markup with no stored appearance was removed (items: {undrawn}).": undrawn,
    }
    return [sentence for sentence, applies in changes.items() if applies]


def _keep_visibility(source: Pdf, note: Dictionary) -> None:
    """Flattening would drop markup that appears only in print, such as a watermark, and show that of hidden layers."""
    flags = note.get("/F")
    if isinstance(flags, int) and flags & AnnotationFlag.print:
        note.F = flags & ~int(AnnotationFlag.no_view)
    if "/OC" in note and isinstance(appearance := pikepdf.Annotation(note).get_appearance_stream(Name.N), Stream):
        box = Rectangle(*map(float, appearance.BBox.as_list()))
        matrix = pikepdf.Matrix(*map(float, appearance.get("/Matrix", Array()).as_list()))
        on_layer = source.make_stream(b"/Markup Do", Subtype=Name.Form, BBox=matrix.transform(box).as_array())
        on_layer.OC, on_layer.Resources = note.OC, Dictionary(XObject=Dictionary(Markup=appearance))
        appearance.Subtype, note.AP = Name.Form, Dictionary(N=on_layer)


def _has_unreadable_picture(source: Pdf) -> bool:
    streams = (entry for entry in _used_by_pages(source) if isinstance(entry, Stream))
    return any(it.get("/Filter") in (Name.DCTDecode, [Name.DCTDecode]) and not jpeg_layout(it) for it in streams)


def _used_by_pages(source: Pdf) -> Iterator[pikepdf.Object]:
    return dictionaries_in(Array([page.obj for page in source.pages]), skipping={"/Parent"})


def _annotations(source: Pdf) -> list[Dictionary]:
    lists = [page.obj.get("/Annots") for page in source.pages]
    return [note for notes in lists if isinstance(notes, Array) for note in notes if isinstance(note, Dictionary)]


def _check_page(page: Page) -> None:
    """Also makes the page's media box the part of it that a viewer shows."""
    media, crop = Rectangle(page.mediabox), Rectangle(page.cropbox)
    shown = [max(media.llx, crop.llx), max(media.lly, crop.lly), min(media.urx, crop.urx), min(media.ury, crop.ury)]
    sides = (shown[2] - shown[0], shown[3] - shown[1])
    scale, rotation = float(page.obj.get("/UserUnit", 1)), int(page.obj.get("/Rotate", 0))
    if min(sides) * scale < MIN_PAGE_SIDE or min(sides) <= 0 or rotation % 90:
        raise AttachmentError(DAMAGED)
    page.obj.MediaBox, page.obj.Rotate = Array(shown), rotation % 360
    page.contents_coalesce()
    if not isinstance(page.obj.get("/Contents"), Stream | None):
        raise AttachmentError(DAMAGED)


def _check_streams(source: Pdf) -> None:
    """Unpack all that the pages use, except compressed images, to find damage now and not while making a package."""
    unpacked = 0
    for entry in _used_by_pages(source):
        if isinstance(entry, Stream):
            filters = entry.get("/Filter", Array())
            if IMAGE_COMPRESSIONS.isdisjoint(map(str, [filters] if isinstance(filters, Name) else filters.as_list())):
                unpacked += len(entry.get_stream_buffer())
                limits.check_unpacked(unpacked)
    if any(LOST_CONTENT.search(warning) for warning in source.get_warnings() if "xref" not in warning):
        raise AttachmentError(DAMAGED)
