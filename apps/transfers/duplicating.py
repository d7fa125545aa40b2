"""Duplicates a calculation or a project. A copy is a new draft with no history or sign-off.

Its inputs remain their author's work, so that a colleague's copy does not let the author check them.
"""

from __future__ import annotations

from typing import Any

from django.contrib.auth.models import User

from apps.calculations import saving
from apps.calculations.authors_and_concerns import authorship
from apps.calculations.copies import create_copy
from apps.calculations.models import Calculation, Revision, Status
from apps.calculations.rechecking import refresh_summary
from apps.engine.calcfile import LONGEST_TITLE, parse
from apps.projects.batched_writing import BATCH, Builder
from apps.projects.models import Project
from apps.transfers.signals import parts_arrived, parts_of

COPY_SUFFIX = " (copy)"


def duplicate(calculation: Calculation, user: User) -> Calculation:
    title = calculation.title[: LONGEST_TITLE - len(COPY_SUFFIX)] + COPY_SUFFIX
    calc, note = parse(calculation.calc | {"title": title}), f"Copied from “{calculation.title}”"
    original = calculation.current
    prepared = saving.prepare(calc, calculation.kept_sections, sizing=original.sizing, note=note)
    return create_copy(original, user, prepared)


def copy_project_contents(original: Project, copy: Project, user: User, builder: Builder, **_: Any) -> None:
    """Results are copied, not recalculated, together with whether they have been rechecked."""
    keys = list(original.calculations.order_by("pk").values_list("pk", flat=True))
    # Read these first. A member that is updated during the copy is then marked out of date, never wrongly up to date.
    parts = parts_of(original, {pk: position for position, pk in enumerate(keys)})
    in_order = Revision.latest().select_related("calculation").order_by("calculation_id")
    copies: list[Calculation] = []
    for start in range(0, len(keys), BATCH):
        latest = list(in_order.filter(calculation__in=keys[start : start + BATCH]))
        drafts = saving.first_versions(copy, user, [_as_draft(revision, original) for revision in latest])
        for revision, draft in zip(latest, drafts, strict=True):
            for name in ("archived", "verified_with", "disputed"):
                setattr(draft.calculation, name, getattr(revision.calculation, name))
            copies.append(draft.calculation)
        builder.insert(copies[start:])
        builder.insert(drafts)
    parts_arrived.send(Project, project=copy, user=user, parts=parts, calculations=copies, builder=builder)


def _as_draft(revision: Revision, original: Project) -> saving.Prepared:
    if revision.imported:
        refresh_summary(revision)  # Version 1.0.0 stored the columns that the project file gave.
    outcome = revision.outcome() | {"status": Status.DRAFT}
    del outcome["saved_at"]
    note = f"Copied from the project “{original.name}”"
    carried = authorship(revision) | {name: getattr(revision, name) for name in ("program_version", "stored_concerns")}
    return saving.Prepared(outcome, revision.result, revision.sizing, note, carried)
