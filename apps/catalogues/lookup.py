"""The functions that other apps use to find sections."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache

from apps.catalogues import aliases, index, pairs, search, spelling, tables
from apps.catalogues.families import FAMILIES, OWN, Family, catalogue_of, is_available
from apps.catalogues.matching import Match, match
from apps.catalogues.pairs import Reading
from apps.catalogues.tables import european
from apps.engine.calcfile import Calc
from apps.engine.errors import InputError
from apps.engine.geometry.section import LENGTHS, Section
from apps.engine.materials import AMERICAN, EUROPEAN, INDIAN
from apps.engine.working.units import SI

__all__ = ["Family", "Match", "Reading", "families", "family", "find", "match", "resolve", "suggest"]

MAX_SUGGESTED_NAMES = 4
EXAMPLE_NAMES: dict[str | None, str] = {
    INDIAN: "ISA 100x75x8, ISMC 150 or CHS 76.1x3.2",
    AMERICAN: "L4X4X1/2, W8X21 or HSS6X4X3/8",
    EUROPEAN: "L 100x75x8, IPE 200, UB 254x102x22 or HFSHS 100x100x5",
}


def find(name: str) -> Section | None:
    """The section of that name in any catalogue, whatever the case, the spacing or the way fractions are written.

    An alias with only one meaning is found too. For the name of a pair, this gives one of the two sections.
    """
    meanings = _meanings(name)
    return meanings[0].section if meanings else None


def resolve(calc: Calc, saved: Mapping[str, Section] | None = None) -> dict[str, Section]:
    """The sections that `calc` names, keyed as it spells them. `saved` copies take priority over the catalogue.

    Raises `InputError` for an unknown name, or the name of a pair that the rest of `calc` contradicts.
    """
    sections: dict[str, Section] = {}
    errors: list[InputError | None] = []
    for field, name in calc.section_names().items():
        section = _with_tabulated_values(saved[name]) if saved and name in saved else find(name)
        if section is None:
            errors.append(InputError(field, _not_found(name, calc.standard)))
            continue
        sections[name] = section
        if name != section.name and (meanings := _pair_meanings(name, section)):
            errors.append(pairs.contradiction(calc, field, name, meanings))
    if found := [error for error in errors if error]:
        raise InputError(found[0].field, found[0].message, found[1:])
    return sections


def suggest(typed: str, standard: str | None, shapes: Collection[str] | None = None, limit: int = 12) -> list[Section]:
    """Matches from the standard's catalogue and the firm's own, best first. If there are none, from any catalogue."""
    entries = [entry for entry in index.entries() if shapes is None or entry.section.shape in shapes]
    described = [section for section in search.described_by_name(typed) if shapes is None or section.shape in shapes]
    found = described + [section for section in search.ranked(typed, entries) if section not in described]
    offered = {name for name in FAMILIES if is_available(name, standard)}
    return ([section for section in found if section.family in offered] or found)[:limit]


def families(standard: str | None = None) -> tuple[Family, ...]:
    """The families that have sections. With a `standard`, only those of its catalogue and the firm's own."""
    own = {entry.section.family for entry in index.own_entries().values()}
    not_empty = (each for each in FAMILIES.values() if each.catalogue != OWN or each.name in own)
    return tuple(each for each in not_empty if is_available(each.name, standard))


def family(name: str) -> tuple[Section, ...]:
    """The sections of a family that a design chooses from, lightest first. Empty if there is no such family."""
    known = next((each for each in FAMILIES.values() if each.name.casefold() == name.strip().casefold()), None)
    if known is None:
        return ()
    if known.catalogue == OWN:
        return _lightest_first(index.own_entries().values(), known.name)
    return _published_family(known.name)


def _meanings(name: str) -> list[Reading]:
    """The section that a name means, in each arrangement that it allows. Empty unless there is exactly one section."""
    names = [spelling.terms_of(tokens) for tokens in spelling.readings(name)]
    for terms in names:
        if section := _named_exactly(terms):
            return [Reading(section)]
    found = [Reading(section) for terms in names for section in aliases.sections(terms)]
    found += [reading for terms in names for reading in pairs.readings(terms, _named_or_aliased)]
    return list(dict.fromkeys(found)) if len({reading.section for reading in found}) == 1 else []


def _named_exactly(name: spelling.Terms) -> Section | None:
    return tables.published(name) or index.own_section(name)


def _named_or_aliased(name: spelling.Terms) -> list[Section]:
    return [section] if (section := _named_exactly(name)) else aliases.sections(name)


def _pair_meanings(name: str, section: Section) -> list[Reading]:
    """Empty unless `name` means two of `section`. One of the firm's own sections may have a name that starts with 2."""
    names = [spelling.terms_of(tokens) for tokens in spelling.readings(name)]
    own_name = spelling.terms(section.name)
    if own_name in names:
        return []

    def named(single: spelling.Terms) -> list[Section]:
        """A saved copy may no longer be in the catalogue."""
        return [section] if single == own_name else _named_or_aliased(single)

    return list(dict.fromkeys(reading for terms in names for reading in pairs.readings(terms, named)))


def _with_tabulated_values(saved: Section) -> Section:
    """Version 1.0.0 did not store I, Z, J and so on. They are added to a copy that matches the catalogue."""
    listed = None if saved.tabulated else tables.published(spelling.terms(saved.name))
    if listed is None or not listed.tabulated:
        return saved
    listed = listed.in_units(saved.units)
    if not all(math.isclose(getattr(saved, key), getattr(listed, key), rel_tol=1e-9) for key in ("area", *LENGTHS)):
        return saved
    return replace(saved, tabulated=listed.tabulated) if saved.shape == listed.shape else saved


@cache
def _published_family(name: str) -> tuple[Section, ...]:
    catalogue = FAMILIES[name].catalogue
    left_out = european.unconfirmed_sizes() if catalogue == EUROPEAN else ()
    members = (it for it in tables.sections_of(catalogue).values() if it.family == name and it.name not in left_out)
    return _lightest_first(index.in_natural_order(members), name)


def _lightest_first(entries: Collection[index.Entry], name: str) -> tuple[Section, ...]:
    members = (entry.section for entry in entries if entry.section.family == name)
    return tuple(sorted(members, key=lambda section: SI.mass_from(section.units, section.mass)))


def _not_found(name: str, standard: str) -> str:
    found = match(name, standard)
    near = (found.reading,) if found.reading else found.candidates
    names = list(dict.fromkeys(reading.section.name for reading in near))[:MAX_SUGGESTED_NAMES]
    message = f"“{name}” is not in the catalogues."
    if not names:
        return f"{message} Names look like {EXAMPLE_NAMES.get(catalogue_of(standard), 'ISA 100x75x8 or W8X21')}."
    choices = " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))
    pair = (
        " For a pair, give the name of one section and choose the arrangement."
        if near[0].arrangement != "single"
        else ""
    )
    return f"{message} Did you mean {choices}?{pair}"
