"""Each member's status, allowing for edits made to its calculation since the schedule last saved it."""

from __future__ import annotations

from typing import Any

from django.db import transaction
from django.db.models import Case, F, OuterRef, Q, QuerySet, Subquery, Value, When

from apps.calculations.member_status import DISPUTED, MAX_RECHECKS_PER_PAGE, NOT_RECHECKED, Concern, Note
from apps.calculations.models import Calculation
from apps.calculations.rechecking import recheck
from apps.engine import VERSION
from apps.engine.errors import InputError
from apps.schedules import details
from apps.schedules.models import Import, Member, Pending, Schedule

GONE = Concern(
    "gone",
    "Gone from the model",
    "This member was not in the latest import of its schedule, so its forces are not current.",
    "Import forces that include it, or archive the calculation.",
)
UNCOMBINED = Concern(
    "uncombined",
    "Loads not combined",
    "Several unfactored load cases were enveloped without being combined, so the design forces may be too low.",
    "Import the forces into the schedule again, as basic load cases or as factored combinations.",
)
OUT_OF_DATE = Concern(
    "stale",
    "Out of date",
    "This version does not have the forces, length or detail that its schedule now gives the member.",
    "Open the schedule, press Check if it is offered, and use the latest version.",
)
NO_LENGTH = Note("The member has no length, so its slenderness is not checked.", "no length")
CONCERNS = {concern.key: concern for concern in (UNCOMBINED, OUT_OF_DATE, DISPUTED, NOT_RECHECKED)}

STATES = {
    "fail": "Fail",
    **{key: concern.label for key, concern in CONCERNS.items()},
    "unchecked": "Not checked",
    "incomplete": "Incomplete",
    "no_length": f"Pass, {NO_LENGTH.qualifier}",
    "pass": "Pass",
    "slack": "Never in tension",
    "left_out": "Left out",
    GONE.key: GONE.label,
}
PASSING = ("no_length", "pass")
CHECKED = ("fail", "incomplete", *PASSING)
TO_CHECK = ("stale", "disputed", "unverified", "unchecked")  # Checking the schedule settles these.
ACTIVE = (*CHECKED, "uncombined", *TO_CHECK)  # The members that must have a verdict.


def uncombined_schedules() -> QuerySet[Schedule]:
    """Those whose latest import multiplied the envelope of several load cases by one load factor."""
    latest = Import.objects.filter(schedule=OuterRef("schedule")).order_by("-pk").values("pk")[:1]
    enveloped = Import.objects.filter(pk=Subquery(latest), cases__1__isnull=False).exclude(factor=1)
    return Schedule.objects.filter(pk__in=enveloped.values("schedule"))


def is_uncombined(schedule: Schedule) -> bool:
    return uncombined_schedules().filter(pk=schedule.pk).exists()


# `member_status` for a latest version, as SQL, so that 20,000 members can be counted, filtered and sorted by it.
_STATE = Case(
    When(gone=True, then=Value("gone")),
    When(Q(left_out=True) | Q(calculation__archived=True), then=Value("left_out")),
    When(calculation__isnull=False, schedule__in=uncombined_schedules(), then=Value("uncombined")),
    When(Q(calculation__isnull=False) & ~Q(pending=""), then=Value("stale")),
    When(tension=0, schedule__ties_only=True, then=Value("slack")),
    When(calculation__isnull=True, then=Value("unchecked")),
    When(~Q(calculation__verified_with=VERSION), then=Value("unverified")),
    When(calculation__disputed=True, then=Value("disputed")),
    When(calculation__verdict="pass", typed_length=None, model_length=None, then=Value("no_length")),
    default=F("calculation__verdict"),
)


def with_states(members: QuerySet[Member]) -> QuerySet[Any]:
    """Annotates each member with `state`, a key of STATES."""
    return members.annotate(state=_STATE)


def members_of(schedule: Schedule, *states: str) -> QuerySet[Any]:
    members = with_states(schedule.members.all())
    return members.filter(state__in=states) if states else members


def state_of(member: Member) -> str:
    """The state of a member that came from `members_of`."""
    state: str = vars(member)["state"]
    return state


def refresh(*schedules: Schedule) -> None:
    """Call it before reading states. Results from another version of the program are rechecked, up to a limit."""
    record_edits(*schedules)
    members = Member.objects.filter(schedule__in=schedules, calculation__isnull=False)
    unverified = members.exclude(calculation__verified_with=VERSION).values_list("calculation", flat=True)
    recheck(Calculation.objects.filter(pk__in=list(unverified[:MAX_RECHECKS_PER_PAGE])).only("verified_with"))


def record_edits(*schedules: Schedule, among: QuerySet[Member] | None = None) -> None:
    """An edited length or detail is the engineer's, and stays. An edited force puts the member out of date.

    With `among`, only those members of the schedules are looked at.
    """
    by_pk = {schedule.pk: schedule for schedule in schedules}
    members = Member.objects.filter(schedule__in=schedules) if among is None else among
    members = members.filter(calculation__isnull=False)
    edited = members.exclude(seen_version=F("calculation__version"))
    found = [
        (member.pk, member.seen_version, member.pending, _edits(by_pk[member.schedule_id], member))
        for member in edited.select_related("calculation", "group").iterator(500)
    ]
    if found:
        with transaction.atomic():
            for pk, seen, pending, edits in found:
                Member.objects.filter(pk=pk, seen_version=seen, pending=pending).update(**edits)


def _edits(schedule: Schedule, member: Member) -> dict[str, object]:
    assert member.calculation
    calc = member.calculation.parsed
    edits: dict[str, object] = {
        "seen_version": member.calculation.version,
        "own_detail": not member.group or details.differs(calc, member.group.detail, member),
    }
    try:
        details.require_basis(schedule, calc)
    except InputError as error:
        return edits | {"pending": member.pending or Pending.FORCES, "problem": error.message}
    if member.pending:
        return edits
    if calc.member.length != member.length:
        if _was_restored(member) and calc.member.length != member.model_length:
            return edits | {"pending": Pending.FORCES}
        edits["typed_length"] = None if calc.member.length == member.model_length else calc.member.length
    if not details.has_forces_of(schedule, calc, member) or (member.model_length and not calc.member.length):
        edits["pending"] = Pending.FORCES
    return edits


def _was_restored(member: Member) -> bool:
    """A length that comes back with a restored version is an old one, not one that the engineer has just typed."""
    assert member.calculation
    return member.calculation.revisions.filter(number__gt=member.seen_version, note__startswith="Restored").exists()
