"""The rows of the tables of checks and inputs. They are built here because a template's loops are slow."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape

from django.utils.safestring import SafeString, mark_safe

from apps.engine.working.entries import Check, InputGroup
from apps.sheets.maths import NO_BREAK
from apps.sheets.verdict import check_row

CHARACTERS_IN_A_LINE = 48  # Of an input's value, roughly.
_UNBROKEN_SPACE = re.compile(r" (?== \d)|(?<==) (?=\d)|(?<=about) ")


def check_rows(checks: Iterable[Check], governing: Check, *, linked: bool) -> SafeString:
    """If `linked`, each title links to its working."""
    return mark_safe("".join([_check(check, check is governing, linked) for check in checks]))


def input_columns(groups: Sequence[InputGroup]) -> list[SafeString]:
    """The rows of two columns of nearly equal height."""
    heights = [1.5 + sum(1 + len(given.value) // CHARACTERS_IN_A_LINE for given in group.givens) for group in groups]
    split = min(range(1, len(groups) + 1), key=lambda at: max(sum(heights[:at]), sum(heights[at:])))
    return [mark_safe("".join(map(_group, column))) for column in (groups[:split], groups[split:])]


def _check(check: Check, governs: bool, linked: bool) -> str:
    row = check_row(check)
    title = f'<a href="#check-{escape(row.key)}">{row.title}</a>' if linked else row.title
    if check.is_strength:
        limit = f'<td class="number">{row.capacity}</td><td class="number">{row.ratio}</td><td>{row.bar}</td>'
    else:
        limit = f'<td class="inset" colspan="3">{row.capacity}</td>'
    return (
        f'<tr class="is-{row.status}{" marked" if governs else ""}"><td>{title}{" (governs)" if governs else ""}</td>'
        f'<td>{escape(row.clause)}</td><td class="number">{row.demand}</td>{limit}'
        f'<td class="status">{row.status_words}</td></tr>'
    )


def _group(group: InputGroup) -> str:
    rows = (f'<tr><td class="name">{_cell(it.label)}</td><td>{_cell(it.value)}</td></tr>' for it in group.givens)
    return f'<tr><th colspan="2">{escape(group.title)}</th></tr>{"".join(rows)}'


def _cell(text: str) -> str:
    """A line does not break between a symbol and its value, or before the letter of an axis."""
    return escape(_UNBROKEN_SPACE.sub(NO_BREAK, text))
