"""Design strength in bending (8.2) and axial force with bending (9.3)."""

from __future__ import annotations

from collections.abc import Mapping

from apps.engine.errors import InputError
from apps.engine.is800.classification import BendingClass, class_in_bending
from apps.engine.is800.compression import reduction_factor, state_rolled
from apps.engine.is800.tables import GAMMA_M0, E, G
from apps.engine.procedure import critical_moments
from apps.engine.procedure.bending import (
    Bending,
    BendingRules,
    Bent,
    Interaction,
    MomentStrength,
    buckling_mode,
    equivalent_moment_factor,
)
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.member_properties import AXES, Axis, Properties
from apps.engine.working.expressions import Expr, Symbol, maximum, minimum, sqrt, times, total
from apps.engine.working.work import Strength, Working

ROLLED = Symbol("α_LT", 0.21)
MAX_SHAPE_FACTOR = 1.2  # 8.2.1.2, for a simply supported member.


def bending_strength(work: Working, properties: Properties, bending: Bending) -> MomentStrength:
    if properties.is_pair and bending.axis == "y" and bending.compression:
        raise InputError("load.moment_y", "7.8.4.1 does not allow a tacked pair in compression to be bent about y.")
    work.leave_out(
        "In bending: high shear (8.2.1.3), shear buckling of a web thinner than $d$/67$ε$ (8.2.1.1), holes on the "
        "tension side (8.2.1.4) and shear lag (8.2.1.5)."
    )
    fy, letter = Symbol("f_y", properties.tie.steel.fy), properties.letter(bending.axis)
    section_class, Ze = class_in_bending(work, properties, bending), properties.extreme_modulus(bending.axis)
    if properties.is_single_angle:
        work.assume("A single angle is bent about its principal axes, and takes its elastic section modulus.")
        section_class = section_class._replace(is_compact=False)
    modulus, words = _modulus(properties, bending, section_class, Ze), "on the elastic modulus"
    if section_class.is_compact:
        modulus, words = minimum(modulus, MAX_SHAPE_FACTOR * Ze), "on the plastic modulus, limited as for a simple span"
    Md = work.moment_of_resistance(f"M_d{letter}", modulus * fy / GAMMA_M0, f"Section strength, {words}", "8.2.1.2")
    section = MomentStrength(Strength(Md, "8.2.1.2"), Md)
    if not bending.lateral_length:
        return section
    if not _can_buckle_laterally(properties, bending.axis):
        work.remark(
            "Lateral-torsional buckling does not apply to hollow or round sections, or to bending about a minor axis.",
            "8.2.2",
        )
        return section
    Mcr = _critical_moment(work, properties, bending, bending.lateral_length)
    compressed = _modulus_to_compressed_edge(properties, bending)
    modulus = _modulus(properties, bending, section_class, compressed)
    limited = minimum(modulus, MAX_SHAPE_FACTOR * compressed) if section_class.is_compact else modulus
    Ms = work.moment_of_resistance("M_s", limited * fy, "Moment capacity used in the slenderness $λ_LT$", "8.2.2")
    slenderness = work.ratio("λ_LT", sqrt(Ms / Mcr), "Non-dimensional slenderness", "8.2.2")
    yes, no = "Lateral-torsional buckling does not apply", "Lateral-torsional buckling reduces the strength"
    if work.branch(slenderness, "<", 0.4, "", yes=yes, no=no, clause="8.2.2"):
        return section
    chi = reduction_factor(work, slenderness, ROLLED, "LT", "8.2.2")
    words = "Strength in lateral-torsional buckling"
    buckling = work.moment_of_resistance("M_LT", chi * modulus * fy / GAMMA_M0, words, "8.2.2")
    lower = work.moment(f"M_b{letter}", minimum(Md, buckling), "Design bending strength of the member")
    return MomentStrength(Strength(lower, "8.2.2" if buckling.value < Md.value else "8.2.1.2"), Md, slenderness)


def _modulus(properties: Properties, bending: Bending, section_class: BendingClass, elastic: Symbol) -> Expr:
    """βb Zp."""
    if section_class.is_compact:
        return properties.plastic_modulus(bending.axis)
    return section_class.slender_factor * elastic if section_class.slender_factor else elastic


def _can_buckle_laterally(properties: Properties, axis: Axis) -> bool:
    if properties.section.shape in ("rod", "rect_hollow", "round_hollow"):
        return False
    if properties.is_single_angle:
        return axis == "x"
    return properties.own_radius(axis).value > properties.own_radius("y" if axis == "x" else "x").value


def _modulus_to_compressed_edge(properties: Properties, bending: Bending) -> Symbol:
    if properties.is_single_angle:
        return properties.extreme_modulus("x", bending.sign)
    if properties.section.shape in ("tee", "angle") and bending.axis == "x" and bending.sign > 0:
        return properties.whole("sx_back")
    return properties.elastic_modulus(bending.axis)


