"""The published sections, read from the shipped tables. Needs neither Django nor a database."""

from __future__ import annotations

from functools import cache

from apps.catalogues import spelling
from apps.catalogues.tables import aisc, european, hollow_sections, is808, is_sizes
from apps.engine.geometry.section import Section


@cache
def listed_sections() -> dict[str, Section]:
    """The sections that the catalogue pages list, by name."""
    sources = is808, is_sizes, hollow_sections, aisc, european
    return {each.name: each for source in sources for each in source.sections()}


@cache
def all_sections() -> dict[str, Section]:
    """Every listed section by its name, with the hollow sections that only version 1.0.0 listed."""
    return listed_sections() | {section.name: section for section in hollow_sections.no_longer_listed()}


def published(name: spelling.Terms) -> Section | None:
    """A listed section, or the hollow section or the tee cut from a metric beam that the name describes."""
    section = _by_terms().get(name) or hollow_sections.named(name) or _unlisted_tee(name)
    # A listed tube may be named with its sides in the other order, or as an RHS though it is square.
    return all_sections().get(section.name, section) if section else None


def tee_cut_from(beam: Section) -> Section | None:
    return all_sections().get(aisc.tee_names().get(beam.name, "")) or published(("TEE", *spelling.terms(beam.name)))


def _unlisted_tee(name: spelling.Terms) -> Section | None:
    beam = _by_terms().get(name[1:]) if name[:1] == ("TEE",) else None
    if beam is None or beam.shape != "i_section":
        return None
    if beam.family in european.I_SECTIONS:
        return european.tee_from(beam)
    return is808.half_of(beam) if beam.source == is_sizes.SOURCE else None


@cache
def _by_terms() -> dict[spelling.Terms, Section]:
    return {spelling.terms(name): section for name, section in all_sections().items()}
