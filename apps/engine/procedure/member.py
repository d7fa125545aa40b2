"""The parts of the member's checks that are the same in every standard."""

from __future__ import annotations

from apps.engine.calcfile import Elsewhere
from apps.engine.procedure.areas import gross_area, require_positive
from apps.engine.procedure.block_shear import block_shear
from apps.engine.procedure.loads import Loading
from apps.engine.procedure.rules import PlateRules
from apps.engine.tie import Slot, Tie
from apps.engine.working.dependence import Depends
from apps.engine.working.expressions import Symbol
from apps.engine.working.numbers import show
from apps.engine.working.work import Demand, Strength, Working, holds

YIELD = "Yielding of the gross section"
RUPTURE = "Rupture of the net section"


def check_yield(work: Working, tie: Tie, rules: PlateRules, demand: Demand) -> tuple[Symbol, Strength]:
    work.part(YIELD)
    Ag = gross_area(work, tie)
    strength = rules.gross_yield(work, tie, tie.member, Ag)
    work.strength_check("member.yield", YIELD, strength, demand, depends_on=Depends.SECTION, field="member.section")
    return Ag, strength


def check_rupture(work: Working, tie: Tie, strength: Strength | None, demand: Demand) -> None:
    if strength is None:
        return
    # Shear lag falls as the connection gets longer, and a tube's slot is as wide as its gusset is thick.
    depends_on = Depends.LENGTH | Depends.PLATE if tie.slot else Depends.LENGTH
    work.strength_check("member.rupture", RUPTURE, strength, demand, depends_on=depends_on)


def declared_net_section(work: Working, given: Elsewhere, Ag: Symbol) -> tuple[Symbol, Symbol]:
    """The net area and the shear lag factor of a member whose connection is designed elsewhere."""
    An = work.area("A_n", Symbol("k_n", given.net_ratio) * Ag, "Net area, from the entered ratio $k_n$")
    return An, work.ratio("U", given.shear_lag, "Shear lag factor, as entered")


def check_squash_load(work: Working, loading: Loading) -> None:
    """Record a failure if the compression exceeds the yield strength.

    Buckling is not checked, so no pass is recorded.
    """
    yielding = Symbol("N_y", work.checks["member.yield"].capacity or 0.0)
    if holds(loading.carried_compression, ">", yielding.value):
        work.part("Compression")
        compression = Symbol("C", loading.carried_compression, work.units.force)
        title, words = "Yielding in compression", "The compression is more than the design strength in yielding, $N_y$."
        work.rule(
            "member.compression_yield",
            title,
            compression,
            "≤",
            yielding,
            "",
            if_broken=words,
            depends_on=Depends.SECTION,
            field="member.section",
        )


def check_block_shear(work: Working, tie: Tie, rules: PlateRules, demand: Demand) -> None:
    work.part("Block shear")
    if strength := block_shear(work, tie, tie.member, rules):
        work.strength_check("member.block_shear", "Block shear", strength, demand, depends_on=Depends.LENGTH)


def slotted_area(work: Working, tie: Tie, slot: Slot, Ag: Symbol, clause: str) -> Symbol:
    tp = Symbol("t_p", tie.gussets[0].face.thickness)
    clearance = Symbol("c", slot.width - tp.value)
    work.assume(f"Each slot is {show(clearance.value)} {work.units.length_in_text} wider than the gusset.")
    if tie.section.depth != tie.section.width:
        work.assume(
            f"The gusset lies parallel to the tube's {'long' if slot.in_plane > slot.across else 'short'} walls."
        )
    net = Ag - 2 * Symbol("t", tie.section.thickness) * (tp + clearance)
    return require_positive(
        tie,
        work.area(
            "A_n",
            net,
            "Net area at the two slots, each as wide as the gusset thickness $t_p$ plus the clearance $c$",
            clause,
        ),
        tie.member,
    )
