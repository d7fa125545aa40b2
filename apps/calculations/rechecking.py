"""Results saved by another version of the program, or taken from a file, are worked again before a list shows them."""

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


def verify(calculations: Iterable[Calculation]) -> None:
    """Set `disputed` on each, once for each version of the program. The saved results are left alone."""
    unverified = {it.pk: it for it in calculations if it.verified_with != VERSION}
    if not unverified:
        return
    columns = {it: _verified_columns(it) for it in Revision.latest().filter(calculation__in=unverified)}
    with transaction.atomic():
        for revision, verified in columns.items():
            vars(unverified[revision.calculation_id]).update(verified)
            unchanged = Calculation.objects.filter(pk=revision.calculation_id, version=revision.number)
            unchanged.update(verified_with=VERSION, **verified)


def relist(revision: Revision) -> bool:
    """Take an imported revision's listed columns from its inputs, unsaved. Says whether its results stand.

    Results that do not stand are left as they were recorded, as is all of a revision that the engine refuses.
    """
    try:
        report = reports.report_of(revision)
    except InputError:
        return False
    stands, summary = reports.agrees(revision.result, report.as_json()), saving.summarise(report)
    vars(revision).update({name: summary[name] for name in (*FROM_INPUTS, *(FROM_RESULTS if stands else ()))})
    return stands


def _verified_columns(revision: Revision) -> Json:
    if not revision.imported:
        return {"disputed": not reports.stands(revision)}
    disputed, listed = not relist(revision), saving.listed(revision)
    return {name: listed[name] for name in (*FROM_INPUTS, *FROM_RESULTS, "sort_title", "keywords")} | {
        "disputed": disputed
    }
