"""Design strength in compression of the member (7.1.2, 7.5.1.2) and of its gusset."""

from __future__ import annotations

from functools import partial

from apps.engine.figures import ColumnCurve
from apps.engine.is800.classification import area_in_compression
from apps.engine.is800.tables import GAMMA_M0, E
from apps.engine.procedure import buckling
from apps.engine.procedure.buckling import Column, Mode
from apps.engine.procedure.member_properties import Axis, Properties
from apps.engine.tie import Ply, Tie
from apps.engine.working.expressions import PI, Expr, Number, Symbol, minimum, sqrt
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working, holds

IMPERFECTION_FACTORS = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # Table 7.
# Table 12, by whether there are two or more bolts and by the gusset's restraint: k1, k2 and k3.
ANGLE_CONSTANTS = {
    (True, "fixed"): (0.20, 0.35, 20),
    (True, "hinged"): (0.70, 0.60, 5),
    (False, "fixed"): (0.75, 0.35, 20),
    (False, "hinged"): (1.25, 0.50, 60),
}
# The same for the rule in the draft revision of April 2025, which only warns.
LATER_ANGLE_CONSTANTS = {
    (True, "fixed"): (0.798, 0.563, -2.072),
    (True, "hinged"): (0.401, 0.420, -1.040),
    (False, "fixed"): (0.418, 0.547, -1.400),
    (False, "hinged"): (0.374, 0.415, -2.072),
}
CURVE_END = 250


def check_compression(work: Working, properties: Properties, demand: Demand) -> Column:
    tie, fy = properties.tie, Symbol("f_y", properties.tie.steel.fy)
    work.part("Compression: effective area")
    Ae = area_in_compression(work, properties)
    work.part("Compression: buckling")
    u = _limiting_slenderness(work, fy)
    one_leg = buckling.restraint_of(tie).restraint is not None
    flexure: dict[Axis, Mode]
    if one_leg:
        flexure, clause = {"y": _through_one_leg(work, properties, u)}, "7.5.1.2"
    else:
        flexure, clause = _flexural_modes(work, properties, u), "7.1.2"
    mode = buckling.governing_mode(work, list(flexure.values()), "$f_cd$")
    assert mode.relative_slenderness is not None
    Pd = work.resistance("P_d", Ae * mode.stress, "Design compressive strength", "7.1.2")
    slenderness = buckling.greatest_slenderness(flexure)
    values = {"slenderness": slenderness.value, "stress": mode.stress.value, "area": Ae.value}
    strength = Strength(Pd, clause, values | {"lambda": mode.relative_slenderness.value})
    buckling.record_compression(work, tie, strength, mode, demand)
    if one_leg and demand.force:
        _warn_of_later_rule(work, properties, Ae, u, demand.force)
    curve_class = buckling_class(tie, "x" if mode is flexure.get("x") else "y")[0]
    curve = partial(_column_curve, tie, mode, u.value, curve_class, Ae.value, demand)
    return Column(strength, Ae, slenderness, buckling.for_both_axes(flexure), curve)


def buckling_class(tie: Tie, axis: Axis) -> tuple[str, str]:
    """The class of Table 10, and the reason for it."""
    section = tie.section
    if section.shape in ("rect_hollow", "round_hollow"):
        hot = tie.calc.member.hot_finished or section.hot_finished
        return ("a", "a hot-finished tube") if hot else ("b", "a cold-formed tube")
    if section.shape != "i_section":
        return "c", "a built-up member" if tie.components > 1 else "an angle, channel, tee or solid section"
    if section.flange_thickness > 100:
        return "d", "a rolled I-section with $t_f$ > 100 mm"
    if section.depth / section.width > 1.2 and section.flange_thickness <= 40:
        return "a" if axis == "x" else "b", "a rolled I-section with $h$/$b_f$ > 1.2 and $t_f$ ≤ 40 mm"
    return "b" if axis == "x" else "c", "a rolled I-section with $h$/$b_f$ ≤ 1.2 or $t_f$ > 40 mm"


