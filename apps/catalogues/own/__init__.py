"""The firm's own sections. Anyone may add one. Only its author or an administrator may change or remove it."""

from __future__ import annotations

from django.contrib.auth.models import User

from apps.catalogues.models import CatalogueSection
from apps.catalogues.own.table import Outcome, RowOutcome, add_sections

__all__ = ["Outcome", "RowOutcome", "add_sections", "may_change"]


def may_change(user: User, row: CatalogueSection) -> bool:
    return row.own and (user.is_superuser or row.added_by_id == user.pk)
