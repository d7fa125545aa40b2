import random
import zlib
from io import BytesIO

import pikepdf
import pytest
from pikepdf import Dictionary, Name
from PIL import Image
from pypdf import PdfReader

from apps.sheets import attachments
from apps.sheets.attachments import limits
from apps.sheets.attachments.limits import AttachmentError
from apps.sheets.attachments.process import clean_in_this_process as clean
from tests.sheets.attachments import drawing, phone_photo, picture, saved, unpacked, with_active_content


def pixels(file, page=0):
    return PdfReader(BytesIO(file.pdf)).pages[page].images[0].image.convert("RGB")


def test_active_content_is_removed_and_what_was_visible_is_kept():
    original = with_active_content()
    file = attachments.clean(original)
    for mark in (b"SECRET", b"/JavaScript", b"/EmbeddedFile", b"/Annots", b"/AcroForm", b"/Launch", b"/OpenAction"):
        assert mark in unpacked(original) and mark not in unpacked(file.pdf)
    text = PdfReader(BytesIO(file.pdf)).pages[0].extract_text()
    assert all(words in text for words in ("Plan 1", "Grid C", "Truss T1 here"))
    assert b"/Helvetica" in unpacked(file.pdf)
    assert len(file.changes) == 6 and not file.keeps_pdfa


def test_a_phone_photo_is_upright_and_loses_its_metadata():
    file = clean(phone_photo())
    upright = pixels(file)
    assert upright.size == (300, 400)
    assert upright.getpixel((150, 50))[0] > 240 and upright.getpixel((150, 350))[2] > 240
    assert b"Exif" not in file.pdf and b"Private remark" not in file.pdf


@pytest.mark.parametrize(
    ("content", "colour"),
    [
        *[(picture(kind), (0, 0, 128)) for kind in ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")],
        (picture(mode="RGBA", colour=(0, 0, 0, 0)), (255, 255, 255)),
        (picture(mode="I;16", colour=128 * 257), (128, 128, 128)),
        (picture("JPEG", mode="CMYK", colour=(255, 0, 0, 0)), (0, 255, 255)),
        (picture("TIFF", mode="1", colour=0, compression="group4"), (0, 0, 0)),
        (picture(size=(1, 1), icc_profile=b"not a profile"), (0, 0, 128)),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_pictures_keep_their_colour_and_pdf_a_even_when_cleaned_again(content, colour):
    file = clean(clean(content).pdf)
    assert pixels(file).getpixel((0, 0)) == pytest.approx(colour, abs=4)
    assert (file.pages, file.keeps_pdfa) == (1, True)


def test_each_page_of_a_scan_is_kept_and_a_large_picture_is_reduced():
    file = clean(picture("TIFF", save_all=True, append_images=[Image.new("L", (10_000, 20))]))
    assert (file.pages, pixels(file, 1).size) == (2, (5000, 10))
    assert file.changes == ["It was reduced to 5,000 pixels on its long side."]


def test_a_pdf_with_bytes_before_or_after_it_is_read():
    assert clean(b"\xef\xbb\xbf\r\n" + saved(drawing()) + b"\r\n" + bytes(9000)).pages == 1


def with_damaged_page():
    pdf = drawing()
    pdf.pages[0].Contents.write(
        zlib.compress(b"0 0 m 9 9 l S " * 99)[:6] + b"\xff" * 30, filter=pikepdf.Name.FlateDecode
    )
    return saved(pdf, stream_decode_level=pikepdf.StreamDecodeLevel.none, compress_streams=False)


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: b"", "empty"),
        (lambda: bytes(limits.MAX_FILE_BYTES + 1), "limit of 25 MB"),
        (lambda: saved(drawing(), encryption=pikepdf.Encryption(user="a", owner="b")), "password"),
    ],
)
def test_a_refusal_reaches_the_caller(make, reason):
    with pytest.raises(AttachmentError, match=reason):
        attachments.clean(make())


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: saved(drawing(), encryption=pikepdf.Encryption(user="", owner="b")), "password"),
        (lambda: saved(drawing())[:-200], "damaged or incomplete"),
        (lambda: b"%PDF-1.7\nnothing\n%%EOF", "damaged or incomplete"),
        (with_damaged_page, "damaged or incomplete"),
        (lambda: saved(pikepdf.new()), "no pages"),
        (lambda: saved(drawing(*[(99, 99)] * 301)), "301 pages, and the limit is 300"),
        (lambda: picture(mode="1", colour=1, size=(9000, 9000)), "80 million pixels"),
        (lambda: picture("JPEG", size=(800, 800))[:2000], "damaged or incomplete"),
        (lambda: b"\0\0\0\x18ftypheic" + bytes(99), "HEIC"),
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a PDF, or a PNG"),
    ],
)
def test_an_unusable_file_is_refused_with_the_reason(make, reason):
    with pytest.raises(AttachmentError, match=reason):
        clean(make())


