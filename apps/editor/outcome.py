"""What the verdict bar above the sheet says."""

from __future__ import annotations

from typing import Any

from apps.calculations.plain_text import plain
from apps.editor.conversion import active_fields, field_for
from apps.editor.form import FIELDS
from apps.editor.form.self_weight import MOMENT, is_out_of_date
from apps.editor.form.state import FormState
from apps.engine.assembly.restraint import inputs_for_compression
from apps.engine.report import Report
from apps.engine.working.numbers import show
from apps.sheets.axial import axial_columns
from apps.sheets.equations import figures_between


def outcome_of(report: Report, state: FormState) -> dict[str, Any]:
    demand, capacity, unit = report.governing_forces
    figures = figures_between(demand or 0.0, capacity)
    broken = [rule.title for rule in report.checks.values() if rule.status == "fail" and not rule.is_strength]
    has_compression = report.compressed or report.tie.calc.member.buckling
    return {
        "is_loaded": demand is not None,
        "demand": "" if demand is None else f"{show(demand, figures)} {unit}",
        # An interaction has no unit, and its demand is the utilisation.
        "capacity": f"{show(capacity, figures)} {unit}" if unit else "",
        "sides": axial_columns(report.axial, report.tie.units.force) if has_compression else [],
        "governing": plain(report.governing.title),
        "failed_rule": plain("; ".join(broken)),
        "notes": _notes(report, state),
        "missing": _missing_fields(report, state),
        "old_self_weight": is_out_of_date(state) and (MOMENT if state.takes_moments else "notes"),
    }


def _notes(report: Report, state: FormState) -> list[str]:
    """Without the note that names the missing inputs, since the bar links to their fields."""
    if not report.missing_inputs:
        return list(report.verdict_notes)
    _, request = inputs_for_compression(report.tie.calc, state.standard, report.tie.section.shape)
    return [note for note in report.verdict_notes if note != report.tie.notation.words(request)]


def _missing_fields(report: Report, state: FormState) -> dict[str, str]:
    """The label of each field that would complete the calculation, by its name."""
    fields = active_fields(state) if report.missing_inputs else []
    names = (field_for(key, fields) for key in report.missing_inputs)
    return {name: FIELDS[name].label_for(state) for name in names}
