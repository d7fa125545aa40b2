"""A schedule holds forces from an analysis. Each member's check is an ordinary calculation, which holds its detail."""

from __future__ import annotations

from typing import cast

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from apps.calculations.models import Calculation
from apps.engine.geometry.section import Section
from apps.engine.working.units import UNITS, Units, UnitSystem
from apps.jobs.models import Job
from apps.projects.design_standards import basis_name
from apps.projects.models import Project

MAX_MEMBERS = 20_000


class Moments(models.TextChoices):
    """What is done with the bending moments of an export."""

    UNSAID = ""  # A group then follows its schedule.
    SECONDARY = "secondary"  # Not checked, by the engineer's decision.
    Z = "z"  # Checked, with the model's local z axis (or 3 axis) as the section's x axis.
    Y = "y"  # Checked, with its local y axis (or 2 axis) as the section's x axis.


class Schedule(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="schedules")
    name = models.TextField()
    # The project's at the first import. The forces are factored for this standard and method.
    standard = models.TextField()
    method = models.CharField(max_length=4, blank=True)
    annex = models.TextField(blank=True)
    units = models.CharField(max_length=2)
    moments = models.CharField(max_length=10, choices=Moments, blank=True)
    vertical_axis = models.CharField(max_length=1, blank=True)  # Of the members' coordinates, if it is known.
    # Version 1.0.0 did not check members that are never in tension. Its schedules stay so until the engineer says.
    ties_only = models.BooleanField(default=False)
    section_names = models.JSONField(default=dict)  # What the model's names mean: see `sections`.
    design_choices = models.JSONField(default=dict)  # The design form as it was last submitted.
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
        return basis_name(self.standard, self.method, self.annex)

    @property
    def busy(self) -> bool:
        return self.job is not None and not self.job.finished


class Import(models.Model):
    """The record of one import of forces."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="imports")
    files = models.TextField()
    layout = models.TextField()
    sign_rule = models.TextField()
    file_unit = models.TextField()
    factor = models.FloatField(default=1)
    cases = models.JSONField(default=list)
    cases_left_out = models.JSONField(default=list)
    case_kinds = models.JSONField(default=dict)  # The kind of each basic case. Empty if the forces came factored.
    wind_cases = models.JSONField(default=list)  # The factored cases that include wind.
    earthquake_cases = models.JSONField(default=list)
    answers = models.JSONField(default=dict)  # The reading options, which are offered again at the next import.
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
    """Members that share a section, a connection and their effective length factors."""

    schedule = models.ForeignKey(Schedule, models.CASCADE, related_name="groups")
    name = models.TextField()
    section = models.JSONField(default=dict)  # The engineer's, in place of the model's: see `sections`.
    detail = models.JSONField(default=dict)  # A calc file without its forces and length: see `details`.
    kept_sections = models.JSONField(default=dict)  # The properties that the detail was made with.
    buckling = models.JSONField(default=dict)  # As `member.buckling` in a design file, but see `truss_plane`.
    member_only = models.JSONField(default=dict)  # As `connection.elsewhere`, if the connection is not checked here.
    moments = models.CharField(max_length=10, choices=Moments, blank=True)
    problem = models.TextField(blank=True)  # Why the last design found nothing.
    note = models.TextField(blank=True)  # Anything else to know about the last design.

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def sections_used(self) -> dict[str, Section]:
        return {name: Section(**properties) for name, properties in self.kept_sections.items()}


class Pending(models.TextChoices):
    """What a member's calculation has yet to be given."""

    NOTHING = ""
    FORCES = "forces"
    SETTINGS = "settings"  # Its group's buckling lengths and "member only", with the forces.
    DETAIL = "detail"  # Its group's whole detail, with the forces.


class Change(models.TextChoices):
    NONE = ""
    NEW = "new"
    CHANGED = "changed"
    GONE = "gone"


class Member(models.Model):
    """Forces are design forces, as magnitudes, in the schedule's units."""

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
    wind_only = models.BooleanField(default=False)  # Only factored cases with wind or earthquake compress it.
    earthquake = models.BooleanField(default=False)  # A factored case with earthquake loads it.
    service_loads = models.JSONField(default=dict)  # As in a calc file, if the forces were combined from basic cases.
    moments = models.JSONField(default=dict)  # The maximum design moments, by the file's name for each axis.
    moment = models.TextField(blank=True)  # The maximum of those, in words, with the file's unit.
    source = models.TextField()  # For the sheet: the file, the member and the case.
    model_section = models.TextField(blank=True)
    model_length = models.FloatField(null=True)
    typed_length = models.FloatField(null=True)
    ends = models.JSONField(default=list)  # [[x, y, z], [x, y, z]], or empty if its position is unknown.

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

    @property
    def force(self) -> float:
        """The larger of its tension and its compression."""
        return max(self.tension, self.compression)

    def mark_out_of_date(self, *, gains_length: bool) -> None:
        """Not saved. A member that had no length had no buckling lengths either, so it takes its group's."""
        if self.pending != Pending.DETAIL:
            self.pending = Pending.SETTINGS if gains_length and self.length else self.pending or Pending.FORCES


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
