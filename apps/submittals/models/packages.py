"""Cached PDFs and packages. Their tables keep the names that they have in released databases and backups."""

from __future__ import annotations

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from apps.calculations.models import Revision
from apps.jobs.models import Job
from apps.submittals.models.appendices import Appendix


class CachedPdf(models.Model):
    """A rendered sheet. A frozen PDF is the record of an issue. Any other may be deleted and rendered again."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="pdfs")
    summary = models.BooleanField(default=False)
    frozen = models.BooleanField(default=False)
    fingerprint = models.CharField(max_length=64)  # A hash of the title block, the release and the layout.
    rendered_at = models.DateTimeField(default=timezone.now)
    content = models.BinaryField()

    class Meta:
        db_table = "calculations_keptpdf"
        constraints = [models.UniqueConstraint(fields=["revision", "summary"], name="one_pdf_of_each_kind")]
        indexes = [models.Index(fields=["frozen", "rendered_at"], name="pdf_by_age")]

    def __str__(self) -> str:
        return f"PDF of {self.revision}"


class Printing(models.TextChoices):
    FULL = "full", "Full sheet"
    SUMMARY = "summary", "One-page summary"
    ROW = "row", "Schedule row only"


class Package(models.Model):
    """Chosen revisions combined into one PDF, which never changes once it is made."""

    project = models.ForeignKey("projects.Project", models.CASCADE, related_name="packages")
    title = models.TextField()
    description = models.TextField(blank=True)
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    made_by_name = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    job = models.OneToOneField(Job, models.SET_NULL, null=True, related_name="package")
    pages = models.PositiveIntegerField(default=0)  # 0 until the PDF is made.
    imported = models.BooleanField(default=False)
    design_basis = models.TextField(blank=True)  # The engineer's own text.
    is_pdfa = models.BooleanField(null=True)  # Not known for a package that is unfinished, imported or from 1.0.0.

    class Meta:
        db_table = "calculations_package"

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("submittals:package", args=[self.project_id, self.pk])


class PackageItem(models.Model):
    package = models.ForeignKey(Package, models.CASCADE, related_name="items")
    position = models.PositiveIntegerField()
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="+")
    printing = models.CharField(max_length=10, choices=Printing)
    group = models.TextField(blank=True)
    # The revision's status label when the package was made. It may be checked or issued later.
    standing = models.TextField()

    class Meta:
        db_table = "calculations_packageitem"
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["package", "position"], name="package_position_once")]

    def __str__(self) -> str:
        return str(self.revision)


class PackageAppendix(models.Model):
    """An appendix as a package lists it. The project's copy may since have been renamed or deleted."""

    package = models.ForeignKey(Package, models.CASCADE, related_name="appendices")
    position = models.PositiveIntegerField()
    appendix = models.ForeignKey(Appendix, models.SET_NULL, null=True, related_name="+")
    title = models.TextField()
    pages = models.PositiveIntegerField()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.title


class PackagePdf(models.Model):
    """Stored in its own table, so that listing packages never loads a PDF."""

    package = models.OneToOneField(Package, models.CASCADE, primary_key=True, related_name="pdf")
    content = models.BinaryField()

    class Meta:
        db_table = "calculations_packagepdf"

    def __str__(self) -> str:
        return f"PDF of {self.package}"
