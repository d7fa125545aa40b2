"""Puts review comments and waiting work on the pages of lower apps, which cannot import them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from django import template
from django.contrib.auth.models import User
from django.db.models import prefetch_related_objects

from apps.calculations.member_status import status_of
from apps.calculations.models import Calculation, Revision, Status
from apps.submittals.models import EntryKind, Review, ReviewState
from apps.submittals.reviews import threads, waiting
from apps.submittals.reviews.forms import CommentForm, RequestForm
from apps.submittals.signoff import authored_by

register = template.Library()
register.simple_tag(threads.all_threads)
register.simple_tag(waiting.waiting_for)


@register.simple_tag
def load_reviews(calculations: Iterable[Calculation]) -> str:
    """Fetch the reviews of a list's calculations in one query."""
    prefetch_related_objects(list(calculations), "review")
    return ""


@register.filter
def open_review(calculation: Calculation) -> Review | None:
    """The calculation's review, if it is waiting for the checker or for the author."""
    review: Review | None = getattr(calculation, "review", None)
    return review if review and review.state != ReviewState.CHECKED else None


@register.simple_tag
def load_unanswered(revisions: Sequence[Revision]) -> str:
    """Give each revision of a list the number of its comments that are `unanswered`."""
    counts = threads.count_unanswered(revisions)
    for revision in revisions:
        revision.unanswered = counts.get(revision.pk, 0)  # type: ignore[attr-defined]
    return ""


@register.simple_tag
def comments_on(saved: Calculation | Revision) -> dict[str, Any]:
    found = threads.current_threads(saved.current if isinstance(saved, Calculation) else saved)
    comments = [thread for thread in found if thread.is_comment]
    return {
        "threads": found,
        "comments": comments,
        "unanswered": sum(thread.needs_answer for thread in comments),
        "returned_version": max((it.version for it in found if it.first.kind == EntryKind.RETURN), default=None),
    }


@register.simple_tag
def review_forms(revision: Revision, user: User) -> dict[str, Any]:
    """What an editor of the project can do with its latest revision."""
    is_draft, is_author = revision.status == Status.DRAFT, bool(authored_by([revision], user))
    review = open_review(revision.calculation)
    is_involved = is_author or (review is not None and review.requested_by_id == user.pk)
    can_request = is_draft and not status_of(revision).concerns
    return {
        "comment": CommentForm(None, [revision]),
        "request": RequestForm(None, [revision], user) if can_request else None,
        "request_is_next": is_involved and (review is None or review.state == ReviewState.RETURNED),
        "can_return": is_draft and not is_author,
    }
