"""Splits a design file into schemes. Each has one shape, one connected element and one type of connection."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from apps.engine.assembly.member import plate_steel
from apps.engine.assembly.restraint import refuse_unfit_restraint
from apps.engine.calcfile import Calc, Json, Plate
from apps.engine.design import sections
from apps.engine.design.costs import Rates
from apps.engine.design.demands import Member, MemberDemand, demands_of
from apps.engine.design.designfile import ANY_PLATE, DesignFile, Limits, read, with_placeholders
from apps.engine.design.documents import get, put
from apps.engine.design.practice import MAX_BOLTS_IN_A_LINE, Practice, preferred
from apps.engine.design.sections import Catalogue, PlateSize, SectionOption
from apps.engine.design.stock import ROUNDING_SLACK, Stock
from apps.engine.design.variants import variants_of
from apps.engine.errors import InputError
from apps.engine.geometry.faces import plate_face
from apps.engine.geometry.section import Section
from apps.engine.geometry.shapes import from_dimensions
from apps.engine.materials import Steel, electrode_strength, steel_for
from apps.engine.procedure.loads import Loading
from apps.engine.standard import Standard
from apps.engine.standards import standard_named
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.units import UNITS, Units
from apps.engine.working.work import Working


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

    @cached_property
    def limits(self) -> Limits:
        return self.file.limits

    @cached_property
    def components(self) -> int:
        return 1 if self.calc.member.arrangement == "single" else 2

    @cached_property
    def has_length_limit(self) -> bool:
        """Staggered bolts and lug angles cost more to fabricate, so they are tried only if the length is limited."""
        return bool(self.file.max_length) or "max_per_line" in self.limits.model_fields_set

    @cached_property
    def has_free_bolt_layout(self) -> bool:
        fixed = ("bolts.holes", "bolts.lines", "bolts.per_line", "gusset.end", "gusset.width", "bolts.stagger")
        return not (self.calc.connection.lug or self.has_length_limit or any(map(self.offered, fixed)))

    def widest_connector_spacing(self, section: Section) -> float:
        """An upper bound, for a pair."""
        if given := self.calc.member.stitch_spacing:
            return given
        widest, star = self.standard.sizing.widest_connectors, self.calc.member.arrangement == "star"
        limits = (min(widest(section, star, each.loading), (each.length or math.inf) / 2) for each in self.demands)
        return min(limits)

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
    def with_thinnest_gusset(self) -> Calc:
        """The thinnest needs the narrowest slot in a tube, and puts the force nearest to a single section."""
        if not self.calc.connection.gusset:
            return self.calc
        gusset = self.calc.connection.gusset.model_copy(update={"thickness": self.plates[0].thickness})
        return self.calc.model_copy(update={"connection": self.calc.connection.model_copy(update={"gusset": gusset})})

    def yield_per_area(self, steel: Steel) -> float:
        """The force that a unit area of this steel may carry, at the maximum utilisation."""
        if steel not in self.cache:
            tie = self.plain_tie
            rules, ply = self.standard.sizing.plates(tie), replace(tie.member, steel=steel)
            strength = rules.gross_yield(self.work(), tie, ply, Symbol("A_g", 1.0))
            self.cache[steel] = strength.symbol.value * self.limits.max_utilisation
        return float(self.cache[steel])

    @cached_property
    def strongest_steel(self) -> Steel:
        """The member's steel at its highest yield stress."""
        round_hollow = self.section_options[0].section.shape == "round_hollow"
        table, revised = self.plain_tie.steel_table, self.standard.uses_a500_2021
        return steel_for(self.calc.member.steel, 0.0, self.units, "member.steel", round_hollow, revised, table)

    @cached_property
    def required_area(self) -> float:
        """The total area that yielding requires, in tension or compression. No smaller section can pass."""
        # A compression whose buckling is not checked has no utilisation to limit.
        share = 1 if self.calc.member.buckling else self.limits.max_utilisation
        force = max(max(each.tension, share * each.loading.carried_compression) for each in self.demands)
        return force / self.yield_per_area(self.strongest_steel)

    @cached_property
    def required_gusset_area(self) -> float:
        return self.largest_force / self.yield_per_area(self.gusset_steel(0.0))

    def is_too_small(self, section: Section) -> bool:
        """Whether quick bounds show that the section fails in yielding, slenderness or buckling."""
        overridden = self.calc.member.properties
        # Some steels count a tube's whole wall. Its area grows more slowly than its wall does.
        area = self.components * (
            overridden.area or section.area * max(section.nominal_thickness / section.thickness, 1)
        )
        if area < self.required_area * (1 - 1e-6):
            return True
        if not (bounds := self.standard.sizing.bounds) or overridden.r_min:
            return False
        for tie, loading in self.with_lengths:
            if bounds.is_too_slender(tie.calc, section, loading):
                return True
            if tie.calc.member.buckling and loading.carried_compression:
                strength = area * bounds.highest_stress(tie, section) / self.units.raw_per_force
                if strength * self.limits.max_utilisation < loading.carried_compression * (1 - 1e-6):
                    return True
        return False

    @cached_property
    def with_lengths(self) -> list[tuple[Tie, Loading]]:
        tie = replace(self.plain_tie, steel=self.strongest_steel)
        return [(replace(tie, calc=each.on_calc(self.calc)), each.loading) for each in self.demands if each.length]

    def gusset_steel(self, thickness: float) -> Steel:
        assert self.calc.connection.gusset is not None
        if (key := ("gusset steel", thickness)) not in self.cache:
            given = self.calc.connection.gusset.steel
            self.cache[key] = plate_steel(self.plain_tie, given, thickness, "connection.gusset.steel")
        steel: Steel = self.cache[key]
        return steel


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
        for variant, calc in variants_of(file, standard, shape):
            tie = _plain_tie(calc, own[0].section, units)
            demands = schemes[0].demands if schemes else demands_of(variant.document, tie, standard, members)
            known = cache.setdefault(repr(put(variant.document, "connection.connected", None)), {})
            scheme = Scheme(
                variant, calc, standard, units, catalogue, own, _plates(variant, calc, units), demands, known
            )
            _refuse_unknown_names(scheme)
            schemes.append(scheme)
    return _able_to_carry_the_loads(schemes)


def carries_compression(document: Json) -> bool:
    """Whether a design file's loads put its member in compression. Raises `InputError` for bad loads."""
    calc = with_placeholders(read(document).document)
    standard = standard_named(calc.standard)
    units = UNITS[calc.units or standard.unit_systems[0]]
    tie = _plain_tie(calc, from_dimensions(Plate.model_validate(ANY_PLATE), units.system, ""), units)
    return bool(standard.sizing.loading(Working(units), tie).carried_compression)


def _able_to_carry_the_loads(schemes: list[Scheme]) -> list[Scheme]:
    """A star cannot take a moment, for example. A missing restraint is an error, so that no choice is lost unseen."""
    able, refusals = [], []
    for scheme in schemes:
        shape = scheme.section_options[0].section.shape
        try:
            for demand in scheme.demands:
                refuse_unfit_restraint(demand.on_calc(scheme.calc), scheme.standard, shape)
            able.append(scheme)
        except InputError as refusal:
            if refusal.field.startswith("member.buckling"):
                raise
            refusals.append(refusal)
    if not able:
        raise refusals[0]
    return able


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
