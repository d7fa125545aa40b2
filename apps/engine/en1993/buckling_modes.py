"""The non-dimensional slenderness of each buckling mode: 1-1 6.3.1.3, 6.3.1.4 and BB.1.2."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.en1993.curves import Curve, column_curve, reduction_factor
from apps.engine.en1993.notation import AXIS_LETTERS, NOTATION, axis_letter
from apps.engine.en1993.tables import E, G
from apps.engine.procedure import buckling
from apps.engine.procedure.member_properties import AXES, Axis, Properties
from apps.engine.working.expressions import PI, Expr, Symbol, maximum, sqrt
from apps.engine.working.work import Working

FLEXURE, TORSION, WEB_ANGLE = "1-1 6.3.1.3", "1-1 6.3.1.4", "1-1 BB.1.2"
CRITICAL = "1-3 6.2.3"


class Rated(NamedTuple):
    """A mode whose `stress` is its reduction factor χ."""

    mode: buckling.Mode
    curve: Curve
    tag: str  # The subscript of its symbols.


def _rated(
    work: Working, name: str, tag: str, curve: Curve, length: Symbol, ratio: Symbol | None, relative: Symbol
) -> Rated:
    """The working of χ is left off the sheet here, and is written later for the governing mode alone."""
    chi = reduction_factor(Working(work.units), relative, curve, tag)
    return Rated(buckling.Mode(name, chi, length, ratio, relative), curve, tag)


class Strut:
    """A member in compression, with the area that it buckles on."""

    def __init__(self, work: Working, properties: Properties, area: Symbol) -> None:
        self.work, self.properties, self.tie = work, properties, properties.tie
        self.fy = Symbol("f_y", self.tie.steel.fy)
        self.effective_share = None if area is properties.gross_area else area / properties.gross_area
        words = "Slenderness at which the Euler stress equals the yield strength"
        self.limit = work.ratio("λ_1", PI * sqrt(E / self.fy), words, FLEXURE)
        self.lengths = buckling.effective_lengths(work, properties, "L_cr,", FLEXURE)
        self.relies_on_end_fixity = False

    def flexure(self, as_web_angle: bool) -> dict[Axis, Rated]:
        properties, constant = self.properties, 0.35 if as_web_angle else None
        return {
            axis: self._flexural(
                axis_letter(properties, axis),
                properties.axis_name(axis),
                length,
                properties.radius(axis),
                axis,
                constant,
            )
            for axis, length in self.lengths.items()
        }

    def parallel_to_legs(self) -> list[Rated]:
        """An angle as a web member is also checked about the axes of the section tables."""
        given, L, modes = buckling.restraint_of(self.tie), buckling.member_length(self.tie), []
        kx, ky = Symbol("K_x", given.kx or 0.0), Symbol("K_y", given.ky or 0.0)
        factors: tuple[Expr, Expr] = (kx, ky)
        if self.properties.by_short_leg and self.tie.section.depth != self.tie.section.width:
            self.work.assume("For buckling, the x axis is at right angles to the long leg, as in the section tables.")
            # The entered factors may be for the gusset's axes, which are then the other way round.
            if kx.value > ky.value:
                factors = (kx, maximum(kx, ky))
        for axis, factor in zip(AXES, factors, strict=True):
            words = f"Buckling length about the {axis} axis, which is parallel to a leg"
            length = self.work.length(f"L_cr,{axis}", factor * L, words, WEB_ANGLE)
            radius = self.properties.listed("rx" if axis == "x" else "ry")
            modes.append(self._flexural(AXIS_LETTERS[axis], f"the {axis} axis", length, radius, axis, 0.5))
        return modes

    def _flexural(
        self, tag: str, axis_name: str, length: Symbol, radius: Symbol, axis: Axis, constant: float | None
    ) -> Rated:
        work, name = self.work, NOTATION.words(f"Flexural buckling about {axis_name}")
        ratio = work.ratio(f"λ_{tag}", length / radius, f"{name}: slenderness")
        formula = ratio / self.limit * sqrt(self.effective_share) if self.effective_share else ratio / self.limit
        relative = work.ratio(f"λ̄_{tag}", formula, "Non-dimensional slenderness", FLEXURE)
        if constant:
            words = "Effective slenderness of an angle as a web member"
            effective: Expr = constant + 0.7 * relative
            if effective.value < relative.value and (reason := self._why_not_fixed()):
                work.assume(f"No credit is taken for end fixity in {WEB_ANGLE}, because {reason}.")
                effective = maximum(effective, relative)
            self.relies_on_end_fixity |= effective.value < relative.value
            relative = work.ratio(f"λ̄_eff,{tag}", effective, words, WEB_ANGLE)
        return _rated(work, name, tag, column_curve(self.tie, axis), length, ratio, relative)

    def _why_not_fixed(self) -> str:
        """BB.1.2 lowers the slenderness of a long angle, which is safe only for a web member between two chords."""
        given = buckling.restraint_of(self.tie)
        if max(given.kx or 0, given.ky or 0) > 1:
            return "the buckling length is more than the member's length"
        return (
            "the connections are not given, and the angle may be a chord" if self.tie.calc.connection.elsewhere else ""
        )

    def twisting(self) -> Rated | None:
        work, properties = self.work, self.properties
        if properties.section.shape not in ("angle", "channel", "tee", "i_section"):
            work.remark("Torsional buckling does not apply to a solid bar or a hollow section.", TORSION)
            return None
        factor = buckling.twist_factor(work, self.tie)
        length = work.length("L_cr,T", factor * buckling.member_length(self.tie), "Buckling length for twisting")
        if properties.section.shape == "angle":
            words = "Elastic stress for torsional buckling, with no warping stiffness"
            formula = G * properties.whole("j") / (properties.own_area * properties.polar_radius**2)
        else:
            words, formula = (
                "Elastic stress for torsional buckling",
                buckling.torsional_stress(properties, E, G, length),
            )
        critical = work.stress("σ_cr,T", formula, words, CRITICAL)
        name = "Torsional buckling"
        if coupled := self._coupled(critical):
            critical, name = coupled, "Torsional-flexural buckling"
        squash = self.effective_share * self.fy if self.effective_share else self.fy
        relative = work.ratio("λ̄_T", sqrt(squash / critical), "Non-dimensional slenderness", TORSION)
        return _rated(work, name, "T", column_curve(self.tie, "y"), length, None, relative)

    def _coupled(self, torsional: Symbol) -> Symbol | None:
        """None if the shear centre is at the centroid."""
        work, properties = self.work, self.properties
        if properties.is_single_angle and properties.section.depth != properties.section.width:
            stresses = self._euler("x"), self._euler("y"), torsional
            return buckling.unsymmetric_stress(work, properties, "σ_cr,TF", stresses, TORSION)
        offset = properties.angle_shear_centre[0] if properties.is_single_angle else properties.shear_centre_offset
        if offset is None:
            return None
        symmetric: Axis = "x" if properties.is_single_angle or properties.section.shape == "channel" else "y"
        beta = work.ratio("β_TF", 1 - offset**2 / properties.polar_radius**2, "Coupling factor", CRITICAL)
        formula: Expr = buckling.flexural_torsional_stress(self._euler(symmetric), torsional, beta)
        return work.stress("σ_cr,TF", formula, "Elastic stress for torsional-flexural buckling", CRITICAL)

    def _euler(self, axis: Axis) -> Symbol:
        properties = self.properties
        ratio = self.lengths.get(axis, self.lengths["y"]) / properties.radius(axis)
        words = f"Elastic stress for flexural buckling about {properties.axis_name(axis)}"
        return self.work.stress(f"σ_cr,{axis_letter(properties, axis)}", buckling.euler_stress(E, ratio), words)
