"""Match the section names that analysis programs export. A name is accepted only if it is unambiguous."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import attrgetter

from apps.catalogues import aliases, index, pairs, search, spelling, tables
from apps.catalogues.families import CATALOGUES, FAMILIES, catalogue_of, is_available
from apps.catalogues.pairs import Reading
from apps.catalogues.spelling import Terms
from apps.engine.calcfile import Arrangement, Connected
from apps.engine.geometry.section import Section

MAX_CANDIDATES = 6
STAAD_CODES: dict[str, tuple[str | None, Arrangement, Connected | None]] = {
    "ST": (None, "single", None),
    "RA": ("angle", "single", None),
    "LD": ("angle", "back_to_back", "long_leg"),
    "SD": ("angle", "back_to_back", "short_leg"),
    "T": ("tee", "single", None),
    "SA": ("angle", "star", None),
    "D": ("channel", "back_to_back", "web"),
}


@dataclass(frozen=True, slots=True)
class Match:
    """The name's only `reading` or, if there is none, the reason and any `candidates`, most likely first."""

    reading: Reading | None = None
    candidates: tuple[Reading, ...] = ()
    doubt: str = ""


def match(exported_name: str, standard: str) -> Match:
    names = [spelling.terms_of(tokens) for tokens in spelling.readings(exported_name)]
    if not any(names):
        return Match(doubt="This is too long to be a section name." if not names else "No section is named.")
    found = _readings(names, catalogue_of(standard))
    inside = tuple(reading for reading in found if is_available(reading.section.family, standard))
    if len(inside) == 1 and _is_unambiguous(names[0], inside[0].section):
        return Match(inside[0])
    if inside:
        return Match(None, inside, "The name is ambiguous.")
    if found:
        catalogue = CATALOGUES[FAMILIES[found[0].section.family].catalogue]
        same_size = tuple(each for each in _similar_sections(names[0], standard) if _same_size(each, found[0]))
        return Match(None, same_size + found, f"This section is {catalogue}, and the standard is {standard}.")
    return Match(None, _similar_sections(names[0], standard), "No section has this name.")


def _same_size(one: Reading, other: Reading) -> bool:
    size = attrgetter("shape", "units", "depth", "width", "thickness")
    return bool(size(one.section) == size(other.section))


def _readings(names: list[Terms], catalogue: str | None) -> tuple[Reading, ...]:
    found: list[Reading] = []
    for name in names:
        found += map(Reading, _sections(name, catalogue))
        found += _staad(name, catalogue)
        found += _pairs(name, catalogue)
    return tuple(dict.fromkeys(found))


def _is_unambiguous(name: Terms, section: Section) -> bool:
    """Inch sizes with no prefix could be an angle, a tube or a plate. Millimetre sizes mean an angle.

    STAAD's TUB60604 is 6 in. square in an American model and 60 mm in an Indian one. The larger is never assumed.
    """
    words = spelling.words(_staad_code(name)[0])
    return words not in ((), ("TUB",)) or section.family not in ("L", "HSS", "HSS round")


def _staad(name: Terms, catalogue: str | None) -> Iterator[Reading]:
    rest, code = _staad_code(name)
    if code:
        shape, arrangement, connected = STAAD_CODES[code]
        for section in _sections(rest, catalogue):
            if shape == "tee":
                yield from map(Reading, filter(None, [tables.tee_cut_from(section)]))
            elif shape in (None, section.shape):
                yield Reading(section, arrangement, connected)


def _staad_code(name: Terms) -> tuple[Terms, str]:
    """The name without STAAD's words, as in `TABLE LD ISA75X75X6 SP 0.01`, and its code."""
    name = name[1:] if name[:1] == ("TABLE",) else name
    name = name[:-2] if name[-2:-1] == ("SP",) else name
    if name and name[-1] in STAAD_CODES:
        return name[:-1], str(name[-1])
    if name and name[0] in STAAD_CODES:
        return name[1:], str(name[0])
    return name, ""


def _pairs(name: Terms, catalogue: str | None) -> Iterator[Reading]:
    for reading in pairs.readings(name, lambda single: _sections(single, catalogue)):
        # A gap of 1 or more is in sixteenths or eighths, depending on the program, so it is not used.
        yield replace(reading, gap=None) if (reading.gap or 0) >= 1 else reading


def _sections(name: Terms, catalogue: str | None) -> Iterator[Section]:
    yield from filter(None, (index.own_section(name), tables.published(name)))
    yield from aliases.sections(name, catalogue)


def _similar_sections(name: Terms, standard: str) -> tuple[Reading, ...]:
    """Sections with similar names, in the arrangement that the name gives if their shape allows it."""
    rest, code = _staad_code(name)
    shape, arrangement, connected = STAAD_CODES[code or "ST"]
    if pair := pairs.split(name):
        rest, shape, arrangement, connected = pair.single, None, pair.arrangement or "back_to_back", pair.connected
    entries = [entry for entry in index.entries() if is_available(entry.section.family, standard)]
    typed = spelling.key(name if code == "ST" and not spelling.words(rest) else rest).replace("*", "")
    near = search.ranked(typed, entries)[:MAX_CANDIDATES] or search.nearest(typed, entries, MAX_CANDIDATES)
    fitting = (shape,) if shape else ("angle", "channel")
    return tuple(Reading(each, arrangement, connected) if each.shape in fitting else Reading(each) for each in near)
