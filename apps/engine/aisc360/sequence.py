"""The order of an AISC calculation."""

from __future__ import annotations

from apps.engine.aisc360 import bolts, compression, detailing, flexure, interaction, loads, member, pins, welds
from apps.engine.aisc360.editions import cite, edition_of
from apps.engine.aisc360.plates import rules_for
from apps.engine.procedure.bending import BendingRules
from apps.engine.procedure.gusset_buckling import check_gusset_buckling
from apps.engine.procedure.loads import Actions, ConnectionForces, connection_forces, is_plain_strut
from apps.engine.procedure.member import RUPTURE, check_block_shear, check_rupture, check_yield
from apps.engine.procedure.member_properties import AISC_NOTATION
from apps.engine.procedure.minimum_strength import check_minimum_strength
from apps.engine.procedure.plates import check_plates
from apps.engine.procedure.stability import StabilityRules, check_stability
from apps.engine.tie import Tie
from apps.engine.working.expressions import Symbol
from apps.engine.working.work import Working


def stability_rules(tie: Tie) -> StabilityRules:
    bending = BendingRules(
        eccentricity_clause=cite(tie.calc, "balance"),
        tension_checks=("member.yield", "member.rupture"),
        strength=flexure.first_yield_strength if edition_of(tie.calc).year == 1999 else flexure.flexural_strength,
        with_tension=interaction.with_tension,
        with_compression=interaction.with_compression,
    )
    return StabilityRules(AISC_NOTATION, compression.check_compression, member.check_slenderness, bending)


def check_tie(work: Working, tie: Tie) -> Actions:
    loading, rules = loads.required_strength(work, tie), rules_for(tie)
    demand = loading.demand
    work.prints_tension = not is_plain_strut(tie, loading)
    forces = ConnectionForces(demand, demand)
    if tie.bolts or tie.welds or tie.pin:
        forces = connection_forces(work, loading, demand)
    if tie.pin:
        pins.check_pinned(work, tie, tie.pin, rules, forces)
    else:
        with work.about_tension():
            Ag, _ = check_yield(work, tie, rules, demand)
            work.part(RUPTURE)
            check_rupture(work, tie, member.member_rupture(work, tie, Ag, rules), demand)
            check_block_shear(work, tie, rules, demand)
    check_stability(work, tie, stability_rules(tie), loading)
    if tie.bolts:
        bolts.check_bolts(work, tie, tie.bolts, forces.larger)
    if tie.welds:
        welds.check_welds(work, tie, tie.welds, forces.larger)
    check_plates(work, tie, rules, loading, forces)
    check_gusset_buckling(work, tie, loading, compression.gusset_buckling)
    if tie.bolts:
        detailing.check_bolt_detailing(work, tie, tie.bolts)
    if tie.welds:
        welds.check_weld_detailing(work, tie, tie.welds)
    if (tie.bolts or tie.welds) and edition_of(tie.calc).year == 1999:
        _check_minimum_strength_1999(work, tie)
    return loading.actions


def _check_minimum_strength_1999(work: Working, tie: Tie) -> None:
    if tie.calc.options.exempt_from_minimum_force:
        work.assume("The member is declared exempt from the minimum connection strength of J1.7.")
        return
    minimum = tie.units.force_from(tie.table_units.system, tie.table_units.pick(si=44, us=10))
    words = "Only lacing, sag rods and girts are exempt (options.exempt_from_minimum_force)."
    check_minimum_strength(work, Symbol("R_min", minimum), "J1.7", words, advisory=False)
