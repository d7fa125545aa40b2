"""Other names that engineers and analysis programs use for a section, each turned into the catalogue's name."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import cache

from apps.catalogues import european_names, spelling, tables
from apps.catalogues.spelling import Terms
from apps.catalogues.tables import hollow_sections
from apps.engine.geometry.section import Section
from apps.engine.materials import AMERICAN, EUROPEAN

ROUNDING_INCHES = 0.00101  # 5/16 is written 0.312 or 0.313.
INDIAN_PREFIXES: dict[spelling.Term, Terms] = {
    **{short: (f"IS{short}",) for short in ("JC", "LC", "MC", "MPC", "JB", "LB", "MB", "WB", "HB", "SC")},
    **{f"IS{family}": (family,) for family in ("NPB", "WPB", "PBP")},
    **dict.fromkeys(("MCP", "ISMCP"), ("ISMPC",)),
    **{f"{start}{short}P": (f"IS{short}", "(", "P", ")") for start in ("", "IS") for short in ("LB", "LC")},
}
AMERICAN_PREFIXES = {"HSST": "HSS", "HSSP": "HSS", "TUB": "HSS"}
HOLLOW_FAMILIES = ("CHS", "SHS", "RHS")
PIPE_CLASSES: dict[spelling.Term, int] = {"L": 0, "LIGHT": 0, "M": 1, "MEDIUM": 1, "H": 2, "HEAVY": 2}
MAX_BORE_WITH_CLASSES = 200
# IS 1161:1998 and makers' lists have 3.2 mm for the light 65 NB pipe, but the thinnest wall of 2014 is 2.9 mm.
OTHER_LIGHT_WALLS = {76.1: 3.2}
PIPE_FILLER = ("(", ")", ",", "MM", "PIPE", "CLASS")
STAAD_PIPE_WEIGHTS = {"PIPS": "STD", "PIPX": "XS", "PIPD": "XXS"}
STAAD_INCH_DIGITS = re.compile(r"[1-9][0-9]{4,7}")
MAX_TUBE_SIDE_RATIO = 4


def sections(name: Terms, catalogue: str | None = None) -> list[Section]:
    """The published sections that an alias may mean.

    Bare sizes, sixteenths and STAAD's run-together digits depend on the standard, so they need a `catalogue`.
    """
    names = [*_indian(name), *_pipes(name), *european_names.names(name)]
    if catalogue == EUROPEAN:
        names += [*european_names.names_in_a_european_model(name), *_american(name)]
        names += [(f"CF{tube[0]}", *tube[1:]) for tube in _staad_metric_tubes(name, {})]
    elif catalogue:
        names += [*_bare_sizes(name, catalogue), *_american(name), *_staad_metric_tubes(name, _square_sides())]
    return list(dict.fromkeys(section for each in names if (section := tables.published(each))))


def _indian(name: Terms) -> Iterator[Terms]:
    if name and name[0] in INDIAN_PREFIXES:
        yield *INDIAN_PREFIXES[name[0]], *name[1:]
    if name and name[-1] in HOLLOW_FAMILIES:  # 200X8SHS
        name = name[-1], *name[:-1]
        yield name
    match name:
        case ("SHS" | "ISA" as family, float(side), float(thickness)):
            yield family, side, side, thickness


def _pipes(name: Terms) -> Iterator[Terms]:
    """IS 1161 pipes by nominal bore, as in `50 NB M`, or by STAAD's ten times the diameter, as in `PIP603M`."""
    match tuple(term for term in name if term not in PIPE_FILLER):
        case (float(bore), "NB", *wall) | ("NB" | "ISNB", float(bore), *wall):
            pipes = [pipe for pipe in hollow_sections.pipes() if pipe.nominal_bore == bore]
        case (float(bore), "NBL" | "NBM" | "NBH" as word):
            yield from _pipes((bore, "NB", word[-1]))
            return
        case ("PIP", float(size), *wall):
            pipes = [pipe for pipe in hollow_sections.pipes() if size in (pipe.diameter, round(10 * pipe.diameter))]
        case _:
            return
    for pipe in pipes:
        yield from (("CHS", pipe.diameter, thickness) for thickness in _pipe_walls(pipe, wall))


