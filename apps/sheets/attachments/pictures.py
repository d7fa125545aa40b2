"""Makes PDF pages from the pixels of a picture. Its metadata, such as the location of a photo, is left behind."""

from __future__ import annotations

import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO

from pikepdf import Dictionary, Name, Pdf
from PIL import ExifTags, Image, ImageCms, ImageFile, ImageOps, UnidentifiedImageError

from apps.sheets.attachments import limits
from apps.sheets.attachments.limits import AttachmentError

FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF")
MAX_PRINTED_SIDE = 5000  # Pixels: 300 dpi along the long side of A3.
MAX_LOSSLESS_BYTES = 3_000_000  # A drawing or a screenshot compresses to less. A larger picture is stored as JPEG.
JPEG_QUALITY = 88
POINTS_PER_PIXEL = 0.75  # The size on a screen. A package reduces larger pictures to fit its paper.
MAX_PIXEL_STRETCH = 4  # Resolutions that differ by more than this are a mistake in the file.
ON_ITS_SIDE = (5, 6, 7, 8)  # The EXIF orientations that swap width and height.
HEIC_BRANDS = (b"ftypheic", b"ftypheix", b"ftypmif1")

NOT_A_PICTURE = "This is not a PDF, or a PNG, JPEG, TIFF, GIF, WebP or BMP picture. Save or print it as a PDF first."
HEIC = "This photo is in HEIC format, which Tiesheet cannot read. Export it as a JPEG."
DAMAGED = "This picture is damaged or incomplete. Open it in another program and save it again."
TOO_MANY_PIXELS = f"The picture is over the limit of {limits.MAX_PIXELS // 10**6} million pixels. Scale it down."


@contextmanager
def read_picture(content: bytes) -> Iterator[tuple[Pdf, list[str]]]:
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    with Pdf.new() as pdf:
        try:
            with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(content), formats=FORMATS) as opened:
                reduced = [_add_page(pdf, opened) for _ in _select_each_page(opened)]
        except Image.DecompressionBombError:
            raise AttachmentError(TOO_MANY_PIXELS) from None
        except UnidentifiedImageError:
            raise AttachmentError(HEIC if content[4:12] in HEIC_BRANDS else NOT_A_PICTURE) from None
        except (AttachmentError, MemoryError):
            raise
        except Exception:  # Pillow's decoders raise many kinds of error on a damaged file.
            raise AttachmentError(DAMAGED) from None
        yield pdf, [f"It was reduced to {MAX_PRINTED_SIDE:,} pixels on its long side."] if any(reduced) else []


def _select_each_page(opened: Image.Image) -> Iterator[None]:
    """The limits are checked from the headers, before any pixel is decoded."""
    # In other formats the further frames are an animation, or a phone's preview or depth map.
    count = getattr(opened, "n_frames", 1) if opened.format == "TIFF" else 1
    limits.check_pages(count)
    unpacked = 0
    for index in range(count):
        opened.seek(index)
        if (pixels := opened.width * opened.height) > limits.MAX_PIXELS:
            raise AttachmentError(TOO_MANY_PIXELS)
        unpacked += pixels // 8 if opened.mode == "1" else pixels * len(opened.getbands())
    limits.check_unpacked(unpacked)
    for index in range(count):
        opened.seek(index)
        yield


def _add_page(pdf: Pdf, opened: Image.Image) -> bool:
    """Returns whether the picture had to be reduced."""
    stretch = _pixel_height_over_width(opened)
    picture = _on_white_paper(ImageOps.exif_transpose(opened))
    reduced = max(picture.size) > MAX_PRINTED_SIDE
    picture.thumbnail((MAX_PRINTED_SIDE, MAX_PRINTED_SIDE), Image.Resampling.LANCZOS)
    data, compression = _compress(picture, is_photo=opened.format in ("JPEG", "MPO"))
    image = pdf.make_stream(
        data,
        Type=Name.XObject,
        Subtype=Name.Image,
        Width=picture.width,
        Height=picture.height,
        ColorSpace=Name.DeviceGray if picture.mode == "L" else Name.DeviceRGB,
        BitsPerComponent=8,
        Filter=compression,
    )
    width, height = picture.width * POINTS_PER_PIXEL, round(picture.height * POINTS_PER_PIXEL * stretch, 2)
    page = pdf.add_blank_page(page_size=(max(width, 3), max(height, 3)))  # PDF has no page smaller than 3 points.
    page.obj.Resources = Dictionary(XObject=Dictionary(Picture=image))
    page.obj.Contents = pdf.make_stream(f"q {width} 0 0 {height} 0 0 cm /Picture Do Q".encode())
    return reduced


def _pixel_height_over_width(opened: Image.Image) -> float:
    """For the upright picture. A fax, or a scan at 200 x 100 dpi, has pixels that are not square."""
    across, down = map(float, opened.info.get("dpi", (1, 1)))
    if opened.format != "TIFF" or not (down > 0 and 1 / MAX_PIXEL_STRETCH <= across / down <= MAX_PIXEL_STRETCH):
        return 1
    return down / across if opened.getexif().get(ExifTags.Base.Orientation) in ON_ITS_SIDE else across / down


def _on_white_paper(picture: Image.Image) -> Image.Image:
    """The picture in 8-bit grey or sRGB, with no transparency."""
    profile = picture.info.get("icc_profile")
    if picture.mode.startswith("I"):  # Converting 16-bit grey directly would clip it to white.
        picture = picture.convert("I").point(lambda grey: grey / 257).convert("L")
    if picture.has_transparency_data:
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
    if picture.mode in ("1", "L"):
        return picture.convert("L")
    if profile:
        with suppress(ImageCms.PyCMSError):  # Viewers also ignore a profile that they cannot use.
            srgb = ImageCms.createProfile("sRGB")
            picture = ImageCms.profileToProfile(picture, BytesIO(profile), srgb, outputMode="RGB") or picture
    return picture.convert("RGB")


def _compress(picture: Image.Image, *, is_photo: bool) -> tuple[bytes, Name]:
    if not is_photo and len(lossless := zlib.compress(picture.tobytes(), 4)) <= MAX_LOSSLESS_BYTES:
        return lossless, Name.FlateDecode
    picture.info.clear()
    picture.save(jpeg := BytesIO(), "JPEG", quality=JPEG_QUALITY)
    return jpeg.getvalue(), Name.DCTDecode
