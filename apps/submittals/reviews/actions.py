"""The steps of a review. A step for several calculations is taken for all of them or for none."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from apps.accounts.people import printed_name
from apps.calculations.models import Revision, Status
from apps.calculations.plain_text import plain
from apps.calculations.rechecking import recheck
from apps.projects.models import Project, Role
from apps.submittals import signoff
from apps.submittals.models import EntryKind, Review, ReviewEntry, ReviewState
from apps.submittals.reviews.threads import current_threads
from apps.submittals.signoff import SignOffError

BATCH = 500


def editors_of(project: Project) -> list[User]:
    """The people who may check the project's calculations, other than their own."""
    joined = project.memberships.filter(role__gte=Role.EDITOR).values("user")
    people = User.objects.filter(Q(pk=project.owner_id) | Q(pk__in=joined), is_active=True)
    return sorted(people, key=lambda person: (printed_name(person).casefold(), person.username))


def possible_checkers(revisions: Sequence[Revision], requester: User) -> list[User]:
    """The colleagues who may check at least one of the revisions."""
    colleagues = [person for person in editors_of(revisions[0].calculation.project) if person != requester]
    return [person for person in colleagues if len(signoff.authored_by(revisions, person)) < len(revisions)]


def checks_of(revision: Revision) -> dict[str, str]:
    """The title of each check that a comment can be about, by its key."""
    return {key: plain(check["title"]) for key, check in revision.result["checks"].items()}


def request_check(revisions: Sequence[Revision], user: User, checker: User | None = None, note: str = "") -> None:
    """With no `checker`, anyone who may check is asked. A new request replaces an earlier one."""
    _validate_checker(revisions, user, checker)
    asked = {"asked_name": printed_name(checker), "asked_account": checker.username} if checker else {}
    recheck(revision.calculation for revision in revisions)  # This is slow, so do it before locking.
    with transaction.atomic():
        signoff.lock_and_validate(revisions, Status.DRAFT, user)
        _set_state(revisions, ReviewState.REQUESTED, requested_by=user, checker=checker)
        _record(revisions, user, EntryKind.REQUEST, text=note, **asked)


@transaction.atomic
def withdraw_request(revisions: Sequence[Revision], user: User) -> None:
    signoff.lock_latest(revisions, Status.DRAFT, user)
    reviews = Review.objects.filter(calculation__in=[revision.calculation_id for revision in revisions])
    in_review = set(reviews.exclude(state=ReviewState.CHECKED).values_list("pk", flat=True))
    if other := next((revision for revision in revisions if revision.calculation_id not in in_review), None):
        raise SignOffError(f"“{other.title}” has no request to withdraw.")
    reviews.delete()
    _record(revisions, user, EntryKind.WITHDRAWAL)


@transaction.atomic
def return_to_author(revisions: Sequence[Revision], user: User, text: str = "", check_key: str = "") -> None:
    """`text` is the reason. It is needed unless each calculation already has a comment that is not answered."""
    if own := signoff.authored_by(revisions, user):
        raise SignOffError(f"You are the author of “{own[0].title}”, so you cannot return it.")
    signoff.lock_latest(revisions, Status.DRAFT, user)
    for revision in revisions:
        if not text and not any(thread.needs_answer for thread in current_threads(revision)):
            raise SignOffError(f"Say why you are returning “{revision.title}”, so that its author knows what to do.")
    _set_state(revisions, ReviewState.RETURNED, checker=user)
    _record(revisions, user, EntryKind.RETURN, text=text, **_about(revisions[0], check_key if text else ""))


@transaction.atomic
def comment(
    revision: Revision, user: User, text: str, check_key: str = "", reply_to: ReviewEntry | None = None
) -> ReviewEntry:
    """The comment is recorded against the version that its writer was reading, even if there is now a later one."""
    signoff.require_not_archived([revision])
    return _record([revision], user, EntryKind.COMMENT, text=text, reply_to=reply_to, **_about(revision, check_key))[0]


def _validate_checker(revisions: Sequence[Revision], user: User, checker: User | None) -> None:
    if checker and (own := signoff.authored_by(revisions, checker)):
        raise SignOffError(f"{printed_name(checker)} is the author of “{own[0].title}”, so someone else must check it.")
    candidates = possible_checkers(revisions, user)
    if checker and checker not in candidates:
        raise SignOffError("Choose a colleague who is an editor of the project.")
    unassigned = list(revisions)
    for person in candidates:
        unassigned = signoff.authored_by(unassigned, person)
    if unassigned:
        raise SignOffError(
            f"No one else in the project may check “{unassigned[0].title}”. The project's owner can invite an editor."
        )


def _about(revision: Revision, check_key: str) -> dict[str, str]:
    return {"check_key": check_key, "check_title": checks_of(revision)[check_key]} if check_key else {}


def _set_state(revisions: Sequence[Revision], state: ReviewState, **people: User | None) -> None:
    changes: dict[str, Any] = {"state": state, "changed_at": timezone.now(), **people}
    reviews = [Review(calculation_id=revision.calculation_id, **changes) for revision in revisions]
    Review.objects.bulk_create(
        reviews, BATCH, update_conflicts=True, unique_fields=["calculation"], update_fields=list(changes)
    )


def _record(revisions: Sequence[Revision], user: User, kind: EntryKind, **details: Any) -> list[ReviewEntry]:
    signature = {"by": user, "by_name": printed_name(user), "by_account": user.username, "created_at": timezone.now()}
    entries = [ReviewEntry(revision=revision, kind=kind, **signature, **details) for revision in revisions]
    revisions[0].calculation.project.touch()
    return ReviewEntry.objects.bulk_create(entries, BATCH)
