"""File downloads, with names that are safe on every system."""

from __future__ import annotations

import re
import unicodedata
from typing import IO

from django.http import FileResponse

MAX_STEM_BYTES = 150  # Most file systems allow 255.
RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)  # By Windows.


def attachment(file: IO[bytes], name: str, content_type: str) -> FileResponse:
    headers = {"Cache-Control": "private, no-store"}
    return FileResponse(file, as_attachment=True, filename=name, content_type=content_type, headers=headers)


def file_stem(*words: str) -> str:
    """A file name from users' text in any script, without characters that are special in paths or headers."""
    text = " ".join(words).replace("/", "-")
    visible = "".join(" " if it in '\\:*?"<>|%;' or unicodedata.category(it)[0] == "C" else it for it in text)
    stem = " ".join(visible.split()).encode()[:MAX_STEM_BYTES].decode(errors="ignore").strip(" .-")
    return f"Tiesheet {stem}".strip() if not stem or RESERVED.match(stem) else stem
