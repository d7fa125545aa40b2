"""An in-memory search index of every section.

The published sections cannot change while the program runs, so they come straight from the shipped tables.
Any process can change the firm's own sections, so each use first asks the database whether they have changed.
"""

from __future__ import annotations

from functools import cache, lru_cache
from typing import NamedTuple

from django.db.models import Count, Sum

from apps.catalogues import spelling, tables
from apps.catalogues.families import FAMILIES
from apps.catalogues.models import CatalogueSection
from apps.engine.geometry.section import Section

FAMILY_ORDER = {name: position for position, name in enumerate(FAMILIES)}


class Entry(NamedTuple):
    section: Section
    terms: spelling.Terms
    words: tuple[str, ...]
    numbers: tuple[float, ...]
    number_texts: tuple[str, ...]

    @classmethod
    def of(cls, section: Section) -> Entry:
        tokens = spelling.tokens(section.name)
        terms = spelling.terms_of(tokens)
        texts = tuple(token.text for token in tokens if not isinstance(token.term, str))
        return cls(section, terms, spelling.words(terms), spelling.numbers(terms), texts)

    @property
    def sort_key(self) -> tuple[int, tuple[str, ...], tuple[float, ...]]:
        """For the natural order, in which W8X10 comes before W10X12."""
        return FAMILY_ORDER[self.section.family], self.words, self.numbers


def entries() -> tuple[Entry, ...]:
    """Every section, in natural order."""
    return published_entries() + tuple(own_entries().values())


@cache
def published_entries() -> tuple[Entry, ...]:
    return tuple(sorted(map(Entry.of, tables.listed_sections().values()), key=lambda entry: entry.sort_key))


def own_entries() -> dict[spelling.Terms, Entry]:
    state = CatalogueSection.objects.filter(own=True).aggregate(Count("pk"), Sum("stamp"))
    return _own_entries(tuple(state.values()))


@lru_cache(maxsize=1)
def _own_entries(state: tuple[int | None, ...]) -> dict[spelling.Terms, Entry]:
    found = (Entry.of(row.section) for row in CatalogueSection.objects.filter(own=True).only("properties"))
    return {entry.terms: entry for entry in sorted(found, key=lambda entry: entry.sort_key)}


def own_section(name: spelling.Terms) -> Section | None:
    entry = own_entries().get(name)
    return entry.section if entry else None
