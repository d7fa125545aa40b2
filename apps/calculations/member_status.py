"""A member's status: its saved verdict, and every reason not to rely on that verdict today.

Pages, exports, PDFs and sign-off all use this module. Higher apps add their own reasons through signals.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet
from django.dispatch import Signal

from apps.calculations import reports
from apps.calculations.models import Calculation, Revision, StoredConcern, Verdict
from apps.calculations.rechecking import recheck
from apps.calculations.saved_forces import SavedForces, forces_by_version
from apps.engine import VERSION
from apps.engine.procedure.scope import SEISMIC_NOTE
from apps.projects.models import Project
from apps.sheets.members import Caution

# Sent with `revisions`, each with its calculation. A receiver returns {a revision's id: [Concern or Note, ...]}.
concerns_wanted = Signal()
# Sent with `project`. A receiver returns a query for the ids of calculations whose latest version has a concern.
flagged_calculations_wanted = Signal()
# Sent with `revisions`. A receiver returns {a revision's id: [StoredConcern, ...]}: those to store without it.
concerns_to_store_wanted = Signal()

BATCH = 500
MAX_RECHECKS_PER_PAGE = 200  # About a second of work. After an upgrade, a page may have thousands to recheck.


@dataclass(frozen=True, slots=True)
class Concern:
    """A reason not to rely on a saved verdict. Its text must be ASCII, because it is also stamped on PDF pages."""

    key: str
    label: str  # Shown in place of the verdict.
    reason: str
    remedy: str

    @property
    def message(self) -> str:
        return f"{self.reason} {self.remedy}"


DISPUTED = Concern(
    "disputed",
    "Results differ",
    "This release of Tiesheet gives different results from those that were saved.",
    "Start a new draft, and have it checked.",
)
NOT_RECHECKED = Concern(
    "unverified",
    "Not rechecked",
    "These results were saved by another release of Tiesheet, or imported, and have not been rechecked yet.",
    "Open the calculation to recheck them.",
)
LATER_FAILS = Concern(
    "later_fails", "Later version fails", "A later version of this calculation fails.", "Review the latest version."
)
LATER_UNCONFIRMED = Concern(
    "later_unconfirmed",
    "Superseded",
    "A later version of this calculation is incomplete, or its results are in doubt.",
    "Review the latest version.",
)
LATER_LARGER_FORCE = Concern(
    "later_larger_force",
    "Superseded",
    "A later version of this calculation has a larger force or moment.",
    "Review the latest version.",
)
_NEW_FORCES = "Enter the member's current design forces."
STORED: dict[str, Concern] = {
    StoredConcern.GONE: Concern(
        "gone", "Gone from the model", "These forces belong to a member that is no longer in the model.", _NEW_FORCES
    ),
    StoredConcern.UNCOMBINED: Concern(
        "uncombined",
        "Loads not combined",
        "These forces came from unfactored load cases that were not combined, so they may be too low.",
        "Enter the design forces from the load combinations.",
    ),
    StoredConcern.OLD_FORCES: Concern(
        "stale", "Out of date", "These forces differ from those that were in the member's schedule.", _NEW_FORCES
    ),
    StoredConcern.OLD_LENGTH: Concern(
        "stale",
        "Out of date",
        "This length differs from the one that was in the member's schedule.",
        "Enter the member's current length.",
    ),
}


class Note(NamedTuple):
    """A remark that is shown wherever the verdict is. Unlike a concern, it does not prevent a sign-off."""

    text: str
    qualifier: str = ""  # If it has one, a pass is never shown plain, but as "Pass, no length".

    @property
    def is_seismic(self) -> bool:
        return "seismic" in self.text.lower()

    @property
    def label(self) -> str:
        if self.text.startswith("Member only"):
            return "Member only"
        return "Seismic rules not checked" if self.is_seismic else "See note on sheet"


@dataclass(frozen=True, slots=True)
class MemberStatus:
    verdict: str  # As it was saved.
    concerns: tuple[Concern, ...] = ()  # The most important first.
    notes: tuple[Note, ...] = ()

    @property
    def key(self) -> str:
        return self.concerns[0].key if self.concerns else self.verdict

    @property
    def label(self) -> str:
        return self.caution or ", ".join(filter(None, (Verdict(self.verdict).label, self.qualifier)))

    @property
    def qualifier(self) -> str:
        return ", ".join(note.qualifier for note in self.notes if note.qualifier and self.passes)

    @property
    def caution(self) -> str:
        """The label of the most important concern, if there is one."""
        return self.concerns[0].label if self.concerns else ""

    @property
    def passes(self) -> bool:
        return self.key == Verdict.PASS

    @property
    def cautions(self) -> tuple[Caution, ...]:
        """The concerns, as a PDF prints them."""
        return tuple(Caution(concern.label, concern.reason, concern.remedy) for concern in self.concerns)

    @property
    def message(self) -> str:
        """What is wrong and what to do about it. Empty when the saved verdict can be relied on."""
        return " ".join(concern.message for concern in self.concerns)


def status_of(revision: Revision) -> MemberStatus:
    return statuses_of([revision.pk])[revision.pk]


def statuses_of(revision_ids: Iterable[int], max_rechecks: int | None = None) -> dict[int, MemberStatus]:
    """Current statuses, by revision id. Revisions beyond `max_rechecks` are marked `NOT_RECHECKED`."""
    budget, statuses = _RecheckBudget(max_rechecks), {}
    ids = list(revision_ids)
    for start in range(0, len(ids), BATCH):
        revisions = list(_status_fields_only(Revision.objects.filter(pk__in=ids[start : start + BATCH])))
        disputes, forces = _disputes(revisions, budget), _forces_of_earlier_and_latest(revisions)
        answers: Sequence[tuple[Any, Any]] = concerns_wanted.send(Revision, revisions=revisions)
        for revision in revisions:
            from_receivers = [concern for _, answer in answers for concern in answer.get(revision.pk, ())]
            stored = [STORED[key] for key in revision.stored_concerns.split()]
            concerns = (*from_receivers, *stored, _later_version(revision, forces), disputes[revision.pk])
            notes = (*_notes(revision), *(each for each in from_receivers if isinstance(each, Note)))
            reasons = tuple(each for each in concerns if isinstance(each, Concern))
            statuses[revision.pk] = MemberStatus(revision.verdict, reasons, notes)
    return statuses


def concerns_without_schedule(revision: Revision) -> set[str]:
    """The concerns to store on a copy. It belongs to no schedule, so nothing else would flag it."""
    answers: Sequence[tuple[Any, Any]] = concerns_to_store_wanted.send(Revision, revisions=[revision])
    keys = {key for _, answer in answers for key in answer.get(revision.pk, ())}
    return keys.union(revision.stored_concerns.split())


def attach_statuses(calculations: Iterable[Calculation]) -> None:
    """Give each calculation a `member_status`, that of its latest version, for a template to show."""
    by_id = {calculation.pk: calculation for calculation in calculations}
    latest = dict(Revision.latest().filter(calculation__in=list(by_id)).values_list("pk", "calculation"))
    for pk, status in statuses_of(latest, MAX_RECHECKS_PER_PAGE).items():
        vars(by_id[latest[pk]])["member_status"] = status


def needs_attention(project: Project) -> Q:
    """Selects the project's calculations that fail, are incomplete or have a concern."""
    chosen = Q(verdict__in=(Verdict.FAIL, Verdict.INCOMPLETE)) | Q(disputed=True)
    # Few versions have stored concerns. With a filter on the project, SQLite would read all of its versions instead.
    with_stored = Revision.latest().filter(pk__in=Revision.objects.exclude(stored_concerns="").values("pk"))
    chosen |= Q(pk__in=with_stored.values("calculation"))
    for _, flagged in flagged_calculations_wanted.send(Project, project=project):
        chosen |= Q(pk__in=flagged)
    return chosen


