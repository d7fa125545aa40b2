"""Bending (1-1 6.2.5, 6.3.2) and axial force with bending (6.2.1(7), 6.3.3)."""

from __future__ import annotations

from collections.abc import Mapping

from apps.engine.en1993.annexes import factors
from apps.engine.en1993.classification import class_in_bending
from apps.engine.en1993.compression import acts_separately, note_uncovered_bending
from apps.engine.en1993.curves import lateral_torsional_curve, reduction_factor
from apps.engine.en1993.notation import axis_letter
from apps.engine.en1993.tables import E, G
from apps.engine.procedure import critical_moments
from apps.engine.procedure.bending import Bending, BendingRules, Bent, Interaction, MomentStrength
from apps.engine.procedure.buckling import Column
from apps.engine.procedure.member_properties import Axis, Properties
from apps.engine.working.expressions import Expr, Symbol, maximum, sqrt, times, total
from apps.engine.working.work import Strength, Working

SECTION, LATERAL, LINEAR, MEMBER = "1-1 6.2.5", "1-1 6.3.2.1", "1-1 6.2.1(7)", "1-1 6.3.3"


def bending_strength(work: Working, properties: Properties, bending: Bending) -> MomentStrength:
    work.leave_out("In bending: high shear (1-1 6.2.8), shear buckling of a web, and holes in the tension zone.")
    fy, gamma = Symbol("f_y", properties.tie.steel.fy), factors(properties.tie.calc)
    letter, (W, kind) = axis_letter(properties, bending.axis), _modulus(work, properties, bending)
    words = f"Resistance of the cross-section, on its {kind} modulus"
    Mc = work.moment_of_resistance(f"M_c,{letter},Rd", W * fy / gamma.m0, words, SECTION)
    section = MomentStrength(Strength(Mc, SECTION), Mc)
    if not bending.lateral_length:
        return section
    if not _can_buckle_laterally(properties, bending.axis):
        work.remark("Lateral-torsional buckling does not apply to a square or round section, or a minor axis.", LATERAL)
        return section
    Mcr = _critical_moment(work, properties, bending, bending.lateral_length)
    Mk = work.moment_of_resistance("M_Rk", W * fy, "Characteristic resistance of the cross-section")
    slenderness = work.ratio("λ̄_LT", sqrt(Mk / Mcr), "Non-dimensional slenderness", "1-1 6.3.2.2")
    chi = reduction_factor(work, slenderness, lateral_torsional_curve(properties.tie), "LT")
    Mb = work.moment("M_b,Rd", chi * Mk / gamma.m1, "Resistance to lateral-torsional buckling", LATERAL)
    if Mb.value <= Mc.value:
        return MomentStrength(Strength(Mb, LATERAL), Mc, slenderness)
    return section._replace(lateral_slenderness=slenderness)


def _modulus(work: Working, properties: Properties, bending: Bending) -> tuple[Symbol, str]:
    if bending.wholly_in_tension and properties.section.shape != "plate":
        return properties.extreme_modulus(bending.axis), "elastic"
    if class_in_bending(work, properties, bending) <= 2:
        return properties.plastic_modulus(bending.axis), "plastic"
    return properties.extreme_modulus(bending.axis), "elastic"


def _can_buckle_laterally(properties: Properties, axis: Axis) -> bool:
    if properties.is_single_angle:
        return axis == "x"
    if properties.section.shape in ("rod", "round_hollow"):
        return False
    return properties.own_radius(axis).value > 1.000001 * properties.own_radius("y" if axis == "x" else "x").value


