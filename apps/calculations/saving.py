"""Creates and saves calculations. Each save adds a revision, and is refused if someone else has saved first."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from apps.accounts.people import printed_name
from apps.calculations.authors_and_concerns import authorship, inherit_authors, inherit_concerns
from apps.calculations.equivalence import same_calculation, same_document
from apps.calculations.json_files import refuse_unstorable
from apps.calculations.models import Calculation, Outcome, Revision
from apps.calculations.plain_text import folded, plain
from apps.calculations.reports import agrees
from apps.calculations.signals import revisions_saved
from apps.catalogues.lookup import resolve
from apps.engine import VERSION
from apps.engine.calcfile import Calc, Json, parse
from apps.engine.check import check
from apps.engine.geometry.section import Section
from apps.engine.report import Report
from apps.projects.models import Project

BATCH = 500


class Conflict(Exception):  # noqa: N818
    """Someone else has saved a newer version. Nothing was stored."""

    def __init__(self, latest: Revision) -> None:
        super().__init__(f"{latest.saved_by_name} has saved “{latest.title}” since you opened it.")
        self.latest = latest


@dataclass(frozen=True, slots=True)
class Prepared:
    """A calculation with its results, ready to store. It holds no report, so thousands take little memory."""

    outcome: Json  # The fields of `Outcome`.
    result: Json
    sizing: Json | None = None
    note: str = ""
    carried: Json | None = None  # Fields copied from another revision, such as its author.
    even_if_unchanged: bool = False


def prepare(
    calc: Calc, sections: Mapping[str, Section] | None = None, *, sizing: Json | None = None, note: str = ""
) -> Prepared:
    """Check `calc`, or raise `InputError`. `sections` override the catalogue. Call it outside any transaction."""
    for field, text in {"title": calc.title, "notes": calc.notes, "load.source": calc.load.source or ""}.items():
        refuse_unstorable(text, field)
    resolved = resolve(calc, sections or {})
    report = check(calc, resolved)
    inputs = {"calc": calc.as_json(), "sections": {name: section.as_json() for name, section in resolved.items()}}
    return Prepared(inputs | summarise(report), report.as_json(), sizing, note)


def summarise(report: Report) -> Json:
    failed_rules = [rule.title for rule in report.checks.values() if rule.status == "fail" and not rule.is_strength]
    return {
        "title": report.tie.calc.title.strip() or report.member_name,
        "verdict": report.verdict,
        "section": report.member_name,
        "joint": report.joint_name,
        "basis": report.basis,
        "units": report.tie.units.system,
        "demand": report.demand,
        "capacity": report.capacity,
        "utilisation": report.utilisation,
        "governing": plain(report.governing.title),
        "failed_rule": plain("; ".join(failed_rules)),
        "mass": report.tie.mass,
        "bolt_count": report.tie.bolt_count,
    }


def create(
    project: Project,
    user: User,
    calc: Calc,
    sections: Mapping[str, Section] | None = None,
    *,
    sizing: Json | None = None,
    note: str = "",
) -> Calculation:
    return create_many(project, user, [prepare(calc, sections, sizing=sizing, note=note)])[0]


def save(
    calculation: Calculation,
    user: User,
    calc: Calc,
    based_on: int,
    *,
    sections: Mapping[str, Section] | None = None,
    sizing: Json | None = None,
    note: str = "",
) -> Revision:
    """Store the next revision, or raise `Conflict` if `based_on` is not the latest. Adds none if nothing changed."""
    sections = calculation.kept_sections if sections is None else sections
    return save_many(user, [(calculation, prepare(calc, sections, sizing=sizing, note=note), based_on)])[0]


def first_versions(project: Project, user: User, prepared: Sequence[Prepared]) -> list[Revision]:
    """Build the first revision of each new calculation, without saving either."""
    signature = _signature(user)
    revisions = [_revision(item, 1, signature) for item in prepared]
    for revision in revisions:
        revision.calculation = Calculation(project=project, **calculation_columns(revision))
    return revisions


@transaction.atomic
def create_many(project: Project, user: User, prepared: Sequence[Prepared]) -> list[Calculation]:
    revisions = first_versions(project, user, prepared)
    calculations = Calculation.objects.bulk_create([it.calculation for it in revisions], batch_size=BATCH)
    revisions_saved.send(Revision, revisions=Revision.objects.bulk_create(revisions, batch_size=BATCH))
    project.touch()
    return calculations


@transaction.atomic
def save_many(user: User, changes: Sequence[tuple[Calculation, Prepared, int]]) -> list[Revision]:
    """Save all these changes to one project, or none. Return the latest revisions, and update the objects passed."""
    signature = _signature(user)
    latest: list[Revision] = []
    for start in range(0, len(changes), BATCH):
        batch = changes[start : start + BATCH]
        previous = lock([calculation for calculation, _, _ in batch])
        if refusal := archived_refusal(list(previous)):
            raise PermissionDenied(refusal)
        latest += [_next_revision(previous[old.pk], item, based_on, signature) for old, item, based_on in batch]
        unsaved = [revision for revision in latest[start:] if revision.pk is None]
        # The author is still the person who saves only if neither a restore nor the previous version gave one.
        inherit_authors([it for it in unsaved if it.number > 2 and it.calculated_at == signature["calculated_at"]])
        inherit_concerns(unsaved)
    added = Revision.objects.bulk_create([revision for revision in latest if revision.pk is None], batch_size=BATCH)
    for (calculation, _, _), revision in zip(changes, latest, strict=True):
        revision.calculation = calculation
        vars(calculation).update(calculation_columns(revision))
    _update_calculations(added)
    revisions_saved.send(Revision, revisions=added)
    if added:
        added[0].calculation.project.touch()
    return latest


def _update_calculations(added: Sequence[Revision]) -> None:
    """The rows exist and are locked. An upsert writes a batch in one statement, far sooner than `bulk_update`."""
    if not added:
        return
    rows = [
        Calculation(pk=it.calculation_id, project_id=it.calculation.project_id, **calculation_columns(it))
        for it in added
    ]
    columns = list(calculation_columns(added[0]))
    Calculation.objects.bulk_create(rows, BATCH, update_conflicts=True, update_fields=columns, unique_fields=["id"])


def restore(revision: Revision, user: User, based_on: int) -> Revision:
    """Save an old revision's inputs as the next draft. They remain their author's work."""
    note = f"Restored from version {revision.number}"
    prepared = prepare(revision.parsed, revision.kept_sections, sizing=revision.sizing, note=note)
    return save_many(user, [(revision.calculation, replace(prepared, carried=authorship(revision)), based_on)])[0]


def start_draft(revision: Revision, user: User, note: str, sections: Mapping[str, Section]) -> Revision:
    """Save the latest revision's inputs again as an unchecked draft, recalculated by the current engine."""
    prepared = replace(prepare(revision.parsed, sections, note=note), even_if_unchanged=True)
    return save_many(user, [(revision.calculation, prepared, revision.number)])[0]


