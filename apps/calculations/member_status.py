"""A member's status: its saved verdict, and every reason not to rely on that verdict today.

Pages, exports, PDFs and sign-off all use this module. Higher apps add their own reasons through two signals.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet
from django.dispatch import Signal

from apps.calculations import reports
from apps.calculations.models import Calculation, Revision, Verdict
from apps.calculations.rechecking import recheck
from apps.engine import VERSION
from apps.engine.working.units import KN_PER_KIP
from apps.projects.models import Project
from apps.sheets.members import Caution

# Sent with `revisions`, each with its calculation. A receiver returns {a revision's id: [Concern, ...]}.
concerns_wanted = Signal()
# Sent with `project`. A receiver returns a query for the ids of calculations whose latest version has a concern.
flagged_calculations_wanted = Signal()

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
    "A later version of this calculation has a larger force.",
    "Review the latest version.",
)


@dataclass(frozen=True, slots=True)
class MemberStatus:
    verdict: str  # As it was saved.
    concerns: tuple[Concern, ...] = ()  # The most important first.

    @property
    def key(self) -> str:
        return self.concerns[0].key if self.concerns else self.verdict

    @property
    def label(self) -> str:
        return self.concerns[0].label if self.concerns else Verdict(self.verdict).label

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
        disputes = _disputes(revisions, budget)
        answers: Sequence[tuple[Any, Any]] = concerns_wanted.send(Revision, revisions=revisions)
        for revision in revisions:
            from_receivers = [concern for _, answer in answers for concern in answer.get(revision.pk, ())]
            concerns = (*from_receivers, _later_version(revision), disputes[revision.pk])
            statuses[revision.pk] = MemberStatus(revision.verdict, tuple(filter(None, concerns)))
    return statuses


def attach_statuses(calculations: Iterable[Calculation]) -> None:
    """Give each calculation a `member_status`, that of its latest version, for a template to show."""
    by_id = {calculation.pk: calculation for calculation in calculations}
    latest = dict(Revision.latest().filter(calculation__in=list(by_id)).values_list("pk", "calculation"))
    for pk, status in statuses_of(latest, MAX_RECHECKS_PER_PAGE).items():
        vars(by_id[latest[pk]])["member_status"] = status


def needs_attention(project: Project) -> Q:
    """Selects the project's calculations that fail, are incomplete or have a concern."""
    chosen = Q(verdict__in=(Verdict.FAIL, Verdict.INCOMPLETE)) | Q(disputed=True)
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
    outcome = ("verdict", "demand", "units")
    of_calculation = (f"calculation__{name}" for name in (*outcome, "version", "verified_with", "disputed"))
    own = ("number", "program_version", "imported", *outcome)
    return revisions.select_related("calculation").only(*own, *of_calculation)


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


def _later_version(revision: Revision) -> Concern | None:
    latest = revision.calculation
    if revision.number == latest.version or revision.verdict == Verdict.FAIL:
        return None
    if latest.verdict == Verdict.FAIL:
        return LATER_FAILS
    if latest.disputed or (latest.verdict == Verdict.INCOMPLETE and revision.verdict != Verdict.INCOMPLETE):
        return LATER_UNCONFIRMED
    # The margin allows for a force that was rounded when the units were changed.
    return LATER_LARGER_FORCE if _in_kilonewtons(latest) > 1.001 * _in_kilonewtons(revision) else None


def _in_kilonewtons(saved: Calculation | Revision) -> float:
    return (saved.demand or 0.0) * (KN_PER_KIP if saved.units == "US" else 1)
