"""Sign-off: from draft to checked to issued. It is refused unless the version that the user saw is still the latest."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from apps.accounts.people import comparable_name, names_of, printed_name
from apps.calculations import reports, saving
from apps.calculations.member_status import statuses_of
from apps.calculations.models import Calculation, Revision, Status
from apps.calculations.rechecking import recheck
from apps.engine import VERSION
from apps.jobs.running import JobError, Progress
from apps.projects.access import require_editor
from apps.submittals.models import Review, ReviewState
from apps.submittals.pdfs import cache
from apps.submittals.pdfs.render import render

FIRST_MARK = "A"
CHECK_FIELDS = ("status", "checked_by", "checked_by_account", "checker_name", "checker_entered_by", "checked_at")


class SignOffError(Exception):
    """A refused sign-off or step of a review. The message is shown to the user."""


@dataclass(frozen=True, slots=True)
class Issue:
    mark: str  # If blank, each calculation gets its own next mark.
    description: str
    approver: str


def authored_by(revisions: Sequence[Revision], user: User) -> list[Revision]:
    """The revisions that `user` wrote. An imported author has no account, so is compared with all the user's names."""
    names = _known_names(user) if any(revision.author_id is None for revision in revisions) else set()
    return [it for it in revisions if it.author_id == user.pk or (it.author_id is None and names & _author_names(it))]


def mark_checked(revisions: Sequence[Revision], user: User, outside_checker: str = "") -> None:
    """Mark all the revisions as checked, or raise `SignOffError` and mark none."""
    _validate_checker(revisions, user, outside_checker)
    for revision in revisions:
        _require_same_results(revision)
    recheck(revision.calculation for revision in revisions)  # This is slow, so do it before locking.
    name = printed_name(user)
    entered_by = name if outside_checker else ""
    check = (Status.CHECKED, user, user.username, outside_checker or name, entered_by, timezone.now())
    with transaction.atomic():
        lock_and_validate(revisions, Status.DRAFT, user)
        Revision.objects.filter(pk__in=[it.pk for it in revisions]).update(
            **dict(zip(CHECK_FIELDS, check, strict=True))
        )
        Calculation.objects.filter(pk__in=[it.calculation_id for it in revisions]).update(status=Status.CHECKED)
        reviews = Review.objects.filter(calculation__in=[it.calculation_id for it in revisions])
        reviews.update(state=ReviewState.CHECKED, checker=user, changed_at=timezone.now())
        cache.render_soon(revisions)
        revisions[0].calculation.project.touch()


def issue(revision: Revision, user: User, details: Issue) -> Revision:
    """Freeze a checked revision with its PDF. The PDF is rendered first, so that every issue has one."""
    issued = Revision.objects.select_related("calculation__project").get(pk=revision.pk)
    project = issued.calculation.project
    issued.mark = details.mark or next_mark(issued.calculation)
    validate_issue(issued, issued.mark)
    issued.status, issued.description, issued.approver_name = Status.ISSUED, details.description, details.approver
    issued.issued_by, issued.issued_by_name, issued.issued_at = user, printed_name(user), timezone.now()
    issued.issued_by_account = user.username
    issued.title_block = {key: it for key, it in project.title_block().items() if key in reports.PROJECT_DETAILS}
    issued.logo = project.logo
    content = render(cache.sheet_order(issued, reports.title_block_of(issued), summary=False))
    with transaction.atomic():
        lock_and_validate([issued], Status.CHECKED, user)
        issued.save()
        cache.freeze(issued, content)
        Review.objects.filter(calculation=issued.calculation_id).delete()
        Calculation.objects.filter(pk=issued.calculation_id).update(
            status=Status.ISSUED, issued_mark=issued.mark, signoff_imported=False
        )
        project.touch()
    return issued


def validate_issue(revision: Revision, mark: str) -> None:
    _require_status(revision, Status.CHECKED)
    _require_same_results(revision)
    require_not_archived([revision])
    _require_no_concern([revision])
    if mark.casefold() in _marks_used(revision.calculation):
        raise SignOffError(f"“{revision.title}” has already been issued as revision {mark}. Choose another mark.")


