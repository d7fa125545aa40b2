"""Elastic buckling of a member, which is the same under every standard, and the form of a compression check."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from apps.engine.calcfile import Buckling
from apps.engine.figures import ColumnCurve
from apps.engine.procedure.member_properties import AXES, Axis, Properties
from apps.engine.tie import Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.entries import Table
from apps.engine.working.expressions import PI, Expr, Symbol, maximum, sqrt
from apps.engine.working.work import Demand, Strength, Working

CURVE_POINTS = 60
NEWTON_STEPS = 200


class Mode(NamedTuple):
    """One way in which the member can buckle."""

    name: str
    stress: Symbol  # What the standard compares modes by.
    length: Symbol
    slenderness: Symbol | None = None  # KL/r. A mode with twist has none.
    relative_slenderness: Symbol | None = None  # The non-dimensional λ, where the standard has one.


class Column(NamedTuple):
    """What a standard's compression clauses find."""

    strength: Strength
    area: Symbol  # Effective.
    slenderness: Symbol  # The greatest in flexure.
    flexure: Mapping[Axis, Mode]  # Where only one axis is worked, it stands for both.
    curve: Callable[[], ColumnCurve]  # Only a sheet needs it, so it is not plotted until then.
    connector_slenderness: Symbol | None = None  # What limits the spacing of a pair's connectors, if not `slenderness`.
    angle_is_eccentric: bool = False  # The strength does not allow for a single angle's eccentric connection.
    omits_eccentricity: bool = False  # The moment out of the gusset's plane is not checked, and the verdict says so.


def member_length(tie: Tie) -> Symbol:
    assert tie.calc.member.length is not None
    return Symbol("L_m", tie.calc.member.length, tie.units.length)


def restraint_of(tie: Tie) -> Buckling:
    assert tie.calc.member.buckling is not None
    return tie.calc.member.buckling


def has_two_bolts_or_welds(work: Working, tie: Tie) -> bool:
    """Whether an angle's end has welds or two bolts or more. If no connection is given, the sheet requires this."""
    if not (tie.bolts or tie.welds):
        work.assume("Each end of the angle must be welded, or have at least two bolts.")
    return not tie.bolts or tie.bolts.count >= 2


def effective_lengths(work: Working, properties: Properties, name: str, clause: str) -> dict[Axis, Symbol]:
    """For each axis that must be checked: both, or the minor principal axis of a single angle or a star."""
    given, L = restraint_of(properties.tie), member_length(properties.tie)
    factors = {"x": Symbol("K_x", given.kx or 0.0), "y": Symbol("K_y", given.ky or 0.0)}
    if properties.on_principal_axes:
        words = "Effective length: the larger factor is taken for the principal axes"
        return {"y": work.length(name + properties.letter("y"), maximum(*factors.values()) * L, words, clause)}
    return {
        axis: work.length(name + axis, factors[axis] * L, f"Effective length for buckling about {axis}", clause)
        for axis in AXES
    }


def twist_factor(work: Working, tie: Tie) -> Symbol:
    given = restraint_of(tie)
    if given.kz is None:
        work.assume("The effective length factor for twisting, $K_z$, is the larger of $K_x$ and $K_y$.")
    return Symbol("K_z", given.kz or max(given.kx or 0.0, given.ky or 0.0))


def for_both_axes(modes: Mapping[Axis, Mode]) -> dict[Axis, Mode]:
    return {axis: modes.get(axis, modes["y"]) for axis in AXES}


def greatest_slenderness(modes: Mapping[Axis, Mode]) -> Symbol:
    return max(filter(None, (mode.slenderness for mode in modes.values())), key=lambda ratio: ratio.value)


def euler_stress(E: Symbol, slenderness: Expr) -> Expr:
    return PI**2 * E / slenderness**2


def torsional_stress(properties: Properties, E: Symbol, G: Symbol, length: Symbol) -> Expr:
    """The elastic stress at which the member would twist about its shear centre."""
    stiffness = PI**2 * E * properties.whole("cw") / length**2 + G * properties.whole("j")
    return stiffness / (properties.own_area * properties.polar_radius**2)


