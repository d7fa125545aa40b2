"""A calculation's review entries, each with its replies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.db.models import F, QuerySet

from apps.calculations.models import Revision, Status
from apps.submittals.models import EntryKind, ReviewEntry


@dataclass(slots=True)
class Thread:
    first: ReviewEntry
    version: int  # The number of the revision that it began on.
    is_from_author: bool
    replies: list[ReviewEntry] = field(default_factory=list)

    @property
    def is_comment(self) -> bool:
        return self.first.kind in (EntryKind.COMMENT, EntryKind.RETURN) and bool(self.first.text)

    @property
    def needs_answer(self) -> bool:
        answered = any(_writer(reply) != _writer(self.first) for reply in self.replies)
        return self.is_comment and not self.is_from_author and not answered


def all_threads(calculation_id: int) -> list[Thread]:
    """Oldest first."""
    entries = ReviewEntry.objects.filter(revision__calculation=calculation_id).order_by("pk")
    threads: dict[int, Thread] = {}
    for entry in entries.annotate(version=F("revision__number"), author=F("revision__author_account")):
        if entry.reply_to_id:
            threads[entry.reply_to_id].replies.append(entry)
        else:
            threads[entry.pk] = Thread(entry, entry.version, bool(entry.author) and entry.author == entry.by_account)
    return list(threads.values())


def current_threads(revision: Revision) -> list[Thread]:
    """The threads about this version or an earlier one, except those last written in before the previous issue."""
    threads = [thread for thread in all_threads(revision.calculation_id) if thread.version <= revision.number]
    issues = Revision.objects.filter(calculation=revision.calculation_id, status=Status.ISSUED)
    earlier = issues.filter(number__lt=revision.number).order_by("-number").values_list("issued_at", flat=True)
    if not threads or (since := earlier.first()) is None:
        return threads
    return [thread for thread in threads if (thread.replies or [thread.first])[-1].created_at > since]


def count_unanswered(revisions: Sequence[Revision]) -> dict[int, int]:
    """The number of unanswered comments, by revision id. A revision that has never had a comment is left out."""
    commented = set(_comments_on(revisions).values_list("revision__calculation", flat=True))
    return {
        revision.pk: sum(thread.needs_answer for thread in current_threads(revision))
        for revision in revisions
        if revision.calculation_id in commented
    }


def newest_comment_by_others(revisions: Sequence[Revision], user: User) -> ReviewEntry | None:
    """A return counts as a comment."""
    return _comments_on(revisions).exclude(by=user).order_by("pk").last()


def _comments_on(revisions: Sequence[Revision]) -> QuerySet[ReviewEntry]:
    calculations = [revision.calculation_id for revision in revisions]
    return ReviewEntry.objects.filter(
        revision__calculation__in=calculations, kind__in=(EntryKind.COMMENT, EntryKind.RETURN)
    )


def _writer(entry: ReviewEntry) -> tuple[str, bool]:
    return entry.by_account or entry.by_name, entry.imported