def _pipe_walls(pipe: hollow_sections.Pipe, given: list[spelling.Term]) -> tuple[float, ...]:
    match given:
        case [float(thickness)]:
            return (thickness,)
        case [word] if word in PIPE_CLASSES and pipe.nominal_bore <= MAX_BORE_WITH_CLASSES:
            # Light, medium and heavy are the three thinnest walls.
            wall = pipe.walls[PIPE_CLASSES[word]]
            return wall, OTHER_LIGHT_WALLS.get(pipe.diameter, wall) if PIPE_CLASSES[word] == 0 else wall
    return pipe.walls if len(given) <= 1 and all(word in PIPE_CLASSES for word in given) else ()


def _bare_sizes(name: Terms, catalogue: str) -> Iterator[Terms]:
    if name and not spelling.words(name):
        yield from ((prefix, *name) for prefix in (("L", "HSS") if catalogue == AMERICAN else ("ISA",)))


def _american(name: Terms) -> Iterator[Terms]:
    sizes = spelling.numbers(name)
    if not sizes or sizes != name[1:]:
        return
    prefix = AMERICAN_PREFIXES.get(str(name[0]), str(name[0]))
    *outside, last = sizes
    if prefix in STAAD_PIPE_WEIGHTS and not outside:
        # The nominal size in tenths of an inch, cut short: PIPS12 is 1-1/4.
        yield "PIPE", {7.0: 0.75, 12.0: 1.25}.get(last, last / 10), STAAD_PIPE_WEIGHTS[prefix]
    for listed in _american_thicknesses().get((prefix, *outside), ()):
        in_sixteenths = len(sizes) == 3 and last.is_integer() and listed * 16 == last
        if in_sixteenths or math.isclose(listed, last, abs_tol=ROUNDING_INCHES):
            yield prefix, *outside, listed
    digits = f"{last:.15g}"
    if name[0] in ("L", "TUB") and not outside and STAAD_INCH_DIGITS.fullmatch(digits):
        # STAAD runs the sides in tenths and the thickness in sixteenths together: L40408.
        for a, b in ((2, 4), (3, 5), (3, 6)):
            if digits[b:]:
                yield prefix, int(digits[:a]) / 10, int(digits[a:b]) / 10, int(digits[b:]) / 16


def _staad_metric_tubes(name: Terms, square_sides: dict[float, float]) -> Iterator[Terms]:
    """STAAD runs the sides in whole millimetres and the wall together: TUB100504 is 100x50x4."""
    match name:
        case ("TUB", float(), float(), float()):
            yield "RHS", *name[1:]
        case ("TUB", float(number)):
            digits = f"{number:.15g}"
            for a, b in ((2, 4), (3, 5), (3, 6)):
                parts = digits[:a], digits[a:b], digits[b:]
                if re.fullmatch(r"[1-9]\d+ [1-9]\d+ [1-9]\d?(\.\d+)?", " ".join(parts)):
                    depth, width, wall = map(float, parts)
                    if width <= depth <= MAX_TUBE_SIDE_RATIO * width:
                        side = square_sides.get(depth) if depth == width else None
                        yield "RHS", side or depth, side or width, wall


@cache
def _square_sides() -> dict[float, float]:
    """The sides of the listed square tubes, such as 49.5, keyed by their whole millimetres."""
    return {math.floor(each.depth): each.depth for each in tables.listed_sections().values() if each.family == "SHS"}


@cache
def _american_thicknesses() -> dict[Terms, list[float]]:
    """The thicknesses of American angles and tubes, keyed by the rest of the name."""
    listed: dict[Terms, list[float]] = {}
    for name in tables.all_sections():
        terms = spelling.terms(name)
        if terms[0] in ("L", "HSS"):
            listed.setdefault(terms[:-1], []).append(spelling.numbers(terms)[-1])
    return listed
