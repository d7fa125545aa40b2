"""Splits a design file into schemes. Each has one shape, one connected element and one type of connection."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import Any

from apps.engine import supported
from apps.engine.assembly.member import plate_steel
from apps.engine.calcfile import Calc, Json
from apps.engine.design import sections
from apps.engine.design.costs import Rates
from apps.engine.design.demands import Member, MemberDemand, demands_of
from apps.engine.design.designfile import SECTIONS, DesignFile, Limits, with_placeholders
from apps.engine.design.documents import get, put
from apps.engine.design.practice import MAX_BOLTS_IN_A_LINE, Practice, preferred
from apps.engine.design.sections import Catalogue, PlateSize, SectionOption
from apps.engine.design.stock import ROUNDING_SLACK, Stock
from apps.engine.errors import InputError
from apps.engine.geometry.faces import plate_face
from apps.engine.geometry.section import Section, Shape
from apps.engine.materials import Steel, electrode_strength, steel_for
from apps.engine.standard import Standard
from apps.engine.standards import standard_named
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import UNITS, Units
from apps.engine.working.work import Working

MAX_VARIANTS = 24
# The connection search runs through these choices. Every combination of the other choices is a scheme.
SEARCHED = {
    *SECTIONS,
    *(f"connection.bolts.{key}" for key in ("diameter", "grade", "lines", "per_line", "pitch", "end", "stagger")),
    *(f"connection.welds.{key}" for key in ("size", "sides", "end")),
    *(f"connection.lug.{key}_bolts" for key in ("gusset", "member")),
    "connection.gusset.thickness",
    "connection.pin.diameter",
}
# These need two gussets where one would do, so they are tried only when asked for.
UNUSUAL = {("angle", "both_legs"), ("channel", "flanges")}


@dataclass(frozen=True, eq=False)
class Scheme:
    file: DesignFile
    calc: Calc  # With placeholders for what is to be chosen.
    standard: Standard
    units: Units
    catalogue: Catalogue
    section_options: Sequence[SectionOption]  # Of one shape, lightest first.
    plates: Sequence[PlateSize]  # Gussets or covers, thinnest first. With neither, one plate of zero thickness.
    demands: Sequence[MemberDemand]  # The maximum tension first.
    cache: dict[object, Any]  # Results that hold for every section, however it is connected.
    practice: Practice = field(default=Practice())
    _offered: dict[str, list[Any]] = field(default_factory=dict)

    def within(self, practice: Practice) -> Scheme:
        plates, thickest = self.plates, self.stock.thickest_usual_gusset + ROUNDING_SLACK
        if practice.usual_sizes and self.calc.connection.gusset:
            plates = preferred(plates, lambda plate: plate.thickness <= thickest)
        return replace(self, plates=plates, practice=practice)

    @cached_property
    def stock(self) -> Stock:
        return self.file.stock(self.units.system)

    @cached_property
    def rates(self) -> Rates:
        return Rates.of(self.file.preferences.rates, self.units.system)

    @cached_property
    def largest_force(self) -> float:
        return max(demand.larger_force for demand in self.demands)

    @cached_property
    def max_per_line(self) -> int:
        most = self.limits.max_per_line
        return min(most, MAX_BOLTS_IN_A_LINE) if self.practice.usual_sizes else most

    @property
    def limits(self) -> Limits:
        return self.file.limits

    @property
    def components(self) -> int:
        return 1 if self.calc.member.arrangement == "single" else 2

    def offered(self, path: str) -> list[Any]:
        if path not in self._offered:
            self._offered[path] = self.file.offered(f"connection.{path}")
        return self._offered[path]

    def work(self) -> Working:
        return Working(self.units)

    @cached_property
    def plain_tie(self) -> Tie:
        """A dummy member, for calling clauses about a steel, a bolt or a load that do not depend on the section."""
        return _plain_tie(self.calc, self.section_options[0].section, self.units)

    @cached_property
    def with_most_favourable_gusset(self) -> Calc:
        """The thickest gusset holds a pair furthest apart, and the thinnest needs the narrowest slot in a tube."""
        if not self.calc.connection.gusset:
            return self.calc
        plate = self.plates[0 if self.calc.connection.connected == "slot" else -1]
        return with_placeholders(self.file.document, {"connection.gusset.thickness": plate.thickness})

    def yield_per_area(self, steel: Steel) -> float:
        """The force that a unit area of this steel may carry, at the maximum utilisation."""
        if steel not in self.cache:
            tie = self.plain_tie
            rules, ply = self.standard.sizing.plates(tie), replace(tie.member, steel=steel)
            strength = rules.gross_yield(self.work(), tie, ply, Symbol("A_g", 1.0))
            self.cache[steel] = strength.symbol.value * self.limits.max_utilisation
        return float(self.cache[steel])

    @cached_property
    def required_area(self) -> float:
        """The total area that yielding requires, at the steel's highest yield stress. No smaller section can pass."""
        round_hollow = self.section_options[0].section.shape == "round_hollow"
        steel = steel_for(
            self.calc.member.steel,
            0.0,
            self.units,
            "member.steel",
            round_hollow,
            self.standard.uses_a500_2021,
            self.plain_tie.steel_table,
        )
        return self.demands[0].tension / self.yield_per_area(steel)

    def gusset_steel(self, thickness: float) -> Steel:
        assert self.calc.connection.gusset is not None
        return plate_steel(self.plain_tie, self.calc.connection.gusset.steel, thickness, "connection.gusset.steel")


