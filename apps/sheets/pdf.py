"""Makes a sheet's PDF with its calc file attached, and reads the attachments of an uploaded PDF."""

from __future__ import annotations

import json
import zlib
from collections.abc import Mapping, Sequence
from io import BytesIO

import pikepdf

from apps.engine.errors import InputError
from apps.engine.report import Report
from apps.engine.tie import Tie
from apps.engine.working.entries import Part
from apps.sheets.html import sheet_html, with_subject
from apps.sheets.titleblock import TitleBlock

CALC_FILE = "calc.json"
SECTIONS_FILE = "sections.json"
SECTIONS_FORMAT = 1
MAX_ATTACHMENT_BYTES = 1_000_000


def sheet_pdf(
    report: Report,
    title_block: TitleBlock,
    *,
    summary: bool = False,
    extra_parts: Sequence[Part] = (),
    attachments: Mapping[str, bytes] | None = None,
) -> bytes:
    # WeasyPrint takes most of a second to import, so import it only when a PDF is needed.
    from apps.sheets import printing

    title_block = with_subject(title_block, report)
    body = sheet_html(report, title_block, summary=summary, extra_parts=extra_parts)
    sections = {"format": SECTIONS_FORMAT, "sections": _named_sections(report.tie)}
    own = {CALC_FILE: _json(report.tie.calc.as_json()), SECTIONS_FILE: _json(sections)}
    with printing.exclusive():
        lay_out = printing.lay_out_summary if summary else printing.lay_out_full_sheet
        return printing.write(lay_out(body, title_block), {**own, **(attachments or {})})


def attached_calc_file(pdf: bytes) -> bytes:
    if (calc := _attachment(pdf, CALC_FILE)) is None:
        raise InputError(
            "file",
            "This PDF does not contain exactly one calculation. Choose one sheet as it was downloaded from Tiesheet, "
            "not a package, a scan or a copy printed to PDF.",
        )
    return calc


def attached_sections(pdf: bytes) -> bytes | None:
    """The catalogue properties that the sheet used, as JSON: each section under its name in the calc file."""
    if (data := _attachment(pdf, SECTIONS_FILE)) is None:
        return None
    try:
        document = json.loads(data)
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict) or document.get("format") != SECTIONS_FORMAT or "sections" not in document:
        raise InputError("file", "The section properties in this PDF are damaged, or come from a later release.")
    return _json(document["sections"])


def _named_sections(tie: Tie) -> dict[str, object]:
    used = {
        "member.section": tie.section,
        "connection.splice.other": tie.splice.other_section if tie.splice else None,
        "connection.lug.section": tie.lug.section if tie.lug else None,
    }
    return {name: section.as_json() for field, name in tie.calc.section_names().items() if (section := used[field])}


def _json(document: object) -> bytes:
    return json.dumps(document, indent=2, ensure_ascii=False).encode(errors="backslashreplace")


def _attachment(pdf: bytes, name: str) -> bytes | None:
    try:
        with pikepdf.open(BytesIO(pdf)) as document:
            if name not in document.attachments:
                return None
            return _decompress(document.attachments[name].get_file().obj)
    except InputError:
        raise
    except pikepdf.PasswordError:
        raise InputError("file", "This PDF is locked with a password. Choose the sheet as it was downloaded.") from None
    except (pikepdf.PdfError, zlib.error, RuntimeError, TypeError, ValueError, KeyError, AttributeError):
        raise InputError("file", "This file is not a PDF, or it is damaged.") from None


def _decompress(stream: pikepdf.Object) -> bytes:
    """Decompress no more than the size limit, because a small stream can expand to gigabytes."""
    data, compression = stream.read_raw_bytes(), stream.get("/Filter")
    if compression in (pikepdf.Name.FlateDecode, pikepdf.Array([pikepdf.Name.FlateDecode])):
        data = zlib.decompressobj().decompress(data, MAX_ATTACHMENT_BYTES + 1)
    elif compression is not None:
        raise InputError("file", "Another program has rewritten this PDF. Choose the sheet as it was downloaded.")
    if len(data) > MAX_ATTACHMENT_BYTES:
        raise InputError("file", "The file attached to this PDF is over 1 MB, too large to be a calculation.")
    return data
