"""The sheet as HTML, the same for the screen and for the PDF."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from apps.drawing.paper import text_width
from apps.engine import VERSION
from apps.engine.report import Report
from apps.engine.working.entries import Part
from apps.sheets.axial import axial_columns
from apps.sheets.maths import prose
from apps.sheets.sketches import general_sketches
from apps.sheets.tables import check_rows, input_columns
from apps.sheets.titleblock import TitleBlock
from apps.sheets.verdict import VERDICTS, findings, shows_both_sides
from apps.sheets.working import working_html

NARROW_CELLS = ("job_number", "calculated_by", "checked_by", "approved_by")  # Of the title block.
NARROW_CELL_WIDTH = 68.0  # As `text_width` measures it.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def sheet_html(
    report: Report,
    title_block: TitleBlock,
    *,
    summary: bool = False,
    extra_parts: Sequence[Part] = (),
    caution: str = "",  # Why the verdict cannot be relied on, such as "Out of date". It is shown in place of a pass.
) -> SafeString:
    """One `<article>`, styled by static/sheets/sheet.css. `extra_parts` come before the report's own working."""
    governing = report.governing
    rules = [check for check in report.checks.values() if not check.is_strength]
    # A summary counts the connection's rules that are met, and lists the rest.
    listed = [check for check in rules if not summary or check.status != "pass" or check.key.startswith("member.")]
    axial = axial_columns(report.axial, report.tie.units.force) if shows_both_sides(report) else []
    context = {
        **heading(with_subject(title_block, report)),
        "report": report,
        "summary": summary,
        "verdict": VERDICTS[report.verdict],
        "caution": caution if report.verdict == "pass" else "",
        "axial": axial,
        "has_bending": any(side.with_bending for side in axial),
        "findings": findings(report),
        "strengths": check_rows(report.strengths, governing, linked=not summary),
        "rules": check_rows(listed, governing, linked=not summary),
        "rules_met": len(rules) - len(listed),
        "input_columns": input_columns(report.inputs),
        "sketches": [mark_safe(sketch.html()) for sketch in general_sketches(report)],
        "assumptions": [mark_safe(prose(words)) for words in report.assumptions],
        "symbols": "" if summary else mark_safe(prose("; ".join(report.symbol_key))),
        "working": "" if summary else working_html((*extra_parts, *report.parts), report),
        "not_checked": [mark_safe(prose(words)) for words in report.not_checked],
    }
    return rendered("sheets/sheet.html", context)


def with_subject(title_block: TitleBlock, report: Report) -> TitleBlock:
    return replace(title_block, subject=title_block.subject or report.tie.calc.title or report.member_name)


def heading(title_block: TitleBlock) -> dict[str, Any]:
    """The context for the title block's template."""
    sizes = {name: _size_class(getattr(title_block, name)) for name in NARROW_CELLS}
    return {"head": title_block, "sizes": sizes, "logo": logo_address(title_block), "version": VERSION}


def _size_class(text: str) -> str:
    """Smaller type for a name with a long word in it, which would otherwise be split between two lines."""
    widest = max(map(text_width, text.replace("-", " ").split()), default=0.0)
    return "smallest" if widest > 1.25 * NARROW_CELL_WIDTH else "smaller" if widest > NARROW_CELL_WIDTH else ""


def logo_address(title_block: TitleBlock) -> str:
    if not (logo := title_block.logo):
        return ""
    kind = "png" if logo.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{b64encode(logo).decode()}"


def printable(text: str) -> str:
    """Control characters and lone surrogates cannot be printed or encoded, so each becomes a replacement mark."""
    return _UNPRINTABLE.sub("\ufffd", text)


def rendered(template: str, context: Mapping[str, Any]) -> SafeString:
    return mark_safe(printable(render_to_string(template, context)))
