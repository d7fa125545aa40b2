"""A calculation and its saved versions. A version is a `Revision`; an issued one also has a revision mark."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, cast

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from apps.engine.calcfile import Calc, parse
from apps.engine.geometry.section import Section
from apps.engine.working.units import UNITS, Units, UnitSystem

MAX_MARK_LENGTH = 8
LISTED_BY = ("verdict", "status", "disputed", "utilisation", "demand", "units", "saved_at")


class Verdict(models.TextChoices):
    FAIL = "fail", "Fail"
    INCOMPLETE = "incomplete", "Incomplete"
    NO_LOAD = "no_load", "No load"
    PASS = "pass", "Pass"


class Status(models.TextChoices):
    DRAFT = "draft", "Draft"
    CHECKED = "checked", "Checked"
    ISSUED = "issued", "Issued"


class StoredConcern(models.TextChoices):
    """A schedule's reason not to rely on a version. It is stored if the schedule is deleted or the version copied."""

    GONE = "gone"
    UNCOMBINED = "uncombined"
    OLD_FORCES = "old_forces"
    OLD_LENGTH = "old_length"


class Outcome(models.Model):
    """The inputs, and a summary of the results that lists can show without running the engine."""

    title = models.TextField()  # The calc file's title or, if it has none, the member's name.
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    verdict = models.CharField(max_length=10, choices=Verdict)
    section = models.TextField()
    joint = models.TextField()
    basis = models.TextField()
    units = models.CharField(max_length=2)
    demand = models.FloatField(null=True)
    capacity = models.FloatField()
    utilisation = models.FloatField(null=True)
    governing = models.TextField()
    failed_rule = models.TextField(blank=True)  # A detailing rule can fail a member that is strong enough.
    mass = models.FloatField()  # kg/m or lb/ft
    bolt_count = models.PositiveIntegerField()
    saved_at = models.DateTimeField(default=timezone.now)
    calc = models.JSONField()
    sections = models.JSONField(default=dict)  # The properties used, by the names in `calc`.

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.title

    def outcome(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in Outcome._meta.fields}

    @property
    def parsed(self) -> Calc:
        return parse(self.calc)

    @property
    def kept_sections(self) -> dict[str, Section]:
        return {name: Section(**properties) for name, properties in self.sections.items()}

    @property
    def unit_names(self) -> Units:
        return UNITS[cast(UnitSystem, self.units)]


class Calculation(Outcome):
    """Holds a copy of its latest revision's outcome, so that lists need no join. Write it only through `saving`."""

    project = models.ForeignKey("projects.Project", models.CASCADE, related_name="calculations")
    version = models.PositiveIntegerField(default=1)  # The number of the latest revision.
    issued_mark = models.CharField(max_length=MAX_MARK_LENGTH, blank=True)  # Of the latest issue.
    signoff_imported = models.BooleanField(default=False)  # Its status came from a project file.
    archived = models.BooleanField(default=False)
    verified_with = models.CharField(max_length=40, blank=True)  # The release that last calculated it.
    disputed = models.BooleanField(default=False)  # That release gives different results from the saved ones.
    sort_title = models.CharField(max_length=200)  # Puts T2 before T10.
    keywords = models.TextField()  # Case-folded here, since SQLite folds only ASCII.

    class Meta:
        # Wide enough that the project's page can count and sort without reading the rows.
        indexes = [models.Index(fields=["project", "archived", "sort_title", *LISTED_BY], name="calculation_listing")]

    def get_absolute_url(self) -> str:
        return reverse("editor:edit", args=[self.project_id, self.pk])

    @property
    def current(self) -> Revision:
        return self.revisions.get(number=self.version)


def _person() -> models.ForeignKey[Any, Any]:
    return models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")


