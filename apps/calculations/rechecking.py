"""Recalculates results that were imported or saved by another release, before a list shows them."""

from __future__ import annotations

from collections.abc import Iterable

from django.db import transaction

from apps.calculations import reports, saving
from apps.calculations.models import Calculation, Revision
from apps.engine import VERSION
from apps.engine.calcfile import Json
from apps.engine.errors import InputError

FROM_INPUTS = ("title", "section", "joint", "basis", "units", "mass", "bolt_count")
FROM_RESULTS = ("governing", "failed_rule")


def recheck(calculations: Iterable[Calculation]) -> None:
    """Set `disputed` on each calculation, once for each release. The saved results are not changed."""
    unverified = {it.pk: it for it in calculations if it.verified_with != VERSION}
    if not unverified:
        return
    columns = {it: _rechecked_columns(it) for it in Revision.latest().filter(calculation__in=unverified)}
    with transaction.atomic():
        for revision, verified in columns.items():
            vars(unverified[revision.calculation_id]).update(verified)
            unchanged = Calculation.objects.filter(pk=revision.calculation_id, version=revision.number)
            unchanged.update(verified_with=VERSION, **verified)


def refresh_summary(revision: Revision) -> bool:
    """Recalculate an imported revision's summary fields, without saving. Return whether its results are unchanged.

    Results that differ stay as they were recorded. So does every field if the engine rejects the inputs.
    """
    try:
        report = reports.report_of(revision)
    except InputError:
        return False
    unchanged, summary = reports.agrees(revision.result, report.as_json()), saving.summarise(report)
    vars(revision).update({name: summary[name] for name in (*FROM_INPUTS, *(FROM_RESULTS if unchanged else ()))})
    return unchanged


def _rechecked_columns(revision: Revision) -> Json:
    if not revision.imported:
        return {"disputed": not reports.results_unchanged(revision)}
    disputed, listed = not refresh_summary(revision), saving.calculation_columns(revision)
    return {name: listed[name] for name in (*FROM_INPUTS, *FROM_RESULTS, "sort_title", "keywords")} | {
        "disputed": disputed
    }