def schemes_of(file: DesignFile, catalogue: Catalogue, members: Sequence[Member]) -> list[Scheme]:
    """The schemes in order of preference. Raises `InputError` for whatever would be refused with any section."""
    calc = with_placeholders(file.document)
    standard = standard_named(calc.standard)
    units = UNITS[calc.units or standard.unit_systems[0]]
    section_options = sections.section_options(file, "member.section", file.offered("member.section"), catalogue, units)
    if len(section_options) > 1 and (calc.member.properties.area or calc.member.properties.r_min):
        raise InputError(
            "member.properties", "Properties can be overridden for one section only, and this file offers several."
        )
    schemes: list[Scheme] = []
    for shape in dict.fromkeys(option.section.shape for option in section_options):
        own = [option for option in section_options if option.section.shape == shape]
        cache: dict[str, dict[object, Any]] = {}
        for variant, calc in _covered(file, standard, shape):
            tie = _plain_tie(calc, own[0].section, units)
            demands = schemes[0].demands if schemes else demands_of(variant.document, tie, standard, members)
            known = cache.setdefault(repr(put(variant.document, "connection.connected", None)), {})
            scheme = Scheme(
                variant, calc, standard, units, catalogue, own, _plates(variant, calc, units), demands, known
            )
            _refuse_unknown_names(scheme)
            schemes.append(scheme)
    return schemes


def _plain_tie(calc: Calc, section: Section, units: Units) -> Tie:
    table = standard_named(calc.standard).steel_table(calc)
    steel = steel_for(calc.member.steel, 0.0, units, "member.steel", table=table)
    return Tie(
        calc,
        units,
        section,
        1,
        section.area,
        steel,
        Ply("member", "member", plate_face(1e6, 1.0), steel),
        steel_table=table,
    )


def _covered(file: DesignFile, standard: Standard, shape: Shape) -> list[tuple[DesignFile, Calc]]:
    """The variants that the standard covers for this shape. Raises `InputError` if there is none."""
    variants, refusals = [], []
    for variant in _variants(file, standard, shape):
        calc = with_placeholders(variant.document)
        try:
            supported.refuse_uncovered(calc, standard, shape)
            variants.append((variant, calc))
        except InputError as refusal:
            refusals.append(refusal)
    if not variants:
        raise refusals[0]
    if file.max_length and not (variants[0][1].connection.bolts or variants[0][1].connection.welds):
        raise InputError("connection.max_length", "This applies only to a bolted or welded connection.")
    return variants


def _variants(file: DesignFile, standard: Standard, shape: Shape) -> Iterator[DesignFile]:
    mixed = {path: options for path, options in file.choices.items() if path not in SEARCHED}
    if math.prod(map(len, mixed.values())) > MAX_VARIANTS:
        raise InputError(
            max(mixed), f"These lists make more than {MAX_VARIANTS} combinations. Give a single value for some of them."
        )
    if not file.offered("connection.connected") and supported.CONNECTED[shape]:
        mixed["connection.connected"] = [way for way in supported.CONNECTED[shape] if (shape, way) not in UNUSUAL]
    searched = {path: options for path, options in file.choices.items() if path in SEARCHED}
    for values in product(*mixed.values()):
        document = file.document
        for path, value in zip(mixed, values, strict=True):
            document = put(document, path, value)
        yield replace(file, document=_with_connection(document, standard, shape), choices=searched)


def _with_connection(document: Json, standard: Standard, shape: Shape) -> Json:
    """Add the usual type of connection if the file names none, and the gusset or covers that it needs."""
    connection = dict(document["connection"])
    if not connection.keys() & {"bolts", "welds", "pin"}:
        connection.update(
            {kind: {} for kind in supported.connection_types(standard, shape, connection.get("connected"))[:1]}
        )
    if "splice" in connection:
        connection["splice"] = {**connection["splice"], "covers": connection["splice"].get("covers", 2)}
    elif connection.keys() & {"bolts", "welds"}:
        connection.setdefault("gusset", {})
    return {**document, "connection": connection}


def _plates(file: DesignFile, calc: Calc, units: Units) -> list[PlateSize]:
    splice, stock = calc.connection.splice, file.stock(units.system)
    if splice and splice.covers:
        return sections.covers(file, units)
    if splice and get(file.document, sections.COVER) and "connection.splice.cover" in file.choices:
        raise InputError(sections.COVER, "A lap joint has no cover. Choose 1 or 2 covers, or leave this out.")
    if not calc.connection.gusset:
        return [PlateSize(0)]
    minimum = max(stock.thinnest_gusset, file.limits.min_thickness or 0)
    ordinary = [thickness for thickness in stock.thicknesses if thickness >= minimum] or [minimum]
    return [PlateSize(thickness) for thickness in sorted(set(file.offered("connection.gusset.thickness") or ordinary))]


def _refuse_unknown_names(scheme: Scheme) -> None:
    """Report unknown names as bad input now. During the search they would look like an impossible connection."""
    connection, tie = scheme.calc.connection, scheme.plain_tie
    if connection.gusset:
        scheme.gusset_steel(0.0)
    if connection.welds and connection.welds.electrode:
        electrode_strength(connection.welds.electrode, scheme.units)
    if splice := connection.splice:
        plate_steel(tie, splice.other_steel, 0.0, "connection.splice.other_steel")
        plate_steel(tie, splice.cover_steel, 0.0, "connection.splice.cover_steel")
        if isinstance(splice.other, str) or splice.other.shape != "plate":
            raise InputError("connection.splice.other", "The other member of a splice must be a plate.")
