"""Bending, and axial force with bending: the order of the checks, which call a standard's `BendingRules`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from apps.engine.procedure.buckling import Column, Mode, compression_depends_on
from apps.engine.procedure.eccentricity import eccentricities
from apps.engine.procedure.loads import Loading
from apps.engine.procedure.member_properties import AXES, Axis, Properties
from apps.engine.procedure.moments import Kind, Moment, MomentCase, compressed_side, moment_cases, sign_matters
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Relation, Value
from apps.engine.working.expressions import Symbol, minimum
from apps.engine.working.work import NO_VALUES, Demand, Strength, Working

TENSION_SYMBOLS = {
    "member.yield": "N_y",
    "member.rupture": "N_u",
    "member.net_yield": "N_n",
    "member.block_shear": "N_b",
}


class Bending(NamedTuple):
    """The conditions for which a bending strength is wanted."""

    axis: Axis
    sign: int
    lateral_length: Symbol | None  # None where the member is held throughout, or has no length.
    moment_factor: float  # Cb or c1.
    compression: float  # The greatest that acts with the moment.
    wholly_in_tension: bool = False


class MomentStrength(NamedTuple):
    member: Strength
    section: Symbol | None = None  # Without lateral-torsional buckling, where the standard's interaction needs it.
    lateral_slenderness: Symbol | None = None  # λLT, where lateral-torsional buckling applies.


class Bent(NamedTuple):
    moment: Moment
    strength: MomentStrength


class Interaction(NamedTuple):
    ratio: Symbol
    clause: str
    values: Mapping[str, Value] = NO_VALUES
    unstable: bool = False  # The force has reached the elastic buckling load, so the check fails whatever the ratio.


class BendingRules(NamedTuple):
    eccentricity_clause: str
    tension_checks: tuple[str, ...]  # The least of these is the tensile strength in the interaction.
    strength: Callable[[Working, Properties, Bending], MomentStrength]
    # From the tension, the tensile strength and the moments.
    with_tension: Callable[[Working, Properties, Symbol, Symbol, Mapping[Axis, Bent]], Interaction]
    with_compression: Callable[[Working, Properties, Symbol, Column, Mapping[Axis, Bent]], Interaction]
    exempts_welded_channels: bool = True  # From the moment of unbalanced flange welds in tension, as angles are.


def check_bending(
    work: Working, properties: Properties, rules: BendingRules, loading: Loading, column: Column | None
) -> None:
    work.part("Design moments")
    eccentric = eccentricities(
        work,
        properties,
        rules.eccentricity_clause,
        tension=bool(loading.tension),
        compression=bool(loading.carried_compression),
        column=column,
        exempts_welded_channels=rules.exempts_welded_channels,
    )
    cases = moment_cases(work, properties, _axial_forces(loading), eccentric)
    rated: list[dict[Axis, Bent]] = [{} for _ in cases]
    for axis in AXES:
        _check_axis(work, properties, rules, axis, cases, rated, loading.carried_compression)
    outcomes: dict[str, list[Interaction]] = {}
    for case, bent in zip(cases, rated, strict=True):
        if key := _interaction_key(properties, case, column):
            title = _title(key, case)
            work.part(f"{title}: {case.alone} alone" if case.alone else title)
            if column and case.kind == "compression":
                interaction = rules.with_compression(work, properties, case.force, column, bent)
            else:
                strength = _axial_strength(work, rules, case.kind)
                interaction = rules.with_tension(work, properties, case.force, strength, bent)
            outcomes.setdefault(key, []).append(interaction)
            if not any(_interaction_key(properties, later, column) == key for later in cases[cases.index(case) + 1 :]):
                _record(work, key, _title(key, case), outcomes[key], _depends_on(properties, case))


def _interaction_key(properties: Properties, case: MomentCase, column: Column | None) -> str | None:
    """A compression whose buckling is not checked is still checked on the cross-section, with its eccentricity."""
    if case.kind == "compression" and column:
        return "member.compression_bending"
    if case.kind == "tension" and properties.tie.calc.load.has_moment:
        return "member.tension_bending"
    return "member.eccentricity" if any(moment.from_connection for moment in case.moments.values()) else None


def _title(key: str, case: MomentCase) -> str:
    if key == "member.eccentricity":
        return "Axial force with the connection's moment"
    return f"{case.kind.capitalize()} with bending" if case.force.value else "Combined bending"


def _depends_on(properties: Properties, case: MomentCase) -> Depends:
    tie = properties.tie
    if case.kind == "tension" or any(moment.from_connection for moment in case.moments.values()):
        # Length changes the strength in rupture and the centroid of welds. A thicker gusset helps only a pair.
        by_length = Depends.LENGTH if case.kind == "tension" or not tie.bolts else Depends.NOTHING
        return by_length | (Depends.PLATE if tie.components > 1 or tie.slot else Depends.NOTHING)
    return compression_depends_on(properties.tie)


def buckling_mode(properties: Properties, column: Column, axis: Axis) -> Mode:
    """The flexural mode that a moment adds to. The resultant on a round section may act about its weaker axis."""
    if properties.section.shape in ("rod", "round_hollow") and properties.tie.calc.load.moment_y:
        return max(column.flexure.values(), key=lambda mode: mode.length.value)
    return column.flexure[axis]


def equivalent_moment_factor(work: Working, properties: Properties, axis: Axis, moment: Moment) -> Symbol:
    """The factor Cm. It is 1 for the connection's moment, which is uniform along the member."""
    entered = properties.tie.calc.load.cm
    if moment.from_connection and entered not in (None, 1):
        work.assume("The connection's moment is uniform, so $C_m$ is taken as 1 about its axis, where it acts.")
        return Symbol(f"C_m{properties.letter(axis)},e", 1.0)
    if entered is None and not moment.from_connection:
        work.assume("$C_m$ is taken as 1, as for a uniform moment, which is on the safe side.")
    return Symbol(f"C_m{properties.letter(axis)}", entered or 1.0)


