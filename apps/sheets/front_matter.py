"""A package's own pages as HTML: the cover, the contents, the design basis and the member schedule."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby

from django.utils.safestring import SafeString, mark_safe

from apps.sheets.html import heading, rendered
from apps.sheets.maths import prose
from apps.sheets.member_schedule import row_for, schedule_table, trusses_of
from apps.sheets.members import PackageMember
from apps.sheets.titleblock import TitleBlock

ROWS_AT_ONCE = 250  # Laying out takes memory by the row, so a long schedule is printed in parts.
NAMED_ON_COVER = 5
FIGURE = re.compile(r"\d+(?:\.\d+)?(?= (?:kN|kip|mm|in)\b)")


def front_matter(
    title_block: TitleBlock, members: Sequence[PackageMember], design_basis: str = "", appendices: Sequence[str] = ()
) -> Iterator[tuple[TitleBlock, str]]:
    """The title block and body of each part. There is one part, unless a long member schedule continues in others."""
    rows = [row_for(number, member) for number, member in enumerate(members, 1)]
    troubled = [row for kind in ("fail", "caution", "incomplete") for row in rows if row.member.outcome == kind]
    drafts = sum(member.status == "draft" for member in members)
    head = replace(title_block, subject=title_block.subject or "Calculation package")
    context = {
        "schedule": schedule_table(rows[:ROWS_AT_ONCE]),
        "trusses": trusses_of(members),
        "sheets": [row for row in rows if row.member.pdf],
        "design_basis": design_basis,
        "appendices": appendices,
        "total": len(rows),
        "verdicts": Counter(member.outcome for member in members),
        "verdict_notes": _tally((member.verdict_notes for member in members), len(members)),
        "cautions": list(dict.fromkeys(caution for member in members for caution in member.cautions)),
        "imported": sum(member.imported_pdf for member in members),
        "troubled": troubled[:NAMED_ON_COVER],
        "more_troubled": len(troubled[NAMED_ON_COVER:]),
        "drafts": drafts,
        "unissued": sum(member.status == "checked" for member in members),
        "bases": _tally(([member.basis] for member in members), len(members)),
        "materials": sorted(_tally((member.materials for member in members), len(members))),
        "not_checked": _tally(_as_ranges([member.not_checked for member in members]), len(members)),
    }
    yield head, rendered("sheets/package.html", {**heading(head), **context})
    for start in range(ROWS_AT_ONCE, len(rows), ROWS_AT_ONCE):
        part = rows[start : start + ROWS_AT_ONCE]
        further = replace(head, description=f"Member schedule, rows {part[0].number} to {part[-1].number}")
        continued = {"schedule": schedule_table(part), "continued": True}
        yield further, rendered("sheets/package.html", {**heading(further), **continued})


def _as_ranges(statements: Sequence[Sequence[str]]) -> list[list[str]]:
    """Merge statements that differ only in a force or a length into one that gives the range."""
    figures: dict[str, list[list[str]]] = {}
    for statement in {statement for own in statements for statement in own}:
        figures.setdefault(FIGURE.sub("#", statement), []).append(FIGURE.findall(statement))

    @cache
    def ranged(statement: str) -> str:
        columns = zip(*figures[FIGURE.sub("#", statement)], strict=True)
        ranges = (" to ".join(dict.fromkeys((min(each, key=float), max(each, key=float)))) for each in columns)
        return FIGURE.sub(lambda _: next(ranges), statement)

    return [[ranged(statement) for statement in own] for own in statements]


def _tally(statements: Iterable[Sequence[str]], total: int) -> list[tuple[SafeString, str]]:
    """Each statement, the most common first, with the members that it applies to."""
    numbers: dict[str, list[int]] = {}
    for number, own in enumerate(statements, 1):
        for statement in dict.fromkeys(own):
            numbers.setdefault(statement, []).append(number)
    commonest = sorted(numbers.items(), key=lambda item: -len(item[1]))
    return [(mark_safe(prose(statement)), _which(own, total)) for statement, own in commonest]


def _which(numbers: list[int], total: int) -> str:
    if len(numbers) == total:
        return "All"
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), key=lambda at: at[1] - at[0])]
    if len(runs) > 6:
        return f"{len(numbers)} members"
    return "No. " + ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
