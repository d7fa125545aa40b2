"""The engineer's own material that a project keeps for its packages: the design basis and the appendices."""

from __future__ import annotations

from django.db import models
from django.utils import timezone

MAX_BASIS_LENGTH = 20_000
MAX_APPENDIX_TITLE_LENGTH = 120


class DesignBasis(models.Model):
    project = models.OneToOneField("projects.Project", models.CASCADE, primary_key=True, related_name="+")
    text = models.TextField(blank=True)
    version = models.PositiveIntegerField(default=0)  # Counts the changes, so that none is overwritten unseen.

    def __str__(self) -> str:
        return f"Design basis of {self.project}"


class Appendix(models.Model):
    """An attached picture or PDF. Only its title and position can change."""

    project = models.ForeignKey("projects.Project", models.CASCADE, related_name="appendices")
    position = models.PositiveIntegerField()
    title = models.CharField(max_length=MAX_APPENDIX_TITLE_LENGTH)
    file_name = models.TextField()
    is_picture = models.BooleanField()
    pages = models.PositiveIntegerField()
    size = models.PositiveIntegerField()  # Bytes, after cleaning.
    keeps_pdfa = models.BooleanField()
    added_by_name = models.TextField()
    added_at = models.DateTimeField(default=timezone.now)
    imported = models.BooleanField(default=False)

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.title


class AppendixPdf(models.Model):
    """The cleaned pages. The file that was uploaded is not stored."""

    appendix = models.OneToOneField(Appendix, models.CASCADE, primary_key=True, related_name="pdf")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"PDF of {self.appendix}"
