"""Axial force with bending: H1, H2 for single angles, and the amplification of Appendix 8."""

from __future__ import annotations

from collections.abc import Mapping

from apps.engine.aisc360.editions import cite
from apps.engine.aisc360.elasticity import material_of
from apps.engine.procedure.bending import Bent, Interaction, buckling_mode, equivalent_moment_factor
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.member_properties import ANGLE_POINTS, AXES, Axis, Properties
from apps.engine.working.expressions import PI, Expr, Number, Symbol, absolute, maximum, total
from apps.engine.working.work import Working


def with_tension(
    work: Working, properties: Properties, force: Symbol, strength: Symbol, bent: Mapping[Axis, Bent]
) -> Interaction:
    axial = work.ratio("m_P", force / strength, "Ratio of axial force to strength")
    ratios = {axis: _moment_ratio(work, properties, axis, each, None) for axis, each in bent.items()}
    if properties.is_single_angle:
        return _at_each_corner(work, properties, axial, -1, bent, ratios)
    return _symmetric(work, axial, ratios, cite(properties.tie.calc, "interaction"))


def with_compression(
    work: Working, properties: Properties, force: Symbol, column: Column, bent: Mapping[Axis, Bent]
) -> Interaction:
    axial = work.ratio("m_P", force / column.strength.symbol, "Ratio of axial force to strength")
    amplified = {
        axis: _euler_ratio(work, properties, force, column, axis)
        for axis, each in bent.items()
        if each.moment.from_connection or not properties.tie.calc.load.second_order
    }
    if len(amplified) < len(bent):
        work.assume("The entered moments are declared to include second-order effects, so $B_1$ is 1 for them.")
    if any(ratio.value >= 1 for ratio in amplified.values()):
        words = "Largest of the ratios. The compression reaches the buckling load, so $B_1$ has no finite value"
        ratio = work.ratio("i", maximum(*amplified.values(), axial), words)
        return Interaction(ratio, "Appendix 8", unstable=True)
    factors = {}
    for axis, euler in amplified.items():
        formula = equivalent_moment_factor(work, properties, axis, bent[axis].moment) / (1 - euler)
        words = f"Amplification of the moment about {properties.axis_name(axis)}"
        factors[axis] = work.ratio(f"B_1{properties.letter(axis)}", maximum(formula, 1), words, "A-8-3")
    ratios = {axis: _moment_ratio(work, properties, axis, each, factors.get(axis)) for axis, each in bent.items()}
    if properties.is_single_angle:
        interaction = _at_each_corner(work, properties, axial, 1, bent, ratios)
    else:
        interaction = _symmetric(work, axial, ratios, "H1.1")
    return interaction._replace(values={f"B1{axis}": factors[axis].value if axis in factors else 1.0 for axis in AXES})


def _euler_ratio(work: Working, properties: Properties, force: Symbol, column: Column, axis: Axis) -> Symbol:
    tie, letter = properties.tie, properties.letter(axis)
    inertia: Expr = properties.inertia(axis)
    if properties.is_overridden(axis):
        inertia = properties.own_area * properties.radius(axis) ** 2
    formula = PI**2 * material_of(work, tie).E * inertia / buckling_mode(properties, column, axis).length ** 2
    Pe1 = work.resistance(
        f"P_e1{letter}", formula, f"Elastic buckling load about {properties.axis_name(axis)}", "A-8-5"
    )
    alpha = Symbol("α", 1.6 if tie.calc.method == "ASD" else 1.0)
    return work.ratio(f"m_e{letter}", alpha * force / Pe1, "Ratio of the compression to that buckling load")


def _moment_ratio(work: Working, properties: Properties, axis: Axis, bent: Bent, B1: Symbol | None) -> Symbol:
    moment = B1 * bent.moment.size if B1 else bent.moment.size
    words = f"Moment ratio about {properties.axis_name(axis)}"
    return work.ratio(f"m_{properties.letter(axis)}", moment / bent.strength.member.symbol, words)


def _symmetric(work: Working, axial: Symbol, ratios: Mapping[Axis, Symbol], clause: str) -> Interaction:
    bending = total(ratios.values())
    large = work.branch(axial, "≥", 0.2, "", yes="Equation H1-1a applies", no="Equation H1-1b applies")
    formula = axial + Number(8) / 9 * bending if large else axial / 2 + bending
    return Interaction(work.ratio("i", formula, "Interaction", clause), clause)


def _at_each_corner(
    work: Working,
    properties: Properties,
    axial: Symbol,
    axial_sign: int,
    bent: Mapping[Axis, Bent],
    ratios: Mapping[Axis, Symbol],
) -> Interaction:
    """Each moment ratio is taken in full. It is added where its stress has the same sign as the axial stress."""
    sums = []
    for point, subscript in ANGLE_POINTS.items():
        name = properties.point_name(point)
        formula: Expr = axial
        for axis, ratio in ratios.items():
            if sense := axial_sign * bent[axis].moment.sign * properties.lever_arm(axis, point):
                formula = formula + ratio if sense > 0 else formula - ratio
        formula = absolute(formula) if formula.value < 0 else formula
        sums.append(work.ratio(f"i_{subscript}", formula, f"At the {name}, with the sign of each stress there", "H2-1"))
    return Interaction(work.ratio("i", maximum(*sums), "Largest of the three interactions", "H2"), "H2")
