"""Flexural strength of tees, double angles (F9) and single angles (F10)."""

from __future__ import annotations

from apps.engine.aisc360.compression import CORNER_ALLOWANCE
from apps.engine.aisc360.limit_states import LATERAL, Beam, interpolated
from apps.engine.procedure.critical_moments import angle_critical_moment, stem_depth, tee_critical_moment
from apps.engine.procedure.elements import elements_of
from apps.engine.working.expressions import Symbol, sqrt


def single_angle(beam: Beam) -> None:
    work, properties, section = beam.work, beam.properties, beam.section
    My = beam.yield_moment()
    beam.from_moments(1.5 * My, "yielding", "F10.1")
    if beam.Lb and beam.axis == "x":
        Mcr = angle_critical_moment(work, properties, beam.E, beam.Cb, beam.Lb, beam.sign, "F10-4")
        _angle_lateral_buckling(beam, My, Mcr)
    toes = {"long_toe": ("long leg", section.depth), "short_toe": ("short leg", section.width)}
    compressed = [toe for toe in toes if beam.sign * properties.lever_arm(beam.axis, toe) > 0]
    equal_legs = section.depth == section.width
    for toe in compressed[:1] if equal_legs else compressed:
        name, width = toes[toe]
        beam.leg_buckling("leg" if equal_legs else name, width, properties.modulus_to(beam.axis, toe))
    if not compressed:
        work.remark("Both toes are in tension, so leg local buckling does not apply.", "F10.3")


def _angle_lateral_buckling(beam: Beam, My: Symbol, Mcr: Symbol) -> None:
    if beam.work.branch(My, "≤", Mcr, My.unit, yes="Equation F10-2 applies", no="Equation F10-3 applies"):
        beam.from_moments((1.92 - 1.17 * sqrt(My / Mcr)) * My, LATERAL, "F10.2")
    else:
        beam.from_moments((0.92 - 0.17 * Mcr / My) * Mcr, LATERAL, "F10.2")


def tee_about_x(beam: Beam) -> None:
    """A tee, or two angles back to back."""
    if beam.sign > 0:
        _stem_in_tension(beam)
    elif beam.properties.is_pair:
        My = beam.yield_moment()
        beam.from_moments(1.5 * My, "yielding", "F9.1")
        if beam.Lb:
            _angle_lateral_buckling(beam, My, _critical_moment(beam, beam.Lb))
        beam.leg_buckling("connected leg", stem_depth(beam.properties).value, beam.elastic_modulus)
    else:
        beam.add(beam.yield_moment(), "yielding", "F9.1")
        if beam.Lb:
            beam.add(_critical_moment(beam, beam.Lb), LATERAL, "F9.2")
        _stem_buckling(beam)


def _critical_moment(beam: Beam, Lb: Symbol) -> Symbol:
    if beam.Cb.value != 1:
        beam.work.remark("$C_b$ is not used for a tee or a double angle.", "F9.2")
    return tee_critical_moment(beam.work, beam.properties, beam.E, beam.properties.whole("j"), Lb, beam.sign, "F9.2")


def _outstanding_leg(beam: Beam) -> float:
    return beam.section.depth if beam.properties.by_short_leg else beam.section.width


def _stem_in_tension(beam: Beam) -> None:
    work, properties, E, Fy = beam.work, beam.properties, beam.E, beam.Fy
    Mp, Sxc = beam.plastic_moment("F9.1", 1.6), properties.whole("sx_back")
    if properties.is_pair:
        beam.leg_buckling("outstanding leg", _outstanding_leg(beam), Sxc)
    else:
        beam.flange_buckling(Mp, elements_of(properties, CORNER_ALLOWANCE)[0].ratio, Sxc, "F9.3")
    if not (Lb := beam.Lb):
        return
    Lp = work.length(
        "L_p", 1.76 * properties.radius("y") * sqrt(E / Fy), "Limiting unbraced length for yielding", "F9-8"
    )
    if beam.is_braced(Lb, Lp):
        return
    Iy, J, Sx, d = properties.inertia("y"), properties.whole("j"), beam.elastic_modulus, stem_depth(properties)
    formula = 1.95 * (E / Fy) * (sqrt(Iy * J) / Sx) * sqrt(2.36 * (Fy / E) * (d * Sx / J) + 1)
    Lr = work.length("L_r", formula, "Limiting unbraced length for inelastic buckling", "F9-9")
    if beam.is_inelastic(Lb, Lr):
        beam.from_moments(interpolated(Mp, beam.yield_moment(), Lb, Lp, Lr), LATERAL, "F9.2")
    else:
        beam.add(_critical_moment(beam, Lb), LATERAL, "F9.2")


def _stem_buckling(beam: Beam) -> None:
    ratio = elements_of(beam.properties, CORNER_ALLOWANCE)[1].ratio
    if beam.is_compact("stem", ratio, 0.84):
        return
    if beam.is_slender("stem", ratio, 1.52):
        stress = 1.52 * beam.E / ratio**2
    else:
        stress = (1.43 - 0.515 * ratio * sqrt(beam.Fy / beam.E)) * beam.Fy
    Fcr = beam.work.stress("F_cr", stress, "Critical stress of the stem", "F9.4")
    beam.from_stress(Fcr * beam.elastic_modulus, "stem local buckling", "F9.4")


def unlisted_about_y(beam: Beam) -> None:
    """A tee or a pair bent about its axis of symmetry, which chapter F does not cover."""
    beam.work.assume(
        "Chapter F has no rule for a tee or a pair bent about y. Its strength is taken as the moment at first yield, "
        "or that at which the flange or leg buckles if this is less."
    )
    My = beam.add(beam.yield_moment(), "first yield", "F12.1")
    if beam.section.shape == "angle":
        beam.leg_buckling("outstanding leg", _outstanding_leg(beam), beam.elastic_modulus)
        return
    flange = elements_of(beam.properties, CORNER_ALLOWANCE)[0]
    noncompact = flange.ratio.value > beam.steel.limit(0.38).value
    top = beam.plastic_moment("F6.1", 1.6) if noncompact else My
    beam.flange_buckling(top, flange.ratio, beam.elastic_modulus, "F6.2")
