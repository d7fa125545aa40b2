"""Flexural strength (chapter F)."""

from __future__ import annotations

from apps.engine.aisc360.compression import CORNER_ALLOWANCE, round_tube_ratio
from apps.engine.aisc360.factors import FLEXURE, available
from apps.engine.aisc360.limit_states import LATERAL, Beam, interpolated
from apps.engine.aisc360.tees_and_angles import single_angle, tee_about_x, unlisted_about_y
from apps.engine.errors import InputError
from apps.engine.procedure.bending import Bending, MomentStrength
from apps.engine.procedure.elements import Element, elements_of
from apps.engine.procedure.member_properties import Properties
from apps.engine.working.expressions import PI, Expr, Symbol, sqrt
from apps.engine.working.numbers import show
from apps.engine.working.work import Working


def flexural_strength(work: Working, properties: Properties, bending: Bending) -> MomentStrength:
    beam, shape = Beam(work, properties, bending), properties.section.shape
    if properties.is_single_angle:
        single_angle(beam)
    elif bending.axis == "y" and (properties.is_pair or shape == "tee"):
        unlisted_about_y(beam)
    elif shape in ("tee", "angle"):
        tee_about_x(beam)
    elif shape in ("i_section", "channel"):
        (_flanged_about_x if bending.axis == "x" else _flanged_about_y)(beam)
    else:
        {"rect_hollow": _rectangular_tube, "round_hollow": _round_tube}.get(shape, _solid_bar)(beam)
    nominal, clause = beam.nominal_moment()
    return MomentStrength(available(work, properties.tie, nominal, FLEXURE, clause))


def first_yield_strength(work: Working, properties: Properties, bending: Bending) -> MomentStrength:
    """For the 1999 Specification, whose chapter F is not covered. It is used only for a connection's moment."""
    work.leave_out("Lateral-torsional and local buckling under the connection's moment.")
    modulus = properties.plastic_modulus if properties.section.shape == "plate" else properties.elastic_modulus
    formula = Symbol("F_y", properties.tie.steel.fy) * modulus(bending.axis)
    nominal = work.moment_of_resistance(f"M_n{bending.axis}", formula, "Nominal strength of the cross-section", "F1")
    return MomentStrength(available(work, properties.tie, nominal, FLEXURE, "F1"))


def _refuse_beyond(beam: Beam, element: Element, coefficient: float) -> None:
    ratio, limit = element.ratio.value, beam.steel.limit(coefficient).value
    if ratio > limit:
        raise InputError(
            "member.section",
            f"Bending is not covered for a {element.name} as thin as this: its width-to-thickness ratio is "
            f"{show(ratio)}, and the limit is {show(limit)}.",
        )


def _flanged_about_x(beam: Beam) -> None:
    flange, web = elements_of(beam.properties, CORNER_ALLOWANCE)
    _refuse_beyond(beam, flange, 1.0)
    _refuse_beyond(beam, web, 3.76)
    if beam.properties.is_pair:
        beam.work.assume("In bending about x, the two channels are taken as twice as strong as one.")
    Mp = beam.plastic_moment("F2.1")
    beam.is_compact("web", web.ratio, 3.76)
    beam.flange_buckling(Mp, flange.ratio, beam.elastic_modulus, "F3.2")
    if beam.Lb:
        _flanged_lateral_buckling(beam, Mp, beam.Lb)


def _flanged_lateral_buckling(beam: Beam, Mp: Symbol, Lb: Symbol) -> None:
    work, properties, E, Fy = beam.work, beam.properties, beam.E, beam.Fy
    ry = properties.listed("ry") if properties.is_pair else properties.radius("y")
    Lp = work.length("L_p", 1.76 * ry * sqrt(E / Fy), "Limiting unbraced length for yielding", "F2-5")
    if beam.is_braced(Lb, Lp):
        return
    Iy, Cw, J, Sx, ho = map(properties.component, ("iy", "cw", "j", "sx", "ho"))
    rts = work.length("r_ts", sqrt(sqrt(Iy * Cw) / Sx), "Effective radius of gyration", "F2-7")
    torsion: Expr = J
    if beam.section.shape == "channel":
        torsion = J * work.ratio("c", ho / 2 * sqrt(Iy / Cw), "Coefficient for a channel", "F2-8b")
    j = work.ratio("j", torsion / (Sx * ho), "Torsion term of F2-4 and F2-6")
    formula = 1.95 * rts * (E / (0.7 * Fy)) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * Fy / E) ** 2))
    Lr = work.length("L_r", formula, "Limiting unbraced length for inelastic buckling", "F2-6")
    if beam.is_inelastic(Lb, Lr):
        bottom = beam.reduced_yield_moment(beam.elastic_modulus)
        beam.from_moments(beam.Cb * interpolated(Mp, bottom, Lb, Lp, Lr), LATERAL, "F2.2")
    else:
        formula = beam.Cb * PI**2 * E / (Lb / rts) ** 2 * sqrt(1 + 0.078 * j * (Lb / rts) ** 2)
        beam.from_stress(
            work.stress("F_cr", formula, "Critical stress", "F2-4") * beam.elastic_modulus, LATERAL, "F2.2"
        )


