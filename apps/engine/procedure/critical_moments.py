"""Elastic critical moments for lateral-torsional buckling, with the load at the shear centre.

Those for tees and angles are AISC 360's. Other standards refer such sections to the literature, and use them too.
"""

from __future__ import annotations

from apps.engine.procedure.member_properties import Properties
from apps.engine.working.expressions import PI, Expr, Symbol, minimum, sqrt
from apps.engine.working.work import Working

WORDS = "Elastic critical moment for lateral-torsional buckling"
MAX_ANGLE_MOMENT_FACTOR = 1.5


def symmetric_critical_moment(E: Symbol, G: Symbol, I: Symbol, It: Symbol, Iw: Symbol | None, L: Symbol) -> Expr:
    """Under a uniform moment, for a section that is symmetric about the axis of bending. `I` is about the other."""
    torsion = G * It + PI**2 * E * Iw / L**2 if Iw else G * It
    return sqrt(PI**2 * E * I / L**2 * torsion)


def stem_depth(properties: Properties) -> Symbol:
    """The depth of a tee, or the width of a pair's connected legs."""
    return Symbol("h", properties.section.width if properties.by_short_leg else properties.section.depth)


def tee_critical_moment(
    work: Working, properties: Properties, E: Symbol, J: Symbol, Lb: Symbol, sign: int, clause: str
) -> Symbol:
    """A tee, or two angles back to back, bent about x. A positive `sign` puts the stem in tension."""
    Iy, stem = properties.inertia("y"), "connected legs" if properties.is_pair else "stem"
    words = f"Monosymmetry term, with the {stem} in {'tension' if sign > 0 else 'compression'}"
    B = work.ratio("B", sign * 2.3 * (stem_depth(properties) / Lb) * sqrt(Iy / J), words, clause)
    return work.moment_of_resistance("M_cr", 1.95 * E / Lb * sqrt(Iy * J) * _with_monosymmetry(B), WORDS, clause)


def angle_critical_moment(
    work: Working, properties: Properties, E: Symbol, Cb: Symbol, Lb: Symbol, sign: int, clause: str
) -> Symbol:
    """A single angle bent about its major axis. A positive `sign` compresses the toe of the short leg."""
    section, r = properties.section, properties.radius("y")
    t = Symbol("t", section.thickness)
    if Cb.value > MAX_ANGLE_MOMENT_FACTOR:
        Cb = work.ratio(
            Cb.name, minimum(Cb, MAX_ANGLE_MOMENT_FACTOR), "Moment gradient factor, with its limit for an angle", clause
        )
    moment = 9 * E * properties.own_area * r * t * Cb / (8 * Lb)
    if section.depth != section.width:
        words = f"Monosymmetry term, with the {'short' if sign > 0 else 'long'} leg in compression"
        g = work.ratio("g_m", sign * 4.4 * properties.component("beta_w") * r / (Lb * t), words, clause)
        moment *= _with_monosymmetry(g)
    return work.moment_of_resistance("M_cr", moment, WORDS, clause)


def _with_monosymmetry(term: Symbol) -> Expr:
    if term.value < -100:  # The usual form would subtract two nearly equal numbers.
        return 1 / (sqrt(1 + term**2) - term)
    return term + sqrt(1 + term**2)
