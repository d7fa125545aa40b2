"""Results and errors as plain text, for the command line."""

from __future__ import annotations

import re
import sys

from apps.calculations.plain_text import CHECK_STATUSES, plain, quantity
from apps.engine.errors import InputError
from apps.engine.report import Report
from apps.engine.working.entries import Check
from apps.engine.working.numbers import show_ratio

FAILS = 1
BAD_INPUT = 2
CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
VERDICTS = {
    "pass": "PASS",
    "fail": "FAIL",
    "incomplete": "INCOMPLETE: the member must also carry compression, which is not checked or only partly checked",
    "no_load": "NO LOAD: capacities only",
}
HEADINGS = ("Check", "Clause", "Demand", "Capacity", "Ratio", "Result")


def printable(text: str) -> str:
    """Replace control characters, and any character that the console cannot encode."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return CONTROL.sub(" ", text).encode(encoding, "replace").decode(encoding)


def describe_error(file: str, error: InputError) -> str:
    return f"{file}: error: " + " ".join(str(fault) for fault in error.faults).replace("\n", " ")


def describe_report(file: str, report: Report) -> str:
    demand, capacity, unit = report.governing_forces
    outcome = f"capacity {quantity(capacity, unit)}"
    if report.utilisation is not None:
        kind = "force" if unit == report.tie.units.force else "demand"
        outcome = f"{kind} {quantity(demand, unit)}, {outcome}, utilisation {show_ratio(report.utilisation)}"
    lines = [
        report.tie.calc.title.replace("\n", " "),
        f"{report.member_name}; {report.joint_name}; {report.basis}",
        f"{plain(report.governing.title)} governs: {outcome}",
        *report.verdict_notes,
    ]
    table = columns([HEADINGS, *map(_row, report.checks.values())], right=(2, 3, 4))
    not_checked = ["Not checked:", *(f"- {plain(words)}" for words in report.not_checked)]
    body = [*filter(None, lines), "", *table, "", *not_checked]
    return "\n".join([f"{file}: {VERDICTS[report.verdict]}", *(f"  {line}".rstrip() for line in body), "", ""])


def columns(rows: list[tuple[str, ...]], right: tuple[int, ...] = ()) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(f"{cell:{'>' if at in right else '<'}{widths[at]}}" for at, cell in enumerate(row)) for row in rows
    ]


def _row(check: Check) -> tuple[str, ...]:
    ratio = show_ratio(check.utilisation) if check.is_strength and check.utilisation is not None else ""
    sizes = quantity(check.demand, check.unit), quantity(check.capacity, check.unit)
    return plain(check.title), check.clause, *sizes, ratio, CHECK_STATUSES[check.status]
