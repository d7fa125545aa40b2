"""Match the section names that analysis programs export. A name is accepted only if it is unambiguous."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from apps.catalogues import index, search, spelling, tables
from apps.catalogues.families import AMERICAN, CATALOGUES, FAMILIES, catalogue_of, is_available
from apps.catalogues.spelling import Terms
from apps.engine.calcfile import Arrangement, Connected
from apps.engine.geometry.section import Section

MAX_CANDIDATES = 6
ROUNDING_INCHES = 0.00101  # 5/16 is written 0.312 or 0.313.
INDIAN_PREFIXES = {"MC": "ISMC", "MB": "ISMB", "WB": "ISWB"}
AMERICAN_PREFIXES = {"HSST": "HSS", "HSSP": "HSS"}
STAAD_CODES: dict[str, tuple[str | None, Arrangement, Connected | None]] = {
    "ST": (None, "single", None),
    "RA": ("angle", "single", None),
    "LD": ("angle", "back_to_back", "long_leg"),
    "SD": ("angle", "back_to_back", "short_leg"),
    "SA": ("angle", "star", None),
    "D": ("channel", "back_to_back", "web"),
}
LEGS_TOGETHER: dict[spelling.Term, Connected] = {"LLBB": "long_leg", "SLBB": "short_leg"}
STAAD_ANGLE = re.compile(r"[1-9][0-9]{4,7}")


@dataclass(frozen=True, slots=True)
class Reading:
    """One possible meaning of a name. `connected` and `gap` are None if the name does not give them."""

    section: Section
    arrangement: Arrangement = "single"
    connected: Connected | None = None
    gap: float | None = None  # In the section's units.

    @property
    def label(self) -> str:
        if self.arrangement == "single":
            return self.section.name
        legs = {"long_leg": "long legs ", "short_leg": "short legs "}.get(self.connected or "", "")
        return f"2 {self.section.name}, " + ("in a star" if self.arrangement == "star" else f"{legs}back to back")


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
        return Match(None, found, f"This is an {catalogue} section, and the standard is {standard}.")
    return Match(None, _similar_sections(names[0], standard), "No section has this name.")


def _readings(names: list[Terms], catalogue: str) -> tuple[Reading, ...]:
    found: list[Reading] = []
    for name in names:
        found += map(Reading, _sections(name, catalogue))
        found += _staad(name, catalogue)
        found += _pairs(name, catalogue)
    return tuple(dict.fromkeys(found))


def _is_unambiguous(name: Terms, section: Section) -> bool:
    """Inch sizes with no prefix could be an angle, a tube or a plate. Millimetre sizes mean an Indian angle."""
    bare = not spelling.words(_staad_code(name)[0])
    return not (bare and section.family in ("L", "HSS", "HSS round"))


def _staad(name: Terms, catalogue: str) -> Iterator[Reading]:
    rest, code = _staad_code(name)
    if code:
        shape, arrangement, connected = STAAD_CODES[code]
        for section in _sections(rest, catalogue):
            if shape in (None, section.shape):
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


def _pairs(name: Terms, catalogue: str) -> Iterator[Reading]:
    single, connected = _one_of_a_pair(name)
    if not single:
        return
    sizes: list[tuple[Terms, float | None]] = [(single, None)]
    if len(single) == 5 and single[0] == "L" and isinstance(gap := single[-1], float):
        # A gap of 1 or more is in sixteenths or eighths, depending on the program, so it is not used.
        sizes.append((single[:-1], gap if gap < 1 else None))
    for size, spacing in sizes:
        for section in _sections(size, catalogue):
            if section.shape == "channel" and not connected:
                yield Reading(section, "back_to_back", "web")
            elif section.shape == "angle":
                yield Reading(section, "back_to_back", connected, spacing)
                # 2L is AISC's name for a pair back to back, but 2 ISA may be a star.
                if section.family != "L" and not connected:
                    yield Reading(section, "star")


def _one_of_a_pair(name: Terms) -> tuple[Terms, Connected | None]:
    connected = LEGS_TOGETHER.get(name[-1]) if name else None
    match name[:-1] if connected else name:
        case (2, str(prefix), *rest):
            return (prefix.removeprefix("X"), *rest), connected
        case ("LL", *rest):
            return ("L", *rest), connected
    return (), None


def _sections(name: Terms, catalogue: str) -> Iterator[Section]:
    if own := index.own_section(name):
        yield own
    for spelt in dict.fromkeys((name, *_alternative_spellings(name, catalogue))):
        if section := tables.published(spelt):
            yield section


def _alternative_spellings(name: Terms, catalogue: str) -> Iterator[Terms]:
    if not name:
        return
    if not spelling.words(name):
        yield from ((prefix, *name) for prefix in (("L", "HSS") if catalogue == AMERICAN else ("ISA",)))
        return
    prefix, sizes = str(name[0]), spelling.numbers(name)
    if prefix in INDIAN_PREFIXES:
        yield INDIAN_PREFIXES[prefix], *name[1:]
    if sizes and sizes == name[1:]:
        if prefix == "SHS" and len(sizes) == 2:
            yield prefix, sizes[0], *sizes
        yield from _american(AMERICAN_PREFIXES.get(prefix, prefix), sizes)


def _american(prefix: str, sizes: tuple[float, ...]) -> Iterator[Terms]:
    if prefix not in ("L", "HSS"):
        return
    *outside, thickness = sizes
    for listed in _thicknesses().get((prefix, *outside), ()):
        in_sixteenths = len(sizes) == 3 and thickness.is_integer() and listed * 16 == thickness
        if in_sixteenths or math.isclose(listed, thickness, abs_tol=ROUNDING_INCHES):
            yield prefix, *outside, listed
    digits = f"{thickness:.15g}"
    if prefix == "L" and not outside and STAAD_ANGLE.fullmatch(digits):
        # STAAD runs the legs in tenths and the thickness in sixteenths together: L40408.
        for a, b in ((2, 4), (3, 5), (3, 6)):
            if digits[b:]:
                yield prefix, int(digits[:a]) / 10, int(digits[a:b]) / 10, int(digits[b:]) / 16


@cache
def _thicknesses() -> dict[Terms, list[float]]:
    """The thicknesses of American angles and tubes, keyed by the rest of the name."""
    listed: dict[Terms, list[float]] = {}
    for name in tables.all_sections():
        terms = spelling.terms(name)
        if terms[0] in ("L", "HSS"):
            listed.setdefault(terms[:-1], []).append(spelling.numbers(terms)[-1])
    return listed


def _similar_sections(name: Terms, standard: str) -> tuple[Reading, ...]:
    """Sections with similar names, in the arrangement that the name gives if their shape allows it."""
    rest, code = _staad_code(name)
    single, legs = _one_of_a_pair(name)
    shape, arrangement, connected = STAAD_CODES[code or "ST"]
    if single:
        rest, shape, arrangement, connected = single, None, "back_to_back", legs
    entries = [entry for entry in index.entries() if is_available(entry.section.family, standard)]
    typed = spelling.key(name if code == "ST" and not spelling.words(rest) else rest).replace("*", "")
    near = search.ranked(typed, entries)[:MAX_CANDIDATES] or search.nearest(typed, entries, MAX_CANDIDATES)
    fitting = (shape,) if shape else ("angle", "channel")
    return tuple(Reading(each, arrangement, connected) if each.shape in fitting else Reading(each) for each in near)