def issue_many(progress: Progress) -> str:
    """Job handler. When resumed, it skips the revisions that it has already issued."""
    arguments, user = progress.job.arguments, progress.job.user
    if user is None:
        raise JobError("The account that started this job no longer exists.")
    total, refusals = len(arguments["revisions"]), []
    for done, pk in enumerate(arguments["revisions"]):
        revision = Revision.objects.get(pk=pk)
        progress.update(done, total, f"Issuing “{revision.title}”")
        try:
            if not revision.is_issued:
                issue(revision, user, Issue(**arguments["issue"]))
        except SignOffError as refusal:
            refusals.append(str(refusal))
    if refusals:
        raise JobError(f"{total - len(refusals)} of {total} were issued. " + " ".join(refusals[:10]))
    return f"Issued {total} calculations."


def next_mark(calculation: Calculation) -> str:
    """The first mark is A. After that, B follows A and P2 follows P1."""
    used, mark = _marks_used(calculation), calculation.issued_mark or FIRST_MARK
    while mark.casefold() in used:
        if numbered := re.fullmatch(r"(.*?)([0-9]{1,3})", mark):
            mark = f"{numbered[1][:4]}{int(numbered[2]) + 1:0{len(numbered[2])}}"
        else:
            mark = mark[:-1] + chr(ord(mark[-1]) + 1) if re.search("[A-Ya-y]$", mark) else f"{mark[:4]}1"
    return mark


def _marks_used(calculation: Calculation) -> set[str]:
    return {it.casefold() for it in calculation.revisions.filter(status=Status.ISSUED).values_list("mark", flat=True)}


def _validate_checker(revisions: Sequence[Revision], user: User, outside_checker: str) -> None:
    if not outside_checker:
        if own := authored_by(revisions, user):
            raise SignOffError(f"You are the author of “{own[0].title}”, so someone else must check it.")
        return
    name = comparable_name(outside_checker)
    own = [revision for revision in revisions if name in _author_names(revision)]
    for person in User.objects.filter(pk__in={user.pk, *(it.author_id for it in revisions if it.author_id)}):
        if name in _known_names(person):
            own += authored_by(revisions, person)
    if own:
        raise SignOffError(f"{outside_checker} is the author of “{own[0].title}”, so someone else must check it.")


def _author_names(revision: Revision) -> set[str]:
    return {comparable_name(name) for name in (revision.author_name, revision.author_account) if name}


def _known_names(user: User) -> set[str]:
    return {comparable_name(name) for name in names_of(user)}


def _require_same_results(revision: Revision) -> None:
    if not reports.results_unchanged(revision):
        raise SignOffError(
            f"Tiesheet {VERSION} gives different results for “{revision.title}”. Start a new draft of it first."
        )


def require_not_archived(revisions: Sequence[Revision]) -> None:
    if refusal := saving.archived_refusal([revision.calculation_id for revision in revisions]):
        raise SignOffError(refusal)


def _require_no_concern(revisions: Sequence[Revision]) -> None:
    statuses = statuses_of(revision.pk for revision in revisions)
    for revision in revisions:
        if statuses[revision.pk].concerns:
            raise SignOffError(f"“{revision.title}” cannot be signed off. {statuses[revision.pk].message}")


def _require_status(revision: Revision, status: Status) -> None:
    if revision.status != status:
        state = "has not been checked" if revision.status == Status.DRAFT else f"is already {revision.status}"
        raise SignOffError(f"“{revision.title}” {state}.")


def lock_and_validate(revisions: Sequence[Revision], status: Status, user: User) -> None:
    """As `lock_latest`, and also refuse a calculation that has a concern, such as being out of date."""
    lock_latest(revisions, status, user)
    _require_no_concern(revisions)


def lock_latest(revisions: Sequence[Revision], status: Status, user: User) -> None:
    """Lock the calculations until the transaction ends. Each revision must still be the latest, with this status."""
    latest = saving.lock([revision.calculation for revision in revisions])
    require_editor(revisions[0].calculation.project_id, user)
    for revision in revisions:
        now = latest[revision.calculation_id]
        if now.pk != revision.pk:
            raise SignOffError(
                f"{now.saved_by_name} has saved a newer version of “{now.title}”. Open the latest version first."
            )
        _require_status(now, status)
    require_not_archived(revisions)
