"""The working, set out as a hand calculation: a short description, the equation, and the clause in the margin."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape
from itertools import groupby

from django.utils.safestring import SafeString, mark_safe

from apps.engine.report import Report
from apps.engine.working.entries import Check, Condition, Entry, Part, Remark, Step, Table
from apps.engine.working.expressions import Symbol
from apps.engine.working.numbers import show_ratio
from apps.sheets.equations import condition_html, is_long, step_html
from apps.sheets.maths import number, prose, symbol
from apps.sheets.sketches.column_curve import column_curve_html
from apps.sheets.sketches.failure_paths import failure_sketch
from apps.sheets.verdict import STATUSES, compared

COLUMNS = '<colgroup><col class="words"><col class="symbol"><col><col class="clause"></colgroup>'
LONG_CLAUSE = 9  # Characters. Eurocode references, such as "1-8 Table 3.4", need a wider margin.
MAX_INDENTED_COLUMNS = 5  # A table with more uses the whole width, so that its rows do not wrap.
Line = Step | Condition | Remark | Check


def working_html(parts: Iterable[Part], report: Report) -> SafeString:
    writer = _Writer(report)
    return mark_safe("".join([writer.part(part) for part in parts if part.entries]))


class _Writer:
    """Numbers the parts, and refers back to a long step instead of printing it again."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._part = 0
        clauses = [check.clause for check in report.checks.values()]
        are_long = sum(map(len, clauses)) > LONG_CLAUSE * len(clauses)
        self._table = f'<table class="lines{" has-long-clauses" if are_long else ""}" role="presentation">{COLUMNS}'
        self._printed: dict[str, tuple[Symbol, int]] = {}  # The symbol and part of each long equation.

    def part(self, part: Part) -> str:
        self._part += 1
        html = f"<h2>{self._part}\u2002{prose(part.title)}</h2>"
        for are_lines, run in groupby(part.entries, key=lambda entry: isinstance(entry, Line)):
            block = "".join(map(self._entry, run))
            html += f"{self._table}{block}</table>" if are_lines else block
        is_buckling = any(isinstance(entry, Check) and entry.key == "member.compression" for entry in part.entries)
        if is_buckling and (curve := self._report.column_curve):
            html += column_curve_html(curve)
        return html

    def _entry(self, entry: Entry) -> str:
        if isinstance(entry, Step):
            return self._step(entry)
        if isinstance(entry, Check):
            return _check(entry)
        if isinstance(entry, Remark):
            return _row("remark", f'<td colspan="3">{prose(entry.words)}</td>', entry.clause)
        if isinstance(entry, Condition):
            return _row("condition", _cells(entry.words, "", condition_html(entry)), entry.clause)
        if isinstance(entry, Table):
            return _table(entry)
        return failure_sketch(entry, self._report.tie).html(caption_first=True)

    def _step(self, step: Step) -> str:
        words, equation = step.words, step_html(step)
        if equation in self._printed:
            earlier, part = self._printed[equation]
            words += ", as above" if part == self._part else f", as in part {part}"
            equation = step_html(step._replace(formula=earlier, raw_unit=""))
        elif is_long(equation):
            self._printed[equation] = step.symbol, self._part
        return _row("step", _cells(words, symbol(step.symbol.name).html, equation), step.clause)


def _cells(words: str, name: str, maths: str) -> str:
    return f'<td class="words">{prose(words)}</td><td class="symbol">{name}</td><td class="maths">{maths}</td>'


def _row(kind: str, cells: str, clause: str) -> str:
    margin = f'<td class="clause">{escape(clause)}</td>' if clause else ""
    return f'<tr class="{kind}">{cells}{margin}</tr>'


def _check(check: Check) -> str:
    finding = f'<span class="maths">{condition_html(check.condition)}</span>' if check.condition else ""
    if check.is_strength and check.utilisation is None:
        finding = finding or f"Capacity {compared(check)[1]}"
    elif check.is_strength:
        finding += f";\u2002utilisation\u00a0{show_ratio(check.utilisation or 0.0)}"
    if check.words:
        finding += (".\u2002" if finding else "") + f'<span class="aside">{prose(check.words)}</span>'
    return (
        f'<tr class="check is-{check.status}" id="check-{escape(check.key)}">'
        f'<td class="words" colspan="2"><b>{prose(check.title)}</b> <small>{escape(check.clause)}</small></td>'
        f'<td class="finding">{finding}</td><td class="status">{STATUSES[check.status]}</td></tr>'
    )


def _table(table: Table) -> str:
    columns = range(len(table.headings))
    numeric = [any(not isinstance(row[at], str) or row[at] == "–" for row in table.rows) for at in columns]
    aligned = [' class="number"' if is_number else "" for is_number in numeric]
    # A screen reader would announce a blank heading as a heading, so it is an ordinary cell.
    head = "".join(
        f"<th{aligned[at]}>{prose(heading)}</th>" if (heading := table.headings[at]) else "<td></td>" for at in columns
    )
    body = "".join(
        ('<tr class="marked">' if index in table.marked else "<tr>")
        + "".join(f"<td{aligned[at]}>{_cell(row[at])}</td>" for at in columns)
        + "</tr>"
        for index, row in enumerate(table.rows)
    )
    caption = f"<caption>{prose(table.caption)}</caption>"
    kind = "listing is-wide" if len(table.headings) > MAX_INDENTED_COLUMNS else "listing"
    return f'<table class="{kind}">{caption}<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


def _cell(value: str | float) -> str:
    return prose(value) if isinstance(value, str) else number(value)