def test_a_pdf_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    pdf = drawing()
    pdf.pages[0].Contents.write(b" " * 1_000_001)
    with pytest.raises(AttachmentError, match="Unpacked"):
        clean(saved(pdf))


def test_a_file_that_takes_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SECONDS", 0.001)
    with pytest.raises(AttachmentError, match="too much time"):
        attachments.clean(picture())


def test_a_corrupted_file_is_either_cleaned_or_refused():
    chance, outcomes = random.Random(14), set()
    for original in (with_active_content(), phone_photo(), picture()):
        for _ in range(40):
            content = bytearray(original)
            for _ in range(3):
                content[chance.randrange(len(content))] = chance.randrange(256)
            try:
                outcomes.add(b"/JavaScript" in unpacked(clean(bytes(content)).pdf))
            except AttachmentError:
                outcomes.add("refused")
    assert outcomes == {False, "refused"}


def stamped(flags, *, on_hidden_layer=False):
    """A white page with a black stamp over its middle."""
    pdf = drawing((100, 100))
    form = pdf.make_stream(b"0 0 40 20 re f", Subtype=Name.Form, BBox=[0, 0, 40, 20], Matrix=[0, 1, -1, 0, 0, 0])
    stamp = Dictionary(Subtype=Name.Watermark, Rect=[40, 30, 60, 70], F=flags, AP=Dictionary(N=form))
    if on_hidden_layer:
        stamp.OC = pdf.make_indirect(Dictionary(Type=Name.OCG, Name="Private"))
        pdf.Root.OCProperties = Dictionary(OCGs=[stamp.OC], D=Dictionary(OFF=[stamp.OC]))
    pdf.pages[0].Annots = [pdf.make_indirect(stamp)]
    return saved(pdf)


@pytest.mark.parametrize(("flags", "is_drawn"), [(0, True), (4, True), (4 + 32, True), (32, False), (2 + 4, False)])
def test_markup_is_drawn_if_it_shows_on_the_screen_or_in_print(flags, is_drawn):
    assert (b"0 0 40 20 re f" in unpacked(clean(stamped(flags)).pdf)) == is_drawn


def test_markup_on_a_hidden_layer_stays_on_that_layer():
    with pikepdf.open(BytesIO(clean(stamped(4, on_hidden_layer=True)).pdf)) as pdf:
        (markup,) = pdf.pages[0].Resources.XObject.values()
        assert markup.OC.objgen == pdf.Root.OCProperties.D.OFF[0].objgen and list(markup.BBox) == [-20, 0, 0, 40]


@pytest.mark.parametrize(
    ("data", "kind", "is_unreadable"),
    [
        (picture("JPEG", size=(800, 800))[:2000], "/DCTDecode", True),
        (picture("JPEG", mode="CMYK", colour=0), "/DCTDecode", False),
        (zlib.compress(bytes(100)), "/FlateDecode", False),
    ],
    ids=["cut short", "other colours", "too few pixels"],
)
def test_a_scan_with_a_faulty_image_does_not_keep_pdf_a(data, kind, is_unreadable):
    with pikepdf.open(BytesIO(clean(picture()).pdf)) as scan:
        scan.pages[0].Resources.XObject.Picture.write(data, filter=Name(kind))
        file = clean(saved(scan))
    assert not file.keeps_pdfa and ("may print blank" in "".join(file.changes)) == is_unreadable


def test_a_fax_keeps_its_shape():
    file = clean(picture("TIFF", size=(400, 200), mode="1", colour=1, dpi=(200, 100)))  # 2 in. square.
    box = PdfReader(BytesIO(file.pdf)).pages[0].mediabox
    assert box.width == box.height and file.keeps_pdfa
