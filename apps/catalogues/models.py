from __future__ import annotations

import secrets
from urllib.parse import urlencode

from django.conf import settings
from django.db import models
from django.urls import reverse

from apps.catalogues import spelling
from apps.engine.geometry.section import Section


def fresh_stamp() -> int:
    return secrets.randbits(31)


class CatalogueSection(models.Model):
    """A published section, or one of the firm's own."""

    name = models.CharField(max_length=spelling.MAX_NAME_LENGTH)
    key = models.TextField(unique=True)  # The same for every spelling of the name.
    family = models.CharField(max_length=40, db_index=True)
    properties = models.JSONField()  # The engine's Section.
    own = models.BooleanField(default=False, db_index=True)
    entered = models.JSONField(default=dict)  # The form values of one of the firm's own sections.
    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+")
    changed_at = models.DateTimeField(auto_now=True)
    stamp = models.PositiveIntegerField(default=fresh_stamp)  # Tells other processes that the row has changed.

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return section_url(self.name)

    @property
    def section(self) -> Section:
        return Section(**self.properties)

    def set_section(self, section: Section) -> CatalogueSection:
        """Fill this row from `section`, and return it without saving."""
        self.name, self.key = section.name, spelling.key(spelling.terms(section.name))
        self.family, self.properties, self.stamp = section.family, section.as_json(), fresh_stamp()
        return self


class SteelGrade(models.Model):
    name = models.CharField(max_length=40, unique=True)
    position = models.PositiveSmallIntegerField()
    specification = models.CharField(max_length=100)
    units = models.CharField(max_length=2)
    fy = models.JSONField()  # [maximum thickness or null, yield stress], thinnest first.
    round_fy = models.FloatField(null=True)
    fu = models.FloatField()
    use = models.CharField(max_length=100)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.name


class BoltGrade(models.Model):
    name = models.CharField(max_length=40, unique=True)
    position = models.PositiveSmallIntegerField()
    specification = models.CharField(max_length=100)
    standard = models.CharField(max_length=40)
    group = models.CharField(max_length=40)
    pretensionable = models.BooleanField()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.name


class Edition(models.Model):
    """A single row that records which version of the shipped tables is loaded."""

    fingerprint = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.fingerprint


def section_url(name: str) -> str:
    """The name goes in the query, since names contain slashes and a hollow section may have no row."""
    return f"{reverse('catalogues:section')}?{urlencode({'name': name})}"