def person_label(name: str, account: str, imported: bool, entered_by: str = "") -> str:
    """Such as `A. Rao (account arao)`. A username from a project file is not shown, as it cannot be verified."""
    source = "imported" if imported else account and f"account {account}"
    remarks = ", ".join(filter(None, (entered_by and f"entered by {entered_by}", source)))
    return f"{name} ({remarks})" if remarks else name


class Revision(Outcome):
    """One saved version. Only its sign-offs change later. Names are copied, so the record outlives the accounts.

    People choose their own names, so each name is stored and shown with the username of the account that acted.
    """

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    result = models.JSONField()
    sizing = models.JSONField(null=True)  # The sizing record, if the designer chose these inputs.
    program_version = models.CharField(max_length=40)
    note = models.TextField(blank=True)  # How the version was made, if not by editing.
    stored_concerns = models.TextField(blank=True)  # Values of `StoredConcern`, separated by spaces.

    saved_by = _person()
    saved_by_name = models.TextField()
    saved_by_account = models.TextField(blank=True)
    # Who last changed an input: renaming, adding notes or restoring does not make a person the author.
    author = _person()
    author_name = models.TextField()
    author_account = models.TextField(blank=True)
    calculated_at = models.DateTimeField()

    checked_by = _person()
    checker_name = models.TextField(blank=True)
    checker_entered_by = models.TextField(blank=True)  # Set for an outside checker, who has no account.
    checked_by_account = models.TextField(blank=True)  # The checker's, or that of the person who entered the name.
    checked_at = models.DateTimeField(null=True)

    issued_by = _person()
    issued_by_name = models.TextField(blank=True)
    issued_by_account = models.TextField(blank=True)
    approver_name = models.TextField(blank=True)
    issued_at = models.DateTimeField(null=True)
    mark = models.CharField(max_length=MAX_MARK_LENGTH, blank=True)
    description = models.TextField(blank=True)
    title_block = models.JSONField(null=True)  # The project's details at issue.
    logo = models.ForeignKey("accounts.Logo", models.PROTECT, null=True, related_name="+")

    # These mark what came from a project file, which this installation cannot verify.
    imported = models.BooleanField(default=False)
    author_imported = models.BooleanField(default=False)  # Stays with the author through later versions.
    check_imported = models.BooleanField(default=False)
    issue_imported = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["calculation", "number"], name="revision_number_once")]
        indexes = [
            models.Index(fields=["calculation"], condition=~models.Q(stored_concerns=""), name="revision_with_concerns")
        ]

    def get_absolute_url(self) -> str:
        return reverse("calculations:revision", args=[self.calculation.project_id, self.calculation_id, self.number])

    @classmethod
    def latest(cls) -> models.QuerySet[Revision]:
        """The latest revision of each calculation."""
        return cls.objects.filter(number=models.F("calculation__version"))

    def add_concerns(self, keys: Iterable[str]) -> None:
        self.stored_concerns = " ".join(sorted({*self.stored_concerns.split(), *keys}))

    @property
    def status_label(self) -> str:
        """Such as `Draft` or `Issued B`."""
        words = f"{self.get_status_display()} {self.mark}".strip()
        return f"{words} (imported)" if self.signoff_imported else words

    @property
    def signoff_imported(self) -> bool:
        return self.issue_imported if self.is_issued else self.check_imported

    @property
    def saver_label(self) -> str:
        return person_label(self.saved_by_name, self.saved_by_account, self.imported)

    @property
    def author_label(self) -> str:
        return person_label(self.author_name, self.author_account, self.author_imported)

    @property
    def checker_label(self) -> str:
        return person_label(self.checker_name, self.checked_by_account, self.check_imported, self.checker_entered_by)

    @property
    def approver_entered_by(self) -> str:
        return "" if self.approver_name == self.issued_by_name else self.issued_by_name

    @property
    def approver_label(self) -> str:
        return person_label(self.approver_name, self.issued_by_account, self.issue_imported, self.approver_entered_by)

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT

    @property
    def is_issued(self) -> bool:
        return self.status == Status.ISSUED