def flexural_torsional_stress(flexural: Symbol, torsional: Symbol, H: Symbol) -> Expr:
    """For a section with one axis of symmetry, from the stress for flexure about that axis."""
    both = flexural + torsional
    coupling = 4 * flexural * torsional * H / both**2
    if coupling.value < 1e-6:  # The usual form would subtract two nearly equal numbers.
        return 2 * flexural * torsional / (both * (1 + sqrt(1 - coupling)))
    return both / (2 * H) * (1 - sqrt(1 - coupling))


def unsymmetric_stress(
    work: Working, properties: Properties, name: str, stresses: tuple[Symbol, Symbol, Symbol], clause: str
) -> Symbol:
    """Flexural-torsional buckling of an unequal angle, from the major-axis, minor-axis and torsional stresses."""
    (major, minor, torsional), (along_major, along_minor) = stresses, properties.angle_shear_centre
    ro = properties.polar_radius
    a, b, c = (stress.value for stress in stresses)
    p, q = (along_major.value / ro.value) ** 2, (along_minor.value / ro.value) ** 2
    # The cubic has three real roots, so Newton's method rises from zero to the lowest one without passing it.
    cubic, square, linear, root = 1 - p - q, a + b + c - p * b - q * a, a * b + b * c + c * a, 0.0
    for _ in range(NEWTON_STEPS):
        value = ((cubic * root - square) * root + linear) * root - a * b * c
        change = -value / ((3 * cubic * root - 2 * square) * root + linear)
        root += change
        if change <= 1e-13 * root:
            break
    F = work.stress(name, root, "Flexural-torsional buckling: the lowest root of the cubic, by iteration", clause)
    coupling = F**2 * ((minor - F) * along_major**2 + (major - F) * along_minor**2) / ro**2
    work.stress(
        name, torsional - coupling / ((major - F) * (minor - F)), "Check: the rearranged cubic gives the same stress"
    )
    return F


def governing_mode(work: Working, modes: Sequence[Mode], stress_heading: str) -> Mode:
    """The mode with the lowest stress. Where there are several, a table marks it."""
    lowest = min(modes, key=lambda mode: mode.stress.value)
    if len(modes) > 1:
        rows = tuple(
            (
                mode.name,
                mode.length.value,
                mode.slenderness.value if mode.slenderness else "–",
                mode.stress.value,
                "governs" if mode is lowest else "",
            )
            for mode in modes
        )
        length, stress = f"Effective length, {work.units.length}", f"{stress_heading}, {work.units.stress}"
        work.add(Table("Buckling modes", ("Mode", length, "Slenderness", stress, ""), rows, (modes.index(lowest),)))
    return lowest


def curve_points(stress_at: Callable[[float], float], member: float, limit: float) -> tuple[tuple[float, float], ...]:
    """A column curve from zero slenderness to the standard's limit, or past the member's if that is greater."""
    end = max(limit, 1.1 * member)
    ratios = sorted({member, *(end * max(step, 1e-6) / CURVE_POINTS for step in range(CURVE_POINTS + 1))})
    return tuple((ratio, stress_at(ratio)) for ratio in ratios)


def compression_depends_on(tie: Tie) -> Depends:
    """What buckling depends on: the gusset sets the gap in a pair, and a second bolt restrains an angle."""
    if tie.components > 1:
        return Depends.SECTION | Depends.PLATE
    return Depends.LENGTH if tie.section.shape == "angle" and tie.bolt_count == 1 else Depends.SECTION


def record_compression(work: Working, tie: Tie, strength: Strength, mode: Mode, demand: Demand) -> None:
    work.strength_check(
        "member.compression",
        f"Compression: {mode.name[0].lower()}{mode.name[1:]}",
        strength._replace(values={**strength.values, "mode": mode.name}),
        demand,
        depends_on=compression_depends_on(tie),
        field="member.section",
    )
