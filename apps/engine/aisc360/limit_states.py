"""What the sections of chapter F have in common: a list of limit states, and local buckling of flanges and legs."""

from __future__ import annotations

from apps.engine.aisc360.editions import edition_of
from apps.engine.aisc360.elasticity import material_of
from apps.engine.procedure.bending import Bending
from apps.engine.procedure.member_properties import Properties
from apps.engine.working.expressions import Expr, Symbol, minimum, sqrt
from apps.engine.working.work import Working

LATERAL = "lateral-torsional buckling"


class Beam:
    """Collects the nominal moment of each limit state for one axis. The lowest governs."""

    def __init__(self, work: Working, properties: Properties, bending: Bending) -> None:
        self.work, self.properties, self.section = work, properties, properties.section
        self.axis, self.sign, self.Lb = bending.axis, bending.sign, bending.lateral_length
        self.letter = properties.letter(bending.axis)
        self.Cb = Symbol("C_b", bending.moment_factor)
        self.steel = material_of(work, properties.tie)
        self.Fy, self.E = self.steel.Fy, self.steel.E
        self._limits: list[tuple[Symbol, str, str]] = []

    @property
    def elastic_modulus(self) -> Symbol:
        return self.properties.elastic_modulus(self.axis)

    def add(self, moment: Symbol, limit_state: str, clause: str) -> Symbol:
        self._limits.append((moment, limit_state, clause))
        return moment

    def from_stress(self, formula: Expr, limit_state: str, clause: str) -> Symbol:
        """A limit state whose formula is a stress times a section modulus."""
        moment = self.work.moment_of_resistance(self._next_name(), formula, limit_state.capitalize(), clause)
        return self.add(moment, limit_state, clause)

    def from_moments(self, formula: Expr, limit_state: str, clause: str) -> Symbol:
        return self.add(
            self.work.moment(self._next_name(), formula, limit_state.capitalize(), clause), limit_state, clause
        )

    def yield_moment(self) -> Symbol:
        return self.work.moment_of_resistance(
            f"M_y,{self.letter}", self.Fy * self.elastic_modulus, "Moment at first yield"
        )

    def reduced_yield_moment(self, modulus: Symbol) -> Symbol:
        words = "Moment at which yielding starts, with residual stress"
        return self.work.moment_of_resistance(f"M_L{self.letter}", 0.7 * self.Fy * modulus, words)

    def plastic_moment(self, clause: str, shape_factor: float | None = None) -> Symbol:
        formula = self.Fy * self.properties.plastic_modulus(self.axis)
        if shape_factor:
            formula = minimum(formula, shape_factor * self.Fy * self.elastic_modulus)
        return self.add(
            self.work.moment_of_resistance(f"M_p{self.letter}", formula, "Yielding", clause), "yielding", clause
        )

    def is_compact(self, name: str, ratio: Expr, coefficient: float) -> bool:
        yes, no = f"The {name} is compact", f"The {name} is not compact"
        return self.work.branch(ratio, "≤", self.steel.limit(coefficient), "", yes=yes, no=no, clause="Table B4.1b")

    def is_slender(self, name: str, ratio: Expr, coefficient: float) -> bool:
        yes, no = f"The {name} is slender", f"The {name} is noncompact"
        return self.work.branch(ratio, ">", self.steel.limit(coefficient), "", yes=yes, no=no, clause="Table B4.1b")

    def noncompact(self, top: Symbol, bottom: Symbol, ratio: Expr, limits: tuple[float, float]) -> Expr:
        """The straight line between the compact and the noncompact limit, whose values the conditions have shown."""
        compact, slender = (self.steel.limit(coefficient).value for coefficient in limits)
        return interpolated(top, bottom, Symbol("λ_el", ratio.value), Symbol("λ_p", compact), Symbol("λ_r", slender))

    def is_braced(self, Lb: Symbol, Lp: Symbol) -> bool:
        yes, no = "Lateral-torsional buckling does not apply", "Lateral-torsional buckling must be checked"
        return self.work.branch(Lb, "≤", Lp, Lb.unit, yes=yes, no=no)

    def is_inelastic(self, Lb: Symbol, Lr: Symbol) -> bool:
        return self.work.branch(
            Lb,
            "≤",
            Lr,
            Lb.unit,
            yes="Lateral-torsional buckling is inelastic",
            no="Lateral-torsional buckling is elastic",
        )

    def flange_buckling(self, top: Symbol, ratio: Expr, modulus: Symbol, clause: str) -> None:
        """Local buckling of a projecting flange, by F3.2, F6.2 or F9.3."""
        if self.is_compact("flange", ratio, 0.38):
            return
        if self.is_slender("flange", ratio, 1.0):
            factor = 0.69 if self.axis == "y" and edition_of(self.properties.tie.calc).year < 2022 else 0.70
            self.from_stress(factor * self.E * modulus / ratio**2, "flange local buckling", clause)
        else:
            bottom = self.reduced_yield_moment(modulus)
            self.from_moments(self.noncompact(top, bottom, ratio, (0.38, 1.0)), "flange local buckling", clause)

    def leg_buckling(self, name: str, width: float, modulus: Symbol) -> None:
        """Local buckling of an angle's leg whose toe is in compression."""
        ratio = Symbol("b", width) / Symbol("t", self.section.thickness)
        if self.is_compact(name, ratio, 0.54):
            return
        if self.is_slender(name, ratio, 0.91):
            self.from_stress(0.71 * self.E * modulus / ratio**2, "leg local buckling", "F10.3")
        else:
            reduction = 2.43 - 1.72 * ratio * sqrt(self.Fy / self.E)
            self.from_stress(self.Fy * modulus * reduction, "leg local buckling", "F10.3")

    def nominal_moment(self) -> tuple[Symbol, str]:
        """The lowest strength, with the clause of the limit state that governs."""
        _, limit_state, clause = min(self._limits, key=lambda limit: limit[0].value)
        formula, name = minimum(*(limit[0] for limit in self._limits)), f"M_n{self.letter}"
        return self.work.moment(name, formula, f"Nominal flexural strength: {limit_state} governs"), clause

    def _next_name(self) -> str:
        return f"M_n{self.letter}{len(self._limits) + 1}"


def interpolated(top: Symbol, bottom: Symbol, at: Symbol, start: Symbol, end: Symbol) -> Expr:
    return top - (top - bottom) * ((at - start) / (end - start))
