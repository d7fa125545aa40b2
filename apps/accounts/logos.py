"""Turns an uploaded picture into a logo. Only its pixels are stored, so nothing else in the file is ever served."""

from hashlib import sha256
from io import BytesIO

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from PIL import Image, ImageFile, ImageOps

from apps.accounts.models import Logo

MAX_MEGABYTES = 2
MAX_BYTES = MAX_MEGABYTES * 2**20
MAX_SIDE = 4000
STORED_SIZE = (800, 400)  # Over 300 dpi in a title block, and small enough to embed in every sheet.
FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")

TOO_MANY_PIXELS = f"The logo is over {MAX_SIDE} pixels wide or high. Scale it down."
NOT_A_PICTURE = "This is not a PNG, JPEG, GIF, WebP or BMP picture, or it is damaged. Save the logo as a PNG."


def validate_and_store(content: bytes) -> Logo:
    """Store the picture, or raise `ValidationError` with the reason."""
    return store(as_png(content))


def store(png: bytes) -> Logo:
    return Logo.objects.get_or_create(digest=sha256(png).hexdigest(), defaults={"png": png})[0]


def as_png(content: bytes) -> bytes:
    if len(content) > MAX_BYTES:
        raise ValidationError(f"The logo is over {MAX_MEGABYTES} MB. Save a smaller copy.")
    try:
        picture = _read(content)
    except Image.DecompressionBombError:
        raise ValidationError(TOO_MANY_PIXELS) from None
    except ValidationError:
        raise
    except Exception:  # Pillow's decoders raise many kinds of error on a damaged file.
        raise ValidationError(NOT_A_PICTURE) from None
    picture.thumbnail(STORED_SIZE, Image.Resampling.LANCZOS)
    on_paper = Image.new("RGB", picture.size, "white")
    on_paper.paste(picture, mask=picture)
    png = BytesIO()
    on_paper.save(png, "PNG")
    return png.getvalue()


def logo_response(logo: Logo | None) -> HttpResponse:
    if logo is None:
        raise Http404
    return HttpResponse(bytes(logo.png), content_type="image/png", headers={"Cache-Control": "private, no-cache"})


def _read(content: bytes) -> Image.Image:
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint turns this on for the whole process.
    with Image.open(BytesIO(content), formats=FORMATS) as opened:
        if max(opened.size) > MAX_SIDE:  # Known from the header, before any pixel is decoded.
            raise ValidationError(TOO_MANY_PIXELS)
        upright = ImageOps.exif_transpose(opened)
    if upright.mode == "I;16":  # Converting 16-bit grey would clip it to white.
        upright = upright.point(lambda grey: grey / 257)
    return upright.convert("RGBA")