def reduction_factor(work: Working, slenderness: Symbol, alpha: Symbol, suffix: str, clause: str) -> Symbol:
    """χ, for a column or for lateral-torsional buckling."""
    subscript = f"_{suffix}" if suffix else ""
    formula = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    phi = work.ratio(f"φ{subscript}", formula, "Value used to find the reduction factor", clause)
    chi: Expr = 1 / (phi + sqrt(phi**2 - slenderness**2))
    return work.ratio(f"χ{subscript}", chi if chi.value < 1 else minimum(chi, 1), "Stress reduction factor", clause)


def _design_stress(work: Working, fy: float, slenderness: Symbol, curve: tuple[str, str], suffix: str = "") -> Symbol:
    words = f"Imperfection factor of buckling class {curve[0]}, for {curve[1]}"
    alpha = work.ratio(f"α_{suffix}" if suffix else "α_c", IMPERFECTION_FACTORS[curve[0]], words, "Tables 7, 10")
    chi = reduction_factor(work, slenderness, alpha, suffix, "7.1.2.1")
    return work.stress(f"f_cd{suffix}", chi * Symbol("f_y", fy) / GAMMA_M0, "Design compressive stress", "7.1.2.1")


def _limiting_slenderness(work: Working, fy: Symbol, name: str = "λ_1") -> Symbol:
    return work.ratio(name, PI * sqrt(E / fy), "Slenderness at which the Euler stress equals the yield stress")


def _flexural_modes(work: Working, properties: Properties, u: Symbol) -> dict[Axis, Mode]:
    tie, modes = properties.tie, {}
    for axis, length in buckling.effective_lengths(work, properties, "KL_", "7.2").items():
        letter, name = properties.letter(axis), f"Flexural buckling about {properties.axis_name(axis)}"
        ratio = work.ratio(f"(KL/r)_{letter}", length / properties.radius(axis), f"{name}: slenderness ratio")
        relative = work.ratio(f"λ_{letter}", ratio / u, "Non-dimensional slenderness", "7.1.2.1")
        stress = _design_stress(work, tie.steel.fy, relative, buckling_class(tie, axis), letter)
        modes[axis] = Mode(name, stress, length, ratio, relative)
    _state_assumptions(work, properties)
    return modes


def state_rolled(work: Working, tie: Tie) -> None:
    """A welded section would take a lower curve, as a column and in lateral-torsional buckling."""
    if tie.section.shape in ("i_section", "channel", "tee") and not tie.section.family:
        work.assume("The section is rolled, not welded.")


def _state_assumptions(work: Working, properties: Properties) -> None:
    tie, shape = properties.tie, properties.section.shape
    ranges = "In a truss, 7.2.4 gives 0.7 to 1 in its plane, and 1 out of it."
    if properties.is_pair and shape == "angle":
        ranges = "For two angles that end on a gusset, 7.5.2.1 gives 0.7 to 0.85 in its plane, and 1 out of it."
    if properties.is_star:
        ranges = "If the star counts as a battened member, they must include the factor of 1.1 in 7.7.1.4."
    work.assume(f"The effective length factors are as entered. {ranges}")
    state_rolled(work, tie)
    if shape in ("channel", "tee", "angle", "i_section"):
        work.leave_out("Torsional and flexural-torsional buckling of the strut, for which IS 800 has no check.")


def _angle_case(work: Working, tie: Tie) -> tuple[bool, str]:
    return buckling.has_two_bolts_or_welds(work, tie), buckling.restraint_of(tie).restraint or ""


def _leg_slenderness(work: Working, tie: Tie, u: Symbol) -> Symbol:
    b1, b2, t = Symbol("b_1", tie.section.depth), Symbol("b_2", tie.section.width), Symbol("t", tie.section.thickness)
    return work.ratio("λ_φ", (b1 + b2) / (2 * t * u), "Non-dimensional slenderness of the legs", "7.5.1.2")


