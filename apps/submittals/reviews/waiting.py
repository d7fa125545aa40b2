"""The calculations that are in review, and which of them are waiting for a given person."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import User
from django.db import models
from django.db.models import Q, QuerySet

from apps.calculations.models import Revision, Status
from apps.projects.models import Project, Role
from apps.submittals.models import Review, ReviewState
from apps.submittals.reviews.actions import editors_of
from apps.submittals.signoff import authored_by

LISTED_ONE_BY_ONE = 3  # More calculations than this with the same task in one project share a row.
SHOWN_COLUMNS = ("number", "title", "section", "utilisation", "verdict", "saved_at", "calculation__project")
AUTHOR_COLUMNS = ("author", "author_name", "author_account")


class Task(models.TextChoices):
    """In the order of the list."""

    CHECK = "check", "To check"
    CORRECT = "correct", "Returned to you"
    REASSIGN = "reassign", "Needs another checker"
    ISSUE = "issue", "Ready to issue"


@dataclass(frozen=True, slots=True)
class WaitingWork:
    task: Task
    project: Project
    revisions: list[Revision]  # The latest of each calculation.
    sender: User | None

    @property
    def since(self) -> datetime:
        return min(revision.calculation.review.changed_at for revision in self.revisions)


def in_review() -> QuerySet[Revision]:
    """The latest revision of each calculation in review. An edit after the check ends the review."""
    is_open = Q(calculation__review__state__in=[ReviewState.REQUESTED, ReviewState.RETURNED], status=Status.DRAFT)
    is_checked = Q(calculation__review__state=ReviewState.CHECKED, status=Status.CHECKED)
    # Start from the few reviews, and not from all of a project's calculations.
    found = Revision.latest().filter(calculation__in=Review.objects.values("calculation"))
    found = found.filter(is_open | is_checked, calculation__archived=False)
    found = found.select_related("calculation__review").only(*SHOWN_COLUMNS, *AUTHOR_COLUMNS, "calculation__review")
    people = ("calculation__review__requested_by", "calculation__review__checker")
    return found.prefetch_related(*people).order_by("calculation__sort_title", "pk")


def waiting_for(user: User) -> list[WaitingWork]:
    """Only work in projects that the user can still change."""
    projects = Project.objects.visible_to(user).filter(archived=False, role__gte=Role.EDITOR)  # type: ignore[misc]
    by_project: dict[int, list[Revision]] = defaultdict(list)
    for revision in in_review().filter(calculation__project__in=projects.values("pk")):
        by_project[revision.calculation.project_id].append(revision)
    work = [
        item
        for project in projects.filter(pk__in=list(by_project))
        for item in _grouped(project, by_project[project.pk], user)
    ]
    return sorted(work, key=lambda item: (Task.values.index(item.task), item.since))


def tasks_of(user: User, project: Project, revisions: Sequence[Revision]) -> dict[int, Task]:
    """What the user has to do about each of these revisions from `in_review`, by id. Others are left out."""
    if not project.can_edit:
        return {}
    authored = {person.pk: {it.pk for it in authored_by(revisions, person)} for person in editors_of(project)}
    tasks = {revision.pk: _task(user.pk, revision, authored) for revision in revisions}
    return {pk: task for pk, task in tasks.items() if task}


def _task(user_id: int, revision: Revision, authored: dict[int, set[int]]) -> Task | None:
    """`authored` has the ids of the revisions that each editor of the project wrote."""
    review = revision.calculation.review
    authors = {person for person, revisions in authored.items() if revision.pk in revisions}
    # The next step is for the person who asked. If they have left, it is for the author, or else the checker.
    responsible = ({review.requested_by_id} & authored.keys()) or authors or {review.checker_id}
    if review.state == ReviewState.RETURNED:
        return Task.CORRECT if user_id in authors or user_id in responsible else None
    if review.state == ReviewState.CHECKED:
        return Task.ISSUE if user_id in responsible else None
    asked = {review.checker_id} if review.checker_id else authored.keys() - {review.requested_by_id}
    if checkers := (asked & authored.keys()) - authors:
        return Task.CHECK if user_id in checkers else None
    return Task.REASSIGN if user_id in responsible else None


def _grouped(project: Project, revisions: list[Revision], user: User) -> list[WaitingWork]:
    tasks = tasks_of(user, project, revisions)
    groups: dict[tuple[Task, User | None], list[Revision]] = defaultdict(list)
    for revision in revisions:
        if task := tasks.get(revision.pk):
            review = revision.calculation.review
            sender = {Task.CHECK: review.requested_by, Task.REASSIGN: None}.get(task, review.checker)
            groups[task, sender].append(revision)
    return [
        WaitingWork(task, project, part, sender)
        for (task, sender), group in groups.items()
        for part in ([group] if len(group) > LISTED_ONE_BY_ONE else [[revision] for revision in group])
    ]
