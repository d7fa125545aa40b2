"""The published sections, read from the shipped tables. Needs neither Django nor a database.

Each catalogue is read when it is first needed, so a command that checks one member starts quickly.
"""

from __future__ import annotations

from functools import cache

from apps.catalogues import spelling
from apps.catalogues.families import FAMILIES
from apps.catalogues.tables import aisc, european, hollow_sections, is808, is_sizes
from apps.engine.geometry.section import Section
from apps.engine.materials import AMERICAN, EUROPEAN, INDIAN

SOURCES = {
    INDIAN: (is808.sections, is_sizes.sections, hollow_sections.sections),
    AMERICAN: (aisc.sections,),
    EUROPEAN: (european.sections,),
}


@cache
def sections_of(catalogue: str) -> dict[str, Section]:
    """One catalogue's listed sections, by name."""
    return {each.name: each for source in SOURCES[catalogue] for each in source()}


@cache
def listed_sections() -> dict[str, Section]:
    """The sections that the catalogue pages list, by name."""
    return {name: section for catalogue in SOURCES for name, section in sections_of(catalogue).items()}


@cache
def all_sections() -> dict[str, Section]:
    """Every listed section by its name, with the hollow sections that only version 1.0.0 listed."""
    return listed_sections() | _no_longer_listed()


def published(name: spelling.Terms) -> Section | None:
    """A listed section, or the hollow section or the tee cut from a metric beam that the name describes."""
    if section := _listed(name):
        return section
    section = hollow_sections.named(name) or _unlisted_tee(name)
    # A listed tube may be named with its sides in the other order, or as an RHS though it is square.
    return all_sections().get(section.name, section) if section else None


def tee_cut_from(beam: Section) -> Section | None:
    return all_sections().get(aisc.tee_names().get(beam.name, "")) or published(("TEE", *spelling.terms(beam.name)))


def _unlisted_tee(name: spelling.Terms) -> Section | None:
    beam = _listed(name[1:]) if name[:1] == ("TEE",) else None
    if beam is None or beam.shape != "i_section":
        return None
    if beam.family in european.I_SECTIONS:
        return european.tee_from(beam)
    return is808.half_of(beam) if beam.source == is_sizes.SOURCE else None


def _listed(name: spelling.Terms) -> Section | None:
    """No two catalogues share a name, so the order of the search affects only how many are read."""
    for catalogue in _search_order().get(name[:1], SOURCES):
        if section := _by_terms(catalogue).get(name):
            return section
    return None


@cache
def _search_order() -> dict[spelling.Terms, list[str]]:
    """For the first word of a name, the catalogues that have a family with that word, and then the others."""
    likely: dict[spelling.Terms, set[str]] = {}
    for family in FAMILIES.values():
        likely.setdefault(spelling.terms(family.name)[:1], set()).add(family.catalogue)
    return {word: sorted(SOURCES, key=lambda it: it not in first) for word, first in likely.items()}


@cache
def _by_terms(catalogue: str) -> dict[spelling.Terms, Section]:
    sections = sections_of(catalogue) | (_no_longer_listed() if catalogue == INDIAN else {})
    return {spelling.terms(name): section for name, section in sections.items()}


@cache
def _no_longer_listed() -> dict[str, Section]:
    return {section.name: section for section in hollow_sections.no_longer_listed()}
