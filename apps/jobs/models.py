from __future__ import annotations

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

LONG_WAIT = timedelta(seconds=20)


class JobState(models.TextChoices):
    QUEUED = "queued", "Waiting"
    RUNNING = "running", "Running"
    DONE = "done", "Done"
    FAILED = "failed", "Failed"
    CANCELLED = "cancelled", "Cancelled"


class Job(models.Model):
    """A background job and its progress. `apps.jobs.running` runs it."""

    UNFINISHED = (JobState.QUEUED, JobState.RUNNING)

    project = models.ForeignKey("projects.Project", models.CASCADE, related_name="jobs")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    label = models.TextField()
    handler = models.CharField(max_length=200)  # The dotted path of a function.
    arguments = models.JSONField(default=dict)
    next_url = models.TextField()  # The page to open when the job is done.
    state = models.CharField(max_length=10, choices=JobState, default=JobState.QUEUED, db_index=True)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    message = models.TextField(blank=True)  # The current step, the result or the error.
    checkpoint = models.JSONField(default=dict)  # Where to continue after an interruption.
    attempt = models.PositiveIntegerField(default=0)  # Only the worker that started the latest attempt may write.
    task_id = models.CharField(max_length=64, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    heard_at = models.DateTimeField(default=timezone.now)

    class Meta:
        db_table = "calculations_job"  # Its name in released databases and backups.

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return reverse("jobs:job", args=[self.project_id, self.pk])

    @property
    def waiting_long(self) -> bool:
        return self.state == JobState.QUEUED and timezone.now() - self.heard_at > LONG_WAIT

    @property
    def finished(self) -> bool:
        return self.state not in self.UNFINISHED
