"""Metric hollow sections, calculated from the dimensions in their names."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import NamedTuple

from pydantic import ValidationError

from apps.catalogues import spelling
from apps.catalogues.tables.files import rows
from apps.engine.calcfile import RectHollow, RoundHollow
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import european_tube, from_dimensions

# A size outside these limits cannot be in millimetres.
MIN_SIZE_MM, MAX_SIZE_MM, MIN_WALL_MM = 10, 2500, 1
# The prefix of a European tube's name says whether it is hot finished or cold formed.
EUROPEAN_SOURCES = {"HF": "its dimensions in EN 10210-2", "CF": "its dimensions in EN 10219-2"}


class Pipe(NamedTuple):
    nominal_bore: float
    diameter: float
    walls: tuple[float, ...]  # Thinnest first.


def sections() -> Iterator[Section]:
    """The sizes of IS 1161 and IS 4923."""
    yield from (_hollow(pipe.diameter, wall) for pipe in pipes() for wall in pipe.walls)
    yield from (_hollow(*map(row.number, ("depth_mm", "width_mm", "t_mm"))) for row in rows("is-sizes/tubes"))


def no_longer_listed() -> Iterator[Section]:
    """Sizes that version 1.0.0 listed, and the standards' lists do not have."""
    return (_hollow(*spelling.numbers(spelling.terms(row["name"]))) for row in rows("unlisted-hollow-sections"))


@cache
def pipes() -> tuple[Pipe, ...]:
    sizes = groupby(rows("is-sizes/pipes"), lambda row: (row.number("nominal_bore_mm"), row.number("diameter_mm")))
    return tuple(Pipe(*size, tuple(row.number("t_mm") for row in same_size)) for size, same_size in sizes)


def named(name: spelling.Terms) -> Section | None:
    """The section of a name such as `CHS 76.1x3.2`, `RHS 96x48x4` or `HFSHS 70x70x4`, if one can exist."""
    sizes, family = spelling.numbers(name), str(name[0]) if name else ""
    process = family[:2] if family[:2] in EUROPEAN_SOURCES else ""
    match family.removeprefix(process), *name[1:]:
        case ("CHS", float(), float()) | ("RHS", float(), float(), float()):
            pass
        case ("SHS", float(), float(), float()) if sizes[0] == sizes[1]:
            pass
        case _:
            return None
    if sizes[-1] < MIN_WALL_MM or not all(MIN_SIZE_MM <= size <= MAX_SIZE_MM for size in sizes[:-1]):
        return None
    try:
        tube = _hollow(*sizes)
        return _european(tube, process) if process else tube
    except (InputError, ValidationError):
        return None


def _european(tube: Section, process: str) -> Section:
    return replace(european_tube(tube, process == "HF"), name=process + tube.name, family=process + tube.family)


def _hollow(*sizes: float) -> Section:
    *sides, wall = sizes
    sides.sort(reverse=True)
    spec: RoundHollow | RectHollow
    if len(sides) == 1:
        family, spec = "CHS", RoundHollow(shape="round_hollow", diameter=sides[0], thickness=wall)
    else:
        family = "SHS" if sides[0] == sides[1] else "RHS"
        spec = RectHollow(shape="rect_hollow", depth=sides[0], width=sides[1], thickness=wall)
    name = f"{family} " + "x".join(f"{size:.15g}" for size in (*sides, wall))
    return replace(from_dimensions(spec, "SI", "section"), name=name, family=family)
