"""The elastic buckling stress of each mode: flexure (E3), twist (E4), single angles (E5) and pairs (E6)."""

from __future__ import annotations

from apps.engine.aisc360.connectors import maximum_strut_spacing
from apps.engine.aisc360.elasticity import Material
from apps.engine.procedure.buckling import (
    Mode,
    effective_lengths,
    euler_stress,
    flexural_torsional_stress,
    has_two_bolts_or_welds,
    member_length,
    restraint_of,
    torsional_stress,
    twist_factor,
    unsymmetric_stress,
)
from apps.engine.procedure.member_properties import Axis, Properties
from apps.engine.working.expressions import Expr, Symbol, maximum, minimum, sqrt
from apps.engine.working.work import Working

# E5. Up to this L/ra, a + b L/ra, and beyond it c + d L/ra; then the factors for an angle connected by its short leg.
TRUSSES = {"planar": (80, (72, 0.75), (32, 1.25), (4, 0.95)), "space": (75, (60, 0.8), (45, 1), (6, 0.82))}
MAX_LEG_RATIO = 1.7
MAX_ANGLE_SLENDERNESS = 200


def flexural_mode(work: Working, steel: Material, name: str, letter: str, Lc: Symbol, ratio: Symbol) -> Mode:
    Fe = work.stress(f"F_e{letter}", euler_stress(steel.E, ratio), f"Elastic stress for {name}", "E3-4")
    return Mode(name[0].upper() + name[1:], Fe, Lc, ratio)


def flexural_modes(work: Working, properties: Properties, steel: Material) -> tuple[dict[Axis, Mode], Symbol | None]:
    """If a pair has no connector spacing entered, also returns the slenderness from which it was calculated."""
    lengths, unmodified = effective_lengths(work, properties, "L_c", "E2"), None
    ratios = {
        axis: work.ratio(f"λ_{properties.letter(axis)}", Lc / properties.radius(axis), "Effective slenderness", "E2")
        for axis, Lc in lengths.items()
    }
    if properties.is_pair:
        spacing = properties.tie.calc.member.stitch_spacing
        a = Symbol("s_c", spacing or 0.0)
        if not spacing:
            unmodified = max(ratios.values(), key=lambda ratio: ratio.value)
            words = "No spacing of the connectors was given, so the maximum is taken"
            a = work.length("s_c", maximum_strut_spacing(unmodified, properties.listed("r_min")), words, "E6.2")
        ratios["y"] = _modified_slenderness(work, properties, ratios["y"], a)
    modes = {
        axis: flexural_mode(
            work, steel, f"flexural buckling about {properties.axis_name(axis)}", properties.letter(axis), Lc, ratio
        )
        for (axis, Lc), ratio in zip(lengths.items(), ratios.values(), strict=True)
    }
    return modes, unmodified


def _modified_slenderness(work: Working, properties: Properties, ratio: Symbol, a: Symbol) -> Symbol:
    connectors = properties.tie.calc.member.stitches or "snug"
    component = a / properties.listed("r_min")
    if connectors == "snug":
        work.assume("The intermediate connectors are taken as snug-tight bolts, the weakest type.")
        return work.ratio(
            "λ_m", sqrt(ratio**2 + component**2), "Slenderness modified for snug-tight connectors", "E6-1"
        )
    yes, no = f"The {connectors} connectors do not change the slenderness", "The connectors increase the slenderness"
    if work.branch(component, "≤", 40, "", yes=yes, no=no, clause="E6.1"):
        return ratio
    Ki = Symbol("K_i", 0.86 if properties.is_star else 0.5 if properties.section.shape == "angle" else 0.75)
    return work.ratio(
        "λ_m", sqrt(ratio**2 + (Ki * component) ** 2), f"Slenderness modified for {connectors} connectors", "E6-2b"
    )


def twisting_mode(work: Working, properties: Properties, steel: Material, flexure: dict[Axis, Mode]) -> Mode | None:
    """The torsional or flexural-torsional mode, for every shape but a single angle."""
    tie, shape = properties.tie, properties.section.shape
    if shape not in ("i_section", "channel", "tee", "angle"):
        work.remark("Torsional buckling does not apply to a solid bar or a hollow section.", "E4")
        return None
    Kz = twist_factor(work, tie)
    if shape == "i_section":
        yes, no = "Torsional buckling must be checked", "Torsional buckling does not apply"
        if not work.branch(Kz, ">", Symbol("K_y", restraint_of(tie).ky or 0.0), "", yes=yes, no=no, clause="E4"):
            return None
    Lcz = work.length(
        "L_ct" if properties.is_star else "L_cz", Kz * member_length(tie), "Effective length for twisting"
    )
    formula = torsional_stress(properties, steel.E, steel.G, Lcz)
    Fez = work.stress(f"F_e{Lcz.name[-1]}", formula, "Elastic stress for torsional buckling", "E4")
    if not (offset := properties.shear_centre_offset):
        return Mode("Torsional buckling", Fez, Lcz)
    H = properties.write("H", 1 - offset**2 / properties.polar_radius**2, 0, "Flexural constant")
    coupled = flexural_torsional_stress(flexure["x" if shape == "channel" else "y"].stress, Fez, H)
    Fe = work.stress("F_eft", coupled, "Elastic stress for flexural-torsional buckling", "E4-3")
    return Mode("Flexural-torsional buckling", Fe, Lcz)


