"""Run as a script. Reads a file from standard input, and writes a line of JSON followed by the cleaned PDF."""

from __future__ import annotations

import json
import sys
from contextlib import suppress
from dataclasses import asdict
from io import BytesIO

from pikepdf import ObjectStreamMode

from apps.sheets.attachments import TOO_COMPLEX, CleanFile, limits
from apps.sheets.attachments.limits import AttachmentError
from apps.sheets.attachments.pdfs import is_pdf, read_pdf
from apps.sheets.attachments.pictures import read_picture
from apps.sheets.pdfa import draws_only_plain_images


def clean_in_this_process(content: bytes) -> CleanFile:
    is_picture = not is_pdf(content)
    with (read_picture if is_picture else read_pdf)(content) as (pdf, changes):
        pdf.save(output := BytesIO(), object_stream_mode=ObjectStreamMode.generate, deterministic_id=True)
        if output.tell() > limits.MAX_FILE_BYTES:
            raise AttachmentError(
                f"As pages of a package, this file would be over the limit of {limits.MAX_FILE_BYTES // 10**6} MB. "
                "Attach fewer pages, or use a lower resolution."
            )
        return CleanFile(output.getvalue(), len(pdf.pages), is_picture, draws_only_plain_images(pdf), changes)


def _limit_resources() -> None:
    if sys.platform != "win32":
        import resource

        for kind, limit in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, limits.MAX_MEMORY_BYTES)):
            with suppress(ValueError, OSError):  # A lower limit is already set.
                resource.setrlimit(kind, (limit, limit))


def _send(details: dict[str, object], pdf: bytes = b"") -> None:
    sys.stdout.buffer.write(json.dumps(details).encode() + b"\n" + pdf)


if __name__ == "__main__":
    _limit_resources()
    try:
        file = clean_in_this_process(sys.stdin.buffer.read())
    except AttachmentError as error:
        _send({"error": str(error)})
    except MemoryError:
        _send({"error": TOO_COMPLEX})
    else:
        details = asdict(file)
        _send(details, details.pop("pdf"))
