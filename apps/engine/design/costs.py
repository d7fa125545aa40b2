"""What a design costs to fabricate, at a few plain rates. It ranks designs, and is not an estimate for a tender."""

from __future__ import annotations

from typing import NamedTuple

from apps.engine.design.preferences import GivenRates
from apps.engine.geometry.shapes import STEEL_KG_PER_M3
from apps.engine.tie import Tie
from apps.engine.working.units import MM_PER_INCH, UnitSystem


class Basis(NamedTuple):
    """The units and sizes to which the rates refer."""

    mass_unit: str
    run_unit: str
    run: float  # A metre or a foot, in the unit of length.
    density: float
    bolt: float
    fillet: float
    gusset_reach: float  # The length of gusset that is priced beyond the connection, to reach the chord.
    assumed_length: float  # Of a member whose length is not given.


BASES: dict[UnitSystem, Basis] = {
    "SI": Basis("kg", "m", 1000, STEEL_KG_PER_M3 / 1e9, 20, 6, 150, 3000),
    "US": Basis("lb", "ft", 12, STEEL_KG_PER_M3 / 1e9 * MM_PER_INCH**3 / 0.45359237, 3 / 4, 1 / 4, 6, 120),
}
# As multiples of the price of a kilogram or a pound of the member's steel.
USUAL_RATES: dict[UnitSystem, dict[str, float]] = {
    "SI": {"steel": 1, "plate": 1.5, "bolt": 2, "weld": 8, "piece": 3},
    "US": {"steel": 1, "plate": 1.5, "bolt": 5, "weld": 6, "piece": 7},
}


class Cost(NamedTuple):
    per_length: float  # The member and its tacks, for each mm or inch.
    per_end: float  # Bolts, welds, the gusset or covers, and lugs.
    per_member: float  # Cutting and handling.

    def of(self, length: float) -> float:
        """The cost of one member of this length, with both its ends."""
        return self.per_length * length + 2 * self.per_end + self.per_member


class Rates(NamedTuple):
    basis: Basis
    steel: float  # For a kilogram or a pound of the member.
    plate: float  # The same of gussets, covers and lugs, with their cutting and waste.
    bolt: float  # For one bolt of the basic size with its holes, or one tack.
    weld: float  # For a metre or a foot of the basic fillet.
    piece: float  # For cutting and handling each component of the member, and each lug.

    @classmethod
    def of(cls, given: GivenRates, system: UnitSystem) -> Rates:
        """A rate that is not given keeps its usual ratio to the price of steel."""
        usual = {key: ratio * (given.steel or 1) for key, ratio in USUAL_RATES[system].items()}
        return cls(BASES[system], **(usual | given.model_dump(exclude_none=True)))

    def for_member(self, mass: float, components: int, tack_spacing: float | None = None) -> Cost:
        tacks = self.bolt / tack_spacing if tack_spacing else 0.0
        return Cost(mass * self.steel / self.basis.run + tacks, 0.0, components * self.piece)

    def for_bolts(self, count: int, diameter: float) -> float:
        return count * self.bolt * diameter / self.basis.bolt

    def for_weld(self, length: float, size: float) -> float:
        """A fillet up to the basic size takes one run. A larger one costs in proportion to its area."""
        return length / self.basis.run * self.weld * max((size / self.basis.fillet) ** 2, 1)

    def for_plate(self, volume: float) -> float:
        return volume * self.basis.density * self.plate

    def for_gusset(self, cross_section: float, connection_length: float) -> float:
        return self.for_plate(cross_section * (connection_length + self.basis.gusset_reach))

    def for_tie(self, tie: Tie) -> Cost:
        member = self.for_member(tie.mass, tie.components, tie.calc.member.stitch_spacing)
        return member._replace(per_end=self._for_fasteners(tie) + self._for_plates(tie) + self._for_lugs(tie))

    def _for_fasteners(self, tie: Tie) -> float:
        if welds := tie.welds:
            return self.for_weld(welds.sets * (sum(welds.sides) + welds.end * welds.width), welds.size)
        if tie.bolts:
            return self.for_bolts(tie.bolt_count, tie.bolts.diameter)
        return self.for_bolts(1, tie.pin.diameter) if tie.pin else 0.0

    def _for_plates(self, tie: Tie) -> float:
        gusset, cover = tie.calc.connection.gusset, tie.splice and tie.splice.cover
        if gusset and gusset.width:
            count = sum(ply.count for ply in tie.gussets)
            return self.for_gusset(count * gusset.width * gusset.thickness, tie.joint_length)
        return self.for_plate(cover.count * cover.width * cover.face.thickness * tie.joint_length) if cover else 0.0

    def _for_lugs(self, tie: Tie) -> float:
        if not (lug := tie.lug):
            return 0.0
        along = [x for x, _ in (*lug.gusset_leg.holes, *lug.member_leg.holes)]
        return lug.count * (self.piece + self.for_plate(lug.section.area * (max(along) + min(along))))
