"""The sections and plates that a design file offers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from operator import attrgetter
from typing import Any, NamedTuple, Protocol

from apps.engine.assembly.member import section_of
from apps.engine.calcfile import Calc, Json, Plate, Rod
from apps.engine.design.designfile import DesignFile, listed, with_placeholders
from apps.engine.errors import InputError
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import from_dimensions
from apps.engine.standards import standard_named
from apps.engine.working.units import Units

COVER = "connection.splice.cover"
NARROWEST_FLAT = 2  # Thicknesses.
EXAMPLE_FAMILIES = {"IS": "ISA, ISMC, SHS", "AISC": "L, W, WT, HSS", "EN": "L EN, PFC, HEA, HFSHS"}


class Catalogue(Protocol):
    def resolve(self, calc: Calc) -> Mapping[str, Section]: ...

    def family(self, name: str) -> Sequence[Section]: ...


class SectionOption(NamedTuple):
    as_written: str | Json  # As a calc file gives it.
    section: Section  # In the calculation's units.
    published: Section  # In the catalogue's units, as a saved calculation keeps it.

    @property
    def named(self) -> dict[str, Section]:
        return {self.as_written: self.published} if isinstance(self.as_written, str) else {}


class PlateSize(NamedTuple):
    """A gusset or a cover. A width of None is still to be chosen."""

    thickness: float
    width: float | None = None


def section_options(
    file: DesignFile, path: str, choices: Sequence[Any], catalogue: Catalogue, units: Units
) -> list[SectionOption]:
    """The sections to try, lightest first and without duplicates."""
    found = [option for choice in choices for option in _options(file, path, choice, catalogue, units)]
    distinct = {(option.section.name, option.section.area): option for option in found}
    return sorted(distinct.values(), key=lambda option: round(option.section.mass, 6))


def covers(file: DesignFile, units: Units) -> list[PlateSize]:
    """The cover plates to try, thinnest first."""
    plates = []
    minimum = file.limits.min_thickness or 0
    for choice in file.offered(COVER) or [{}]:
        if not isinstance(choice, dict):
            with_placeholders(file.document, {COVER: choice})
        given = {"shape": "plate", **({} if choice == {"choose": "plate"} else choice)}
        sizes = _sizes(file, COVER, given, ("width", "thickness"))
        stock = [size for size in file.stock(units.system).thicknesses if size >= minimum] or [minimum]
        plates += [PlateSize(*size) for size in product(sizes["thickness"] or stock, sizes["width"] or [None])]
    return sorted(plates, key=lambda plate: (plate.thickness, plate.width or 0))


def _options(file: DesignFile, path: str, choice: Any, catalogue: Catalogue, units: Units) -> Iterator[SectionOption]:
    if isinstance(choice, dict) and "choose" in choice:
        for key in choice.keys() - {"choose"}:
            raise InputError(f"{path}.{key}", "There is no such key. Check its spelling and its place.")
        for name in listed(choice["choose"], f"{path}.choose"):
            yield from _family(file, path, name, catalogue, units)
    elif isinstance(choice, dict) and choice.get("shape") in ("plate", "rod"):
        yield from _from_stock(file, path, choice, units)
    else:
        calc = with_placeholders(file.document, {path: choice})
        given = attrgetter(path)(calc)
        named = catalogue.resolve(calc)
        section = section_of(given, named, units, path)
        yield SectionOption(choice, section, named[given] if isinstance(given, str) else section)


def _family(file: DesignFile, path: str, name: object, catalogue: Catalogue, units: Units) -> Iterator[SectionOption]:
    if not isinstance(name, str):
        raise InputError(f"{path}.choose", "This must be text.")
    if (shape := name.strip().lower()) in ("plate", "rod"):
        yield from _from_stock(file, path, {"shape": shape}, units)
        return
    if not (sections := catalogue.family(name)):
        examples = EXAMPLE_FAMILIES[standard_named(file.document["standard"]).catalogue]
        known = f"Examples of families are {examples}, plate and rod."
        raise InputError(f"{path}.choose", f"“{name[:100]}” is not a family that has sections. {known}")
    for section in file.preferences.in_stock(sections):
        yield SectionOption(section.name, section.in_units(units.system), section)


def _from_stock(file: DesignFile, path: str, given: Json, units: Units) -> Iterator[SectionOption]:
    stock = file.stock(units.system)
    specs: list[Plate | Rod]
    if given["shape"] == "rod":
        diameters = _sizes(file, path, given, ("diameter",))["diameter"]
        specs = [Rod(shape="rod", diameter=diameter) for diameter in diameters or stock.rods]
    else:
        sizes = _sizes(file, path, given, ("width", "thickness"))
        specs = [
            Plate(shape="plate", width=width, thickness=thickness)
            for thickness, width in product(sizes["thickness"] or stock.thicknesses, sizes["width"] or stock.widths)
            if all(sizes.values()) or width >= NARROWEST_FLAT * thickness
        ]
    if not specs:
        raise InputError(path, "No stock flat has this dimension. Give both its width and its thickness.")
    for spec in specs:
        section = from_dimensions(spec, units.system, path)
        yield SectionOption({key: _tidy(value) for key, value in spec}, section, section)


def _sizes(file: DesignFile, path: str, given: Json, keys: Sequence[str]) -> dict[str, list[Any]]:
    """The choices for each dimension, validated; empty where it is left open."""
    sizes = {key: [] if given.get(key) is None else listed(given[key], f"{path}.{key}") for key in keys}
    whole = {**given, **dict.fromkeys(keys, 1)}
    for change in [{}, *({key: size} for key in keys for size in sizes[key])]:
        with_placeholders(file.document, {path: {**whole, **change}})
    return sizes


def _tidy(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value