def _axial_forces(loading: Loading) -> dict[Kind, Symbol]:
    """A member with no axial force is treated as one with a tension of zero."""
    forces: dict[Kind, Symbol] = {}
    if loading.demand.force and (loading.tension or not loading.carried_compression):
        forces["tension"] = loading.demand.force
    if compression := loading.compression_demand.force:
        forces["compression"] = compression
    return forces


def _check_axis(
    work: Working,
    properties: Properties,
    rules: BendingRules,
    axis: Axis,
    cases: Sequence[MomentCase],
    rated: list[dict[Axis, Bent]],
    compression: float,
) -> None:
    """Adds this axis to each case's entry in `rated`."""
    title, entered_factor = f"Bending about {properties.axis_name(axis)}", properties.tie.calc.load.cb or 1.0
    strengths: dict[tuple[int, float], MomentStrength] = {}
    for case, bent in zip(cases, rated, strict=True):
        if not (moment := case.moments.get(axis)):
            continue
        factor = 1.0 if moment.from_connection else entered_factor
        if factor != entered_factor:
            work.assume("The connection's moment is uniform, so the moment gradient factor is 1 where it acts.")
        taut = not compression and _is_wholly_in_tension(properties, case, axis)
        if (conditions := (moment.sign, factor)) not in strengths:
            side = f", with {compressed_side(properties, axis, moment.sign)} in compression"
            work.part(title + side if sign_matters(properties, axis) else title)
            if taut:
                work.remark(
                    "The tension acts within the kern of the section, so no edge is in compression and none can buckle."
                )
            length = None if taut else _lateral_length(work, properties)
            bending = Bending(axis, moment.sign, length, factor, compression, taut)
            strengths[conditions] = rules.strength(work, properties, bending)
        bent[axis] = Bent(moment, strengths[conditions])
    if candidates := [bent[axis] for bent in rated if axis in bent]:
        moment, strength = max(candidates, key=lambda each: each.moment.size.value / each.strength.member.symbol.value)
        work.strength_check(
            f"member.bending_{axis}",
            title,
            strength.member,
            Demand(moment.size, share=0.0),
            depends_on=Depends.CONNECTION if moment.from_connection else compression_depends_on(properties.tie),
            field="member.section",
        )


def _is_wholly_in_tension(properties: Properties, case: MomentCase, axis: Axis) -> bool:
    """Whether the connection's moment alone acts, and is too small to compress any part of the section."""
    if case.kind != "tension" or properties.tie.calc.load.has_moment:
        return False
    eccentricity = case.moments[axis].size.value * properties.tie.units.lengths_per_arm / case.force.value
    return eccentricity <= properties.elastic_modulus(axis).value / properties.own_area.value


def _lateral_length(work: Working, properties: Properties) -> Symbol | None:
    member = properties.tie.calc.member
    length = member.length if member.lateral_length is None else member.lateral_length
    if length is None:
        work.leave_out("Lateral-torsional buckling under the connection's moment: no length was given.")
    elif not length:
        work.assume("The compressed edge has continuous lateral restraint, so there is no lateral-torsional buckling.")
    elif member.lateral_length is None:
        work.assume("Only the ends of the member are restrained laterally and against twist, so $L_b$ is its length.")
    return Symbol("L_b", length, work.units.length) if length else None


def _axial_strength(work: Working, rules: BendingRules, kind: Kind) -> Symbol:
    keys = rules.tension_checks if kind == "tension" else ("member.yield",)
    checks = [work.checks[key] for key in keys if key in work.checks]
    limits = [Symbol(TENSION_SYMBOLS[each.key], (each.capacity or 0.0) / (each.share or 1)) for each in checks]
    names = ", ".join(f"{each.title.lower()} (${limit.name}$)" for each, limit in zip(checks, limits, strict=True))
    return work.force(f"N_{kind[0]}", minimum(*limits), f"Strength of the section in {kind}, from {names}")


def _record(work: Working, key: str, title: str, interactions: Sequence[Interaction], depends_on: Depends) -> None:
    ratio, clause, values, unstable = max(interactions, key=lambda each: (each.unstable, each.ratio.value))
    advice = ""
    if unstable:
        advice = "The compression reaches the elastic buckling load, so the member cannot carry any moment."
    elif key == "member.eccentricity":
        values = {"provided": ratio.value, "limit": 1}
        advice = "Centre the bolts or welds on the member, or use a larger section."
    if len(interactions) > 1:
        work.remark("The largest of these interactions is checked.")
    relation: Relation = "<" if unstable else "≤"
    work.interaction_check(key, title, ratio, relation, clause, values, if_broken=advice, depends_on=depends_on)