def rename(calculation: Calculation, user: User, title: str, based_on: int) -> Revision:
    return save(calculation, user, parse(calculation.calc | {"title": title}), based_on, note="Renamed")


def lock(calculations: Sequence[Calculation]) -> dict[int, Revision]:
    """Lock the calculations until the transaction ends. Return their latest revisions, by calculation id."""
    rows = Calculation.objects.filter(pk__in=[calculation.pk for calculation in calculations])
    held = list(rows.select_for_update().order_by("pk").values_list("pk", flat=True))
    return {revision.calculation_id: revision for revision in Revision.latest().filter(calculation__in=held)}


def archived_refusal(calculation_ids: Sequence[int]) -> str:
    """An error message if any of these calculations is archived. Call it while they are locked."""
    title = Calculation.objects.filter(pk__in=calculation_ids, archived=True).values_list("title", flat=True).first()
    return "" if title is None else f"“{title}” is archived. Restore it from the project's list to change it."


def calculation_columns(revision: Revision) -> Json:
    """The columns of a calculation whose latest revision this is."""
    state = {"version": revision.number, "verified_with": VERSION, "disputed": False}
    return revision.outcome() | state | _search_columns(revision) | {"signoff_imported": revision.signoff_imported}


def _search_columns(outcome: Outcome) -> Json:
    padded = re.sub(r"\d+", lambda digits: digits[0].zfill(8), outcome.title.casefold())
    words = (outcome.title, outcome.section, outcome.joint, outcome.governing, outcome.failed_rule, outcome.basis)
    return {"sort_title": padded[:200], "keywords": folded(" ".join(words))}


def _signature(user: User) -> Json:
    name, now = printed_name(user), timezone.now()
    saved = {"saved_by": user, "saved_by_name": name, "saved_at": now, "program_version": VERSION}
    accounts = {"saved_by_account": user.username, "author_account": user.username}
    return saved | accounts | {"author_id": user.pk, "author_name": name, "calculated_at": now}


def _revision(item: Prepared, number: int, signature: Json) -> Revision:
    details: dict[str, Any] = {"result": item.result, "sizing": item.sizing, "note": item.note}
    signed = signature | (item.carried or {})
    return Revision(number=number, **item.outcome, **details, **signed)


def _next_revision(previous: Revision, item: Prepared, based_on: int, signature: Json) -> Revision:
    revision = _revision(item, previous.number + 1, signature)
    revision.calculation_id = previous.calculation_id
    same_design = same_calculation(previous, revision)
    if same_design and revision.sizing is None:
        revision.sizing = previous.sizing
    unchanged = same_design and same_document(previous, revision) and revision.sizing == previous.sizing
    if unchanged and agrees(previous.result, revision.result) and not item.even_if_unchanged:
        return previous
    if previous.number != based_on:
        raise Conflict(previous)
    # Keep the author even if the results have changed, so that nobody can check their own inputs.
    if same_design:
        vars(revision).update(authorship(previous))
    return revision
