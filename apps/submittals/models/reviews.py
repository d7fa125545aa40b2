"""Requests for a check, and the comments that authors and checkers exchange. None of this is ever printed."""

from __future__ import annotations

from django.conf import settings
from django.db import models
from django.utils import timezone

from apps.calculations.models import Calculation, Revision, person_label

MAX_COMMENT_LENGTH = 4000


class ReviewState(models.TextChoices):
    REQUESTED = "requested", "Check requested"
    RETURNED = "returned", "Returned"
    CHECKED = "checked", "Ready to issue"


class Review(models.Model):
    """Whose turn it is to act on a calculation. It lasts from a request or a return until the issue."""

    calculation = models.OneToOneField(Calculation, models.CASCADE, primary_key=True, related_name="review")
    state = models.CharField(max_length=10, choices=ReviewState)
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    # The person who was asked, or who last returned it. With none, anyone who may check is asked.
    checker = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.get_state_display()}: {self.calculation}"


class EntryKind(models.TextChoices):
    REQUEST = "request", "requested a check"
    WITHDRAWAL = "withdrawal", "withdrew the request"
    COMMENT = "comment", "commented"
    RETURN = "return", "returned it"


class ReviewEntry(models.Model):
    """One step or comment of a review. It is never changed. Names are copied, so that it outlives the accounts."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="review_entries")  # The one being read.
    kind = models.CharField(max_length=10, choices=EntryKind)
    text = models.TextField(blank=True)
    check_key = models.TextField(blank=True)  # Blank if it is about the whole calculation.
    check_title = models.TextField(blank=True)
    reply_to = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")  # Never itself a reply.
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    by_name = models.TextField()
    by_account = models.TextField(blank=True)
    asked_name = models.TextField(blank=True)  # The checker whom a request names.
    asked_account = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    imported = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.by_name} {self.get_kind_display()}"

    @property
    def by_label(self) -> str:
        return person_label(self.by_name, self.by_account, self.imported)

    @property
    def asked_label(self) -> str:
        return person_label(self.asked_name, self.asked_account, self.imported) if self.asked_name else ""