def _critical_moment(work: Working, properties: Properties, bending: Bending, L: Symbol) -> Symbol:
    shape, c1 = properties.section.shape, Symbol("c_1", bending.moment_factor)
    work.assume(
        "For lateral-torsional buckling, $L_b$ is the effective length of 8.3 and the load is at the shear centre."
    )
    state_rolled(work, properties.tie)
    if shape in ("tee", "angle") and bending.axis == "x":
        work.assume(
            "Annex E allows the use of specialist literature for an unsymmetric section: $M_cr$ is that of AISC 360."
        )
        if properties.is_single_angle:
            return critical_moments.angle_critical_moment(work, properties, E, c1, L, bending.sign, "AISC F10")
        if c1.value != 1:
            work.remark("$c_1$ is not used for a tee or a double angle.")
        It = properties.whole("j_thin_walled")
        return critical_moments.tee_critical_moment(work, properties, E, It, L, bending.sign, "AISC F9")
    if shape == "channel" and bending.axis == "x":
        Iy, It, Iw = map(properties.component, ("iy", "j_thin_walled", "cw_thin_walled"))
        uniform = times(properties.tie.components, critical_moments.symmetric_critical_moment(E, G, Iy, It, Iw, L))
        if properties.is_pair:
            work.assume("In bending about x, the two channels are taken as twice as strong as one.")
    else:
        lateral, It = properties.inertia("y" if bending.axis == "x" else "x"), properties.whole("j_thin_walled")
        warping = properties.whole("cw_thin_walled") if shape == "i_section" else None
        uniform = critical_moments.symmetric_critical_moment(E, G, lateral, It, warping, L)
    return work.moment_of_resistance("M_cr", c1 * uniform, critical_moments.WORDS, "8.2.2.1")


def _section_interaction(work: Working, name: str, axial: Expr, bent: Mapping[Axis, Bent], clause: str) -> Symbol:
    work.assume("The section is checked by the linear interaction of 9.3.1, whatever its class.")
    ratios = [moment.size / (strength.section or strength.member.symbol) for moment, strength in bent.values()]
    return work.ratio(name, total([axial, *ratios]), "Interaction for the strength of the section", clause)


def with_tension(
    work: Working, properties: Properties, force: Symbol, strength: Symbol, bent: Mapping[Axis, Bent]
) -> Interaction:
    buckles = any(each.strength.lateral_slenderness for each in bent.values())
    if force.value and buckles:
        work.assume("Lateral-torsional buckling is checked for the whole moment, without the relief of 9.3.2.1.")
    if len(bent) == 1 or not buckles:
        return Interaction(_section_interaction(work, "i", force / strength, bent, "9.3.1"), "9.3.1")
    section = _section_interaction(work, "i_1", force / strength, bent, "9.3.1")
    ratios = total([each.moment.size / each.strength.member.symbol for each in bent.values()])
    words = "Interaction for lateral-torsional buckling under both moments, with no axial force and $C_m$ = 1"
    member = work.ratio("i_2", ratios, words, "9.3.2.2")
    ratio = work.ratio("i", maximum(section, member), "Interaction: the larger of the two")
    return Interaction(ratio, "9.3.1" if ratio.value == section.value else "9.3.2.2")


def with_compression(
    work: Working, properties: Properties, force: Symbol, column: Column, bent: Mapping[Axis, Bent]
) -> Interaction:
    squash = column.area * Symbol("f_y", properties.tie.steel.fy) / GAMMA_M0
    Nd = work.resistance("N_d", squash, "Strength of the section in compression", "9.3.1")
    section = _section_interaction(work, "i_1", force / Nd, bent, "9.3.1")
    if properties.is_single_angle:
        work.assume("In 9.3.2.2, the same compressive strength and slenderness are used for both principal axes.")
    axial, amplified = {}, {}
    for axis in AXES:
        mode, letter = buckling_mode(properties, column, axis), properties.letter(axis)
        words = f"Compressive strength for buckling about {properties.axis_name(axis)}"
        Pd = work.resistance(f"P_d{letter}", column.area * mode.stress, words, "7.1.2")
        n = axial[axis] = work.ratio(f"n_P{letter}", force / Pd, "Ratio of axial force to strength")
        if axis in bent:
            assert mode.relative_slenderness is not None
            formula = minimum(1 + (mode.relative_slenderness - 0.2) * n, 1 + 0.8 * n)
            K = work.ratio(f"K_m{letter}", formula, "Moment amplification factor", "9.3.2.2")
            moment, strength = bent[axis]
            Cm = equivalent_moment_factor(work, properties, axis, moment)
            amplified[axis] = K * Cm * moment.size / strength.member.symbol
    about_y: list[Expr] = [axial["y"]]
    about_x: list[Expr] = [axial["x"]]
    if "y" in bent:
        about_y.append(amplified["y"])
        about_x.append(0.6 * amplified["y"])
    if "x" in bent:
        moment, strength = bent["x"]
        about_y.append(_lateral_factor(work, properties, bent["x"], axial["y"]) * moment.size / strength.member.symbol)
        about_x.append(amplified["x"])
    sums = [
        work.ratio(name, total(terms), f"Interaction for buckling about {properties.axis_name(axis)}", "9.3.2.2")
        for name, terms, axis in (("i_2", about_y, AXES[1]), ("i_3", about_x, AXES[0]))
    ]
    ratio = work.ratio("i", maximum(section, *sums), "Largest of the three interactions")
    return Interaction(ratio, "9.3.1" if ratio.value == section.value else "9.3.2.2")


def _lateral_factor(work: Working, properties: Properties, bent: Bent, ny: Symbol) -> Symbol:
    if not (slenderness := bent.strength.lateral_slenderness):
        return work.ratio("K_LT", 1.0, "Factor for lateral-torsional buckling, which does not apply", "9.3.2.2")
    Cm = equivalent_moment_factor(work, properties, "x", bent.moment)
    formula = 1 - 0.1 * minimum(slenderness, 1) * ny / (Cm - 0.25)
    return work.ratio("K_LT", formula, "Factor for lateral-torsional buckling", "9.3.2.2")


RULES = BendingRules(
    eccentricity_clause="10.8",
    tension_checks=("member.yield", "member.rupture", "member.block_shear"),
    strength=bending_strength,
    with_tension=with_tension,
    with_compression=with_compression,
)
