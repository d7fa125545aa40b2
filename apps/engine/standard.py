"""What a standard must provide. Each package beside this one fills in a `Standard`."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from apps.engine.calcfile import Bolts, Calc, Method
from apps.engine.geometry.section import Section, Shape
from apps.engine.guidance import NO_GUIDANCE, Guidance
from apps.engine.procedure.holes import Holes
from apps.engine.procedure.loads import Actions, Combination, Loading
from apps.engine.procedure.lugs import LugShares
from apps.engine.procedure.rules import PlateRules
from apps.engine.procedure.screening import SlendernessBounds, UsualSlenderness
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.notation import SHARED_NOTATION, Notation
from apps.engine.working.units import Units, UnitSystem
from apps.engine.working.work import Demand, Strength, Working

BucklingForm = Literal["factors", "restraint", "truss"]


class Sizing(NamedTuple):
    """What the design search needs from a standard: usual practice, and its checks in separate groups."""

    usual_diameters: Mapping[UnitSystem, tuple[float, ...]]
    usual_grades: tuple[str, ...]  # The cheapest first.
    spacings: Callable[[float, Units], Sequence[tuple[float, float]]]  # A bolt's pitches and ends, the usual first.
    angles: str  # The family that lugs come from.
    connectors: str  # Its term for what joins a pair of sections.
    lag_depends_on_gauge: bool  # Whether shear lag changes with where the bolt lines lie.
    loading: Callable[[Working, Tie], Loading]
    plates: Callable[[Tie], PlateRules]
    rupture: Callable[[Working, Tie, Symbol], Strength | None]  # Of the member, from its gross area, if it applies.
    # With a pair's connectors, and with `member.compression` if the calc has `member.buckling`.
    slenderness: Callable[[Working, Tie, Loading], None]
    # All that, with yielding, bending and the interactions. On a member with no connection yet, an angle is taken as
    # welded, the fasteners as centred, and the tensile strength as the yield strength.
    member: Callable[[Working, Tie, Loading], None]
    connection_demand: Callable[[Working, Tie, Loading, Symbol], Demand]  # On the fasteners, given the yield strength.
    fasteners: Callable[[Working, Tie, Loading, Demand], None]  # Under that force.
    details: Callable[[Working, Tie, Loading], None]
    bounds: SlendernessBounds | None = None  # Without them the search is slower, but finds the same designs.
    usual_slenderness: UsualSlenderness | None = None
    # An upper bound on the spacing of a pair's connectors, from one component and whether the pair is a star.
    widest_connectors: Callable[[Section, bool, Loading], float] = lambda section, star, loading: math.inf
    connectors_add_strength: bool = False  # Whether a pair is stronger with its connectors closer than the maximum.
    lag_depends_on_pitch: bool = False  # Whether shear lag changes with the pitch, at the same length of connection.
    lug_shares: Callable[[Working, Tie], LugShares] | None = None
    # True if a bolt group can lose strength when a ply gets thicker or a spacing wider, as under EN 1993-1-8 3.7.
    thicker_ply_may_be_weaker: bool = False


@dataclass(frozen=True)
class Standard:
    # What it covers. Forms offer only this, and `supported.refuse_uncovered` refuses the rest. A default comes first.
    name: str
    methods: tuple[Method, ...]
    unit_systems: tuple[UnitSystem, ...]
    shapes: tuple[Shape, ...]
    features: frozenset[str]  # Those keys of `supported.FEATURES` that it has a rule for.
    catalogue: str  # The catalogue of sections and steel grades that is its own.
    bolt_grades: tuple[str, ...]
    bolt_diameters: Mapping[UnitSystem, tuple[float, ...]]
    electrodes: tuple[str, ...]
    default_electrode: str | None
    combinations: tuple[str, ...]
    # Its clauses.
    basis: Callable[[Calc], str]
    holes: Callable[[Calc, Bolts, Units], Holes]
    check: Callable[[Working, Tie], Actions]
    sizing: Sizing
    load_table: Callable[[str, str], Sequence[Combination]]  # Its strength combinations, for a method and an annex.

    annexes: tuple[str, ...] = ()
    notation: Notation = SHARED_NOTATION
    guidance: Guidance = NO_GUIDANCE

    # What it assumes of materials and workmanship.
    slot_clearance: tuple[UnitSystem, float] = ("SI", 2.0)  # The default, converted exactly to a file's units.
    # How the ends of a single angle that is loaded through one leg are described. See `supported.buckling_form`.
    one_leg_buckling: BucklingForm = "factors"
    # Whether a single angle's x and y for buckling are the catalogue's, even if it is connected by its short leg.
    angles_buckle_on_tabulated_axes: bool = False
    limits_slenderness: bool = True
    uses_a500_2021: bool = False  # That edition raised the yield stress of round tubes to that of rectangular ones.
    # The source of a grade's strengths, where this is not the grade's product standard.
    steel_table: Callable[[Calc], str | None] = lambda calc: None
    # A tube that is given by its dimensions, with the corners of the standard's own product standards.
    tube: Callable[[Calc, Section], Section] = lambda calc, section: section