def _through_one_leg(work: Working, properties: Properties, u: Symbol) -> Mode:
    tie, L = properties.tie, buckling.member_length(properties.tie)
    two_bolts, restraint = case = _angle_case(work, tie)
    work.assume(f"The gusset's restraint of the angle is declared {restraint}, and $L_m$ is between intersections.")
    ratio = work.ratio("L/r_v", L / properties.radius("y"), "Slenderness ratio about the minor axis")
    flexural = work.ratio("λ_vv", ratio / u, "Non-dimensional slenderness about that axis", "7.5.1.2")
    legs = _leg_slenderness(work, tie, u)
    k1, k2, k3 = (Symbol(f"k_{number}", k) for number, k in enumerate(ANGLE_CONSTANTS[case], 1))
    ends = "welds, taken as two bolts," if tie.welds else "two or more bolts" if two_bolts else "one bolt"
    words = f"Equivalent slenderness, with the constants for {ends} and a {restraint} gusset"
    relative = work.ratio("λ_e", sqrt(k1 + k2 * flexural**2 + k3 * legs**2), words, "Table 12")
    stress = _design_stress(work, tie.steel.fy, relative, ("c", "an angle"))
    return Mode("Buckling, loaded through one leg", stress, L, ratio, relative)


def _warn_of_later_rule(work: Working, properties: Properties, Ae: Symbol, u: Symbol, force: Symbol) -> None:
    tie, scrap = properties.tie, Working(work.units)
    ra = Symbol("r_a", tie.section.rx if properties.by_short_leg else tie.section.ry)
    words = "Non-dimensional slenderness about the axis parallel to the connected leg"
    relative = scrap.ratio("λ_aa", buckling.member_length(tie) / (ra * u), words)
    chi = reduction_factor(scrap, relative, Symbol("α_b", IMPERFECTION_FACTORS["b"]), "aa", "")
    constants = LATER_ANGLE_CONSTANTS[_angle_case(work, tie)]
    k1, k2, k3 = (Symbol(f"k_f{number}", k) for number, k in enumerate(constants, 1))
    factor = scrap.ratio("K_f", k1 + k2 * relative + k3 * _leg_slenderness(scrap, tie, u), "Modification factor")
    formula = Ae * (factor if factor.value > 0 else Number(0.0)) * chi * Symbol("f_y", tie.steel.fy) / GAMMA_M0
    strength = scrap.resistance("P_d2", formula, "Design strength by the draft revision")
    if holds(force.value, "≤", strength.value):
        return
    work.part("Compression: an angle loaded through one leg, by the draft revision of IS 800")
    work.entries.extend(scrap.entries)
    words = (
        f"The draft revision of April 2025 gives {show(strength.value)} kN, and Amendment 2 may have brought in the "
        "same rule. The verdict is by the 2007 rule: confirm which one applies to your project."
    )
    title = "Angle strut by the later rule"
    work.rule(
        "member.later_rule",
        title,
        force,
        "≤",
        strength,
        "7.5.1.2",
        if_broken=words,
        advisory=True,
        depends_on=buckling.compression_depends_on(tie),
        field="member.section",
        tolerated=True,
    )


def _column_curve(tie: Tie, mode: Mode, u: float, curve_class: str, area: float, demand: Demand) -> ColumnCurve:
    def stress_at(slenderness: float) -> float:
        return _design_stress(Working(tie.units), tie.steel.fy, Symbol("λ", slenderness / u), (curve_class, "")).value

    assert mode.relative_slenderness is not None
    member, one_leg = mode.relative_slenderness.value * u, buckling.restraint_of(tie).restraint
    return ColumnCurve(
        title=f"Buckling curve {curve_class} of 7.1.2.1",
        mode=mode.name,
        x_label="Equivalent slenderness ratio, λe π√(E/fy)" if one_leg else "Effective slenderness ratio, KL/r",
        y_label="Design compressive stress, MPa",
        points=buckling.curve_points(stress_at, member, CURVE_END),
        member=(member, mode.stress.value),
        demand_stress=demand.force.value * tie.units.raw_per_force / area if demand.force else None,
    )


def gusset_buckling(work: Working, tie: Tie, ply: Ply, Ag: Symbol, slenderness: Symbol) -> Strength:
    work.assume("IS 800 requires a stable gusset but gives no method, so it is checked as a column by 7.1.2.")
    u = _limiting_slenderness(work, Symbol("f_y", ply.steel.fy), "λ_1g")
    relative = work.ratio("λ_ge", slenderness / u, "Non-dimensional slenderness", "7.1.2.1")
    stress = _design_stress(work, ply.steel.fy, relative, ("c", "a solid section"), "g")
    Pd = work.resistance("P_dg", Ag * stress, "Design compressive strength", "7.1.2")
    return Strength(Pd, "7.1.2", {"stress": stress.value})