def _critical_moment(work: Working, properties: Properties, bending: Bending, L: Symbol) -> Symbol:
    shape, C1 = properties.section.shape, Symbol("C_LT", bending.moment_factor)
    work.assume(
        "Eurocode 3 gives no formula for $M_cr$. It is that of a member with fork supports $L_b$ apart and its load "
        "at the shear centre, under a uniform moment unless a factor $C_LT$ is entered."
    )
    if shape in ("tee", "angle") and bending.axis == "x":
        work.assume("For a section that is not symmetric about its axis of bending, $M_cr$ is that of AISC 360.")
        if properties.is_single_angle:
            return critical_moments.angle_critical_moment(work, properties, E, C1, L, bending.sign, "AISC F10")
        if C1.value != 1:
            work.remark("$C_LT$ is not used for a tee or a pair of angles.")
        return critical_moments.tee_critical_moment(
            work, properties, E, properties.whole("j"), L, bending.sign, "AISC F9"
        )
    if shape == "channel" and bending.axis == "x":
        Iz, It, Iw = map(properties.component, ("iy", "j", "cw"))
        uniform = times(properties.tie.components, critical_moments.symmetric_critical_moment(E, G, Iz, It, Iw, L))
        if properties.is_pair:
            work.assume("In bending about x, the two channels are taken as twice as strong as one.")
    else:
        lateral = properties.inertia("y" if bending.axis == "x" else "x")
        warping = properties.whole("cw") if shape == "i_section" else None
        uniform = critical_moments.symmetric_critical_moment(E, G, lateral, properties.whole("j"), warping, L)
    return work.moment_of_resistance("M_cr", C1 * uniform, critical_moments.WORDS, "1-1 6.3.2.2")


def _on_section(work: Working, axial: Expr, bent: Mapping[Axis, Bent]) -> Symbol:
    ratios = [moment.size / (strength.section or strength.member.symbol) for moment, strength in bent.values()]
    return work.ratio("η_s", total([axial, *ratios]), "Linear interaction for the cross-section", LINEAR)


def _larger(work: Working, section: Symbol, member: Symbol) -> Interaction:
    ratio = work.ratio("η", maximum(section, member), "The larger of the two interactions")
    return Interaction(ratio, LINEAR if section.value > member.value else MEMBER)


def with_tension(
    work: Working, properties: Properties, force: Symbol, strength: Symbol, bent: Mapping[Axis, Bent]
) -> Interaction:
    section = _on_section(work, force / strength, bent)
    if not any(each.strength.lateral_slenderness for each in bent.values()):
        return Interaction(section, LINEAR)
    if force.value:
        work.assume("Lateral-torsional buckling is checked for the whole moment, with no relief from the tension.")
    if len(bent) == 1:
        return Interaction(section, LINEAR)
    return _larger(work, section, _on_member(work, properties, None, bent))


def with_compression(
    work: Working, properties: Properties, force: Symbol, column: Column, bent: Mapping[Axis, Bent]
) -> Interaction:
    values = column.strength.values
    Nc, Nb = (Symbol(name, _figure(values[key])) for name, key in (("N_c,Rd", "section"), ("N_b,Rd", "buckling")))
    section = _on_section(work, force / Nc, bent)
    if not _is_doubly_symmetric(properties):
        note_uncovered_bending(work)
        return Interaction(section, LINEAR)
    work.assume(
        "The interaction factors of 1-1 6.3.3 are taken at the upper limits of Tables B.1 and B.2, with $C_m$ = 1 "
        "whatever is entered, so that one equation covers both (6.61) and (6.62)."
    )
    n = work.ratio("n_N", force / Nb, "Axial ratio, for the weakest buckling mode", MEMBER)
    return _larger(work, section, _on_member(work, properties, n, bent))


def _figure(value: object) -> float:
    assert isinstance(value, float)
    return value


def _is_doubly_symmetric(properties: Properties) -> bool:
    if properties.section.shape == "channel":
        return properties.is_pair and not acts_separately(properties.tie)
    return properties.section.shape not in ("angle", "tee")


def _on_member(work: Working, properties: Properties, n: Symbol | None, bent: Mapping[Axis, Bent]) -> Symbol:
    """`n` is None without compression."""
    gamma, terms = factors(properties.tie.calc), list[Expr]([n] if n else [])
    is_tube = properties.section.shape in ("rect_hollow", "round_hollow")
    for axis, (moment, strength) in bent.items():
        resistance: Expr = strength.member.symbol
        if resistance is strength.section and gamma.m1.value > gamma.m0.value:
            resistance = resistance * gamma.m0 / gamma.m1
        ratio = moment.size / resistance
        terms.append((1 + (0.8 if axis == "x" or is_tube else 1.4) * n) * ratio if n else ratio)
    return work.ratio("η_m", total(terms), "Interaction for buckling of the member", MEMBER)


RULES = BendingRules(
    eccentricity_clause="1-8 2.7",
    tension_checks=("member.yield", "member.rupture", "member.net_yield", "member.block_shear"),
    strength=bending_strength,
    with_tension=with_tension,
    with_compression=with_compression,
    exempts_welded_channels=False,
)
