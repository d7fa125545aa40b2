"""The working, set out as a hand calculation: a short description, the equation, and the clause in the margin."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

from django.utils.safestring import SafeString, mark_safe

from apps.engine.figures import Figure
from apps.engine.tie import Tie
from apps.engine.working.entries import Check, Condition, Entry, Part, Remark, Step, Table
from apps.engine.working.numbers import show_ratio
from apps.sheets.equations import condition_html, step_html
from apps.sheets.maths import number, prose, symbol
from apps.sheets.sketches.failure_paths import failure_sketch
from apps.sheets.verdict import STATUSES, compared

COLUMNS = '<colgroup><col class="words"><col class="symbol"><col><col class="clause"></colgroup>'
Line = Step | Condition | Remark | Check


def working_html(parts: Iterable[Part], tie: Tie) -> SafeString:
    sections = (
        f"<h2>{at}\u2002{prose(part.title)}</h2>{''.join(_blocks(part.entries, tie))}"
        for at, part in enumerate((part for part in parts if part.entries), 1)
    )
    return mark_safe("".join(sections))


def _blocks(entries: Iterable[Entry], tie: Tie) -> Iterator[str]:
    for are_lines, run in groupby(entries, key=lambda entry: isinstance(entry, Line)):
        html = "".join(_entry(entry, tie) for entry in run)
        yield f'<table class="lines" role="presentation">{COLUMNS}{html}</table>' if are_lines else html


def _entry(entry: Entry, tie: Tie) -> str:
    if isinstance(entry, Figure):
        return failure_sketch(entry, tie).html(caption_first=True)
    if isinstance(entry, Table):
        return _table(entry)
    if isinstance(entry, Check):
        return _check(entry)
    if isinstance(entry, Remark):
        return _row("remark", f'<td colspan="3">{prose(entry.words)}</td>', entry.clause)
    if isinstance(entry, Condition):
        return _row("condition", _cells(entry.words, "", condition_html(entry)), entry.clause)
    return _row("step", _cells(entry.words, symbol(entry.symbol.name).html, step_html(entry)), entry.clause)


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
        finding += f'<div class="aside">{prose(check.words)}</div>'
    return (
        f'<tr class="check is-{check.status}" id="check-{escape(check.key)}">'
        f'<td class="words" colspan="2"><b>{prose(check.title)}</b> <small>{escape(check.clause)}</small></td>'
        f'<td class="finding">{finding}</td><td class="status">{STATUSES[check.status]}</td></tr>'
    )


def _table(table: Table) -> str:
    columns = range(len(table.headings))
    numeric = [any(not isinstance(row[at], str) for row in table.rows) for at in columns]
    aligned = [' class="number"' if is_number else "" for is_number in numeric]
    head = "".join(f"<th{aligned[at]}>{prose(table.headings[at])}</th>" for at in columns)
    body = "".join(
        ('<tr class="marked">' if index in table.marked else "<tr>")
        + "".join(f"<td{aligned[at]}>{_cell(row[at])}</td>" for at in columns)
        + "</tr>"
        for index, row in enumerate(table.rows)
    )
    caption = f"<caption>{prose(table.caption)}</caption>"
    return f'<table class="listing">{caption}<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'


def _cell(value: str | float) -> str:
    return prose(value) if isinstance(value, str) else number(value)
