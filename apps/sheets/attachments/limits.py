"""The limits of one attached file. docs/submittals.md states them."""

MAX_FILE_BYTES = 25_000_000  # As uploaded, and again after cleaning.
MAX_PAGES = 300
MAX_PIXELS = 80_000_000  # Enough for an A1 drawing scanned at 300 dpi.
MAX_UNPACKED_BYTES = 500_000_000  # Of a PDF's compressed content, or of all the pages of a TIFF.
MAX_SECONDS = 40
MAX_MEMORY_BYTES = 2_000_000_000


class AttachmentError(Exception):
    """The reason why a file cannot be attached, in words for the person who chose it."""


def check_pages(count: int) -> None:
    if count > MAX_PAGES:
        raise AttachmentError(f"The file has {count:,} pages, and the limit is {MAX_PAGES}. Attach fewer pages.")


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise AttachmentError(
            f"Unpacked, the file is over the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
            "Attach fewer pages, or use a lower resolution."
        )
