"""The published sections, read from the shipped tables. Needs neither Django nor a database."""

from __future__ import annotations

from functools import cache

from apps.catalogues import spelling
from apps.catalogues.tables import aisc, hollow_sections, is808
from apps.engine.geometry.section import Section


@cache
def all_sections() -> dict[str, Section]:
    """Every listed section, by its name."""
    return {section.name: section for table in (is808, hollow_sections, aisc) for section in table.sections()}


def published(name: spelling.Terms) -> Section | None:
    """A listed section, or the hollow section that the name describes."""
    return _by_terms().get(name) or hollow_sections.named(name)


@cache
def _by_terms() -> dict[spelling.Terms, Section]:
    return {spelling.terms(name): section for name, section in all_sections().items()}