def _flanged_about_y(beam: Beam) -> None:
    flange = elements_of(beam.properties, CORNER_ALLOWANCE)[0]
    beam.flange_buckling(beam.plastic_moment("F6.1", 1.6), flange.ratio, beam.elastic_modulus, "F6.2")


def _rectangular_tube(beam: Beam) -> None:
    walls = elements_of(beam.properties, CORNER_ALLOWANCE)
    web, flange = (walls[0], walls[-1]) if beam.axis == "x" else (walls[-1], walls[0])
    _refuse_beyond(beam, web, 5.70)
    Mp = beam.plastic_moment("F7.1")
    if not beam.is_compact("flange", flange.ratio, 1.12):
        if beam.is_slender("flange", flange.ratio, 1.40):
            beam.from_stress(beam.Fy * _effective_modulus(beam, flange), "flange local buckling", "F7.2")
        else:
            formula = beam.noncompact(Mp, beam.yield_moment(), flange.ratio, (1.12, 1.40))
            beam.from_moments(formula, "flange local buckling", "F7.2")
    if not beam.is_compact("web", web.ratio, 2.42):
        beam.is_slender("web", web.ratio, 5.70)
        formula = beam.noncompact(Mp, beam.yield_moment(), web.ratio, (2.42, 5.70))
        beam.from_moments(formula, "web local buckling", "F7.3")
    if beam.Lb and beam.axis == "x" and len(walls) > 1:
        _tube_lateral_buckling(beam, Mp, beam.Lb)


def _effective_modulus(beam: Beam, flange: Element) -> Symbol:
    work, b, t, root = beam.work, flange.width, flange.thickness, sqrt(beam.E / beam.Fy)
    be = work.length("b_e", 1.92 * t * root * (1 - 0.38 / flange.ratio * root), "Effective width of the flange", "F7-4")
    depth = Symbol("H", beam.section.depth) if beam.axis == "x" else Symbol("B", beam.section.width)
    lost = 2 * (b - be) * t * (((depth - t) / 2) ** 2 + t**2 / 12)
    words = "Effective section modulus, with the lost width taken off both flanges"
    formula = (beam.properties.inertia(beam.axis) - lost) / (depth / 2)
    return work.step("S_e", formula, beam.elastic_modulus.unit, words, "F7.2")


def _tube_lateral_buckling(beam: Beam, Mp: Symbol, Lb: Symbol) -> None:
    work, properties, Fy, Sx = beam.work, beam.properties, beam.Fy, beam.elastic_modulus
    E, ry, torsion = beam.E, properties.radius("y"), sqrt(properties.whole("j") * properties.own_area)
    formula = 0.13 * E * ry * torsion / (Fy * properties.plastic_modulus("x"))
    Lp = work.length("L_p", formula, "Limiting unbraced length for yielding", "F7.4")
    if beam.is_braced(Lb, Lp):
        return
    formula = 2 * E * ry * torsion / (0.7 * Fy * Sx)
    Lr = work.length("L_r", formula, "Limiting unbraced length for inelastic buckling", "F7.4")
    if beam.is_inelastic(Lb, Lr):
        beam.from_moments(beam.Cb * interpolated(Mp, beam.reduced_yield_moment(Sx), Lb, Lp, Lr), LATERAL, "F7.4")
    else:
        beam.from_stress(2 * E * beam.Cb * ry * torsion / Lb, LATERAL, "F7.4")


def _round_tube(beam: Beam) -> None:
    work, E, Fy, ratio = beam.work, beam.E, beam.Fy, round_tube_ratio(beam.properties, beam.steel)
    beam.plastic_moment("F8.1")
    yes, no = "The wall is compact", "The wall is not compact"
    if work.branch(ratio, "≤", 0.07 * E / Fy, "", yes=yes, no=no, clause="Table B4.1b"):
        return
    if work.branch(
        ratio, "≤", 0.31 * E / Fy, "", yes="The wall is noncompact", no="The wall is slender", clause="Table B4.1b"
    ):
        beam.from_stress((0.021 * E / ratio + Fy) * beam.elastic_modulus, "local buckling", "F8.2")
    else:
        beam.from_stress(0.33 * E / ratio * beam.elastic_modulus, "local buckling", "F8.2")


def _solid_bar(beam: Beam) -> None:
    work, section, E, Fy = beam.work, beam.section, beam.E, beam.Fy
    beam.plastic_moment("F11.1", 1.6 if section.shape == "rod" else 1.5)
    if not beam.Lb or beam.axis == "y" or section.depth == section.width:
        return
    formula = beam.Lb * Symbol("b", section.depth) / Symbol("t", section.thickness) ** 2
    n = work.ratio("n", formula, "Slenderness of a flat bar on edge", "F11.2")
    yes, no = "Lateral-torsional buckling does not apply", "Lateral-torsional buckling must be checked"
    if work.branch(n, "≤", 0.08 * E / Fy, "", yes=yes, no=no):
        return
    if work.branch(
        n,
        "≤",
        1.9 * E / Fy,
        "",
        yes="Lateral-torsional buckling is inelastic",
        no="Lateral-torsional buckling is elastic",
    ):
        beam.from_moments(beam.Cb * (1.52 - 0.274 * n * Fy / E) * beam.yield_moment(), LATERAL, "F11.2")
    else:
        beam.from_stress(1.9 * E * beam.Cb / n * beam.elastic_modulus, LATERAL, "F11.2")
