"""Whether pages keep a package within PDF/A-3b. Tiesheet has no validator, so it vouches only for what it can tell."""

from __future__ import annotations

from io import BytesIO

from pikepdf import Dictionary, Name, Object, Page, Pdf, Stream, parse_content_stream
from PIL import Image

from apps.sheets.page_content import dictionaries_in

IMAGE_OPERATORS = ["q", "cm", "Do", "Q"]
MAX_IMAGE_PAGE_BYTES = 200
IMAGE_KEYS = {"/Type", "/Subtype", "/Width", "/Height", "/ColorSpace", "/BitsPerComponent", "/Filter", "/Length"}


def draws_only_plain_images(pdf: Pdf) -> bool:
    """True of the pages that Tiesheet makes from pictures: each is one grey or RGB image."""
    return "/OCProperties" not in pdf.Root and all(_is_one_plain_image(page) for page in pdf.pages)


def has_missing_glyphs(sheet: Pdf) -> bool:
    """Version 1.0.0 printed a character that no font had as the font's .notdef glyph, which PDF/A forbids."""
    used = (entry for page in sheet.pages for entry in dictionaries_in(page.resources))
    return any(entry.get("/Subtype") == Name.Type0 and entry.get("/Encoding") != "/Identity-H" for entry in used)


def jpeg_layout(image: Object) -> tuple[int, int, int] | None:
    """The width, height and number of colour components of a JPEG stream, or None if it cannot be decoded."""
    try:
        with Image.open(BytesIO(image.read_raw_bytes()), formats=["JPEG"]) as jpeg:
            layout = (*jpeg.size, len(jpeg.getbands()))
            jpeg.draft(None, (1, 1))  # Decoding at the smallest scale is quick, and still reads all of it.
            jpeg.load()
    except (OSError, Image.DecompressionBombError):
        return None
    return layout


def withdraw_claim(pdf: Pdf) -> None:
    with pdf.open_metadata(set_pikepdf_as_editor=False, update_docinfo=False) as metadata:
        for key in ("pdfaid:part", "pdfaid:conformance"):
            del metadata[key]


def _is_one_plain_image(page: Page) -> bool:
    contents, resources = page.obj.get("/Contents"), page.obj.get("/Resources", Dictionary())
    if not isinstance(contents, Stream) or len(contents.read_bytes()) > MAX_IMAGE_PAGE_BYTES or "/Group" in page.obj:
        return False
    if set(resources.keys()) != {"/XObject"} or not all(map(_is_plain_image, resources.XObject.values())):
        return False
    instructions = parse_content_stream(page)
    operators = [str(it.operator) for it in instructions]
    return operators == IMAGE_OPERATORS and instructions[2].operands[0] in resources.XObject


def _is_plain_image(image: Object) -> bool:
    return (
        isinstance(image, Stream)
        and set(image.keys()) <= IMAGE_KEYS
        and image.get("/Subtype") == Name.Image
        and image.get("/BitsPerComponent") == 8
        and image.get("/ColorSpace") in (Name.DeviceRGB, Name.DeviceGray)
        and _data_matches_description(image)
    )


def _data_matches_description(image: Object) -> bool:
    width, height = int(image.get("/Width", 0)), int(image.get("/Height", 0))
    components = 3 if image.ColorSpace == Name.DeviceRGB else 1
    if image.get("/Filter") == Name.DCTDecode:
        return jpeg_layout(image) == (width, height, components)
    return image.get("/Filter") == Name.FlateDecode and len(image.get_stream_buffer()) == width * height * components
