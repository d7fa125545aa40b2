"""The verdict box and the table of checks. Pass and fail differ in wording and shape as well as in colour."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from apps.engine.report import Report, Verdict
from apps.engine.standards import standard_named
from apps.engine.working.entries import Check, Status
from apps.engine.working.numbers import show_inches, show_ratio
from apps.engine.working.units import US
from apps.engine.working.work import OPPOSITE, holds
from apps.sheets.equations import figures_between, quantity
from apps.sheets.maths import NO_BREAK, prose

VERDICTS: dict[Verdict, str] = {"pass": "Passes", "fail": "Fails", "incomplete": "Incomplete", "no_load": "No load"}
STATUSES: dict[Status, str] = {"pass": "✓\u00a0Pass", "fail": "×\u00a0FAIL", "warn": "▲\u00a0Warning", "no_load": "–"}
LIMITS = {"≥": "at least", ">": "more than", "≤": "at most", "<": "less than"}
BAR_LIMIT = 48  # The position of a utilisation of 1, on a bar of length 60.


class CheckRow(NamedTuple):
    key: str
    title: SafeString
    clause: str
    demand: SafeString
    capacity: SafeString
    ratio: str
    bar: SafeString
    status: Status
    status_words: str
    governs: bool


def bar(utilisation: float | None, fails: bool) -> SafeString:
    """The utilisation as a bar. Above 1, it extends past the limit mark."""
    if utilisation is None:
        return SafeString()
    length = min(utilisation * BAR_LIMIT, 60)
    return mark_safe(
        '<svg class="bar" xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 8" aria-hidden="true">'
        f'<path d="M0 1.5H{BAR_LIMIT}v5H0z" fill="#e1e5ea"/>'
        f'<path d="M0 1.5H{length:.1f}v5H0z" fill="{"#b3261e" if fails else "#3d6494"}"/>'
        f'<path d="M{BAR_LIMIT} 0h.7v8h-.7z" fill="#1b2330"/></svg>'
    )


def compared(check: Check) -> tuple[str, str]:
    """The demand and the capacity, to as many figures as it takes to tell them apart."""
    figures = figures_between(check.demand or 0.0, check.capacity or 0.0)
    demand, capacity = (
        "–" if value is None else quantity(value, check.unit, figures) for value in (check.demand, check.capacity)
    )
    return demand, capacity


def check_row(check: Check, governs: bool = False) -> CheckRow:
    demand, capacity = compared(check)
    if check.condition and not check.is_strength:
        # A rule's row shows the value provided, then its limit.
        asked = check.condition.relation if check.status == "pass" else OPPOSITE[check.condition.relation]
        if check.unit == US.length:
            demand, capacity = _in_inches(check.demand, demand), _in_inches(check.capacity, capacity)
        provided, limit = (capacity, demand) if asked in ("≥", ">") else (demand, capacity)
        demand, capacity = provided, f"{LIMITS[asked]} {limit}"
    utilisation = check.utilisation if check.is_strength else None
    return CheckRow(
        key=check.key,
        title=mark_safe(prose(check.title)),
        clause=check.clause,
        demand=mark_safe(demand),
        capacity=mark_safe(capacity),
        ratio="" if utilisation is None else show_ratio(utilisation),
        bar=bar(utilisation, check.status == "fail"),
        status=check.status,
        status_words=STATUSES[check.status],
        governs=governs,
    )


def _in_inches(inches: float | None, in_decimals: str) -> str:
    """Such as 3/16 in. A length that is not a whole number of thirty-seconds stays in decimals."""
    text = show_inches(inches or 0.0)
    return f"{text}{NO_BREAK}{US.length_in_text}" if "/" in text else f"{in_decimals}."


def shows_both_sides(report: Report) -> bool:
    """Whether the verdict box has a table of tension and compression, which a plain tie does not need."""
    return report.axial.compression is not None


def findings(report: Report) -> list[SafeString]:
    """The reasons for the verdict, the most serious first."""
    sentences = []
    if failed := _titles(report, "fail"):
        sentences.append(f"<b>Not met: {failed}.</b>")
    if report.needs_compression_check:
        size = f" of {quantity(report.compression, report.tie.units.force)}" if report.compression else ""
        checked = "only partly checked" if report.partly_checked else "not checked"
        sentences.append(f"<b>The member must also carry compression{size}, and its buckling is {checked}.</b>")
    sentences += _governing(report)
    sentences += _limited_by_connection(report)
    sentences += [f"<b>{escape(note)}</b>" for note in report.verdict_notes]
    if warned := _titles(report, "warn"):
        sentences.append(f"Warning. Recommendation not met: {warned}.")
    if missing := _not_given(report):
        sentences.append(f"Not checked: {missing}.")
    return [mark_safe(sentence) for sentence in sentences]


def _governing(report: Report) -> list[str]:
    """The utilisation is shown next to the demand and capacity that it is the ratio of."""
    unit, governing = report.tie.units.force, report.governing
    title = _in_sentence(governing.title)
    if report.demand is None or governing.demand is None:
        capacity = quantity(report.capacity, unit)
        if report.compression_capacity is not None:
            capacity += f" in tension and {quantity(report.compression_capacity, unit)} in compression"
        return [f"No force is given. Capacity {capacity}.", f"Governing check: {title}."]
    # An interaction has no unit: its demand is the utilisation itself.
    forces = f", {' against '.join(compared(governing))}" if governing.unit else ""
    sentences = [] if shows_both_sides(report) else [f"Design tension {quantity(report.demand, unit)}."]
    sentences += [
        f"Governing check: {title}{forces}; utilisation\u00a0{show_ratio(report.utilisation or 0)}.",
    ]
    member_force = governing.demand / (governing.share or 1)
    # A service compression is not a share of the design tension, so dividing it by that share means nothing.
    at_service = "slip" in governing.key and report.carried_compression
    if governing.share and not at_service and holds(member_force, ">", max(report.demand, report.carried_compression)):
        sentences.append(f"The connection is designed for a minimum force of {quantity(member_force, unit)}.")
    return sentences


def _limited_by_connection(report: Report) -> list[str]:
    """Explains a capacity in compression that is less than the buckling strength in the table of checks."""
    member, capacity = report.checks.get("member.compression"), report.compression_capacity
    if member and member.capacity and capacity and holds(capacity, "<", member.capacity):
        own = quantity(member.capacity, member.unit, figures_between(capacity, member.capacity))
        return [f"The connection limits the capacity in compression; the member's own is {own}."]
    return []


def _not_given(report: Report) -> str:
    """Checks that a reader would expect the verdict to cover, but whose inputs were not given."""
    tie = report.tie
    has_limit = standard_named(tie.calc.standard).limits_slenderness and tie.section.shape != "rod"
    gaps = {
        "slenderness": has_limit and tie.calc.member.length is None,
        "the gusset": (tie.bolts or tie.welds) and not (tie.gussets or tie.splice),
    }
    return " and ".join(name for name, left_out in gaps.items() if left_out)


def _titles(report: Report, status: Status) -> str:
    return "; ".join(_in_sentence(check.title) for check in report.checks.values() if check.status == status)


def _in_sentence(title: str) -> str:
    return prose(title[0].lower() + title[1:])