@dataclass(slots=True)
class _RecheckBudget:
    left: int | None

    def take(self) -> bool:
        if self.left is not None:
            self.left -= 1
        return self.left is None or self.left >= 0


def _status_fields_only(revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    of_calculation = (f"calculation__{name}" for name in ("verdict", "version", "verified_with", "disputed"))
    own = ("number", "program_version", "imported", "verdict", "stored_concerns")
    notes = {"verdict_notes": F("result__verdict_notes"), "seismic_load": F("calc__load__seismic")}
    return revisions.select_related("calculation").only(*own, *of_calculation).annotate(**notes)


def _disputes(revisions: Sequence[Revision], budget: _RecheckBudget) -> dict[int, Concern | None]:
    """Whether the current engine gives different results for each revision. For a latest version this is stored."""
    calculations = {revision.calculation_id: revision.calculation for revision in revisions}
    for revision in revisions:
        revision.calculation = calculations[revision.calculation_id]
    unverified = [it for it in calculations.values() if it.verified_with != VERSION]
    rechecked = [calculation for calculation in unverified if budget.take()]
    recheck(rechecked)
    skipped = {it.pk for it in unverified} - {it.pk for it in rechecked}
    found: dict[int, Concern | None] = {}
    for revision in revisions:
        if revision.number == revision.calculation.version:
            disputed = DISPUTED if revision.calculation.disputed else None
            found[revision.pk] = NOT_RECHECKED if revision.calculation_id in skipped else disputed
        elif revision.program_version == VERSION and not revision.imported:
            found[revision.pk] = None
        elif budget.take():
            found[revision.pk] = None if reports.results_unchanged(Revision.objects.get(pk=revision.pk)) else DISPUTED
        else:
            found[revision.pk] = NOT_RECHECKED
    return found


def _notes(revision: Revision) -> tuple[Note, ...]:
    stored = vars(revision)["verdict_notes"]  # From a project file, this may be anything.
    notes = [Note(text) for text in stored if isinstance(text, str)] if isinstance(stored, list) else []
    if vars(revision)["seismic_load"] and not any(note.is_seismic for note in notes):
        notes.append(Note(SEISMIC_NOTE))  # Release 1.0.0 stored no notes.
    return tuple(notes)


def _forces_of_earlier_and_latest(revisions: Sequence[Revision]) -> dict[tuple[int, int], SavedForces]:
    earlier = [revision for revision in revisions if revision.number != revision.calculation.version]
    if not earlier:
        return {}
    chosen = Revision.objects.filter(pk__in=[revision.pk for revision in earlier])
    calculations = {revision.calculation_id for revision in earlier}
    numbers = {revision.calculation.version for revision in earlier}
    latest = Revision.objects.filter(calculation__in=calculations, number__in=numbers)
    return forces_by_version(chosen) | forces_by_version(latest)


def _later_version(revision: Revision, forces: dict[tuple[int, int], SavedForces]) -> Concern | None:
    latest = revision.calculation
    if revision.number == latest.version or revision.verdict == Verdict.FAIL:
        return None
    if latest.verdict == Verdict.FAIL:
        return LATER_FAILS
    if latest.disputed or (latest.verdict == Verdict.INCOMPLETE and revision.verdict != Verdict.INCOMPLETE):
        return LATER_UNCONFIRMED
    larger = forces[latest.pk, latest.version].any_exceeds(forces[latest.pk, revision.number])
    return LATER_LARGER_FORCE if larger else None