def angle_mode(work: Working, properties: Properties, steel: Material) -> tuple[Mode, bool]:
    """An angle loaded through one leg, and whether its eccentricity must be checked as a moment."""
    L = member_length(properties.tie)
    if ratio := _effective_angle_slenderness(work, properties, L):
        work.assume(
            "The angle meets E5: it is loaded through the same leg at both ends, with no load between them, and "
            "$L_m$ is between work points. In a truss, adjacent web members are on the same side of the gusset or "
            "chord. It is not one of two crossed braces."
        )
        return flexural_mode(work, steel, "buckling, loaded through one leg", "", L, ratio), False
    words = "E5 does not apply: the angle is checked about its minor axis with $K$ = 1, and for its eccentricity"
    ratio = work.ratio("λ_z", L / properties.radius("y"), words, "E5")
    return flexural_mode(work, steel, "flexural buckling about the minor principal axis", "z", L, ratio), True


def _effective_angle_slenderness(work: Working, properties: Properties, L: Symbol) -> Symbol | None:
    tie, section = properties.tie, properties.section
    if not has_two_bolts_or_welds(work, tie):
        work.remark("The angle has a single bolt at its end.", "E5")
        return None
    if tie.calc.load.has_moment:
        work.remark("The angle carries a moment as well as its axial force.", "E5")
        return None
    legs, unequal = Symbol("b_1", section.depth) / Symbol("b_2", section.width), section.depth != section.width
    yes, no = "The ratio of the legs is within the limit", "The ratio of the legs is beyond the limit of E5"
    if unequal and not work.branch(legs, "<", MAX_LEG_RATIO, "", yes=yes, no=no, clause="E5"):
        return None
    truss = restraint_of(tie).truss or "planar"
    change, stocky, slender, (addition, floor) = TRUSSES[truss]
    clause = "E5(a)" if truss == "planar" else "E5(b)"
    ra = properties.listed("rx" if properties.by_short_leg else "ry")
    own = work.ratio("λ_a", L / ra, "Slenderness about the axis parallel to the connected leg", clause)
    yes, no = f"The first equation of {clause} applies", f"The second equation of {clause} applies"
    is_stocky = work.branch(own, "≤", change, "", yes=yes, no=no)
    constant, slope = stocky if is_stocky else slender
    formula: Expr = constant + (own if slope == 1 else slope * own)
    words = "Effective slenderness of " + (
        "an individual member or a member of a planar truss" if truss == "planar" else "a member of a space truss"
    )
    if unequal and properties.by_short_leg:
        formula = maximum(formula + addition * (legs**2 - 1), floor * L / properties.radius("y"))
        words += ", connected by its short leg"
    elif properties.is_overridden("y"):
        work.assume("The slenderness of E5 is about the axis parallel to the leg, so the overridden $r$ is not in it.")
    ratio = work.ratio("λ_E5", formula, words, clause)
    yes, no = "This is within the range of E5", "This is beyond the range of E5"
    return ratio if work.branch(ratio, "≤", MAX_ANGLE_SLENDERNESS, "", yes=yes, no=no, clause="E5") else None


def angle_twisting_mode(work: Working, properties: Properties, steel: Material, flexure: Mode) -> Mode | None:
    section, tie = properties.section, properties.tie
    leg = Symbol("b", section.depth) / Symbol("t", section.thickness)
    yes, no = "Flexural-torsional buckling need not be checked", "Flexural-torsional buckling must be checked"
    if work.branch(leg, "≤", steel.limit(0.71), "", yes=yes, no=no, clause="E5"):
        return None
    assert flexure.slenderness is not None
    L, Lt, minor = flexure.length, flexure.length, flexure.stress
    if not restraint_of(tie).truss:
        Lt = work.length("L_ct", twist_factor(work, tie) * member_length(tie), "Effective length for twisting")
    elif flexure.slenderness.name == "λ_E5":
        ratio = minimum(L / properties.radius("y"), flexure.slenderness)
        words = "Elastic stress about the minor axis, with the end restraint that E5 allows"
        minor = work.stress("F_ez", euler_stress(steel.E, ratio), words, "E4")
    words = "Elastic stress about the major axis"
    major = work.stress("F_ew", euler_stress(steel.E, L / properties.radius("x")), words, "E4")
    twist = work.stress("F_et", torsional_stress(properties, steel.E, steel.G, Lt), "Elastic stress for twisting", "E4")
    if section.depth != section.width:
        Fe = unsymmetric_stress(work, properties, "F_eft", (major, minor, twist), "E4-4")
    else:
        offset = properties.angle_shear_centre[0]
        H = properties.write("H", 1 - offset**2 / properties.polar_radius**2, 0, "Flexural constant")
        words = "Lowest root of E4-4: with equal legs, twist is coupled with the major axis only"
        Fe = work.stress("F_eft", minimum(flexural_torsional_stress(major, twist, H), minor), words, "E4-4")
    return Mode("Flexural-torsional buckling", Fe, Lt)
