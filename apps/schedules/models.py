"""A schedule holds forces from an analysis. Each member's check is an ordinary calculation, which holds its detail."""

from __future__ import annotations

from typing import cast

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from apps.calculations.models import Calculation
from apps.engine.working.units import UNITS, Units, UnitSystem
from apps.jobs.models import Job
from apps.projects.bases import basis_name
from apps.projects.models import Project

MOST_MEMBERS = 20_000


class Schedule(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="schedules")
    name = models.TextField()
    # The project's when the forces first came: they are factored for this standard and method.
    standard = models.TextField()
    method = models.CharField(max_length=4, blank=True)
    units = models.CharField(max_length=2)
    wind_compression = models.BooleanField(default=False)  # All compression is from wind or earthquake.
    section_names = models.JSONField(default=dict)  # What the model's names mean: see `sections`.
    design_choices = models.JSONField(default=dict)  # The design form as it was last sent.
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # The only one that may write.

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.url("schedule")

    def url(self, route: str, *more: int) -> str:
        return reverse(f"schedules:{route}", args=[self.project_id, self.pk, *more])

    @property
    def unit_names(self) -> Units:
        return UNITS[cast(UnitSystem, self.units)]

    @property
    def basis(self) -> str:
        return basis_name(self.standard, self.method)

    @property
    def busy(self) -> bool:
        return self.job is not None and not self.job.finished


class Import(models.Model):
    """The record of one reading of forces."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="imports")
    files = models.TextField()
    layout = models.TextField()
    sign_rule = models.TextField()
    file_unit = models.TextField()
    factor = models.FloatField(default=1)
    cases = models.JSONField(default=list)
    cases_left_out = models.JSONField(default=list)
    answers = models.JSONField(default=dict)  # To what the file did not say, offered again at the next import.
    rows_used = models.PositiveIntegerField()
    rows_skipped = models.JSONField(default=list)  # [reason, count, where the first is]
    notes = models.JSONField(default=list)
    imported_by_name = models.TextField()
    imported_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.files


class Group(models.Model):
    """Members that share a section and a joint."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="groups")
    name = models.TextField()
    section = models.JSONField(default=dict)  # The engineer's, in place of the model's: see `sections`.
    detail = models.JSONField(default=dict)  # A calc file less its forces and length: see `details`.
    kept_sections = models.JSONField(default=dict)  # The properties that the detail was made with.
    problem = models.TextField(blank=True)  # Why the last design found nothing.

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Pending(models.TextChoices):
    """What a member's calculation has yet to be given."""

    NOTHING = ""
    FORCES = "forces"
    DETAIL = "detail"  # Its group's, with the forces.


class Change(models.TextChoices):
    NONE = ""
    NEW = "new"
    CHANGED = "changed"
    GONE = "gone"


class Member(models.Model):
    """Forces are design forces, as sizes, in the schedule's units."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="members")
    group = models.ForeignKey(Group, models.SET_NULL, null=True, related_name="members")
    calculation = models.OneToOneField(Calculation, models.SET_NULL, null=True, related_name="+")
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=100)
    label = models.TextField(blank=True)
    tension = models.FloatField()
    tension_case = models.TextField(blank=True)
    compression = models.FloatField()
    compression_case = models.TextField(blank=True)
    moment = models.TextField(blank=True)  # The greatest that was left out, with its unit.
    source = models.TextField()  # For the sheet: the file, the member and the case.
    model_section = models.TextField(blank=True)
    model_length = models.FloatField(null=True)
    typed_length = models.FloatField(null=True)

    gone = models.BooleanField(default=False)  # Not in the latest import.
    left_out = models.BooleanField(default=False)
    pending = models.CharField(max_length=10, choices=Pending, blank=True)
    problem = models.TextField(blank=True)  # Why it could not be checked or designed.
    own_detail = models.BooleanField(default=False)
    seen_version = models.PositiveIntegerField(default=0)  # Of its calculation. A later one has been edited.
    change = models.CharField(max_length=10, choices=Change, blank=True)  # At the latest import.
    before = models.JSONField(default=dict)  # Its forces, section, length and verdict before that.

    class Meta:
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["schedule", "name"], name="member_name_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def length(self) -> float | None:
        return self.typed_length or self.model_length


class Upload(models.Model):
    """Files that wait for the engineer to confirm how they are read."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    schedule = models.ForeignKey(Schedule, models.CASCADE, null=True, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Upload {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("schedules:preview", args=[self.project_id, self.pk])


class UploadedFile(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.TextField()
    compressed = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name
