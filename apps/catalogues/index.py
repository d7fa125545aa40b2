"""An in-memory search index of every section.

The published sections cannot change while the program runs, so they come straight from the shipped tables.
Any process can change the firm's own sections, so each use first asks the database whether they have changed.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from django.dispatch import Signal

from apps.catalogues import spelling, tables
from apps.catalogues.families import FAMILIES
from apps.engine.geometry.section import Section

FAMILY_ORDER = {name: position for position, name in enumerate(FAMILIES)}

# Sent before the firm's own sections are read. A command that started without the database opens it then,
# so this module imports no model until that moment.
own_sections_wanted = Signal()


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
        """The sort key for natural order, in which W8X10 comes before W10X12."""
        return FAMILY_ORDER[self.section.family], self.words, self.numbers


def entries() -> tuple[Entry, ...]:
    """Every section, in natural order."""
    return published_entries() + tuple(own_entries().values())


def in_natural_order(sections: Iterable[Section]) -> tuple[Entry, ...]:
    return tuple(sorted(map(Entry.of, sections), key=lambda entry: entry.sort_key))


@cache
def published_entries() -> tuple[Entry, ...]:
    return in_natural_order(tables.listed_sections().values())


def own_entries() -> dict[spelling.Terms, Entry]:
    own_sections_wanted.send(None)
    from django.db.models import Count, Sum

    from apps.catalogues.models import CatalogueSection

    state = CatalogueSection.objects.filter(own=True).aggregate(Count("pk"), Sum("stamp"))
    return _own_entries(tuple(state.values()))


@lru_cache(maxsize=1)
def _own_entries(state: tuple[int | None, ...]) -> dict[spelling.Terms, Entry]:
    from apps.catalogues.models import CatalogueSection

    rows = CatalogueSection.objects.filter(own=True).only("properties")
    return {entry.terms: entry for entry in in_natural_order(row.section for row in rows)}


def own_section(name: spelling.Terms) -> Section | None:
    entry = own_entries().get(name)
    return entry.section if entry else None
