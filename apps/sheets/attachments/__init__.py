"""Turns an uploaded picture or PDF into a PDF that only draws its pages, ready to be an appendix of a package."""

from __future__ import annotations

import json
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

from apps.sheets.attachments import limits
from apps.sheets.attachments.limits import AttachmentError

SOURCE_ROOT = Path(__file__).resolve().parents[3]
TOO_COMPLEX = "This file is damaged, or needs too much time or memory to read. Print it to a new PDF and attach that."


@dataclass(frozen=True, slots=True)
class CleanFile:
    pdf: bytes = field(repr=False)
    pages: int
    is_picture: bool
    keeps_pdfa: bool  # A package that includes these pages still conforms to PDF/A.
    changes: list[str]  # Sentences that say what was removed or changed.


def check_size(size: int) -> None:
    if size == 0:
        raise AttachmentError("The file is empty.")
    if size > limits.MAX_FILE_BYTES:
        raise AttachmentError(f"The file is over the limit of {limits.MAX_FILE_BYTES // 10**6} MB.")


def clean(content: bytes) -> CleanFile:
    """Raises `AttachmentError`. The file is read in another process, since a small one can expand to gigabytes."""
    check_size(len(content))
    command = [sys.executable, "-m", "apps.sheets.attachments.process"]
    try:
        finished = subprocess.run(
            command, input=content, capture_output=True, cwd=SOURCE_ROOT, timeout=limits.MAX_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        raise AttachmentError(TOO_COMPLEX) from None
    header, _, pdf = finished.stdout.partition(b"\n")
    if "error" in (details := json.loads(header)):
        raise AttachmentError(details["error"])
    return CleanFile(pdf, **details)
